"""An undirected graph as a sparse matrix, and blocks of nodes that keep dense work small."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from rnbrw_core.arrays import Ints
from rnbrw_core.graph import Graph
from rnbrw_core.graph.interop import to_matrix

if TYPE_CHECKING:
    from scipy.sparse import csr_array

BLOCK_ENTRIES = 500_000


def step_matrix(graph: Graph) -> csr_array:
    """T, the adjacency matrix with each row divided by its sum."""
    links = to_matrix(graph.n, graph.edges, np.ones(graph.m), directed=False)
    return links.multiply(1 / np.maximum(graph.degrees, 1)[:, None]).tocsr()


def node_blocks(graph: Graph) -> Iterator[Ints]:
    """The nodes, so few at a time that a number for each of them and each edge takes megabytes."""
    width = max(BLOCK_ENTRIES // max(graph.m, graph.n), 16)
    for start in range(0, graph.n, width):
        yield np.arange(start, min(start + width, graph.n))
