import math

import networkx as nx
import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_core.communities.refinement import fitted_resolution, refined
from rnbrw_core.communities.undirected import Pairs

BARBELL = Pairs(np.array(nx.barbell_graph(3, 0).edges), None)


def test_the_resolution_of_two_joined_triangles_is_the_one_worked_by_hand():
    # S = (7² + 7²) / 14 = 7, so ω_in = 12/7 and ω_out = 2/7.
    fitted = fitted_resolution(BARBELL, np.array([0, 0, 0, 1, 1, 1]))
    assert fitted == pytest.approx(10 / 7 / math.log(6))


def test_a_weight_counts_in_the_fit_as_so_many_edges():
    # The bridge weighs 2: S = (8² + 8²) / 16 = 8, so ω_in = 12/8 and ω_out = 4/8.
    weights = np.array([2.0 if u < 3 <= v else 1.0 for u, v in BARBELL.edges])
    fitted = fitted_resolution(Pairs(BARBELL.edges, weights), np.array([0, 0, 0, 1, 1, 1]))
    assert fitted == pytest.approx(1 / math.log(3))


def test_a_partition_no_better_than_chance_has_the_resolution_1():
    square = Pairs(np.array(nx.cycle_graph(4).edges), None)
    assert fitted_resolution(square, np.array([0, 0, 1, 1])) == 1


@pytest.mark.parametrize("labels", [[0] * 6, [*range(6)]])
def test_a_partition_with_nothing_to_fit_is_left_alone(labels):
    assert refined(BARBELL, np.array(labels)).tolist() == labels


@pytest.mark.parametrize("seed", range(10))
def test_refining_splits_the_cliques_that_louvain_merged(seed):
    ring = rc.ring_of_cliques(cliques=30, size=5)
    assert len(rc.detect(ring, seed=seed).sizes) < 30
    assert rc.nmi(ring.truth, rc.detect(ring, refine=True, seed=seed).labels) == 1


def test_refining_rejoins_the_fragments_of_the_papers_recipe():
    graph = rc.lfr(1000, mu=0.2)
    weights = rc.estimate(graph, graph.m).weights
    rough, mended = (rc.detect(graph, weights=weights, floor=0, refine=r) for r in (False, True))
    assert rc.ami(graph.truth, rough.labels) < 0.95 < 0.99 < rc.ami(graph.truth, mended.labels)


def test_a_comparison_refines_both_sides_and_gives_the_weights_no_credit_for_it():
    ring = rc.ring_of_cliques(cliques=30, size=5)
    comparison = rc.compare(ring, rc.estimate(ring), refine=True)
    assert [(o.refined, o.nmi.mean) for o in comparison.outcomes] == [(True, 1)] * 4
    assert "helped" not in comparison.verdict
    assert "Both sides were refined" in comparison.verdict


def test_refined_cnm_is_random_and_so_runs_from_several_seeds():
    graph = rc.house()
    comparison = rc.compare(graph, rc.estimate(graph), methods=["cnm"], refine=True, runs=3)
    assert [outcome.runs for outcome in comparison.outcomes] == [3, 3]


def test_refining_goes_on_from_the_partition_that_it_is_given():
    """A ring can be cut anywhere, so a fresh start would cut it elsewhere."""
    ring, arcs = Pairs(np.array(nx.cycle_graph(60).edges), None), np.arange(60) // 6
    assert refined(ring, arcs).tolist() == arcs.tolist()


def test_a_community_is_split_by_its_weights():
    ring = nx.ring_of_cliques(12, 8)
    edges = np.array(ring.edges)
    halves = Pairs(edges, np.where(np.equal(*(edges // 4).T), 1, 0.01))
    assert rc.nmi(refined(halves, np.arange(96) // 8), np.arange(96) // 4) == 1
