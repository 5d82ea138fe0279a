"""A fair queue for the server's few places to compute."""

import threading
from collections import deque

from rnbrw_core.runtime.worker import StoppedError

POLL_SECONDS = 0.05


class JobQueue:
    """At most `places` holders at once. Others wait in order of arrival."""

    def __init__(self, places: int) -> None:
        self._places = places
        self._line: deque[object] = deque()  # the holders, and then those who wait
        self._changed = threading.Condition()

    @property
    def is_crowded(self) -> bool:
        return self.waiting > 0

    @property
    def waiting(self) -> int:
        return max(len(self._line) - self._places, 0)

    def place_in_queue(self, ticket: object) -> int:
        """1 for the next to be served; 0 for a holder or a stranger."""
        with self._changed:
            return (
                max(self._line.index(ticket) - self._places + 1, 0) if ticket in self._line else 0
            )

    def take(self, ticket: object, stop: threading.Event) -> None:
        """Wait for a place, at the back of the queue. Call `leave` afterwards in any case."""
        with self._changed:
            self.leave(ticket)
            self._line.append(ticket)
            while self.place_in_queue(ticket):
                if stop.is_set():
                    raise StoppedError
                self._changed.wait(POLL_SECONDS)

    def leave(self, ticket: object) -> None:
        with self._changed:
            if ticket in self._line:
                self._line.remove(ticket)
                self._changed.notify_all()
