"""All that the server holds for one visitor."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar

import streamlit as st

from rnbrw_app.server.jobs import Job

T = TypeVar("T")
PATIENCE_SECONDS = 0.6
"""A page waits for a job until it is this old, and then goes on without it."""
VISITOR_KEY = "visitor"
REMEMBERED: dict[str, Any] = {"persist_state": "session"}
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

    def job(
        self,
        slot: str,
        key: Hashable,
        work: Callable[[Job[T]], T],
        patience: float = PATIENCE_SECONDS,
    ) -> Job[T]:
        """The slot's job, started now if its key has changed. A quick one is done on return."""
        job = self.keep(slot, key, lambda: Job(work))
        job.wait(max(patience - job.age, 0))
        return job

    def drop(self, slot: str) -> None:
        _, value = self._slots.pop(slot, (None, None))
        if hasattr(value, "stop"):
            value.stop()

    def stop(self) -> None:
        for slot in list(self._slots):
            self.drop(slot)


def current_visitor() -> Visitor:
    """This session's visitor. It outlasts a dropped connection; `housekeeping` frees it."""
    if VISITOR_KEY not in st.session_state:
        st.session_state[VISITOR_KEY] = Visitor()
    return st.session_state[VISITOR_KEY]


def sent_by(port: str) -> object:
    """What has come through a port of the channel in this run, unchecked.

    None if the port has left the page since the browser sent it.
    """
    return (st.session_state.get(port) or {}).get("batch")
