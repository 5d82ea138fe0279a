"""The comparison on the Explore page: the verdict, the partitions, their scores and what moved."""

from functools import partial
from typing import Any

import streamlit as st

from rnbrw_app.exports import Weighed
from rnbrw_app.ui.controls import Session
from rnbrw_app.ui.frame import show, show_chart, show_html
from rnbrw_app.ui.jobs import Job
from rnbrw_app.ui.text import warn
from rnbrw_app.ui.visitor import finished, visitor
from rnbrw_app.views.changes import alluvial_figure, moved_table
from rnbrw_app.views.layouts import too_large_to_draw
from rnbrw_app.views.network import partitions_view
from rnbrw_app.views.overview import MAPPED, community_map, opened_community
from rnbrw_app.views.panels import outcome_panels
from rnbrw_app.views.scores import outcome_title, score_note, score_table
from rnbrw_core import Comparison, Estimate, Graph
from rnbrw_core.arrays import Floats
from rnbrw_core.communities.comparison import PAPER_METHODS, compare_weights
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.wording import counted

CNM_EDGES = 600_000
"""Above this, plain CNM takes longer than anyone waits at a page."""


def show_partitions(session: Session, positions: Floats | None) -> Comparison | None:
    st.header("Communities, with and without the weights", anchor=False)
    reached = session.run and session.run.result
    if not reached:
        visitor().drop("comparison")
        st.caption("The comparison follows when the run has ended or is stopped.")
        return None
    graph, estimate = session.graph, reached.estimate
    comparison = finished("comparison", _comparison_job(session, estimate), "Detecting communities")
    if comparison is None:
        return None
    show_html("verdict", verdict=comparison.verdict)
    if graph.m > CNM_EDGES:
        warn([f"CNM is too slow for the app above {CNM_EDGES:,} edges. The rnbrw command runs it."])
    if too_large_to_draw(graph):
        _show_map(graph, comparison, estimate.weights)
    elif positions is not None:
        key = comparison, estimate, positions.tobytes()
        show(
            visitor().keep(
                "partitions view",
                key,
                lambda: partitions_view(Weighed.of(estimate), positions, comparison),
            ),
            "partitions",
        )
    show_html("table", table=score_table(comparison.outcomes))
    st.caption(score_note(graph, comparison))
    _show_changes(graph, comparison)
    return comparison


def _comparison_job(session: Session, estimate: Estimate) -> Job[Comparison]:
    graph, options = session.graph, session.detection
    methods = PAPER_METHODS if graph.m <= CNM_EDGES else ("louvain",)
    task = partial(compare_weights, graph, "rnbrw", estimate.weights, methods=methods, **options)
    return visitor().job(
        "comparison", (estimate, *options.values()), lambda job: job.detecting(graph, task)
    )


@st.fragment
def _show_changes(graph: Graph, comparison: Comparison) -> None:
    st.subheader("What the weights changed", anchor=False)
    methods = [outcome.method for outcome in comparison.outcomes[::2]]
    method = st.segmented_control(
        "Method",
        methods,
        default=methods[0],
        required=True,
        format_func=lambda name: METHODS[name].title,
        label_visibility="collapsed",
    )
    first = 2 * methods.index(method or methods[0])
    panels = visitor().keep(
        "panels", comparison, lambda: outcome_panels(graph, comparison.outcomes)
    )
    plain, weighted = panels[first : first + 2]
    left, right = st.columns([11, 9], gap="medium")
    with left:
        description = f"How the communities of {plain.title} flow into those of {weighted.title}"
        show_chart(alluvial_figure(plain, weighted), description, "alluvial")
    moved = moved_table(graph, plain, weighted)
    right.caption(
        f"{len(moved['Node']):,} of {graph.n:,} nodes moved: they are not in the community that "
        "best matches their plain one. Each side numbers its communities by size."
    )
    if moved["Node"]:
        height: Any = 318 if len(moved["Node"]) > 8 else "auto"
        right.dataframe(moved, hide_index=True, height=height, alt="The nodes that moved")


def _show_map(graph: Graph, comparison: Comparison, weights: Floats) -> None:
    left, right = st.columns(2, gap="medium")
    outcomes = {outcome_title(outcome): outcome.partition for outcome in comparison.outcomes}
    partition = outcomes[left.selectbox("Partition", outcomes, index=1)]
    sizes = partition.sizes[:MAPPED].tolist()
    label = right.selectbox(
        "Open a community",
        range(len(sizes)),
        format_func=lambda label: f"Community {label}: {counted(sizes[label], 'node')}",
    )
    pictures = (
        (left, "map", partition, partial(community_map, graph, partition)),
        (
            right,
            "opened",
            (partition, label),
            partial(opened_community, graph, partition, label, weights),
        ),
    )
    for column, slot, key, make in pictures:
        with column:
            job = visitor().job(slot, key, lambda _, make=make: make())  # type: ignore[misc]
            if view := finished(slot, job, "Laying out", stoppable=False):
                show(view, slot)
