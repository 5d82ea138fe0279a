"""Improve a partition with Leiden, at the resolution that the partition itself suggests."""

import math

import numpy as np

from rnbrw_core.arrays import Ints
from rnbrw_core.communities.partition import by_size
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.runtime.seeded_igraph import bare_igraph

MOST_ROUNDS = 6


def refined(baseline: Pairs, labels: Ints) -> Ints:
    """Fit the resolution and run Leiden from `labels`, in turn, until no node moves.

    It works on the baseline: a weighting can only have chosen where it starts.
    """
    graph, weights = bare_igraph(len(labels), baseline.edges), baseline.weights
    for _ in range(MOST_ROUNDS):
        resolution = fitted_resolution(baseline, labels)
        if resolution is None:
            break
        found = graph.community_leiden(
            "modularity", weights, resolution, initial_membership=labels.tolist()
        )
        moved = by_size(found.membership)
        if np.array_equal(moved, labels):
            moved = _split(baseline, labels, resolution)
            before, after = (
                graph.modularity(x.tolist(), weights, resolution) for x in (labels, moved)
            )
            if after <= before:
                break
        labels = moved
    return labels


def _split(pairs: Pairs, labels: Ints, resolution: float) -> Ints:
    """Divide each community afresh, under the null model of the whole graph.

    igraph's Leiden returns its start unchanged when the only gain is to cut communities into
    whole pieces, as on a ring of cliques that Louvain has paired up.
    """
    edges, weights = pairs
    is_inside = np.equal(*labels[edges].T)
    strengths = pairs.strengths(len(labels))
    found = bare_igraph(len(labels), edges[is_inside]).community_leiden(
        "CPM",
        None if weights is None else weights[is_inside],
        resolution / strengths.sum(),
        node_weights=strengths.tolist(),
    )
    return by_size(found.membership)


def fitted_resolution(pairs: Pairs, labels: Ints) -> float | None:
    """The γ at which modularity is the likelihood of a planted partition (Newman 2016).

    None when all edges or no edges lie inside communities, which leaves nothing to fit.
    """
    outside, inside = 2 * np.bincount(np.equal(*labels[pairs.edges].T), pairs.weights, 2)
    total = inside + outside
    expected = (np.bincount(labels, pairs.strengths(len(labels))) ** 2).sum() / (total or 1)
    return planted_resolution(inside, expected, total)


def planted_resolution(inside: float, expected: float, total: float = 1.0) -> float | None:
    """The same, from the weight inside communities, and the weight that chance would put there."""
    if not (0 < inside < total and expected < total):
        return None
    within, between = float(inside / expected), float((total - inside) / (total - expected))
    if math.isclose(within, between):
        return within
    return (within - between) / math.log(within / between)
