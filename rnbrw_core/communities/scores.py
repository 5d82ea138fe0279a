"""How well two partitions agree, and how modular one is."""

import numpy as np

from rnbrw_core.arrays import Ints, group_numbers, label_numbers
from rnbrw_core.communities.partition import overlaps
from rnbrw_core.communities.undirected import linked_pairs
from rnbrw_core.errors import InputError
from rnbrw_core.graph import Graph, require_edges
from rnbrw_core.graph.alignment import PartitionLike, labels_of, side_by_side
from rnbrw_core.inputs import GraphLike, as_graph
from rnbrw_core.wording import quoted


def nmi(first: PartitionLike, second: PartitionLike) -> float:
    """Normalised mutual information, over the mean of the two entropies: the paper's measure.

    Parameters
    ----------
    first, second : partition
        Each a label for every node in order, a dict or Series by node, a list of sets of nodes, or
        a Partition. Nodes that either leaves out, or labels None, are not scored.

    Returns
    -------
    float
        From 0 to 1 for a match.

    Raises
    ------
    InputError
        If the two cannot be matched up node for node.

    Examples
    --------
    >>> nmi("aabb", [1, 1, 0, 0]), nmi("aabb", [0, 1, 0, 1])
    (1.0, 0.0)
    """
    return _agreement(first, second, adjusted=False)


def ami(first: PartitionLike, second: PartitionLike) -> float:
    """NMI adjusted for chance, since many small communities inflate it.

    Parameters
    ----------
    first, second : partition
        As in `nmi`.

    Returns
    -------
    float
        1 for a match, and about 0 for chance.

    References
    ----------
    Vinh, Epps and Bailey, Journal of Machine Learning Research 11 (2010).

    Examples
    --------
    >>> round(nmi("aabb", range(4)), 2), round(abs(ami("aabb", range(4))), 2)
    (0.67, 0.0)
    """
    return _agreement(first, second, adjusted=True)


def modularity(graph: GraphLike, labels: PartitionLike) -> float:
    """Newman's modularity on the graph itself, unweighted, so that all partitions compare.

    Parameters
    ----------
    graph : Graph, or anything that `find_communities` takes
        Each linked pair counts once, whatever its direction.
    labels : partition
        Of every node, in any form that `nmi` takes.

    Returns
    -------
    float

    Examples
    --------
    >>> two_triangles = Graph.from_edges([(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)])
    >>> modularity(two_triangles, "aaabbb")
    0.5
    """
    graph = as_graph(graph, has_weights=True)
    numbers = community_numbers(graph, labels)
    return modularity_on(linked_pairs(graph).edges, numbers)


def modularity_on(edges: Ints, labels: Ints) -> float:
    sides = labels[edges]
    chance = ((np.bincount(sides.ravel()) / max(sides.size, 1)) ** 2).sum()
    return float(np.equal(*sides.T).sum() / max(len(edges), 1) - chance)


def community_numbers(graph: Graph, labels: PartitionLike) -> Ints:
    require_edges(graph)
    numbers = label_numbers(labels_of(labels, graph.names))
    if (numbers < 0).any():
        raise InputError(
            f"Give each node a community: {quoted(graph.names[numbers.argmin()])} has none."
        )
    return numbers


def _agreement(first: PartitionLike, second: PartitionLike, *, adjusted: bool) -> float:
    a, b = _labelled_in_both(first, second)
    sizes_a, sizes_b, cells = np.bincount(a), np.bincount(b), overlaps(a, b).nodes
    if len(cells) == len(sizes_a) == len(sizes_b):
        return 1.0
    mean_entropy = (_entropy(sizes_a) + _entropy(sizes_b)) / 2
    information = max(2 * mean_entropy - _entropy(cells), 0.0)
    chance = _expected_information(sizes_a, sizes_b) if adjusted else 0.0
    return (information - chance) / (mean_entropy - chance)


def _labelled_in_both(first: PartitionLike, second: PartitionLike) -> tuple[Ints, Ints]:
    a, b = map(label_numbers, side_by_side(first, second))
    known = (a >= 0) & (b >= 0)
    if not known.any():
        raise InputError("No node has a community in both partitions.")
    return group_numbers(a[known])[0], group_numbers(b[known])[0]


def _entropy(sizes: Ints) -> float:
    shares = sizes / sizes.sum()
    return float(-(shares * np.log(shares)).sum())


def _expected_information(sizes_a: Ints, sizes_b: Ints) -> float:
    """The mean mutual information of two random partitions with these community sizes.

    A pair of communities contributes by its two sizes alone, and there are at most √(2n) distinct
    sizes however many communities there are.
    """
    from scipy.special import gammaln

    n = int(sizes_a.sum())
    log_factorial = gammaln(np.arange(n + 1) + 1)

    def log_choose(total: Ints | int, chosen: Ints | int) -> np.ndarray:
        return np.asarray(
            log_factorial[total] - log_factorial[chosen] - log_factorial[total - chosen]
        )

    size_b, times_b = np.unique_counts(sizes_b)
    total = 0.0
    for a, times_a in zip(*np.unique_counts(sizes_a), strict=True):
        # Every overlap k that a community of size a can have with one of each size b, except for
        # the tails, which by Bernstein's inequality have a chance below e⁻⁴⁰ each.
        mean = a * size_b / n
        reach = 27 + 9 * np.sqrt(mean)
        least = np.maximum(a + size_b - n, (mean - reach).astype(np.int64)).clip(1)
        span = np.minimum(np.minimum(a, size_b), (mean + reach).astype(np.int64)) - least + 1
        b = np.repeat(size_b, span)
        k = np.arange(span.sum()) + np.repeat(least - (np.cumsum(span) - span), span)
        chance = np.exp(log_choose(a, k) + log_choose(n - a, b - k) - log_choose(n, b))
        total += times_a * (np.repeat(times_b, span) * chance * k * np.log(n * k / (a * b))).sum()
    return float(total / n)
