"""The graph laid out for walking, so that a step costs one read of memory."""

from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import Floats, Ints, Values, frozen
from rnbrw_core.errors import whole_number
from rnbrw_core.graph import Graph
from rnbrw_core.graph.simplify import pair_keys
from rnbrw_core.runtime.jit import kernel
from rnbrw_core.walk.aliases import alias_tables

# What a walker needs on crossing an arc: where the arcs out of its head begin (which also
# identifies the head), how many of them it may take, and which of them leads back.
RECORD = np.dtype([("head", "u4"), ("choices", "u2"), ("back", "u2")], align=True)
# The same with room for a hub. Numba compiles the kernel for whichever of the two it is given.
WIDE_RECORD = np.dtype([("head", "u4"), ("choices", "u4"), ("back", "u4")], align=True)
START = np.dtype([("tail", "u4"), ("arc", "u4")], align=True)
MAX_ARCS = 2**32 - 1


class ArcTable(NamedTuple):
    """Arcs grouped by tail, each group in edge order: a walk never depends on node numbers."""

    records: Values
    starts: Values
    """The arcs in edge order, u→v before v→u, each with the identity of its tail."""
    edge_of_arc: Values
    odds: Values | None
    """For biased steps, the `alias_tables`. The choices of a record then include the way back."""


def arc_table(graph: Graph, bias: Floats | None = None) -> ArcTable:
    """Lay out the arcs of a graph, with the odds of each if steps are biased by edge weights."""
    per_edge = 1 if graph.directed else 2
    whole_number("the number of edges to walk on", graph.m, 1, MAX_ARCS // per_edge)
    ends = frozen(graph.edges.ravel())
    degrees = np.bincount(graph.edges[:, 0], minlength=graph.n) if graph.directed else graph.degrees
    offsets = np.concatenate([[0], np.cumsum(degrees)]).astype(np.uint32)
    fits = degrees.max() < np.iinfo(RECORD["back"]).max
    records = np.empty(per_edge * graph.m, RECORD if fits else WIDE_RECORD)
    starts, edge_of_arc = np.empty(len(records), START), np.empty(len(records), np.uint32)
    _place(ends, offsets, offsets.copy(), starts, edge_of_arc)
    reverse = _reverse_arcs(graph) if graph.directed else np.empty(0, np.int64)
    _describe(ends, reverse, offsets, bias is None, starts, records)
    odds = None if bias is None else _odds((bias / bias.max())[edge_of_arc], offsets, records)
    return ArcTable(records, starts, edge_of_arc, odds)


def _odds(weights: Floats, offsets: Values, records: Values) -> Values:
    """Make the alias tables, and point each record to the one that it should draw from.

    A walker draws again whenever it draws the way back, which could go on for long only if that
    is the heaviest arc. Then `back` is put above `choices`, which asks for the table without it.
    """
    odds, is_heaviest = alias_tables(weights, offsets)
    head, choices, back = records["head"], records["choices"], records["back"]
    marked = (back < choices) & is_heaviest.take(head + back, mode="clip")
    back[marked] = choices[marked] + 1
    return odds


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
def _place(ends: Ints, offsets: Values, free: Values, starts: Values, edge_of_arc: Values) -> None:
    """In a directed graph every second end is a tail; in an undirected one, every end."""
    stride = len(ends) // len(starts)
    for i in range(len(starts)):
        tail = ends[i * stride]
        starts[i].tail, starts[i].arc = offsets[tail], free[tail]
        free[tail] += 1
    for i in range(len(starts)):  # apart, so that no write waits for its address
        edge_of_arc[starts[i].arc] = i * stride // 2


@kernel
def _describe(
    ends: Ints, reverse: Ints, offsets: Values, skip_back: bool, starts: Values, records: Values
) -> None:
    """`reverse` is empty for an undirected graph, where the two arcs of an edge are adjacent."""
    for i in range(len(starts)):
        head, back = (ends[2 * i + 1], reverse[i]) if len(reverse) else (ends[i ^ 1], i ^ 1)
        record, degree = records[starts[i].arc], offsets[head + 1] - offsets[head]
        record.head = offsets[head]
        if back < 0:  # nothing leads back, so put "back" past the last choice
            record.choices, record.back = degree, degree
        else:
            record.choices, record.back = degree - skip_back, starts[back].arc - offsets[head]
