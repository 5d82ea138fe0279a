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
from rnbrw_core.walk.credit import UNIT

Word = Any  # an unsigned 64-bit integer, as Numba sees it
Record = Any  # one entry of a structured array

LANES = 24
AHEAD = 32
"""How far a loop over independent reads prefetches."""
LANE = np.dtype(
    [(field, "u8") for field in ("arc", "stream", "stamp", "table", "path", "origin")], align=True
)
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
DONE, TABLE_FULL, CYCLES_FULL = 0, 1, 2

ONE, HALF, LOW_HALF = u64(1), u64(32), u64(2**32 - 1)
GOLDEN = u64(0x9E3779B97F4A7C15)
STRIDE = u64(0xA0761D6478BD642F)

ROW = np.dtype([("count", "i8"), ("shares", "i8"), ("squares", "i8")], align=True)
SHORT = 128
"""Shorter cycles' shares are looked up. A square is rounded up, so no error is understated."""
SHARES = UNIT // np.arange(SHORT).clip(1)
SQUARES = (UNIT - 1) // np.arange(SHORT).clip(1) ** 2 + 1


class Batch(NamedTuple):
    """The walkers of one call, each with its place in these arrays."""

    streams: Values
    starts: Values
    closing: Ints
    steps: Ints


class Room(NamedTuple):
    """Each lane's visited set and, for whole-cycle credit, its path; and the cycles so far."""

    visited: Values
    bits: Word
    paths: Values
    """An entry has a node in its high half, and the arc that led to it in its low half."""
    cycles: Values
    """An entry has an arc in its low half, and its place in its cycle, from 1, in its high half."""


@kernel
def walk(
    records: Values,
    starts: Values,
    odds: Values | None,
    seed: int,
    first: int,
    count: int,
    bits: int,
    edge_of_arc: Values | None,
) -> tuple[Ints, int, Values]:
    """Run `count` walkers from number `first` on.

    Returns the arc with which each closed its cycle, or DISCARDED, and the steps of all together.
    Given `edge_of_arc`, it also lists every edge of those cycles, for `tally_cycles`.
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
    cycles, filled = np.empty(0 if edge_of_arc is None else count << max(bits - 4, 0), u64), 0
    words = len(records) // 64 + 1
    if SLOTS_PER_WORD * words <= 1 << bits:
        bits = BITMAP
    while busy:  # when an array is full, the walks under way start again with a bigger one
        visited = np.empty(LANES * (words if bits == BITMAP else 1 << bits), u64)
        _wipe(visited, u64(0), u64(len(visited)))
        longest = len(records) if bits == BITMAP else 1 << bits
        # The padding keeps the lanes' paths out of each other's cache lines.
        paths = np.empty(0 if edge_of_arc is None else LANES * (longest + 40), u64)
        room = Room(visited, u64(bits), paths, cycles)
        launched, busy, filled, full = _run_lanes(
            records, odds, edge_of_arc, batch, lanes, room, launched, busy, filled
        )
        bits += full == TABLE_FULL
        if full == CYCLES_FULL:
            cycles = np.empty(2 * len(cycles) + longest, u64)
            for i in range(filled):
                cycles[i] = room.cycles[i]
    if edge_of_arc is not None:
        _to_edges(cycles[:filled], edge_of_arc)
    steps = 0
    for i in range(count):
        steps += batch.steps[i]
    return batch.closing, steps, cycles[:filled]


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
def tally_cycles(cycles: Values, sums: Values) -> int:
    """Add the listed cycles to a tally of whole-cycle credit, and return how many there were."""
    closed, last = np.int64(0), len(cycles) - 1
    for i in range(len(cycles)):
        ahead = cycles[u64(min(i + AHEAD, last))] & LOW_HALF
        prefetch(sums, ahead)
        prefetch(sums, ahead + ONE)  # a row may end in the next cache line
        row, mark = sums[cycles[i] & LOW_HALF], np.int64(cycles[i] >> HALF)
        is_closing, length = mark & 1, mark >> 1
        row.count += is_closing
        if length < SHORT:
            row.shares += SHARES[u64(length)]
            row.squares += SQUARES[u64(length)]
        else:
            row.shares += UNIT // length
            row.squares += (UNIT - 1) // (length * length) + 1
        closed += is_closing
    return int(closed)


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
    edge_of_arc: Values | None,
    batch: Batch,
    lanes: Values,
    room: Room,
    launched: int,
    busy: int,
    filled: int,
) -> tuple[int, int, int, int]:
    """Walk until the batch is done or an array is full. Returns the three counts, and which."""
    turn = 0
    for i in range(busy):
        lanes[i].table, lanes[i].path = i * len(room.visited) // LANES, i * len(room.paths) // LANES
        _launch(lanes[i], _walker(lanes[i]), turn, records, edge_of_arc, batch, room)
    while busy:
        turn += 1
        for i in range(busy - 1, -1, -1):
            if odds is not None:  # a second read, started half a round after the first
                across = lanes[u64(i - busy // 2 if i >= busy // 2 else i + busy // 2)]
                prefetch(odds, _slot(records[across.arc], odds, across.stream + STRIDE)[0])
            lane = lanes[u64(i)]
            record = records[lane.arc]
            closing = np.int64(DISCARDED)
            if record.choices:
                found = _visit(lane, u64(record.head), room.visited, room.bits)
                if found == NEW:
                    if edge_of_arc is not None:
                        room.paths[lane.origin + u64(turn)] = u64(record.head) << HALF | lane.arc
                    if _step(lane, record, records, odds):
                        continue
                elif found == CROWDED:
                    return launched, busy, filled, TABLE_FULL
                else:
                    closing = np.int64(lane.arc)
                    if edge_of_arc is not None:
                        end = lane.origin + u64(turn)
                        if u64(filled) + end - lane.path > u64(len(room.cycles)):
                            return launched, busy, filled, CYCLES_FULL
                        filled += _list_cycle(lane.arc, u64(record.head), room, end, u64(filled))
            batch.closing[_walker(lane)] = closing
            batch.steps[_walker(lane)] += turn
            if launched < len(batch.closing):
                _launch(lane, u64(launched), turn, records, edge_of_arc, batch, room)
                launched += 1
            else:
                busy -= 1
                lanes[i] = lanes[busy]
    return launched, busy, filled, DONE


@inlined
def _launch(
    lane: Record,
    i: Word,
    turn: int,
    records: Values,
    edge_of_arc: Values | None,
    batch: Batch,
    room: Room,
) -> None:
    """Put the batch's walker i on its first arc, with that arc's tail visited."""
    start: Record = batch.starts[i]
    lane.arc, lane.stream, lane.stamp = start.arc, batch.streams[i], _stamp(i)
    prefetch(records, lane.arc)
    if room.bits == BITMAP:
        _wipe(room.visited, lane.table, u64(len(room.visited) // LANES))
    _visit(lane, u64(start.tail), room.visited, room.bits)
    if edge_of_arc is not None:
        # A lane takes one step a turn, so the turn tells its place in its path.
        room.paths[lane.path], lane.origin = u64(start.tail) << HALF, lane.path - u64(turn)
    batch.steps[i] = -turn


@inlined
def _list_cycle(closing: Word, node: Word, room: Room, end: Word, filled: Word) -> int:
    """Follow the path back from the closing arc to `node`, and return the cycle's length."""
    room.cycles[filled], length = ONE << HALF | closing, ONE
    while room.paths[end - length] >> HALF != node:
        arc = room.paths[end - length] & LOW_HALF
        room.cycles[filled + length] = (length + ONE) << HALF | arc
        length += ONE
    return np.int64(length)  # type: ignore[return-value]


@inlined
def _to_edges(cycles: Values, edge_of_arc: Values) -> None:
    """Turn each entry into its edge, under twice its cycle's length, plus 1 if it closed it.

    From the end, each cycle begins with its last place, which is its length.
    """
    length, later_place = ONE, ONE
    for i in range(len(cycles) - 1, -1, -1):
        prefetch(edge_of_arc, cycles[u64(max(i - AHEAD, 0))] & LOW_HALF)
        place, arc = cycles[u64(i)] >> HALF, cycles[u64(i)] & LOW_HALF
        length, later_place = place if later_place == ONE else length, place
        cycles[u64(i)] = (length + length + u64(place == ONE)) << HALF | u64(edge_of_arc[arc])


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
    slot = (node * (GOLDEN >> HALF) & LOW_HALF) >> (HALF - bits)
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
