"""Whether a graph is more modular than the same degrees wired at random."""

from collections.abc import Callable
from statistics import fmean, stdev
from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import Ints, Values
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.graph.simplify import pair_keys
from rnbrw_core.graph.structure import two_sides
from rnbrw_core.recommendation.candidates import LARGE_EDGES
from rnbrw_core.recommendation.leiden import Adjacency, leiden
from rnbrw_core.recommendation.thread_pool import SearchPool

SHUFFLES, DEVIATIONS_NEEDED = 19, 4.0
FIRST_SHUFFLES, PLAINLY_PASSED = 4, 30.0
"""If so few leave the graph so many deviations ahead, the rest could not change the result."""
LEAST_DEVIATION = 1e-3
"""The rewirings of a large graph vary by far less than this, so the first few tell enough."""
SWAP_ROUNDS = 6
LOWER_RESOLUTION = 0.85
ITERATIONS = {1.0: 2, LOWER_RESOLUTION: 4}
"""Of Leiden, which is slower to settle on a few faint groups."""


class ShuffleTest(NamedTuple):
    """Leiden's modularity on the graph and on its rewirings."""

    modularity: float
    shuffled: tuple[float, ...]
    used_weights: bool

    @property
    def deviations(self) -> float:
        return (self.modularity - fmean(self.shuffled)) / max(stdev(self.shuffled), LEAST_DEVIATION)

    @property
    def is_passed(self) -> bool:
        return self.deviations >= DEVIATIONS_NEEDED


def shuffle_test(pairs: Pairs, seed: int, pool: SearchPool) -> ShuffleTest:
    """The first of up to three comparisons that is passed, or else the first.

    The edges alone come first. A few faint groups show only at a lower resolution, and some
    groups only in the weights, which are then shuffled too.
    """
    bare, tests = Pairs(pairs.edges, None), []
    comparisons = [(bare, 1.0), (bare, LOWER_RESOLUTION)]
    comparisons += [] if pairs.weights is None else [(pairs, 1.0)]
    for comparison in comparisons:
        tests.append(compare_with_shuffles(*comparison, seed, pool, stop_early=True))
        if tests[-1].is_passed:
            return tests[-1]
    return tests[0]


def compare_with_shuffles(
    pairs: Pairs, resolution: float, seed: int, pool: SearchPool, *, stop_early: bool = False
) -> ShuffleTest:
    """Every node up to the greatest in `pairs` must have an edge."""
    n = int(pairs.edges.max()) + 1
    sides = two_sides(n, pairs.edges)

    def modularity(number: int) -> float:
        """Of the graph itself for 0, and otherwise of that shuffle."""
        rng, tried = np.random.default_rng([seed, number]), pairs
        if number:
            weights = None if pairs.weights is None else rng.permutation(pairs.weights)
            tried = Pairs(rewired(pairs.edges, n, sides, rng, pool.check), weights)
        graph = Adjacency.of(tried, n)
        labels = leiden(graph, resolution, rng, None, ITERATIONS[resolution], pool.check)
        inside, expected = graph.shares_inside(labels)[1:]
        return inside - resolution * expected

    own, *first = pool.map(modularity, range(FIRST_SHUFFLES + 1))
    test = ShuffleTest(own, tuple(first), pairs.weights is not None)
    if stop_early and (test.deviations >= PLAINLY_PASSED or len(pairs.edges) > LARGE_EDGES):
        return test
    rest = pool.map(modularity, range(FIRST_SHUFFLES + 1, SHUFFLES + 1))
    return test._replace(shuffled=(*first, *rest))


def rewired(
    edges: Ints,
    n: int,
    sides: Values | None,
    rng: np.random.Generator,
    check: Callable[[], None] = lambda: None,
) -> Ints:
    """The same degrees, and the same `sides` if it is two-mode.

    Each round pairs up all edges, and swaps the second ends of each pair that then stays simple.
    """
    half = len(edges) // 2
    for _ in range(SWAP_ROUNDS):
        check()
        edges = edges[rng.permutation(len(edges))]
        is_turned = rng.random(len(edges)) < 0.5 if sides is None else sides[edges[:, 0]]
        edges = np.where(is_turned[:, None], edges[:, ::-1], edges)
        swapped = np.column_stack([edges[: 2 * half, 0], np.roll(edges[: 2 * half, 1], half)])
        keys = pair_keys(np.concatenate([swapped, edges]), n, ordered=False)
        _, numbers, repeats = np.unique(keys, return_inverse=True, return_counts=True)
        is_new = (repeats[numbers[: 2 * half]] == 1) & (swapped[:, 0] != swapped[:, 1])
        rows = np.flatnonzero(is_new & np.roll(is_new, half))
        edges[rows] = swapped[rows]
    return edges
