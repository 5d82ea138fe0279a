"""Whether a graph is more modular than the same degrees wired at random."""

import math
from collections.abc import Callable, Sequence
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

SHUFFLES, DEVIATIONS_NEEDED, WEAK_FROM = 19, 4.0, 2.5
FIRST_SHUFFLES, PLAINLY_PASSED = 4, 30.0
"""If so few leave the graph so many deviations ahead, the rest could not change the result."""
MORE_SHUFFLES, NEAR_ERRORS = {SHUFFLES: 49, 49: 99, 99: 199}, 2.5
"""A lead within so many standard errors of a threshold goes on to the next number of them."""
MOST_SHUFFLED_EDGES = 1_000_000
SHUFFLES_PER_OWN_RUN = 20
"""Leiden's result varies on the graph itself too, so a long comparison takes a mean."""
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

    @property
    def is_weak(self) -> bool:
        return WEAK_FROM <= self.deviations < DEVIATIONS_NEEDED

    @property
    def is_near_threshold(self) -> bool:
        """Whether other shuffles might give another verdict. Both their mean and spread vary."""
        lead = self.deviations
        error = math.sqrt((1 + lead**2 / 2) / len(self.shuffled))
        return min(abs(lead - WEAK_FROM), abs(lead - DEVIATIONS_NEEDED)) < NEAR_ERRORS * error


def shuffle_test(pairs: Pairs, seed: int, pool: SearchPool) -> ShuffleTest:
    """Of up to three comparisons, the first that is passed, or else weak, or else the first.

    The edges alone come first. A few faint groups show only at a lower resolution, and some
    groups only in the weights, which are then shuffled too. Only if none of the three is surely
    passed do those in doubt get more shuffles.
    """
    bare, m = Pairs(pairs.edges, None), len(pairs.edges)
    comparisons = [(bare, 1.0), (bare, LOWER_RESOLUTION)]
    comparisons += [] if pairs.weights is None else [(pairs, 1.0)]
    tests = []
    for comparison in comparisons:
        test = compare_with_shuffles(*comparison, seed, pool, FIRST_SHUFFLES)
        if test.deviations < PLAINLY_PASSED and m <= LARGE_EDGES:
            test = compare_with_shuffles(*comparison, seed, pool, SHUFFLES, test.shuffled)
        if test.is_passed and not _more_shuffles(test, m):
            return test
        tests.append(test)
    for k, comparison in enumerate(comparisons):
        while count := _more_shuffles(tests[k], m):
            tests[k] = compare_with_shuffles(*comparison, seed, pool, count, tests[k].shuffled)
        if tests[k].is_passed:
            return tests[k]
    return next((test for test in tests if test.is_weak), tests[0])


def _more_shuffles(test: ShuffleTest, m: int) -> int | None:
    """How many it should have in all, if its verdict is in doubt and more can be afforded."""
    count = MORE_SHUFFLES.get(len(test.shuffled))
    return count if count and count * m <= MOST_SHUFFLED_EDGES and test.is_near_threshold else None


def compare_with_shuffles(
    pairs: Pairs,
    resolution: float,
    seed: int,
    pool: SearchPool,
    count: int = SHUFFLES,
    done: Sequence[float] = (),
) -> ShuffleTest:
    """`done` has the first shuffles' results. Every node up to the greatest must have an edge."""
    n = int(pairs.edges.max()) + 1
    sides = two_sides(n, pairs.edges)

    def modularity(number: int) -> float:
        """Of that shuffle from 1 up, and otherwise of the graph itself."""
        rng, tried = np.random.default_rng([seed, abs(number)]), pairs
        if number > 0:
            weights = None if pairs.weights is None else rng.permutation(pairs.weights)
            tried = Pairs(rewired(pairs.edges, n, sides, rng, pool.check), weights)
        graph = Adjacency.of(tried, n)
        labels = leiden(graph, resolution, rng, None, ITERATIONS[resolution], pool.check)
        inside, expected = graph.shares_inside(labels)[1:]
        return inside - resolution * expected

    own = range(-(count // SHUFFLES_PER_OWN_RUN), 1)
    found = pool.map(modularity, [*own, *range(len(done) + 1, count + 1)])
    shuffled = (*done, *found[len(own) :])
    return ShuffleTest(fmean(found[: len(own)]), shuffled, pairs.weights is not None)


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
