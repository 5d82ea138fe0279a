"""The runs of Leiden that the search makes, and how it picks among them."""

import math
from dataclasses import replace
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_core.recommendation import candidates, selection
from rnbrw_core.recommendation.candidates import Searcher, Trial, climb, jump, trials_at
from rnbrw_core.recommendation.confidence import node_confidence, stayed
from rnbrw_core.recommendation.selection import agreement, persistences, select
from rnbrw_core.recommendation.working_graph import working_graph
from rnbrw_core.settings import RecommendationSettings
from tests.recommendation.parts import adjacency, candidate, pool, searcher, sets

RING = rc.ring_of_cliques(6, 5)
CLIQUES = np.arange(30) // 5
PLAIN = working_graph(RING, RecommendationSettings())
WEIGHTED = replace(PLAIN, pairs=PLAIN.pairs._replace(weights=np.ones(RING.m)))


def test_a_candidate_has_the_scores_of_its_partition():
    scored = searcher(RING).scored(CLIQUES.astype(np.uint32), 2.0, "plain")
    assert (scored.count, scored.sizes.tolist(), scored.resolution) == (6, [5] * 6, 2)
    assert (scored.inside, scored.expected) == pytest.approx((10 / 11, 1 / 6))
    assert scored.modularity == pytest.approx(10 / 11 - 1 / 6)
    assert scored.modularity_at(3) == pytest.approx(10 / 11 - 3 / 6)
    assert scored.bits == pytest.approx(rc.bits_saved(RING, CLIQUES))
    assert candidate([0, 0, 1, 2]).effective_count == pytest.approx(2**1.5)


def test_each_seed_purpose_and_number_has_a_stream_of_its_own():
    runs = [(0, "a", 1), (1, "a", 1), (0, "b", 1), (0, "a", 2), (0, "a", 0.5), (0, "a", 1)]
    draws = [searcher(RING, seed).rng(*run).random() for seed, *run in runs]
    assert len(set(draws)) == 5 and draws[0] == draws[-1]


def test_a_trial_has_a_plain_run_a_weighted_one_and_one_seeded_by_that(monkeypatch):
    runs, real = [], candidates.leiden
    is_link = np.not_equal(*CLIQUES[RING.edges].T)
    both = Searcher(adjacency(RING.edges), adjacency(RING.edges, 1 + 99 * is_link), 0)

    def leiden(graph, resolution, rng, start, iterations, check):
        runs.append((graph is both.weighted, resolution, start, iterations))
        return real(graph, resolution, rng, start, iterations, check)

    monkeypatch.setattr(candidates, "leiden", leiden)
    first, second = trials_at(both, [1.0, 1.5], pool())
    assert [(x.origin, x.resolution) for x in second] == [
        ("plain", 1.5),
        ("weighted", 1.5),
        ("seeded", 1.5),
    ]
    assert sets(first.plain.labels) == sets(CLIQUES) != sets(first.weighted.labels)
    assert first.bits == first.plain.bits > first.weighted.bits
    [seeded] = [run for run in runs if run[1] == 1 and run[2] is not None]
    assert not seeded[0] and seeded[2] is first.weighted.labels
    assert {run[3] for run in runs} == {2}


@pytest.mark.parametrize(("best", "last"), [(1, 4), (2, 2 * 2**1.5), (16, 16 * 2**1.5)])
def test_the_climb_reaches_4_and_three_steps_beyond_the_most_bits(best, last, monkeypatch):
    def trials(_, resolutions, __):
        return [SimpleNamespace(resolution=x, bits=-abs(math.log(x / best))) for x in resolutions]

    monkeypatch.setattr(candidates, "trials_at", trials)
    tried = np.array([trial.resolution for trial in climb(None, None)])
    assert (tried[0], tried[-1]) == pytest.approx((1 / 8, last))
    assert tried[1:] / tried[:-1] == pytest.approx(2**0.5)


def test_a_jump_ends_at_the_resolution_that_its_partition_suggests():
    trial = jump(searcher(RING), pool())
    within, between = (10 / 11) / (1 / 6), (1 / 11) / (5 / 6)
    fitted = (within - between) / math.log(within / between)
    assert [x.resolution for x in trial] == pytest.approx([fitted] * 3)
    assert [x.origin for x in trial] == ["plain", "weighted", "seeded"]
    assert all(sets(x.labels) == sets(CLIQUES) for x in trial)


def test_a_jump_that_begins_near_enough_is_not_made_again():
    ring = rc.ring_of_cliques(6, 8)  # it begins at 1.32, and its cliques suggest 1.16
    assert jump(searcher(ring), pool()).resolution == pytest.approx(math.sqrt(ring.m) / 10)


@pytest.mark.parametrize(("agreed", "tried"), [(0.95, [4]), (0.94, [0.25, 0.5, 1, 2, 4])])
def test_a_large_graph_tries_coarser_resolutions_only_if_its_runs_differ(
    agreed, tried, monkeypatch
):
    search = searcher(RING)
    monkeypatch.setattr(candidates, "LARGE_EDGES", RING.m - 1)
    monkeypatch.setattr(selection, "jump", lambda s, p: trials_at(s, [4.0], p)[0])
    monkeypatch.setattr(selection, "agreement", lambda first, second: agreed)
    assert [x.resolution for x in select(PLAIN, search, pool())[2][::3]] == tried
    monkeypatch.setattr(candidates, "LARGE_EDGES", RING.m)
    assert not search.is_large


@pytest.mark.parametrize(("n", "error"), [(60, 0.03), (900, 0.01), (20_000, 0.02)])
@pytest.mark.parametrize("noise", [0.2, 0.6, 1])
def test_agreement_is_close_to_ami(n, error, noise):
    rng = np.random.default_rng(n)
    first = rng.integers(12, size=n)
    second = np.where(rng.random(n) < noise, rng.integers(9, size=n), first % 9)
    assert agreement(first, second) == pytest.approx(rc.ami(first, second), abs=error)
    assert agreement(first, second) == agreement(first, second)


def test_persistence_is_the_mean_agreement_at_a_resolution_and_beside_it(monkeypatch):
    table = np.random.default_rng(0).random((4, 4))
    monkeypatch.setattr(selection, "agreement", lambda a, b: table[a[0], b[0] - 10])
    trials = [Trial(candidate([k]), None, candidate([10 + k])) for k in range(4)]

    def mean_at(k):
        pairs = [(i, j) for i in range(4) for j in range(4) if abs(i - j) <= 1 and k in (i, j)]
        return np.mean([table[pair] for pair in pairs])

    assert persistences(trials, np.ones(4, bool)) == pytest.approx(list(map(mean_at, range(4))))
    only_first = persistences(trials, np.arange(4) == 0)
    assert only_first == pytest.approx([mean_at(0), (table[0, 1] + table[1, 0]) / 2, 1e-3, 1e-3])


def scores_of(monkeypatch, rows, persistence, working=PLAIN):
    """Each row has the modularity and the bits of three candidates, at resolution ½, 1 or 2."""
    monkeypatch.setattr(selection, "persistences", lambda *_: np.array(persistence))
    trials = [
        Trial(*(candidate([0], inside=q, expected=0, bits=b, resolution=2**k / 2) for q, b in row))
        for k, row in enumerate(rows)
    ]
    return selection._scores(trials, working).tolist()


def test_a_resolution_scores_its_bits_times_its_persistence_squared(monkeypatch):
    rows = [[(0.8, 1), (0.7, 2), (0.39, 9)], [(0.4, 3)] * 3, [(0.1, 5)] * 3]
    assert scores_of(monkeypatch, rows, [0.5, 0.25, 1]) == [2 / 4, 3 / 16, -np.inf]


def test_where_no_good_partition_saves_bits_modularity_cubed_decides(monkeypatch):
    rows = [[(0.5, 0), (1, -1), (0.75, -1)], [(0.625, 0.5)] * 3]
    assert scores_of(monkeypatch, rows, [0.5, 0.25]) == [0.75**3 / 2, 0.625**3 / 4]


@pytest.mark.parametrize(
    ("working", "scores"),
    [
        (PLAIN, [2, 2, 2]),
        (WEIGHTED, [2 * 0.75**3, 2, 2]),
        (replace(WEIGHTED, clustered_by="Thinning"), [2, 2, 2]),
        (replace(WEIGHTED, is_crowded=True), [0.75**6, 0.5**3, 1]),
    ],
)
def test_with_weights_a_coarse_level_pays_for_lost_modularity(working, scores, monkeypatch):
    rows = [[(modularity, 2)] * 3 for modularity in (0.75, 0.5, 1)]
    assert scores_of(monkeypatch, rows, [1.0] * 3, working) == scores


@pytest.mark.parametrize(
    ("more", "is_crowded", "is_taken"),
    [(0.03, False, True), (0.01, False, False), (0.03, True, False)],
)
def test_a_less_modular_candidate_wins_only_with_clearly_more_bits(
    more, is_crowded, is_taken, monkeypatch
):
    search = searcher(RING)
    best = search.scored(CLIQUES.astype(np.uint32), 1.0, "seeded")
    short = candidate(CLIQUES // 2, bits=best.bits + more, inside=0.5, origin="weighted")
    monkeypatch.setattr(selection, "climb", lambda *_: [Trial(short, short, best)])
    chosen = select(replace(PLAIN, is_crowded=is_crowded), search, pool())[0]
    assert (chosen.origin, chosen.count) == (("weighted", 3) if is_taken else ("seeded", 6))


@pytest.mark.parametrize("resolution", [0.3, 1.0, 2.0])
def test_a_given_resolution_is_polished_until_no_candidate_is_more_modular(resolution):
    graph = rc.Graph.from_networkx(nx.random_geometric_graph(150, 0.15, seed=1))
    chosen, trial, tried = select(PLAIN, searcher(graph), pool(), resolution)
    assert (chosen.resolution, tried) == (resolution, list(trial))
    assert chosen.modularity_at(resolution) >= max(x.modularity_at(resolution) for x in trial)


def test_a_node_stays_if_it_is_with_most_of_its_community():
    own, rerun = np.random.default_rng(0).integers(5, size=(2, 400))
    rerun = np.where(np.arange(400) % 2, rerun, 4 - own)
    assert stayed(own, rerun).tolist() == (rerun == 4 - own).tolist()


def test_confidence_is_the_share_of_twelve_different_reruns(monkeypatch):
    graph, reruns, real = rc.lfr(200, 0.6), [], candidates.Searcher.run

    def run(self, searched, resolution, *more):
        assert resolution == 1.5
        reruns.append(real(self, searched, resolution, *more).astype(np.int64))
        return reruns[-1]

    monkeypatch.setattr(candidates.Searcher, "run", run)
    labels = rc.detect(graph).labels
    shares = node_confidence(searcher(graph), labels, 1.5, False, pool())
    assert len({x.tobytes() for x in reruns}) == len(reruns) == 12
    assert shares == pytest.approx(np.mean([stayed(labels, x) for x in reruns], axis=0))


def test_a_union_of_whole_communities_is_sure_only_if_it_was_asked_for():
    pairs = CLIQUES // 2
    assert node_confidence(searcher(RING), pairs, 1.0, True, pool()).tolist() == [1] * 30
    assert node_confidence(searcher(RING), pairs, 1.0, False, pool()).mean() == pytest.approx(0.5)
    assert rc.recommend(rc.ring_of_cliques(6, 8), communities=2).confidence.min() == 1
