"""The graph laid out for walking, so that a step costs one read of memory."""

from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import Floats, Ints, Values
from rnbrw_core.graph import Graph
from rnbrw_core.jit import kernel
from rnbrw_core.simplify import pair_keys

# What a walker needs on crossing an arc: where the arcs out of its head begin (which also
# identifies the head), how many of them it may take, and which of them leads back.
RECORD = np.dtype([("head", "u4"), ("choices", "u2"), ("back", "u2")], align=True)
# The same with room for a hub. Numba compiles the kernel for whichever of the two it is given.
WIDE_RECORD = np.dtype([("head", "u4"), ("choices", "u4"), ("back", "u4")], align=True)
START = np.dtype([("tail", "u4"), ("arc", "u4")], align=True)


class ArcTable(NamedTuple):
    """Arcs grouped by tail, each group in edge order: a walk never depends on node numbers."""

    records: Values
    starts: Values
    """The arcs in edge order, u→v before v→u, each with the identity of its tail."""
    edge_of_arc: Values
    odds: Floats | None
    """For biased steps: the weight of each arc's group up to it, and from it on, both inclusive."""


def arc_table(graph: Graph, bias: Floats | None = None) -> ArcTable:
    """Lay out the arcs of a graph, with the odds of each if steps are biased by edge weights."""
    tails = graph.edges[:, 0].copy() if graph.directed else graph.edges.flatten()
    offsets = np.concatenate([[0], np.cumsum(np.bincount(tails, minlength=graph.n))])
    starts = np.empty(len(tails), START)
    edge_of_arc = np.empty(len(tails), np.uint32)
    _place(tails, offsets, 1 if graph.directed else 2, starts, edge_of_arc)

    fits = np.diff(offsets).max() <= np.iinfo(RECORD["back"]).max
    records = np.empty(len(tails), RECORD if fits else WIDE_RECORD)
    if graph.directed:
        _describe(graph.edges[:, 1].copy(), _reverse_arcs(graph), offsets, starts, records)
    else:
        _describe(
            graph.edges[:, ::-1].flatten(), np.arange(len(tails)) ^ 1, offsets, starts, records
        )
    odds = None if bias is None else _running_sums(bias[edge_of_arc] / bias.max(), offsets)
    return ArcTable(records, starts, edge_of_arc, odds)


def _reverse_arcs(graph: Graph) -> Ints:
    """The row of v→u for each arc u→v of a directed graph, or -1."""
    keys = pair_keys(graph.edges, graph.n, ordered=True)
    wanted = pair_keys(graph.edges[:, ::-1], graph.n, ordered=True)
    # Searching in sorted order keeps the binary searches in cache.
    by_key, by_wanted = np.argsort(keys), np.argsort(wanted)
    nearest = np.empty(graph.m, np.int64)
    nearest[by_wanted] = by_key[np.searchsorted(keys[by_key], wanted[by_wanted]) % graph.m]
    return np.where(keys[nearest] == wanted, nearest, -1)


@kernel
def _place(tails: Ints, offsets: Ints, per_edge: int, starts: Values, edge_of_arc: Values) -> None:
    free = offsets.copy()
    for i, tail in enumerate(tails):
        starts[i].tail, starts[i].arc = offsets[tail], free[tail]
        edge_of_arc[free[tail]] = i // per_edge
        free[tail] += 1


@kernel
def _describe(heads: Ints, reverse: Ints, offsets: Ints, starts: Values, records: Values) -> None:
    for i, head in enumerate(heads):
        record, degree = records[starts[i].arc], offsets[head + 1] - offsets[head]
        record.head = offsets[head]
        if reverse[i] < 0:  # nothing leads back, so put "back" past the last choice
            record.choices, record.back = degree, degree
        else:
            record.choices, record.back = degree - 1, starts[reverse[i]].arc - offsets[head]


@kernel
def _running_sums(weights: Floats, offsets: Ints) -> Floats:
    odds = np.empty((len(weights), 2))
    for node in range(len(offsets) - 1):
        first, last = offsets[node], offsets[node + 1] - 1
        up_to = from_on = 0.0
        for i in range(last - first + 1):
            up_to += weights[first + i]
            from_on += weights[last - i]
            odds[first + i, 0], odds[last - i, 1] = up_to, from_on
    return odds
