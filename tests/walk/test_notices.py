"""A run says what a reader of its weights should know, and otherwise nothing."""

import math

import networkx as nx
import pytest

import rnbrw_core as rc
from rnbrw_core.walk.schedule import WalkSchedule

RING = rc.ring_of_cliques(30, 5)


@pytest.mark.parametrize("walkers", [None, 3 * RING.m])
def test_enough_walks_get_no_notice(walkers):
    assert rc.estimate(RING, walkers).notices == ()


def test_few_walks_get_the_share_of_edges_that_they_missed():
    run = rc.estimate(RING, RING.m)
    (notice,) = run.notices
    assert f"{(run.counts == 0).sum() / RING.m:.0%} of the edges got no credit" in notice


def test_bridges_are_not_blamed_on_too_few_walks():
    assert rc.estimate(rc.Graph.from_networkx(nx.lollipop_graph(4, 4)), 1000).notices == ()


def test_a_run_in_which_no_walk_closed_says_so_and_has_no_bound():
    run = rc.estimate(
        rc.Graph.from_edges([(0, 1), (1, 2), (2, 0), *nx.star_graph(range(2, 900)).edges]), 1
    )
    assert run.notices == ("No walk closed a cycle, so every weight is 0.",)
    assert (run.bound, run.stderr.max()) == (math.inf, 0)


def test_input_weights_that_cancel_every_credit_are_named():
    graph = rc.Graph.from_edges([(0, 1), (1, 2), (2, 0), (2, 3)], weights=[0, 0, 0, 1])
    (notice,) = rc.estimate(graph, 100, input_weights="multiply").notices
    assert "has the input weight 0" in notice


@pytest.mark.parametrize(
    ("edges", "directed", "words"),
    [
        ([(0, 1)], False, "no cycles: it is a single edge."),
        ([(0, 1), (1, 2)], False, "no cycles: it is a forest."),
        ([(0, 1), (1, 2), (0, 2)], True, "no directed cycle of three or more nodes. No walk"),
    ],
)
def test_a_graph_without_cycles_is_called_what_it_is(edges, directed, words):
    run = rc.estimate(rc.Graph.from_edges(edges, directed=directed), 70)
    assert words in run.notices[0]
    assert (run.walkers, run.closed, run.steps) == (70, 0, 0)


@pytest.mark.parametrize(("m", "steps"), [(6, 200_000_000), (1_000_000, 6_400_000_000)])
def test_the_budget_of_steps_grows_with_the_graph_and_names_the_length_of_a_walk(m, steps):
    schedule = WalkSchedule(m, rc.WalkSettings())
    assert schedule.share_done(1, 1, steps // 2) == 0.5
    assert schedule.share_done(1, 1, steps * 3) == 1
    assert "takes 5,000 steps on average" in schedule.shortfall(steps // 5000, 9, steps)
