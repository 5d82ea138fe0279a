"""The choice of a layout, and the positions that every picture of the graph shares."""

import streamlit as st

from rnbrw_app.ui.controls import Session
from rnbrw_app.ui.visitor import KEPT, finished, visitor
from rnbrw_app.views.layouts import LAYOUTS, lay_out, too_large_to_draw
from rnbrw_core.arrays import Floats


def choose_layout(session: Session) -> Floats | None:
    """The nodes' positions; None while they are worked out, or if the graph cannot be drawn."""
    graph, run = session.graph, session.run
    if too_large_to_draw(graph):
        return None
    choices = ["auto", *(name for name, layout in LAYOUTS.items() if layout.suits(graph))]
    if st.session_state.layout not in choices:
        st.session_state.layout = "auto"
    name = st.sidebar.selectbox(
        "Layout",
        choices,
        format_func=lambda name: LAYOUTS[name].title if name in LAYOUTS else "Automatic",
        key="layout",
        help="Only the weighted layout looks at the weights. None looks at any partition.",
        **KEPT,
    )
    name = session.chosen.layout if name == "auto" else name
    reached = run.result if run and LAYOUTS[name].uses_weights else None
    weights = reached.estimate.weights if reached else None
    key = graph, name, reached and reached.estimate
    job = visitor().job("layout", key, lambda _: lay_out(graph, name, weights))
    return finished("layout", job, "Laying out the graph", stoppable=False)
