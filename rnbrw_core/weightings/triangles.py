"""Weightings built on z, the number of neighbours that an edge's ends have in common."""

import numpy as np

from rnbrw_core.arrays import Floats
from rnbrw_core.graph import Graph
from rnbrw_core.runtime.seeded_igraph import bare_igraph


def radicchi(graph: Graph) -> Floats:
    """(z + 1) / (min(kᵢ, kⱼ) − 1), and 0 for an edge to a leaf (Radicchi et al. 2004)."""
    room = graph.degrees[graph.edges].min(axis=1) - 1
    return np.divide(common_neighbours(graph) + 1, room, out=np.zeros(graph.m), where=room > 0)


def khadivi(graph: Graph) -> Floats:
    """2(1 + z) / (kᵢ + kⱼ), over the edge's betweenness; after Khadivi et al. (2011)."""
    ratio = 2 * (1 + common_neighbours(graph)) / graph.degrees[graph.edges].sum(axis=1)
    return ratio / np.array(bare_igraph(graph.n, graph.edges).edge_betweenness())


def common_neighbours(graph: Graph) -> Floats:
    # Jaccard's index is z / (kᵢ + kⱼ − z). Squaring the adjacency matrix would choke on a hub.
    pairs = graph.edges.tolist()
    index = np.array(bare_igraph(graph.n, graph.edges).similarity_jaccard(pairs=pairs, loops=False))
    return np.rint(index * graph.degrees[graph.edges].sum(axis=1) / (1 + index))
