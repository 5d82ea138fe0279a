"""Work on a thread of its own, which takes turns with other visitors' work and can be stopped."""

import logging
import threading
import time
from collections.abc import Callable
from typing import Any, Generic, TypeVar

from rnbrw_app.server.job_queue import JobQueue
from rnbrw_core import Graph, InputError
from rnbrw_core.runtime.worker import StoppedError, Worker
from rnbrw_core.walk.runner import thread_count

T = TypeVar("T")
R = TypeVar("R")

QUEUE = JobQueue(places=max(4, thread_count(None)))
TURN_SECONDS = 1.0
"""After this long, a job that can pause goes to the back of the queue if others wait."""
LIMIT_SECONDS = 600.0
"""The longest that one call into a worker process may take."""
LIGHT_SIZE = 10_000
"""Up to this many nodes and edges, Louvain and CNM hold the GIL too briefly to be noticed."""


def is_light(graph: Graph) -> bool:
    return max(graph.n, graph.m) <= LIGHT_SIZE


class Job(Generic[T]):
    """Runs `work(job)`. Work that has something to show early may set `job.result` as it goes."""

    def __init__(self, work: Callable[["Job[T]"], T]) -> None:
        self.result: T | None = None
        self.error: str | None = None
        self.was_stopped = False
        self.share = 0.0
        self.stopping = threading.Event()
        self._done = threading.Event()
        self._worker = Worker()
        self._began = self._turn_began = time.monotonic()
        threading.Thread(target=self._run, args=(work,), name="rnbrw-job", daemon=True).start()

    @property
    def is_done(self) -> bool:
        return self._done.is_set()

    @property
    def age(self) -> float:
        """In seconds."""
        return time.monotonic() - self._began

    @property
    def place_in_queue(self) -> int:
        return QUEUE.place_in_queue(self)

    def wait(self, seconds: float | None) -> bool:
        return self._done.wait(seconds)

    def stop(self) -> None:
        self.stopping.set()

    def progress(self, share: float) -> None:
        """For the work to call often: this is where it stops, or lets others go first."""
        self.share = share
        if self.stopping.is_set():
            raise StoppedError
        if QUEUE.is_crowded and time.monotonic() - self._turn_began > TURN_SECONDS:
            self._take_turn()

    def run_in_subprocess(self, task: Callable[[], R], timeout: float = LIMIT_SECONDS) -> R:
        """Run a task in a worker process, where it cannot hold this process's GIL."""
        return self._worker.call(task, stop=self.stopping, timeout=timeout)

    def run_detection(self, graph: Graph, task: Callable[[], R]) -> R:
        """Run a task that calls Louvain or CNM: here on a light graph, and otherwise apart."""
        return task() if is_light(graph) else self.run_in_subprocess(task)

    def _take_turn(self) -> None:
        QUEUE.take(self, self.stopping)
        self._turn_began = time.monotonic()

    def _run(self, work: Callable[[Any], T]) -> None:
        try:
            with self._worker:
                self._take_turn()
                self.result = work(self)
        except StoppedError:
            self.was_stopped = True
        except (InputError, TimeoutError) as error:
            self.error = error.message if isinstance(error, InputError) else str(error)
        except Exception as error:
            logging.getLogger(__name__).exception("Background work failed")
            self.error = f"This step failed unexpectedly ({type(error).__name__}: {error})."
        finally:
            QUEUE.leave(self)
            self._done.set()
