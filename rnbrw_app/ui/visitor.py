"""All that the server holds for one visitor, and the waiting that a page does for it."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

import streamlit as st

from rnbrw_app.ui.jobs import Job
from rnbrw_app.ui.text import problem
from rnbrw_app.ui.watching import watch
from rnbrw_app.warm_up import PREPARING, is_warm

T = TypeVar("T")
PATIENCE_SECONDS = 0.6
"""A page waits this long for a job before it goes on without it."""
POLL_SECONDS = 0.3
KEPT: dict[str, Any] = {"persist_state": "session"}
"""Makes a widget remember its value while it is hidden, and on other pages."""


class Visitor:
    """One value in each named slot, so that what a visitor holds cannot pile up."""

    def __init__(self) -> None:
        self._slots: dict[str, tuple[Hashable, Any]] = {}

    def keep(self, slot: str, key: Hashable, make: Callable[[], T]) -> T:
        """The slot's value, made anew if its key has changed. If `make` raises, the old stays."""
        held = self._slots.get(slot)
        if held is None or held[0] != key:
            held = self.put(slot, key, make())
        return held[1]

    def put(self, slot: str, key: Hashable, value: Any) -> tuple[Hashable, Any]:
        self.drop(slot)
        held = self._slots[slot] = key, value
        return held

    def held(self, slot: str, key: Hashable = None) -> Any:
        """The slot's value or None; with `key`, only a value that was made for that key."""
        held_key, value = self._slots.get(slot, (None, None))
        return value if key is None or held_key == key else None

    def job(self, slot: str, key: Hashable, work: Callable[[Job[T]], T]) -> Job[T]:
        """The slot's job, started now if its key has changed. A quick one is done on return."""
        is_new = self.held(slot, key) is None
        job = self.keep(slot, key, lambda: Job(work))
        job.wait(PATIENCE_SECONDS * is_new)
        return job

    def drop(self, slot: str) -> None:
        _, value = self._slots.pop(slot, (None, None))
        if hasattr(value, "stop"):
            value.stop()

    def leave(self) -> None:
        for slot in list(self._slots):
            self.drop(slot)


@st.cache_resource(scope="session", on_release=Visitor.leave, show_spinner=False)
def visitor() -> Visitor:
    """This session's visitor, whose work is stopped and freed when the page is closed."""
    return Visitor()


def finished(slot: str, job: Job[T], doing: str, *, stoppable: bool = True) -> T | None:
    """A job's result; or None, with its progress or its failure shown in place."""
    if not job.is_done:
        watch(lambda: _progress(slot, job, doing, stoppable), POLL_SECONDS, lambda: job.is_done)
    elif job.error or job.was_stopped:
        if job.error:
            problem(job.error)
        else:
            st.caption(f"{doing}: stopped.")
        st.button("Try again", key=f"again_{slot}", on_click=visitor().drop, args=[slot])
    else:
        return job.result
    return None


def status_of(job: Job[Any], doing: str) -> str:
    if place := job.place_in_queue:
        return f"The server is busy. This run is number {place} in the queue."
    if not is_warm.is_set():
        return PREPARING
    return f"{doing}…"


def _progress(slot: str, job: Job[Any], doing: str, stoppable: bool) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.progress(min(job.share, 1.0), status_of(job, doing))
        if stoppable:
            st.button("Cancel", key=f"cancel_{slot}", on_click=job.stop)
