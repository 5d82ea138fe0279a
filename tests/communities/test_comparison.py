import json
import random

import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_core.communities.comparison import compare_weights

RING = rc.ring_of_cliques(30, 5)


def test_the_weights_lift_the_resolution_limit_on_a_ring_of_cliques():
    comparison = rc.compare(RING, rc.estimate(RING))
    assert comparison.outcome("louvain", weighted=False).communities.mean < 20
    assert comparison.outcome("louvain", weighted=True).communities == (30, 0)
    assert comparison.verdict.count("helped") == 2
    assert json.loads(json.dumps(comparison.to_dict()))["outcomes"][1]["sizes"] == [5] * 30


def test_the_verdict_says_so_when_weights_hurt():
    graph = rc.planted_partition()
    crosses = graph.truth[graph.edges[:, 0]] != graph.truth[graph.edges[:, 1]]
    verdict = compare_weights(graph, "perverse", crosses * 1.0).verdict
    assert "hurt Louvain" in verdict
    assert "hurt CNM" in verdict


def test_equal_weights_make_no_clear_difference():
    verdict = compare_weights(RING, "equal", np.ones(RING.m)).verdict
    assert verdict.count("no clear difference") == 2


def test_a_rise_from_nothing_to_next_to_nothing_is_no_gain():
    graph = rc.lfr(1000, mu=0.85)
    comparison = rc.compare(graph, rc.estimate(graph))
    assert max(outcome.ami.mean for outcome in comparison.outcomes) < 0.1
    assert comparison.verdict.startswith("Neither side finds the known communities with Louvain (")
    assert "helped" not in comparison.verdict


def test_without_known_communities_no_side_wins():
    graph = rc.Graph.from_edges(RING.edges)
    comparison = rc.compare(graph, rc.estimate(graph))
    assert "Louvain finds 30 communities instead of" in comparison.verdict
    assert "neither side can be called better" in comparison.verdict
    assert comparison.outcomes[0].ami is None


def test_a_forest_is_detected_without_weights():
    forest = rc.Graph.from_edges([(0, 1), (1, 2), (3, 4)], nodes=[9])
    estimate = rc.estimate(forest)
    partition = rc.detect(forest, weights=estimate.weights)
    assert partition.communities == [{0, 1, 2}, {3, 4}, {9}]
    assert "without weights" in partition.notices[0]
    assert "nothing changed" in rc.compare(forest, estimate).verdict


@pytest.mark.parametrize("method", ["louvain", "cnm"])
def test_the_floor_keeps_a_leaf_with_its_neighbour(method):
    graph = rc.Graph.from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (4, 5), (5, 6), (6, 4)])
    assert rc.detect(graph, method, rc.estimate(graph).weights).communities[0] == {0, 1, 2, 3}


def test_with_no_floor_louvain_leaves_a_leaf_alone():
    graph = rc.Graph.from_edges([(0, 1), (1, 2), (2, 0), (2, 3)])
    assert {3} in rc.detect(graph, "louvain", rc.estimate(graph).weights, floor=0).communities


def test_the_two_directions_of_a_pair_are_added():
    square = [(0, 1), (1, 0), (1, 2), (2, 3), (3, 2), (3, 0)]
    graph = rc.Graph.from_edges(square, directed=True)
    assert rc.detect(graph, "cnm", [2, 2, 3, 2, 2, 3]).communities == [{0, 1}, {2, 3}]


def test_the_seed_decides_louvain_and_global_state_is_untouched():
    graph, state = rc.erdos_renyi(300), random.getstate()
    first, again, other = (rc.detect(graph, seed=seed).labels for seed in (1, 1, 2))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)
    assert random.getstate() == state


def test_results_of_another_graph_are_refused():
    with pytest.raises(rc.InputError, match="another graph"):
        rc.compare(RING, rc.estimate(rc.house()))
    with pytest.raises(rc.InputError, match="another graph"):
        rc.detect(RING, weights=[1, 2, 3])


def test_both_methods_reach_an_nmi_of_097_on_the_papers_sparse_lfr():
    graph = rc.lfr(
        10_000, 0.3, average_degree=9.2, max_degree=50, min_community=10, max_community=50
    )
    weights = rc.estimate(graph).weights
    for method in ("louvain", "cnm"):
        assert rc.nmi(graph.truth, rc.detect(graph, method, weights).labels) >= 0.97


def test_the_weights_do_no_harm_on_average_on_real_networks(test_data):
    changes = []
    for truth in sorted(test_data.glob("networks/*/truth.tsv")):
        graph = rc.read_graph(truth.with_name("edges.tsv"), truth=truth)
        plain, weighted = rc.compare(graph, rc.estimate(graph), methods=["louvain"]).outcomes
        changes.append(weighted.ami.mean - plain.ami.mean)
    assert len(changes) == 8
    assert np.mean(changes) >= -0.02
