"""Whatever takes a partition takes each of its forms, and whatever takes weights an Estimate."""

import io
import itertools

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from sklearn import metrics

import rnbrw_core as rc
from rnbrw_core.formats import Results, serialise

# Whole numbers as names, out of order: the case in which a name is most easily taken for a place.
NETWORK = nx.relabel_nodes(nx.karate_club_graph(), lambda node: node * 7 % 34)
GRAPH = rc.Graph.from_networkx(NETWORK)
FIRST, SECOND = rc.detect(GRAPH), rc.detect(GRAPH, "walktrap")


def by_node(partition):
    return dict(sorted(zip(partition.names, partition.labels.tolist(), strict=True))[::-1])


NAMED = {
    "Partition": lambda partition: partition,
    "dict": by_node,
    "Series": lambda partition: pd.Series(by_node(partition)),
    "sorted Series": lambda partition: pd.Series(by_node(partition)).sort_index(),
    "sets": lambda partition: partition.communities,
    "frozen sets": lambda partition: map(frozenset, partition.communities),
    "lists": lambda partition: [sorted(members) for members in partition.communities],
}
FORMS = {**NAMED, "labels": lambda partition: partition.labels.tolist()}


def test_a_dicts_keys_are_not_its_labels():
    assert rc.nmi({"a": 0, "b": 0, "c": 1, "d": 1}, {"a": 0, "b": 1, "c": 0, "d": 1}) == 0


@pytest.mark.parametrize(
    ("first", "second"), [*itertools.product(NAMED, NAMED), ("Partition", "labels")]
)
def test_any_two_forms_score_as_in_scikit_learn(first, second):
    for ours, theirs in (
        (rc.nmi, metrics.normalized_mutual_info_score),
        (rc.ami, metrics.adjusted_mutual_info_score),
    ):
        found = ours(FORMS[first](FIRST), FORMS[second](SECOND))
        assert found == pytest.approx(theirs(FIRST.labels, SECOND.labels))


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_every_taker_of_a_partition_takes_each_form(form):
    expected = nx.community.modularity(NETWORK, FIRST.communities, weight=None)
    assert rc.modularity(GRAPH, form(FIRST)) == pytest.approx(expected)
    labels = FIRST.labels.tolist()
    assert GRAPH.with_truth(form(FIRST)).truth.tolist() == labels
    assert GRAPH.to_igraph(communities=form(FIRST)).vs["community"] == labels
    assert dict(GRAPH.to_networkx(communities=form(FIRST)).nodes("community")) == by_node(FIRST)
    table = serialise(Results(GRAPH, {}, {"community": form(FIRST)}), "csv", table="nodes")
    assert pd.read_csv(io.BytesIO(table))["community"].tolist() == labels


def test_known_communities_from_a_file_score_on_the_nodes_that_they_cover():
    graph = rc.Graph.from_edges(map(tuple, ["ab", "bc", "ca", "de", "ef", "fd"]))
    truth = rc.read_truth(io.StringIO("f,x\na,x\ne,y\nb,y\n"))
    assert rc.nmi(truth, rc.detect(graph)) == 0


def test_a_column_of_a_table_is_still_labels_in_node_order():
    column = pd.Series([0, 0, 1, 1])
    path = rc.Graph.from_edges([("a", "b"), ("b", "c"), ("c", "d")])
    assert rc.nmi(column, [5, 5, 6, 6]) == rc.nmi(column, rc.detect(path)) == 1
    assert rc.modularity(path, column) == pytest.approx(1 / 6)


def test_sets_that_stand_for_each_nodes_community_are_labels():
    labels = [frozenset({0, 1})] * 2 + [frozenset({2, 3, 4})] * 3
    assert rc.nmi(labels, "aabbb") == 1
    network = nx.house_graph()
    nx.set_node_attributes(network, dict(enumerate(map(set, labels))), "community")
    assert rc.nmi(rc.Graph.from_networkx(network, truth="community").truth, "aabbb") == 1


@pytest.mark.parametrize(
    ("first", "second", "words"),
    [
        ({"a": 0, "b": 1}, [0, 1], "cannot be matched up"),
        (by_node(FIRST), SECOND.labels, "cannot be matched up"),
        (FIRST.communities, SECOND.labels, "cannot be matched up"),
        ({"a": 0, "b": 1}, {"a": 0, "z": 1}, "nodes that the other lacks"),
        ({"0": 0, "1": 1}, FIRST, "nodes that the other lacks"),
        ([{"a", "b"}, {"b"}], {"a": 0, "b": 1}, '"b" twice'),
        (pd.Series([0, 1], index=["a", "a"]), {"a": 0}, '"a" twice'),
        ({0: {"a"}, 1: {"b"}}, {"a": 0, "b": 1}, "cannot label a community"),
        (pd.DataFrame({"a": [0, 1], "b": [0, 1]}), [0, 1], "not a partition"),
        ({0, 1}, [0, 1], "no order"),
        (None, [0, 1], "not a partition"),
        ([0, 1], [0, 1, 2], "2 and 3 nodes"),
    ],
)
def test_partitions_that_cannot_be_matched_up_are_refused(first, second, words):
    for pair in ((first, second), (second, first)):
        with pytest.raises(rc.InputError, match=words):
            rc.nmi(*pair)


def test_a_partition_of_other_nodes_has_no_modularity():
    with pytest.raises(rc.InputError, match="another graph"):
        rc.modularity(rc.house(), FIRST)
    with pytest.raises(rc.InputError, match="each node a community"):
        rc.modularity(rc.house(), [{0, 1}, {2, 3}])


WEIGHT_TAKERS = {
    "detect": lambda weights: rc.detect(GRAPH, weights=weights).labels.tolist(),
    "to_networkx": lambda weights: list(GRAPH.to_networkx(weights).edges(data="weight")),
    "to_igraph": lambda weights: GRAPH.to_igraph(weights).es["weight"],
    "Results": lambda weights: serialise(Results(GRAPH, {"weight": weights}), "csv"),
}


@pytest.mark.parametrize("take", WEIGHT_TAKERS.values(), ids=WEIGHT_TAKERS)
def test_every_taker_of_weights_takes_an_estimate_of_its_own_graph_only(take):
    estimate = rc.estimate(GRAPH, 500)
    assert take(estimate) == take(estimate.weights) != take(np.ones(GRAPH.m))
    with pytest.raises(rc.InputError, match="another graph"):
        take(rc.estimate(rc.Graph.from_edges(GRAPH.edges[::-1]), 500))


def test_an_estimate_can_weight_a_new_graph():
    estimate = rc.estimate(GRAPH, 500)
    again = rc.Graph.from_edges(GRAPH.edges, weights=estimate)
    assert np.array_equal(again.input_weights, estimate.weights)
