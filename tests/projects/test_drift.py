"""The rules by which newer data moves, splits and merges, each on both sides of its threshold."""

import itertools

import networkx as nx
import numpy as np
import pytest

from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.projects.update import drift
from rnbrw_core.projects.update.drift import Drift, updated_ids

A, B, C, D = range(10), range(10, 18), range(18, 28), range(28, 38)


def clique(nodes):
    return list(itertools.combinations(nodes, 2))


def across(first, second, count):
    """Spread evenly over both groups, so that no one node has a reason to move."""
    return [
        (first[k % len(first)], second[(k + k // len(first)) % len(second)]) for k in range(count)
    ]


CLIQUES = [edge for group in (A, B, C, D) for edge in clique(group)]
APART, JOINED = np.repeat([0, 1, 2, 3], [10, 8, 10, 10]), np.repeat([0, 2, 3], [18, 10, 10])


def updated(old, new, ids, *, fresh=None, fixed=(), regrouped=(), known=None, resolution=1.0):
    ids, nodes = np.array(ids), np.arange(len(ids))
    pairs = (Pairs(np.array(x, np.int64).reshape(-1, 2), None) for x in (old, new))
    groups = np.array([(known or {}).get(node, -1) for node in nodes])
    flags = ids < 0, np.isin(nodes, fixed) | (groups >= 0), np.isin(nodes, regrouped)
    fresh = np.zeros(len(ids), np.int64) if fresh is None else np.array(fresh)
    return updated_ids(Drift(*pairs, *flags, groups, resolution), ids, fresh, 100).tolist()


@pytest.mark.parametrize("resolution", [0.5, 2])
def test_a_gain_is_that_of_networkxs_modularity(resolution):
    network = nx.karate_club_graph()
    edges, ids, nodes = np.array(network.edges), np.arange(34) % 3, np.arange(34)
    weights = np.array([x for *_, x in network.edges(data="weight")], float)

    def modularity(labels):
        groups = [set(nodes[labels == x]) for x in range(3)]
        return nx.community.modularity(network, groups, resolution=resolution) * weights.sum()

    to = (ids + 1) % 3
    expected = np.array(
        [modularity(np.where(nodes == x, to, ids)) - modularity(ids) for x in nodes]
    )
    gain, share = drift._gains(Pairs(edges, weights), ids, nodes, to, resolution)
    assert gain == pytest.approx(expected)
    assert share == pytest.approx(expected / [network.degree(x, "weight") for x in nodes])


def test_growth_is_the_median_ratio_of_a_lasting_nodes_strengths():
    old, new = np.array([[0, 1], [2, 3], [4, 5]]), np.array([[0, 1], [2, 3], [4, 5], [6, 7]])
    flags = np.zeros(8, bool)
    change = Drift(
        Pairs(old, np.full(3, 0.5)), Pairs(new, np.array([1.0, 1.5, 9, 9])), *[flags] * 4, 1
    )
    assert (change.growth, change._replace(old=Pairs(old[:0], None)).growth) == (3, 1)


@pytest.mark.parametrize(
    ("before", "now", "options", "merges"),
    [
        (16, 34, {"resolution": 0.5}, True),  # 18 > 2.5 √50
        (17, 34, {"resolution": 0.5}, False),  # 17 < 2.5 √51
        (0, 36, {"resolution": 1.2}, True),  # chance gives 126 × 92 / 398 = 29.1 edges
        (0, 36, {"resolution": 1.25}, False),
        (0, 36, {"regrouped": A}, True),
        (0, 36, {"regrouped": [*A, *B[:4]]}, True),
        (0, 36, {"regrouped": [*A, *B[:5]]}, False),
        (0, 36, {"known": {0: 0}}, True),
        (0, 36, {"known": {0: 0, 10: 1}}, False),
    ],
)
def test_two_communities_merge_into_the_larger_if_their_edges_clearly_rose(
    before, now, options, merges
):
    old, new = (CLIQUES + across(A, B, count) for count in (before, now))
    assert updated(old, new, APART, **options) == (JOINED if merges else APART).tolist()


def test_a_chain_of_merges_never_joins_two_known_groups():
    new = CLIQUES + across(A, B, 24) + across(C, B, 24)
    ids = updated(CLIQUES, new, APART, known={0: 0, 18: 1}, resolution=0.5)
    assert ids == JOINED.tolist()
    assert updated(CLIQUES, new, APART, resolution=0.5) == [0] * 28 + [3] * 10


@pytest.mark.parametrize(
    ("before", "now", "options", "splits"),
    [
        (10, 1, {}, True),  # 9 > 2.5 √11
        (8, 1, {}, False),
        (1, 0, {}, True),
        (0, 0, {}, False),
        (10, 1, {"resolution": 0.05}, False),
        (10, 1, {"regrouped": A}, False),
        (10, 1, {"regrouped": A[:9]}, True),
        (10, 1, {"known": {0: 0}}, True),
        (10, 1, {"known": {0: 0, 10: 0}}, False),
    ],
)
def test_a_piece_breaks_away_if_its_edges_clearly_fell_and_the_larger_keeps_the_id(
    before, now, options, splits
):
    ids = updated(*(CLIQUES + across(A, B, count) for count in (before, now)), JOINED, **options)
    assert ids[:10] + ids[18:] == [0] * 10 + [2] * 10 + [3] * 10
    assert len(set(ids[10:18])) == 1 and (ids[10] >= 100 if splits else ids[10] == 0)


def test_a_network_that_grows_or_shrinks_throughout_keeps_its_communities():
    sparse = CLIQUES + across(A, B, 24)
    assert updated(sparse, sparse * 4, APART, resolution=0.5) == APART.tolist()
    assert updated(sparse * 4, sparse, JOINED, resolution=2) == JOINED.tolist()


@pytest.mark.parametrize(
    ("before", "now", "fixed", "home"),
    [(1, 4, (), 2), (1, 4, [38], 3), (4, 4, (), 3), (1, 2, (), 3), (3, 4, (), 3), (1, 3, (), 2)],
)
def test_a_node_moves_only_by_a_margin_that_it_did_not_have(before, now, fixed, home):
    old, new = (CLIQUES + across([38], D, 2) + across([38], C, k) for k in (before, now))
    assert updated(old, new, [*APART, 3], fixed=fixed) == [*APART, home]


def test_two_lone_nodes_that_meet_join_and_do_not_swap():
    assert updated(CLIQUES, [*CLIQUES, (38, 39)], [*APART, 4, 5]) == [*APART, 4, 4]


def test_newcomers_join_their_neighbours_or_found_a_community_where_they_are_most_of_one():
    new = [*CLIQUES, (38, 0), (38, 10), (38, 11), (39, 38), *clique(range(40, 43)), (40, 0)]
    ids, fresh = [*APART, *[-1] * 6], [*APART, 0, 0, 4, 4, 4, 5]
    assert updated(CLIQUES, new, ids, fresh=fresh)[38:] == [1, 1, 104, 104, 104, 105]
    assert updated(CLIQUES, new, ids, fresh=[*APART, 0, 0, 4, 4, 0, 5])[40:43] == [0] * 3
    outnumbered = [4, 4, 4, *fresh[3:]]
    assert updated(CLIQUES, new, ids, fresh=outnumbered)[40:43] == [0] * 3


def test_a_known_newcomer_joins_its_group_or_founds_it():
    new, known = [*CLIQUES, (38, 0), (39, 0), (40, 0)], {28: 0, 38: 0, 39: 1, 40: 2}
    found = updated(CLIQUES, new, [*APART, -1, -1, -1], fresh=[*APART, 0, 0, 0], known=known)
    assert found == [*APART, 3, 105, 106]
