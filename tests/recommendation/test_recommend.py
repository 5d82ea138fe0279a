import pickle
import random
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

import rnbrw_core as rc
from benchmarks.recommendation import lfr_graphs, random_graphs
from rnbrw_core.recommendation import search
from rnbrw_core.recommendation.shuffle_test import _rewirings
from tests.communities.test_fair_baseline import groups_in_weights
from tests.walk.twins import small_graphs

RING = rc.ring_of_cliques(30, 5)
of = rc.Graph.from_networkx


def is_sound(found):
    network = found.graph.to_networkx().to_undirected()
    counts = [len(level.partition.sizes) for level in found.levels]
    resolutions = [level.resolution for level in found.levels]
    assert (counts, resolutions) == (sorted(set(counts)), sorted(set(resolutions)))
    assert found.level in found.levels
    for level in found.levels:
        assert all(nx.is_connected(network.subgraph(c)) for c in level.partition.communities)
        assert level.bits_saved == pytest.approx(rc.bits_saved(found.graph, level.partition))
    return True


def test_a_ring_of_cliques_gets_its_cliques_with_strong_evidence():
    found = rc.recommend(RING)
    assert rc.nmi(RING.truth, found.partition) == 1
    assert found.bits_saved == pytest.approx(1.840194)
    assert (found.has_structure, found.confidence.min()) == (True, 1)
    assert found.summary.startswith("Found 30 communities. The evidence is strong: they save 1.84")
    assert "Leiden with RNBRW's weights" in found.summary  # plain Leiden pairs them up there
    assert is_sound(found)


def test_the_summary_says_so_when_the_plain_candidate_wins():
    found = rc.recommend(rc.planted_partition(p_in=0.5))
    assert "The best candidate was Leiden without RNBRW" in found.summary


@given(small_graphs(nodes=10, edges=25))
def test_any_small_graph_gets_connected_communities_from_coarse_to_fine(graph):
    found = rc.recommend(graph)
    assert is_sound(found)
    assert ((found.confidence >= 0) & (found.confidence <= 1)).all()


def test_it_repeats_from_its_seed_on_any_threads_and_after_pickling():
    graph, state = rc.lfr(500, 0.5), random.getstate()
    first, again, other = (
        rc.recommend(graph, seed=s, threads=t) for s, t in ((1, 1), (1, 3), (2, 1))
    )
    again = pickle.loads(pickle.dumps(again))
    assert np.array_equal(first.partition.labels, again.partition.labels)
    assert np.array_equal(first.confidence, again.confidence)
    assert not np.array_equal(first.partition.labels, other.partition.labels)
    assert random.getstate() == state


def test_progress_rises_to_1_and_can_stop_the_search():
    shares = []
    rc.recommend(RING, progress=shares.append)
    assert shares == sorted(shares) and len(shares) > 20 and shares[-1] == 1

    def stop_half_way(share):
        if share > 0.5:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        rc.recommend(RING, progress=stop_half_way)


def test_confidence_is_computed_once_when_asked_for_and_tells_right_from_wrong(monkeypatch):
    graph, runs, real = rc.lfr(1000, 0.55), [], search.leiden
    found = rc.recommend(graph)
    monkeypatch.setattr(search, "leiden", lambda *a: runs.append(a[1] is None) or real(*a))
    sure = found.confidence >= 11 / 12
    unsure = found.confidence <= 8 / 12
    assert runs == [False, True] * 6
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


def test_random_graphs_of_many_kinds_raise_no_alarm():
    small = [graph for graph in random_graphs() if graph.m < 800]
    assert len(small) > 30
    assert sum(bool(rc.recommend(graph).has_structure) for graph in small) <= 1


@pytest.mark.parametrize("graph", [of(nx.karate_club_graph(), truth="club"), rc.lfr(1000, 0.6)])
def test_faint_structure_saves_no_bits_and_passes_the_shuffle_test(graph):
    found = rc.recommend(graph)
    assert found.bits_saved < 0 and found.has_structure
    assert "The evidence is weak" in found.summary
    assert rc.ami(graph.truth, found.partition) > rc.ami(graph.truth, rc.detect(graph))


@pytest.mark.parametrize("graph", [nx.karate_club_graph(), nx.davis_southern_women_graph()])
def test_a_shuffle_keeps_every_degree_and_two_modes_and_few_edges(graph):
    own = of(graph)
    shuffles = list(_rewirings(own, iter(range(99))))
    assert len(shuffles) == 19
    for edges in shuffles:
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
        (nx.disjoint_union_all([nx.star_graph(9)] * 6), 6, None, "forest"),
        (nx.disjoint_union_all([nx.complete_graph(3)] * 90), 90, True, "the graph's components"),
        (nx.davis_southern_women_graph(), 2, True, "two-mode"),
        (nx.complete_bipartite_graph(6, 9), 1, False, "nothing to find"),
    ],
)
def test_an_odd_graph_gets_a_sensible_answer(graph, communities, has_structure, words):
    found = rc.recommend(of(graph))
    assert (len(found.partition.sizes), found.has_structure) == (communities, has_structure)
    assert words in found.summary


def test_a_graphs_own_weights_are_used_unless_turned_off_or_negative():
    graph = groups_in_weights()
    found = rc.recommend(graph, thin=False)
    assert (rc.ami(graph.truth, found.partition), found.has_structure) == (1, True)
    assert found.notices == ("The edges' weights were used. If not wanted, use own_weights=False.",)
    assert rc.recommend(graph, own_weights=False).has_structure is False
    signed = rc.recommend(replace(graph, input_weights=graph.input_weights - 2), thin=False)
    assert signed.has_structure is False and "negative" in signed.notices[0]


def test_a_correlation_matrix_is_thinned_to_its_groups_and_no_structure_is_claimed():
    rng, truth = np.random.default_rng(0), np.arange(80) // 20
    matrix = np.corrcoef(rng.normal(size=(4, 200))[truth] + 1.5 * rng.normal(size=(80, 200)))
    found = rc.recommend(rc.Graph.from_scipy(matrix))
    assert (rc.ami(truth, found.partition), found.has_structure) == (1, None)
    np.fill_diagonal(matrix, -1)
    kept = {frozenset((i, j)) for i in range(80) for j in np.argsort(-matrix[i])[:10]}
    assert f"{len(kept)} of 3,160" in found.notices[0]
    assert len(rc.recommend(rc.Graph.from_scipy(matrix), thin=False).partition.sizes) == 1


def test_a_large_graph_jumps_to_its_resolution_and_merges_for_coarser_levels(monkeypatch):
    monkeypatch.setattr(search, "FULL_SEARCH_EDGES", 1000)
    graph = rc.lfr(3000)
    found = rc.recommend(graph)
    assert rc.ami(graph.truth, found.partition) > 0.99
    coarsest = found.levels[0]
    assert coarsest.candidate == "merged"
    assert rc.modularity(graph, coarsest.partition) > 0.98 * rc.modularity(graph, rc.detect(graph))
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
    assert (
        np.mean([rc.ami(g.truth, rc.recommend(g).partition) for g in lfr_graphs().values()]) >= 0.82
    )


def test_it_beats_louvain_on_real_networks(test_data):
    gains = []
    for truth in [*test_data.glob("networks/*/truth.tsv"), *test_data.glob("labelled/*/truth.tsv")]:
        if (graph := rc.read_graph(truth.with_name("edges.tsv"), truth=truth)).m < 50_000:
            found = rc.recommend(graph)
            assert found.has_structure
            louvain = np.mean([rc.ami(graph.truth, rc.detect(graph, seed=x)) for x in range(3)])
            gains.append(rc.ami(graph.truth, found.partition) - louvain)
    assert len(gains) == 17
    assert min(gains) > -0.05 and np.mean(gains) > 0.05
