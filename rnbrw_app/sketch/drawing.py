"""A drawn graph, and the address that holds all of it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any
from urllib.parse import unquote

import numpy as np

from rnbrw_app.channel.inbox import BadMessageError
from rnbrw_app.channel.messages import DrawnGraph
from rnbrw_app.picture.layouts import LAYOUTS, lay_out
from rnbrw_core import Graph, InputError
from rnbrw_core.communities.undirected import linked_pairs
from rnbrw_core.wording import counted, quoted

MAX_NODES, MAX_EDGES, LONGEST_NAME = 60, 300, 30
WIDTH, HEIGHT, MARGIN = 150, 100, 12
"""Of the pad, in whole units with y down."""
LONGEST_ADDRESS = 30_000
EXAMPLE = "such as edges=A-B,B-C,C-A"

Ends = tuple[int, int]


@dataclass(frozen=True)
class Sketch:
    names: tuple[str, ...] = ()
    edges: tuple[Ends, ...] = ()
    points: tuple[tuple[int, int], ...] = ()

    def __post_init__(self) -> None:
        _check_size(len(self.names), len(self.edges))
        for name in self.names:
            if not 0 < len(name) <= LONGEST_NAME or not name.isprintable():
                raise InputError(
                    f"The name {quoted(name)} cannot be drawn. Use 1 to {LONGEST_NAME} letters."
                )
        nodes, pairs = range(len(self.names)), set(map(frozenset, self.edges))
        is_simple = len(pairs) == len(self.edges) and all(len(pair) == 2 for pair in pairs)
        is_whole = len(self.points) == len(set(self.names)) == len(nodes)
        if not (is_simple and is_whole and all(end in nodes for x in self.edges for end in x)):
            raise InputError("Each edge must join two different nodes of the sketch, once.")

    @cached_property
    def graph(self) -> Graph:
        positions = np.array(self.points, float).reshape(-1, 2) * [1, -1]
        return Graph(self.names, np.array(self.edges, np.int64).reshape(-1, 2), positions=positions)

    def edge_name(self, edge: int) -> str:
        return "–".join(self.names[end] for end in self.edges[edge])

    def with_edge(self, ends: Ends) -> "Sketch":
        return Sketch(self.names, (*self.edges, ends), self.points)

    def address(self) -> dict[str, str]:
        """The query parameters, with `nodes` only if the edges do not give them all in order."""
        names = list(map(_escaped, self.names))
        in_edges = list(dict.fromkeys(end for edge in self.edges for end in edge))
        query = {
            "edges": ",".join(f"{names[u]}-{names[v]}" for u, v in self.edges),
            "nodes": "" if in_edges == list(range(len(names))) else ",".join(names),
            "at": ",".join(f"{x}.{y}" for x, y in self.points),
        }
        return {name: text for name, text in query.items() if text or name == "edges"}


def from_address(query: Mapping[str, str]) -> Sketch:
    """
    >>> sketch = from_address({"edges": "A-B, B-C,C-A,A-B", "nodes": "D"})
    >>> sketch.names, sketch.edges
    (('D', 'A', 'B', 'C'), ((1, 2), (2, 3), (3, 1)))
    """
    edges, nodes, at = (query.get(name, "") for name in ("edges", "nodes", "at"))
    if len(edges) + len(nodes) + len(at) > LONGEST_ADDRESS:
        raise InputError(f"The address is too long. A sketch has up to {MAX_NODES} nodes.")
    pairs = [edge_in(item) for item in _items(edges)]
    names = list(
        dict.fromkeys([*map(unquote, _items(nodes)), *(x for pair in pairs for x in pair)])
    )
    distinct: dict[frozenset[str], tuple[str, str]] = {}
    for pair in pairs:
        distinct.setdefault(frozenset(pair), pair)
    _check_size(len(names), len(distinct))
    ends = tuple((names.index(u), names.index(v)) for u, v in distinct.values())
    if not at:
        unplaced = Sketch(tuple(names), ends, ((0, 0),) * len(names))
        return from_graph(unplaced.graph)
    found = [re.fullmatch(r"([0-9]{1,3})\.([0-9]{1,3})", item) for item in _items(at)]
    if len(found) != len(names) or not all(found):
        raise InputError(
            f'Give "at" a place for each of the {len(names)} nodes, as in at=20.80,75.10 where the '
            f"pad is {WIDTH} wide and {HEIGHT} high. Or leave it out."
        )
    return Sketch(tuple(names), ends, tuple(_on_pad(*x.groups()) for x in found if x))


def edge_in(text: str) -> tuple[str, str]:
    ends = [unquote(end.strip()) for end in re.split("[-–]", text)]
    if len(ends) != 2 or not all(ends) or ends[0] == ends[1]:
        raise InputError(f"{quoted(text)} is not an edge. Join two different names, {EXAMPLE}.")
    return ends[0], ends[1]


def from_graph(graph: Graph) -> Sketch:
    """Without its directions and weights, and in its own layout if it has one."""
    edges = linked_pairs(graph).edges
    _check_size(graph.n, len(edges))
    if not graph.n:
        return Sketch()
    layout = "stored" if LAYOUTS["stored"].suits(graph) else "distances" if len(edges) else "circle"
    at = lay_out(graph, layout) * [1, -1]
    at = at[:, ::-1] if layout != "stored" and np.ptp(at[:, 1]) > np.ptp(at[:, 0]) else at
    middle = np.array([WIDTH, HEIGHT]) / 2
    room = middle - (MARGIN if graph.n < 12 else 2)
    scales = room / np.maximum(np.abs(at).max(axis=0), 1e-9)
    at = at * np.minimum(scales, (1.5 if graph.n < 12 else 3) * scales.min()) + middle
    names = tuple(str(name)[:LONGEST_NAME] for name in graph.names)
    return Sketch(names, tuple(map(tuple, edges.tolist())), tuple(_on_pad(*x) for x in at))


def from_message(sent: DrawnGraph) -> Sketch:
    try:
        return Sketch(sent.names, sent.edges, tuple(_on_pad(*x) for x in sent.points))
    except InputError as error:  # the pad draws no such thing
        raise BadMessageError(error) from error


def _on_pad(x: Any, y: Any) -> tuple[int, int]:
    return min(max(round(float(x)), 0), WIDTH), min(max(round(float(y)), 0), HEIGHT)


def _check_size(nodes: int, edges: int) -> None:
    if nodes > MAX_NODES or edges > MAX_EDGES:
        raise InputError(
            f"That graph has {counted(nodes, 'node')} and {counted(edges, 'edge')}, and a sketch "
            f"takes up to {MAX_NODES} and {MAX_EDGES}. Upload it on the Explore page instead."
        )


def _items(text: str) -> list[str]:
    return [item.strip() for item in text.split(",") if item.strip()]


def _escaped(name: str) -> str:
    return re.sub(r"[-–,%]|^ | $", lambda x: "".join(f"%{b:02X}" for b in x[0].encode()), name)


HOUSE = Sketch(
    tuple("ABCDE"),
    ((0, 1), (0, 2), (1, 3), (2, 3), (2, 4), (3, 4)),
    ((42, 90), (108, 90), (42, 44), (108, 44), (75, 10)),
)
