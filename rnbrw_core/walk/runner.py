"""Walkers shared out among threads, in batches short enough to stop between."""

from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from typing import TYPE_CHECKING

from rnbrw_core.arrays import Ints, Values
from rnbrw_core.errors import whole_number
from rnbrw_core.runtime.cores import usable_cores
from rnbrw_core.runtime.interrupts import uninterrupted

if TYPE_CHECKING:
    from rnbrw_core.walk.arcs import ArcTable

Walked = tuple[Ints, int, Values]
BATCH_STEPS = 2_000_000
"""At most 10 to 40 ms of work."""
MIN_BATCH, MAX_BATCH = 32, 2**13
"""A larger batch's arrays would push the graph out of the cache."""
WORTH_A_THREAD = 50_000
"""Fewer steps than this take less time than handing them to another thread."""
STEPS_GUESSED = 1000
"""A cautious guess at the length of a walk, until a batch is in."""
MAX_THREADS = 1024
SLOTS_PER_STEP, MIN_BITS = 16, 8


def thread_count(threads: int | None) -> int:
    """The threads asked for, or one for each core that this process may use."""
    return usable_cores() if threads is None else whole_number("threads", threads, 1, MAX_THREADS)


class Runner:
    """Runs any range of a seed's walkers on one graph. Use it in a `with` block."""

    def __init__(self, table: "ArcTable", seed: int, threads: int) -> None:
        self._table, self._seed, self._threads = table, seed, threads
        self._pool = ThreadPoolExecutor(threads, thread_name_prefix="rnbrw-walk")
        self._steps_per_walker = float(min(len(table.records), STEPS_GUESSED))

    def __enter__(self) -> "Runner":
        return self

    def __exit__(self, *_: object) -> None:
        self._pool.shutdown(cancel_futures=True)

    def run(self, first: int, stop: int, sums: Ints) -> Iterator[tuple[int, int, int]]:
        """Add walkers `first` to `stop` − 1 to the tally `sums`, whose shape tells the credit.

        After each batch, yields how many walkers it had, how many closed, and their steps.
        """
        from rnbrw_core.walk.kernel import ROW, tally, tally_cycles

        is_whole_cycle = sums.ndim > 1
        for closing, steps, cycles in self.batches(first, stop, is_whole_cycle):
            if is_whole_cycle:
                closed = tally_cycles(cycles, sums.view(ROW).ravel())
            else:
                closed = tally(closing, self._table.edge_of_arc, sums)
            yield len(closing), closed, steps

    def batches(self, first: int, stop: int, is_whole_cycle: bool) -> Iterator[Walked]:
        """For each in turn: the arc that closed each walk or DISCARDED, its steps, its cycles."""
        if self._threads == 1 or (stop - first) * self._steps_per_walker < WORTH_A_THREAD:
            while first < stop:
                count = self._batch_size(stop - first)
                yield self._walk(first, count, is_whole_cycle)
                first += count
        under_way: deque[Future[Walked]] = deque()
        while first < stop or under_way:
            with uninterrupted():  # a future left locked would keep the pool from ever closing
                while first < stop and len(under_way) < 2 * self._threads:
                    count = self._batch_size(stop - first)
                    under_way.append(self._pool.submit(self._walk, first, count, is_whole_cycle))
                    first += count
                walked = under_way.popleft().result()
            yield walked

    def _batch_size(self, remaining: int) -> int:
        """Batches shrink toward the end of a range, so that all threads finish together."""
        share = max(remaining / self._threads / 2, WORTH_A_THREAD / self._steps_per_walker)
        size = min(BATCH_STEPS / self._steps_per_walker, share, MAX_BATCH)
        return min(max(int(size), MIN_BATCH), remaining)

    def _walk(self, first: int, count: int, is_whole_cycle: bool) -> Walked:
        from rnbrw_core.walk.kernel import walk

        # Visited sets are quickest when nearly empty.
        bits = max(int(SLOTS_PER_STEP * self._steps_per_walker).bit_length(), MIN_BITS)
        table = self._table
        edges = table.edge_of_arc if is_whole_cycle else None
        done = walk(table.records, table.starts, table.odds, self._seed, first, count, bits, edges)
        self._steps_per_walker = done[1] / count  # a guess for later batches, so any thread's does
        return done
