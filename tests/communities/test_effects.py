"""The verdict judges a mean difference by its interval, over runs with walks of their own."""

import numpy as np
import pytest
from scipy import stats

import rnbrw_core as rc
from rnbrw_app.samples import sample
from rnbrw_core.communities import effects
from rnbrw_core.communities.effects import Effect

KARATE = sample("karate").graph


def test_the_margin_is_that_of_students_paired_interval():
    before, after = np.random.default_rng(0).random((2, 9))
    after[0] = before[0]
    effect, interval = (
        Effect.of(before, after),
        stats.ttest_rel(after, before).confidence_interval(),
    )
    assert effect.after - effect.before + effect.margin == pytest.approx(interval.high)
    assert effect[3:] == ((after > before).sum(), (after < before).sum(), 9)


@pytest.mark.parametrize(
    ("change", "margin", "direction"),
    [(0.05, 0.04, 1), (-0.05, 0.04, -1), (0.05, 0.06, 0), (0.009, 0, 0), (-0.011, 0, -1)],
)
def test_a_change_counts_beyond_both_its_margin_and_a_hundredth(change, margin, direction):
    assert Effect(0.5, 0.5 + change, margin, 0, 0, 9).direction == direction


def test_each_run_has_walks_of_its_own_and_two_seeds_share_none(monkeypatch):
    walked, run_walks = [], effects.run_walks
    monkeypatch.setattr(effects, "run_walks", lambda *a: walked.append(a[1]) or run_walks(*a))
    for seed in (0, 1):
        run = rc.estimate(KARATE, 200, seed=seed, credit="cycle")
        found = rc.compare(KARATE, run, methods=["cnm"], seed=seed)
    assert len({x.seed for x in walked}) == 80
    assert {(x.walkers, x.credit) for x in walked} == {(200, "cycle")}
    effect = found.effects["cnm"]  # CNM is not random, so its margin is the walks' noise alone
    assert effect.margin > 0 and effect.before == found.first.plain.ami.mean
    figures = f"{effect.before:.2f} → {effect.after:.2f}, better in {effect.wins} of 40 runs)"
    assert figures in found.verdict and found.first.weighted.runs == 1


def test_where_more_runs_would_cost_too_much_the_verdict_takes_those_of_the_outcomes(monkeypatch):
    monkeypatch.setattr(effects, "COSTLIEST_RUN", 0)
    found = rc.compare(KARATE, rc.estimate(KARATE), runs=3)
    for method, (plain, weighted) in found.pairs.items():
        effect = found.effects[method]
        assert effect[:2] == pytest.approx((plain.ami.mean, weighted.ami.mean))
        assert effect.runs == weighted.runs


def test_the_verdict_on_the_karate_club_does_not_turn_on_the_seed():
    found = [rc.compare(KARATE, rc.estimate(KARATE, seed=x), seed=x).effects for x in range(4)]
    assert {each["louvain"].direction for each in found} == {1}
    assert len({each["cnm"].direction for each in found}) == 1
