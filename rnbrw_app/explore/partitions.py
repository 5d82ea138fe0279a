"""The comparison on the Explore page: the verdict, the partitions, their scores and what moved."""

from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import streamlit as st

from rnbrw_app.community_view.view_data import partition_view
from rnbrw_app.explore.controls import ExploreState
from rnbrw_app.explore.why import Explanation, explain
from rnbrw_app.picture.layouts import too_large_to_draw
from rnbrw_app.server.jobs import Job, is_light
from rnbrw_app.server.visitor import PATIENCE_SECONDS, current_visitor
from rnbrw_app.views.changes import alluvial_figure, moved_table
from rnbrw_app.views.network import partitions_view
from rnbrw_app.views.panels import panel_pairs
from rnbrw_app.views.purpose import explore_purpose
from rnbrw_app.views.scores import comparison_table, outcome_title, score_note
from rnbrw_app.widgets.downloads import file_stem, show_table
from rnbrw_app.widgets.fields import field
from rnbrw_app.widgets.frame import show, show_chart, show_header
from rnbrw_app.widgets.messages import note, show_warnings
from rnbrw_app.widgets.polling import result_or_progress
from rnbrw_app.work import Work
from rnbrw_core import Comparison, Graph
from rnbrw_core.arrays import Floats
from rnbrw_core.communities.comparison import PAPER_METHODS, compare_weights, judge
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.projects.model.commands import Show
from rnbrw_core.walk.estimation import Execution
from rnbrw_core.weightings import EdgeWeights

CNM_EDGES = 600_000
"""Above this, plain CNM takes longer than anyone waits at a page."""
EDGES_DRAWN_A_SECOND, SHORTEST_DRAWING_SECONDS, LONGEST_DRAWING_SECONDS = 4_000, 0.5, 2.0
"""The verdict's runs wait while the partitions are sent and drawn, which they would slow down."""


class Compared(NamedTuple):
    """What is known so far. The last two follow the first, from the verdict's further runs."""

    first: Comparison | None = None
    judged: Comparison | None = None
    explanation: Explanation | None = None


def show_partitions(state: ExploreState, positions: Floats | None) -> Compared:
    graph, weights, visitor = state.graph, state.weights, current_visitor()
    show_header(
        "Communities, with and without the weights",
        start_work=lambda: weights and _comparison_job(state, weights, patience=0),
    )
    note(explore_purpose(graph, state.walk, state.detection))
    if not weights:
        visitor.drop("comparison")
        visitor.drop("verdict")
        st.caption("The comparison follows when the run has ended or is stopped.")
        return Compared()
    job = _comparison_job(state, weights)
    if not (comparison := result_or_progress("comparison", job, "Detecting communities")):
        visitor.drop("verdict")
        return Compared()
    too_slow = f"CNM is too slow for the app above {CNM_EDGES:,} edges. The rnbrw command runs it."
    show_warnings([too_slow] if graph.m > CNM_EDGES else [])
    if too_large_to_draw(graph):
        _show_part(graph, comparison)
    elif positions is not None:
        key, make = (comparison, positions.tobytes()), partial(partitions_view, weights, positions)
        show(visitor.keep("partitions view", key, lambda: make(comparison)), "partitions")
    place, stem = st.container(), file_stem(state.chosen.title)
    _show_changes(state.chosen.work, graph, comparison)
    with place:
        found = _judged(state, weights, comparison)
        scored = found.judged or comparison
        show_table(comparison_table(scored), f"{stem}-scores")
        st.caption(" ".join([score_note(graph, scored), *comparison.notices]))
    return found


def _judged(state: ExploreState, weights: EdgeWeights, first: Comparison) -> Compared:
    bare = replace(weights, history=None)

    def work(job: Job[Any]) -> Compared:
        drawing = SHORTEST_DRAWING_SECONDS + state.graph.m / EDGES_DRAWN_A_SECOND
        job.stopping.wait(min(drawing, LONGEST_DRAWING_SECONDS))
        job.progress(0)
        progress = job.progress if is_light(state.graph) else None  # a process is ended instead
        judged = job.run_detection(
            state.graph, partial(judge, first, bare, Execution(progress=progress))
        )
        why = explain(weights, state.walk, judged, job) if weights.weights.any() else None
        return Compared(first, judged, why)

    job = current_visitor().job("verdict", first, work, patience=0)
    with st.container():
        found = result_or_progress("verdict", job, "Repeating the runs for the verdict")
    return found or Compared(first)


def _comparison_job(
    state: ExploreState, weights: EdgeWeights, patience: float = PATIENCE_SECONDS
) -> Job[Comparison]:
    graph, settings = state.graph, state.detection
    methods = PAPER_METHODS if graph.m <= CNM_EDGES else ("louvain",)
    task = partial(compare_weights, replace(weights, history=None), settings, methods)
    return current_visitor().job(
        "comparison", (weights, settings), lambda job: job.run_detection(graph, task), patience
    )


def _show_changes(work: Work, graph: Graph, comparison: Comparison) -> None:
    st.subheader("What the weights changed", anchor=False)
    if (method := work.record.display.method) not in comparison.pairs:
        method = comparison.settings.method
    st.segmented_control(
        "Method",
        comparison.pairs,
        required=True,
        format_func=lambda name: METHODS[name].title,
        label_visibility="collapsed",
        default=method,
        key=field("method", method, lambda x: work.send(Show({"method": x})), work),
    )
    panels = current_visitor().keep("panels", comparison, lambda: panel_pairs(graph, comparison))
    plain, weighted = panels[method]
    moved = moved_table(graph, plain, weighted)
    left, right = st.columns([11, 9], gap="medium")
    with left:
        description = f"How the communities of {plain.title} flow into those of {weighted.title}"
        show_chart(alluvial_figure(plain, weighted), description, "alluvial")
    right.caption(
        f"{len(moved['Node']):,} of {graph.n:,} nodes moved: they are not in the community that "
        "best matches their plain one. Each side numbers its communities by size."
    )
    if moved["Node"]:  # Streamlit's table is a large script, which would hold up the pictures
        fold = right.expander("List them", key="fold moved", on_change="rerun")
        height: Any = 248 if len(moved["Node"]) > 6 else "auto"
        if fold.open:
            fold.dataframe(moved, hide_index=True, height=height, alt="The nodes that moved")


def _show_part(graph: Graph, comparison: Comparison) -> None:
    outcomes = {outcome_title(outcome): outcome.partition for outcome in comparison.outcomes}
    first = list(outcomes).index(outcome_title(comparison.first.weighted))
    partition = outcomes[st.selectbox("Partition", outcomes, first, width=320)]
    job = current_visitor().job("part", partition, lambda _: partition_view(graph, partition))
    if view := result_or_progress("part", job, "Laying out", stoppable=False):
        show(view, "part")
