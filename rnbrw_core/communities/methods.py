"""The table of detection methods."""

from collections.abc import Callable
from dataclasses import dataclass

import igraph

from rnbrw_core.arrays import Floats


@dataclass(frozen=True)
class Method:
    title: str
    find: Callable[[igraph.Graph, Floats | None], list[int]]
    """From a simple undirected graph and its weights, if any, to a label for each node."""
    is_random: bool


def _louvain(graph: igraph.Graph, weights: Floats | None) -> list[int]:
    return list(graph.community_multilevel(weights).membership)


def _cnm(graph: igraph.Graph, weights: Floats | None) -> list[int]:
    return list(graph.community_fastgreedy(weights).as_clustering().membership)


METHODS = {
    "louvain": Method("Louvain", _louvain, is_random=True),
    "cnm": Method("CNM", _cnm, is_random=False),
}
