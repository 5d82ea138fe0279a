"""Which known group the other nodes follow, held to the definitions."""

import networkx as nx
import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_core.communities.refinement import planted_resolution
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.recommendation import steering
from rnbrw_core.recommendation.following import group_scores, nearest_group
from tests.recommendation.graphs import groups
from tests.recommendation.parts import adjacency, candidate


def shares(rows):
    return np.array([row / (row.sum() or 1) for row in rows])


def slow_scores(links, known, partitions):
    is_known, strengths = known >= 0, links.sum(axis=1)
    placed = (known[:, None] == np.arange(known.max() + 1)).astype(float)

    def votes(members):
        fits = [max(rc.ami(known[is_known], x[is_known]), 0.01) ** 2 for x in partitions]
        each = [shares(np.eye(x.max() + 1)[x][:, x] @ members) for x in partitions]
        return shares(np.tensordot(fits, each, 1))

    def settled(scores):
        now = np.where(is_known[:, None], placed, scores)
        for _ in range(10):
            volumes, total = strengths @ now, strengths.sum()
            fitted = planted_resolution(
                np.trace(now.T @ links @ now), volumes @ volumes / total, total
            )
            later = now.copy()
            for node in np.flatnonzero(~is_known & scores.any(axis=1)):
                chance = (volumes - strengths[node] * now[node]) / total
                pull = links[node] @ now / strengths[node] - (fitted or 1) * chance
                odds = np.exp((scores[node] + 3 * pull) / 0.5)
                later[node] = (now[node] + odds / odds.sum()) / 2
            now = later
        return now

    visits = start = placed / placed.sum(axis=0)
    for _ in range(30):
        visits = 0.1 * start + 0.9 * (links / strengths) @ visits
    nearness = visits / strengths[:, None] * ~is_known[:, None]
    first = shares(2 * votes(placed) + shares(nearness / nearness.sum(axis=0)))
    best = settled(first)
    return settled(shares(votes((best == best.max(axis=1)[:, None]) & (best > 0)) + first))


def test_the_scores_are_those_of_the_slow_definition():
    network = nx.disjoint_union(nx.karate_club_graph(), nx.cycle_graph(4))
    links = nx.to_numpy_array(network)
    graph = adjacency(list(network.edges), [links[edge] for edge in network.edges])
    known = np.full(38, -1)
    known[[0, 1, 5, 16, 24, 32, 33]] = 0, 0, 1, 1, 2, 2, 2
    bare = rc.Graph.from_edges(network.edges, nodes=network)
    partitions = [rc.detect(bare, resolution=x).labels for x in (0.5, 2)] + [
        np.r_[0:34, 34, 34, 34, 34] // 2
    ]
    scores = group_scores(graph, known, list(map(candidate, partitions)), lambda: None)
    assert scores == pytest.approx(slow_scores(links, known, partitions), abs=1e-4)
    assert not scores[34:].any()


def test_the_nearest_known_node_is_nearest_by_length_and_against_any_direction():
    path = Pairs(np.array([[0, 1], [1, 2], [2, 3]]), np.array([5.0, 1, 1]))
    assert nearest_group(path, np.array([1, -1, -1, 0])).tolist() == [1, 0, 0, 0]
    assert nearest_group(path, np.array([0, -1, -1, -1])).tolist() == [0] * 4


def test_with_too_many_scores_a_node_follows_the_nearest_known_node_of_its_community(monkeypatch):
    monkeypatch.setattr(steering, "MOST_SCORES", 0)
    monkeypatch.delattr(steering, "group_scores")
    ring, known = rc.ring_of_cliques(6, 5), {0: "a", 5: "b", 17: "b"}
    cliques = [frozenset(range(k, k + 5)) for k in range(0, 30, 5)]
    alone = rc.recommend(ring, known=known).partition
    assert groups(alone) == {cliques[1] | cliques[3], *(cliques[k] for k in (0, 2, 4, 5))}
    every = rc.recommend(ring, known=known, communities=2).partition
    assert groups(every) == {cliques[0] | cliques[5], frozenset(range(5, 25))}


def test_a_small_piece_follows_its_known_nodes_and_one_without_any_stays_aside():
    pieces = [("a", "b"), ("b", "c"), ("c", "d"), ("p", "q"), ("x", "y")]
    graph = rc.Graph.from_edges([*rc.ring_of_cliques(3, 5).edges.tolist(), *pieces])
    found = rc.recommend(graph, known={7: "old", "a": "old", "d": "new", "p": "new"})
    assert groups(found.partition) == set(
        map(frozenset, [range(5), [*range(5, 10), "a", "b"], range(10, 15), "cdpq", "xy"])
    )
    assert found.summary.startswith(
        "Found 4 communities around your 4 known nodes, beside 1 small separate piece."
    )
    fewer = rc.recommend(graph, known={"d": "new"}, communities=3)
    assert (fewer.level.count, fewer.partition.sizes.tolist()) == (3, [10, 5, 4, 2, 2])


TWO_RINGS = nx.disjoint_union(nx.ring_of_cliques(2, 4), nx.ring_of_cliques(2, 5))


@pytest.mark.parametrize(
    ("request_", "message"),
    [
        (
            {"communities": 1, "known": {0: "a", 4: "b"}},
            "The known nodes are in 2 groups, which cannot make only 1 community. Raise "
            "communities, or leave it out.",
        ),
        (
            {"communities": 1},
            "The graph is in 2 large pieces that no edge joins, so it cannot make only 1 "
            "community. Raise communities, or use largest_component=True.",
        ),
        (
            {"communities": 10},
            "18 linked nodes cannot make 10 communities of 2 or more. Lower communities to 9 or "
            "fewer.",
        ),
        (
            {"communities": 4, "min_size": 9, "known": {0: "a"}},
            "18 linked nodes cannot make 4 communities of 9 or more. Lower communities to 3 or "
            "fewer.",
        ),
        (
            {"communities": 3, "known": {0: "a", 4: "b", 8: "a"}, "min_size": 7},
            "A known group has fewer than 7 nodes with those that follow it, and borders only on "
            "other groups. Lower min_size, or give more of its members.",
        ),
        (
            {"known": {"Jon": 1, "Arya": 1}},
            'The graph lacks 2 known nodes: "Jon", "Arya". Check the spelling; its nodes have '
            'names such as "0", "1".',
        ),
        ({"known": {0: "a", "0": "b"}}, 'The known node "0" is in two groups. Give it one.'),
        ({"known": "ab"}, "Give the known nodes as a dict from node to group, not as text."),
    ],
)
def test_a_refusal_gives_the_numbers_and_the_way_out(request_, message):
    with pytest.raises(rc.InputError) as refusal:
        rc.recommend(TWO_RINGS, **request_)
    assert str(refusal.value).replace("=…", "") == message


@pytest.mark.parametrize(
    ("network", "request_", "ending"),
    [
        (
            nx.star_graph(7),
            {"communities": 2},
            "1, because the rest would be too small. Change communities.",
        ),
        (
            nx.star_graph(7),
            {"communities": 2, "min_size": 3},
            "1, because the rest would be too small. Change communities or min_size.",
        ),
        (
            nx.disjoint_union_all([nx.complete_graph(6)] * 3),
            {"communities": 2, "known": {0: "a"}},
            "3, because no edge joins the rest. Change communities.",
        ),
    ],
)
def test_a_number_that_no_search_reaches_is_refused_with_the_nearest(network, request_, ending):
    with pytest.raises(rc.InputError) as refusal:
        rc.recommend(network, **request_)
    opening = "The search found no way to make 2 communities. The nearest is "
    assert str(refusal.value).replace("=…", "") == opening + ending
