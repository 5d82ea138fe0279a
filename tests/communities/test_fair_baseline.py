"""The two sides of a comparison differ in RNBRW alone."""

import networkx as nx
import numpy as np
import pytest

import rnbrw_core as rc

each_use = pytest.mark.parametrize("use", ["multiply", "bias"])


def groups_in_weights():
    """A random graph. Its four groups show only in its weights."""
    edges = np.array(nx.gnp_random_graph(120, 0.25, seed=0).edges)
    weights = np.where(np.equal(*(edges // 30).T), 30.0, 1.0)
    graph = rc.Graph.from_edges(edges, nodes=range(120), weights=weights)
    return graph.with_truth(np.arange(120) // 30)


def groups_in_reciprocity():
    """Every pair is linked, and those inside the two groups both ways."""
    arcs = [(u, v) for u in range(24) for v in range(24) if u < v or (u > v and u // 12 == v // 12)]
    return rc.Graph.from_edges(arcs, nodes=range(24), directed=True).with_truth(np.arange(24) // 12)


GRAPH = groups_in_weights()


@each_use
@pytest.mark.parametrize("refine", [False, True])
def test_both_sides_get_the_input_weights(use, refine):
    comparison = rc.compare(GRAPH, rc.estimate(GRAPH, input_weights=use), refine=refine)
    assert [comparison.outcome(x, weighted=False).ami.mean for x in ("louvain", "cnm")] == [1, 1]
    assert min(outcome.ami.mean for outcome in comparison.outcomes) > 0.8
    assert "helped" not in comparison.verdict
    assert "The baseline is the graph with its input weights." in comparison.verdict


def test_neither_side_gets_weights_that_are_ignored():
    comparison = rc.compare(GRAPH, rc.estimate(GRAPH))
    assert max(outcome.ami.mean for outcome in comparison.outcomes) < 0.1


@each_use
def test_refining_keeps_the_input_weights(use):
    for weights in (GRAPH.input_weights, rc.estimate(GRAPH, input_weights=use)):
        assert rc.ami(GRAPH.truth, rc.detect(GRAPH, weights=weights, refine=True).labels) == 1


def test_both_sides_add_the_two_arcs_of_a_pair():
    graph = groups_in_reciprocity()
    comparison = rc.compare(graph, rc.estimate(graph))
    assert comparison.outcome("louvain", weighted=False).ami.mean == 1
    assert "helped" not in comparison.verdict


@each_use
@pytest.mark.parametrize("weighting", ["none", "rnbrw", "radicchi"])
def test_every_row_of_the_leaderboard_gets_the_input_weights(use, weighting):
    from rnbrw_core.communities.leaderboard import leaderboard_row, timed_weights

    timed = timed_weights(GRAPH, weighting, rc.WalkSettings(50_000, input_weights=use))
    row = leaderboard_row(timed, "louvain", rc.DetectionSettings(refine=True))
    assert (row.outcome.ami.mean, row.outcome.weighting) == (1, weighting)
    assert row.seconds == timed.seconds + row.outcome.seconds


@each_use
def test_the_check_on_stability_refines_with_the_input_weights(use):
    from rnbrw_core.communities.stability import check_stability, paired_runs

    *_, runs = paired_runs(GRAPH, rc.WalkSettings(50_000, input_weights=use))
    assert check_stability(*runs, rc.DetectionSettings(refine=True))[1:] == (1, 1, 1)


@pytest.mark.parametrize(("floor", "communities"), [(0.01, 1), (0, 2)])
def test_the_floor_lifts_the_input_weights_on_the_plain_side_too(floor, communities):
    leafy = rc.Graph.from_edges([(0, 1), (1, 2), (2, 0), (2, 3)], weights=[1, 1, 1, 0])
    comparison = rc.compare(leafy, rc.estimate(leafy, input_weights="multiply"), floor=floor)
    assert [outcome.communities.mean for outcome in comparison.outcomes] == [communities] * 4


def test_the_floor_leaves_a_baseline_without_input_weights_alone():
    graph = groups_in_reciprocity()
    assert rc.ami(graph.truth, rc.detect(graph, floor=1)) == 1


def test_refining_weights_that_are_not_the_graphs_own_does_not_bring_those_in():
    assert rc.ami(GRAPH.truth, rc.detect(GRAPH, weights=np.ones(GRAPH.m), refine=True)) < 0.1


def test_a_comparison_names_its_baseline_and_the_settings_of_its_walks():
    run = rc.estimate(GRAPH, 1000, seed=3, input_weights="bias")
    comparison = rc.compare(GRAPH, run, methods="cnm")
    assert comparison.baseline == "the graph with its input weights"
    assert (comparison.walk_settings, comparison.settings.method) == (run.settings, "cnm")
    assert [(x.input_weights, x.runs) for x in comparison.first] == [("bias", 1)] * 2
    arcs = groups_in_reciprocity()
    assert "a pair's two arcs added" in rc.compare(arcs, rc.estimate(arcs, 1000)).verdict


def test_a_forest_is_detected_on_its_input_weights_and_says_so():
    path = rc.Graph.from_edges([(k, k + 1) for k in range(5)], weights=[9, 1, 9, 1, 9])
    found = rc.detect(path, weights=rc.estimate(path, input_weights="multiply"))
    assert found.labels.tolist() == [0, 0, 1, 1, 2, 2]
    assert "on the input weights alone" in found.notices[0]


@pytest.mark.parametrize(("weighting", "credit"), [("rnbrw", "closing"), ("rnbrw-cycle", "cycle")])
@pytest.mark.parametrize("chosen", ["closing", "cycle"])
def test_a_row_of_the_leaderboard_has_its_own_credit_and_the_walkers_chosen_for_that(
    weighting, credit, chosen
):
    from rnbrw_core.communities.leaderboard import timed_weights

    timed = timed_weights(rc.house(), weighting, rc.WalkSettings(50, credit=chosen))
    expected = rc.estimate(rc.house(), 50 if chosen == credit else None, credit=credit)
    assert timed.weights.weights == pytest.approx(expected.weights)
