"""Whether a run had enough walkers: the error of its weights, and the settling of its partition."""

from functools import partial

import streamlit as st

from rnbrw_app.explore.controls import ExploreState
from rnbrw_app.explore.weights import follow_run
from rnbrw_app.server.jobs import Job
from rnbrw_app.server.live_run import LiveRun
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.views.convergence import error_figure, stability_figure
from rnbrw_app.widgets.frame import show_chart
from rnbrw_app.widgets.polling import poll, status_of
from rnbrw_core.communities.stability import Stability, check_stability, paired_runs
from rnbrw_core.walk.estimation import Execution

FRAME_SECONDS = 0.7
NO_WALKS = "No walk has closed a cycle yet."


def show_error_plot(state: ExploreState) -> None:
    st.caption(
        "The largest error in π over all edges. The paper's bound holds for its own credit with "
        "95% confidence on any graph, and is loose: it is often far above π itself."
    )
    follow_run(state.run, partial(_error_frame, state.run), FRAME_SECONDS)


def _error_frame(run: LiveRun | None) -> None:
    if run and (history := run.shown) and history.points[-1].closed:
        description = "The largest error against the number of walkers"
        show_chart(error_figure(history, run.goal, 280), description, "error")
    else:
        st.caption(NO_WALKS)


def show_settling(state: ExploreState) -> None:
    st.caption(
        "Louvain varies with its own seed. More walkers help only while partitions from other, "
        "independent walks agree less than partitions from the same walks."
    )
    run = state.run
    if not run or (run.result and not run.result.weights.any()):
        st.caption(NO_WALKS)
        return
    job = _stability_job(state, run)
    is_busy = run.is_live or not job.is_done
    frame = partial(_settling_frame, run, job)
    poll(frame, FRAME_SECONDS if is_busy else None, lambda: job.is_done and not run.is_live)


def _settling_frame(run: LiveRun, job: Job[list[Stability]]) -> None:
    walked = history.points[-1].walkers if (history := run.shown) else 0
    points = [point for point in job.result or () if point.walkers <= walked]
    if points:
        figure = stability_figure(points, run.goal, 280)
        show_chart(figure, "Agreement between partitions against the number of walkers", "settling")
    if not job.is_done:
        st.progress(min(job.share, 1.0), status_of(job, "Checking"))
    elif not run.is_live:
        st.caption(job.error or (points[-1].advice if points else NO_WALKS))


def _stability_job(state: ExploreState, run: LiveRun) -> Job[list[Stability]]:
    graph, detection = state.graph, state.detection
    walk = run.result.settings if run.was_stopped and run.result else run.settings

    def work(job: Job[list[Stability]]) -> list[Stability]:
        points: list[Stability] = []
        for first, second in paired_runs(graph, walk, Execution(progress=job.progress)):
            task = partial(check_stability, first, second, detection)
            points = job.result = [*points, job.run_detection(graph, task)]
        return points

    return current_visitor().keep("stability", (graph, walk, detection), lambda: Job(work))
