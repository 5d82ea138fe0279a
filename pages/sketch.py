"""Draw a small graph and watch its weights, or answer a question on one."""

from rnbrw_app.classroom.page import show_classroom
from rnbrw_app.widgets.frame import allow_charts, open_page

open_page("Sketch")
allow_charts()
show_classroom("sketch")
