"""GraphML, also as yEd and Cytoscape write it."""

from typing import Any

from rnbrw_core.formats.documents.collector import Collector, as_number
from rnbrw_core.formats.documents.xml_stream import TRUTH_VALUES, Element, elements, typed
from rnbrw_core.formats.faults import on_lines
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.source import Source
from rnbrw_core.formats.xml_conventions import ESCAPED_IDS, ZERO_WEIGHT, from_token
from rnbrw_core.graph import Graph
from rnbrw_core.wording import counted

IS_ARC = {"directed": True, "undirected": False, **TRUTH_VALUES}


class _Keys:
    """The declared attributes. Cytoscape declares all of them for nodes, so `for` is a hint."""

    def __init__(self) -> None:
        self.declared: dict[tuple[str, str], tuple[str, str]] = {}
        self.defaults: dict[str, dict[str, Any]] = {"node": {}, "edge": {}}
        self.has_escapes = False

    def declare(self, key: Element) -> None:
        name, kind = key.get("attr.name") or key.get("id"), key.get("attr.type")
        scope = key.get("for", "all")
        self.has_escapes |= name == ESCAPED_IDS
        self.declared[scope, key.get("id")] = self.declared["all", key.get("id")] = name, kind
        for default in key.find("default"):
            for tag in self.defaults.keys() & ({"node", "edge"} if scope == "all" else {scope}):
                self.defaults[tag][name] = typed(default.text, kind)

    def values(self, element: Element) -> dict[str, Any]:
        values = dict(self.defaults[element.tag])
        for data in element.children:
            if data.tag == "data" and not data.children:
                key = data.get("key")
                found = self.declared.get((element.tag, key)) or self.declared.get(("all", key))
                name, kind = found or (key, "")
                is_zero = (name, data.text) == ("weight", ZERO_WEIGHT)
                values[name] = 0.0 if is_zero else typed(data.text, kind)
        return values

    def node_id(self, element: Element, attribute: str) -> str:
        return from_token(element.get(attribute)) if self.has_escapes else element.get(attribute)


def read(source: Source, options: ReadOptions) -> Graph:
    collector, keys = Collector(len(source.data)), _Keys()
    first_graph, skipped = None, []
    for element in elements(source.data, "graphml", {"key", "node", "edge", "hyperedge"}):
        if element.tag == "key":
            keys.declare(element)
        elif graphs := element.within("graph"):
            first_graph = first_graph or graphs[-1]
            if element.tag == "hyperedge" or graphs[-1] is not first_graph:
                skipped.append(element.line)
                continue
            collector.charge(len(keys.defaults[element.tag]), "default values", element.line)
            _add(collector, element, keys, graphs[0])
    if skipped:
        collector.notices.append(
            f"Skipped {counted(len(skipped), 'element')} ({on_lines(skipped)}): hyperedges and "
            "graphs after the first are not read."
        )
    return collector.graph(options)


def _add(collector: Collector, element: Element, keys: _Keys, graph: Element) -> None:
    values = keys.values(element)
    for label in element.find(f"{element.tag}label"):  # yEd's
        if label.text.strip():
            values["label"] = label.text.strip()
            break
    if element.tag == "edge":
        is_arc = IS_ARC.get(element.get("directed", graph.get("edgedefault")).lower())
        source, target = (keys.node_id(element, end) for end in ("source", "target"))
        collector.edge(source, target, values, is_arc, element.line)
        return
    node = keys.node_id(element, "id")
    collector.node(node, values, element.line)
    for box in element.find("geometry"):
        x, y, width, height = (as_number(box.get(k)) or 0 for k in ("x", "y", "width", "height"))
        collector.place(node, x + width / 2, y + height / 2, y_down=True)
