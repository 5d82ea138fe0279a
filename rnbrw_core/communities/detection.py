"""Communities from a graph and, optionally, weights for its edges."""

import numpy as np

from rnbrw_core.arrays import Floats
from rnbrw_core.communities.methods import METHODS, Method
from rnbrw_core.communities.partition import Partition, by_size
from rnbrw_core.communities.refinement import refined
from rnbrw_core.communities.undirected import undirected_edges
from rnbrw_core.errors import InputError, look_up, real_number
from rnbrw_core.graph import (
    Graph,
    WeightsLike,
    edge_values,
    finite_weights,
    refuse_negative,
    require_edges,
)
from rnbrw_core.seeded_igraph import bare_igraph, seeded

DEFAULT_FLOOR = 0.01
ALL_ZERO = "Every weight is 0, so communities were detected without weights."


def detect(
    graph: Graph,
    method: str = "louvain",
    weights: WeightsLike | None = None,
    *,
    floor: float = DEFAULT_FLOOR,
    refine: bool = False,
    seed: int = 0,
) -> Partition:
    """Divide the nodes into communities. Without `weights`, all edges count alike.

    Each weight is first raised to at least `floor` times the mean weight, so that an edge which
    closed no walk still holds its ends together. The paper's recipe has `floor=0`, and an edge
    left at 0 counts as absent.

    `refine` then fits the resolution to the communities found, and improves them with Leiden on
    the unweighted graph. It is no part of the paper's method.

    >>> from rnbrw_core import estimate, ring_of_cliques
    >>> ring = ring_of_cliques(cliques=30, size=5)
    >>> len(detect(ring, "louvain", estimate(ring).weights).sizes)
    30
    """
    chosen = checked_method(graph, method)
    floor = checked_floor(floor)
    edges, used = undirected_edges(graph, None if weights is None else _checked(graph, weights))
    notices: tuple[str, ...] = ()
    if used is not None and not used.any():
        used, notices = None, (ALL_ZERO,)
    present = edges
    if used is not None:
        used = np.maximum(used, floor * used.mean())
        present, used = edges[used > 0], used[used > 0]
    with seeded(seed):
        network = bare_igraph(graph.n, present)
        found = np.array(chosen.find(network, used))
        # Infomap's teleporting walker can join nodes that no path does.
        labels = by_size(found * graph.n + network.connected_components().membership)
        if refine:
            labels = refined(edges, labels)
    return Partition(labels, graph.names, notices)


def checked_method(graph: Graph, method: str) -> Method:
    require_edges(graph)
    chosen = look_up("method", method, METHODS)
    if reason := chosen.refusal(graph):
        raise InputError(f"{reason} Choose another method, such as louvain.")
    return chosen


def checked_floor(floor: float) -> float:
    return real_number("the floor", floor, 0, 1)


def _checked(graph: Graph, given: WeightsLike) -> Floats:
    weights = finite_weights(edge_values(graph, given), graph.names, graph.edges)
    refuse_negative(graph, weights, "Detection needs weights of 0 or more.")
    return weights
