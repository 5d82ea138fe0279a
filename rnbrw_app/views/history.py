"""What is kept of each checkpoint of a run, so that its convergence can be drawn."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import reduce
from typing import NamedTuple

import numpy as np

from rnbrw_app.views.layouts import MAX_EDGES
from rnbrw_core import Estimate, Graph
from rnbrw_core.arrays import Floats, Ints, Values
from rnbrw_core.walk.exact import TooManyWalksError, enumerate_walks
from rnbrw_core.walk.result import wilson_interval

EXACT_UP_TO_EDGES, EXACT_STEPS = 300, 5_000_000
SAMPLED_EDGES = 2_000
"""How many edges are remembered of a graph too large to draw."""
FOLLOWED = 6


class Point(NamedTuple):
    walkers: int
    closed: int
    counts: Values
    """Of the tracked edges."""
    reach: float
    """Half the width of the widest 95% interval, over all edges."""


@dataclass(frozen=True)
class History:
    graph: Graph
    tracked: Ints
    """The rows of `graph.edges` whose counts are kept: all of them, if the graph can be drawn."""
    exact: Floats | None = None
    points: tuple[Point, ...] = ()

    @classmethod
    def begin(cls, graph: Graph, input_weights: str = "ignore") -> "History":
        tracked = np.arange(graph.m)
        if graph.m > MAX_EDGES:
            tracked = np.sort(
                np.random.default_rng(0).choice(graph.m, SAMPLED_EDGES, replace=False)
            )
        return cls(graph, tracked, _exact_if_quick(graph, input_weights))

    @classmethod
    def of(cls, graph: Graph, run: Iterable[Estimate], input_weights: str = "ignore") -> "History":
        return reduce(cls.extended, run, cls.begin(graph, input_weights))

    def extended(self, estimate: Estimate) -> "History":
        most = estimate.counts.max()
        low, high = wilson_interval(np.array([most]), estimate.closed)
        counts = estimate.counts[self.tracked].astype(np.min_scalar_type(most))
        point = Point(estimate.walkers, estimate.closed, counts, float(high[0] - low[0]) / 2)
        return replace(self, points=(*self.until(estimate.walkers - 1).points, point))

    def until(self, walkers: float) -> "History":
        return replace(self, points=tuple(p for p in self.points if p.walkers <= walkers))

    def opening(self, goal: int) -> int:
        """Where a plot begins: before about m walkers, most edges have closed no walk at all."""
        return max(self.points[0].walkers, min(self.graph.m, goal // 10))

    def telling_edges(self) -> list[int]:
        """A few strong, middling and weak edges; every edge of a graph as small as the house."""
        # Rank at the last power of ten, so that the choice seldom changes while a run goes on.
        settled = self.until(10 ** int(np.log10(self.points[-1].walkers))).points or self.points
        ranking = settled[-1].counts if self.exact is None else self.exact[self.tracked]
        order = np.argsort(-ranking.astype(float), kind="stable")
        if len(order) > FOLLOWED:
            order = order[(np.array([0, 0.05, 0.35, 0.55, 0.85, 0.98]) * len(order)).astype(int)]
        return list(dict.fromkeys(self.tracked[order].tolist()))


def _exact_if_quick(graph: Graph, input_weights: str) -> Floats | None:
    if graph.m > EXACT_UP_TO_EDGES:
        return None
    try:
        return enumerate_walks(graph, input_weights, EXACT_STEPS).probabilities
    except TooManyWalksError:
        return None
