import pickle
import random
import re
import threading

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import rnbrw_core as rc
from benchmarks.networks import lfr_graphs, real_networks
from rnbrw_core.formats import WRITERS, Results, write_results
from rnbrw_core.graph.structure import two_sides
from rnbrw_core.recommendation import candidates, recommending
from rnbrw_core.recommendation.shuffle_test import rewired
from tests.communities.test_fair_baseline import groups_in_weights
from tests.recommendation.graphs import is_nested, is_sound, of
from tests.walk.twins import small_graphs

RING = rc.ring_of_cliques(30, 5)


def test_a_ring_of_cliques_gets_its_cliques_with_strong_evidence():
    found = rc.recommend(RING)
    assert rc.nmi(RING.truth, found.partition) == 1
    assert found.bits_saved == pytest.approx(1.840194)
    assert (found.has_structure, found.confidence.min()) == (True, 1)
    assert found.summary.startswith("Found 30 communities. They are much clearer than if")
    assert "hold 91% of the edges, where chance would put 3%" in found.details  # 10/11 and 1/30
    assert "1.84 bits" in found.details
    assert is_sound(found)


def test_the_summary_gives_three_counts_in_plain_words_and_each_level_has_its_own():
    found = rc.recommend(of(nx.random_geometric_graph(2000, 0.05, seed=0)))
    count, broad, fine = found.level.count, found.broad.count, found.fine.count
    assert count**0.6 / 2 < broad < 2 * count**0.6 and 1.4 * count < fine < 3.5 * count
    assert f"a broad view with {broad} and a fine view with {fine}." in found.summary
    assert found.broad.summary.startswith(f"This broad view has {broad} communities")
    for level in found.levels:
        assert f" {level.count} communities" in level.summary
        assert f"{abs(level.bits_saved):.2f} bits" in level.details
        assert not re.search("bits|degree|candidate|resolution|deviation", level.summary)
    assert is_sound(found)


@pytest.mark.parametrize(
    ("graph", "words"),
    [
        (rc.ring_of_cliques(3, 5), "a little clearer"),  # many bits for each edge, and few in all
        (rc.planted_partition(4, 100, 0.2, 0.048), "a little clearer"),  # the other way round
        (rc.ring_of_cliques(8, 5), "much clearer"),
        (of(nx.grid_2d_graph(25, 25)), "also true of a grid"),
    ],
)
def test_the_evidence_is_strong_only_with_many_bits_for_each_edge_and_in_all(graph, words):
    assert words in rc.recommend(graph).summary


def test_the_details_say_whether_rnbrw_added_anything():
    assert "added nothing" in rc.recommend(rc.planted_partition(p_in=0.5)).details
    faint = (rc.recommend(rc.lfr(2000, 0.5, seed=seed)) for seed in range(6))
    assert any("With RNBRW's weights, the search saved" in found.details for found in faint)


@given(small_graphs(nodes=10, edges=25))
def test_any_small_graph_gets_connected_communities_from_coarse_to_fine(graph):
    assert is_sound(rc.recommend(graph, own_weights=False))
    found = rc.recommend(graph)
    assert is_nested(found) and ((found.confidence >= 0) & (found.confidence <= 1)).all()


def test_it_repeats_from_its_seed_on_any_threads_and_after_pickling():
    graph, state = rc.lfr(1500, 0.5), random.getstate()
    first, again, other = (
        rc.recommend(graph, seed=s, threads=t) for s, t in ((1, 1), (1, 3), (2, 1))
    )
    again = pickle.loads(pickle.dumps(again))
    for level, same in zip(first.levels, again.levels, strict=True):
        assert np.array_equal(level.partition.labels, same.partition.labels)
    assert np.array_equal(first.confidence, again.confidence)
    assert not np.array_equal(first.partition.labels, other.partition.labels)
    assert random.getstate() == state


@pytest.mark.parametrize("threads", [1, 2])
def test_progress_rises_to_1_and_can_stop_the_search(threads):
    shares, graph = [], rc.lfr(2000)
    rc.recommend(graph, threads=threads, progress=shares.append)
    assert shares == sorted(shares) and len(set(shares)) > 20 and shares[-1] == 1

    def stop_half_way(share):
        if share > 0.5:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        rc.recommend(graph, threads=threads, progress=stop_half_way)
    assert not [x for x in threading.enumerate() if x.name.startswith("rnbrw-search")]


def test_confidence_is_computed_once_when_asked_for_and_tells_right_from_wrong(monkeypatch):
    graph, runs, real = rc.lfr(1000, 0.55), [], candidates.leiden
    found = rc.recommend(graph, threads=1)
    monkeypatch.setattr(
        candidates, "leiden", lambda *a: runs.append(a[0].weights.std()) or real(*a)
    )
    sure = found.confidence >= 11 / 12
    unsure = found.confidence <= 8 / 12
    assert [spread > 0 for spread in runs] == [True, False] * 6
    labels, truth = found.partition.labels, graph.truth.astype(int)
    commonest = np.array(
        [np.bincount(truth[labels == c]).argmax() for c in range(labels.max() + 1)]
    )
    is_right = commonest[labels] == truth
    assert is_right[sure].mean() > is_right[unsure].mean() + 0.2


def test_a_random_graph_has_nothing_to_find():
    found = rc.recommend(rc.erdos_renyi(500, 10))
    assert (found.has_structure, len(found.partition.sizes), found.bits_saved) == (False, 1, 0)
    assert found.summary.startswith("There is nothing to find")


@pytest.mark.parametrize("graph", [of(nx.karate_club_graph(), truth="club"), rc.lfr(1000, 0.6)])
def test_faint_structure_saves_no_bits_and_passes_the_shuffle_test(graph):
    found = rc.recommend(graph)
    assert found.bits_saved < 0 and found.has_structure
    assert "Take their borders as a suggestion" in found.summary and "deviations" in found.details
    views = filter(None, (found.broad, found.level))
    louvain = rc.ami(graph.truth, rc.detect(graph))
    assert max(rc.ami(graph.truth, level.partition) for level in views) > louvain


@pytest.mark.parametrize("graph", [nx.karate_club_graph(), nx.davis_southern_women_graph()])
def test_a_shuffle_keeps_every_degree_and_two_modes_and_few_edges(graph):
    own = of(graph)
    for seed in range(19):
        edges = rewired(own.edges, own.n, two_sides(own.n, own.edges), np.random.default_rng(seed))
        assert np.array_equal(np.bincount(edges.ravel()), own.degrees)
        assert nx.is_bipartite(network := nx.Graph(edges.tolist())) == nx.is_bipartite(graph)
        assert network.number_of_edges() == own.m
        assert sum(network.has_edge(*edge) for edge in own.edges.tolist()) < 0.7 * own.m


@pytest.mark.parametrize(
    ("graph", "communities", "has_structure", "words"),
    [
        (nx.complete_graph(30), 1, False, "every pair of nodes is linked"),
        (nx.path_graph(2), 1, None, "nothing to divide"),
        (nx.star_graph(30), 1, None, "nothing to find"),
        (nx.disjoint_union_all([nx.star_graph(9)] * 6), 6, None, "separate pieces"),
        (nx.path_graph(12), 3, None, "forest"),
        (nx.disjoint_union_all([nx.complete_graph(3)] * 90), 90, True, "separate pieces"),
        (nx.davis_southern_women_graph(), 2, True, "two-mode"),
        (nx.complete_bipartite_graph(6, 9), 1, False, "nothing to find"),
    ],
)
def test_an_odd_graph_gets_a_sensible_answer(graph, communities, has_structure, words):
    found = rc.recommend(of(graph))
    assert (len(found.partition.sizes), found.has_structure) == (communities, has_structure)
    assert words in found.summary


def test_a_graphs_own_weights_are_used_unless_turned_off():
    graph = groups_in_weights()
    found = rc.recommend(graph, thin=False)
    assert rc.ami(graph.truth, found.partition) > 0.95 and found.has_structure
    assert found.notices == ("The edges' weights were used. If not wanted, use own_weights=False.",)
    assert rc.recommend(graph, own_weights=False).has_structure is False


def test_a_correlation_matrix_is_thinned_to_its_groups_and_no_structure_is_claimed():
    rng, truth = np.random.default_rng(0), np.arange(80) // 20
    matrix = np.corrcoef(rng.normal(size=(4, 200))[truth] + 1.5 * rng.normal(size=(80, 200)))
    found = rc.recommend(rc.Graph.from_scipy(matrix))
    assert (rc.ami(truth, found.partition), found.has_structure) == (1, None)
    np.fill_diagonal(matrix, -1)
    kept = {frozenset((i, j)) for i in range(80) for j in np.argsort(-matrix[i])[:10]}
    assert f"{len(kept)} of {(matrix > 0).sum() // 2:,}" in found.notices[1]
    np.fill_diagonal(matrix, 0)
    assert "strongest" not in str(rc.recommend(rc.Graph.from_scipy(matrix), thin=False).notices)


@pytest.mark.parametrize("format", [name for name, w in WRITERS.items() if not w.is_one_table])
def test_a_projection_is_still_one_after_an_export_and_a_reread(format, tmp_path):
    graph = rc.prepare(of(nx.davis_southern_women_graph()), project="first", above=1)
    write_results(Results(graph), path := tmp_path / f"women.{format}")
    again = rc.read_graph(path)
    assert again.steps == ("project=first", "above=1.0")
    found = rc.recommend(again)
    assert found.has_structure is None and "Projection makes clusters" in found.summary


def test_no_advice_is_given_to_follow_a_direction_that_the_search_ignores():
    with pytest.warns(rc.NoticeWarning) as heard:
        rc.recommend(nx.DiGraph(RING.edges.tolist()))
    [notice] = (str(x.message) for x in heard)
    assert "found without it" in notice and "directed" not in notice


def test_a_large_graph_jumps_to_its_resolution_and_merges_for_coarser_levels(monkeypatch):
    for module in (candidates, recommending):
        monkeypatch.setattr(module, "LARGE_EDGES", 1000)
    graph = rc.lfr(3000)
    found = rc.recommend(graph)
    assert rc.ami(graph.truth, found.partition) > 0.99
    assert (found.broad.candidate, found.levels[-1].candidate) == ("merged", "split")
    best = max(rc.modularity(graph, level.partition) for level in found.levels)
    assert best > 0.98 * rc.modularity(graph, rc.detect(graph))
    assert is_sound(found)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: rc.recommend(rc.Graph.from_edges([], nodes="ab")), "no edges"),
        (lambda: rc.recommend(RING, seed=-1), "seed must be at least 0"),
        (lambda: rc.recommend(RING, threads=0), "threads must be at least 1"),
        (lambda: rc.recommend(RING).confidence_at(rc.recommend(RING).level), "own levels"),
    ],
)
def test_bad_input_is_refused(call, words):
    with pytest.raises(rc.InputError, match=words):
        call()


def test_it_finds_the_planted_communities_of_six_lfr_graphs():
    scores = [rc.ami(graph.truth, rc.recommend(graph).partition) for graph in lfr_graphs().values()]
    assert np.mean(scores) >= 0.83


def test_it_is_ahead_of_leiden_on_real_networks(test_data):
    scores, broad_leads = {False: [], True: []}, []
    for folder, graph in real_networks(test_data).items():
        found = rc.recommend(graph)
        views = [
            rc.ami(graph.truth, x.partition) for x in (found.level, found.broad, found.fine) if x
        ]
        leiden = rc.ami(graph.truth, rc.detect(graph, "leiden", graph.input_weights))
        assert views[0] > leiden - 0.2, folder.name
        if found.level.count > 30:
            broad_leads.append(rc.ami(graph.truth, found.broad.partition) - leiden)
        scores[folder.parent.name == "varied"].append((views[0], max(views)))
    assert [len(each) for each in scores.values()] == [18, 24]
    assert (np.mean(scores[False], axis=0) >= (0.66, 0.69)).all()
    assert (np.mean(scores[True], axis=0) >= (0.575, 0.60)).all()
    assert len(broad_leads) > 10 and np.mean(broad_leads) > -0.01


def test_groups_that_only_shatter_have_no_fine_view():
    found = rc.recommend(rc.planted_partition(4, 100, 0.2, 0.02))
    assert (found.level.count, found.fine) == (4, None)
