"""A part of a page that redraws itself while work goes on."""

from collections.abc import Callable
from typing import Any, TypeVar

import streamlit as st

from rnbrw_app.server.jobs import QUEUE, Job
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.server.warm_up import PREPARING, is_warm
from rnbrw_app.widgets.messages import show_error

T = TypeVar("T")
POLL_SECONDS = 0.3
SECONDS_FOR_EACH_WAITING, SLOWEST_SECONDS = 0.25, 5.0
"""On a busy server, redrawing would take the processor from the work that everyone waits for."""


def paced(seconds: float) -> float:
    return min(seconds + SECONDS_FOR_EACH_WAITING * QUEUE.waiting, SLOWEST_SECONDS)


def poll(show: Callable[[], None], seconds: float | None, is_over: Callable[[], bool]) -> None:
    """Call `show` now and then every `seconds`, if given. Rerun the page once `is_over()`.

    The first call never reruns. It is part of the page's own run, which must reach its end so that
    the browser has every element that a later frame updates.
    """
    is_first = True
    seconds = seconds and paced(seconds)

    @st.fragment(run_every=seconds)
    def frame() -> None:
        nonlocal is_first
        if seconds and not is_first and is_over():
            st.rerun()
        is_first = False
        show()

    frame()


def follow_job(slot: str, job: Job[Any], doing: str, *, stoppable: bool = True) -> None:
    """For one that was seen to be under way. The page reruns at its end, even if that was since."""
    poll(lambda: show_progress(slot, job, doing, stoppable), POLL_SECONDS, lambda: job.is_done)


def result_or_progress(slot: str, job: Job[T], doing: str, *, stoppable: bool = True) -> T | None:
    """A job's result; or None, with its progress or its failure shown in place."""
    if not job.is_done:
        follow_job(slot, job, doing, stoppable=stoppable)
    elif job.error or job.was_stopped:
        if job.error:
            show_error(job.error)
        else:
            st.caption(f"{doing}: stopped.")
        st.button("Try again", key=f"again_{slot}", on_click=current_visitor().drop, args=[slot])
    else:
        return job.result
    return None


def status_of(job: Job[Any], doing: str) -> str:
    if place := job.place_in_queue:
        return f"The server is busy. This run is number {place} in the queue."
    if not is_warm.is_set():
        return PREPARING
    return f"{doing}…"


def show_progress(slot: str, job: Job[Any], doing: str, stoppable: bool = True) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.progress(min(job.share, 1.0), status_of(job, doing))
        if stoppable:
            st.button("Cancel", key=f"cancel_{slot}", on_click=job.stop)
