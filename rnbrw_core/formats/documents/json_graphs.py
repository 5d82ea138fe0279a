"""Cytoscape's JSON, and node-link JSON as d3, networkx, VOSviewer, Kumu and others write it."""

import json
import re
from dataclasses import replace
from typing import Any

import numpy as np

from rnbrw_core.formats.assembly import first_named
from rnbrw_core.formats.documents.collector import Collector
from rnbrw_core.formats.faults import FileError, check_depth
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.source import Source
from rnbrw_core.graph import Graph
from rnbrw_core.wording import quoted

Record = dict[str, Any]
ALL_BUT_BRACKETS = re.compile(r'"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]++', re.DOTALL)
LONE_SURROGATE = re.compile(r"(?i)\\(?:ud[89ab]..\\ud[c-f]..|(ud[89a-f]..)|.)")
NODE_LISTS = ("nodes", "vertices", "items", "elements")
EDGE_LISTS = ("links", "edges", "connections")
ID_KEYS = ("id", "key")


def read(source: Source, options: ReadOptions) -> Graph:
    document = parse_json(source)
    collector = Collector(len(source.data))
    if (elements := _cytoscape_elements(document)) is not None:
        is_arc = document.get("directed") if isinstance(document, dict) else None
        _add_elements(elements, collector, is_arc if isinstance(is_arc, bool) else None)
    else:
        _add_node_link(document, collector)
    graph = collector.graph(options)
    return replace(graph, format="json" if elements is None else "cyjs")


def parse_json(source: Source) -> Any:
    text = source.text
    brackets = np.frombuffer(ALL_BUT_BRACKETS.sub("", text).encode(), dtype=np.uint8)
    check_depth(int(np.cumsum(np.where(np.isin(brackets, list(b"[{")), 1, -1)).max(initial=0)))
    for escape in LONE_SURROGATE.finditer(text):
        if escape[1]:
            message = f"{escape[0]} is half a character. Mend it, or export the file again."
            raise FileError(message, source.line_at(escape.start()))
    try:
        return json.loads(text, strict=False, parse_constant=lambda _: None)
    except ValueError as error:
        cause = getattr(error, "msg", "a number is too long")
        message = f"the JSON is broken ({cause}). Mend it, or export the file again."
        raise FileError(message, getattr(error, "lineno", None)) from None


def _cytoscape_elements(document: Any) -> list[Record] | None:
    found = document.get("elements", document) if isinstance(document, dict) else document
    if isinstance(found, dict):
        found = [
            x for key in ("nodes", "edges") if isinstance(found.get(key), list) for x in found[key]
        ]
    if not isinstance(found, list) or not found:
        return None
    is_wrapped = (
        isinstance(x, dict)
        and isinstance(x.get("data"), dict)
        and x.keys().isdisjoint({"id", "source"})
        for x in found
    )
    return found if all(is_wrapped) else None


def _add_elements(elements: list[Record], collector: Collector, is_arc: bool | None) -> None:
    def is_edge(element: Record) -> bool:
        group = element.get("group")
        return group == "edges" if group else {"source", "target"} <= element["data"].keys()

    for element in sorted(elements, key=is_edge):
        values = _flat(element["data"])
        key = as_text(values.pop("id", None))
        if is_edge(element):
            ends = as_text(values.pop("source", None)), as_text(values.pop("target", None))
            collector.edge(*ends, values, is_arc)
            continue
        collector.node(key, values)
        if isinstance(position := element.get("position"), dict):
            collector.place(key, position.get("x"), position.get("y"), y_down=True)


def _add_node_link(document: Any, collector: Collector) -> None:
    top = _top(document)
    nodes = [_node_record(x) for x in _listed(top, *NODE_LISTS)]
    links = [_link_record(x) for x in _listed(top, *EDGE_LISTS)]
    id_key = first_named(ID_KEYS, _keys(nodes))
    ids = [as_text(x.pop(id_key, None)) if id_key else str(k) for k, x in enumerate(nodes)]
    links += _adjacency_links(top, ids)
    ends = [
        _end(link, names, id_key)
        for link in links
        for names in (("source", "from", "sourceid"), ("target", "to", "targetid"))
    ]
    if id_key is None and nodes and not all(type(end) is int for end in ends):
        id_key = first_named(("name", "label"), _keys(nodes))
        ids = [as_text(x.pop(id_key, None)) for x in nodes] if id_key else ids
    for key, node in zip(ids, nodes, strict=True):
        collector.node(key, _flat(node))
    keys = _resolved(ends, ids, id_key is not None, collector.notices)
    is_arc = _is_directed(top)
    for link, source, target in zip(links, keys[::2], keys[1::2], strict=True):
        is_two_way = link.pop("undirected", False) is True
        collector.edge(source, target, _flat(link), False if is_two_way else is_arc)


def _top(document: Any) -> Record:
    if isinstance(document, list):
        return {"edges": document}
    inner = map(document.get, ("graph", "network")) if isinstance(document, dict) else ()
    for found in (document, *inner):
        if isinstance(found, dict) and first_named((*EDGE_LISTS, "adjacency"), found):
            return found
    raise FileError(
        'the JSON has no "links", "edges" or "elements". Export the graph as node-link or '
        "Cytoscape JSON."
    )


def _listed(top: Record, *names: str) -> list[Any]:
    found: Any = next(
        (top[key] for name in names if (key := first_named([name], top)) and top[key]), []
    )
    if isinstance(found, dict) and all(isinstance(x, dict) for x in found.values()):
        return [{"id": key, **record} for key, record in found.items()]
    if not isinstance(found, list):
        raise FileError(f"{quoted(names[0])} must be a list. Export the graph as node-link JSON.")
    return found


def _node_record(node: Any) -> Record:
    if not isinstance(node, dict):
        return {"id": node}
    return _flat(node) if "_id" in node else node  # Kumu's projects keep the label in "attributes"


def _keys(nodes: list[Record]) -> list[str]:
    return list({key: None for node in nodes for key in node})


def _link_record(link: Any) -> Record:
    if isinstance(link, list) and len(link) in (2, 3):
        extra = link[2] if len(link) == 3 else {}
        extra = extra if isinstance(extra, dict) else {"weight": extra}
        return {**extra, "source": link[0], "target": link[1]}
    if not isinstance(link, dict):
        raise FileError(
            f"{quoted(json.dumps(link))} is not an edge. Give each a source and a target."
        )
    return link


def _adjacency_links(top: Record, ids: list[str]) -> list[Record]:
    """networkx's adjacency_data lists each node's neighbours."""
    rows = _listed(top, "adjacency")
    if rows and (len(rows) != len(ids) or not all(isinstance(row, list) for row in rows)):
        raise FileError('"adjacency" must hold one list for each node. Export the graph again.')
    pairs = ((key, _node_record(x)) for key, row in zip(ids, rows, strict=False) for x in row)
    return [{"target": x.pop("id", None), **x, "source": key} for key, x in pairs]


def _end(link: Record, names: tuple[str, ...], id_key: str | None) -> Any:
    end = link.pop(names[0] if names[0] in link else first_named(names, link) or "", None)
    if isinstance(end, dict):  # d3 puts the node itself in the place of its id
        return end.get(id_key) if id_key else end.get("index", end.get("name"))
    return end


def _resolved(ends: list[Any], ids: list[str], has_ids: bool, notices: list[str]) -> list[str]:
    """Ends are ids. Old versions of d3 and networkx wrote positions, which then match no id."""
    keys = list(map(as_text, ends))
    if not ids or set(keys) <= set(ids) or not all(type(end) is int for end in ends):
        return keys
    is_in_range = all(0 <= end < len(ids) for end in ends)
    if not has_ids:
        raise FileError(
            f"a link points outside the {len(ids):,} nodes, counted from 0. Correct it."
        )
    if not is_in_range:
        return keys
    notices.append("The links do not match the nodes' ids, so they were read as positions from 0.")
    return [ids[end] for end in ends]


def _is_directed(top: Record) -> bool | None:
    if isinstance(top.get("directed"), bool):
        return bool(top["directed"])
    kind = top["options"].get("type") if isinstance(top.get("options"), dict) else None
    return kind != "undirected" if kind else None


def as_text(key: Any) -> str:
    if isinstance(key, float) and key.is_integer() and abs(key) < 1e15:
        return str(int(key))
    return (
        "" if key is None else key if isinstance(key, str) else json.dumps(key, ensure_ascii=False)
    )


def _flat(record: Record) -> Record:
    """Lift graphology's "attributes" and the like; keep any other nested value as JSON text."""
    values: Record = {}
    for key, value in record.items():
        is_wrapper = key in ("attributes", "metadata", "properties", "data") and isinstance(
            value, dict
        )
        values |= value if is_wrapper else {key: value}
    return {key: as_text(x) if isinstance(x, list | dict) else x for key, x in values.items()}
