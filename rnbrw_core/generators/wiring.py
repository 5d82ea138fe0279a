"""The compiled loops of the LFR generator: seating nodes and pairing stubs."""

import numpy as np

from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.runtime.jit import inlined, kernel

Links = tuple[Ints, Ints, Ints]

REWIRE_ATTEMPTS = 1000
FAILURES_IN_A_ROW = 100
"""After this many, a stretch is taken to be full."""


@kernel
def seat(open_seats: Ints, draws: Floats, seats: Ints) -> None:
    """Shuffle `seats` so that node i gets a random free one among the first `open_seats[i]`.

    Nodes come in falling order of need and seats in falling order of community size. A node for
    which no fitting seat is left takes the best that remains.
    """
    for i in range(len(seats)):
        pick = i + int(draws[i] * max(open_seats[i] - i, 1))
        seats[i], seats[pick] = seats[pick], seats[i]


def pair_stubs(stubs: Ints, bounds: Ints, side: Ints, seed: int) -> Ints:
    """Join shuffled stubs two by two within each stretch of `bounds`, and return the edges.

    An edge must be new and join nodes that differ in `side`. A pair that cannot be joined trades
    partners with a random edge of its stretch, and is dropped if that keeps failing.
    """
    # Node u's neighbours are neighbours[begin[u]:end[u]], with room for all of its stubs.
    room = np.bincount(stubs, minlength=len(side))
    begin = np.cumsum(room) - room
    links = (begin, begin.copy(), np.empty(len(stubs), np.int64))
    edges = np.empty((len(stubs) // 2, 2), np.int64)
    return edges[: _pair(stubs, bounds, side, seed, links, edges)]


@kernel
def _pair(stubs: Ints, bounds: Ints, side: Ints, seed: int, links: Links, edges: Ints) -> int:
    np.random.seed(seed)  # noqa: NPY002 (Numba's generator is private to this thread)
    made = 0
    for stretch in range(len(bounds) - 1):
        first_edge, waiting = made, bounds[stretch]
        for i in range(bounds[stretch], bounds[stretch + 1] - 1, 2):
            a, b = stubs[i], stubs[i + 1]
            if _may_join(links, side, a, b):
                _join(links, edges, made, a, b)
                made += 1
            else:  # keep the pair for later, in the part of the stretch already used
                stubs[waiting], stubs[waiting + 1] = a, b
                waiting += 2
        failures = 0
        for i in range(bounds[stretch], waiting, 2):
            if _rewire(links, side, edges, first_edge, made, stubs[i], stubs[i + 1]):
                made, failures = made + 1, 0
            elif (failures := failures + 1) == FAILURES_IN_A_ROW:
                break
    return made


@inlined
def _rewire(links: Links, side: Ints, edges: Ints, first: int, made: int, a: int, b: int) -> bool:
    """Give `a` one end of a random edge, until the end set free can be joined to `b`."""
    for _ in range(REWIRE_ATTEMPTS if made > first else 0):
        edge, end = divmod(np.random.randint(2 * first, 2 * made), 2)  # noqa: NPY002
        taken, freed = edges[edge, end], edges[edge, 1 - end]
        if _may_join(links, side, a, taken):
            _forget(links, taken, freed)
            _forget(links, freed, taken)
            _join(links, edges, edge, a, taken)
            a = freed
            if _may_join(links, side, a, b):
                _join(links, edges, made, a, b)
                return True
        a, b = b, a
    return False


@inlined
def _may_join(links: Links, side: Ints, a: int, b: int) -> bool:
    begin, end, neighbours = links
    for i in range(begin[a], end[a]):
        if neighbours[i] == b:
            return False
    return bool(side[a] != side[b])


@inlined
def _join(links: Links, edges: Ints, edge: int, a: int, b: int) -> None:
    _, end, neighbours = links
    edges[edge, 0], edges[edge, 1] = a, b
    neighbours[end[a]], neighbours[end[b]] = b, a
    end[a] += 1
    end[b] += 1


@inlined
def _forget(links: Links, node: int, neighbour: int) -> None:
    begin, end, neighbours = links
    end[node] -= 1
    for i in range(begin[node], end[node]):
        if neighbours[i] == neighbour:
            neighbours[i] = neighbours[end[node]]
