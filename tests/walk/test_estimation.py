import threading

import networkx as nx
import numpy as np
import pytest
from scipy.stats import binomtest

import rnbrw_core as rc
from rnbrw_core.walk.credit import Credit
from rnbrw_core.walk.schedule import WalkSchedule

LEAFY = rc.Graph.from_edges([(0, 1), (0, 2), (1, 2), (2, 3)])


def test_the_default_runs_until_enough_walks_have_closed():
    assert rc.estimate(rc.house()).walkers == 100_000
    *_, before, last = rc.iter_estimates(LEAFY)
    assert before.closed < 100_000 <= last.closed < last.walkers
    large = rc.ring_of_cliques(400, 5)
    assert rc.estimate(large).closed == 32 * large.m


def test_the_reported_number_of_walkers_repeats_a_default_run():
    first = rc.estimate(LEAFY, seed=4)
    assert np.array_equal(rc.estimate(LEAFY, first.walkers, seed=4).counts, first.counts)


@pytest.mark.parametrize("graph", [LEAFY, rc.Graph.from_networkx(nx.cycle_graph(2500))])
def test_a_run_ends_at_the_same_walker_whether_or_not_it_is_watched(graph, monkeypatch):
    monkeypatch.setattr(WalkSchedule, "step_budget", 1_000_000)
    *_, watched = rc.iter_estimates(graph)
    assert np.array_equal(rc.estimate(graph).counts, watched.counts)


def test_each_checkpoint_is_the_estimate_for_its_number_of_walkers():
    for point in list(rc.iter_estimates(LEAFY, 3000))[::7]:
        assert np.array_equal(point.counts, rc.estimate(LEAFY, point.walkers).counts)


@pytest.mark.parametrize("walkers", [None, 7777])
def test_a_resumed_run_ends_where_an_unbroken_one_does(walkers):
    *_, resumed = rc.iter_estimates(LEAFY, walkers, resume=rc.estimate(LEAFY, 123))
    unbroken = rc.estimate(LEAFY, walkers)
    assert (resumed.walkers, resumed.steps) == (unbroken.walkers, unbroken.steps)
    assert np.array_equal(resumed.counts, unbroken.counts)


def test_a_run_resumes_only_with_its_own_seed():
    with pytest.raises(rc.InputError, match="own graph, seed"):
        rc.iter_estimates(LEAFY, seed=1, resume=rc.estimate(LEAFY, 10))


def test_a_ring_of_50_000_nodes_ends_at_the_budget_of_steps():
    result = rc.estimate(rc.Graph.from_networkx(nx.cycle_graph(50_000)))
    assert 0 < result.closed == result.walkers < 10_000
    assert "budget of steps" in result.notices[0]


def test_a_cycle_with_a_leaf_on_every_node_ends_at_the_budget_of_attempts():
    n = 1000
    comb = rc.Graph.from_edges(
        [(i, (i + 1) % n) for i in range(n)] + [(i, n + i) for i in range(n)]
    )
    result = rc.estimate(comb)
    assert "budget of attempts" in result.notices[0]
    assert not result.weights.any()


@pytest.mark.parametrize(
    ("pairs", "directed", "words"),
    [
        ([(0, 1)], False, "single edge"),
        ([(0, 1), (1, 2), (3, 4)], False, "forest"),
        ([(0, 1), (1, 2), (0, 2), (1, 0)], True, "no directed cycle"),
    ],
)
def test_a_graph_without_cycles_gets_zero_weights_and_a_notice(pairs, directed, words):
    result = rc.estimate(rc.Graph.from_edges(pairs, directed=directed))
    assert words in result.notices[0]
    assert not (result.closed or result.weights.any() or result.stderr.any())


def test_weights_sum_to_2m_and_multiply_renormalises():
    graph = rc.Graph.from_edges([(0, 1), (1, 2), (2, 0)], weights=[1, 2, 5])
    plain, scaled = (rc.estimate(graph, 999, input_weights=use) for use in ("ignore", "multiply"))
    assert plain.weights == pytest.approx(6 * plain.counts / 999)
    products = plain.counts * [1, 2, 5]
    assert scaled.weights == pytest.approx(6 * products / products.sum())
    assert np.array_equal(scaled.probabilities, plain.probabilities)


@pytest.mark.parametrize("use", ["multiply", "bias"])
@pytest.mark.parametrize(
    ("weights", "words"),
    [([1, -2, 1], '-2 on "b" – "c"'), ([0, 0, 0], "total weight is 0"), (None, "no edge weights")],
)
def test_unusable_input_weights_are_refused_by_name(use, weights, words):
    graph = rc.Graph.from_edges([("a", "b"), ("b", "c"), ("c", "a")], weights=weights)
    with pytest.raises(rc.InputError, match=words):
        rc.estimate(graph, input_weights=use)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"walkers": 0}, "walkers must be at least 1"),
        ({"walkers": 2.5}, "whole number"),
        ({"seed": -1}, "seed"),
        ({"threads": 0}, "threads"),
        ({"input_weights": "use"}, "ignore, multiply, bias"),
    ],
)
def test_bad_arguments_are_refused_before_the_first_checkpoint(arguments, words):
    with pytest.raises(rc.InputError, match=words):
        rc.iter_estimates(rc.house(), **arguments)


def test_a_networkx_graph_is_pointed_to_its_constructor():
    with pytest.raises(rc.InputError, match="from_networkx"):
        rc.exact_probabilities(nx.house_graph())


def test_the_standard_error_is_the_spread_over_seeds():
    runs = [rc.estimate(LEAFY, 400, seed=seed) for seed in range(200)]
    spread = np.std([run.probabilities for run in runs], axis=0)
    assert runs[0].stderr == pytest.approx(spread, rel=5 / np.sqrt(2 * 200))


def test_the_bound_solves_the_papers_inequality():
    result = rc.estimate(LEAFY, 5000)
    assert 4 * LEAFY.m * np.exp(-result.closed * result.bound**2 / 2) == pytest.approx(0.05)


@pytest.mark.parametrize("count", [0, 3, 50])
def test_the_interval_is_wilsons(count):
    expected = binomtest(count, 50).proportion_ci(method="wilson")
    assert np.ravel(Credit.of(np.array([count])).interval(50)) == pytest.approx(expected, abs=1e-6)


def test_raising_from_progress_stops_the_run_and_its_threads():
    def stop_early(share):
        if share > 1e-6:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        rc.estimate(rc.house(), 10**12, progress=stop_early)
    assert not [t for t in threading.enumerate() if t.name.startswith("rnbrw-walk")]


def test_a_run_cannot_resume_to_fewer_walkers_than_it_has():
    with pytest.raises(rc.InputError, match="already has 100 walkers"):
        rc.iter_estimates(LEAFY, 99, resume=rc.estimate(LEAFY, 100))


def test_the_steps_of_a_run_are_the_edges_that_its_walks_crossed():
    assert rc.estimate(rc.Graph.from_networkx(nx.cycle_graph(7)), 10).steps == 70


@pytest.mark.parametrize("use", ["multiply", "bias"])
@pytest.mark.parametrize("scale", [1e-300, 1e300])
def test_input_weights_work_at_any_scale(use, scale):
    def weighed(weights):
        return rc.Graph.from_edges(LEAFY.edges, weights=weights)

    plain, scaled = weighed([1, 2, 4, 0]), weighed(np.array([1, 2, 4, 0]) * scale)
    for compute in (rc.exact_probabilities, lambda *x, **y: rc.estimate(*x, 1000, **y).weights):
        expected = compute(plain, input_weights=use)
        assert compute(scaled, input_weights=use) == pytest.approx(expected)


def test_exact_values_refuse_a_bias_by_weights_that_the_graph_lacks():
    with pytest.raises(rc.InputError, match="no edge weights to bias by"):
        rc.exact_probabilities(LEAFY, input_weights="bias")


def test_an_edge_without_credit_gets_the_interval_of_the_largest_share_there_is():
    """No cycle is shorter than three edges, so a walk brings an edge at most a third."""
    whole_cycle, closing = (Credit.of(np.zeros(x, np.int64)).interval(100) for x in ((1, 3), 1))
    assert whole_cycle[1] == pytest.approx(closing[1] / 3)
