from fractions import Fraction as F

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rnbrw_core as rc
from rnbrw_core.walk.credit import Credit
from rnbrw_core.walk.history import record_history
from rnbrw_core.walk.result import tally_of
from tests.walk import twins
from tests.walk.test_exact_values import KNOWN, house_values

SHARES = {
    "house": house_values(F(17, 120), F(17, 120), F(5, 24), F(11, 60)),
    "diamond": [F(7, 30)] + [F(23, 120)] * 4,
    "two triangles and a bridge": [F(1, 6)] * 3 + [0] + [F(1, 6)] * 3,
    "triangle with a leaf": [F(1, 3)] * 3 + [0],
}


@pytest.mark.parametrize("name", SHARES)
def test_twin_enumerator_and_kernel_give_the_known_fractions(name):
    (graph, _, _, closes), shares = KNOWN[name], np.array(SHARES[name], float)
    assert twins.closing_chances(graph, credit="cycle") == [x * closes for x in SHARES[name]]
    assert rc.exact_probabilities(graph, credit="cycle") == pytest.approx(shares, abs=1e-14)
    run = rc.estimate(graph, 10**6, credit="cycle")
    assert (np.abs(run.probabilities - shares) <= 5 * run.stderr + 1e-12).all()
    assert run.weights == pytest.approx(2 * graph.m * run.probabilities)


@given(twins.small_graphs(nodes=12, edges=30), st.integers(1, 150), st.integers(0, 2**63 - 1))
def test_the_kernel_shares_out_exactly_what_the_naive_twin_does(graph, walkers, seed):
    run = rc.estimate(graph, walkers, seed=seed, credit="cycle")
    cycles = list(twins.cycles(graph, walkers, seed))
    shares = np.array([[(e in c) / len(c) for e in range(graph.m)] for c in cycles or [[-1]]])
    assert run.probabilities == pytest.approx(shares.mean(axis=0), abs=1e-14)
    assert run.stderr**2 == pytest.approx(shares.var(axis=0) / len(shares), abs=1e-8)
    assert run.counts.tolist() == twins.counts(graph, walkers, seed)


@given(twins.small_graphs(), st.sampled_from(["ignore", "bias"]))
def test_enumerator_and_kernel_agree_with_rational_arithmetic(graph, use):
    chances = twins.closing_chances(graph, use == "bias", "cycle")
    expected = [float(chance / (sum(chances) or 1)) for chance in chances]
    options = {"input_weights": use, "credit": "cycle"}
    assert rc.exact_probabilities(graph, **options) == pytest.approx(expected, abs=1e-13)
    run = rc.estimate(graph, 50_000, **options)
    assert run.probabilities == pytest.approx(expected, abs=5 / 6 / max(run.closed, 1) ** 0.5)


def test_the_tally_does_not_depend_on_threads_or_on_being_resumed():
    graph = rc.lfr(1000)
    one, *others = (rc.estimate(graph, credit="cycle", threads=t) for t in (1, 2, 7))
    half = rc.estimate(graph, 40_000, credit="cycle")
    others.append(list(rc.iter_estimates(graph, credit="cycle", resume=half))[-1])
    assert all(np.array_equal(tally_of(other), tally_of(one)) for other in others)
    with pytest.raises(rc.InputError, match="can resume only"):
        rc.iter_estimates(graph, resume=half)


@pytest.mark.parametrize("length", [127, 128, 5000])
def test_a_long_cycle_is_shared_whole(length):
    rings = nx.disjoint_union(nx.cycle_graph(length), nx.cycle_graph(3))
    run = rc.estimate(rc.Graph.from_networkx(rings), 2000, credit="cycle")
    on_long_ring = run.counts[:length].sum() / 2000
    assert run.probabilities[:length] == pytest.approx([on_long_ring / length] * length, rel=1e-4)


def test_the_error_bars_are_its_own_and_hold_what_they_promise():
    exact = np.array(SHARES["house"], float)
    runs = [rc.estimate(rc.house(), 400, seed=seed, credit="cycle") for seed in range(1000)]
    spread = np.std([run.probabilities for run in runs], axis=0)
    assert np.mean([run.stderr for run in runs], axis=0) == pytest.approx(spread, rel=0.1)
    assert (spread < 0.5 * np.sqrt(exact * (1 - exact) / 400)).all()  # far from the binomial one
    bands = np.array([Credit.of(tally_of(run)).interval(400) for run in runs])
    assert np.mean((bands[:, 0] < exact) & (exact < bands[:, 1])) == pytest.approx(0.95, abs=0.02)
    assert runs[0].bound is None


def test_the_default_closes_8_walks_for_each_edge():
    graph = rc.lfr(5000)
    assert rc.estimate(graph, credit="cycle").closed == 8 * graph.m
    assert np.array_equal(
        rc.weigh(graph, "rnbrw-cycle"), rc.estimate(graph, credit="cycle").weights
    )


def test_a_history_rewinds_to_the_run_that_ended_there():
    history = record_history(rc.house(), rc.WalkSettings(10_000, credit="cycle"))
    rewound, direct = (
        history.until(1000).rewound().latest,
        rc.estimate(rc.house(), 1000, credit="cycle"),
    )
    assert np.array_equal(tally_of(rewound), tally_of(direct))
    assert (rewound.steps, rewound.settings) == (direct.steps, direct.settings)
    assert history.exact == pytest.approx(np.array(SHARES["house"], float))


@pytest.mark.parametrize(
    ("options", "words"),
    [({"credit": "all"}, "closing, cycle"), ({"credit": "cycle", "walkers": 10**11}, "at most")],
)
def test_what_cannot_be_tallied_is_refused(options, words):
    with pytest.raises(rc.InputError, match=words):
        rc.estimate(rc.house(), **options)
