import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sklearn import metrics

import rnbrw_core as rc
from rnbrw_core.communities.partition import matched, moved_nodes


@given(st.lists(st.tuples(st.integers(0, 4), st.integers(0, 6)), min_size=8, max_size=60))
def test_nmi_and_ami_agree_with_scikit_learn(rows):
    a, b = np.array(rows).T
    assert rc.nmi(a, b) == pytest.approx(metrics.normalized_mutual_info_score(a, b), abs=1e-9)
    assert rc.ami(a, b) == pytest.approx(metrics.adjusted_mutual_info_score(a, b), abs=1e-9)


def test_ami_of_unrelated_partitions_is_zero_with_30_000_communities():
    a, b = np.random.default_rng(0).integers(30_000, size=(2, 600_000))
    assert rc.nmi(a, b) > 0.6
    assert rc.ami(a, b) == pytest.approx(0, abs=1e-3)


def test_nodes_without_a_known_community_are_left_out():
    assert rc.ami(["x", "x", None, "y", "y", float("nan")], [0, 0, 0, 1, 1, 1]) == 1


def test_modularity_agrees_with_networkx_and_ignores_input_weights():
    karate = nx.karate_club_graph()
    graph = rc.Graph.from_networkx(karate)
    partition = rc.detect(graph)
    expected = nx.community.modularity(karate, partition.communities, weight=None)
    assert rc.modularity(graph, partition.labels) == pytest.approx(expected)


@given(st.lists(st.integers(0, 5), min_size=1), st.permutations(range(6)))
def test_a_renumbered_partition_is_matched_back_with_no_node_moved(labels, numbers):
    labels = np.array(labels)
    renumbered = np.array(numbers)[labels]
    assert np.array_equal(matched(renumbered, labels), labels)
    assert not len(moved_nodes(labels, renumbered))


def test_a_community_keeps_its_best_match_when_that_is_community_0():
    assert matched(np.zeros(5, int), np.array([0, 0, 0, 1, 1])).tolist() == [0] * 5


def test_communities_without_a_match_each_get_a_new_number():
    reference = np.array([0, 0, 0, 0, 1, -1, -1])
    assert matched(np.array([0, 0, 1, 2, 3, 4, 4]), reference).tolist() == [0, 0, 2, 3, 1, 4, 4]


def test_partitions_with_no_labelled_node_in_common_are_refused():
    with pytest.raises(rc.InputError, match="No node has a community in both"):
        rc.nmi([0, None], [None, 0])
