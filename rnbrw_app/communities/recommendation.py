"""The first screen of the Communities page, and the evidence beneath it."""

import streamlit as st

from rnbrw_app.communities.shown_answer import ShownAnswer
from rnbrw_app.communities.steering import Request
from rnbrw_app.descriptions.answer import Answer, find_answer
from rnbrw_app.descriptions.view_data import answer_view
from rnbrw_app.graph_source import GraphSource
from rnbrw_app.server.jobs import Job
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.server.warm_up import is_search_warm, may_warm_search
from rnbrw_app.views.recommendation import level_table
from rnbrw_app.widgets.frame import show, show_html
from rnbrw_app.widgets.messages import note, show_error, show_warnings
from rnbrw_app.widgets.polling import result_or_progress
from rnbrw_core import Graph
from rnbrw_core.messages import template_of

METHOD = (
    "Leiden runs at many scales, with and without RNBRW's weights. The recommended level is the "
    "one that describes the network briefly and that separate runs agree on. The other levels "
    "merge or divide its communities. A node's confidence is the share of 12 reruns in which it "
    "stays with most of its community. This search is ours, and is not in the paper."
)
FIRST_SEARCH = "Preparing the search, which the first start on a machine has to compile"


def show_answer(chosen: GraphSource, request: Request) -> ShownAnswer | None:
    graph, visitor = chosen.graph, current_visitor()
    may_warm_search.set()
    with st.container(key="rn-answer", gap="xsmall"):
        slot = "answer" if request == request.unsteered() else "steered answer"
        if (job := _search(slot, graph, request)).error and slot != "answer":
            show_error(f"{template_of(job.error)} The page shows the answer without steering.")
            slot, job = "answer", _search("answer", graph, request.unsteered())
        doing = "Finding the communities" if is_search_warm.is_set() else FIRST_SEARCH
        if not (answer := result_or_progress(slot, job, doing)):
            return None
        shown = visitor.keep("shown", answer, lambda: ShownAnswer(chosen, answer, _opening(answer)))
        show(answer_view(shown.data, shown.state), "answer")
        if shown.notices:
            note(" ".join(map(template_of, shown.notices)))
    return shown


def _search(slot: str, graph: Graph, request: Request) -> Job[Answer]:
    settings, known = request.settings, dict(request.known)
    return current_visitor().job(
        slot, (graph, request), lambda job: find_answer(graph, settings, known, job.progress)
    )


def _opening(answer: Answer) -> int:
    """The level in the address holds for the first answer alone."""
    asked, st.session_state.level = st.session_state.level, None
    if asked and asked > len(answer.levels):
        show_warnings([f"The address asks for level {asked}, which this graph does not have."])
    return asked - 1 if asked and asked <= len(answer.levels) else answer.recommended


def show_evidence(shown: ShownAnswer) -> None:
    st.header("The levels", anchor=False)
    show_html("table", table=level_table(shown.answer.found))
    st.caption(METHOD)
