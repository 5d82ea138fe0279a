"""What every entry of the table of methods promises."""

import random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rnbrw_core as rc
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.communities.partition import moved_nodes

every_method = pytest.mark.parametrize("method", METHODS)
STRAYS = {"spinglass": 1}  # igraph stops annealing while about one move in 100 is still accepted


def misplaced(partition, truth):
    return len(moved_nodes(truth, partition.labels))


def groups(partition):
    return sorted(map(sorted, partition.communities))


@every_method
def test_four_cliques_in_a_ring_are_found(method):
    ring = rc.ring_of_cliques(cliques=4, size=8)
    assert misplaced(rc.detect(ring, method), ring.truth) <= STRAYS.get(method, 0)


@every_method
@pytest.mark.parametrize("refine", [False, True])
def test_components_and_lone_nodes_stay_apart(method, refine):
    parts = [nx.empty_graph(1), nx.barbell_graph(6, 0), nx.path_graph(2), nx.empty_graph(1)]
    graph = rc.Graph.from_networkx(nx.disjoint_union_all(parts))
    expected = [[0], [*range(1, 7)], [*range(7, 13)], [13, 14], [15]]
    assert groups(rc.detect(graph, method, refine=refine)) == expected


@every_method
@pytest.mark.parametrize("scale", [1e-6, 1, 1e6])
def test_a_heavy_edge_binds_at_any_scale(method, scale):
    clique = rc.Graph.from_networkx(nx.complete_graph(12))
    same_parity = clique.edges.sum(axis=1) % 2 == 0
    found = rc.detect(clique, method, np.where(same_parity, scale, scale / 50))
    assert misplaced(found, np.arange(12) % 2) <= STRAYS.get(method, 0)


@every_method
def test_without_a_floor_an_edge_of_weight_0_is_absent(method):
    network = nx.barbell_graph(5, 1)
    weights = [float(5 not in edge) for edge in network.edges]
    found = rc.detect(rc.Graph.from_networkx(network), method, weights, floor=0)
    assert groups(found) == [[0, 1, 2, 3, 4], [5], [6, 7, 8, 9, 10]]


@every_method
def test_a_seed_repeats_its_partition_and_leaves_the_global_generator_alone(method):
    graph, state = rc.erdos_renyi(40, 4), random.getstate()
    first, again, *others = (groups(rc.detect(graph, method, seed=s)) for s in (1, 1, 2, 3, 4, 5))
    assert first == again
    assert any(other != first for other in others) == METHODS[method].is_random
    assert random.getstate() == state


@every_method
@pytest.mark.parametrize("seed", range(6))
def test_no_community_spans_two_components(method, seed):
    network = nx.gnm_random_graph(14, 1 + 3 * seed, seed=seed)
    graph = rc.Graph.from_networkx(network)
    weights = np.random.default_rng(seed).integers(0, 3, graph.m)
    for community in rc.detect(graph, method, weights, floor=0).communities:
        assert community <= nx.node_connected_component(network, min(community))


@pytest.mark.parametrize("seed", range(3))
def test_infomap_keeps_lone_nodes_and_components_apart_where_it_finds_no_structure(seed):
    network = nx.disjoint_union(nx.gnm_random_graph(60, 500, seed=seed), nx.empty_graph(5))
    found = rc.detect(rc.Graph.from_networkx(network), "infomap")
    assert groups(found) == sorted(map(sorted, nx.connected_components(network)))


@given(st.integers(2, 24), st.integers(1, 22), st.integers(0, 10**6))
def test_cnm_matches_networkx_on_graphs_in_pieces(n, m, seed):
    graph = rc.Graph.from_networkx(nx.gnm_random_graph(n, m, seed=seed))
    weights = np.random.default_rng(seed).uniform(0.1, 1, graph.m)  # so that no merges tie
    expected = nx.community.greedy_modularity_communities(graph.to_networkx(weights), "weight")
    assert groups(rc.detect(graph, "cnm", weights)) == sorted(map(sorted, expected))


def test_ecg_overcomes_the_resolution_limit_that_stops_louvain():
    ring = rc.ring_of_cliques(cliques=30, size=5)
    assert len(rc.detect(ring, "ecg").sizes) == 30 > len(rc.detect(ring, "louvain").sizes)


def of_size(n, m):
    """Limits look only at the counts, so the edges need not be real."""
    return rc.Graph(range(n), np.broadcast_to([0, 1], (m, 2)))


@pytest.mark.parametrize("method", [name for name, entry in METHODS.items() if entry.most_nodes])
def test_a_method_refuses_just_beyond_its_limit(method):
    entry = METHODS[method]
    n, m = entry.most_nodes, entry.most_edges
    assert entry.refusal(of_size(n, m)) is None
    assert entry.refusal(of_size(n, m + 1)).endswith(f"this graph has {m + 1:,} edges.")
    with pytest.raises(rc.InputError, match=f"this graph has {n + 1:,} nodes. Choose another"):
        rc.detect(of_size(n + 1, m), method)


@pytest.mark.parametrize("method", ["louvain", "cnm", "infomap", "label-propagation"])
def test_the_methods_of_the_papers_largest_graph_accept_its_size(method):
    assert METHODS[method].refusal(of_size(1_000_000, 7_000_000)) is None
