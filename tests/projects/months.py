"""A newer version of a graph with known communities."""

from dataclasses import replace

import numpy as np

import rnbrw_core as rc


def next_month(graph, seed, moved=0.05, redrawn=0.05):
    """With the nodes that moved. Each takes its edges inside its community along to another."""
    rng, old = np.random.default_rng(seed), np.array(graph.truth, int)
    movers, new = rng.choice(graph.n, round(moved * graph.n), replace=False), old.copy()
    new[movers] = (old[movers] + rng.integers(1, old.max() + 1, len(movers))) % (old.max() + 1)
    edges = graph.edges.copy()
    for row in np.flatnonzero(np.equal(*old[edges].T) & np.not_equal(*new[edges].T)):
        mover = rng.choice([node for node in edges[row] if new[node] != old[node]])
        edges[row] = mover, rng.choice(np.flatnonzero(new == new[mover]))
    rows = rng.choice(graph.m, round(redrawn * graph.m), replace=False)
    edges[rows] = rng.integers(graph.n, size=(len(rows), 2))
    newer = rc.Graph.from_edges(np.array(graph.names)[edges], nodes=graph.names)
    return replace(newer, notices=()), {graph.names[node] for node in movers}
