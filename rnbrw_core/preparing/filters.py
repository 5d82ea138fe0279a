"""Parts of a graph: some of its edges, or some of its nodes."""

from dataclasses import replace
from itertools import compress

import numpy as np

from rnbrw_core.arrays import Floats, Ints, Values
from rnbrw_core.graph import Graph


def among_strongest(edges: Ints, weights: Floats, k: int) -> Values:
    """Whether each edge is one of the k heaviest at either of its ends, or ties with the last.

    >>> among_strongest(np.array([[0, 1], [0, 2], [1, 2]]), np.array([3.0, 1, 2]), 1).tolist()
    [True, False, True]
    """
    heaviest_first = np.argsort(-weights)
    ends = edges[heaviest_first].ravel()
    by_node, degrees = np.argsort(ends, kind="stable"), np.bincount(ends)
    last_kept = by_node[np.cumsum(degrees) - degrees + np.minimum(degrees, k) - 1]
    least = weights[heaviest_first[last_kept // 2]]
    return np.asarray(weights >= least[edges].min(axis=1))


def with_edges(graph: Graph, is_kept: Values) -> Graph:
    own = graph.input_weights
    return replace(
        graph,
        edges=graph.edges[is_kept],
        input_weights=None if own is None else own[is_kept],
        edge_attributes={name: x[is_kept] for name, x in graph.edge_attributes.items()},
    )


def with_nodes(graph: Graph, is_kept: Values) -> Graph:
    part = with_edges(graph, is_kept[graph.edges[:, 0]] & is_kept[graph.edges[:, 1]])
    truth = None if graph.truth is None else graph.truth[is_kept]
    return replace(
        part,
        names=tuple(compress(graph.names, is_kept.tolist())),
        edges=(np.cumsum(is_kept) - 1)[part.edges],
        truth=truth if truth is not None and any(x is not None for x in truth) else None,
        node_attributes={name: x[is_kept] for name, x in graph.node_attributes.items()},
        positions=None if graph.positions is None else graph.positions[is_kept],
    )
