"""Running an experiment's cells in worker processes."""

import contextlib
import itertools
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from functools import partial
from typing import Any

from rnbrw_core.errors import InputError, whole_number
from rnbrw_core.experiments.cells import FAILED, TIMED_OUT, AnyCell, CellResult, measure, warm_up
from rnbrw_core.experiments.journal import Journal
from rnbrw_core.runtime.cluster_worker import ClusterWorker
from rnbrw_core.runtime.progress import Progress
from rnbrw_core.runtime.worker import StoppedError, Worker, WorkerError
from rnbrw_core.walk.runner import thread_count

MOST_WORKERS = 256
DEFAULT_WORKERS = 8
"""Fewer on a machine with fewer cores. Each holds a graph, so memory grows with their number."""


def run(
    cells: Sequence[AnyCell],
    journal: Journal,
    time_limit: float,
    *,
    task: Callable[[Any, int], Callable[[], CellResult]] = lambda cell, threads: partial(
        measure, cell, threads
    ),
    client: Any = None,
    workers: int | None = None,
    threads: int | None = None,
    stop: threading.Event | None = None,
    give_way: Callable[[], bool] = lambda: False,
    progress: Progress = lambda share: None,
) -> list[AnyCell]:
    """Run the cells, record each in the journal as it ends, and return those that did not end.

    Each worker walks on `threads` threads, by default its share of the cores. Setting `stop` ends
    the workers at once; it is also set when the run ends by an exception, such as Ctrl-C. Once
    `give_way` is true, each worker ends after its present cell. `task` gives the work of a cell on
    so many threads. With a Dask `client`, its cluster does that work.
    """
    workers = worker_count(workers)
    threads = threads or max(thread_count(None) // workers, 1)
    stop = stop or threading.Event()
    batches, left, turn = iter(_batches(cells)), dict.fromkeys(cells), threading.Lock()

    def work() -> None:
        worker = ClusterWorker(client) if client else Worker()
        with worker, contextlib.suppress(StoppedError):
            for cell in itertools.chain.from_iterable(batches):  # all draw on the one iterator
                if stop.is_set():
                    return
                result = _attempt(worker, task(cell, threads), stop, time_limit)
                journal.record(cell, result)
                with turn:
                    del left[cell]
                    progress((len(cells) - len(left)) / len(cells))
                if give_way():
                    return

    with ThreadPoolExecutor(workers) as pool:
        try:
            for finished in as_completed([pool.submit(work) for _ in range(workers)]):
                finished.result()
        except BaseException:
            stop.set()
            raise
    return list(left)


def worker_count(workers: int | None) -> int:
    if workers is None:
        return min(thread_count(None), DEFAULT_WORKERS)
    return whole_number("the number of workers", workers, 1, MOST_WORKERS)


def _batches(cells: Sequence[AnyCell]) -> list[list[AnyCell]]:
    """Cells that share their weights go to one worker, which then computes them once."""
    together: dict[object, list[AnyCell]] = {}
    for cell in cells:
        together.setdefault(cell if cell.weighting == "none" else cell.inputs, []).append(cell)
    return list(together.values())


def _attempt(
    worker: Worker | ClusterWorker,
    task: Callable[[], CellResult],
    stop: threading.Event,
    limit: float,
) -> CellResult:
    try:
        worker.call(warm_up, stop=stop)
        return worker.call(task, stop=stop, timeout=limit)
    except TimeoutError as error:
        return CellResult(TIMED_OUT, str(error), time_limit=limit)
    except (InputError, WorkerError) as error:
        if stop.is_set():  # Ctrl-C reaches the workers too, and that is no failure of the cell
            raise StoppedError from None
        return CellResult(FAILED, str(error))
