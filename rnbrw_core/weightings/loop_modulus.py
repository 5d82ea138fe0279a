"""Loop modulus (Shakeri et al. 2017): the ρ of least Σρ² that gives every cycle a length of 1.

There are far too many cycles to list. So the quadratic program is solved for some, the cycles
that its answer leaves too short are added, and so on until there are none.
"""

import itertools
from collections.abc import Iterator

import numpy as np

from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.graph import Graph
from rnbrw_core.graph.interop import to_matrix
from rnbrw_core.weightings.adjacency import node_blocks

Cycle = tuple[int, ...]  # its edges, in rising order

TOLERANCES = (1e-1, 1e-2, 1e-3, 1e-5)
"""How far below 1 a cycle may fall. Most cycles are found while the answer is rough and cheap."""
HOP = 1e-12
"""Added to each length, so that among edges of length 0 the path with fewest edges wins."""


def loop_modulus(graph: Graph) -> Floats:
    """ρ for each edge. An edge on no cycle gets 0."""
    rho = np.zeros(graph.m)
    multipliers: dict[Cycle, float] = {}
    for tolerance in TOLERANCES:
        while True:
            if multipliers:
                rho, multipliers = _solve(multipliers, graph.m, tolerance / 10)
            short = _short_cycles(graph, rho, 1 - tolerance)
            new = [cycle for cycle in short if cycle not in multipliers]
            if not new:
                break
            multipliers |= dict.fromkeys(new, 0.0)
    return rho


def _solve(
    start: dict[Cycle, float], m: int, tolerance: float
) -> tuple[Floats, dict[Cycle, float]]:
    """Minimise the dual, ½‖ρ‖² − Σλ over λ ≥ 0, where ρ sums the λ of the cycles on each edge.

    Its gradient is each cycle's length less 1. Cycles that are much too long are forgotten.
    """
    from scipy.optimize import Bounds, minimize
    from scipy.sparse import csr_array

    edges = np.fromiter(itertools.chain.from_iterable(start), np.int64)
    bounds = np.cumsum([0, *map(len, start)])
    usage = csr_array((np.ones(len(edges)), edges, bounds), shape=(len(start), m))
    cycles_on = usage.T.tocsr()

    def dual(multipliers: Floats) -> tuple[float, Floats]:
        rho = cycles_on @ multipliers
        return (rho**2).sum() / 2 - multipliers.sum(), usage @ rho - 1

    options = {"gtol": tolerance, "ftol": 0, "maxcor": 5}
    guess = np.array(list(start.values()))
    found = minimize(
        dual, guess, jac=True, method="L-BFGS-B", bounds=Bounds(0, np.inf), options=options
    )
    matters = (found.x > 0) | (found.jac < 0.1)
    kept = itertools.compress(zip(start, found.x.tolist(), strict=True), matters)
    return cycles_on @ found.x, dict(kept)


def _short_cycles(graph: Graph, rho: Floats, bound: float) -> Iterator[Cycle]:
    """At most one cycle shorter than `bound` for each edge; none only if there is no such cycle.

    An edge outside a node's tree of shortest paths closes a cycle with that tree, and the
    shortest cycle of all is among those.
    """
    from scipy.sparse import csgraph

    lengths = to_matrix(graph.n, graph.edges, rho + HOP, directed=False)
    u, v = graph.edges.T
    shortest, root_of = np.full(graph.m, bound), np.full(graph.m, -1)
    parents = np.empty((graph.n, graph.n), np.int32)
    for roots in node_blocks(graph):
        far, parent = csgraph.dijkstra(lengths, indices=roots, return_predecessors=True, limit=0.5)
        around = far[:, u] + far[:, v] + (rho + HOP)
        around[(parent[:, u] == v) | (parent[:, v] == u)] = np.inf
        least = around.min(axis=0)
        root_of = np.where(least < shortest, roots[around.argmin(axis=0)], root_of)
        shortest, parents[roots] = np.minimum(shortest, least), parent

    number = {frozenset(ends): edge for edge, ends in enumerate(graph.edges.tolist())}
    for edge in np.flatnonzero(root_of >= 0).tolist():
        first, second = (_path(parents[root_of[edge]], end) for end in graph.edges[edge].tolist())
        yield tuple(sorted([edge, *(number[ends] for ends in first ^ second)]))


def _path(parent: Ints, node: int) -> set[frozenset[int]]:
    """The edges from a node up to the root of its tree."""
    path = set()
    while (above := int(parent[node])) >= 0:
        path.add(frozenset((node, above)))
        node = above
    return path
