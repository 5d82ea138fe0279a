"""What a run keeps for its convergence plot."""

import numpy as np
import pytest
from scipy.stats import binomtest

import rnbrw_core as rc
from rnbrw_core.walk.history import iter_history, record_history

RING = rc.ring_of_cliques(40, 5)


def wilson(count, closed):
    return binomtest(int(count), closed).proportion_ci(method="wilson")


def test_a_history_holds_the_estimate_and_the_interval_of_each_checkpoint():
    history = record_history(rc.house(), rc.WalkSettings(1000))
    runs = list(rc.iter_estimates(rc.house(), 1000))
    assert history.latest.walkers == 1000
    for point, run in zip(history.points, runs, strict=True):
        assert point.probabilities == pytest.approx(run.probabilities)
        widths = [np.ptp(wilson(count, run.closed)) for count in run.counts]
        assert point.reach == pytest.approx(max(widths) / 2)
    expected = [(run.probabilities[3], *wilson(run.counts[3], run.closed)) for run in runs]
    assert np.column_stack(history.course(3)) == pytest.approx(np.array(expected), abs=1e-6)


def test_a_resumed_history_goes_on_from_its_last_point_and_repeats_none():
    first = record_history(rc.house(), rc.WalkSettings(100))
    again, *_ = iter_history(rc.house(), rc.WalkSettings(100), resume=first)
    assert [x.walkers for x in again.points] == [x.walkers for x in first.points]
    longer = list(iter_history(rc.house(), rc.WalkSettings(140), resume=first))
    assert [x.latest.walkers for x in longer] == [110, 120, 140]
    assert longer[-1].points[: len(first.points)] == first.points


def test_the_edges_to_follow_go_from_the_strongest_to_the_weak_by_the_last_power_of_ten():
    history = record_history(RING, rc.WalkSettings(50_000))
    counts = rc.estimate(RING, 10_000).counts
    followed = counts[history.representative_edges()].tolist()
    assert len(followed) == 6 and followed == sorted(followed, reverse=True)
    assert followed[0] == counts.max() and followed[-1] < np.quantile(counts, 0.1)


def test_a_small_graphs_edges_are_followed_in_the_order_of_their_exact_values():
    history = record_history(rc.house(), rc.WalkSettings(10))
    assert history.exact[history.representative_edges()] * 48 == pytest.approx([14, 8, 8, 7, 7, 4])


@pytest.mark.parametrize(("goal", "opening"), [(50, 10), (1000, 100), (100_000, RING.m)])
def test_a_plot_opens_at_m_walkers_unless_that_leaves_less_than_a_decade(goal, opening):
    assert record_history(RING, rc.WalkSettings(50)).opening(goal) == opening


def test_a_large_graph_tracks_a_sample_of_its_edges_and_cannot_be_rewound():
    history = record_history(rc.ring_of_cliques(2000, 5), rc.WalkSettings(1000))
    assert len(set(history.tracked.tolist())) == 2000
    assert history.points[-1].tally.tolist() == history.latest.counts[history.tracked].tolist()
    assert history.until(500).rewound() is None
