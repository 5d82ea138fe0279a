"""From whatever holds a network to a `Graph`."""

import os
import sys
import warnings
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from rnbrw_core.errors import InputError, NoticeWarning
from rnbrw_core.formats import read_graph
from rnbrw_core.graph import Graph
from rnbrw_core.graph.interop import from_records, looks_adjacent
from rnbrw_core.graph.model import with_weight
from rnbrw_core.graph.notices import NoticeKind, applicable_notices, without_kinds

GraphLike = Any
"""A Graph, or a networkx or igraph graph, a matrix, a DataFrame, pairs, a path or an open file."""
PACKAGE = f"{Path(__file__).parent}{os.sep}"


def as_graph(
    network: GraphLike,
    *,
    has_weights: bool = False,
    joins_arcs: bool = False,
    weight: str | None = "weight",
) -> Graph:
    """The graph, with a warning for each notice, which the caller would otherwise never see.

    `has_weights` and `joins_arcs` are as in `applicable_notices`.
    """
    if isinstance(network, Graph):
        return network
    graph = converted(network, weight)
    notices = applicable_notices(graph.notices, has_weights=has_weights, joins_arcs=joins_arcs)
    warn(without_kinds(notices, NoticeKind.MIRRORED))
    return graph


def warn(notices: Iterable[str]) -> None:
    """Each from the line that called into the library."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_code.co_filename.startswith(PACKAGE):
        frame, level = frame.f_back, level + 1
    for notice in notices:
        warnings.warn(str(notice), NoticeWarning, stacklevel=level)


def converted(network: GraphLike, weight: str | None = "weight") -> Graph:
    if isinstance(network, Graph):
        return network
    if _is_a(network, "networkx", "Graph"):
        return Graph.from_networkx(network, weight=weight)
    if _is_a(network, "igraph", "Graph"):
        return Graph.from_igraph(network, weight=weight)
    if _is_table(network):
        return Graph.from_pandas(network, weight=weight)
    if is_file(network):
        named = None if weight == "weight" else weight
        return read_graph(network, weight=named, meaning=None if weight else "none")
    if hasattr(network, "tocsr"):
        return Graph.from_scipy(network)
    is_edge_view = hasattr(network, "data") and isinstance(network, Mapping)  # networkx's G.edges
    if is_edge_view and "Multi" in type(network).__name__:  # whose third items are keys
        network = network.data()
    if not isinstance(network, Iterable) or (
        isinstance(network, Mapping | bytes) and not is_edge_view
    ):
        raise InputError(
            "Give a networkx or igraph graph, a matrix, a DataFrame, pairs or a path, not "
            f"{type(network).__name__}."
        )
    return _from_rows(
        np.asarray(network) if hasattr(network, "__array__") else list(network), weight
    )


def is_file(network: GraphLike) -> bool:
    """A frame with a column named "read" is no stream."""
    return isinstance(network, str | os.PathLike) or callable(getattr(network, "read", None))


def _is_table(thing: Any) -> bool:
    """A Series with a plain index holds pairs, like any other sequence."""
    if _is_a(thing, "pandas", "Series"):
        return bool(thing.index.nlevels > 1 or not thing.map(type).isin([tuple, list]).all())
    if isinstance(thing, list):
        return bool(thing) and all(isinstance(row, Mapping) for row in thing)
    return _is_a(thing, "pandas", "DataFrame") or hasattr(thing, "__arrow_c_stream__")


def _is_a(thing: object, package: str, name: str) -> bool:
    """Nothing can be of a package that was never imported."""
    return package in sys.modules and isinstance(thing, getattr(sys.modules[package], name))


def _from_rows(rows: Any, weight: str | None) -> Graph:
    """Lists may be the rows of a matrix. Tuples are always edges."""
    is_array = isinstance(rows, np.ndarray)
    if is_array or all(isinstance(row, list) and len(row) == len(rows) for row in rows):
        square = rows if is_array else np.array([[_number(x) for x in row] for row in rows])
        if looks_adjacent(square) and (is_array or not np.isnan(square).any()):
            return Graph.from_scipy(square)
    if is_array and rows.ndim == 2 and len(rows) == 2 and rows.shape[1] > 3:
        rows = rows.T  # the sources, and then the targets
    if not len(rows) or not all(
        isinstance(x, tuple | list | np.ndarray) and len(x) == 3 for x in rows
    ):
        return Graph.from_edges(rows)
    rows = rows.tolist() if is_array else rows
    if weight == "weight" and all(isinstance(x, Mapping) and weight not in x for _, _, x in rows):
        return with_weight(from_records(rows), weight, directed=False)
    weights = [x.get(weight, 1) if isinstance(x, Mapping) else x for _, _, x in rows]
    return Graph.from_edges([(u, v) for u, v, _ in rows], weights=weights)


def _number(value: object) -> float:
    return float(value) if isinstance(value, int | float | np.number) else np.nan
