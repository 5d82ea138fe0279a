"""The cycles that close on an edge, held to a listing of every walk."""

from collections import Counter
from fractions import Fraction

import pytest

import rnbrw_core as rc
from tests.walk.twins import arcs_of, onward

BRIDGED = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)]
ARCS = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 0), (1, 0)]
GRAPHS = {
    "house": rc.house(),
    "diamond": rc.Graph.from_edges([(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)]),
    "two triangles": rc.Graph.from_edges(BRIDGED),
    "triangle with a leaf": rc.Graph.from_edges(BRIDGED[:4]),
    "arcs": rc.Graph.from_edges(ARCS, directed=True),
    "biased house": rc.Graph.from_edges(rc.house().edges, weights=[1, 1, 1, 3, 1, 1]),
}


def exact_chances(graph):
    """For each edge, the chance that a walk closes each set of edges on it."""
    arcs, chances = arcs_of(graph), [Counter() for _ in range(graph.m)]
    odds = [1] * graph.m if graph.input_weights is None else list(map(int, graph.input_weights))

    def extend(path, chance):
        options = onward(arcs, *path[-2:])
        for _, head, edge in options:
            share = chance * odds[edge] / sum(odds[arc[2]] for arc in options)
            if head in path:
                chances[edge][steps_of([graph.names[x] for x in path[path.index(head) :]])] += share
            else:
                extend([*path, head], share)

    for tail, head, _ in arcs:
        extend([tail, head], Fraction(1, len(arcs)))
    return chances


def steps_of(nodes):
    return frozenset(map(frozenset, zip(nodes, [*nodes[1:], nodes[0]], strict=True)))


@pytest.mark.parametrize("name", GRAPHS)
def test_the_shares_agree_with_every_walk_listed_and_the_counts_with_the_estimate(name):
    graph = GRAPHS[name]
    options = {"seed": 3, "input_weights": "ignore" if graph.input_weights is None else "bias"}
    counts = rc.estimate(graph, 12_000, **options).counts
    for row, chances in enumerate(exact_chances(graph)):
        edge = tuple(graph.names[end] for end in graph.edges[row])
        found = rc.closed_cycles(graph, edge, 12_000, **options)
        shares = {steps_of(cycle.nodes): cycle.share for cycle in found.cycles}
        assert (found.closed, set(shares), len(shares)) == (
            counts[row],
            set(chances),
            len(found.cycles),
        )
        for cycle, chance in chances.items():
            exact = float(chance / chances.total())
            assert abs(shares[cycle] - exact) <= 4 * (exact * (1 - exact) / found.closed) ** 0.5
        assert sum(shares.values()) == pytest.approx(1 if chances else 0)
        assert list(shares.values()) == sorted(shares.values(), reverse=True)
        assert all({x.nodes[0], x.nodes[-1]} == set(edge) for x in found.cycles)


def test_only_a_bridge_is_called_one():
    found = {edge: rc.closed_cycles(BRIDGED, edge) for edge in BRIDGED}
    assert [edge for edge, each in found.items() if each.is_bridge] == [(2, 3)]
    assert "bridge" in found[2, 3].summary and found[0, 1].closed >= 1000
    assert "None of" in rc.closed_cycles(GRAPHS["arcs"], (1, 0), 500).summary


def test_the_default_ends_on_a_long_ring_and_can_be_repeated():
    ring = [(k, (k + 1) % 5000) for k in range(5000)]
    found = rc.closed_cycles(ring, (7, 8))
    assert (
        found.walkers < 5000
        and rc.closed_cycles(ring, (8, 7), found.walkers).closed == found.closed
    )


@pytest.mark.parametrize("edge", [(0, 4), (0, 99), "ab", (0, 1, 2)])
def test_an_edge_that_the_graph_lacks_is_refused(edge):
    with pytest.raises(rc.InputError, match="edge"):
        rc.closed_cycles(rc.house(), edge)


def test_a_directed_edge_is_asked_for_and_its_cycles_are_listed_along_the_arcs():
    arcs = GRAPHS["arcs"]
    found = rc.closed_cycles(arcs, (0, 1), 2000)
    assert found.edge == (0, 1) and {x.nodes for x in found.cycles} == {(1, 2, 0), (1, 2, 3, 0)}
    assert rc.closed_cycles(arcs, (1, 0), 2000).edge == (1, 0)
    with pytest.raises(rc.InputError, match='no edge from "2" to "1"'):
        rc.closed_cycles(arcs, (2, 1))
