"""Our Leiden kernel, held to igraph's and to the definitions."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rnbrw_core as rc
from rnbrw_core.communities.undirected import Pairs, linked_pairs
from rnbrw_core.recommendation.leiden import LABEL, Adjacency, leiden
from rnbrw_core.runtime.seeded_igraph import bare_igraph, seeded
from tests.recommendation.graphs import of
from tests.walk.twins import small_graphs

GRAPHS = {
    "karate": lambda: of(nx.karate_club_graph()),
    "clear": lambda: rc.lfr(3000, 0.3),
    "faint": lambda: rc.lfr(2000, 0.6),
    "hubs": lambda: rc.barabasi_albert(1500, 3),
    "grid": lambda: of(nx.grid_2d_graph(30, 30)),
}


def weighted(graph, seed=0):
    edges = linked_pairs(graph, None).edges
    return Pairs(edges, np.random.default_rng(seed).integers(1, 20, len(edges)) / 4)


def as_networkx(pairs, n):
    network = nx.empty_graph(n)
    network.add_weighted_edges_from(zip(*pairs.edges.T.tolist(), pairs.weights, strict=True))
    return network


@pytest.mark.parametrize("resolution", [0.5, 1, 6])
@pytest.mark.parametrize("has_weights", [False, True])
@pytest.mark.parametrize("name", GRAPHS)
def test_it_is_as_modular_as_igraphs(name, has_weights, resolution):
    graph = GRAPHS[name]()
    pairs = weighted(graph) if has_weights else Pairs(graph.edges, None)
    peer, adjacency = bare_igraph(graph.n, pairs.edges), Adjacency.of(pairs, graph.n)
    weights, ours, theirs = None if pairs.weights is None else pairs.weights.tolist(), [], []
    for seed in range(6):
        with seeded(seed):
            found = peer.community_leiden("modularity", weights, resolution, n_iterations=2)
        theirs.append(peer.modularity(found.membership, weights, resolution))
        labels = leiden(adjacency, resolution, np.random.default_rng(seed))
        ours.append(peer.modularity(labels.tolist(), weights, resolution))
    assert np.mean(ours) > np.mean(theirs) - 0.005


@given(small_graphs(nodes=14, edges=40), st.sampled_from([0.3, 1, 3]), st.integers(0, 99))
def test_communities_are_connected_and_no_node_or_merger_gains_once_it_has_settled(
    graph, resolution, seed
):
    pairs = weighted(graph, seed)
    network = as_networkx(pairs, graph.n)
    labels = leiden(Adjacency.of(pairs, graph.n), resolution, np.random.default_rng(seed), None, 30)

    def members(labels):
        return [set(np.flatnonzero(labels == x).tolist()) for x in np.unique(labels)]

    def modularity(labels):
        return nx.community.modularity(network, members(labels), resolution=resolution)

    assert all(nx.is_connected(network.subgraph(x)) for x in members(labels))
    for u, v in [*network.edges, *(edge[::-1] for edge in network.edges)]:
        for moves in (np.arange(graph.n) == u, labels == labels[u]):
            assert modularity(np.where(moves, labels[v], labels)) < modularity(labels) + 1e-4


@given(small_graphs(nodes=14, edges=40), st.integers(0, 99))
def test_scores_contraction_and_the_two_core_agree_with_networkx(graph, seed):
    pairs = weighted(graph, seed)
    network, adjacency = as_networkx(pairs, graph.n), Adjacency.of(pairs, graph.n)
    drawn = np.random.default_rng(seed).integers(4, size=graph.n)
    labels = np.unique(drawn, return_inverse=True)[1].astype(LABEL)
    sets = [set(np.flatnonzero(labels == x).tolist()) for x in range(labels.max() + 1)]

    edges, inside, expected = adjacency.shares_inside(labels)
    assert edges.tolist() == [network.subgraph(x).size() for x in sets]
    assert inside - expected == pytest.approx(nx.community.modularity(network, sets))
    cuts = [[0 if a is b else nx.cut_size(network, a, b, "weight") for b in sets] for a in sets]
    assert adjacency.contracted(labels).matrix().toarray().tolist() == cuts
    core = nx.k_core(network, 2)
    assert adjacency.degrees_in_two_core().tolist() == [len(core.adj.get(x, ())) for x in network]
