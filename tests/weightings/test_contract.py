"""What every entry of the table of weightings promises."""

import networkx as nx
import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_core.weightings import WEIGHTINGS, weigh

every_weighting = pytest.mark.parametrize("name", WEIGHTINGS)
AWKWARD = {
    "one edge": nx.path_graph(2),
    "star": nx.star_graph(6),
    "clique": nx.complete_graph(7),
    "pieces": nx.disjoint_union_all([nx.empty_graph(2), nx.house_graph(), nx.path_graph(3)]),
    "karate": nx.karate_club_graph(),
}


@every_weighting
@pytest.mark.parametrize("shape", AWKWARD)
def test_weights_are_finite_not_negative_and_sum_to_2m(name, shape):
    graph = rc.Graph.from_networkx(AWKWARD[shape])
    weights = weigh(graph, name)
    assert weights.shape == (graph.m,) and weights.dtype == np.float64
    assert (weights >= 0).all()
    if weights.any() or not nx.is_forest(AWKWARD[shape]):
        assert weights.sum() == pytest.approx(2 * graph.m)


@every_weighting
def test_the_seed_decides_the_weights_of_a_random_weighting_only(name):
    graph = rc.Graph.from_networkx(AWKWARD["karate"])
    first = weigh(graph, name, seed=1)
    assert np.array_equal(first, weigh(graph, name, seed=1))
    assert np.array_equal(first, weigh(graph, name, seed=2)) != WEIGHTINGS[name].is_random


@pytest.mark.parametrize("name", [name for name, w in WEIGHTINGS.items() if not w.is_random])
def test_weights_follow_their_edges_through_a_shuffle(name):
    pairs = np.array(AWKWARD["karate"].edges)
    order = np.random.default_rng(0).permutation(len(pairs))
    shuffled = weigh(rc.Graph.from_edges(pairs[order, ::-1]), name)
    assert shuffled == pytest.approx(weigh(rc.Graph.from_edges(pairs), name)[order], abs=1e-3)


@pytest.mark.parametrize("name", [n for n, w in WEIGHTINGS.items() if not w.walks])
def test_the_two_arcs_of_a_pair_share_its_undirected_weight(name):
    pairs = [(0, 1), (0, 2), (1, 3), (2, 3), (2, 4), (3, 4)]
    of_arcs = weigh(rc.Graph.from_edges([*pairs, (3, 2)], directed=True), name) / 14
    expected = weigh(rc.Graph.from_edges(pairs), name) / 12
    expected[3] /= 2
    assert of_arcs == pytest.approx([*expected, expected[3]])


def test_rnbrw_follows_the_arcs_of_a_directed_graph():
    graph = rc.Graph.from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 0), (1, 0)], directed=True)
    assert weigh(graph, "rnbrw") / 12 == pytest.approx([0.2, 0.4, 0.2, 0.1, 0.1, 0], abs=0.01)


@pytest.mark.parametrize("name", [name for name, w in WEIGHTINGS.items() if w.most_edges])
def test_a_weighting_refuses_one_edge_beyond_its_limit(name):
    weighting = WEIGHTINGS[name]
    # Only the counts are looked at, so the edges need not be real.
    at, beyond = (
        rc.Graph((0, 1), np.broadcast_to([0, 1], (weighting.most_edges + extra, 2)))
        for extra in (0, 1)
    )
    assert weighting.refusal(at) is None
    with pytest.raises(rc.InputError, match=f"{weighting.title} stops at .*{beyond.m:,} edges"):
        weigh(beyond, name)


def test_an_unknown_weighting_is_refused_with_the_choices():
    with pytest.raises(rc.InputError, match="Choose from: none, rnbrw"):
        weigh(rc.house(), "pagerank")
