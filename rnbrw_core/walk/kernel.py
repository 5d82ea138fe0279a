"""The walk itself, compiled.

A step is a random read of memory, so each thread keeps several walks going in lanes: it moves
each by one step in turn and prefetches the next record, and the cache misses overlap. Walker w
draws from a stream of its own, made from (seed, w), so its walk is the same wherever it runs.

Whether a walk ends is a matter of chance, which a processor cannot predict, and a wrong guess
costs as much as several steps. So a turn has three passes. Every lane steps, then every lane marks
its node as visited, and only then are the few lanes that may have ended looked at one by one.

Indices are unsigned where it matters, which spares Numba's check for negative ones.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy import uint32 as u32
from numpy import uint64 as u64

from rnbrw_core.arrays import Ints, Values
from rnbrw_core.runtime.jit import highest_bit, inlined, kernel, pasted, prefetch, wide_product
from rnbrw_core.walk.aliases import NO_ALIAS
from rnbrw_core.walk.credit import UNIT

Word = Any  # an unsigned 64-bit integer, as Numba sees it
Record = Any  # one entry of a structured array

LANES = 48
"""Below 64: a set of lanes is a word with a bit for each."""
AHEAD = 32
"""How far a loop over independent reads prefetches."""
WALKERS_AHEAD = u64(8)
"""How many launches before its own a walker's first record is prefetched."""
LANE_FIELDS = {
    # What a lane keeps from turn to turn.
    "walker": u64,  # its place in the batch
    "stream": u64,
    "table": u64,  # where the lane's visited set begins
    "path": u64,  # where its path begins
    "origin": u64,  # this plus the turn is where its path ends
    "stamp": u32,
    "arc": u32,  # the one to cross next
    # What the passes of one turn hand on.
    "slot": u64,  # where the node belongs in `visited`
    "crossed": u32,
    "node": u32,  # the head of the crossed arc
    "choices": u32,
    "entry": u32,  # what goes in the slot
    "displaced": u32,  # what was there
}
ALL_LANES = np.dtype([(name, kind, LANES) for name, kind in LANE_FIELDS.items()], align=True)
"""Each field has its lanes side by side, so one vector instruction serves several."""
DISCARDED = -1
DEAD_END = u64(2**32 - 1)

# A lane's visited nodes sit in a hash table of 2**bits slots. An entry is a node plus the walk's
# stamp, which is above every entry of the lane's earlier walks, so a new walk finds the table
# empty. Long walks would need tables that miss the cache, so they get a bit for each node instead.
BITMAP = 0
SLOTS_PER_WORD = 4
"""A bitmap is wiped for each walk, which pays once it is this much smaller than the table."""
NEW, SEEN, CROWDED = 0, 1, 2
DONE, TABLE_FULL, CYCLES_FULL = 0, 1, 2

ONE, HALF, LOW_HALF = u64(1), u64(32), u64(2**32 - 1)
MAX_ENTRY = LOW_HALF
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
    tails: Values
    arcs: Values
    """The first arc of each, whose tail is in `tails`."""
    closing: Ints


class Room(NamedTuple):
    """Each lane's visited set and, for whole-cycle credit, its path; and the cycles so far."""

    visited: Values
    slots: Word
    """The size of one lane's visited set."""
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
        np.empty(count, u64), np.empty(count, u32), np.empty(count, u32), np.empty(count, np.int64)
    )
    for i in range(count + AHEAD):
        if i < count:  # until its start has been fetched, `arcs` holds where that is
            stream = batch.streams[i] = _stream(seed, first + i)
            place = batch.arcs[i] = _first_arc(stream, starts)
            prefetch(starts, place)
        if i >= AHEAD:
            fetched = u64(i - AHEAD)
            start: Record = starts[batch.arcs[fetched]]
            batch.tails[fetched], batch.arcs[fetched] = start.tail, start.arc

    launched = busy = count if count < LANES else LANES
    lanes = np.empty(1, ALL_LANES)
    for i in range(busy):
        lanes[0].walker[i] = i
    cycles, filled = np.empty(0 if edge_of_arc is None else count << max(bits - 4, 0), u64), 0
    steps = 0
    words = len(records) // 32 + 1
    if SLOTS_PER_WORD * words <= 1 << bits:
        bits = BITMAP
    while busy:  # when an array is full, the walks under way start again with a bigger one
        slots = words if bits == BITMAP else 1 << bits
        visited = np.empty(busy * slots, u32)
        longest = len(records) if bits == BITMAP else 1 << bits
        # The padding keeps the lanes' paths out of each other's cache lines.
        paths = np.empty(0 if edge_of_arc is None else busy * (longest + 40), u64)
        room = Room(visited, u64(slots), u64(bits), paths, cycles)
        launched, busy, filled, taken, full = _run_lanes(
            records, odds, edge_of_arc, batch, lanes, room, launched, busy, filled
        )
        steps += taken
        bits += full == TABLE_FULL
        if edge_of_arc is not None and full == CYCLES_FULL:
            cycles = np.empty(2 * len(cycles) + longest, u64)
            for i in range(filled):
                cycles[i] = room.cycles[i]
    if edge_of_arc is not None:
        _to_edges(cycles[:filled], edge_of_arc)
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


@pasted
def _run_lanes(
    records: Values,
    odds: Values | None,
    edge_of_arc: Values | None,
    batch: Batch,
    all_lanes: Values,
    room: Room,
    launched: int,
    busy: int,
    filled: int,
) -> tuple[int, int, int, int, int]:
    """Walk until the batch is done or an array is full.

    Returns the three counts, the steps of the walks that ended, and which array is full.
    """
    lanes: Record = all_lanes[0]
    turn: Any = u64(0)
    steps: Any = 0
    waiting = (ONE << u64(busy)) - ONE
    while waiting:  # a `for` would be unrolled, which only takes longer to compile
        i = highest_bit(waiting)
        waiting ^= ONE << i
        lanes.table[i], lanes.path[i] = i * room.slots, i * u64(len(room.paths) // busy)
        lanes.stamp[i] = MAX_ENTRY  # which has the table wiped
        _launch(lanes, i, turn, records, edge_of_arc, batch, room)
    while busy:
        turn += ONE
        _step_all(lanes, busy, turn, records, odds, edge_of_arc, room.paths)
        waiting = _mark_all(lanes, busy, odds, room)
        while waiting:  # from the last lane down, so a lane that fills a gap has had its turn
            i = highest_bit(waiting)
            waiting ^= ONE << i
            closing, end = np.int64(DISCARDED), lanes.origin[i] + turn
            if lanes.choices[i]:
                found = _look_up(lanes, i, room)
                if found == CROWDED:
                    return launched, busy, filled, steps, TABLE_FULL
                if found == SEEN:
                    closing = np.int64(lanes.crossed[i])
                    if edge_of_arc is not None:
                        if u64(filled) + end - lanes.path[i] > u64(len(room.cycles)):
                            return launched, busy, filled, steps, CYCLES_FULL
                        node = u64(lanes.node[i])
                        filled += _list_cycle(u64(closing), node, room, end, u64(filled))
                elif lanes.arc[i] != DEAD_END:
                    continue
            batch.closing[lanes.walker[i]] = closing
            steps += np.int64(end - lanes.path[i])
            if launched < len(batch.closing):
                lanes.walker[i] = launched
                _launch(lanes, i, turn, records, edge_of_arc, batch, room)
                launched += 1
            else:
                busy -= 1
                _move(lanes, u64(busy), i)
    return launched, busy, filled, steps, DONE


@inlined
def _step_all(
    lanes: Record,
    busy: int,
    turn: Word,
    records: Values,
    odds: Values | None,
    edge_of_arc: Values | None,
    paths: Values,
) -> None:
    """Have each lane cross its arc and draw the next, in case its walk goes on."""
    if odds is not None:  # a biased step has a second read
        for i in range(busy):
            prefetch(odds, _slot(records[lanes.arc[i]], odds, lanes.stream[i] + STRIDE)[0])
    for i in range(LANES):  # with the idle lanes, a fixed length: a few vector instructions
        lanes.crossed[i] = lanes.arc[i]
    for i in range(busy):
        arc = lanes.arc[i]
        record = records[arc]
        node, choices = record.head, record.choices
        if odds is None or choices:  # a plain draw from no choices is harmless, and never used
            onward, lanes.stream[i] = _next_arc(record, odds, lanes.stream[i])
            lanes.arc[i] = onward
            prefetch(records, onward)
        lanes.node[i], lanes.choices[i] = node, choices
        if edge_of_arc is not None:
            paths[lanes.origin[i] + turn] = u64(node) << HALF | arc


@inlined
def _mark_all(lanes: Record, busy: int, odds: Values | None, room: Room) -> Word:
    """Mark each lane's node as visited. Returns the lanes whose walks may have ended.

    Two loops include the idle lanes, because a fixed length compiles to a few vector instructions.
    """
    is_bitmap = room.bits == BITMAP
    for i in range(LANES):
        slot, lanes.entry[i] = _place(lanes.node[i], lanes.stamp[i], room.bits)
        lanes.slot[i] = slot + lanes.table[i]
    for i in range(busy):
        slot, entry = lanes.slot[i], lanes.entry[i]
        displaced = lanes.displaced[i] = room.visited[slot]
        room.visited[slot] = displaced | entry if is_bitmap else entry
    waiting = u64(0)
    for i in range(LANES):
        displaced, entry, stamp = lanes.displaced[i], lanes.entry[i], lanes.stamp[i]
        is_taken = displaced & entry != 0 if is_bitmap else displaced >= stamp
        is_stuck = lanes.choices[i] == 0
        if odds is not None:
            is_stuck |= lanes.arc[i] == DEAD_END
        waiting |= u64(is_taken | is_stuck) << u64(i)
    return waiting & ((ONE << u64(busy)) - ONE)


@inlined
def _launch(
    lanes: Record,
    i: Word,
    turn: Word,
    records: Values,
    edge_of_arc: Values | None,
    batch: Batch,
    room: Room,
) -> None:
    """Put lane i's walker on its first arc, with that arc's tail visited."""
    walker = lanes.walker[i]
    tail, arc = batch.tails[walker], batch.arcs[walker]
    if walker + WALKERS_AHEAD < u64(len(batch.arcs)):
        prefetch(records, u64(batch.arcs[walker + WALKERS_AHEAD]))
    last_node = u64(len(records))  # a node is known by where its arcs begin
    stamp = lanes.stamp[i] + last_node + ONE
    if room.bits == BITMAP or stamp + last_node > MAX_ENTRY:
        _wipe(room.visited, lanes.table[i], room.slots)
        stamp = ONE
    lanes.arc[i], lanes.stream[i], lanes.stamp[i] = arc, batch.streams[walker], stamp
    slot, entry = _place(tail, u32(stamp), room.bits)
    room.visited[lanes.table[i] + slot] = entry
    # A lane takes one step a turn, so the turn tells its place in its path.
    lanes.origin[i] = lanes.path[i] - turn
    if edge_of_arc is not None:
        room.paths[lanes.path[i]] = u64(tail) << HALF


@inlined
def _move(lanes: Record, source: Word, i: Word) -> None:
    """Carry on the walk of lane `source` in lane i."""
    lanes.walker[i], lanes.stream[i] = lanes.walker[source], lanes.stream[source]
    lanes.table[i], lanes.stamp[i] = lanes.table[source], lanes.stamp[source]
    lanes.path[i], lanes.origin[i] = lanes.path[source], lanes.origin[source]
    lanes.arc[i] = lanes.arc[source]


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
def _place(node: Word, stamp: Word, bits: Word) -> tuple[Word, Word]:
    """A node's slot in a visited set, and its entry."""
    if bits == BITMAP:
        return u32(node >> 5), u32(1 << (node & 31))
    # The mask changes nothing, but lets the compiler shift in 32 bits.
    return u32(u32(node * (GOLDEN >> HALF)) >> ((HALF - bits) & u64(31))), u32(stamp + node)


@inlined
def _look_up(lanes: Record, i: Word, room: Room) -> int:
    """Whether the node that lane i has marked was NEW or SEEN, or its table is too CROWDED."""
    entry, displaced = lanes.entry[i], lanes.displaced[i]
    if room.bits == BITMAP:
        return SEEN if displaced & entry else NEW
    if displaced == entry:
        return SEEN
    table, stamp = lanes.table[i], lanes.stamp[i]
    slot = lanes.slot[i] - table
    room.visited[table + slot] = displaced  # it was there first, so try the slots that follow
    for _ in range(room.bits + room.bits):  # the longest run of taken slots grows with the bits
        there = room.visited[table + slot]
        if there < stamp:
            room.visited[table + slot] = entry
            return NEW
        if there == entry:
            return SEEN
        slot = (slot + ONE) & (room.slots - ONE)
    return CROWDED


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
