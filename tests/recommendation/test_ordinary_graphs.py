"""Kinds of graph that people really bring, each over sizes and seeds."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rnbrw_core as rc
from benchmarks.networks import random_graphs
from tests.recommendation.graphs import groups, of, planted, score, shuffled

seeds = st.integers(0, 10_000)
a_few = settings(max_examples=12)


@st.composite
def networks(draw):
    seed = draw(seeds)
    made = [
        lambda: nx.karate_club_graph(),
        lambda: nx.les_miserables_graph(),
        lambda: rc.lfr(draw(st.integers(150, 500)), 0.35, seed=seed).to_networkx(),
        lambda: nx.random_geometric_graph(draw(st.integers(60, 300)), 0.14, seed=seed),
    ]
    network = draw(st.sampled_from(made))()
    return network.subgraph(max(nx.connected_components(network), key=len)).copy()


def found_in(network, among=None):
    return groups(rc.recommend(of(network)).partition, among)


@pytest.mark.parametrize(
    "shape",
    [(2, 200, 0.10, 0.05), (4, 100, 0.15, 0.06), (3, 150, 0.12, 0.05), (2, 400, 0.05, 0.025)],
)
def test_faint_groups_are_not_shattered(shape):
    found = [(x := of(planted(*shape, seed), truth="block"), rc.recommend(x)) for seed in range(8)]
    assert all(each.has_structure and each.level.count <= 3 * shape[0] for _, each in found)
    assert np.median([rc.ami(graph.truth, each.partition) for graph, each in found]) > 0.72


@a_few
@given(st.integers(6, 20), st.integers(7, 12), seeds)
def test_loosely_linked_stars_are_found_as_well_as_by_louvain(count, size, seed):
    rng, network = np.random.default_rng(seed), nx.Graph()
    for star in range(count):
        nx.add_star(network, [(star, k) for k in range(size)])
        network.add_edge((star, 1), (star, 2))
    for star in list(range(count)) * 2:
        other = int(star + rng.integers(1, count)) % count
        network.add_edge((star, int(rng.integers(size))), (other, 0))
    nx.set_node_attributes(network, {node: node[0] for node in network}, "block")
    graph = of(network, truth="block")
    assert score(network) > rc.ami(graph.truth, rc.detect(graph)) - 0.08


@a_few
@given(networks(), st.integers(0, 150), st.integers(0, 30), st.integers(2, 5))
def test_lone_nodes_and_tiny_components_change_nothing(network, lone, pieces, size):
    dusty = network.copy()
    dusty.add_nodes_from(f"lone {k}" for k in range(lone))
    for piece in range(pieces):
        nx.add_path(dusty, [f"piece {piece}.{k}" for k in range(size)], weight=1)
    clean, found = rc.recommend(of(network)), rc.recommend(of(dusty))
    assert groups(found.partition, network) == groups(clean.partition)
    assert len(found.partition.sizes) == clean.level.count + lone + pieces
    assert (found.level.count, found.has_structure) == (clean.level.count, clean.has_structure)
    assert found.confidence[: len(network)].tolist() == clean.confidence.tolist()


@a_few
@given(networks(), seeds)
def test_the_order_of_the_rows_changes_nothing(network, seed):
    first, second = rc.recommend(of(network)), rc.recommend(of(shuffled(network, seed)))
    assert [groups(x.partition) for x in first.levels] == [
        groups(x.partition) for x in second.levels
    ]
    assert first.summary == second.summary


@a_few
@given(st.integers(3, 5), st.integers(40, 100), seeds, st.sampled_from([2, 7.5, 999_999]))
def test_one_odd_weight_among_equal_ones_changes_nothing(count, size, seed, odd):
    network = planted(count, size, 20 / size, 5 / size, seed)
    plain = found_in(network)
    nx.set_edge_attributes(network, 1, "weight")
    network.edges[list(network.edges)[seed % network.size()]]["weight"] = odd
    assert found_in(network) == plain


@a_few
@given(st.integers(300, 1000), seeds)
def test_one_huge_weight_counts_as_the_heaviest_of_the_others(n, seed):
    graph = rc.lfr(n, 0.3, seed=seed)
    weights = np.random.default_rng(seed).integers(1, 6, graph.m).astype(float)
    usual = rc.recommend(replace(graph, input_weights=weights.copy()))
    weights[weights.argmax()] = 999_999
    found = rc.recommend(replace(graph, input_weights=weights))
    assert groups(found.partition) == groups(usual.partition)
    assert rc.ami(graph.truth, found.partition) > 0.9


@a_few
@given(st.integers(15, 40), seeds)
def test_tied_weights_of_a_dense_graph_are_kept_or_cut_together(size, seed):
    truth, rng = np.arange(3 * size) // size, np.random.default_rng(seed)
    is_heavy = np.triu(
        rng.random((len(truth),) * 2) < np.where(truth == truth[:, None], 0.9, 0.1), 1
    )
    weights = 1.0 + (is_heavy | is_heavy.T) - np.eye(len(truth))
    found = rc.recommend(rc.Graph.from_scipy(weights))
    assert rc.ami(truth, found.partition) == 1
    assert f"kept: {is_heavy.sum():,} of" in found.notices[0]


def correlations(truth, seed):
    rng = np.random.default_rng(seed)
    factors = rng.normal(size=(truth.max() + 1, 200))
    return np.corrcoef(factors[truth] + rng.normal(size=(len(truth), 200)))


@a_few
@given(st.integers(12, 24) | st.integers(25, 90), seeds, st.sampled_from([np.abs, np.array]))
def test_a_correlation_matrix_of_three_blocks_gives_three(n, seed, signs):
    truth = np.arange(n) % 3
    found = rc.recommend(rc.Graph.from_scipy(signs(correlations(truth, seed))))
    assert rc.ami(truth, found.partition) == 1


@pytest.mark.parametrize("signs", [np.abs, np.array])
@pytest.mark.parametrize(("blocks", "sizes"), [(3, range(12, 32)), (4, range(16, 29))])
def test_no_two_blocks_of_a_small_correlation_matrix_are_joined(blocks, sizes, signs):
    for n in sizes:
        truth = np.arange(n) % blocks
        found = rc.recommend(rc.Graph.from_scipy(signs(correlations(truth, seed=n))))
        assert rc.ami(truth, found.partition) == 1, n


def cast_at_ten_seeds(graph):
    partitions = [rc.recommend(graph, seed=seed).partition for seed in range(10)]
    assert all(5 <= len(x.sizes) <= 8 and x.sizes.max() < graph.n / 2 for x in partitions)
    return [members for partition in partitions for members in partition.communities]


def test_les_miserables_is_not_too_coarse_and_the_bishop_has_his_own_circle():
    communities = cast_at_ten_seeds(of(nx.les_miserables_graph()))
    assert not any({"Myriel", "Valjean"} <= members for members in communities)


def test_a_storm_of_swords_is_not_too_coarse(test_data):
    cast_at_ten_seeds(rc.read_graph(test_data / "formats/gephi_csv/got-edges.csv"))


@pytest.mark.parametrize("seed", range(10))
def test_faint_groups_of_a_small_graph_are_shown_as_weak_whatever_the_seed(seed):
    graph = of(planted(4, 9, 0.4, 0.04, seed=5), truth="block")
    found = rc.recommend(graph, seed=seed)
    assert found.has_structure is None and "these communities is weak" in found.summary
    # Its most modular partition has five groups, and an AMI of 0.65.
    assert rc.ami(graph.truth, found.partition) > 0.64
    assert rc.modularity(graph, found.partition) > rc.modularity(graph, graph.truth)


def test_the_shortest_call_warns_of_weak_evidence():
    with pytest.warns(rc.NoticeWarning, match="these communities is weak"):
        assert len(rc.find_communities(planted(4, 9, 0.4, 0.04, seed=5))) > 1


def test_the_evidence_is_still_called_weak_after_an_edit_and_with_newer_data():
    graph = of(planted(4, 9, 0.4, 0.04, seed=5))
    project = rc.Project.of(rc.recommend(graph))
    for changed in (project.merge(0, 1), project.with_data(graph)):
        assert changed.summary != project.summary
        assert "these communities is weak" in changed.summary


def test_small_random_graphs_still_have_nothing_to_find():
    found = [rc.recommend(nx.gnm_random_graph(36, 70, seed)) for seed in range(10)]
    assert sum(x.summary.startswith("There is nothing to find") for x in found) >= 9
    assert not any(x.has_structure for x in found)


@a_few
@given(networks(), seeds, st.floats(0.1, 1e6))
def test_negative_weights_never_attract_and_leave_the_positive_ones(network, seed, size):
    rng, nodes = np.random.default_rng(seed), list(network)
    nx.set_edge_attributes(network, {x: int(rng.integers(1, 9)) for x in network.edges}, "weight")
    signed = network.copy()
    for u, v in ((nodes[i], nodes[j]) for i, j in rng.integers(len(nodes), size=(len(nodes), 2))):
        if u != v and not network.has_edge(u, v):
            signed.add_edge(u, v, weight=-size)
    signed.add_edge(nodes[0], "enemy", weight=-size)
    assert found_in(signed) == found_in(network) | {frozenset({"enemy"})}


@a_few
@given(st.integers(4, 10), st.integers(10, 25), seeds)
def test_a_hub_that_is_tied_to_every_group_is_not_alone(count, size, seed):
    network = planted(count, size, 0.9, 0.15, seed)
    network.add_edges_from((f"hub {k}", x) for k in range(3) for x in range(k, count * size, 2))
    assert min(level.partition.sizes.min() for level in rc.recommend(of(network)).levels) >= 3


@a_few
@given(st.integers(300, 3000), st.floats(0.65, 1.1), seeds)
def test_the_largest_component_of_a_sparse_random_graph_has_no_structure(n, density, seed):
    graph = rc.prepare(of(nx.gnm_random_graph(n, int(density * n), seed)), largest_component=True)
    assert not rc.recommend(graph).has_structure


def test_random_graphs_of_many_kinds_raise_no_alarm():
    small = [graph for graph in random_graphs() if graph.m < 2000]
    assert len(small) > 50
    assert sum(bool(rc.recommend(graph).has_structure) for graph in small) <= 1


def read(test_data, name):
    return rc.read_graph(test_data / name / "edges.tsv")


def test_a_senate_has_its_two_parties(test_data):
    assert rc.recommend(read(test_data, "varied/senate-yeas")).level.count == 2


def test_the_tube_has_the_same_dozen_or_two_in_any_order(test_data):
    network = read(test_data, "varied/london-tube").to_networkx()
    [found] = {frozenset(found_in(shuffled(network, seed))) for seed in range(4)}
    assert 11 <= len(found) <= 22


def test_no_pupil_is_alone(test_data):
    levels = rc.recommend(read(test_data, "labelled/primary-school")).levels
    assert min(level.partition.sizes.min() for level in levels) > 1
