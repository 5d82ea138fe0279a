"""Where to draw the nodes. A layout is seeded, so every picture of a graph agrees."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from rnbrw_app.picture.layouts.packing import PlaceNodes, apart, centred, pulled_in, ring
from rnbrw_core import Graph
from rnbrw_core.arrays import Floats
from rnbrw_core.runtime.seeded_igraph import bare_igraph, seeded

MAX_NODES, MAX_EDGES = 20_000, 100_000
"""The largest graph that is drawn."""
PIVOTS = 50
PUSHERS = 1_500
"""In a larger graph, the nodes take turns to push the others away."""


def too_large_to_draw(graph: Graph) -> str | None:
    if graph.n <= MAX_NODES and graph.m <= MAX_EDGES:
        return None
    return (
        f"With {graph.n:,} nodes and {graph.m:,} edges, this graph is too large to draw: the limit "
        f"is {MAX_NODES:,} nodes and {MAX_EDGES:,} edges."
    )


@dataclass(frozen=True)
class Layout:
    title: str
    place: PlaceNodes
    suits: Callable[[Graph], bool] = lambda graph: True
    uses_weights: bool = False


def lay_out(graph: Graph, name: str, weights: Floats | None = None) -> Floats:
    """(n, 2) positions with y up, centred, and reaching 1 along the longer side."""
    layout = LAYOUTS[name]
    used = weights if layout.uses_weights and weights is not None and weights.any() else None
    return centred(layout.place(graph, np.ones(graph.m) if used is None else used / used.mean()))


def default_layout(graph: Graph) -> str:
    return "stored" if LAYOUTS["stored"].suits(graph) else "force"


def _force(graph: Graph, weights: Floats) -> Floats:
    from rnbrw_app.picture.layouts.forces import relax

    weights = np.maximum(weights, 0.05)
    strength = np.bincount(graph.edges.ravel(), np.repeat(weights, 2), graph.n)
    pull = weights * (1 / strength[graph.edges]).sum(axis=1)
    at = np.ascontiguousarray(_by_distance_to_pivots(graph).T, dtype=np.float32)
    stride = -(-graph.n // PUSHERS)
    relax(at, graph.edges.copy(), pull, rounds=300 if graph.n <= 500 else 200, stride=stride)
    return at.T.astype(float)


def _by_distance_to_pivots(graph: Graph) -> Floats:
    """A rough, untangled start: Brandes and Pich's pivot MDS."""
    rng = np.random.default_rng(0)
    pivots = rng.permutation(graph.n)[:PIVOTS].tolist()
    distances = np.array(bare_igraph(graph.n, graph.edges).distances(pivots), float).T
    squares = distances**2
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    at = np.zeros((graph.n, 2))
    axes = np.linalg.eigh(squares.T @ squares).eigenvectors[:, :-3:-1]
    at[:, : axes.shape[1]] = squares @ axes
    return at * (graph.n**0.5 / 4 / (at.std() or 1)) + rng.normal(0, 0.1, at.shape)


def _distances(graph: Graph, _: Floats) -> Floats:
    with seeded(0):
        return np.array(bare_igraph(graph.n, graph.edges).layout_kamada_kawai().coords)


def _stored(graph: Graph, _: Floats) -> Floats:
    return pulled_in(np.array(graph.positions, float), 2.0)


def _has_positions(graph: Graph) -> bool:
    at = graph.positions
    return at is not None and bool(np.isfinite(at).all() and np.ptp(at, axis=0).any())


LAYOUTS = {
    "stored": Layout("As stored", _stored, _has_positions),
    "force": Layout("Forces", partial(apart, _force)),
    "weighted": Layout("Forces, weighted", partial(apart, _force), uses_weights=True),
    "distances": Layout(
        "Graph distances", partial(apart, _distances), lambda graph: graph.n <= 500
    ),
    "circle": Layout("Circle", lambda graph, _: ring(graph.n)),
}
