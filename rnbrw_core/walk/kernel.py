"""The walk itself, compiled.

A step is a random read of memory, so each thread keeps several walks going in lanes: it moves
each by one step in turn and prefetches the next record, and the cache misses overlap. Walker w
draws from a stream of its own, made from (seed, w), so its walk is the same wherever it runs.

Indices are unsigned where it matters, which spares Numba's check for negative ones.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy import uint64 as u64

from rnbrw_core.arrays import Floats, Ints, Values
from rnbrw_core.jit import inlined, kernel, prefetch, wide_product

Word = Any  # an unsigned 64-bit integer, as Numba sees it
Record = Any  # one entry of a structured array

LANES = 16
LANE = np.dtype([(field, "u8") for field in ("arc", "stream", "stamp", "table")], align=True)
DISCARDED = -1
DEAD_END = u64(2**64 - 1)

# A lane's visited nodes sit in a hash table of 2**bits slots. An entry has the node in its low half
# and the walk's stamp in its high half. Stamps only grow, so a new walk finds the table empty.
MAX_PROBES = 16
NEW, SEEN, CROWDED = 0, 1, 2

ONE, HALF = u64(1), u64(32)
GOLDEN = u64(0x9E3779B97F4A7C15)
STRIDE = u64(0xA0761D6478BD642F)


class Batch(NamedTuple):
    """The walkers of one call, each with its place in these arrays."""

    streams: Values
    starts: Values
    closing: Ints
    steps: Ints


@kernel
def walk(
    records: Values,
    starts: Values,
    odds: Floats | None,
    seed: int,
    first: int,
    count: int,
    bits: int,
) -> tuple[Ints, int]:
    """Run `count` walkers from number `first` on.

    Returns the arc with which each closed its cycle, or DISCARDED, and the steps of all together.
    `bits` sizes the visited sets to begin with, and affects only the speed.
    """
    batch = Batch(
        np.empty(count, u64),
        np.empty(count, starts.dtype),
        np.empty(count, np.int64),
        np.empty(count, np.int64),
    )
    for i in range(count):  # in a loop of their own, these reads overlap too
        batch.streams[i] = _stream(seed, first + i)
        batch.starts[i] = starts[_first_arc(batch.streams[i], starts)]

    lanes = np.empty(LANES, LANE)
    launched = busy = min(LANES, count)
    for i in range(busy):
        lanes[i].stamp = _stamp(i)
    while busy:  # when a walk outgrows its table, those under way start again in bigger ones
        visited = np.zeros(LANES << bits, u64)
        launched, busy = _run_lanes(records, odds, batch, lanes, launched, busy, visited, u64(bits))
        bits += 1
    return batch.closing, batch.steps.sum()


@kernel
def tally(closing: Ints, edge_of_arc: Values, counts: Ints) -> int:
    """Credit the edge of each closing arc, and return how many there were."""
    edges = np.empty(len(closing), edge_of_arc.dtype)
    closed = 0
    for arc in closing:  # two passes, so that neither read waits for the other
        edges[closed] = edge_of_arc[max(arc, 0)]
        closed += arc != DISCARDED
    for edge in edges[:closed]:
        counts[edge] += 1
    return closed


@kernel
def trace(
    records: Values, starts: Values, odds: Floats | None, seed: int, walker: int
) -> tuple[list[Word], bool]:
    """The arcs that one walker of `walk` crosses, and whether the last closes a cycle."""
    stream = _stream(seed, walker)
    start: Record = starts[_first_arc(stream, starts)]
    path, visited = [u64(start.arc)], {start.tail}
    while records[path[-1]].choices:
        record = records[path[-1]]
        if record.head in visited:
            return path, True
        visited.add(record.head)
        stream += STRIDE
        arc = _next_arc(record, odds, _draw(stream))
        if arc == DEAD_END:
            break
        path.append(arc)
    return path, False


@inlined
def _run_lanes(
    records: Values,
    odds: Floats | None,
    batch: Batch,
    lanes: Values,
    launched: int,
    busy: int,
    visited: Values,
    bits: Word,
) -> tuple[int, int]:
    """Walk until the batch is done or a table is crowded. Returns `launched` and `busy`."""
    turn = 0
    for i in range(busy):
        lanes[i].table = u64(i) << bits
        _launch(lanes[i], _walker(lanes[i]), turn, records, batch, visited, bits)
    while busy:
        turn += 1
        for i in range(busy - 1, -1, -1):
            lane = lanes[u64(i)]
            record = records[lane.arc]
            closing = np.int64(DISCARDED)
            if record.choices:
                found = _visit(lane, u64(record.head), visited, bits)
                if found == CROWDED:
                    return launched, busy
                if found == SEEN:
                    closing = np.int64(lane.arc)
                elif _step(lane, record, records, odds):
                    continue
            batch.closing[_walker(lane)] = closing
            batch.steps[_walker(lane)] += turn
            if launched < len(batch.closing):
                _launch(lane, u64(launched), turn, records, batch, visited, bits)
                launched += 1
            else:
                busy -= 1
                lanes[i] = lanes[busy]
    return launched, busy


@inlined
def _launch(
    lane: Record, i: Word, turn: int, records: Values, batch: Batch, visited: Values, bits: Word
) -> None:
    """Put the batch's walker i on its first arc, with that arc's tail visited."""
    start: Record = batch.starts[i]
    lane.arc, lane.stream, lane.stamp = start.arc, batch.streams[i], _stamp(i)
    visited[lane.table + _slot(u64(start.tail), bits)] = lane.stamp | u64(start.tail)
    batch.steps[i] = -turn
    prefetch(records, lane.arc)


@inlined
def _step(lane: Record, record: Record, records: Values, odds: Floats | None) -> bool:
    """Move on to the next arc, unless all that remain have no weight."""
    lane.stream += STRIDE
    arc = lane.arc = _next_arc(record, odds, _draw(lane.stream))
    prefetch(records, arc)
    return odds is None or bool(arc != DEAD_END)


@inlined
def _visit(lane: Record, node: Word, visited: Values, bits: Word) -> int:
    slot = _slot(node, bits)
    for _ in range(MAX_PROBES):
        entry = visited[lane.table + slot]
        if entry < lane.stamp:
            visited[lane.table + slot] = lane.stamp | node
            return NEW
        if entry == lane.stamp | node:
            return SEEN
        slot = (slot + ONE) & ((ONE << bits) - ONE)
    return CROWDED


@inlined
def _slot(node: Word, bits: Word) -> Word:
    return (node * GOLDEN) >> (u64(64) - bits)


@inlined
def _stamp(i: Any) -> Word:
    return (u64(i) + ONE) << HALF


@inlined
def _walker(lane: Record) -> Word:
    return (lane.stamp >> HALF) - ONE


@inlined
def _first_arc(stream: Word, starts: Values) -> Word:
    return wide_product(_draw(stream), u64(len(starts)))[0]


@inlined
def _next_arc(record: Record, odds: Floats | None, draw: Word) -> Word:
    if odds is not None:
        return _biased_arc(record, odds, (draw >> u64(11)) * 2.0**-53)
    # Draw from one choice fewer and skip the reverse arc: no rejection loop.
    choice = wide_product(draw, u64(record.choices))[0]
    return u64(record.head) + choice + u64(choice >= u64(record.back))


@inlined
def _biased_arc(record: Record, odds: Floats, uniform: float) -> Word:
    """Draw by weight among the arcs before the reverse arc and those after it.

    Nothing is subtracted from a total, so a heavy reverse arc cannot swamp the rest in rounding.
    """
    first = np.int64(record.head)
    back, last = first + record.back, first + record.choices
    before = odds[back - 1, 0] if back > first else 0.0
    after = odds[back + 1, 1] if back < last else 0.0
    if before + after == 0:
        return DEAD_END
    target = uniform * (before + after)
    if target < before or after == 0:
        return _search(odds, 0, first, record.back, 1, target)
    return _search(odds, 1, last, last - back, -1, target - before)


@inlined
def _search(odds: Floats, column: int, arc: Any, count: Any, way: int, target: float) -> Word:
    """The first of `count` arcs, going one way from `arc`, whose running sum exceeds `target`."""
    while count > 1:
        half = count >> 1
        arc += way * half * (odds[u64(arc + way * (half - 1)), column] <= target)
        count -= half
    return u64(arc)


@inlined
def _stream(seed: int, walker: int) -> Word:
    return _mix(_mix(u64(seed)) + u64(walker) * GOLDEN)


@inlined
def _mix(x: Word) -> Word:
    """The finaliser of SplitMix64 (Steele, Lea and Flood 2014)."""
    x = (x ^ (x >> u64(30))) * u64(0xBF58476D1CE4E5B9)
    x = (x ^ (x >> u64(27))) * u64(0x94D049BB133111EB)
    return x ^ (x >> u64(31))


@inlined
def _draw(stream: Word) -> Word:
    """64 random bits from a stream's counter, as in Wang Yi's wyrand."""
    high, low = wide_product(stream, stream ^ u64(0xE7037ED1A0B428DB))
    return high ^ low
