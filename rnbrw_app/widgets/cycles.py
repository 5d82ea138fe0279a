"""The answer to "why this weight?", for whichever picture on the page asks."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import streamlit as st

from rnbrw_app.channel.inbox import BadMessageError, item_at
from rnbrw_app.channel.messages import WhyThisEdge
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.views.cycles import cycles_data
from rnbrw_app.widgets.channel import connect
from rnbrw_core import Graph
from rnbrw_core.settings import WalkSettings
from rnbrw_core.walk.closed_cycles import cycles_on, row_between

PATIENCE_SECONDS = 60.0


@st.fragment
def explain_edges(graph: Graph, settings: WalkSettings, drawn: Sequence[int]) -> None:
    """`drawn` has the graph's number of each node in the picture."""
    visitor = current_visitor()

    def explain(asked: WhyThisEdge) -> None:
        row = row_between(graph, *(item_at(drawn, end) for end in asked.ends))
        if row is None:
            raise BadMessageError("no edge joins these nodes")
        visitor.put("cycles reply", graph, _explained(graph, row, settings, drawn))

    connect("cycles", visitor.held("cycles reply", graph), explain)


def _explained(
    graph: Graph, row: int, settings: WalkSettings, drawn: Sequence[int]
) -> dict[str, Any]:
    settings = replace(settings, walkers=None)
    job = current_visitor().job(
        "cycles",
        (graph, row, settings),
        lambda _: cycles_on(graph, row, settings),
        PATIENCE_SECONDS,
    )
    if not job.result:
        return {"summary": str(job.error or "The server is busy."), "cycles": [], "others": None}
    place_of = {graph.names[node]: place for place, node in enumerate(drawn)}
    return cycles_data(job.result, place_of.get)
