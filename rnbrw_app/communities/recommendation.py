"""The first screen of the Communities page, and the evidence beneath it."""

import json
from typing import Any

import streamlit as st

from rnbrw_app.communities.steering import Request
from rnbrw_app.community_view.view_data import view_data
from rnbrw_app.community_view.workbench import Workbench
from rnbrw_app.graph_source import GraphSource
from rnbrw_app.server.jobs import Job
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.server.warm_up import is_search_warm, may_warm_search
from rnbrw_app.server.works import Work, current_works
from rnbrw_app.views.purpose import communities_purpose
from rnbrw_app.views.recommendation import level_table
from rnbrw_app.widgets.cycles import explain_edges
from rnbrw_app.widgets.downloads import file_stem
from rnbrw_app.widgets.frame import show, show_html
from rnbrw_app.widgets.messages import note, show_error, show_warnings
from rnbrw_app.widgets.polling import result_or_progress
from rnbrw_core import Graph, WalkSettings
from rnbrw_core.messages import template_of
from rnbrw_core.projects.answering import has_request
from rnbrw_core.projects.carrying import no_shared_node
from rnbrw_core.recommendation.recommending import all_notices
from rnbrw_core.walk.estimation import Execution

METHOD = (
    "Leiden runs at many scales, with and without RNBRW's weights. The recommended level is the "
    "one that describes the network briefly and that separate runs agree on. The other levels "
    "merge or divide its communities. A node's confidence is the share of 12 reruns in which it "
    "stays with most of its community. This search is ours, and is not in the paper."
)
FIRST_SEARCH = "Preparing the search, which the first start on a machine has to compile"


def find_communities(chosen: GraphSource, request: Request) -> Workbench | None:
    """The visitor's project for this graph and request, or None while it is being found."""
    may_warm_search.set()
    work, slot = (
        current_works().current,
        "steered answer" if request != request.unsteered() else "answer",
    )
    if work.is_awaited:
        return None
    if work.earlier and (fault := no_shared_node(work.earlier.project.ground, chosen.graph)):
        show_error(f"{fault} Nothing was carried over, and your earlier work is as it was.")
    job = _search(slot, work, chosen, request)
    if job and job.error and slot != "answer":
        show_error(f"{template_of(job.error)} The page shows the answer without steering.")
        slot, job = "answer", _search("answer", work, chosen, request.unsteered())
    if job:
        doing = "Finding the communities" if is_search_warm.is_set() else FIRST_SEARCH
        if not (bench := result_or_progress(slot, job, doing)):
            return None
        current_visitor().drop(slot)  # or it would come back without the edits made since
        work.bench = _at_linked_level(bench)
    show_warnings(work.bench.project.notices if work.bench else ())
    return work.bench


def _search(slot: str, work: Work, chosen: GraphSource, request: Request) -> Job[Workbench] | None:
    """None if the workbench already has that answer."""
    settings, known = request.settings, dict(request.known)
    if (
        work.bench
        and work.bench.view.graph is chosen.graph
        and has_request(work.bench.project, settings, known)
    ):
        return None

    def search(job: Job[Any]) -> Workbench:
        bench = Workbench(
            work.project_for(chosen.data, settings, known, Execution(progress=job.progress))
        )
        bench.edition(is_first=True)
        return bench

    return current_visitor().job(slot, (work, work.turn, chosen.graph, request), search)


def _at_linked_level(bench: Workbench) -> Workbench:
    """The level in the address holds for the first answer alone."""
    asked, st.session_state.level, project = st.session_state.level, None, bench.project
    if asked and asked > len(project.found.levels):
        show_warnings([f"The address asks for level {asked}, which this graph does not have."])
    elif asked and asked - 1 != project.depth:
        bench.show(project.viewed(depth=asked - 1, inside=()))
    return bench


def show_communities(bench: Workbench) -> None:
    view, stem = bench.view, file_stem(bench.project.title)
    # As text it takes far less memory, and Streamlit need not encode it again at each run.
    fixed = current_visitor().keep(
        "view", view.key, lambda: json.dumps(view_data(view, stem), separators=(",", ":"))
    )
    data = {"key": view.key, "fixed": fixed, "edition": bench.edition(is_first=True)}
    with st.container(key="rn-answer", gap="xsmall"):
        show({"view": "communities", "data": data}, "answer")
        notices = map(template_of, all_notices(bench.project.found))
        note(" ".join([communities_purpose(bench.project.found), *notices]))


def offer_cycles(bench: Workbench) -> None:
    """On the edges that the search walked, which have no direction."""
    ground = bench.project.ground
    graph = current_visitor().keep(
        "walked", ground, lambda: Graph(ground.graph.names, ground.ties.edges)
    )
    explain_edges(
        graph, WalkSettings(seed=ground.found.settings.seed), bench.view.part.nodes.tolist()
    )


def show_levels(bench: Workbench) -> None:
    with st.expander("How the levels were found"):
        show_html("table", table=level_table(bench.project.found))
        st.caption(METHOD)
