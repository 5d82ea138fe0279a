"""WERW-Kpath (De Meo et al. 2013): walks that favour the edges that earlier walks crossed.

The values of each node's arcs lie in a Fenwick tree, so a step at a hub costs log k, not k.
"""

import numpy as np

from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.graph import Graph
from rnbrw_core.runtime.jit import inlined, kernel

LONGEST_WALK = 20


def werw_kpath(graph: Graph, seed: int) -> Floats:
    """One more than the number of times that m − 1 walks, one after another, cross each edge."""
    tails = graph.edges.ravel()  # the arcs 2e and 2e + 1 are the two directions of edge e
    arcs = np.argsort(tails, kind="stable")
    starts = np.r_[0, np.cumsum(graph.degrees)]
    ranks = np.argsort(arcs) - starts[tails]
    return _walk(tails.copy(), arcs, ranks, starts, np.random.default_rng(seed)).astype(np.float64)


@kernel
def _walk(tails: Ints, arcs: Ints, ranks: Ints, starts: Ints, rng: np.random.Generator) -> Ints:
    values = np.ones(len(tails) // 2, np.int64)
    trees, totals = np.zeros(len(tails), np.int64), np.zeros(len(starts) - 1, np.int64)
    crossed = np.empty(LONGEST_WALK, np.int64)
    for edge in range(len(values)):
        _add(trees, totals, tails, ranks, starts, edge, 1)
    for _ in range(len(values) - 1):
        node, length = tails[int(rng.random() * len(tails))], 0
        while length < LONGEST_WALK and totals[node]:
            target = int(rng.random() * totals[node])
            arc = arcs[_find(trees, starts[node], starts[node + 1], target)]
            crossed[length] = edge = arc // 2
            _add(trees, totals, tails, ranks, starts, edge, -values[edge])  # not twice in a walk
            node, length = tails[arc ^ 1], length + 1
        for edge in crossed[:length]:
            values[edge] += 1
            _add(trees, totals, tails, ranks, starts, edge, values[edge])
    return values


@inlined
def _add(
    trees: Ints, totals: Ints, tails: Ints, ranks: Ints, starts: Ints, edge: int, amount: int
) -> None:
    """Change an edge's value as both of its ends see it."""
    for arc in range(2 * edge, 2 * edge + 2):
        node, i = tails[arc], ranks[arc] + 1
        totals[node] += amount
        while starts[node] + i <= starts[node + 1]:
            trees[starts[node] + i - 1] += amount
            i += i & -i


@inlined
def _find(trees: Ints, start: int, end: int, target: int) -> int:
    """The first place in a node's tree at which the running sum exceeds `target`."""
    stride = 1
    while 2 * stride <= end - start:
        stride *= 2
    while stride:
        if start + stride <= end and trees[start + stride - 1] <= target:
            target -= trees[start + stride - 1]
            start += stride
        stride //= 2
    return start
