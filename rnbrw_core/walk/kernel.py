"""The walk itself, compiled.

A step is a random read of memory, so each thread keeps several walks going in lanes: it moves
each by one step in turn and prefetches the next record, and the cache misses overlap. Walker w
draws from a stream of its own, made from (seed, w), so its walk is the same wherever it runs.

Indices are unsigned where it matters, which spares Numba's check for negative ones.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy import uint64 as u64

from rnbrw_core.arrays import Ints, Values
from rnbrw_core.jit import inlined, kernel, prefetch, wide_product
from rnbrw_core.walk.aliases import NO_ALIAS

Word = Any  # an unsigned 64-bit integer, as Numba sees it
Record = Any  # one entry of a structured array

LANES = 16
AHEAD = 32
"""How far a loop over independent reads prefetches."""
LANE = np.dtype([(field, "u8") for field in ("arc", "stream", "stamp", "table")], align=True)
DISCARDED = -1
DEAD_END = u64(2**64 - 1)

# A lane's visited nodes sit in a hash table of 2**bits slots. An entry has the node in its low half
# and the walk's stamp in its high half. Stamps only grow, so a new walk finds the table empty.
# Long walks would need tables that miss the cache, so they get a bit for each node instead.
BITMAP = 0
SLOTS_PER_WORD = 8
"""A bitmap is wiped for each walk, which pays once it is this much smaller than the table."""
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
    odds: Values | None,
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
    for i in range(count):
        batch.streams[i] = _stream(seed, first + i)
    for i in range(count):
        if i + AHEAD < count:
            prefetch(starts, _first_arc(batch.streams[i + AHEAD], starts))
        batch.starts[i] = starts[_first_arc(batch.streams[i], starts)]

    lanes = np.empty(LANES, LANE)
    launched = busy = count if count < LANES else LANES
    for i in range(busy):
        lanes[i].stamp = _stamp(i)
    words = len(records) // 64 + 1
    if SLOTS_PER_WORD * words <= 1 << bits:
        bits = BITMAP
    while busy:  # when a walk outgrows its table, those under way start again in bigger ones
        visited = np.empty(LANES * (words if bits == BITMAP else 1 << bits), u64)
        _wipe(visited, u64(0), u64(len(visited)))
        launched, busy = _run_lanes(records, odds, batch, lanes, launched, busy, visited, u64(bits))
        bits += 1
    steps = 0
    for i in range(count):
        steps += batch.steps[i]
    return batch.closing, steps


@kernel
def tally(closing: Ints, edge_of_arc: Values, counts: Ints) -> int:
    """Credit the edge of each closing arc, and return how many there were."""
    arcs, closed = np.empty(len(closing), u64), 0
    for arc in closing:
        arcs[closed] = arc
        closed += arc != DISCARDED
    for i in range(closed):
        if i + 2 * AHEAD < closed:
            prefetch(edge_of_arc, arcs[i + 2 * AHEAD])
            prefetch(counts, u64(edge_of_arc[arcs[i + AHEAD]]))
        counts[edge_of_arc[arcs[i]]] += 1
    return closed


@kernel
def trace(
    records: Values, starts: Values, odds: Values | None, seed: int, walker: int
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
        arc, stream = _next_arc(record, odds, stream)
        if arc == DEAD_END:
            break
        path.append(arc)
    return path, False


@inlined
def _run_lanes(
    records: Values,
    odds: Values | None,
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
        lanes[i].table = i * (len(visited) // LANES)
        _launch(lanes[i], _walker(lanes[i]), turn, records, batch, visited, bits)
    while busy:
        turn += 1
        for i in range(busy - 1, -1, -1):
            if odds is not None:  # a second read, started half a round after the first
                across = lanes[u64(i ^ (LANES // 2) if busy == LANES else i)]
                prefetch(odds, _slot(records[across.arc], odds, across.stream + STRIDE)[0])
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
    prefetch(records, lane.arc)
    if bits == BITMAP:
        _wipe(visited, lane.table, u64(len(visited) // LANES))
    _visit(lane, u64(start.tail), visited, bits)
    batch.steps[i] = -turn


@inlined
def _wipe(visited: Values, first: Word, words: Word) -> None:
    for i in range(first, first + words):
        visited[i] = 0


@inlined
def _step(lane: Record, record: Record, records: Values, odds: Values | None) -> bool:
    """Move on to the next arc, unless all that remain have no weight."""
    arc, lane.stream = _next_arc(record, odds, lane.stream)
    lane.arc = arc
    prefetch(records, arc)
    return odds is None or bool(arc != DEAD_END)


@inlined
def _visit(lane: Record, node: Word, visited: Values, bits: Word) -> int:
    if bits == BITMAP:
        word, bit = lane.table + (node >> u64(6)), ONE << (node & u64(63))
        before = visited[word]
        visited[word] = before | bit
        return SEEN if before & bit else NEW
    slot = (node * GOLDEN) >> (u64(64) - bits)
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
def _stamp(i: Any) -> Word:
    return (u64(i) + ONE) << HALF


@inlined
def _walker(lane: Record) -> Word:
    return (lane.stamp >> HALF) - ONE


@inlined
def _first_arc(stream: Word, starts: Values) -> Word:
    return wide_product(_draw(stream), u64(len(starts)))[0]


@inlined
def _next_arc(record: Record, odds: Values | None, stream: Word) -> tuple[Word, Word]:
    """The arc to take after `record`, or DEAD_END, and the stream after the draw."""
    if odds is not None:
        return _biased_arc(record, odds, stream)
    stream += STRIDE
    # Draw from one choice fewer and skip the reverse arc: no rejection loop.
    choice = wide_product(_draw(stream), u64(record.choices))[0]
    return u64(record.head) + choice + u64(choice >= u64(record.back)), stream


@inlined
def _biased_arc(record: Record, odds: Values, stream: Word) -> tuple[Word, Word]:
    """Draw by weight until the arc is not the reverse one: at most twice, on average."""
    while True:
        stream += STRIDE
        place, choice, coin = _slot(record, odds, stream)
        slot: Record = odds[place]
        choice += (u64(slot.alias) - choice) * u64(coin >= slot.keep)  # no branch to mispredict
        if choice != record.back:
            return DEAD_END if choice == NO_ALIAS else u64(record.head) + choice, stream


@inlined
def _slot(record: Record, odds: Values, stream: Word) -> tuple[Word, Word, Word]:
    """A random slot of the head's alias table, the number of its arc, and 32 more random bits."""
    choice, rest = wide_product(_draw(stream), u64(record.choices))
    table = u64(len(odds) // 2 * (record.back > record.choices))
    return table + u64(record.head) + choice, choice, rest >> HALF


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
