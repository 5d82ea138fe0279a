"""The walk as it is defined, in slow and obvious Python."""

from collections import Counter
from fractions import Fraction

from hypothesis import strategies as st

from rnbrw_core import Graph


def arcs_of(graph):
    """(tail, head, edge) in edge order."""
    arcs = []
    for edge, (u, v) in enumerate(graph.edges.tolist()):
        arcs += [(u, v, edge)] if graph.directed else [(u, v, edge), (v, u, edge)]
    return arcs


def onward(arcs, previous, node):
    return [arc for arc in arcs if arc[0] == node and arc[1] != previous]


def closing_chances(graph, bias=False, credit="closing"):
    """The credit that each edge can expect of a walk, from every walk in rational arithmetic."""
    arcs, chances = arcs_of(graph), [Fraction(0)] * graph.m
    odds = [Fraction(w) for w in graph.input_weights] if bias else [1] * graph.m

    def extend(path, edges, chance):
        options = [arc for arc in onward(arcs, *path[-2:]) if odds[arc[2]]]
        for _, head, edge in options:
            share = chance * odds[edge] / sum(odds[arc[2]] for arc in options)
            if head in path:
                earners = [*edges[path.index(head) :], edge] if credit == "cycle" else [edge]
                for earner in earners:
                    chances[earner] += share / len(earners)
            else:
                extend([*path, head], [*edges, edge], share)

    for tail, head, edge in arcs:
        extend([tail, head], [edge], Fraction(1, len(arcs)))
    return chances


def draws(seed, walker):
    """The 64-bit numbers of one walker's stream."""

    def mix(x):
        x = (x ^ x >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        x = (x ^ x >> 27) * 0x94D049BB133111EB % 2**64
        return x ^ x >> 31

    state = mix((mix(seed) + walker * 0x9E3779B97F4A7C15) % 2**64)
    while True:
        product = state * (state ^ 0xE7037ED1A0B428DB)
        yield (product >> 64) ^ product % 2**64
        state = (state + 0xA0761D6478BD642F) % 2**64


def cycles(graph, walkers, seed):
    """One walk after another, with the random numbers that the kernel is meant to use."""
    arcs = arcs_of(graph)
    for walker in range(walkers):
        numbers = draws(seed, walker)
        tail, head, edge = arcs[next(numbers) * len(arcs) >> 64]
        path, edges = [tail, head], [edge]
        while options := onward(arcs, *path[-2:]):
            _, head, edge = options[next(numbers) * len(options) >> 64]
            edges.append(edge)
            if head in path:
                yield edges[path.index(head) :]
                break
            path.append(head)


def counts(graph, walkers, seed):
    tally = Counter(cycle[-1] for cycle in cycles(graph, walkers, seed))
    return [tally[edge] for edge in range(graph.m)]


@st.composite
def small_graphs(draw, nodes=6, edges=11):
    """Directed or not, with lone nodes, leaves, several components and some zero weights."""
    node = st.integers(0, nodes - 1)
    pair = st.tuples(node, node).filter(lambda ends: ends[0] != ends[1])
    pairs = draw(st.lists(pair, min_size=4, max_size=edges, unique=True))
    weights = [1] + [draw(st.sampled_from([0, 1, 1, 2, 7])) for _ in pairs[1:]]
    return Graph.from_edges(
        pairs, nodes=range(nodes), weights=weights, directed=draw(st.booleans())
    )
