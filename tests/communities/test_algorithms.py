"""Each algorithm runs as its line in the table of methods says."""

from types import SimpleNamespace

import igraph
import networkx as nx
import numpy as np
import pytest

from rnbrw_core.communities import algorithms
from rnbrw_core.runtime.seeded_igraph import seeded

NETWORK = igraph.Graph.from_networkx(nx.gnm_random_graph(150, 260, seed=0))
"""With no communities, so that any change to a method changes its answer."""


def naive_ecg(graph):
    runs = [graph.community_multilevel(return_levels=True)[0].membership for _ in range(16)]
    core = nx.k_core(nx.Graph(graph.get_edgelist()), 2)
    votes = [
        sum(run[u] == run[v] for run in runs) if core.has_edge(u, v) else 0
        for u, v in graph.get_edgelist()
    ]
    return graph.community_multilevel([0.05 + 0.95 * (count / 16) for count in votes])


@pytest.mark.parametrize(
    ("ours", "described"),
    [
        (algorithms.ecg, naive_ecg),
        (algorithms.leiden, lambda graph: graph.community_leiden("modularity", n_iterations=2)),
        (algorithms.infomap, lambda graph: graph.community_infomap(trials=10)),
        (algorithms.walktrap, lambda graph: graph.community_walktrap(steps=4).as_clustering()),
    ],
)
def test_an_algorithm_has_the_parameters_that_are_documented(ours, described):
    with seeded(1):
        found = ours(NETWORK, None)
    with seeded(1):
        assert found == described(NETWORK).membership


def test_spinglass_judges_a_component_by_the_null_model_of_the_whole_graph():
    """Two joined triangles are two communities alone, and one beside much else."""
    alone = nx.barbell_graph(3, 0)
    beside = nx.disjoint_union(alone, nx.complete_graph(16))
    with seeded(0):
        found = [algorithms.spinglass(igraph.Graph.from_networkx(x), None) for x in (alone, beside)]
    assert [len(np.unique(labels[:6])) for labels in found] == [2, 1]
    assert set(found[1][:6]).isdisjoint(found[1][6:])


def test_ecg_weights_an_edge_of_the_two_core_by_the_share_of_runs_that_keep_it(monkeypatch):
    graph, runs = igraph.Graph([(0, 1), (1, 2), (2, 0), (2, 3)]), []

    def first_levels(weights, return_levels):
        runs.append(weights)
        return [SimpleNamespace(membership=[0, 0, 1, 1] if len(runs) % 4 else [0, 0, 0, 0]), None]

    graph.community_multilevel = first_levels
    monkeypatch.setattr(algorithms, "louvain", lambda _, weights: weights.tolist())
    assert algorithms.ecg(graph, "given") == pytest.approx([1, 0.2875, 0.2875, 0.05])
    assert runs == ["given"] * 16
