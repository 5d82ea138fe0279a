"""The numbers that a node's size can show."""

from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial

import numpy as np

from rnbrw_core import Graph
from rnbrw_core.arrays import Floats
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.descriptions.attributes import KNOWN, NodeAttribute
from rnbrw_core.descriptions.centrality import CENTRALITIES
from rnbrw_core.projects.model.figure import DEGREE

EQUAL = "Same for all"


def measures(
    graph: Graph, attributes: Sequence[NodeAttribute], centralities: Mapping[str, Floats]
) -> dict[str, Callable[[], Floats]]:
    """By title: the degree, what else the edges give, and every column of numbers.

    A centrality must be among the `centralities` by the time that it is called for.
    """

    def arcs_at(end: int) -> Floats:
        return np.bincount(graph.edges[:, end], minlength=graph.n).astype(float)

    found: dict[str, Callable[[], Floats]] = {DEGREE: lambda: graph.degrees.astype(float)}
    if graph.directed:
        found |= {"Degree in": partial(arcs_at, 1), "Degree out": partial(arcs_at, 0)}
    if (weights := graph.input_weights) is not None:
        found["Total weight"] = lambda: Pairs(graph.edges, np.abs(weights)).strengths(graph.n)
    for attribute in (x for x in attributes if x.title != KNOWN):
        with suppress(ValueError):
            numbers = np.array([*map(float, attribute.values), np.nan]).clip(-1e100, 1e100)
            found.setdefault(attribute.title, partial(numbers.take, attribute.codes))
    for name, centrality in CENTRALITIES.items():
        found.setdefault(centrality.title, partial(centralities.__getitem__, name))
    return found | {EQUAL: lambda: np.ones(graph.n)}
