"""The graph as the search sees it, the weights that it gets, and the threads that it runs on."""

import itertools
import threading
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_core.recommendation import recommending, thread_pool
from rnbrw_core.recommendation.result import search_of, searched_edges
from rnbrw_core.recommendation.thread_pool import SearchPool
from rnbrw_core.recommendation.working_graph import working_graph
from rnbrw_core.settings import RecommendationSettings

RING = rc.ring_of_cliques(4, 5)
USED = "The edges' weights were used. If not wanted, use own_weights=False."


def working(graph, **settings):
    return working_graph(graph, RecommendationSettings(**settings))


def by_pair(edges, values):
    return dict(zip(map(frozenset, edges.tolist()), values, strict=True))


@pytest.mark.parametrize(
    ("sizes", "communities", "searched"),
    [
        ([6, 5, 1], None, 6),
        ([5, 2, 1], None, 7),
        ([200, 10, 9], None, 219),
        ([181, 10, 9], 2, 191),  # a tenth of 200 / 2 is 10
        ([100, *[6] * 16], 2, 100),
        ([96, *[6] * 16], 2, 192),  # the islands would be half of the graph
    ],
)
def test_small_components_and_islands_are_set_aside(sizes, communities, searched):
    graph = rc.Graph.from_networkx(nx.disjoint_union_all(map(nx.path_graph, sizes)))
    found = working(graph, communities=communities)
    assert sorted(found.nodes[: found.n]) == list(range(searched))


def test_nodes_are_ordered_by_a_text_that_lasts():
    names = [object(), ("b", 2), frozenset("zb"), "a at 0x1", 10, 9, ("b", frozenset([1]))]
    found = working(rc.Graph.from_edges(itertools.pairwise(names)))
    assert found.nodes.tolist() == [0, 4, 5, 3, 6, 1, 2]


@pytest.mark.parametrize(("n", "is_crowded"), [(10, True), (36, True), (60, False)])
def test_a_table_is_crowded_if_over_a_quarter_of_its_pairs_are_searched(n, is_crowded):
    table = np.triu(np.random.default_rng(0).random((n, n)), 1)
    graph = rc.Graph.from_scipy(table + table.T)
    assert working(graph).is_crowded == is_crowded and working(graph, thin=False).is_crowded
    assert not working(graph, own_weights=False).is_crowded


@pytest.mark.parametrize(("heavy", "has_tail"), [(82, False), (83, True)])
def test_a_crowded_table_is_tempered_only_if_its_weights_have_a_heavy_tail(heavy, has_tail):
    weights = np.r_[1.0:44, heavy, 999]  # the median is 23, and the ninth decile 41
    graph = replace(rc.Graph.from_networkx(nx.complete_graph(10)), input_weights=weights)
    cut = weights.clip(max=heavy)
    expected = np.log1p(cut / 23) if has_tail else cut / heavy
    assert working(graph).pairs.weights == pytest.approx(expected)


def test_weights_are_tempered_by_their_median_and_those_that_cannot_bind_are_left_out():
    weights = np.r_[0, -1, 1e9, 1e-30, np.arange(1.0, RING.m - 3)]
    found = working(replace(RING, input_weights=weights))
    tempered = np.log1p(weights[2:].clip(max=40) / 21)  # 1e9 is cut down to the next
    expected = by_pair(RING.edges[2:], tempered.clip(1e-6 * tempered.max()))
    assert by_pair(found.nodes[found.pairs.edges], found.pairs.weights) == pytest.approx(expected)
    assert by_pair(*found.kept) == by_pair(RING.edges[2:], weights[2:])
    assert found.notices == (
        "Left out 2 edges of negative or zero weight, which cannot bind nodes.",
        USED,
    )


def test_equal_weights_are_none_unless_they_are_negative():
    same = working(replace(RING, input_weights=np.full(RING.m, 0.5)))
    assert (same.kept.weights, same.pairs.weights, same.notices) == (None, None, ())
    found = rc.recommend(replace(RING, input_weights=np.full(RING.m, -1.0)), known={0: "a"})
    assert (found.has_structure, found.partition.sizes.tolist()) == (False, [1] * 20)
    assert (found.resolution, found.bits_saved, found.level.count) == (0, 0, 1)
    assert (found.level.candidate, found.details, found.levels) == (
        "components",
        "",
        (found.level,),
    )
    assert found.summary.startswith("There is nothing to find: no edge has a positive weight")
    assert found.confidence.tolist() == [1] * 20


@pytest.mark.parametrize(
    ("n", "m", "is_thinned"), [(21, 210, False), (22, 221, True), (60, 885, False), (60, 886, True)]
)
def test_thinning_takes_over_half_of_all_pairs_and_a_degree_over_20(n, m, is_thinned):
    edges = [*nx.gnm_random_graph(n, m, seed=0).edges, ("x", "y")]
    found = working(rc.Graph.from_edges(edges, weights=np.arange(1.0, m + 2)))
    assert found.clustered_by == ("Thinning" if is_thinned else "")
    assert len(found.kept.edges) == len(found.pairs.edges) + 1
    thinned = (
        "The graph is dense, so only each node's 10 strongest edges were kept: "
        f"{len(found.pairs.edges)} of {m}. To keep all, use thin=False."
    )
    assert found.notices == ((thinned, USED) if is_thinned else (USED,))


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        ("above=1", "Thinning"),
        ("strongest=3", "Thinning"),
        ("project=first", "Projection"),
        ("core=2", ""),
    ],
)
def test_a_step_that_makes_clusters_is_named(step, cause):
    assert working(replace(RING, steps=(step,))).clustered_by == cause


@pytest.mark.parametrize("is_large", [False, True])
def test_the_search_is_weighted_by_whole_cycle_credit_with_a_floor(is_large, monkeypatch):
    monkeypatch.setattr(recommending, "LARGE_EDGES", RING.m + 1 - is_large)
    edges = sorted([*RING.edges.tolist(), [19, 20]])
    graph = rc.Graph.from_edges(edges, nodes=range(21))
    graph = replace(graph, names=tuple(f"{x:02}" for x in graph.names))
    credit = rc.estimate(graph, graph.m if is_large else None, seed=5, credit="cycle").weights
    pairs, title = searched_edges(rc.recommend(graph, seed=5))
    assert (by_pair(*pairs), title) == (by_pair(graph.edges, credit), "RNBRW weight")

    found = rc.recommend(replace(graph, input_weights=np.arange(1.0, graph.m + 1)), seed=5)
    plain, weighted = (
        x.matrix().toarray()
        for x in (search_of(found).searcher.plain, search_of(found).searcher.weighted)
    )
    rows = tuple(graph.edges.T)
    assert weighted[rows] == pytest.approx(plain[rows] * credit.clip(0.01 * credit.mean()))
    assert (searched_edges(found)[1], search_of(found).searcher.seed) == ("weight", 5)


def test_edges_that_were_set_aside_or_never_closed_on_weigh_nothing():
    graph = rc.Graph.from_networkx(nx.disjoint_union(nx.path_graph(8), nx.path_graph(2)))
    assert by_pair(*searched_edges(rc.recommend(graph))[0]) == by_pair(graph.edges, [0] * 8)


def test_the_walks_take_the_first_share_of_the_progress_and_each_rerun_a_twelfth():
    shares, reruns = [], []
    found = rc.recommend(RING, progress=shares.append)
    searching = sorted({x for x in shares if 0.15 + 1e-9 < x < 1})
    assert searching[:3] == pytest.approx([1 - 0.85 * np.exp(-k / 20) for k in (1, 2, 3)])
    assert max(x for x in shares if x < searching[0]) == pytest.approx(0.15)
    found.confidence_at(found.level, reruns.append)
    assert sorted(set(reruns)) == [k / 12 for k in range(13)]


def test_a_known_node_and_one_set_aside_are_sure():
    graph = rc.Graph.from_edges([*rc.lfr(300, 0.55).edges.tolist(), ("x", "y")])
    unsure = graph.names[rc.recommend(graph).confidence.argmin()]
    found = rc.recommend(graph, known={unsure: "a"})
    confidence = found.to_pandas().set_index("node").confidence
    assert confidence[[unsure, "x", "y"]].tolist() == [1, 1, 1] and confidence.min() < 0.5


def test_a_recommendation_prints_its_first_sentence_and_shows_its_summary():
    found = rc.recommend(RING)
    assert (repr(found), str(found)) == ("<Recommendation: Found 4 communities>", found.summary)
    assert all(x in found._repr_html_() for x in (">Recommendation<", "Found 4 communities. They"))


@pytest.mark.parametrize(
    ("threads", "edges", "is_shared"),
    [
        (2, 3000, True),
        (2, 2999, False),
        (1, 3000, False),
        (2, 25_000_000, True),
        (2, 25_000_001, False),
    ],
)
def test_runs_share_threads_only_on_graphs_of_middling_size(threads, edges, is_shared, monkeypatch):
    monkeypatch.setattr(thread_pool, "thread_count", lambda asked: asked)
    done = []
    with SearchPool(threads, edges, done.append) as pool:
        found = pool.map(lambda x: (x, pool.check(), threading.current_thread().name), "abc")
    assert [(x, name.startswith("rnbrw-search")) for x, _, name in found] == [
        (x, is_shared) for x in "abc"
    ]
    assert sorted(set(done) - {0}) == [1, 2, 3]
    with pytest.raises(thread_pool._Abandoned):
        pool.check()
