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
