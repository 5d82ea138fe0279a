import math
from collections import Counter

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rnbrw_core as rc
from tests.walk.twins import small_graphs

RING = rc.ring_of_cliques(30, 5)
KARATE = nx.karate_club_graph()


def test_the_known_values():
    assert rc.bits_saved(RING, RING.truth) == pytest.approx(1.840194, abs=1e-6)
    assert rc.bits_saved(RING, np.arange(150) // 10) == pytest.approx(1.617945, abs=1e-6)
    barbell = rc.Graph.from_networkx(nx.barbell_graph(3, 0))
    assert rc.bits_saved(barbell, "aaabbb") == pytest.approx(-0.432615, abs=1e-6)
    assert rc.bits_saved(RING, [0] * 150) == 0


def test_the_karate_clubs_factions_save_no_bits(test_data):
    folder = test_data / "networks" / "karate"
    club = rc.read_graph(folder / "edges.tsv", truth=folder / "truth.tsv")
    assert rc.bits_saved(club, club.truth) == pytest.approx(-0.171710, abs=1e-6)


def ways(pairs, labels):
    """The number of descriptions, in whole numbers."""
    n, sizes = len(labels), Counter(labels)
    total = math.factorial(n) // math.prod(map(math.factorial, sizes.values()))
    total *= math.comb(n - 1, len(sizes) - 1) * n / math.factorial(len(sizes))
    for community in sizes:
        ends = sum(labels[node] == community for pair in pairs for node in pair)
        inside = 2 * sum(all(labels[node] == community for node in pair) for pair in pairs)
        total *= (ends // 2 + 1) * math.comb(ends, inside) * math.prod(range(1, inside, 2))
    between = 2 * sum(len({labels[node] for node in pair}) == 2 for pair in pairs)
    return total * math.prod(range(1, between, 2))


@given(small_graphs(nodes=9, edges=20), st.lists(st.integers(0, 3), min_size=9, max_size=9))
def test_it_counts_each_linked_pair_once_as_the_formula_does(graph, labels):
    pairs = {frozenset(edge) for edge in graph.edges.tolist()}
    expected = math.log2(ways(pairs, [0] * 9) / ways(pairs, labels)) / len(pairs)
    assert rc.bits_saved(graph, labels) == pytest.approx(expected, abs=1e-12)


def test_every_node_needs_a_community():
    with pytest.raises(rc.InputError, match="each node a community"):
        rc.bits_saved(rc.house(), {0: "a", 1: "a"})
