"""The answer to "why this weight?", for whichever picture on the page asks."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import Any

import streamlit as st

from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.views.browser_messages import MALFORMED
from rnbrw_app.views.bundles import static_text
from rnbrw_app.views.cycles import cycles_data
from rnbrw_app.widgets.fields import sent_by
from rnbrw_core import Graph
from rnbrw_core.settings import WalkSettings
from rnbrw_core.walk.closed_cycles import cycles_on, row_between

PATIENCE_SECONDS = 60.0


@st.fragment
def explain_edges(graph: Graph, settings: WalkSettings, drawn: Sequence[int]) -> None:
    """`drawn` has the graph's number of each node in the picture."""
    reply = row = None
    with suppress(*MALFORMED):
        asked = sent_by("cycles", "ask")
        turn, (tail, head) = asked["turn"], (drawn[int(place)] for place in asked["ends"])
        row = row_between(graph, tail, head)
    if row is not None:
        reply = {"turn": turn, **_explained(graph, row, settings, drawn)}
    with st.container(key="rn-signal cycles"):
        _component()(data=reply, key="cycles", on_ask_change=lambda: None)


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


@cache
def _component() -> Any:
    return st.components.v2.component("rnbrw_cycles", js=static_text("cycle-relay.js"))
