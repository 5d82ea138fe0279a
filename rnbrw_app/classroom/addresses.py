"""The address that holds a drawing. web/sketchpad/sketch-address.js reads and writes the same."""

import re
from urllib.parse import parse_qsl, unquote, urlencode

import numpy as np

from rnbrw_app.picture.layouts import LAYOUTS, lay_out
from rnbrw_core import Graph, InputError
from rnbrw_core.communities.undirected import linked_pairs
from rnbrw_core.errors import look_up
from rnbrw_core.walk.cycles import has_cycle
from rnbrw_core.wording import counted, quoted

MAX_NODES, MAX_EDGES, LONGEST_NAME, MOST_NODES_TO_ADD = 60, 300, 30, 14
WIDTH, HEIGHT, MARGIN = 150, 100, 12
"""Of the pad, in whole units with y down."""
NEEDS_EDGE = {"heaviest": False, "probability": True, "cut": False, "add": True}
"""By the kind of question."""
PARTS = ("edges", "nodes", "at", "ask", "edge")


def address_of(graph: Graph) -> str:
    """Without its directions and weights, and in its own layout if it has one."""
    edges = linked_pairs(graph).edges.tolist()
    names = [str(name)[:LONGEST_NAME] for name in graph.names]
    _check_drawable(names, len(edges))
    if len(set(names)) < len(names):
        raise InputError(f"Some names differ only after their first {LONGEST_NAME} letters.")
    layout = "stored" if LAYOUTS["stored"].suits(graph) else "distances" if edges else "circle"
    at = lay_out(graph, layout) * [1, -1]
    at = at[:, ::-1] if layout != "stored" and np.ptp(at[:, 1]) > np.ptp(at[:, 0]) else at
    middle = np.array([WIDTH, HEIGHT]) / 2
    room = middle - (MARGIN if graph.n < 12 else 2)
    scales = room / np.maximum(np.abs(at).max(axis=0), 1e-9)
    at = at * np.minimum(scales, (1.5 if graph.n < 12 else 3) * scales.min()) + middle
    names = list(map(_escaped, names))
    query = {
        "edges": ",".join(f"{names[u]}-{names[v]}" for u, v in edges),
        "nodes": ",".join(names),
        "at": ",".join(f"{x:.0f}.{y:.0f}" for x, y in at),
    }
    return urlencode(query, safe=",")


def questions_in(text: str, source: str) -> list[str]:
    """One address on each line. Empty lines and those that begin with "# " are passed over."""
    questions = []
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        try:
            if line and not re.match(r"#(\s|$)", line):
                questions.append(checked_question(line))
        except InputError as error:
            raise InputError(f"{source}, line {number}: {error}") from None
    return questions


def checked_question(address: str) -> str:
    """The parts of an address that make a question, if the sketchpad can ask it.

    >>> checked_question("http://localhost:8501/sketch?edges=A-B,B-C,C-A&ask=cut")
    'edges=A-B,B-C,C-A&ask=cut'
    """
    query: dict[str, str] = {}
    for name, text in parse_qsl(re.sub(r"^[^=]*[?#]", "", address), keep_blank_values=True):
        query.setdefault(name, text)
    edges, nodes, at, kind, edge = (query.get(name, "") for name in PARTS)
    if not (edges and kind):
        raise InputError("A question needs edges and ask, as in edges=A-B,B-C,C-A&ask=heaviest.")
    pairs = set(map(_ends_in, _items(edges)))
    names = list(set(map(unquote, _items(nodes))).union(*pairs))
    _check_drawable(names, len(pairs))
    are_places = [bool(re.fullmatch(r"[0-9]{1,3}\.[0-9]{1,3}", item)) for item in _items(at)]
    if at and are_places != [True] * len(names):
        raise InputError(
            f'Give "at" a place for each of the {len(names)} nodes, as in at=20.80,75.10 where the '
            f"pad is {WIDTH} wide and {HEIGHT} high. Or leave it out."
        )
    if look_up("kind of question", kind, NEEDS_EDGE) and _ends_in(edge) not in pairs:
        raise InputError(f"The question is on {quoted(edge)}, which the sketch lacks.")
    if kind == "add" and len(names) > MOST_NODES_TO_ADD:
        raise InputError(f"This kind of question takes up to {MOST_NODES_TO_ADD} nodes.")
    if kind != "add" and not (pairs and has_cycle(Graph.from_edges(map(tuple, pairs)))):
        raise InputError("The sketch has no cycle, so there is nothing to ask about it.")
    return urlencode({name: query[name] for name in PARTS if name in query}, safe=",")


def _ends_in(text: str) -> frozenset[str]:
    ends = [unquote(end.strip()) for end in re.split("[-–]", text)]
    if len(ends) != 2 or not all(ends) or ends[0] == ends[1]:
        raise InputError(
            f"{quoted(text)} is not an edge. Join two different names, such as edges=A-B,B-C,C-A."
        )
    return frozenset(ends)


def _check_drawable(names: list[str], edges: int) -> None:
    if len(names) > MAX_NODES or edges > MAX_EDGES:
        raise InputError(
            f"That graph has {counted(len(names), 'node')} and {counted(edges, 'edge')}, and a "
            f"sketch takes up to {MAX_NODES} and {MAX_EDGES}."
        )
    for name in names:
        if not 0 < len(name) <= LONGEST_NAME or not name.isprintable():
            raise InputError(
                f"The name {quoted(name)} cannot be drawn. Use 1 to {LONGEST_NAME} letters."
            )


def _items(text: str) -> list[str]:
    return [item.strip() for item in text.split(",") if item.strip()]


def _escaped(name: str) -> str:
    return re.sub(r"[-–,%]|^ | $", lambda x: "".join(f"%{b:02X}" for b in x[0].encode()), name)
