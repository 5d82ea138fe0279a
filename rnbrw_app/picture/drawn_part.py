"""What the picture of a partition holds: its graph, one community of it, or as much as fits."""

from typing import NamedTuple

import numpy as np

from rnbrw_app.picture.layouts import MAX_EDGES, MAX_NODES
from rnbrw_core import Graph
from rnbrw_core.arrays import Floats, Ints, objects
from rnbrw_core.communities.partition import members_of
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.descriptions.naming import prominence
from rnbrw_core.formats.assembly import shown_names
from rnbrw_core.graph.simplify import pair_keys

MAPPED = 400
"""How many of the largest communities stand for a graph that is too large to draw."""
SMALLEST, LARGEST = 0.55, 3.2


class DrawnPart(NamedTuple):
    nodes: Ints
    """Their numbers in the whole graph, from the best connected down."""
    graph: Graph
    """Undirected. Its input weights are the strength of each edge."""
    sizes: Floats
    strength_title: str
    arrows: Ints | None
    """For each edge of a directed graph: 1 if an arc runs along it, plus 2 if one runs back."""
    note: str
    """What was left out, if anything."""


def drawn_part(
    whole: Graph, labels: Ints, pairs: tuple[Pairs, str], measure: Floats, among: Ints | None = None
) -> DrawnPart:
    """`pairs` come with the title of their weights. A node's size shows its `measure`."""
    (searched, title), nodes, notes = pairs, prominence(whole), []
    nodes = nodes if among is None else nodes[np.isin(nodes, among)]
    if (count := len(nodes)) > MAX_NODES:
        ranked = members_of(labels[nodes], labels.max() + 1)
        members = sorted(ranked, key=len, reverse=True)[:MAPPED]
        share = (MAX_NODES - MAPPED) / sum(map(len, members))
        nodes = nodes[np.sort(np.concatenate([x[: int(share * len(x)) + 1] for x in members]))]
        notes.append(f"{len(nodes):,} of {count:,} nodes, from the largest communities")
    place = np.full(whole.n, -1)
    place[nodes] = np.arange(len(nodes))
    strengths = np.ones(len(searched.edges)) if searched.weights is None else searched.weights
    rows = np.flatnonzero((place[searched.edges] >= 0).all(axis=1))
    if len(rows) > MAX_EDGES:
        crosses = np.not_equal(*labels[searched.edges[rows]].T)
        rows = np.sort(rows[np.lexsort((crosses, -strengths[rows]))[:MAX_EDGES]])
        notes.append(f"the {MAX_EDGES:,} strongest edges")
    graph = Graph(
        tuple(objects(shown_names(whole))[nodes]),
        place[searched.edges[rows]],
        input_weights=strengths[rows],
        positions=None if whole.positions is None else whole.positions[nodes],
    )
    arrows = _arrows(whole, searched.edges[rows]) if whole.directed else None
    note = f"Too large to draw whole: this is {', and '.join(notes)}." if notes else ""
    return DrawnPart(nodes, graph, _sizes(measure[nodes]), title, arrows, note)


def _sizes(values: Floats) -> Floats:
    """A node without a value is among the smallest."""
    values = np.nan_to_num(values - min(np.nan_to_num(values).min(), 0))
    return np.asarray(((values / (values.mean() or 1)) ** 0.4).clip(SMALLEST, LARGEST))


def _arrows(whole: Graph, edges: Ints) -> Ints:
    arcs = pair_keys(whole.edges, whole.n, ordered=True)
    along, back = (
        np.isin(pair_keys(x, whole.n, ordered=True), arcs) for x in (edges, edges[:, ::-1])
    )
    return along + 2 * back
