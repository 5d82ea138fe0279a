"""Leiden (Traag, Waltman and van Eck 2019) on our own kernel.

Unlike igraph's, it releases the GIL and has no global random state, so that runs can go side by
side on threads. Its refinement is greedy, where theirs draws among the good moves.
"""

from collections.abc import Callable
from typing import Any, NamedTuple, Self

import numpy as np

from rnbrw_core.arrays import Floats, Ints, Values, frozen
from rnbrw_core.communities.undirected import Pairs

LABEL = np.uint32


class Adjacency(NamedTuple):
    """An undirected graph with positive weights, as the arcs out of each node in turn."""

    offsets: Values
    heads: Values
    weights: Values
    strengths: Floats
    """What chance is reckoned from. They also count edges that were contracted or cut away."""

    @classmethod
    def of(cls, pairs: Pairs, n: int) -> Self:
        from rnbrw_core.recommendation.kernel import place_arcs

        m, degrees = len(pairs.edges), np.bincount(pairs.edges.ravel(), minlength=n)
        offsets = np.concatenate([[0], np.cumsum(degrees)]).astype(LABEL)
        weights = np.ones(m, np.float32) if pairs.weights is None else pairs.weights
        strengths = degrees.astype(float) if pairs.weights is None else pairs.strengths(n)
        graph = cls(offsets, np.empty(2 * m, LABEL), np.empty(2 * m, np.float32), strengths)
        edges = frozen(np.ascontiguousarray(pairs.edges))  # or Numba compiles for both kinds
        place_arcs(edges, weights.astype(np.float32), graph, offsets.copy())
        return graph

    @property
    def n(self) -> int:
        return len(self.strengths)

    def contracted(self, labels: Values) -> "Adjacency":
        """The graph of the communities, which are numbered from 0 with no gaps."""
        from rnbrw_core.recommendation.kernel import contract

        count, room = int(labels.max()) + 1, len(self.heads) + 1
        offsets = np.zeros(count + 1, LABEL)
        heads, weights = np.empty(room, LABEL), np.empty(room, np.float32)
        merged = Adjacency(offsets, heads, weights, np.zeros(count))
        contract(self, labels, merged, np.empty(self.n, LABEL), *_room(count))
        return Adjacency(offsets, heads[: offsets[-1]], weights[: offsets[-1]], merged.strengths)

    def within(self, labels: Values) -> "Adjacency":
        """Only the edges inside communities, with the strengths of the whole graph."""
        kept = np.flatnonzero(np.repeat(labels, np.diff(self.offsets)) == labels[self.heads])
        offsets = np.searchsorted(kept, self.offsets).astype(LABEL)
        return Adjacency(offsets, self.heads[kept], self.weights[kept], self.strengths)

    def shares_inside(self, labels: Values) -> tuple[Ints, float, float]:
        """The edges inside each community; the share of all weight inside; and that of chance."""
        from rnbrw_core.recommendation.kernel import add_inside

        strengths = np.bincount(labels, self.strengths)
        arcs, total = np.zeros(len(strengths), np.int64), float(strengths.sum())
        weight = add_inside(self, labels, arcs)
        return arcs // 2, weight / total, float(strengths @ strengths) / total**2

    def degrees_in_two_core(self) -> Ints:
        """Once every tree that hangs from the graph is cut off. Its nodes then have 0."""
        from rnbrw_core.recommendation.kernel import peel

        degrees = np.diff(self.offsets).astype(np.int64)
        peel(self, degrees)
        return degrees

    def matrix(self) -> Any:
        from scipy.sparse import csr_array

        return csr_array((self.weights, self.heads, self.offsets), shape=(self.n, self.n))


def leiden(
    graph: Adjacency,
    resolution: float,
    rng: np.random.Generator,
    start: Values | None = None,
    iterations: int = 2,
    check: Callable[[], None] = lambda: None,
) -> Values:
    """Connected communities of high modularity. `check` is called often, and may raise to stop.

    >>> two_triangles = np.array([[0, 1], [1, 2], [2, 0], [2, 3], [3, 4], [4, 5], [5, 3]])
    >>> leiden(Adjacency.of(Pairs(two_triangles, None), 6), 1, np.random.default_rng(0)).tolist()
    [0, 0, 0, 1, 1, 1]
    """
    labels = np.arange(graph.n, dtype=LABEL) if start is None else start.astype(LABEL)
    scale = resolution / graph.strengths.sum()
    for _ in range(iterations):
        labels = _iterate(graph, labels, scale, rng, check)
    return labels


def _iterate(
    graph: Adjacency,
    labels: Values,
    scale: float,
    rng: np.random.Generator,
    check: Callable[[], None],
) -> Values:
    """Move nodes, refine the communities into parts, and go on with the graph of those parts."""
    from rnbrw_core.recommendation.kernel import move_nodes, refine

    part_of_node = np.arange(graph.n, dtype=LABEL)
    while True:
        check()
        n = graph.n
        order, parts = rng.permutation(n).astype(LABEL), np.arange(n, dtype=LABEL)
        vacant = np.empty(n + 1, LABEL)
        move_nodes(graph, labels, scale, order.copy(), np.ones(n, bool), *_room(n), vacant)
        check()
        refine(graph, labels, scale, order, parts, *_room(n))
        if (count := _renumber(parts, n)) == n:
            return part_of_node
        check()
        part_of_node, graph = parts[part_of_node], graph.contracted(parts)
        label_of_part = np.empty(count, LABEL)
        label_of_part[parts] = labels
        labels = label_of_part
        _renumber(labels, n)


def without_small(
    graph: Adjacency, labels: Values, smallest: int, resolution: float, groups: Ints | None = None
) -> Values:
    """Join each community of under `smallest` nodes to the one it is most linked to beyond chance.

    `groups` has a number from 0 for each community that must not join another such, and else -1.
    """
    from rnbrw_core.recommendation.kernel import absorb

    sizes, labels = np.bincount(labels), labels.astype(LABEL)
    small = np.flatnonzero(sizes < smallest)
    if len(small):
        order = small[np.argsort(sizes[small], kind="stable")].astype(LABEL)
        groups = np.full(len(sizes), -1) if groups is None else groups.copy()
        members = np.full(graph.n + len(sizes), -1)
        scale = resolution / graph.strengths.sum()
        absorb(graph, labels, scale, smallest, order, groups, members, *_room(len(sizes)))
        _renumber(labels, len(sizes))
    return labels


def _renumber(labels: Values, bound: int) -> int:
    from rnbrw_core.recommendation.kernel import renumber

    return renumber(labels, np.zeros(bound, LABEL))


def _room(count: int) -> tuple[Values, Values]:
    """A blank record for each community, and space to list them all and write one more."""
    from rnbrw_core.recommendation.kernel import COMMUNITY

    return np.zeros(count, COMMUNITY), np.empty(count + 1, LABEL)
