"""The method in short lessons, one on the screen at a time."""

from rnbrw_app.learn.navigation import choose_lesson, describe_own_graph, show_lesson
from rnbrw_app.widgets.frame import allow_charts, open_page

open_page("Learn")
allow_charts()
lesson = choose_lesson()
describe_own_graph()
show_lesson(lesson)
