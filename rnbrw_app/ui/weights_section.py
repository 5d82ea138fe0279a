"""The live part of the Explore page: the weights on the network, and their convergence."""

import time
from functools import partial

import numpy as np
import streamlit as st

from rnbrw_app.exports import Weighed
from rnbrw_app.ui.controls import Session
from rnbrw_app.ui.frame import show, show_chart
from rnbrw_app.ui.jobs import Job
from rnbrw_app.ui.runs import Run
from rnbrw_app.ui.text import warn
from rnbrw_app.ui.visitor import status_of, visitor
from rnbrw_app.ui.watching import watch
from rnbrw_app.views.convergence import error_figure, estimates_figure, settling_figure
from rnbrw_app.views.history import History
from rnbrw_app.views.layouts import too_large_to_draw
from rnbrw_app.views.network import network_view, weights_view
from rnbrw_app.views.panels import Panel
from rnbrw_core import Estimate
from rnbrw_core.arrays import Floats
from rnbrw_core.communities.settling import Settling, paired_runs, settling
from rnbrw_core.wording import counted

FRAME_SECONDS, CHECK_SECONDS = 0.2, 0.7
HEAD_START_SECONDS = 0.6
HEIGHT = 372
REDRAWN_EDGES = 3_000
"""Up to this size the network follows every frame; above it, each power of ten."""
SETTLING_EDGES, SETTLING_WALKERS = 60_000, 20_000_000
"""Above these, the check on the partition is made only on request."""


def show_weights(session: Session, positions: Floats | None) -> None:
    run, job = session.run, _settling_job(session)
    frame = partial(_frame, session, positions, job)
    if run and run.is_live:
        watch(frame, FRAME_SECONDS, lambda: not run.is_live)
    else:
        is_checking = job and not job.is_done
        watch(frame, CHECK_SECONDS if is_checking else None, lambda: not job or job.is_done)


def _frame(session: Session, positions: Floats | None, job: Job[list[Settling]] | None) -> None:
    run = session.run
    history = run.shown if run else None
    left, right = st.columns([11, 9], gap="medium")
    with left:
        if reason := too_large_to_draw(session.graph):
            st.info(
                f"{reason} A map of its communities stands in for it below.", icon=":material/info:"
            )
        elif positions is not None:
            show(_network(session, positions, history), "weights")
        if run:
            _status(run, history)
        else:
            st.caption("Press Run to start the walkers.")
        # A new visitor's browser would otherwise load all that follows before it draws this.
        visitor().keep("head start", None, lambda: time.sleep(HEAD_START_SECONDS))
        if run and history and history.points[-1].closed:
            _partition_panel(run, history, job)
    if run and history and history.points[-1].closed:
        with right:
            _convergence(run, history)


def _network(session: Session, positions: Floats, history: History | None) -> dict[str, object]:
    graph, run = session.graph, session.run
    if not (run and history):
        return network_view(
            graph, positions, [Panel("The network", "no weights yet")], height=HEIGHT
        )
    if graph.m > REDRAWN_EDGES and run.is_live:
        earlier = history.until(10 ** int(np.log10(history.points[-1].walkers)))
        history = earlier if earlier.points else history.until(history.points[0].walkers)
    walkers, _, counts, _ = history.points[-1]
    so_far = Estimate(
        graph, counts.astype(np.int64), walkers, 0, run.walk.seed, run.walk.input_weights
    )
    key = run, walkers, positions.tobytes()
    return visitor().keep(
        "weights view", key, lambda: weights_view(Weighed.of(so_far), positions, HEIGHT)
    )


def _status(run: Run, history: History | None) -> None:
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
    st.caption(f"{ending}: {walked or 'no walker had set out'}. Seed {run.walk.seed}.")
    warn(run.result.estimate.notices if run.result else ())


def _convergence(run: Run, history: History) -> None:
    graph, charts = run.graph, st.container(gap=None)
    listed = visitor().keep("listed edges", graph, lambda: _edge_titles(history))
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
                "The retracing probability π of an edge is its share of the walks that closed; "
                "its weight is 2m·π. Bands are 95% intervals. Dashed lines are exact values, "
                "where the graph is small enough."
            ),
        )
        figure = estimates_figure(history, followed or run.telling_edges, run.goal, 290)
        show_chart(
            figure, "Estimated retracing probabilities against the number of walkers", "estimates"
        )
        st.markdown(
            "**Error**",
            help=(
                "The largest error in π over all edges. The paper's bound holds with 95% "
                "confidence on any graph, and is loose: it is often far above π itself."
            ),
        )
        show_chart(
            error_figure(history, run.goal, 250),
            "The largest error against the number of walkers",
            "error",
        )


def _edge_titles(history: History) -> dict[int, str]:
    graph = history.graph
    joint = " → " if graph.directed else " – "
    rows = history.tracked.tolist()
    return {row: joint.join(str(graph.names[node]) for node in graph.edges[row]) for row in rows}


def _partition_panel(run: Run, history: History, job: Job[list[Settling]] | None) -> None:
    st.markdown(
        "**Has the partition settled?**",
        help=(
            "Louvain varies with its own seed. More walkers help only while partitions from "
            "other, independent walks agree less than partitions from the same walks."
        ),
    )
    if job is None:
        if st.button(
            "Check", help="Repeats the run with other walks, and runs Louvain many times."
        ):
            st.session_state.settling_asked = run.graph.fingerprint
            st.rerun()
        return
    points = [point for point in job.result or () if point.walkers <= history.points[-1].walkers]
    if points:
        figure = settling_figure(points, run.goal, 230)
        show_chart(figure, "Agreement between partitions against the number of walkers", "settling")
    if not run.is_live:
        st.caption(
            job.error
            or (points[-1].advice if job.is_done and points else status_of(job, "Checking"))
        )


def _settling_job(session: Session) -> Job[list[Settling]] | None:
    run, graph = session.run, session.graph
    is_quick = run and graph.m <= SETTLING_EDGES and run.goal <= SETTLING_WALKERS
    if not run or not (is_quick or st.session_state.get("settling_asked") == graph.fingerprint):
        visitor().drop("settling")
        return None
    walk = run.walk
    walkers = run.result.estimate.walkers if run.was_stopped and run.result else walk.walkers
    options = {"floor": session.floor, "refine": session.refine}

    def work(job: Job[list[Settling]]) -> list[Settling]:
        points: list[Settling] = []
        pairs = paired_runs(
            graph, walkers, seed=walk.seed, input_weights=walk.input_weights, progress=job.progress
        )
        for first, second in pairs:
            task = partial(settling, graph, first.walkers, first.weights, second.weights, **options)
            points = job.result = [*points, job.detecting(graph, task)]
        return points

    key = graph, walkers, walk.seed, walk.input_weights, *options.values()
    return visitor().keep("settling", key, lambda: Job(work))
