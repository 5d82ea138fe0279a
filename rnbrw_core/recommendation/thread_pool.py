"""Independent runs on threads, which report their progress and can be stopped."""

import threading
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Any, Self, TypeVar

from rnbrw_core.runtime.interrupts import uninterrupted
from rnbrw_core.walk.runner import thread_count

T = TypeVar("T")
R = TypeVar("R")

POLL_SECONDS = 0.05
EDGES_WORTH_A_THREAD = 3000
"""Below this, a run spends most of its time in Python, where threads only hinder each other."""
EDGES_AT_ONCE = 50_000_000
"""Each run has its own copies of the graph, so on a huge one fewer go side by side."""


class _Abandoned(Exception):
    """Nobody waits for this run any more."""


class SearchPool:
    """Use it in a `with` block. Only the thread that made it calls `report`, which may raise."""

    def __init__(self, threads: int | None, edges: int, report: Callable[[int], object]) -> None:
        """`report` is given the number of tasks that are done."""
        count = min(thread_count(threads), EDGES_AT_ONCE // max(edges, 1))
        is_shared = count > 1 and edges >= EDGES_WORTH_A_THREAD
        self._executor = ThreadPoolExecutor(count, "rnbrw-search") if is_shared else None
        self._report, self._done = report, 0
        self._owner, self._is_closed = threading.current_thread(), False

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._is_closed = True
        if self._executor:
            self._executor.shutdown(cancel_futures=True)

    def check(self) -> None:
        """For a task to call between its steps. This is where it stops."""
        if self._is_closed:
            raise _Abandoned
        if threading.current_thread() is self._owner:
            self._report(self._done)

    def map(self, task: Callable[[T], R], items: Iterable[T]) -> list[R]:
        if not self._executor:
            return [self._counted(task(item)) for item in items]
        with uninterrupted():  # a future left locked would keep the pool from ever closing
            futures = [self._executor.submit(task, item) for item in items]
        return [self._counted(self._awaited(future)) for future in futures]

    def _awaited(self, future: Future[Any]) -> Any:
        while True:
            with uninterrupted():
                if wait([future], POLL_SECONDS).done:
                    return future.result()
            self.check()

    def _counted(self, result: R) -> R:
        self._done += 1
        self.check()
        return result
