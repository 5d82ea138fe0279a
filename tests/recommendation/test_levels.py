"""Merging communities down to a number, and the levels around the recommended one."""

import itertools

import networkx as nx
import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_core.recommendation import candidates, merging, nesting
from rnbrw_core.recommendation.leiden import LABEL, without_small
from rnbrw_core.recommendation.merging import merged_down
from rnbrw_core.recommendation.nesting import broad_and_fine, nested_levels, split
from tests.recommendation.graphs import is_nested, is_sound
from tests.recommendation.parts import adjacency, equal_groups, pool, searcher, sets


def weighted_network(seed, n=14):
    network = nx.connected_watts_strogatz_graph(n, 4, 0.5, seed=seed)
    weights = np.random.default_rng(seed).uniform(1, 9, network.size())
    nx.set_edge_attributes(network, dict(zip(network.edges, weights, strict=True)), "weight")
    return network, adjacency(list(network.edges), weights)


def best_merger(network, parts, pairs, resolution):
    linked = (pair for pair in pairs if nx.cut_size(network, *pair))
    return max(
        (parts - {a, b} | {a | b} for a, b in linked),
        key=lambda merged: nx.community.modularity(network, merged, resolution=resolution),
    )


@pytest.mark.parametrize("resolution", [0.1, 1, 6])
@pytest.mark.parametrize("held", [(), (0, 1, 2)])
def test_each_merge_gains_the_most_modularity_at_its_resolution(resolution, held):
    network, graph = weighted_network(len(held))
    labels, groups = np.arange(14, dtype=LABEL), np.full(14, -1)
    groups[list(held)], parts = held, sets(labels)
    while len(parts) > 4:
        free = (x for x in itertools.combinations(parts, 2) if not all(y & {*held} for y in x))
        parts = best_merger(network, parts, free, resolution)
    assert sets(merged_down(graph, labels, 4, resolution, groups)) == parts


def test_a_tenth_of_the_merges_are_made_at_once_until_no_pair_is_linked(monkeypatch):
    rounds, real = [], merging.joined
    monkeypatch.setattr(merging, "joined", lambda x, y: rounds.append(len(x)) or real(x, y))
    graph = adjacency(np.arange(80).reshape(40, 2))
    labels = merged_down(graph, np.arange(80, dtype=LABEL), 30, 1, np.full(80, -1))
    assert sets(labels) == sets(np.arange(80) // 2) and rounds[:4] == [5, 4, 4, 3]


@pytest.mark.parametrize("resolution", [0.1, 1, 6])
@pytest.mark.parametrize("seed", range(4))
def test_small_communities_are_absorbed_from_the_smallest_up(seed, resolution):
    network, graph = weighted_network(seed, 20)
    labels = np.repeat(range(8), [2, 1, 4, 3, 1, 5, 2, 2])
    parts = sets(labels)
    for first in sorted(parts, key=lambda x: (len(x), min(x))):
        if len(own := next(x for x in parts if first <= x)) < 4:
            parts = best_merger(network, parts, ((own, x) for x in parts - {own}), resolution)
    assert sets(without_small(graph, labels, 4, resolution)) == parts


@pytest.mark.parametrize(
    ("counts", "middle", "views"),
    [
        ([2, 4, 5, 8, 15, 20, 28, 45], 4, (2, 6)),  # 15^0.6 = 5.1, and twice 15 is 30
        ([1, 2, 3, 4, 5], 2, (1, 4)),
        ([5, 9], 0, (None, 1)),
        ([5, 9], 1, (0, None)),
    ],
)
def test_the_broad_and_fine_views_are_the_levels_nearest_their_counts(counts, middle, views):
    assert broad_and_fine(list(map(equal_groups, counts)), middle) == views


def test_the_broad_view_of_over_fifteen_communities_is_the_most_modular_coarser_level():
    insides = {3: 0.6, 5: 0.7, 9: 0.8, 12: 0.75, 16: 0.9}
    levels = [equal_groups(count, inside=inside) for count, inside in insides.items()]
    assert broad_and_fine(levels, 4) == (2, None)
    assert broad_and_fine(levels[4:], 0) == (None, None)


@pytest.mark.parametrize("is_large", [False, True])
@pytest.mark.parametrize("mixing", [0.2, 0.4])
def test_the_broad_view_of_many_communities_is_as_good_as_leiden(mixing, is_large, monkeypatch):
    graph = rc.lfr(2000, mixing, max_degree=20, min_community=10, max_community=25)
    monkeypatch.setattr(candidates, "LARGE_EDGES", 0 if is_large else graph.m)
    found, leiden = rc.recommend(graph), rc.detect(graph, "leiden")
    assert found.broad.resolution == 1 and found.broad.count < found.level.count / 2
    assert rc.modularity(graph, found.broad.partition) > rc.modularity(graph, leiden) - 0.002
    assert rc.ami(graph.truth, found.broad.partition) > rc.ami(graph.truth, leiden) - 0.01
    assert is_sound(found)


@pytest.mark.parametrize(("is_large", "n"), [(False, 2000), (True, 8000)])
def test_there_are_levels_on_both_sides_of_the_broad_view(is_large, n, monkeypatch):
    graph = rc.lfr(n, 0.2, max_degree=20, min_community=10, max_community=25)
    monkeypatch.setattr(candidates, "LARGE_EDGES", 0 if is_large else graph.m)
    found = rc.recommend(graph)
    assert 0 < found.levels.index(found.broad) < found.levels.index(found.level) - 1
    assert is_nested(found)


@pytest.mark.parametrize(("inside", "fine"), [(0.4, 2), (0.39, 1)])
def test_a_fine_view_keeps_half_of_what_the_recommended_level_has_inside(inside, fine):
    levels = [equal_groups(4), equal_groups(5), equal_groups(8, inside=inside)]
    assert broad_and_fine(levels, 0) == (None, fine)


def test_a_level_must_differ_from_the_last_one_kept_and_be_modular():
    levels = [*map(equal_groups, (107, 109, 116, 118)), equal_groups(200, inside=0.3)]
    assert [x.count for x in nesting._distinct(equal_groups(100), iter(levels))] == [109, 118]
    assert [x.count for x in nesting._distinct(levels[3], iter(levels[2::-1]))] == [109]


RING = rc.ring_of_cliques(16, 5)
CLIQUES = np.arange(80, dtype=LABEL) // 5


def test_a_split_takes_the_resolution_at_which_a_pair_of_cliques_is_worth_cutting():
    # One edge joins them, against γ × 22² / 352 by chance: the two are equal at γ = 0.727.
    pairs = searcher(RING).scored(CLIQUES // 2, 0.1, "plain")
    whole, cut = (split(searcher(RING), pairs, x, 3, pool()) for x in (0.7, 0.75))
    assert (sets(whole.labels), sets(cut.labels)) == (sets(CLIQUES // 2), sets(CLIQUES))
    assert (cut.resolution, cut.origin) == (0.75, "split")
    assert split(searcher(RING), pairs, 0.75, 6, pool()).count == 8


def test_a_community_with_a_stray_node_stays_whole_while_the_others_split():
    labels = np.where(np.arange(80) == 40, 0, CLIQUES // 2).astype(LABEL)
    found = split(searcher(RING), searcher(RING).scored(labels, 1.0, "steered"), 1.0, 3, pool())
    assert {*range(10), 40} in sets(found.labels) and found.count == 15


@pytest.mark.parametrize(("is_large", "step", "most"), [(False, 2**0.5, 10), (True, 3, 2)])
def test_the_levels_step_by_one_factor_and_end_at_three_times_the_count(
    is_large, step, most, monkeypatch
):
    monkeypatch.setattr(candidates, "LARGE_EDGES", 0 if is_large else RING.m)
    search = searcher(RING)
    cliques, halves = search.scored(CLIQUES, 1.0, "plain"), search.scored(CLIQUES // 8, 0, "plain")
    finer = [x.resolution for x in nesting._finer(search, cliques, 3, pool())]
    assert finer == pytest.approx([step**k for k in range(1, most + 1)])
    finer = list(nesting._finer(search, halves, 3, pool()))
    assert finer[0].resolution == pytest.approx(step / 8)
    assert [x.effective_count >= 6 for x in finer] == [False] * (len(finer) - 1) + [True]
    *coarser, middle = nested_levels(search, cliques, 3, pool())
    assert middle is cliques and coarser[-1].resolution == pytest.approx(1 / step)
    assert {x.origin for x in coarser} == {"merged"} and coarser[0].effective_count < 16**0.6
