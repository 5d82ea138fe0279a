"""Plain facts about how an undirected graph hangs together."""

import numpy as np

from rnbrw_core.arrays import Ints, Values


def components(n: int, edges: Ints) -> Ints:
    """The component of each node, numbered in order of first appearance."""
    from scipy.sparse import coo_array, csgraph

    links = coo_array((np.ones(len(edges), bool), tuple(edges.T)), shape=(n, n))
    return csgraph.connected_components(links, directed=False)[1].astype(np.int64)


def two_sides(n: int, edges: Ints) -> Values | None:
    """If every edge can join one side to the other, whether each node is on the second side.

    The first node of each component is on the first side.

    >>> two_sides(4, np.array([[0, 1], [2, 1], [2, 3]])).tolist()
    [False, True, False, True]
    """
    # In this double cover, a node meets its own copy only by way of an odd cycle.
    cover = components(2 * n, np.vstack([edges + np.array([0, n]), edges + np.array([n, 0])]))
    return None if (cover[:n] == cover[n:]).any() else cover[:n] > cover[n:]
