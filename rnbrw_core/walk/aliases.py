"""Alias tables (Walker 1977, built as by Vose 1991): a draw by weight in one read of memory."""

import numpy as np

from rnbrw_core.arrays import Floats, Ints, Values
from rnbrw_core.runtime.jit import inlined, kernel

# A node has a slot for each of its arcs, and a draw picks one of them uniformly. It keeps that arc
# with the chance keep / 2**32, and otherwise takes the node's arc number `alias`.
SLOT = np.dtype([("keep", "u4"), ("alias", "u4")], align=True)
NO_ALIAS = 2**32 - 1


def alias_tables(weights: Floats, offsets: Values) -> tuple[Values, Values]:
    """A slot for each arc, and then the same again with each node's heaviest arc left out.

    Also returns which arcs those are. A table with no weight in it gives NO_ALIAS.
    """
    slots, heaviest = np.empty(2 * len(weights), SLOT), np.zeros(len(weights), bool)
    most_arcs = int(np.diff(offsets).max())
    _fill_all(weights, offsets, slots, heaviest, np.empty(most_arcs), np.empty(most_arcs, np.int64))
    return slots, heaviest


@kernel
def _fill_all(
    weights: Floats, offsets: Values, slots: Values, heaviest: Values, shares: Floats, queue: Ints
) -> None:
    for node in range(len(offsets) - 1):
        first, stop = np.int64(offsets[node]), np.int64(offsets[node + 1])
        own, most = weights[first:stop], 0
        for arc in range(len(own)):
            most = arc if own[arc] > own[most] else most
        if len(own):
            heaviest[first + most] = True
        for start, left_out in ((first, -1), (len(weights) + first, most)):
            _fill(slots[start:], own, left_out, shares, queue)


@inlined
def _fill(slots: Values, weights: Floats, left_out: int, shares: Floats, queue: Ints) -> None:
    degree, total = len(weights), 0.0
    for arc in range(degree):
        shares[arc] = 0.0 if arc == left_out else weights[arc]
        total += shares[arc]
    # Arcs with less than a slot's worth queue from the front, and the others from the back.
    light, heavy = 0, degree
    for arc in range(degree):
        slots[arc].keep, slots[arc].alias = 0, arc if total else NO_ALIAS
        shares[arc] = shares[arc] / total * degree if total else 0.0
        if shares[arc] < 1:
            queue[light] = arc
            light += 1
        else:
            heavy -= 1
            queue[heavy] = arc
    # A heavy arc tops up light ones until it is light itself, and by then it is next in line.
    turn = 0
    while turn < heavy < degree:
        arc, donor = queue[turn], queue[heavy]
        slots[arc].keep, slots[arc].alias = np.int64(shares[arc] * 2.0**32), donor
        shares[donor] = (shares[donor] + shares[arc]) - 1
        heavy += shares[donor] < 1
        turn += 1
