"""Betweenness, closeness, PageRank and clustering, from igraph, on networkx's scales."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from rnbrw_core.arrays import Floats, Ints, frozen
from rnbrw_core.communities.undirected import linked_pairs
from rnbrw_core.errors import look_up
from rnbrw_core.graph import Graph
from rnbrw_core.runtime.seeded_igraph import bare_igraph

if TYPE_CHECKING:
    import igraph

MOST_STEPS, FEWEST_SOURCES = 200_000_000, 100
"""Paths are followed from as many nodes as keep sources × (nodes + edges) within so many steps."""
HELD_DISTANCES = 1_000_000


class Centrality(NamedTuple):
    title: str
    meaning: str
    compute: Callable[[Graph], Floats]
    follows_paths: bool = False


def centrality(graph: Graph, name: str) -> Floats:
    """For each node. igraph holds the GIL for some seconds, so the app calls this in a `Worker`."""
    return frozen(look_up("measure", name, CENTRALITIES).compute(graph))


def centralities(graph: Graph, names: Iterable[str]) -> dict[str, Floats]:
    return {
        name: centrality(graph, name) for name in ([names] if isinstance(names, str) else names)
    }


def sampling_notes(graph: Graph, names: Iterable[str]) -> list[str]:
    """A sentence for each of these measures that is not exact on this graph."""
    count = _source_count(graph)
    return [
        f"{x.title} is estimated from the paths that start at {count:,} of the {graph.n:,} nodes."
        for x in map(CENTRALITIES.__getitem__, names)
        if x.follows_paths and count < graph.n
    ]


def _source_count(graph: Graph) -> int:
    return min(max(MOST_STEPS // (graph.n + graph.m), FEWEST_SOURCES), graph.n)


def _sources(graph: Graph) -> Ints:
    """The same sample each time, so that a node's value is a fact about the graph alone."""
    return np.sort(np.random.default_rng(0).permutation(graph.n)[: _source_count(graph)])


def _igraph(graph: Graph) -> igraph.Graph:
    return bare_igraph(graph.n, graph.edges, directed=graph.directed)


def _betweenness(graph: Graph) -> Floats:
    sources, n = _sources(graph), graph.n
    paths = np.array(_igraph(graph).betweenness(sources=sources.tolist()))
    # No path from a node passes through it, so a source has one source fewer than the others.
    others = len(sources) - np.isin(np.arange(n), sources)
    return np.asarray(paths * (1 if graph.directed else 2) / np.maximum(others * (n - 2), 1))


def _closeness(graph: Graph) -> Floats:
    """Wasserman and Faust's: the share of nodes that reach it, over their mean distance."""
    sources, network, n = _sources(graph), _igraph(graph), graph.n
    reached, total, step = np.zeros(n), np.zeros(n), max(HELD_DISTANCES // n, 1)
    for start in range(0, len(sources), step):
        distances = np.array(network.distances(sources[start : start + step].tolist()), float)
        distances[np.isinf(distances)] = 0
        reached += (distances > 0).sum(axis=0)
        total += distances.sum(axis=0)
    others = len(sources) - np.isin(np.arange(n), sources)
    return np.asarray(reached**2 / np.maximum(total * others, 1))


def _pagerank(graph: Graph) -> Floats:
    """A walker takes no edge of negative weight."""
    own = graph.input_weights
    weights = None if own is None else (own.clip(0) / (np.abs(own).max() or 1)).tolist()
    return np.array(_igraph(graph).pagerank(weights=weights))


def _clustering(graph: Graph) -> Floats:
    network = bare_igraph(graph.n, linked_pairs(graph).edges)
    return np.array(network.transitivity_local_undirected(mode="zero"))


CENTRALITIES = {
    "betweenness": Centrality(
        "Betweenness",
        "The share of the shortest paths between other nodes that pass through it.",
        _betweenness,
        follows_paths=True,
    ),
    "closeness": Centrality(
        "Closeness",
        "How few steps the other nodes need to reach it. It is 1 if all need one.",
        _closeness,
        follows_paths=True,
    ),
    "pagerank": Centrality(
        "PageRank", "The share of its time that a random walker spends there.", _pagerank
    ),
    "clustering": Centrality(
        "Clustering", "The share of the pairs of its neighbours that are linked.", _clustering
    ),
}
