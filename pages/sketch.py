"""Draw a small graph and watch its weights, or answer a question on one."""

from rnbrw_app.sketch.sections import follow_strokes, open_pad, show_heading
from rnbrw_app.widgets.frame import allow_charts, open_page

open_page("Sketch")
allow_charts()
pad = open_pad("sketch")
show_heading(pad)
follow_strokes(pad)
