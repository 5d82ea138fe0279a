"""The method in short lessons, one on the screen at a time."""

from rnbrw_app.classroom.page import show_classroom
from rnbrw_app.widgets.frame import allow_charts, open_page

open_page("Learn")
allow_charts()
show_classroom("lesson")
