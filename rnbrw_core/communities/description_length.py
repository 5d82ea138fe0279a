"""How much a partition shortens the description of a graph."""

import math

import numpy as np

from rnbrw_core.alignment import PartitionLike
from rnbrw_core.arrays import Ints
from rnbrw_core.communities.scores import community_numbers
from rnbrw_core.communities.undirected import linked_pairs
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
    m, sizes, sides = len(edges), np.bincount(labels), labels[edges]
    degrees = np.bincount(sides.ravel(), minlength=len(sizes))
    inside = np.bincount(sides[sides[:, 0] == sides[:, 1], 0], minlength=len(sizes))
    whole = _length(*(np.array([total]) for total in (len(labels), 2 * m, m)))
    return (whole - _length(sizes, degrees, inside)) / (m * math.log(2))


def _length(sizes: Ints, degrees: Ints, inside: Ints) -> float:
    """In nats, from each community's nodes, sum of degrees and edges inside."""
    from scipy.special import gammaln

    def log_factorial(x: Ints | int) -> float:
        return float(np.sum(gammaln(x + 1)))

    def log_choose(total: Ints | int, chosen: Ints | int) -> float:
        return log_factorial(total) - log_factorial(chosen) - log_factorial(total - chosen)

    def log_pairings(edges: Ints | int) -> float:
        """ln (2e − 1)!!"""
        return log_factorial(2 * edges) - log_factorial(edges) - float(np.sum(edges)) * math.log(2)

    n, count = int(sizes.sum()), len(sizes)
    together = log_factorial(n) - log_factorial(sizes) + log_choose(n - 1, count - 1)
    together += math.log(n) - log_factorial(count)
    within = np.log(degrees // 2 + 1).sum() + log_choose(degrees, 2 * inside) + log_pairings(inside)
    return float(together + within + log_pairings(int(degrees.sum() // 2 - inside.sum())))
