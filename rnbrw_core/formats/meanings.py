"""From the values that a file gives its edges to weights, under which heavier binds more."""

from dataclasses import replace

import numpy as np

from rnbrw_core.formats.assembly import WEIGHTS, unused, with_notices
from rnbrw_core.formats.faults import FileError
from rnbrw_core.graph import Graph
from rnbrw_core.graph.given_values import finite_weights
from rnbrw_core.graph.interop import take_weights
from rnbrw_core.graph.notices import UNUSED_WEIGHTS, NoticeKind, weight_notices, without_kinds
from rnbrw_core.messages import option

DISTANCES = "meaning=distance"
"""Among a graph's steps, since nearness makes clusters by itself."""
FEWEST_POINTS, SAMPLED_POINTS, MOST_DETOURS = 5, 80, 0.005
CLEAR_SPREAD, DOUBTFUL_SPREAD = 3.0, 1.5
"""The greatest value over the least. Any values within a factor of 2 could be distances."""
MAY_BE_DISTANCES = (
    "The values were taken as strengths, but they could be distances. If they are, use "
    f"{option('meaning', 'distance')}."
)


def with_values(graph: Graph, attribute: str | None) -> Graph:
    """With an attribute of the edges as their values, if one is named."""
    kept = dict(graph.edge_attributes)
    is_taken = attribute in WEIGHTS and attribute not in kept  # by the reader, as the weight
    if is_taken or (given := take_weights(kept, attribute)) is None:
        return graph
    values = finite_weights(given, graph.names, graph.edges)
    notices = dict.fromkeys((*graph.notices, *weight_notices(values)))
    return replace(graph, input_weights=values, edge_attributes=kept, notices=tuple(notices))


def with_meaning(graph: Graph, meaning: str | None) -> Graph:
    """A strength, and a count that the reader has made, are weights already."""
    if DISTANCES in graph.steps and meaning is not None:  # as the graph of a project may be
        return graph if meaning == "distance" else with_meaning(_as_given(graph), meaning)
    values, kept = graph.input_weights, dict(graph.edge_attributes)
    if meaning in (None, "strength", "count") or (values is None and meaning == "none"):
        return graph
    if values is None:
        raise FileError(f"its edges have no values. Leave out {option('meaning')}.")
    notices = without_kinds(graph.notices, *UNUSED_WEIGHTS)
    if meaning != "distance":
        is_edge = (values != 0) | (meaning == "none")
        kept = {name: x[is_edge] for name, x in kept.items()}
        graph = replace(graph, edges=graph.edges[is_edge], edge_attributes=kept)
        return replace(graph, input_weights=None, notices=notices)
    if values.min(initial=0) < 0 or not values.any():
        raise FileError(f"a distance is negative, or all are 0. Change {option('meaning')}.")
    weights = 1 / np.maximum(values, values[values > 0].min())
    return replace(
        graph,
        input_weights=weights,
        edge_attributes=kept | {unused("distance", kept): values},
        notices=(*notices, *weight_notices(weights)),
        steps=(*graph.steps, DISTANCES),
    )


def _as_given(graph: Graph) -> Graph:
    """With the distances themselves as the values again."""
    kept = dict(graph.edge_attributes)
    name = next((x for x in reversed(kept) if x.replace("input_", "") == "distance"), None)
    if name is None:
        raise FileError(f"it no longer holds the distances. Leave out {option('meaning')}.")
    return replace(
        graph,
        input_weights=kept.pop(name).astype(float),
        edge_attributes=kept,
        notices=without_kinds(graph.notices, NoticeKind.AS_DISTANCES),
        steps=tuple(x for x in graph.steps if x != DISTANCES),
    )


def with_guessed_distances(graph: Graph, is_headed_so: bool, may_be: bool) -> Graph:
    """By their heading; or if they `may_be`, because no pair has a shorter way round."""
    values = graph.input_weights
    if values is None or values.min(initial=0) < 0 or not values.any():
        return graph
    spread = values.max() / values[values > 0].min()
    if not (is_headed_so or (may_be and spread > DOUBTFUL_SPREAD and _is_metric(graph))):
        return graph
    if is_headed_so or spread >= CLEAR_SPREAD:
        return with_notices(with_meaning(graph, "distance"), NoticeKind.AS_DISTANCES.notice())
    return with_notices(graph, MAY_BE_DISTANCES)


def _is_metric(graph: Graph) -> bool:
    """Whether nearly every pair has a value, and they obey the triangle inequality."""
    pairs = graph.n * (graph.n - 1) / (1 if graph.directed else 2)
    if graph.n < FEWEST_POINTS or graph.m < 0.98 * pairs:
        return False
    points = np.random.default_rng(0).permutation(graph.n)[:SAMPLED_POINTS]
    apart = graph.to_scipy()[points][:, points].toarray()
    is_detour_shorter = apart[:, :, None] + apart < apart[:, None, :] - apart.max() / 100
    return bool(is_detour_shorter.mean() <= MOST_DETOURS)
