"""Walkers shared out among the workers of a Dask cluster. Needs the extra `cluster`.

The graph travels as a worker plugin. The scheduler gives that to each worker once, also to one
that joins or restarts later; scattered data would be lost with the last worker that held it.
"""

import asyncio
import contextlib
import math
import threading
import uuid
from collections.abc import Iterator
from concurrent.futures import CancelledError
from queue import Empty, SimpleQueue
from typing import Any

import numpy as np
from distributed import Client, Future, KilledWorker, SchedulerPlugin, WorkerPlugin, get_worker

from rnbrw_core.arrays import Floats, Ints, Values, narrowed
from rnbrw_core.errors import InputError
from rnbrw_core.graph import Graph
from rnbrw_core.version import __version__
from rnbrw_core.walk.arcs import ArcTable, arc_table
from rnbrw_core.walk.credit import counts_in
from rnbrw_core.walk.runner import MIN_BATCH, STEPS_GUESSED, Runner

Shape = tuple[int, ...]
"""That of a tally, which tells the credit."""
TASK_STEPS = 100_000_000
"""One or two seconds of work, which is all that a dying worker's thread takes with it."""
WORTH_A_TASK = 2_000_000
POLL_SECONDS = 0.2
IN_FLIGHT_SECONDS = 1.0
"""How long after a client's death its graph could still arrive."""
CLUSTER_FAULTS = (OSError, CancelledError, KilledWorker, ImportError)


class ClusterRunner:
    """`Runner`, with one task for each thread of the cluster at a time. Use it in a `with`."""

    def __init__(self, client: Any, graph: Graph, bias: Floats | None, seed: int) -> None:
        self._client, self._seed = client, seed
        self._graph = SharedGraph(graph, bias)
        self._under_way: set[Future] = set()
        self._steps_per_walker = float(min(graph.n, STEPS_GUESSED))

    def __enter__(self) -> "ClusterRunner":
        try:
            with _explaining():
                watch = DropWithClient(self._graph.name, self._client.id)
                self._client.register_plugin(watch, name=self._graph.name)
                self._client.register_plugin(self._graph, name=self._graph.name)
        except BaseException:  # the scheduler keeps a plugin even if a worker refused it
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        with contextlib.suppress(Exception):  # a lost cluster must not hide why the run ended
            self._client.cancel(list(self._under_way))
            self._client.unregister_worker_plugin(self._graph.name)
            self._client.unregister_scheduler_plugin(self._graph.name)

    def run(self, first: int, stop: int, sums: Ints) -> Iterator[tuple[int, int, int]]:
        """As `Runner.run`. While it waits it yields zeros, so that the caller can stop it."""
        ended: SimpleQueue[Future] = SimpleQueue()
        with _explaining():
            while first < stop or self._under_way:
                first = self._submit(first, stop, sums.shape, ended)
                try:
                    task = ended.get(timeout=POLL_SECONDS)
                except Empty:
                    yield 0, 0, 0
                    continue
                walkers, steps, edges, credits = task.result()
                self._under_way.remove(task)
                sums[edges] += credits.astype(np.int64)
                self._steps_per_walker = steps / walkers
                yield walkers, int(counts_in(credits).sum()), steps

    def _submit(self, first: int, stop: int, shape: Shape, ended: SimpleQueue[Future]) -> int:
        """Keep every thread busy, and return the first walker that has no task yet."""
        if self._client.status != "running":
            raise ConnectionError("the connection to its scheduler is closed")
        threads = sum(self._client.nthreads().values()) or 1
        share = max((stop - first) / threads, WORTH_A_TASK / self._steps_per_walker)
        size = max(math.ceil(min(share, TASK_STEPS / self._steps_per_walker)), MIN_BATCH)
        while first < stop and len(self._under_way) < 2 * threads:
            last = min(first + size, stop)
            arguments = self._graph.name, self._seed, first, last, shape
            task = self._client.submit(_walk, *arguments, pure=False)
            self._under_way.add(task)
            task.add_done_callback(ended.put)
            first = last
        return first


class SharedGraph(WorkerPlugin):
    """What a walk needs of a graph: no names and no attributes."""

    def __init__(self, graph: Graph, bias: Floats | None) -> None:
        self.name = f"rnbrw-{uuid.uuid4().hex}"
        self.release = __version__
        self.n, self.edges, self.directed = graph.n, narrowed(graph.edges), graph.directed
        self.bias = bias

    def setup(self, worker: Any) -> None:
        if self.release != __version__:
            raise InputError(
                f"A Dask worker has rnbrw-explorer {__version__}, and the client has "
                f"{self.release}. Install the same release on both."
            )
        self._lock = threading.Lock()
        self._table: ArcTable | None = None

    def table(self) -> ArcTable:
        """Laid out by the first task, since `setup` would hold up the worker's event loop."""
        with self._lock:
            if self._table is None:
                graph = Graph(tuple(range(self.n)), self.edges.astype(np.int64), self.directed)
                self._table = arc_table(graph, self.bias)
            return self._table


class DropWithClient(SchedulerPlugin):
    """Takes a graph off the cluster if its client goes without doing so, as when it is killed."""

    def __init__(self, graph_name: str, client_id: str) -> None:
        self.name, self.client_id = graph_name, client_id

    def remove_client(self, scheduler: Any, client: str) -> None:
        if client == self.client_id:
            scheduler.loop.add_callback(self._drop, scheduler)

    async def _drop(self, scheduler: Any) -> None:
        await asyncio.sleep(IN_FLIGHT_SECONDS)
        scheduler.plugins.pop(self.name, None)
        if self.name in scheduler.worker_plugins:
            await scheduler.unregister_worker_plugin(None, self.name)


def check_client(client: Any) -> None:
    if not isinstance(client, Client) or client.asynchronous:
        raise InputError("client must be a distributed.Client, and not an asynchronous one.")


def _walk(
    name: str, seed: int, first: int, stop: int, shape: Shape
) -> tuple[int, int, Values, Values]:
    """The number of walkers, their steps, the edges that earned credit, and those edges' tally."""
    graph: Any = get_worker().plugins[name]
    sums = np.zeros(shape, np.int64)
    with Runner(graph.table(), seed, threads=1) as runner:
        steps = sum(taken for *_, taken in runner.run(first, stop, sums))
    edges = np.flatnonzero(sums.reshape(len(sums), -1).any(axis=1))
    return stop - first, steps, narrowed(edges), narrowed(sums[edges])


@contextlib.contextmanager
def _explaining() -> Iterator[None]:
    try:
        yield
    except CLUSTER_FAULTS as error:
        cause = str(error).partition("\n")[0].rstrip(". ") or type(error).__name__
        raise InputError(
            f"The Dask cluster could not do the run: {cause}. Check that it is up, and that its "
            "workers have rnbrw-explorer and enough memory for the graph."
        ) from error
