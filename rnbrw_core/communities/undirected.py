"""Detection and modularity see a directed graph as undirected."""

import numpy as np

from rnbrw_core.arrays import Floats, Ints, group_numbers
from rnbrw_core.graph import Graph
from rnbrw_core.simplify import pair_keys


def undirected_edges(graph: Graph, weights: Floats | None = None) -> tuple[Ints, Floats | None]:
    """Each linked pair once, with the weights of its two directions added."""
    if not graph.directed:
        return graph.edges, weights
    pair, first = group_numbers(pair_keys(graph.edges, graph.n, ordered=False))
    return graph.edges[first], None if weights is None else np.bincount(pair, weights).astype(float)
