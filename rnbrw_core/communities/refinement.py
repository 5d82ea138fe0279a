"""Improve a partition with Leiden, at the resolution that the partition itself suggests."""

import math

import numpy as np

from rnbrw_core.arrays import Ints
from rnbrw_core.communities.partition import by_size
from rnbrw_core.seeded_igraph import bare_igraph

MOST_ROUNDS = 6


def refined(edges: Ints, labels: Ints) -> Ints:
    """Fit the resolution and run Leiden from `labels`, in turn, until no node moves.

    It works on the plain edges: weights can only have chosen where it starts.
    """
    graph = bare_igraph(len(labels), edges)
    for _ in range(MOST_ROUNDS):
        resolution = fitted_resolution(edges, labels)
        if resolution is None:
            break
        found = graph.community_leiden(
            "modularity", resolution=resolution, initial_membership=labels.tolist()
        )
        moved = by_size(found.membership)
        if np.array_equal(moved, labels):
            moved = _split(edges, labels, resolution)
            before, after = (
                graph.modularity(x.tolist(), None, resolution) for x in (labels, moved)
            )
            if after <= before:
                break
        labels = moved
    return labels


def _split(edges: Ints, labels: Ints, resolution: float) -> Ints:
    """Divide each community afresh, under the null model of the whole graph.

    igraph's Leiden returns its start unchanged when the only gain is to cut communities into
    whole pieces, as on a ring of cliques that Louvain has paired up.
    """
    sides = labels[edges]
    inside = bare_igraph(len(labels), edges[sides[:, 0] == sides[:, 1]])
    degrees = np.bincount(edges.ravel(), minlength=len(labels)).tolist()
    found = inside.community_leiden("CPM", resolution=resolution / edges.size, node_weights=degrees)
    return by_size(found.membership)


def fitted_resolution(edges: Ints, labels: Ints) -> float | None:
    """The γ at which modularity is the likelihood of a planted partition (Newman 2016).

    None when all edges or no edges lie inside communities, which leaves nothing to fit.
    """
    sides = labels[edges]
    arcs, inside = sides.size, 2 * int((sides[:, 0] == sides[:, 1]).sum())
    if inside in (0, arcs):
        return None
    expected = float((np.bincount(sides.ravel()).astype(float) ** 2).sum()) / arcs
    within, between = inside / expected, (arcs - inside) / (arcs - expected)
    if math.isclose(within, between):
        return within
    return (within - between) / math.log(within / between)
