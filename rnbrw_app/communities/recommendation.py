"""The first screen of the Communities page, and the evidence beneath it."""

from typing import Any

import streamlit as st

from rnbrw_app.communities.steering import Request
from rnbrw_app.community_view.view import CommunityView
from rnbrw_app.community_view.view_data import view_data, with_state
from rnbrw_app.community_view.view_state import ViewState
from rnbrw_app.graph_source import GraphSource
from rnbrw_app.server.jobs import Job
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.server.warm_up import is_search_warm, may_warm_search
from rnbrw_app.views.recommendation import level_table
from rnbrw_app.widgets.downloads import file_stem
from rnbrw_app.widgets.frame import show, show_html
from rnbrw_app.widgets.messages import note, show_error, show_warnings
from rnbrw_app.widgets.polling import result_or_progress
from rnbrw_core.messages import template_of
from rnbrw_core.recommendation.recommending import all_notices, find_recommendation
from rnbrw_core.walk.estimation import Execution

METHOD = (
    "Leiden runs at many scales, with and without RNBRW's weights. The recommended level is the "
    "one that describes the network briefly and that separate runs agree on. The other levels "
    "merge or divide its communities. A node's confidence is the share of 12 reruns in which it "
    "stays with most of its community. This search is ours, and is not in the paper."
)
FIRST_SEARCH = "Preparing the search, which the first start on a machine has to compile"


def show_communities(chosen: GraphSource, request: Request) -> CommunityView | None:
    may_warm_search.set()
    with st.container(key="rn-answer", gap="xsmall"):
        slot = "answer" if request == request.unsteered() else "steered answer"
        if (job := _search(slot, chosen, request)).error and slot != "answer":
            show_error(f"{template_of(job.error)} The page shows the answer without steering.")
            slot, job = "answer", _search("answer", chosen, request.unsteered())
        doing = "Finding the communities" if is_search_warm.is_set() else FIRST_SEARCH
        if not (result := result_or_progress(slot, job, doing)):
            return None
        view, data = result
        current_visitor().keep("view", view, lambda: _opened(view))
        show(with_state(data, view.state), "answer")
        if view.found and (notices := all_notices(view.found)):
            note(" ".join(map(template_of, notices)))
    return view


def _search(slot: str, chosen: GraphSource, request: Request) -> Job[tuple[CommunityView, Any]]:
    def work(job: Job[Any]) -> tuple[CommunityView, Any]:
        execution = Execution(progress=job.progress)
        found = find_recommendation(chosen.graph, request.settings, execution, dict(request.known))
        view = CommunityView(chosen.graph, found)
        return view, view_data(view, chosen.title, file_stem(chosen.title))

    return current_visitor().job(slot, (chosen.graph, request), work)


def _opened(view: CommunityView) -> CommunityView:
    """The level in the address holds for the first view alone."""
    asked, st.session_state.level = st.session_state.level, None
    if asked and asked > len(view.partitions):
        show_warnings([f"The address asks for level {asked}, which this graph does not have."])
    elif asked:
        view.state = ViewState(asked - 1)
    return view


def show_levels(view: CommunityView) -> None:
    assert view.found
    st.header("The levels", anchor=False)
    show_html("table", table=level_table(view.found))
    st.caption(METHOD)
