"""A sketch's retracing probabilities, and the partitions that follow from them."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rnbrw_app.sketch.drawing import Ends
from rnbrw_app.views.convergence import exact_text
from rnbrw_core import Graph, WalkSettings, detect
from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.runtime.seeded_igraph import bare_igraph
from rnbrw_core.walk.estimation import Execution, run_walks
from rnbrw_core.walk.exact import TooManyWalksError, enumerate_walks

QUICK_STEPS, WALKERS = 1_000_000, 100_000
SEEDS = 10
"""Louvain is random, and one unlucky run would pass for an effect of the weights."""


class Probabilities(NamedTuple):
    values: Floats
    noise: float
    """Two values that differ by less may be equal. It is tiny if they are exact."""
    is_exact: bool

    def text(self, edge: int) -> str:
        """
        >>> [Probabilities(np.array([7 / 24]), 0, is_exact).text(0) for is_exact in (True, False)]
        ['7/24', '≈0.292']
        """
        value = float(self.values[edge])
        if not self.is_exact:
            return f"≈{value:.3f}" if value else "0"
        return exact_text(value)

    @property
    def heaviest(self) -> list[int]:
        return np.flatnonzero(self.values >= self.values.max() - self.noise).tolist()


@lru_cache(maxsize=512)
def probabilities(nodes: int, edges: tuple[Ends, ...], credit: str = "closing") -> Probabilities:
    """Exact while every walk can be listed quickly, and else estimated."""
    if not edges:
        return Probabilities(np.empty(0), 0.0, True)
    graph = Graph(tuple(range(nodes)), np.array(edges, np.int64))
    try:
        exact = enumerate_walks(graph, WalkSettings(credit=credit), QUICK_STEPS)
        return Probabilities(exact.probabilities, 1e-9, True)
    except TooManyWalksError:
        estimate = run_walks(graph, WalkSettings(WALKERS, credit=credit), Execution(threads=1))
        return Probabilities(estimate.probabilities, 4 * float(estimate.stderr.max()), False)


def partitions(graph: Graph, method: str, weights: Probabilities | None) -> list[Ints]:
    """One for each seed, from the highest modularity under these weights to the lowest."""
    used = weights.values * 2 * graph.m if weights and weights.values.any() else None
    seeds = range(SEEDS if METHODS[method].is_random else 1)
    found = [detect(graph, method, used, seed=seed).labels for seed in seeds]
    network = bare_igraph(graph.n, graph.edges)
    return sorted(found, key=lambda labels: -network.modularity(labels.tolist(), used))
