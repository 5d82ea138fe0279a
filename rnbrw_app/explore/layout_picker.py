"""The choice of a layout, and the positions that every picture of the graph shares."""

from rnbrw_app.explore.controls import ExploreState
from rnbrw_app.picture.layouts import LAYOUTS, lay_out, too_large_to_draw
from rnbrw_app.server.visitor import Visitor, current_visitor
from rnbrw_app.widgets.fields import choice_field
from rnbrw_app.widgets.frame import sidebar
from rnbrw_app.widgets.polling import result_or_progress
from rnbrw_core.arrays import Floats
from rnbrw_core.projects.model.commands import Show


def choose_layout(state: ExploreState) -> Floats | None:
    """The nodes' positions; None while they are worked out, or if the graph cannot be drawn."""
    graph = state.graph
    if too_large_to_draw(graph):
        return None
    titles = {"auto": "Automatic"} | {k: x.title for k, x in LAYOUTS.items() if x.suits(graph)}
    work, name = state.chosen.work, state.chosen.record.display.layout
    name = name if name in titles else "auto"

    def send(layout: str) -> None:
        work.send(Show({"layout": layout}))

    with sidebar("layout"):
        choice_field("Layout", "layout", titles, name, send, work)
    name = state.chosen.layout if name == "auto" else name
    used = state.weights if LAYOUTS[name].uses_weights else None
    tried = current_visitor().keep("layout", graph, Visitor)  # a slot for each, to go back to
    job = tried.job(name, used, lambda _: lay_out(graph, name, used.weights if used else None))
    return result_or_progress("layout", job, "Laying out the graph", stoppable=False)
