"""How communities hang together: the edges inside them and between them, and their bridges."""

from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.communities.partition import overlaps
from rnbrw_core.communities.undirected import Pairs

KEPT_LINKS = 5


class CommunityLink(NamedTuple):
    community: int
    edges: int


class CommunityLinks(NamedTuple):
    """For each community."""

    inside: Ints
    leaving: Ints
    strongest: list[list[CommunityLink]]
    """The few others that it shares most edges with."""


def links_of(edges: Ints, labels: Ints) -> CommunityLinks:
    count, between = labels.max() + 1, Pairs(edges, None).between(labels)
    own, other = between.edges.ravel(), between.edges[:, ::-1].ravel()
    shared = np.repeat(np.asarray(between.weights, np.int64), 2)
    order = np.lexsort((other, -shared, own))
    order = order[np.arange(len(own)) - np.searchsorted(own[order], own[order]) < KEPT_LINKS]
    strongest: list[list[CommunityLink]] = [[] for _ in range(count)]
    for label, *link in np.column_stack([own, other, shared])[order].tolist():
        strongest[label].append(CommunityLink(*link))
    leaving = np.bincount(own, shared, count).astype(np.int64)
    ends = np.bincount(labels[edges].ravel(), minlength=count)
    return CommunityLinks((ends - leaving) // 2, leaving, strongest)


class Bridges(NamedTuple):
    """For each node."""

    participation: Floats
    """Guimerà and Amaral's coefficient: the chance that two of its edges reach two communities."""
    reached: Ints
    """The other communities that it has an edge to."""
    leaving: Ints


def bridges_of(edges: Ints, labels: Ints) -> Bridges:
    n = len(labels)
    node, community, links = overlaps(edges.ravel(), labels[edges[:, ::-1]].ravel())
    degrees, is_other = np.bincount(node, links, n), community != labels[node]
    spread = 1 - np.bincount(node, (links / degrees[node]) ** 2, n)
    leaving = np.bincount(node, links * is_other, n).astype(np.int64)
    return Bridges(np.where(degrees, spread, 0), np.bincount(node[is_other], minlength=n), leaving)
