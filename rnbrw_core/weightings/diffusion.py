"""Weightings that compare where short random walks from an edge's two ends arrive.

T is the adjacency matrix with each row divided by its sum.
"""

from collections.abc import Iterator

import numpy as np

from rnbrw_core.arrays import Floats
from rnbrw_core.graph import Graph
from rnbrw_core.weightings.adjacency import node_blocks, step_matrix


def diffusion(graph: Graph) -> Floats:
    """Entry ij of T³(T³)ᵀ."""
    return _row_products(graph, with_shorter_walks=False)[0]


def cosine(graph: Graph) -> Floats:
    """The cosine of rows i and j of T + T² + T³, after Lai et al. (2010)."""
    across, own = _row_products(graph, with_shorter_walks=True)
    return across / np.sqrt(own[graph.edges].prod(axis=1))


def _row_products(graph: Graph, *, with_shorter_walks: bool) -> tuple[Floats, Floats]:
    """The dot product of the two rows of each edge, and of each node's row with itself."""
    u, v = np.ascontiguousarray(graph.edges.T)
    across, own = np.zeros(graph.m), np.zeros(graph.n)
    for columns in _arrivals(graph, with_shorter_walks):
        across += np.einsum("ij,ij->i", columns.take(u, axis=0), columns.take(v, axis=0))
        own += np.einsum("ij,ij->i", columns, columns)
    return across, own


def _arrivals(graph: Graph, with_shorter_walks: bool) -> Iterator[Floats]:
    """A few columns at a time, because one hub is enough to make the whole matrix dense."""
    step = step_matrix(graph).tocsc()
    for block in node_blocks(graph):
        one = step[:, block]
        two = step @ one
        three = step @ two
        yield (one + two + three if with_shorter_walks else three).toarray(order="C")
