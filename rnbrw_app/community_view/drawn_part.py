"""What the picture of a partition holds: its whole graph, or enough of one that is too large."""

from typing import NamedTuple

import numpy as np

from rnbrw_app.layouts import MAX_EDGES, MAX_NODES
from rnbrw_core import Description, Graph
from rnbrw_core.arrays import Floats, Ints, objects
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.descriptions.naming import prominence
from rnbrw_core.formats.assembly import shown_names

MAPPED = 400
"""How many of the largest communities stand for a graph that is too large to draw."""


class DrawnPart(NamedTuple):
    nodes: Ints
    """Their numbers in the whole graph, from the best connected down."""
    graph: Graph
    """Undirected. Its input weights are the strength of each tie."""
    sizes: Floats
    strength_title: str
    note: str
    """What was left out, if anything."""


def drawn_part(described: Description, searched: Pairs, title: str) -> DrawnPart:
    """`title` says what the weights of the `searched` edges are."""
    whole, labels = described.graph, described.partition.labels
    nodes, notes = prominence(whole), []
    if whole.n > MAX_NODES:
        members = sorted(described._members, key=len, reverse=True)[:MAPPED]
        share = (MAX_NODES - MAPPED) / sum(map(len, members))
        kept = np.concatenate([each[: int(share * len(each)) + 1] for each in members])
        nodes = nodes[np.isin(nodes, kept)]
        notes.append(f"{len(nodes):,} of {whole.n:,} nodes, from the largest communities")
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
    degrees = whole.degrees[nodes]
    sizes = ((degrees / max(degrees.mean(), 1)) ** 0.4).clip(0.55, 3.2)
    note = f"Too large to draw whole: this is {', and '.join(notes)}." if notes else ""
    return DrawnPart(nodes, graph, sizes, title, note)
