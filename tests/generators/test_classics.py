import random

import networkx as nx
import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_core.generators import GENERATORS


@pytest.mark.parametrize("generator", GENERATORS.values(), ids=GENERATORS)
def test_every_generator_is_described_seeded_and_leaves_global_state_alone(generator):
    assert set(generator.parameters) == set(generator.defaults) - {"seed"}
    state = random.getstate()
    graph = generator.make()
    assert graph.names == tuple(range(graph.n))
    assert graph.fingerprint == generator.make().fingerprint
    assert random.getstate() == state
    if "seed" in generator.defaults:
        assert graph.fingerprint != generator.make(seed=1).fingerprint
    for name in generator.parameters:
        with pytest.raises(rc.InputError):
            generator.make(**{name: -1})


def test_the_house_is_numbered_as_in_networkx():
    assert nx.utils.edges_equal(rc.house().to_networkx().edges, nx.house_graph().edges)


@pytest.mark.parametrize(("cliques", "size"), [(2, 2), (3, 4), (30, 5)])
def test_the_ring_of_cliques_is_that_of_networkx(cliques, size):
    ours = rc.ring_of_cliques(cliques, size).to_networkx()
    assert nx.utils.edges_equal(ours.edges, nx.ring_of_cliques(cliques, size).edges)


def test_a_planted_partition_has_its_two_densities():
    graph = rc.planted_partition(5, 100, 0.2, 0.03)
    inside = np.sum(graph.truth[graph.edges[:, 0]] == graph.truth[graph.edges[:, 1]])
    for found, expected in ((inside, 0.2 * 5 * 4950), (graph.m - inside, 0.03 * 10 * 100**2)):
        assert found == pytest.approx(expected, abs=5 * expected**0.5)


def test_the_random_graphs_have_the_edges_asked_for():
    assert rc.erdos_renyi(200, 7).m == 700
    assert rc.barabasi_albert(200, 3).m == 3 * 200 - 6
    assert rc.watts_strogatz(200, 8, 0.3).m == 800
    assert set(rc.watts_strogatz(200, 8, 0).degrees) == {8}
