"""The first screen of the Communities page, and the evidence beneath it."""

import json
from functools import partial
from operator import call
from typing import Any

import streamlit as st

from rnbrw_app.community_view.measuring import take_measures
from rnbrw_app.community_view.view_data import view_data
from rnbrw_app.community_view.workbench import Workbench
from rnbrw_app.server.jobs import Job
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.server.warm_up import is_search_warm, may_warm_search
from rnbrw_app.server.works import current_works
from rnbrw_app.views.purpose import communities_purpose
from rnbrw_app.views.recommendation import level_table
from rnbrw_app.widgets.chosen_graph import ChosenGraph
from rnbrw_app.widgets.cycles import explain_edges
from rnbrw_app.widgets.downloads import file_stem, show_table
from rnbrw_app.widgets.frame import show
from rnbrw_app.widgets.messages import note, show_warnings
from rnbrw_app.widgets.polling import result_or_progress
from rnbrw_app.work import Work
from rnbrw_core import Graph, WalkSettings
from rnbrw_core.messages import template_of
from rnbrw_core.projects.model.commands import STOP_STEERING
from rnbrw_core.projects.model.record import Record
from rnbrw_core.projects.model.state import ProjectState
from rnbrw_core.projects.results import state_of
from rnbrw_core.recommendation.recommending import all_notices
from rnbrw_core.walk.estimation import Execution

METHOD = (
    "Leiden runs at many scales, with and without RNBRW's weights. The recommended level is the "
    "one that describes the network briefly and that separate runs agree on. The other levels "
    "merge or divide its communities. A node's confidence is the share of 12 reruns in which it "
    "stays with most of its community. This search is ours, and is not in the paper."
)
FIRST_SEARCH = "Preparing the search, which the first start on a machine has to compile"
MEASURED_IN_PLACE = 3000
"""Up to so many nodes and edges, a centrality takes a tenth of a second at most."""


def find_communities(chosen: ChosenGraph) -> Workbench | None:
    """The workbench for the visitor's record, or None while its answer is being found."""
    may_warm_search.set()
    visitor, work, record = current_visitor(), chosen.work, chosen.record
    bench: Workbench | None = visitor.held("bench", work)
    if not (bench and bench.is_current):
        job = visitor.job("answer", (work, record.answer_key), partial(_search, work, record))
        if job.error and STOP_STEERING.apply(record) is not record:
            _take_steering_back(work, job.error)
        doing = "Finding the communities" if is_search_warm.is_set() else FIRST_SEARCH
        if not (found := result_or_progress("answer", job, doing)):
            return None
        visitor.drop("answer")
        bench = visitor.put("bench", work, found)[1]
    assert bench
    bench.refresh()
    if (level := record.display.level) not in (None, bench.project.depth):
        show_warnings([f"The address asks for level {level + 1}, which this graph does not have."])
    return bench


def _search(work: Work, record: Record, job: Job[Any]) -> Workbench:
    project = state_of(record, Execution(progress=job.progress))
    measure_apart(project, project.figure.size, job)
    (bench := Workbench(work, project)).view_state(is_first=True)
    return bench


def measure_apart(project: ProjectState, title: str, job: Job[Any]) -> None:
    """igraph holds the GIL, so on all but a small graph it gets a process of its own."""
    is_small = project.context.graph.n + project.context.graph.m <= MEASURED_IN_PLACE
    take_measures(project, [title], call if is_small else job.run_in_subprocess)


def _take_steering_back(work: Work, cause: str) -> None:
    """So that the record holds nothing that the page does not show."""
    earlier = work.history.without_last_step()
    unsteered, before = (STOP_STEERING.apply(x.record).answer_key for x in (work, earlier))
    if earlier.record.answer_key != work.record.answer_key and unsteered == before:
        work.history, outcome = earlier, "The page shows the answer as it was."
    else:
        work.history = work.history.amend(STOP_STEERING)
        outcome = "The page shows the answer without steering."
    current_works().refuse(f"{template_of(cause)} {outcome}")
    st.rerun()


def show_communities(bench: Workbench) -> None:
    view, stem = bench.view, file_stem(bench.project.title)
    # As text it takes far less memory, and Streamlit need not encode it again at each run.
    fixed = current_visitor().keep(
        "view", view.key, lambda: json.dumps(view_data(view, stem), separators=(",", ":"))
    )
    data = {"key": bench.key, "fixed": fixed, "viewState": bench.view_state(is_first=True)}
    with st.container(key="rn-answer", gap="xsmall"):
        show({"view": "communities", "data": data}, "answer")
        notices = map(template_of, all_notices(bench.project.found))
        note(" ".join([communities_purpose(bench.project.found), *notices]))


def offer_cycles(bench: Workbench) -> None:
    """On the edges that the search walked, which have no direction."""
    context = bench.project.context
    graph = current_visitor().keep(
        "walked", context, lambda: Graph(context.graph.names, context.pairs.edges)
    )
    explain_edges(
        graph, WalkSettings(seed=context.found.settings.seed), bench.view.part.nodes.tolist()
    )


def show_levels(bench: Workbench) -> None:
    with st.expander("How the levels were found"):
        show_table(level_table(bench.project.found), f"{file_stem(bench.project.title)}-levels")
        st.caption(METHOD)
