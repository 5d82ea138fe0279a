"""Whether a graph is more modular than the same degrees wired at random."""

from collections.abc import Callable, Iterator
from statistics import fmean, stdev
from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.graph import Graph
from rnbrw_core.recommendation.search import FULL_SEARCH_EDGES, leiden
from rnbrw_core.seeded_igraph import bare_igraph, seeded
from rnbrw_core.structure import two_sides

SHUFFLES, DEVIATIONS_NEEDED = 19, 4.0
SWAPS_PER_EDGE = 5
LEAST_DEVIATION, LARGE_SHUFFLES = 1e-3, 3
"""The rewirings of a large graph vary by far less than this, so a few of them tell enough."""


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


def shuffle_test(
    graph: Graph, weights: Floats | None, seeds: Iterator[int], tick: Callable[[], None]
) -> ShuffleTest:
    """On the edges alone; and if they show nothing, with any weights, which are shuffled too."""
    choices = [None] if weights is None else [None, weights]
    own = [_modularity(graph.n, graph.edges, each, next(seeds)) for each in choices]
    shuffled: list[list[float]] = [[] for _ in choices]
    for edges in _rewirings(graph, seeds):
        for each, scores in zip(choices, shuffled, strict=True):
            seed = next(seeds)
            dealt = None if each is None else np.random.default_rng(seed).permutation(each)
            scores.append(_modularity(graph.n, edges, dealt, seed))
        tick()
    tests = [
        ShuffleTest(score, tuple(scores), each is not None)
        for each, score, scores in zip(choices, own, shuffled, strict=True)
    ]
    return next((test for test in tests if test.is_passed), tests[0])


def _modularity(n: int, edges: Ints, weights: Floats | None, seed: int) -> float:
    return Pairs(edges, weights).modularity(leiden(bare_igraph(n, edges), weights, 1, seed, 2))


def _rewirings(graph: Graph, seeds: Iterator[int]) -> Iterator[Ints]:
    """Each goes on from the last. A two-mode graph stays so, as arcs from one side to the other."""
    edges, sides = graph.edges, two_sides(graph.n, graph.edges)
    if sides is not None:
        edges = np.where(sides[edges[:, :1]], edges[:, ::-1], edges)
    network = bare_igraph(graph.n, edges, directed=sides is not None)
    for _ in range(LARGE_SHUFFLES if graph.m > FULL_SEARCH_EDGES else SHUFFLES):
        with seeded(next(seeds)):
            network.rewire(SWAPS_PER_EDGE * graph.m)
        yield np.array(network.get_edgelist())
