"""What a comparison hands on: its plain values, its table and its sentences."""

from dataclasses import replace

import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_core.communities import leaderboard
from rnbrw_core.communities.effects import Effect
from rnbrw_core.communities.outcome import Outcome, Spread
from rnbrw_core.communities.stability import Stability
from rnbrw_core.communities.verdict import AMI_SCALE, verdict

RING = rc.ring_of_cliques(4, 5)
ESTIMATE = rc.estimate(RING, 2000)


def outcome(method="louvain", weighting="none", ami=None, bits=0.0):
    partition = rc.Partition(np.array([0, 0, 1]), tuple("abc"))
    scores = Spread(2.5, 0.5), Spread(0.4, 0.01), ami and Spread(0.9, 0.02), ami and Spread(ami, 0)
    return Outcome(method, weighting, partition, 3, *scores, 0.7, 1.0, bits_saved=Spread(bits, 0))


def test_a_comparison_of_clear_cliques_has_their_scores_on_both_sides():
    found = rc.compare(RING, ESTIMATE, runs=2, refine=True)

    def exactly(value):
        return {"mean": pytest.approx(value), "sd": pytest.approx(0)}

    scores = {"communities": 4, "modularity": 10 / 11 - 1 / 4, "nmi": 1, "ami": 1}
    scores["bits_saved"] = rc.bits_saved(RING, RING.truth)
    same = {"refined": True, "runs": 2, "stability": 1, "sizes": [5] * 4}
    same |= {name: exactly(x) for name, x in scores.items()}
    sides = [{"method": x, "weighting": y} for x in ("louvain", "cnm") for y in ("none", "rnbrw")]
    assert found.to_dict() == {
        "verdict": str(found),
        "baseline": "the graph without weights",
        "scored_nodes": 20,
        "outcomes": [side | same for side in sides],
        "notices": [],
        "effects": {x: Effect(1, 1, 0, 0, 0, 40)._asdict() for x in ("louvain", "cnm")},
        "controls": {},
    }
    row = scores | {f"{name}_sd": 0 for name in scores}
    assert found.to_pandas().to_dict("records") == [pytest.approx(side | row) for side in sides]
    assert repr(found) == f"<Comparison: {found.verdict}>"
    assert [x.partition_ami for x in found.first] == [1, 1]


def test_the_first_method_named_is_the_comparisons_own():
    found = rc.compare(RING, ESTIMATE, methods=["cnm", "leiden", "cnm"], seed=4)
    assert (found.settings.method, found.settings.seed, found.walk_settings) == (
        "cnm",
        4,
        ESTIMATE.settings,
    )
    assert [(x.method, x.runs) for x in found.outcomes] == [("cnm", 1)] * 2 + [("leiden", 5)] * 2
    assert (found.first.plain.stability, found.first.plain.communities) == (None, (4, 0))
    with pytest.raises(rc.InputError, match=r"^This comparison did not run the method 'ecg'\.$"):
        found.outcome("ecg", weighted=True)
    with pytest.raises(rc.InputError, match=r"^Name at least one method to compare\.$"):
        rc.compare(RING, ESTIMATE, methods=[])
    with pytest.raises(rc.InputError, match="The number of runs must be at least 1"):
        rc.compare(RING, ESTIMATE, runs=0)


def test_an_outcome_prints_its_best_score():
    assert repr(outcome(ami=0.5)) == "<Outcome: louvain, plain, 2.5 communities, AMI 0.50>"
    assert repr(outcome("cnm", "rnbrw", bits=1.5)) == (
        "<Outcome: cnm, with rnbrw, 2.5 communities, 1.50 bits saved>"
    )


def test_the_verdict_has_a_clause_for_each_method():
    def effects(**methods):
        return {name: Effect.of([before], [after]) for name, (before, after) in methods.items()}

    by_ami = effects(louvain=(0.05, 0.1), cnm=(0.9, 0.8), leiden=(0.01, 0.09), ecg=(0.02, 0.01))
    assert verdict(by_ami, True) == (
        "Against the known communities, the weights helped Louvain (AMI 0.05 → 0.10) and hurt CNM "
        "(AMI 0.90 → 0.80). Neither side finds the known communities with Leiden (AMI 0.01 → 0.09) "
        f"or ECG (AMI 0.02 → 0.01). {AMI_SCALE}"
    )
    assert verdict(effects(louvain=(0, 0.5), cnm=(-1, -1)), False) == (
        "The weights helped Louvain (0.00 → 0.50) and made no clear difference to CNM (-1.00 → "
        "-1.00). The score is the bits saved for each edge, and higher is better. No communities "
        "are known, so that is evidence and not proof."
    )
    assert verdict(effects(louvain=(0, -1), cnm=(-1, 0)), False) == (
        "With or without the weights, the groups found by Louvain and CNM are no clearer than "
        "chance would make them. So this graph cannot show whether the weights help."
    )


def test_the_advice_gives_both_agreements():
    assert Stability(1200, 0.9, 0.5, None).advice == (
        "More walkers could still change the communities. After 1,200 walkers, partitions from "
        "independent walks agree at NMI 0.50, and partitions from the same walks at 0.90."
    )


def test_a_rows_time_is_that_of_weighting_and_of_detecting_once(monkeypatch):
    clock = iter([10.0, 13.0, 20.0, 30.0])
    ticking = type("Clock", (), {"perf_counter": staticmethod(lambda: next(clock))})
    for module in ("leaderboard", "outcome"):
        monkeypatch.setattr(f"rnbrw_core.communities.{module}.time", ticking)
    timed = leaderboard.timed_weights(RING, "rnbrw", rc.WalkSettings(100))
    row = leaderboard.leaderboard_row(timed, "leiden", rc.DetectionSettings())
    assert (timed.seconds, row.outcome.seconds, row.seconds) == (3, 10 / 5, 5)


def test_a_partition_counts_its_lone_nodes_apart_only_if_it_knows_its_graph():
    graph = rc.Graph.from_edges([(0, 1), (1, 2)], nodes=range(4))
    found = replace(rc.detect(graph), labels=np.array([0, 0, 1, 2]))
    assert repr(found) == "<Partition: 2 communities and 1 lone node of 4 nodes>"
    assert repr(rc.Partition(found.labels, graph.names)) == "<Partition: 3 communities of 4 nodes>"
    assert found.to_pandas().to_dict("list") == {"node": [0, 1, 2, 3], "community": [0, 0, 1, 2]}
