"""Weights that the user brings, as a column of their edges."""

from contextlib import suppress

from rnbrw_core.arrays import Floats, Values
from rnbrw_core.errors import InputError
from rnbrw_core.graph import Graph
from rnbrw_core.graph.given_values import finite_weights, refuse_negative
from rnbrw_core.graph.model import how_read
from rnbrw_core.wording import a_few, quoted


def column_values(name: str, graph: Graph) -> Floats:
    columns = _columns(graph)
    if name not in columns:
        have = a_few(map(quoted, columns), len(columns), 12) or "none"
        raise InputError(f"The edges have no column {quoted(name)}. They have: {have}.")
    weights = finite_weights(columns[name], graph.names, graph.edges)
    refuse_negative(weights, graph.names, graph.edges, "Detection needs weights of 0 or more.")
    return weights


def usable_columns(graph: Graph) -> list[str]:
    """Those with a number of 0 or more on every edge, and not the same one."""
    usable = []
    for name in _columns(graph):
        with suppress(InputError):
            values = column_values(name, graph)
            usable += [name] if values.min() < values.max() else []
    return usable


def _columns(graph: Graph) -> dict[str, Values]:
    """The one that was read as the weight goes by its heading, or else by "weight"."""
    if graph.input_weights is None:
        return dict(graph.edge_attributes)
    return {how_read(graph).values or "weight": graph.input_weights, **graph.edge_attributes}
