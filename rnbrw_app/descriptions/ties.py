"""How communities hang together: the edges inside them and between them, and their bridges."""

from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.communities.partition import overlaps

KEPT_TIES = 5


class Ties(NamedTuple):
    inside: Ints
    leaving: Ints
    strongest: list[list[tuple[int, int]]]
    """For each community, the few others that it shares most edges with, and how many."""

    @property
    def share_inside(self) -> Floats:
        """Of the edges that touch each community. NaN if none does."""
        touching = self.inside + self.leaving
        return self.inside / np.where(touching, touching, np.nan)


def ties_of(edges: Ints, labels: Ints) -> Ties:
    """
    >>> ties_of(np.array([[0, 1], [1, 2], [0, 2]]), np.array([0, 0, 1]))
    Ties(inside=array([1, 0]), leaving=array([2, 2]), strongest=[[(1, 2)], [(0, 2)]])
    """
    count, sides = labels.max() + 1, labels[edges]
    is_inside = sides[:, 0] == sides[:, 1]
    crossing = sides[~is_inside]
    strongest: list[list[tuple[int, int]]] = [[] for _ in range(count)]
    if len(crossing):
        own, other, shared = overlaps(crossing.ravel(), crossing[:, ::-1].ravel())
        order = np.lexsort((other, -shared, own))
        order = order[np.arange(len(own)) - np.searchsorted(own[order], own[order]) < KEPT_TIES]
        for label, partner, number in np.column_stack([own, other, shared])[order].tolist():
            strongest[label].append((partner, number))
    inside = np.bincount(sides[is_inside, 0], minlength=count)
    return Ties(inside, np.bincount(crossing.ravel(), minlength=count), strongest)


class Bridges(NamedTuple):
    """For each node."""

    participation: Floats
    """Guimerà and Amaral's coefficient: the chance that two of its edges reach two communities."""
    reached: Ints
    """The other communities that it has an edge to."""
    leaving: Ints

    def best(self) -> Ints:
        """The nodes with an edge out, by participation times the number of such edges."""
        order = np.argsort(-self.participation * self.leaving, kind="stable")
        return order[self.leaving[order] > 0]


def bridges_of(edges: Ints, labels: Ints) -> Bridges:
    n = len(labels)
    node, community, links = overlaps(edges.ravel(), labels[edges[:, ::-1]].ravel())
    degrees, is_other = np.bincount(node, links, n), community != labels[node]
    spread = 1 - np.bincount(node, (links / degrees[node]) ** 2, n)
    leaving = np.bincount(node, links * is_other, n).astype(np.int64)
    return Bridges(np.where(degrees, spread, 0), np.bincount(node[is_other], minlength=n), leaving)
