"""What the picture of a recommendation holds: the graph as it was searched, or enough of it."""

from typing import NamedTuple

import numpy as np

from rnbrw_app.descriptions.attributes import shown_names
from rnbrw_app.descriptions.naming import prominence, ranked_members
from rnbrw_app.layouts import MAX_EDGES, MAX_NODES
from rnbrw_core import Graph, Recommendation
from rnbrw_core.arrays import Floats, Ints, objects
from rnbrw_core.recommendation.result import searched_ties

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


def drawn_part(found: Recommendation) -> DrawnPart:
    whole, (searched, title) = found.graph, searched_ties(found)
    nodes, notes = prominence(whole), []
    if whole.n > MAX_NODES:
        members = ranked_members(whole, found.partition.labels)[:MAPPED]
        share = (MAX_NODES - MAPPED) / sum(map(len, members))
        kept = np.concatenate([each[: int(share * len(each)) + 1] for each in members])
        nodes = nodes[np.isin(nodes, kept)]
        notes.append(f"{len(nodes):,} of {whole.n:,} nodes, from the largest communities")
    place = np.full(whole.n, -1)
    place[nodes] = np.arange(len(nodes))
    strengths = np.asarray(searched.weights)
    rows = np.flatnonzero((place[searched.edges] >= 0).all(axis=1))
    if len(rows) > MAX_EDGES:
        rows = np.sort(rows[np.argsort(-strengths[rows], kind="stable")[:MAX_EDGES]])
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
