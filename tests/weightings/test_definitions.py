"""Each rival against values worked out by hand, and against its definition written naively."""

import random

import networkx as nx
import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from scipy.optimize import nnls

import rnbrw_core as rc
from rnbrw_core.weightings import WEIGHTINGS, adjacency, weigh

small_graphs = st.builds(
    nx.gnm_random_graph, st.integers(3, 9), st.integers(2, 18), seed=st.integers(0, 10**6)
)


def scores(name, network):
    graph = rc.Graph.from_networkx(network)
    assert [tuple(edge) for edge in graph.edges] == list(network.edges)
    return WEIGHTINGS[name].score(graph)


@pytest.mark.parametrize(
    ("name", "floor", "wall", "ceiling", "roof"),
    [
        ("diffusion", 0.091049, 0.123971, 0.149520, 0.208848),
        ("cosine", 0.823508, 0.831961, 0.914828, 0.924198),
        ("khadivi", 15 / 60, 8 / 60, 20 / 60, 24 / 60),
        ("loop-modulus", 2 / 11, 2 / 11, 5 / 11, 3 / 11),
        ("radicchi", 1, 1, 1, 2),
    ],
)
def test_the_house_has_its_known_values(name, floor, wall, ceiling, roof):
    expected = [floor, wall, wall, ceiling, roof, roof]
    assert scores(name, nx.house_graph()) == pytest.approx(expected, abs=1e-6)


def test_simrank_of_the_house_is_jeh_and_widoms():
    floor, wall, ceiling, roof = 0.1972, 0.2363, 0.3163, 0.3744
    expected = [floor, wall, wall, ceiling, roof, roof]
    assert scores("simrank", nx.house_graph()) == pytest.approx(expected, abs=1e-4)


@given(small_graphs)
@example(nx.gnm_random_graph(100, 150, seed=0))  # several blocks of rows, and lone nodes
def test_simrank_matches_networkx(network):
    expected = nx.simrank_similarity(network, importance_factor=0.8, tolerance=1e-9)
    assert scores("simrank", network) == pytest.approx(
        [expected[i][j] for i, j in network.edges], abs=3e-5
    )


def test_loop_modulus_of_a_wheel_is_two_fifths_on_spokes_and_one_fifth_on_the_rim():
    wheel = nx.wheel_graph(6)
    expected = [2 / 5 if 0 in edge else 1 / 5 for edge in wheel.edges]
    assert scores("loop-modulus", wheel) == pytest.approx(expected, abs=1e-5)


def test_loop_modulus_spreads_evenly_round_a_long_ring():
    assert scores("loop-modulus", nx.cycle_graph(300)) == pytest.approx(1 / 300)


@given(small_graphs)
def test_loop_modulus_matches_the_solution_over_all_cycles(network):
    usage = [
        [{*edge} in map(set, nx.utils.pairwise(cycle, cyclic=True)) for edge in network.edges]
        for cycle in nx.simple_cycles(network)
    ]
    m = network.number_of_edges()
    expected = np.zeros(m)
    if usage:  # Lawson and Hanson's least-distance programming: an exact, active-set method
        system, target = np.vstack([np.transpose(usage), np.ones(len(usage))]), np.eye(m + 1)[m]
        residual = system @ nnls(system, target)[0] - target
        expected = -residual[:m] / residual[m]
    assert scores("loop-modulus", network) == pytest.approx(expected, abs=1e-4)


@given(small_graphs)
def test_diffusion_and_cosine_match_dense_algebra(network):
    links = nx.to_numpy_array(network)
    step = links / np.maximum(links.sum(axis=1, keepdims=True), 1)
    three = step @ step @ step
    reach = step + step @ step + three
    norm = np.linalg.norm(reach, axis=1)
    assert scores("diffusion", network) == pytest.approx(
        [three[i] @ three[j] for i, j in network.edges]
    )
    assert scores("cosine", network) == pytest.approx(
        [reach[i] @ reach[j] / (norm[i] * norm[j]) for i, j in network.edges]
    )


@pytest.mark.parametrize("name", ["diffusion", "cosine", "loop-modulus"])
def test_working_in_blocks_changes_nothing(name, monkeypatch):
    network = nx.gnm_random_graph(50, 110, seed=0)
    whole = scores(name, network)
    monkeypatch.setattr(adjacency, "BLOCK_ENTRIES", 1)
    assert scores(name, network) == pytest.approx(whole, abs=1e-4)


@given(small_graphs)
def test_radicchi_and_khadivi_match_networkx(network):
    betweenness = nx.edge_betweenness_centrality(network, normalized=False)
    radicchi, khadivi = [], []
    for i, j in network.edges:
        z, ki, kj = len(nx.common_neighbors(network, i, j)), network.degree[i], network.degree[j]
        radicchi.append((z + 1) / (min(ki, kj) - 1) if min(ki, kj) > 1 else 0)
        khadivi.append(2 * (1 + z) / (ki + kj) / betweenness[i, j])
    assert scores("radicchi", network) == pytest.approx(radicchi)
    assert scores("khadivi", network) == pytest.approx(khadivi)


def naive_werw_kpath(network, rng):
    value = {frozenset(edge): 1 for edge in network.edges}
    for _ in range(len(value) - 1):
        node, crossed = rng.choice(rng.choice(list(network.edges))), []
        while len(crossed) < 20:
            free = [e for e in map(frozenset, network.edges(node)) if e not in crossed]
            if not free:
                break
            [edge] = rng.choices(free, [value[e] for e in free])
            value[edge] += 1
            crossed.append(edge)
            [node] = edge - {node}
    return list(value.values())


def test_werw_kpath_has_the_mean_and_the_spread_of_its_naive_twin():
    network = nx.star_graph(6)
    network.add_edges_from([(1, 2), (2, 3), (3, 7), (7, 8)])
    graph, runs, rng = rc.Graph.from_networkx(network), 2000, random.Random(0)
    ours = np.array([WEIGHTINGS["werw-kpath"].score(graph, seed) for seed in range(runs)])
    twin = np.array([naive_werw_kpath(network, rng) for _ in range(runs)])
    for power in (1, 2):  # the second moment is where reinforcement shows
        error = np.sqrt(((ours**power).var(axis=0) + (twin**power).var(axis=0)) / runs)
        assert (abs((ours**power - twin**power).mean(axis=0)) < 4 * error).all()


def test_a_werw_kpath_walk_crosses_twenty_edges_where_nothing_stops_it_sooner():
    ring = rc.Graph.from_networkx(nx.cycle_graph(50))
    assert WEIGHTINGS["werw-kpath"].score(ring, 0).sum() == 50 + 49 * 20


@pytest.mark.parametrize("name", ["rnbrw", "loop-modulus"])
def test_a_weighting_by_cycles_gives_a_bridge_nothing(name):
    barbell = nx.barbell_graph(4, 0)
    weights = weigh(rc.Graph.from_networkx(barbell), name)
    assert [edge for edge, w in zip(barbell.edges, weights, strict=True) if not w] == [(3, 4)]
