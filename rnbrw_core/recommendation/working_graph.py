"""The graph as the search sees it: undirected, weighted if it can be, and thinned if dense."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rnbrw_core.communities.undirected import Pairs, linked_pairs
from rnbrw_core.graph import NEGATIVE_IGNORED, WEIGHTS_IGNORED, Graph
from rnbrw_core.messages import Message, option
from rnbrw_core.preparing.filters import among_strongest, with_edges
from rnbrw_core.settings import RecommendationSettings
from rnbrw_core.simplify import pair_keys
from rnbrw_core.wording import counted

DENSE_DEGREE, KEPT_EDGES = 20, 10
WEIGHTS_USED = Message(
    f"The edges' weights were used. If not wanted, use {option('own_weights', False)}."
)


class WorkingGraph(NamedTuple):
    graph: Graph
    """Its `input_weights` are those in use."""
    clustered_by: str
    """What has made clusters by itself, so that no test applies; or nothing."""
    notices: tuple[str, ...]
    weight_unit: float | None
    """The graph's own weight that became 1. None if its own weights are not used."""


def working_graph(graph: Graph, settings: RecommendationSettings) -> WorkingGraph:
    own, notices, unit = graph.input_weights, [], 1.0
    if own is not None and not (settings.own_weights and np.ptp(own) and own.max() > 0):
        own = None
    elif own is not None:
        unit = float(np.abs(own).max())
        own = own / unit  # so that no sum overflows
    pairs = _in_order(linked_pairs(graph, own), graph.n)
    working = Graph(graph.names, pairs.edges, input_weights=pairs.weights)
    if graph.directed:
        notices.append("The two arcs of a pair were added, and their direction ignored.")

    is_dense = 2 * working.m > DENSE_DEGREE * np.count_nonzero(working.degrees)
    weights = None if own is None else pairs.weights
    is_thinned = bool(settings.thin and is_dense and weights is not None and weights.max() > 0)
    if is_thinned and weights is not None:
        is_kept = among_strongest(working.edges, weights, KEPT_EDGES) & (weights > 0)
        notices.append(
            f"The graph is dense, so only each node's {KEPT_EDGES} strongest edges were kept: "
            f"{is_kept.sum():,} of {working.m:,}. To keep all, use {option('thin', False)}."
        )
        working = with_edges(working, is_kept)
    elif own is not None and (negative := int((own < 0).sum())):
        notices.append(f"The weights were ignored, because of {counted(negative, 'negative one')}.")
        plain = _in_order(linked_pairs(graph), graph.n)
        own, working = None, replace(working, input_weights=plain.weights)
    if own is not None:
        notices.append(WEIGHTS_USED)
    return WorkingGraph(
        working,
        _clustered_by(graph, is_thinned),
        tuple(map(Message, notices)),
        None if own is None else unit,
    )


def _clustered_by(graph: Graph, is_thinned: bool) -> str:
    steps = {step.partition("=")[0] for step in graph.steps}
    if "project" in steps:
        return "Projection"
    return "Thinning" if is_thinned or steps & {"above", "strongest"} else ""


def _in_order(pairs: Pairs, n: int) -> Pairs:
    """So that the result follows from the graph and its nodes' order, however the edges came."""
    keys = pair_keys(pairs.edges, n, ordered=False)
    order = np.argsort(keys)
    edges = np.column_stack(np.divmod(keys[order], n))
    return Pairs(edges, None if pairs.weights is None else pairs.weights[order])


def holding_notices(graph: Graph) -> list[str]:
    """Those of the graph's own notices that a recommendation does not replace."""
    return [x for x in graph.notices if x not in (WEIGHTS_IGNORED, NEGATIVE_IGNORED)]
