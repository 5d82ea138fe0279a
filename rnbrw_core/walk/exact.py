"""Exact retracing probabilities, from every walk that a small graph allows."""

from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import Floats
from rnbrw_core.errors import InputError
from rnbrw_core.graph import Graph, require_edges
from rnbrw_core.settings import WalkSettings
from rnbrw_core.walk.cycles import has_cycle
from rnbrw_core.walk.input_weights import check_input_weights, step_bias

MAX_STEPS = 300_000_000
"""A few seconds of work."""


class ExactResult(NamedTuple):
    probabilities: Floats
    share_closed: float


def exact_probabilities(
    graph: Graph, *, input_weights: str = "ignore", credit: str = "closing"
) -> Floats:
    """The retracing probability of each edge, from listing every possible walk.

    Parameters
    ----------
    graph : Graph
    input_weights : {"ignore", "multiply", "bias"}, default "ignore"
        As in `estimate`. Only "bias" changes the probabilities.
    credit : {"closing", "cycle"}, default "closing"
        As in `estimate`.

    Returns
    -------
    ndarray
        A value for each row of `graph.edges`, exact to rounding error.

    Raises
    ------
    InputError
        If the listing takes over 300 million steps, as on most graphs beyond some dozens of edges.

    Examples
    --------
    >>> from rnbrw_core import house
    >>> (exact_probabilities(house()) * 48).round(9).tolist()
    [4.0, 7.0, 7.0, 14.0, 8.0, 8.0]
    """
    settings = WalkSettings(input_weights=input_weights, credit=credit)
    if (exact := enumerate_walks(graph, settings, MAX_STEPS)) is None:
        raise InputError(
            f"This graph is too large for exact values: listing its walks takes more than "
            f"{MAX_STEPS:,} steps. Estimate them with walkers instead."
        )
    return exact.probabilities


def enumerate_walks(graph: Graph, settings: WalkSettings, max_steps: int) -> ExactResult | None:
    """The exact probabilities, and the share of walks that close. None if the steps run out."""
    from rnbrw_core.walk.arcs import arc_table
    from rnbrw_core.walk.enumeration import follow_every_walk

    require_edges(graph)
    check_input_weights(graph, settings.input_weights)
    if not has_cycle(graph):
        return ExactResult(np.zeros(graph.m), 0.0)
    table = arc_table(graph)
    bias = step_bias(graph, settings.input_weights)
    odds = np.ones(len(table.records)) if bias is None else bias[table.edge_of_arc] / bias.max()
    chances = np.zeros(len(table.records))
    is_whole_cycle = settings.credit == "cycle"
    if not follow_every_walk(table.records, table.starts, odds, is_whole_cycle, max_steps, chances):
        return None
    share = float(chances.sum())
    return ExactResult(np.bincount(table.edge_of_arc, chances) / (share or 1), share)
