"""Whether a walk on a graph can close at all."""

import numpy as np

from rnbrw_core.arrays import group_numbers
from rnbrw_core.graph import Graph
from rnbrw_core.graph.simplify import pair_keys


def has_cycle(graph: Graph) -> bool:
    """Whether the graph has a cycle of three or more nodes."""
    if graph.m >= graph.n and not graph.directed:
        return True
    from scipy.sparse import coo_array, csgraph

    u, v = graph.edges.T
    adjacency = coo_array((np.ones(graph.m, bool), (u, v)), shape=(graph.n, graph.n))
    parts, part = csgraph.connected_components(adjacency, graph.directed, connection="strong")
    # A strong component lacks such a cycle only if it is a tree with every edge in both directions.
    within = graph.edges[part[u] == part[v]]
    pairs = len(group_numbers(pair_keys(within, graph.n, ordered=False))[1])
    return bool(pairs > graph.n - parts)


def no_cycles_notice(graph: Graph) -> str:
    kind = "no directed cycle of three or more nodes" if graph.directed else "no cycles"
    shape = (
        "" if graph.directed else ": it is a single edge" if graph.m == 1 else ": it is a forest"
    )
    return f"The graph has {kind}{shape}. No walk can close, so every weight is 0."
