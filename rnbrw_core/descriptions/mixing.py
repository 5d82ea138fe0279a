"""The matrix of community by community: the edges in each cell, and what the degrees predict."""

from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.communities.partition import search_record
from rnbrw_core.descriptions.description import Description
from rnbrw_core.graph.simplify import pair_keys


class CommunityMatrix(NamedTuple):
    """Arcs run from a row to a column. Without direction, it is symmetric."""

    edges: Ints
    expected: Floats
    """If each node kept its degree, and the edges' ends were joined at random."""

    @property
    def ratios(self) -> Floats:
        """NaN where no edge could be."""
        return self.edges / np.where(self.expected, self.expected, np.nan)


def counted_edges(it: Description) -> Ints:
    """The graph's edges or arcs, without any that the search left out for their weight."""
    graph, search = it.graph, search_record(it.partition)
    if search is None or len(search.edges) == graph.m:
        return graph.edges
    own, kept = (pair_keys(x, graph.n, ordered=False) for x in (graph.edges, search.edges))
    return graph.edges[np.isin(own, kept)]


def community_matrix(it: Description, among: Ints) -> CommunityMatrix:
    """With a row and a column for each community of `among`, which may be a few of thousands."""
    sides, size = it.partition.labels[counted_edges(it)], len(among)
    place = np.full(len(it.names), size)
    place[among] = np.arange(size)
    cells = np.bincount(place[sides] @ [size + 1, 1], minlength=(size + 1) ** 2)
    arcs = cells.reshape(size + 1, size + 1)  # the last row and column hold all the others
    if not it.graph.directed:
        arcs = arcs + arcs.T
    expected = np.outer(arcs.sum(axis=1), arcs.sum(axis=0)) / max(arcs.sum(), 1)
    twice = 1 if it.graph.directed else 1 + np.eye(size, dtype=np.int64)
    return CommunityMatrix(arcs[:size, :size] // twice, expected[:size, :size] / twice)
