"""Translation between plain arrays and the graphs of networkx, igraph and scipy."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from rnbrw_core.arrays import Floats, Ints, Values, group_numbers, is_missing, objects
from rnbrw_core.errors import InputError
from rnbrw_core.graph.simplify import is_symmetric
from rnbrw_core.wording import quoted

if TYPE_CHECKING:
    import igraph
    import networkx


@dataclass(frozen=True)
class Parts:
    """A graph as its source gave it, self-loops and repeats included."""

    names: Sequence[Hashable]
    ends: Ints
    """(rows, 2) positions in `names`."""
    weights: ArrayLike | None = None
    has_direction: bool = False
    """Whether the source says that its rows are arcs."""
    node_attributes: Mapping[str, Values] = field(default_factory=dict)
    edge_attributes: Mapping[str, Values] = field(default_factory=dict)
    """One value for each row of `ends`, None where there is none."""
    two_way: Values | bool = False
    """The rows that the source calls undirected. A directed graph gets an arc each way."""


def from_pairs(pairs: Any, nodes: Iterable[Hashable], weights: ArrayLike | None) -> Parts:
    position = {name: i for i, name in enumerate(dict.fromkeys(_as_names(nodes)))}
    if hasattr(pairs, "to_numpy"):  # a data frame would iterate over its column names
        pairs = pairs.to_numpy()
    if isinstance(pairs, np.ndarray) and pairs.size:
        if pairs.shape[1:] != (2,):
            raise InputError(f"An array of edges must have the shape (m, 2), not {pairs.shape}.")
        if pairs.dtype.kind in "iu":
            numbers, first = group_numbers(pairs.ravel())
            found = [position.setdefault(x, len(position)) for x in pairs.ravel()[first].tolist()]
            return Parts(tuple(position), np.array(found)[numbers].reshape(-1, 2), weights)
        pairs = pairs.tolist()
    ends = [position.setdefault(name, len(position)) for pair in pairs for name in _two(pair)]
    return Parts(tuple(position), np.array(ends, dtype=np.int64).reshape(-1, 2), weights)


def _two(pair: Any) -> tuple[Hashable, ...]:
    names = tuple(pair) if isinstance(pair, Iterable) and not isinstance(pair, str) else ()
    if len(names) == 2 and any(map(is_missing, names)):
        raise InputError(f"The edge {pair!r} lacks an end. Give it a pair of names, or drop it.")
    if len(names) != 2 or not all(isinstance(x, Hashable) for x in names):
        raise InputError(
            f"Each edge must be a pair of names, not {pair!r}. Pass any weights as weights=."
        )
    return names


def _as_names(given: Iterable[Any]) -> tuple[Hashable, ...]:
    names = tuple(given)
    for k, name in enumerate(names):
        if is_missing(name) or not isinstance(name, Hashable):
            raise InputError(f"Node {k} is called {name!r}, which is no name. Name it or drop it.")
    return names


def from_networkx(graph: networkx.Graph) -> Parts:
    position = {name: i for i, name in enumerate(_as_names(graph))}
    rows = list(graph.edges(data=True))
    ends = np.array([(position[u], position[v]) for u, v, _ in rows], np.int64).reshape(-1, 2)
    on_nodes = _columns([data for _, data in graph.nodes(data=True)])
    on_edges = _columns([data for _, _, data in rows])
    has_arcs = graph.is_directed()
    has_parallels = graph.is_multigraph() and len({*graph.edges()}) < len(rows)
    weights = np.ones(len(rows)) if has_parallels else None  # so that they add up, however few
    return Parts(tuple(position), ends, weights, has_arcs, on_nodes, on_edges, not has_arcs)


def from_records(rows: Sequence[Sequence[Any]]) -> Parts:
    """Two names and a mapping of attributes for each edge, as networkx lists them."""
    parts = from_pairs([(u, v) for u, v, _ in rows], (), np.ones(len(rows)))
    return replace(parts, edge_attributes=_columns([data for _, _, data in rows]))


def from_igraph(graph: igraph.Graph) -> Parts:
    on_nodes = {key: objects(graph.vs[key]) for key in graph.vs.attributes()}
    on_edges = {key: objects(graph.es[key]) for key in graph.es.attributes()}
    names = _as_names(_take_names(on_nodes, graph.vcount()))
    ends = np.array(graph.get_edgelist(), dtype=np.int64).reshape(-1, 2)
    has_arcs = graph.is_directed()
    return Parts(names, ends, None, has_arcs, on_nodes, on_edges, not has_arcs)


def _take_names(on_nodes: dict[str, Values], n: int) -> Iterable[Any]:
    """A graph that igraph took from networkx has that graph's nodes in "_nx_name"."""
    can_name = len({str(x) for x in on_nodes.get("name", ()) if not is_missing(x)}) == n
    if "_nx_name" in on_nodes and not can_name:
        return on_nodes["_nx_name"]
    return on_nodes.pop("name", range(n))


def from_matrix(matrix: Any, names: Iterable[Hashable] | None, directed: bool) -> Parts:
    from scipy import sparse

    shape = np.shape(matrix)
    if len(shape) != 2 or shape[0] != shape[1]:
        raise InputError(f"An adjacency matrix must be square, not of the shape {shape}.")
    own: Iterable[Hashable] = range(shape[0])
    if hasattr(matrix, "columns") and hasattr(matrix, "index"):
        own, matrix = _by_its_labels(matrix)
    names = _as_names(own if names is None else names)
    if len(names) != shape[0]:
        raise InputError(f"Give {shape[0]:,} names for this matrix, not {len(names):,}.")
    try:
        values = matrix if sparse.issparse(matrix) else np.asarray(matrix, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise InputError(f"Each entry of an adjacency matrix must be a number: {error}.") from None
    adjacency = sparse.csr_array(values, dtype=np.float64, copy=True)
    adjacency.sum_duplicates()
    entries = adjacency.tocoo()
    ends = np.column_stack([entries.row, entries.col]).astype(np.int64)
    return matrix_parts(names, ends, entries.data, directed)


def looks_adjacent(array: Any) -> bool:
    """Two pairs, or three weighted edges, make a square too."""
    if array.ndim != 2 or array.shape[0] != array.shape[1] or array.dtype.kind not in "biuf":
        return False
    is_hollow = len(array) > 2 and not array.diagonal().any()
    is_even = len(set(array.diagonal().tolist())) == 1 and np.allclose(array, array.T)
    return len(array) > 3 or is_hollow or is_even


def _by_its_labels(frame: Any) -> tuple[list[Hashable], Any]:
    """A data frame's names, and its entries with the columns in the order of the rows."""
    rows, columns = frame.index.tolist(), frame.columns.tolist()
    # As text, because `read_csv` makes numbers of the row labels and text of the headings.
    place = {str(label): k for k, label in enumerate(columns)}
    if len(place) == len(rows) and place.keys() == set(map(str, rows)):
        return rows, frame.iloc[:, [place[str(label)] for label in rows]]
    for labels, others in ((rows, columns), (columns, rows)):
        if others == list(range(len(others))):
            return labels, frame
    odd = next((label for label in rows if str(label) not in place), None)
    cause = "repeats a label" if odd is None else f"has the row {quoted(odd)} but no such column"
    raise InputError(f"The matrix {cause}. Give its rows and columns the same distinct names.")


def matrix_parts(names: Sequence[Hashable], ends: Ints, values: Floats, directed: bool) -> Parts:
    """A zero is no edge, and the two halves of a symmetric matrix are the same edges."""
    ends, values = ends[values != 0], values[values != 0]
    symmetric = is_symmetric(ends, len(names), values)
    if symmetric and not directed:
        upper = ends[:, 0] <= ends[:, 1]
        ends, values = ends[upper], values[upper]
    return Parts(names, ends, None if (values == 1).all() else values, not symmetric)


def to_networkx(parts: Parts) -> networkx.Graph:
    import networkx

    graph = networkx.DiGraph() if parts.has_direction else networkx.Graph()
    names = parts.names
    graph.add_nodes_from(zip(names, _rows(parts.node_attributes, len(names)), strict=True))
    rows = zip(parts.ends.tolist(), _rows(parts.edge_attributes, len(parts.ends)), strict=True)
    graph.add_edges_from((names[u], names[v], data) for (u, v), data in rows)
    return graph


def to_igraph(parts: Parts) -> igraph.Graph:
    import igraph

    on_nodes = {key: values.tolist() for key, values in parts.node_attributes.items()}
    return igraph.Graph(
        n=len(parts.names),
        edges=parts.ends.tolist(),
        directed=parts.has_direction,
        vertex_attrs={**on_nodes, "name": list(parts.names)},
        edge_attrs={key: values.tolist() for key, values in parts.edge_attributes.items()},
    )


def to_matrix(n: int, ends: Ints, values: Values, directed: bool) -> Any:
    from scipy import sparse

    if not directed:
        ends, values = np.vstack([ends, ends[:, ::-1]]), np.tile(values, 2)
    rows, columns = ends.T.astype(np.int32)  # scikit-learn and older SciPy refuse wider indices
    return sparse.csr_array((values.astype(np.float64), (rows, columns)), shape=(n, n))


def take_weights(on_edges: dict[str, Values], weight: str | None) -> Values | None:
    """Move the weight out of the attributes. An edge without one counts 1, as in networkx."""
    if weight in on_edges:
        return objects(1 if value is None else value for value in on_edges.pop(weight))
    if weight in (None, "weight"):
        return None
    raise InputError(f"The edges have no attribute {weight!r} to use as weights.")


def _columns(rows: Sequence[Mapping[Any, Any]]) -> dict[str, Values]:
    keys = dict.fromkeys(key for row in rows for key in row)
    return {str(key): objects(row.get(key) for row in rows) for key in keys}


def _rows(columns: Mapping[str, Values], count: int) -> list[dict[str, Any]]:
    lists = {key: values.tolist() for key, values in columns.items()}
    return [{key: v[i] for key, v in lists.items() if v[i] is not None} for i in range(count)]
