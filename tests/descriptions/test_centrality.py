"""The four measures are networkx's."""

import networkx as nx
import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_core.descriptions import centrality

PEERS = {
    "betweenness": nx.betweenness_centrality,
    "closeness": nx.closeness_centrality,
    "pagerank": lambda graph: nx.pagerank(graph, tol=1e-13, max_iter=1000),
    "clustering": lambda graph: nx.clustering(graph.to_undirected()),
}
GRAPHS = {
    "karate": nx.karate_club_graph,
    "les miserables": nx.les_miserables_graph,
    "florentine": nx.florentine_families_graph,
    "davis": nx.davis_southern_women_graph,
    "in pieces": lambda: nx.gnm_random_graph(40, 30, seed=1),
    "directed": lambda: nx.gnm_random_graph(40, 70, seed=1, directed=True),
    "one edge": lambda: nx.path_graph(2),
}


def measured(network, names):
    graph = rc.Graph.from_networkx(network, directed=network.is_directed())
    return rc.describe(graph, [0] * graph.n, measures=names).to_pandas("nodes").set_index("node")


@pytest.mark.parametrize("name", GRAPHS)
def test_the_measures_equal_those_of_networkx(name, monkeypatch):
    monkeypatch.setattr(centrality, "HELD_DISTANCES", 100)
    network = GRAPHS[name]()
    table = measured(network, PEERS)
    for measure, peer in PEERS.items():
        assert table[measure].to_dict() == pytest.approx(peer(network), abs=1e-9)


def test_a_measure_is_a_column_only_when_asked_for():
    project = rc.Project.of(rc.recommend(rc.ring_of_cliques(cliques=4, size=4)))
    assert set(project.describe(measures="pagerank").to_pandas("nodes")) & set(PEERS) == {
        "pagerank"
    }
    assert not set(project.describe().to_pandas("nodes")) & set(PEERS)
    with pytest.raises(rc.InputError, match="betweenness"):
        project.describe(measures=["fame"])


def test_a_large_graph_is_sampled_without_bias_and_says_so(monkeypatch):
    network = nx.barabasi_albert_graph(400, 2, seed=1)
    exact = measured(network, PEERS)
    monkeypatch.setattr(centrality, "MOST_STEPS", 0)
    with pytest.warns(UserWarning, match="paths that start at 100 of the 400 nodes"):
        sampled = measured(network, PEERS)
    for name in ("betweenness", "closeness"):
        assert 0.95 < np.corrcoef(sampled[name], exact[name])[0, 1] < 0.99999
        assert sampled[name].mean() == pytest.approx(exact[name].mean(), rel=0.05)


def test_pagerank_takes_no_edge_of_negative_weight():
    graph = rc.Graph.from_edges([(0, 1), (1, 2), (2, 0), (2, 3)], weights=[2, 1, -1, 3])
    peer = nx.Graph([(0, 1, {"weight": 2}), (1, 2, {"weight": 1}), (2, 3, {"weight": 3})])
    expected = list(PEERS["pagerank"](peer).values())
    assert centrality.centrality(graph, "pagerank") == pytest.approx(expected)
