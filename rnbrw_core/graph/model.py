"""The one graph type: named nodes, and an array of edges that all per-edge results follow."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

from rnbrw_core.arrays import Floats, Ints, Values, frozen, has_repeats, is_missing, objects
from rnbrw_core.display import SHOWN_ROWS, card
from rnbrw_core.errors import InputError
from rnbrw_core.graph import frames, interop
from rnbrw_core.graph.alignment import PartitionLike, in_node_order, labels_of
from rnbrw_core.graph.given_values import HasWeights, WeightsLike, edge_values, finite_weights
from rnbrw_core.graph.how_read import HowRead
from rnbrw_core.graph.notices import NoticeKind, weight_notices
from rnbrw_core.graph.simplify import pair_keys, simplify
from rnbrw_core.messages import Message, kind_of, option, reworded
from rnbrw_core.wording import a_few, counted, quoted

if TYPE_CHECKING:
    import igraph
    import networkx
    import pandas


@dataclass(frozen=True, eq=False, repr=False)
class Graph:
    """A simple graph that never changes. Make one with `read_graph` or a `from_…` constructor.

    Self-loops are dropped and repeated edges merged, with a notice.

    Attributes
    ----------
    names : tuple
        A distinct name for each node, as the user wrote it.
    edges : ndarray of shape (m, 2)
        Positions in `names`. Every per-edge array follows this order.
    n, m : int
        The numbers of nodes and of edges.
    directed : bool
        Whether each row of `edges` is an arc.
    degrees : ndarray
    input_weights : ndarray or None
        The weights that came with the edges.
    truth : ndarray or None
        The known community of each node, with None for a node that has none.
    node_attributes, edge_attributes : mapping of str to ndarray
    positions : ndarray of shape (n, 2) or None
        Coordinates that came with the graph, y pointing up.
    format : str or None
        That of the file that the graph was read from.
    notices : tuple of str
        What was merged, dropped, assumed or ignored on the way in.
    steps : tuple of str
        What `prepare` has done to it, such as "core=2".

    Examples
    --------
    >>> graph = Graph.from_edges([("oak", "elm"), ("elm", "ash"), ("elm", "oak")])
    >>> graph.names, graph.edges.tolist(), graph.notices
    (('oak', 'elm', 'ash'), [[0, 1], [1, 2]], ('Merged 1 repeated edge.',))
    """

    names: tuple[Hashable, ...]
    edges: Ints
    directed: bool = False
    input_weights: Floats | None = None
    truth: Values | None = None
    node_attributes: Mapping[str, Values] = field(default_factory=dict)
    edge_attributes: Mapping[str, Values] = field(default_factory=dict)
    positions: Floats | None = None
    format: str | None = None
    notices: tuple[str, ...] = ()
    steps: tuple[str, ...] = ()
    _how_read: HowRead = field(default_factory=HowRead)
    _read_frame: ClassVar[Callable[..., Graph]]
    _read_attributes: ClassVar[Callable[[interop.Parts, bool], Graph]]

    def __post_init__(self) -> None:
        object.__setattr__(self, "notices", tuple(map(Message, self.notices)))
        for name in ("edges", "input_weights", "truth", "positions"):
            if (array := getattr(self, name)) is not None:
                object.__setattr__(self, name, frozen(array))

    def __getstate__(self) -> dict[str, Any]:
        # Only the fields: another thread may be adding a cached property while this is pickled.
        return {part.name: getattr(self, part.name) for part in fields(self)}

    def __repr__(self) -> str:
        edges = counted(self.m, "arc" if self.directed else "edge")
        return f"<Graph: {counted(self.n, 'node')}, {edges}>"

    def _repr_html_(self) -> str:
        first = frames.end_names(self.names, self.edges[:SHOWN_ROWS])
        if self.input_weights is not None:
            first["weight"] = self.input_weights[:SHOWN_ROWS].tolist()
        return card(repr(self)[1:-1], self.notices, first, self.m)

    @property
    def n(self) -> int:
        """The number of nodes."""
        return len(self.names)

    @property
    def m(self) -> int:
        """The number of edges, or of arcs in a directed graph."""
        return len(self.edges)

    @cached_property
    def degrees(self) -> Ints:
        """The number of edges at each node; in and out together in a directed graph."""
        return frozen(np.bincount(self.edges.ravel(), minlength=self.n))

    @cached_property
    def fingerprint(self) -> str:
        """A digest of all that a walk depends on: the edges in order, direction and weights."""
        digest = hashlib.sha256(f"{self.n} {self.m} {self.directed}".encode())
        digest.update(np.ascontiguousarray(self.edges, dtype="<i8").tobytes())
        if self.input_weights is not None:
            digest.update(np.ascontiguousarray(self.input_weights, dtype="<f8").tobytes())
        return digest.hexdigest()

    @staticmethod
    def from_edges(
        pairs: Iterable[Sequence[Hashable]] | Values,
        *,
        nodes: Iterable[Hashable] = (),
        weights: WeightsLike | None = None,
        directed: bool = False,
    ) -> Graph:
        """Make a graph from pairs of names. An integer is a name like any other.

        Parameters
        ----------
        pairs : iterable of pairs, or array of shape (m, 2)
        nodes : iterable, optional
            These come first in `names`, and may include lone nodes. The rest follow as they appear.
        weights : array or Estimate, optional
            A finite number for each pair.
        directed : bool, default False
            Take each pair as an arc.

        Returns
        -------
        Graph

        Raises
        ------
        InputError
            If a name is missing or unhashable, or a weight is not a finite number.
        """
        values = weights.weights if isinstance(weights, HasWeights) else weights
        return build_graph(interop.from_pairs(pairs, nodes, values), directed=directed)

    @staticmethod
    def from_networkx(
        graph: networkx.Graph,
        *,
        weight: str | None = "weight",
        truth: str | None = None,
        directed: bool = False,
    ) -> Graph:
        """Copy a networkx graph, with its own node objects as the names.

        Parameters
        ----------
        graph : networkx.Graph
        weight : str or None, default "weight"
            The edge attribute that holds the input weights. If the edges have no "weight", the
            default finds the values as `read_graph` does, with a notice.
        truth : str, optional
            The node attribute that holds the known communities.
        directed : bool, default False
            Keep the direction of the edges. An undirected edge becomes an arc each way.

        Returns
        -------
        Graph
        """
        built = with_weight(interop.from_networkx(graph), weight, directed)
        return built if truth is None else built.with_truth(truth)

    @staticmethod
    def from_igraph(
        graph: igraph.Graph,
        *,
        weight: str | None = "weight",
        truth: str | None = None,
        directed: bool = False,
    ) -> Graph:
        """Copy an igraph graph. Nodes are named by "name", "_nx_name" or else their index.

        Parameters
        ----------
        graph : igraph.Graph
        weight, truth, directed
            As in `from_networkx`.

        Returns
        -------
        Graph
        """
        built = with_weight(interop.from_igraph(graph), weight, directed)
        return built if truth is None else built.with_truth(truth)

    @staticmethod
    def from_scipy(
        matrix: Any, *, names: Iterable[Hashable] | None = None, directed: bool = False
    ) -> Graph:
        """Make a graph from a square adjacency matrix. An entry of 0 is no edge.

        Parameters
        ----------
        matrix : sparse or dense matrix, or DataFrame
            A DataFrame's rows and columns are matched by their labels.
        names : iterable, optional
            A name for each row. By default a DataFrame's labels, or else 0 to n − 1.
        directed : bool, default False
            Take each entry as an arc from its row to its column.

        Returns
        -------
        Graph
        """
        return build_graph(interop.from_matrix(matrix, names, directed), directed=directed)

    @staticmethod
    def from_pandas(
        frame: pandas.DataFrame,
        source: Hashable | None = None,
        target: Hashable | None = None,
        *,
        weight: Hashable | None = "weight",
        nodes: pandas.DataFrame | None = None,
        directed: bool = False,
        meaning: str | None = None,
        two_mode: bool | None = None,
    ) -> Graph:
        """Read a frame as `read_graph` reads a table, with the frame's own values as the names.

        Parameters
        ----------
        frame : DataFrame, Series or list of dicts
            Of pandas, polars or Arrow. It holds a row for each edge, or a matrix.
        source, target : column, optional
            By default the columns so named; or else a guess, with a notice.
        weight : column or None, default "weight"
            The default finds the values under any heading. The other columns become attributes.
        nodes : pandas.DataFrame, optional
            Attributes, indexed by node. These nodes come first, and need no edge.
        directed, meaning, two_mode
            As in `read_graph`.

        Returns
        -------
        Graph
        """
        if (source is None) != (target is None):
            raise InputError("Name both the source and the target, or neither.")
        options = {"directed": directed, "meaning": meaning, "two_mode": two_mode}
        ends = () if source is None else (source, target)
        return Graph._read_frame(frame, ends, weight, nodes, options)

    def with_truth(self, truth: str | PartitionLike) -> Graph:
        """The same graph with known communities.

        Parameters
        ----------
        truth : str or partition
            The name of a node attribute, or a partition in any form that `nmi` takes. Nodes may be
            left out.

        Returns
        -------
        Graph

        Raises
        ------
        InputError
            If there is no such attribute, or the partition names no node of this graph.
        """
        notices = []
        if isinstance(truth, str):
            if truth not in self.node_attributes:
                have = ", ".join(map(quoted, self.node_attributes)) or "none"
                raise InputError(f"The nodes have no attribute {quoted(truth)}. They have: {have}.")
            # networkx's LFR generator gives each node the set of its community's members.
            values = self.node_attributes[truth].tolist()
            labels = objects(frozenset(x) if isinstance(x, set) else x for x in values)
            truth = dict(zip(self.names, labels, strict=True))
        given, strangers = in_node_order(truth, self.names)
        if strangers:
            notices.append(
                f"Ignored the known community of {counted(len(strangers), 'name')} not in the "
                f"graph: {a_few(map(quoted, strangers), len(strangers))}."
            )
        labels = objects(None if is_missing(label) else label for label in given.tolist())
        known = sum(label is not None for label in labels)
        if not known:
            raise InputError(
                "The known communities name no node of this graph. Check that both use the same "
                f"names; the graph has {a_few(map(quoted, self.names), self.n)}."
            )
        if known < self.n:
            notices.append(f"{known:,} of {self.n:,} nodes have a known community.")
        return replace(self, truth=labels, notices=(*self.notices, *notices))

    def to_networkx(
        self, weights: WeightsLike | None = None, communities: PartitionLike | None = None
    ) -> networkx.Graph:
        """A new networkx graph on the caller's own nodes, with all attributes.

        Parameters
        ----------
        weights : array or Estimate, optional
            Becomes the attribute "weight". The graph's own weights are then "input_weight".
        communities : partition, optional
            Becomes the attribute "community".

        Returns
        -------
        networkx.Graph
        """
        return interop.to_networkx(self._handed_back(weights, communities))

    def to_igraph(
        self, weights: WeightsLike | None = None, communities: PartitionLike | None = None
    ) -> igraph.Graph:
        """A new igraph graph with all attributes, and the names in "name".

        Parameters
        ----------
        weights : array or Estimate, optional
            Becomes the attribute "weight". The graph's own weights are then "input_weight".
        communities : partition, optional
            Becomes the attribute "community".

        Returns
        -------
        igraph.Graph
        """
        return interop.to_igraph(self._handed_back(weights, communities))

    def to_pandas(self) -> pandas.DataFrame:
        """A row for each edge.

        Returns
        -------
        pandas.DataFrame
            source, target, any weight, and the edges' attributes.
        """
        ends = frames.end_names(self.names, self.edges)
        others = self._handed_back(None, None).edge_attributes
        named = {f"input_{name}" if name in ends else name: x for name, x in others.items()}
        return frames.as_frame(ends | named)

    def to_scipy(self, weights: WeightsLike | None = None) -> Any:
        """The adjacency matrix, with its rows and columns in the order of `names`.

        Parameters
        ----------
        weights : array or Estimate, optional
            By default the graph's own, or else 1. An edge of weight 0 is a stored 0.

        Returns
        -------
        scipy.sparse.csr_array
            Symmetric, unless the graph is directed.
        """
        own = np.ones(self.m) if self.input_weights is None else self.input_weights
        values = own if weights is None else edge_values(self, weights)
        return interop.to_matrix(self.n, self.edges, values, self.directed)

    def _handed_back(
        self, weights: WeightsLike | None, communities: PartitionLike | None
    ) -> interop.Parts:
        on_nodes, on_edges = dict(self.node_attributes), dict(self.edge_attributes)
        if self.input_weights is not None:
            on_edges["weight" if weights is None else "input_weight"] = self.input_weights
        if weights is not None:
            on_edges["weight"] = edge_values(self, weights)
        if communities is not None:
            on_nodes["community"] = labels_of(communities, self.names)
        return interop.Parts(self.names, self.edges, None, self.directed, on_nodes, on_edges)


def set_readers(frame: Callable[..., Graph], attributes: Callable[..., Graph]) -> None:
    """For the `from_…` constructors. The readers are built on `Graph`, so they plug these in."""
    Graph._read_frame, Graph._read_attributes = frame, attributes


def with_weight(parts: interop.Parts, weight: str | None, directed: bool) -> Graph:
    """A Python graph's parts, weighted by an attribute that is named, or else judged to be one."""
    others = dict(parts.edge_attributes)
    if (values := interop.take_weights(others, weight)) is not None or weight is None:
        return build_graph(replace(parts, weights=values, edge_attributes=others), directed)
    if not others and not has_repeats(pair_keys(parts.ends, len(parts.names), ordered=True)):
        return build_graph(parts, directed)  # which spares a plain graph the readers' imports
    graph = Graph._read_attributes(parts, directed)

    def as_weight(name: str, value: Any) -> str:
        return option("weight") if name == "meaning" else option(name, value)

    notices = (Message(reworded(x, as_weight), kind_of(x)) for x in graph.notices)
    return replace(graph, notices=tuple(notices))


def how_read(graph: Graph) -> HowRead:
    return graph._how_read


def with_how_read(graph: Graph, **changes: Any) -> Graph:
    return replace(graph, _how_read=replace(graph._how_read, **changes))


def build_graph(parts: interop.Parts, directed: bool = False, notices: Iterable[str] = ()) -> Graph:
    """Clean the parts into a graph. Every constructor, reader and generator ends here."""
    names = tuple(parts.names)
    if len(set(names)) < len(names):
        raise InputError("Two nodes have the same name. Give each node a name of its own.")
    ends = np.asarray(parts.ends, dtype=np.int64).reshape(-1, 2)
    weights = None if parts.weights is None else finite_weights(parts.weights, names, ends)
    rows, notices = np.arange(len(ends)), list(notices)
    if directed and len(back := _lacking_a_reverse(ends, len(names), parts.two_way)):
        rows, ends = np.r_[rows, back], np.concatenate([ends, ends[back, ::-1]])
        weights = None if weights is None else weights[rows]
        notices.append(f"Read {counted(len(back), 'undirected edge')} as an arc each way.")
    kept, weights, changes = simplify(ends, len(names), weights, directed=directed)
    notices += changes
    if parts.has_direction and not directed:
        notices.append(NoticeKind.DIRECTION_IGNORED.notice())
    return Graph(
        names=names,
        edges=ends[kept],
        directed=directed,
        input_weights=weights,
        node_attributes={key: frozen(values) for key, values in parts.node_attributes.items()},
        edge_attributes={key: frozen(v[rows[kept]]) for key, v in parts.edge_attributes.items()},
        notices=(*notices, *weight_notices(weights)),
    )


def _lacking_a_reverse(ends: Ints, n: int, two_way: Values | bool) -> Ints:
    """The undirected rows that the source does not list in the other direction too."""
    if not np.any(two_way):
        return np.empty(0, np.int64)
    arcs, reverses = (pair_keys(rows, n, ordered=True) for rows in (ends, ends[:, ::-1]))
    return np.flatnonzero(two_way & ~np.isin(reverses, arcs))


def require_edges(graph: Graph) -> None:
    if not isinstance(graph, Graph):
        raise InputError(
            f"Expected a Graph, not {type(graph).__module__}.{type(graph).__name__}. Make one with "
            "read_graph, Graph.from_edges, .from_networkx, .from_igraph or .from_scipy."
        )
    if not graph.m:
        raise InputError(
            "The graph has no edges. Give it at least one between two different nodes."
        )
