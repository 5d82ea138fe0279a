"""The check on whether more walkers would change the communities."""

import itertools

import pytest

import rnbrw_core as rc
from rnbrw_core.communities.stability import Stability, check_stability, paired_runs

RING = rc.ring_of_cliques(30, 5)


@pytest.mark.parametrize(
    ("other_walks", "advice"), [(0.89, "change little"), (0.88, "could still")]
)
def test_walks_have_settled_when_they_agree_nearly_as_well_as_seeds_do(other_walks, advice):
    assert advice in Stability(1000, 0.9, other_walks, None).advice


def test_a_few_checkpoints_are_each_paired_with_the_run_of_the_next_seed():
    pairs = list(paired_runs(RING, rc.WalkSettings(3000, seed=6)))
    assert [first.walkers for first, _ in pairs] == [36, 90, 250, 630, 1600, 3000]
    for first, second in pairs:
        assert first.counts.tolist() == rc.estimate(RING, first.walkers, seed=6).counts.tolist()
        assert second.counts.tolist() == rc.estimate(RING, first.walkers, seed=7).counts.tolist()


def test_few_walks_have_not_settled_and_many_have():
    few, *_, many = (
        check_stability(*runs, rc.DetectionSettings())
        for runs in paired_runs(RING, rc.WalkSettings(20_000))
    )
    assert (few.is_settled, many.is_settled) == (False, True)
    assert few.truth < many.truth == 1


def test_the_check_needs_no_known_communities():
    graph = rc.Graph.from_edges(RING.edges)
    (runs,) = itertools.islice(paired_runs(graph, rc.WalkSettings(100)), 1)
    assert check_stability(*runs, rc.DetectionSettings()).truth is None


def test_the_agreements_are_the_mean_nmis_of_three_seeds_on_each_run():
    graph = rc.lfr(200, 0.5)
    runs = [rc.estimate(graph, 700, seed=k) for k in (0, 1)]
    found = [rc.detect(graph, weights=runs[k // 3], seed=4 + k) for k in range(6)]
    scores = {(i, j): rc.nmi(found[i], found[j]) for i, j in itertools.combinations(range(6), 2)}
    same, other = ([x for (i, j), x in scores.items() if j // 3 - i // 3 == k] for k in (0, 1))
    truth = sum(rc.nmi(graph.truth, x) for x in found[:3]) / 3
    point = check_stability(*runs, rc.DetectionSettings(seed=4))
    assert point == pytest.approx((700, sum(same) / 6, sum(other) / 9, truth))
