"""Detection and modularity see a directed graph as undirected."""

from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import Floats, Ints, Values, group_numbers
from rnbrw_core.graph import Graph
from rnbrw_core.graph.simplify import pair_keys


class Pairs(NamedTuple):
    edges: Ints
    weights: Floats | None
    """None if all weigh the same."""

    def strengths(self, n: int) -> Floats:
        """The weight at each node."""
        at_ends = None if self.weights is None else np.repeat(self.weights, 2)
        return np.bincount(self.edges.ravel(), at_ends, n).astype(float)

    def between(self, labels: Ints) -> "Pairs":
        """The graph of the communities, with the weight that joins each two of them."""
        sides = labels[self.edges]
        crosses = sides[:, 0] != sides[:, 1]
        pair, first = group_numbers(pair_keys(sides[crosses], labels.max() + 1, ordered=False))
        weights = np.bincount(pair, None if self.weights is None else self.weights[crosses])
        return Pairs(sides[crosses][first], weights.astype(float))

    def only(self, is_kept: Values) -> "Pairs":
        """Some of the edges."""
        if is_kept.all():
            return self
        return Pairs(self.edges[is_kept], None if self.weights is None else self.weights[is_kept])

    def among(self, is_kept: Values) -> "Pairs":
        """The edges among some of the nodes, which are numbered afresh."""
        if is_kept.all():
            return self
        edges, weights = self.only(is_kept[self.edges[:, 0]] & is_kept[self.edges[:, 1]])
        return Pairs((np.cumsum(is_kept) - 1)[edges], weights)

    def floored(self, floor: float) -> "Pairs":
        """With each weight at least `floor` times the mean. A pair that is still 0 is absent."""
        if self.weights is None:
            return self
        weights = np.maximum(self.weights, floor * self.weights.mean())
        return Pairs(self.edges[weights > 0], weights[weights > 0])


def linked_pairs(graph: Graph, weights: Floats | None = None) -> Pairs:
    """Each linked pair once, with its two arcs added. Without weights, an arc weighs 1."""
    if not graph.directed:
        return Pairs(graph.edges, weights)
    pair, first = group_numbers(pair_keys(graph.edges, graph.n, ordered=False))
    if weights is None and len(first) in (graph.m, graph.m / 2):
        return Pairs(graph.edges[first], None)
    return Pairs(graph.edges[first], np.bincount(pair, weights).astype(float))
