"""The live part of the Explore page: the weights on the network, and their convergence."""

from collections.abc import Callable
from functools import partial

import numpy as np
import streamlit as st

from rnbrw_app.explore.controls import ExploreState
from rnbrw_app.picture.layouts import too_large_to_draw
from rnbrw_app.server.live_run import LiveRun
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.views.charts import View
from rnbrw_app.views.convergence import estimates_figure
from rnbrw_app.views.network import network_view, weights_view
from rnbrw_app.views.panels import Panel
from rnbrw_app.widgets.frame import can_show_charts, show, show_chart
from rnbrw_app.widgets.messages import show_warnings
from rnbrw_app.widgets.polling import poll, status_of
from rnbrw_core.arrays import Floats
from rnbrw_core.walk.history import History
from rnbrw_core.weightings import EdgeWeights
from rnbrw_core.wording import counted

FRAME_SECONDS = 0.2
HEIGHT = 340
REDRAWN_EDGES = 3_000
"""Up to this size the network follows every frame; above it, each power of ten."""


def show_weights(state: ExploreState, positions: Floats | None) -> None:
    follow_run(state.run, partial(_frame, state, positions), FRAME_SECONDS)


def follow_run(run: LiveRun | None, frame: Callable[[], None], seconds: float) -> None:
    poll(frame, seconds if run and run.is_live else None, lambda: not (run and run.is_live))


def _frame(state: ExploreState, positions: Floats | None) -> None:
    run = state.run
    history = run.shown if run else None
    left, right = st.columns([11, 9], gap="medium")
    with left:
        if reason := too_large_to_draw(state.graph):
            st.info(f"{reason} Its largest communities are drawn below.", icon=":material/info:")
        elif positions is not None:
            show(_network(state, positions, history), "weights")
        if run:
            _status(run, history)
        else:
            st.caption("Press Run to start the walkers.")
    if run and history and history.points[-1].closed and can_show_charts():
        with right:
            _convergence(run, history)


def _network(state: ExploreState, positions: Floats, history: History | None) -> View:
    graph, run = state.graph, state.run
    if not (run and history):
        return network_view(
            graph, positions, [Panel("The network", "no weights yet")], height=HEIGHT
        )
    if graph.m > REDRAWN_EDGES and run.is_live:
        earlier = history.until(10 ** int(np.log10(history.points[-1].walkers)))
        history = earlier if earlier.points else history.until(history.points[0].walkers)
    key = run, history.points[-1].walkers, positions.tobytes()

    def draw() -> View:
        so_far = (history.rewound() or history).latest
        return weights_view(EdgeWeights.of(so_far), positions, HEIGHT)

    return current_visitor().keep("weights view", key, draw)


def _status(run: LiveRun, history: History | None) -> None:
    last = history.points[-1] if history else None
    walked = (
        f"{counted(last.walkers, 'walker')}, of which {last.closed:,} closed a cycle"
        if last
        else ""
    )
    if run.is_live:
        is_walking = walked and not run.job.place_in_queue
        share = min(run.job.share, last.walkers / run.goal if run.job.is_done else 1) if last else 0
        st.progress(share, f"Walking: {walked}." if is_walking else status_of(run.job, "Starting"))
        return
    ending = "Stopped" if run.was_stopped else "Finished"
    st.caption(f"{ending}: {walked or 'no walker had set out'}. Seed {run.settings.seed}.")
    show_warnings(run.result.notices if run.result else ())


def _convergence(run: LiveRun, history: History) -> None:
    graph, charts = run.graph, st.container(gap=None)
    listed = current_visitor().keep("listed edges", graph, lambda: _edge_titles(history))
    followed = st.multiselect(
        "Edges to follow",
        listed,
        format_func=listed.__getitem__,
        max_selections=8,
        placeholder="Every edge" if graph.m <= 6 else "A few strong, middling and weak ones",
        key=f"followed {graph.fingerprint}",
    )
    with charts:
        st.markdown(
            "**Convergence**",
            help=(
                "The retracing probability π of an edge is its share of the walks that closed, "
                "or with whole-cycle credit, of their cycles. Its weight is 2m·π. Bands are 95% "
                "intervals. Dashed lines are exact values, "
                "where the graph is small enough."
            ),
        )
        figure = estimates_figure(history, followed or run.representative_edges, run.goal, 330)
        show_chart(
            figure, "Estimated retracing probabilities against the number of walkers", "estimates"
        )


def _edge_titles(history: History) -> dict[int, str]:
    graph = history.graph
    joint = " → " if graph.directed else " – "
    rows = history.tracked.tolist()
    return {row: joint.join(str(graph.names[node]) for node in graph.edges[row]) for row in rows}
