"""The steps in their order, each with a notice of the counts before and after."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from rnbrw_core.arrays import Floats
from rnbrw_core.errors import InputError, whole_number
from rnbrw_core.graph import Graph, require_edges
from rnbrw_core.graph.notices import UNUSED_WEIGHTS, weight_notices, without_kinds
from rnbrw_core.graph.simplify import simplify
from rnbrw_core.graph.structure import components
from rnbrw_core.inputs import GraphLike, converted
from rnbrw_core.messages import option
from rnbrw_core.preparing.filters import among_strongest, with_edges, with_nodes
from rnbrw_core.preparing.projection import projected
from rnbrw_core.runtime.seeded_igraph import bare_igraph
from rnbrw_core.settings import PreparationSettings
from rnbrw_core.wording import counted

MAX_PROJECTED_EDGES = 20_000_000
DONE = {
    "drop": "Dropped the edges of negative weight",
    "absolute": "Took the size of each weight",
    "project": "Projected onto the {} side, weighted by shared neighbours",
    "above": "Kept the edges heavier than {:g}",
    "strongest": "Kept each node's {} strongest edges",
    "core": "Kept the {}-core",
    "largest_component": "Kept the largest component",
}


def prepare(
    graph: GraphLike,
    *,
    negative: str = "keep",
    project: str = "none",
    above: float | None = None,
    strongest: int | None = None,
    core: int | None = None,
    largest_component: bool = False,
    max_edges: int = MAX_PROJECTED_EDGES,
) -> Graph:
    """Make a sparse graph of dense or two-mode data.

    The steps run in the order of the parameters. For another order, call it again.

    Parameters
    ----------
    graph : Graph, or anything that `find_communities` takes
    negative : {"keep", "drop", "absolute"}, default "keep"
        Drop the edges of negative weight, or take the size of each weight.
    project : {"none", "first", "second"}, default "none"
        Keep one side of a two-mode graph, and link its nodes with the number of neighbours that
        they share. The first side is a matrix's rows, or an edge list's sources.
    above : float, optional
        Keep the edges whose weight is greater.
    strongest : int, optional
        Keep an edge if it is among so many of the heaviest at either end, or ties with the last.
    core : int, optional
        Keep the largest part in which each node has at least so many neighbours.
    largest_component : bool, default False
    max_edges : int, default 20,000,000
        Refuse a projection that is larger.

    Returns
    -------
    Graph
        Its `steps` name what was done, and its `notices` give the counts before and after each.

    Raises
    ------
    InputError
        If a step does not apply to the graph, or leaves no edge.

    Examples
    --------
    >>> clubs = Graph.from_edges([("ann", "choir"), ("bo", "choir"), ("bo", "chess")])
    >>> prepare(clubs, project="first").names
    ('ann', 'bo')
    """
    settings = PreparationSettings(negative, project, above, strongest, core, largest_component)
    graph = converted(graph)
    require_edges(graph)
    steps: dict[str, Callable[[Graph, Any], Graph]] = {
        "negative": _without_negative,
        "project": partial(projected, max_edges=whole_number("max_edges", max_edges, 1)),
        "above": _above,
        "strongest": _strongest,
        "core": _core,
        "largest_component": _largest_component,
    }
    for name, value in settings.changed().items():
        graph = _recorded(graph, steps[name](graph, value), name, value)
    return graph


def _recorded(before: Graph, after: Graph, name: str, value: Any) -> Graph:
    if not after.m:
        raise InputError(f"No edge is left after {option(name, value)}. Keep more.")
    done = DONE[value if name == "negative" else name].format(value)
    earlier = without_kinds(before.notices, *UNUSED_WEIGHTS)
    notices = (
        *earlier,
        f"{done}: from {size_of(before)} to {size_of(after)}.",
        *weight_notices(after.input_weights)[-1:],
    )
    return replace(after, notices=notices, steps=(*before.steps, f"{name}={value}"))


def steps_of(steps: Iterable[str]) -> list[tuple[str, Any]]:
    """The keywords of `prepare` that gave a graph these steps, in their order.

    >>> steps_of(["meaning=distance", "above=0.5", "largest_component=True"])
    [('above', 0.5), ('largest_component', True)]
    """
    offered, pairs = PreparationSettings.offered(), (step.partition("=")[::2] for step in steps)
    return [(name, offered[name].kind(text)) for name, text in pairs if name in offered]


def size_of(graph: Graph) -> str:
    return f"{counted(graph.n, 'node')} and {counted(graph.m, 'edge')}"


def _weights(graph: Graph, name: str) -> Floats:
    if graph.input_weights is None:
        raise InputError(f"The edges have no weights. Leave out {option(name)}.")
    return graph.input_weights


def _without_negative(graph: Graph, how: str) -> Graph:
    if (weights := graph.input_weights) is None:
        return graph
    if how == "drop":
        return with_edges(graph, weights >= 0)
    return replace(graph, input_weights=np.abs(weights))


def _above(graph: Graph, weight: float) -> Graph:
    return with_edges(graph, _weights(graph, "above") > weight)


def _strongest(graph: Graph, k: int) -> Graph:
    return with_edges(graph, among_strongest(graph.edges, _weights(graph, "strongest"), k))


def _core(graph: Graph, k: int) -> Graph:
    pairs = graph.edges[simplify(graph.edges, graph.n, None, directed=False).rows]
    return with_nodes(graph, np.array(bare_igraph(graph.n, pairs).coreness()) >= k)


def _largest_component(graph: Graph, _: bool) -> Graph:
    labels = components(graph.n, graph.edges)
    return with_nodes(graph, labels == np.bincount(labels).argmax())
