"""Detection algorithms: from a simple undirected graph, and positive weights or None, to labels.

A further parameter gets the field of `DetectionSettings` that has its name.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np

from rnbrw_core.arrays import Floats

if TYPE_CHECKING:
    import igraph

INFOMAP_RETRIES_UP_TO = 20_000
ECG_RUNS = 16
ECG_LEAST_WEIGHT = 0.05


def louvain(graph: igraph.Graph, weights: Floats | None, resolution: float = 1) -> list[int]:
    return list(graph.community_multilevel(weights, resolution=resolution).membership)


def cnm(graph: igraph.Graph, weights: Floats | None) -> list[int]:
    return list(graph.community_fastgreedy(weights).as_clustering().membership)


def leiden(graph: igraph.Graph, weights: Floats | None, resolution: float = 1) -> list[int]:
    found = graph.community_leiden("modularity", weights, resolution, n_iterations=2)
    return list(found.membership)


def infomap(graph: igraph.Graph, weights: Floats | None) -> list[int]:
    # One trial often finds a single community in a small dense graph. Ten are slow on a large one.
    trials = 10 if graph.ecount() <= INFOMAP_RETRIES_UP_TO else 1
    return list(graph.community_infomap(weights, trials=trials).membership)


def label_propagation(graph: igraph.Graph, weights: Floats | None) -> list[int]:
    return list(graph.community_label_propagation(weights).membership)


def walktrap(graph: igraph.Graph, weights: Floats | None) -> list[int]:
    return list(graph.community_walktrap(weights, steps=4).as_clustering().membership)


def edge_betweenness(graph: igraph.Graph, weights: Floats | None) -> list[int]:
    return list(graph.community_edge_betweenness(weights=weights).as_clustering().membership)


def spinglass(graph: igraph.Graph, weights: Floats | None) -> list[int]:
    """One component at a time, since igraph takes only connected graphs."""
    whole = graph.copy()
    # The temperatures of the annealing suit weights of about 1.
    whole.es["weight"] = 1.0 if weights is None else (weights / weights.mean()).tolist()
    labels = np.arange(graph.vcount())
    for nodes in whole.connected_components():
        if len(nodes) > 1:
            part = whole.induced_subgraph(nodes)
            # With γ as its share of the weight, a part has the null model of the whole graph.
            share = sum(part.es["weight"]) / graph.ecount()
            found = part.community_spinglass("weight", spins=25, gamma=share)
            labels[nodes] = labels.max() + 1 + np.array(found.membership)
    return list(labels.tolist())


def ecg(graph: igraph.Graph, weights: Floats | None) -> list[int]:
    """Louvain on the votes of first-level Louvain runs (Poulin and Théberge).

    Given weights steer the runs that vote.
    """
    u, v = np.array(graph.get_edgelist()).T
    votes = np.zeros(graph.ecount())
    for _ in range(ECG_RUNS):
        first_level = np.array(
            graph.community_multilevel(weights, return_levels=True)[0].membership
        )
        votes += first_level[u] == first_level[v]
    in_two_core = np.array(graph.coreness()) >= 2
    share = votes / ECG_RUNS * (in_two_core[u] & in_two_core[v])
    return louvain(graph, ECG_LEAST_WEIGHT + (1 - ECG_LEAST_WEIGHT) * share)
