"""How much a partition shortens the description of a graph."""

import math

import numpy as np

from rnbrw_core.arrays import Ints
from rnbrw_core.communities.scores import community_numbers
from rnbrw_core.communities.undirected import linked_pairs
from rnbrw_core.graph.alignment import PartitionLike
from rnbrw_core.inputs import GraphLike, as_graph


def bits_saved(graph: GraphLike, labels: PartitionLike) -> float:
    """The bits for each edge that a partition saves in describing the graph, given its degrees.

    The description says which nodes are together, then the edges inside each community, and then
    those between communities. Communities that are made of chance cost more than they save.

    Parameters
    ----------
    graph : Graph, or anything that `find_communities` takes
        Each linked pair counts once, whatever its weight or direction, so that partitions from
        any weighting compare.
    labels : partition
        Of every node, in any form that `nmi` takes.

    Returns
    -------
    float
        0 for a single community. Above 0, the communities are more than the degrees explain.

    Raises
    ------
    InputError
        If the graph has no edges, or a node has no community.

    References
    ----------
    A planted-partition code in the spirit of Zhang and Peixoto, Physical Review Research 2,
    043271 (2020), though not their formula.

    Examples
    --------
    >>> from rnbrw_core import ring_of_cliques
    >>> ring = ring_of_cliques(cliques=30, size=5)
    >>> round(bits_saved(ring, ring.truth), 3)
    1.84
    """
    graph = as_graph(graph, has_weights=True)
    numbers = community_numbers(graph, labels)
    return bits_saved_on(linked_pairs(graph).edges, numbers)


def bits_saved_on(edges: Ints, labels: Ints) -> float:
    """For an undirected graph, and communities that are numbered from 0 with no gaps."""
    sizes, sides = np.bincount(labels), labels[edges]
    degrees = np.bincount(sides.ravel(), minlength=len(sizes))
    inside = np.bincount(sides[sides[:, 0] == sides[:, 1], 0], minlength=len(sizes))
    return bits_from_counts(sizes, degrees, inside)


def bits_from_counts(sizes: Ints, degrees: Ints, inside: Ints) -> float:
    """From each community's nodes, sum of degrees and edges inside."""
    n, m, count = int(sizes.sum()), int(degrees.sum()) // 2, len(sizes)
    if count == 1:
        return 0.0
    whole = math.log(m + 1) + _log_pairings(m)
    together = _log_factorial(n) - _log_factorial(sizes) + _log_choose(n - 1, count - 1)
    within = np.log(degrees // 2 + 1).sum() + _log_choose(degrees, 2 * inside)
    edges = within + _log_pairings(inside) + _log_pairings(m - int(inside.sum()))
    # Both descriptions also spend ln n on the number of communities.
    return float(whole - (together - _log_factorial(count) + edges)) / (m * math.log(2))


def _log_factorial(x: Ints | int) -> float:
    """Summed over an array, like the two below."""
    from scipy.special import gammaln

    return math.lgamma(x + 1) if isinstance(x, int) else float(gammaln(x + 1).sum())


def _log_choose(total: Ints | int, chosen: Ints | int) -> float:
    return _log_factorial(total) - _log_factorial(chosen) - _log_factorial(total - chosen)


def _log_pairings(edges: Ints | int) -> float:
    """ln (2e − 1)!!"""
    count = edges if isinstance(edges, int) else int(edges.sum())
    return _log_factorial(2 * edges) - _log_factorial(edges) - count * math.log(2)
