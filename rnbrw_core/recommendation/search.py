"""The search over resolutions for the partition that saves most bits."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.communities.description_length import bits_saved_on
from rnbrw_core.communities.partition import Partition, by_size
from rnbrw_core.communities.refinement import fitted_resolution
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.graph import Graph
from rnbrw_core.seeded_igraph import bare_igraph, seeded
from rnbrw_core.structure import components

if TYPE_CHECKING:
    import igraph

PLAIN, WEIGHTED, SEEDED, MERGED, COMPONENTS = "plain", "weighted", "seeded", "merged", "components"
FULL_SEARCH_EDGES = 200_000
PATIENCE, PATIENT_FROM = 3, 4.0
"""From this resolution on, the search ends after so many with no better candidate."""
COARSEST = 1 / 8
MOST_JUMPS, SMALLEST_JUMP = 6, 1.3


@dataclass(frozen=True, eq=False)
class Level:
    """The best partition found at one resolution.

    Attributes
    ----------
    partition : Partition
    resolution : float
    bits_saved : float
        For each edge.
    candidate : {"plain", "weighted", "seeded", "merged", "components"}
        Leiden without RNBRW; Leiden with it; Leiden without it, started from the second; the
        communities of a finer level merged; or the graph's components.
    """

    partition: Partition
    resolution: float
    bits_saved: float
    candidate: str


class Leiden:
    """Leiden on one undirected graph, with its own weights alone or with RNBRW's."""

    def __init__(self, graph: Graph, baseline: Floats | None, weighted: Floats | None) -> None:
        self.graph, self.baseline, self.weighted = graph, baseline, weighted
        self.is_large = graph.m > FULL_SEARCH_EDGES
        self._built: igraph.Graph | None = None

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"_built": None}

    @property
    def _network(self) -> igraph.Graph:
        if self._built is None:
            self._built = bare_igraph(self.graph.n, self.graph.edges)
        return self._built

    def modularity(self, labels: Ints) -> float:
        return Pairs(self.graph.edges, self.baseline).modularity(labels)

    def labels(
        self, weights: Floats | None, resolution: float, seed: int, start: Ints | None = None
    ) -> Ints:
        iterations = 1 if self.is_large else 2
        found = leiden(self._network, weights, resolution, seed, iterations, start)
        return by_size(connected(self.graph.edges, found))

    def level(self, labels: Ints, resolution: float, candidate: str) -> Level:
        bits = bits_saved_on(self.graph.edges, labels)
        return Level(
            Partition(labels, self.graph.names, _graph=self.graph), resolution, bits, candidate
        )


def connected(edges: Ints, labels: Ints) -> Ints:
    """With each community cut into its connected parts."""
    return components(len(labels), edges[np.equal(*labels[edges].T)])


def leiden(
    network: igraph.Graph,
    weights: Floats | None,
    resolution: float,
    seed: int,
    iterations: int,
    start: Ints | None = None,
) -> Ints:
    with seeded(seed):
        found = network.community_leiden(
            "modularity",
            weights,
            resolution,
            initial_membership=None if start is None else start.tolist(),
            n_iterations=iterations,
        )
    return np.array(found.membership)


class Search:
    """`tick` is called after each run of Leiden."""

    def __init__(self, runner: Leiden, seeds: Iterator[int], tick: Callable[[], None]) -> None:
        self._runner, self._seeds, self._tick = runner, seeds, tick

    def levels(self) -> list[Level]:
        """The best at each resolution tried, from coarse to fine."""
        found, step = (self._jump(), 4) if self._runner.is_large else (self._climb(), 2)
        return [*reversed(list(self._merged(found[0], step))), *found]

    def _candidate(self, name: str, resolution: float, start: Ints | None = None) -> Level:
        runner = self._runner
        weights = runner.weighted if name == WEIGHTED else runner.baseline
        labels = runner.labels(weights, resolution, next(self._seeds), start)
        self._tick()
        return runner.level(labels, resolution, name)

    def _best_beside(self, weighted: Level) -> Level:
        """A tie goes to the plain one, so that RNBRW gets no credit that it has not earned."""
        plain = self._candidate(PLAIN, weighted.resolution)
        seeded = self._candidate(SEEDED, weighted.resolution, weighted.partition.labels)
        return best_of([plain, weighted, seeded])

    def _climb(self) -> list[Level]:
        levels: list[Level] = []
        for step in itertools.count(-2):
            levels.append(self._best_beside(self._candidate(WEIGHTED, 2 ** (step / 2))))
            if levels[-1].resolution >= PATIENT_FROM and best_of(levels) not in levels[-PATIENCE:]:
                break
        return levels

    def _jump(self) -> list[Level]:
        """Go straight to the resolution that each partition suggests, then try finer ones."""
        pairs = Pairs(self._runner.graph.edges, self._runner.baseline)
        found = self._candidate(WEIGHTED, 1.0)
        for _ in range(MOST_JUMPS):
            fitted = fitted_resolution(pairs, found.partition.labels)
            if fitted is None or 1 / SMALLEST_JUMP < fitted / found.resolution < SMALLEST_JUMP:
                break
            found = self._candidate(WEIGHTED, fitted)
        levels = [self._best_beside(found)]
        while best_of(levels) is levels[-1]:
            levels.append(self._candidate(WEIGHTED, 3 * levels[-1].resolution))
        return levels

    def _merged(self, level: Level, step: float) -> Iterator[Level]:
        """Ever coarser levels, each from Leiden on the graph of the last one's communities."""
        runner, labels, resolution = self._runner, level.partition.labels, level.resolution
        pairs = Pairs(runner.graph.edges, runner.baseline)
        groups, strengths = labels, pairs.strengths(len(labels))
        while (resolution := resolution / step) >= COARSEST:
            pairs, strengths = pairs.between(groups), np.bincount(groups, strengths).astype(float)
            with seeded(next(self._seeds)):
                found = bare_igraph(len(strengths), pairs.edges).community_leiden(
                    "CPM", pairs.weights, resolution / strengths.sum(), node_weights=strengths
                )
            groups = connected(pairs.edges, np.array(found.membership))
            labels = groups[labels]
            self._tick()
            if groups.max() + 1 < len(groups):
                yield runner.level(by_size(labels), resolution, MERGED)


def best_of(levels: list[Level]) -> Level:
    return max(levels, key=lambda level: level.bits_saved)
