"""The three things that a run can do with the weights that came with a graph."""

import numpy as np

from rnbrw_core.arrays import Floats
from rnbrw_core.errors import InputError
from rnbrw_core.graph import Graph
from rnbrw_core.graph.given_values import refuse_negative


def check_input_weights(graph: Graph, use: str) -> None:
    """Refuse a use that this graph's weights do not allow."""
    if use == "ignore":
        return
    if graph.input_weights is None:
        raise InputError(f'This graph has no edge weights to {use} by. Choose "ignore".')
    refuse_negative(
        graph.input_weights, graph.names, graph.edges, 'Rescale them, or choose "ignore".'
    )
    if not graph.input_weights.any():
        raise InputError(
            f'The total weight is 0, so there is nothing to {use} by. Choose "ignore".'
        )


def step_bias(graph: Graph, use: str) -> Floats | None:
    """The weights by which steps are drawn, or None for uniform steps."""
    return graph.input_weights if use == "bias" else None


def as_weights(graph: Graph, values: Floats, use: str = "ignore") -> Floats:
    """Per-edge values rescaled to a sum of 2m; all zero if there is nothing to rescale."""
    if use == "multiply" and graph.input_weights is not None:
        values = values * (graph.input_weights / graph.input_weights.max())
    total = values.sum()
    return values * (2 * graph.m / total) if total else np.zeros(graph.m)
