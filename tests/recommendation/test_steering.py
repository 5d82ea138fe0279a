import itertools
from dataclasses import replace
from statistics import fmean

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import rnbrw_core as rc
from benchmarks import known_nodes
from benchmarks.networks import real_networks
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.recommendation import steering
from rnbrw_core.recommendation.leiden import LABEL, Adjacency
from rnbrw_core.recommendation.merging import merged_down
from tests.recommendation.graphs import groups, is_nested, is_sound, of, planted
from tests.walk.twins import small_graphs

RING = rc.ring_of_cliques(12, 5)
CLUB = nx.karate_club_graph()
GRAPHS = [RING, of(CLUB), rc.lfr(400, 0.4), rc.erdos_renyi(80, 12), of(nx.balanced_tree(3, 4))]


def label_of(found):
    return dict(zip(found.graph.names, found.partition.labels.tolist(), strict=True))


def holds(found, known):
    label = label_of(found)
    pairs = itertools.combinations(known, 2)
    return all((label[a] == label[b]) == (known[a] == known[b]) for a, b in pairs)


@given(st.sampled_from(GRAPHS), st.integers(1, 10), st.integers(0, 99))
def test_it_finds_exactly_so_many_communities(graph, count, seed):
    found = rc.recommend(graph, communities=count, seed=seed)
    assert len(found.partition.sizes) == found.level.count == count
    assert is_nested(found)


@pytest.mark.parametrize("count", [2, 3, 4, 6])
def test_fewer_communities_are_unions_of_whole_cliques(count):
    found = rc.recommend(RING, communities=count)
    assert len(set(zip(RING.truth, found.partition.labels, strict=True))) == 12
    assert found.summary.startswith(f"Found {count} communities, as you asked.")
    assert is_sound(found)


def test_what_is_set_aside_is_not_among_the_communities_asked_for():
    dusty = nx.disjoint_union_all([CLUB, nx.empty_graph(9), nx.path_graph(3)])
    found = rc.recommend(of(dusty), communities=2)
    assert groups(found.partition, CLUB) == groups(rc.recommend(of(CLUB), communities=2).partition)
    assert "2 communities, as you asked, beside 9 lone nodes and 1 small separate" in found.summary


@given(st.sampled_from(GRAPHS), st.integers(2, 60))
def test_no_community_of_any_level_is_smaller_than_asked_unless_its_component_is(graph, size):
    found = rc.recommend(graph, min_size=size)
    assert min(level.partition.sizes.min() for level in found.levels) >= min(size, graph.n)
    assert is_nested(found)


def test_a_size_that_is_already_met_changes_nothing():
    assert groups(rc.recommend(RING, min_size=5).partition) == groups(rc.recommend(RING).partition)


def test_both_a_number_and_a_size_are_met():
    found = rc.recommend(rc.lfr(400, 0.4), communities=5, min_size=45)
    assert (len(found.partition.sizes), found.partition.sizes.min() >= 45) == (5, True)


@settings(max_examples=300)
@given(small_graphs(nodes=16, edges=40), st.data())
def test_any_request_is_met_or_refused(graph, data):
    graph = replace(graph, input_weights=None)
    known = data.draw(st.dictionaries(st.sampled_from(graph.names), st.sampled_from("xyz")))
    count, size = (data.draw(st.none() | st.integers(1, 5)) for _ in range(2))
    try:
        found = rc.recommend(graph, communities=count, min_size=size, known=known)
    except rc.InputError:
        assert count or size
        return
    assert holds(found, known) and is_nested(found)
    assert count in (None, found.level.count) or count == len(set(known.values()))
    network = graph.to_networkx().to_undirected()
    for members in found.partition.communities:
        is_component = not nx.cut_size(network, members) or not members.isdisjoint(known)
        assert len(members) >= (size or 1) or is_component
    assert all(found.confidence[graph.names.index(node)] == 1 for node in known)


def test_known_nodes_join_and_divide_their_communities_and_leave_the_others():
    clique = [np.flatnonzero(RING.truth == k).tolist() for k in range(12)]
    known = {clique[0][2]: "far", clique[6][2]: "far", clique[3][2]: "a", clique[3][3]: "b"}
    found = rc.recommend(RING, known=known)
    assert holds(found, known) and found.level.count == 12
    untouched = {frozenset(clique[k]) for k in range(12) if k not in (0, 3, 6)}
    assert groups(found.partition) >= {frozenset(clique[0] + clique[6]), *untouched}
    assert "around your 4 known nodes" in found.summary


@pytest.mark.parametrize("most_scores", [steering.MOST_SCORES, 0])
def test_with_their_number_every_node_joins_a_known_group(most_scores, monkeypatch):
    monkeypatch.setattr(steering, "MOST_SCORES", most_scores)
    found = rc.recommend(of(CLUB), known={0: "Mr. Hi", 33: "Officer"}, communities=2)
    label = label_of(found)
    agree = [(label[x] == label[0]) == (club == "Mr. Hi") for x, club in CLUB.nodes(data="club")]
    assert found.level.count == 2 and sum(agree) >= 31


def test_known_nodes_decide_between_two_equally_good_divisions():
    network = planted(4, 25, 0.5, 0.03, seed=1)
    for pairing in ("aabb", "abab", "abba"):
        known = {25 * block: group for block, group in enumerate(pairing)}
        found = rc.recommend(of(network), known=known, communities=2)
        assert rc.ami(np.repeat(list(pairing), 25), found.partition) == 1


def test_a_component_that_no_known_node_reaches_is_kept_apart_and_said_to_be():
    network = nx.disjoint_union(CLUB, nx.ring_of_cliques(4, 5))
    found = rc.recommend(of(network), known={0: "a", 33: "b"}, communities=2)
    assert found.partition.sizes.sum() == 54 and len(groups(found.partition, CLUB)) == 2
    assert "20 nodes cannot be reached from any known node" in " ".join(found.notices)


def test_a_known_node_may_be_named_by_its_text():
    by_text = rc.recommend(of(CLUB), known={"0": 1, "1": 2})
    assert by_text.known == {0: 1, 1: 2} and holds(by_text, by_text.known)


@pytest.mark.parametrize(
    ("graph", "request_", "words"),
    [
        (RING, {"communities": 0}, "at least 1"),
        (RING, {"communities": 2.5}, "whole number"),
        (RING, {"communities": 7, "min_size": 10}, "6 or fewer"),
        (of(nx.path_graph(9)), {"known": {0: "a", 1: "b"}, "min_size": 3}, "fewer than 3"),
    ],
)
def test_what_cannot_be_met_is_refused_with_the_reason(graph, request_, words):
    with pytest.raises(rc.InputError, match=words):
        rc.recommend(graph, **request_)


@pytest.mark.parametrize("asked", [{"communities": 3}, {"min_size": 12}, {"known": {0: 1, 1: 2}}])
def test_find_communities_is_steered_alike(asked):
    found = rc.find_communities(CLUB, **asked)
    assert found == rc.recommend(of(CLUB), **asked).partition.communities
    assert found != rc.find_communities(CLUB)


def test_a_resolution_is_that_of_networkxs_modularity():
    network = nx.Graph(rc.lfr(500, 0.3).edges.tolist())
    found = {x: rc.find_communities(network, resolution=x) for x in (0.3, 1, 4)}
    assert len(found[0.3]) < len(found[1]) < len(found[4])
    for resolution, ours in found.items():
        theirs = nx.community.louvain_communities(network, resolution=resolution, seed=0)
        mine, other = (
            nx.community.modularity(network, x, resolution=resolution) for x in (ours, theirs)
        )
        assert mine > other - 0.005
    with pytest.raises(rc.InputError, match="not both"):
        rc.find_communities(network, resolution=2, communities=3)


def test_three_known_members_of_each_group_help_on_real_networks(test_data):
    small = (x for x in real_networks(test_data).values() if x.m < 5000)
    graphs = list(filter(known_nodes.large_groups, small))
    scores = [known_nodes.scores(graph, draw) for graph in graphs for draw in range(3)]
    plain, alone, both, harmonic = (fmean(x[way] for x in scores) for way in scores[0])
    assert len(graphs) > 15
    assert alone > plain and both > max(plain + 0.015, harmonic)


def test_many_merges_at_once_never_join_two_known_groups():
    # Node 1 is bound so tightly to both known nodes that its two merges come first.
    weights = np.array([5.0, 5.0, *[1.0] * 38])
    path = Adjacency.of(Pairs(np.array(nx.path_graph(41).edges), weights), 41)
    labels = merged_down(path, np.arange(41, dtype=LABEL), 3, 0.1, np.array([0, -1, 1, *[-1] * 38]))
    assert (labels.max(), labels[0] != labels[2]) == (2, True)
