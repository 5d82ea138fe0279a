from fractions import Fraction as F

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rnbrw_core as rc
from rnbrw_core.walk.exact import MAX_STEPS, enumerate_walks
from tests.walk import twins

FLOOR, WALLS, CEILING, ROOFS = [(0, 1)], [(0, 2), (1, 3)], [(2, 3)], [(2, 4), (3, 4)]
HOUSE = FLOOR + WALLS + CEILING + ROOFS


def house_values(floor, wall, ceiling, roof):
    return [floor, wall, wall, ceiling, roof, roof]


# graph, use of input weights, π, share that closes
KNOWN = {
    "house": (rc.house(), "ignore", house_values(F(1, 12), F(7, 48), F(7, 24), F(1, 6)), 1),
    "diamond": (
        rc.Graph.from_edges([(1, 2), (0, 1), (0, 2), (1, 3), (2, 3)]),
        "ignore",
        [F(3, 10)] + [F(7, 40)] * 4,
        1,
    ),
    "two triangles and a bridge": (
        rc.Graph.from_edges([(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (3, 5), (4, 5)]),
        "ignore",
        [F(1, 14), F(3, 14), F(3, 14), 0, F(3, 14), F(3, 14), F(1, 14)],
        1,
    ),
    "triangle with a leaf": (
        rc.Graph.from_edges([(0, 1), (0, 2), (1, 2), (2, 3)]),
        "ignore",
        [F(1, 5), F(2, 5), F(2, 5), 0],
        F(5, 8),
    ),
    "directed": (
        rc.Graph.from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 0), (1, 0)], directed=True),
        "ignore",
        [F(1, 5), F(2, 5), F(1, 5), F(1, 10), F(1, 10), 0],
        F(5, 6),
    ),
    "house with a heavy ceiling": (
        rc.Graph.from_edges(HOUSE, weights=house_values(1, 1, 3, 1)),
        "bias",
        house_values(F(7, 96), F(25, 192), F(11, 32), F(31, 192)),
        1,
    ),
}
known = pytest.mark.parametrize(("graph", "use", "pi", "closes"), KNOWN.values(), ids=KNOWN)


def assert_binomial(counts, trials, chances):
    chances = np.array(chances, dtype=float)
    sd = np.sqrt(trials * chances * (1 - chances))
    assert (np.abs(counts - trials * chances) <= 5 * sd + 1e-6).all()


@known
def test_the_enumerator_gives_the_known_fractions(graph, use, pi, closes):
    exact = enumerate_walks(graph, rc.WalkSettings(input_weights=use), MAX_STEPS)
    assert exact.probabilities == pytest.approx([float(p) for p in pi], abs=1e-14)
    assert exact.share_closed == pytest.approx(float(closes), abs=1e-14)


@known
def test_the_kernel_gives_the_known_fractions(graph, use, pi, closes):
    result = rc.estimate(graph, 2_000_000, input_weights=use)
    assert_binomial(result.closed, result.walkers, closes)
    assert_binomial(result.counts, result.closed, pi)


@known
def test_the_twin_gives_the_known_fractions(graph, use, pi, closes):
    assert twins.closing_chances(graph, use == "bias") == [p * closes for p in pi]


@given(twins.small_graphs(), st.sampled_from(["ignore", "bias"]))
def test_enumerator_and_kernel_agree_with_rational_arithmetic(graph, use):
    chances = twins.closing_chances(graph, use == "bias")
    expected = [float(chance / (sum(chances) or 1)) for chance in chances]
    assert rc.exact_probabilities(graph, input_weights=use) == pytest.approx(expected, abs=1e-13)
    assert_binomial(rc.estimate(graph, 50_000, input_weights=use).counts, 50_000, chances)


@given(twins.small_graphs(nodes=9).filter(lambda graph: not graph.directed))
def test_an_edge_is_retraced_unless_it_is_a_bridge(graph):
    bridges = {frozenset(edge) for edge in nx.bridges(graph.to_networkx())}
    is_bridge = np.array([frozenset(edge) in bridges for edge in graph.edges.tolist()])
    assert ((rc.exact_probabilities(graph) == 0) == is_bridge).all()
    assert not rc.estimate(graph, 2000).counts[is_bridge].any()


def test_edges_that_a_symmetry_exchanges_are_equally_likely():
    petersen = rc.Graph.from_networkx(nx.petersen_graph())
    assert rc.exact_probabilities(petersen) == pytest.approx([1 / 15] * 15)
    assert_binomial(rc.estimate(petersen, 10**6).counts, 10**6, [1 / 15] * 15)


def test_a_heavy_edge_just_crossed_does_not_swamp_the_others():
    graph = rc.Graph.from_edges(HOUSE, weights=house_values(1, 2, 1e30, 1))
    counts = rc.estimate(graph, 200_000, input_weights="bias").counts
    assert_binomial(counts, 200_000, twins.closing_chances(graph, bias=True))


def test_a_graph_with_too_many_walks_is_refused(monkeypatch):
    monkeypatch.setattr("rnbrw_core.walk.exact.MAX_STEPS", 100_000)
    with pytest.raises(rc.InputError, match=r"too large for exact values.* 100,000 steps"):
        rc.exact_probabilities(rc.ring_of_cliques(5, 8))
