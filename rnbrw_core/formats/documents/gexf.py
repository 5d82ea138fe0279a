"""GEXF 1.1 to 1.3, under any of the namespaces in use."""

from typing import Any

from rnbrw_core.formats.assembly import unused
from rnbrw_core.formats.documents.collector import Collector
from rnbrw_core.formats.documents.xml_stream import Element, elements, typed
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.source import Source
from rnbrw_core.formats.xml_conventions import ZERO_WEIGHT
from rnbrw_core.graph import Graph

TIMES = {"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"}
OWN_PLACE = {"node": ("label", "pid"), "edge": ("label", "weight", "kind")}
TIME_IGNORED = "The graph changes over time. All its edges were read, with each value's last state."


def read(source: Source, options: ReadOptions) -> Graph:
    collector = Collector(len(source.data))
    declared: dict[str, dict[str, tuple[str, str]]] = {"node": {}, "edge": {}}
    defaults: dict[str, dict[str, Any]] = {"node": {}, "edge": {}}
    is_dynamic = False
    for element in elements(source.data, "gexf", {"attribute", "node", "edge"}):
        if element.tag == "attribute":
            is_edges = any(x.get("class") == "edge" for x in element.within("attributes"))
            scope = "edge" if is_edges else "node"
            name, kind = element.get("title") or element.get("id"), element.get("type")
            declared[scope][element.get("id")] = name, kind
            for default in element.find("default"):
                defaults[scope][name] = typed(default.text, kind)
            continue
        collector.charge(len(defaults[element.tag]), "default values", element.line)
        is_dynamic = is_dynamic or _has_times(element)
        _add(collector, element, defaults[element.tag] | _values(element, declared[element.tag]))
    if is_dynamic:
        collector.notices.append(TIME_IGNORED)
    return collector.graph(options)


def _has_times(element: Element) -> bool:
    return not TIMES.isdisjoint(element.attributes) or any(map(_has_times, element.children))


def _values(element: Element, declared: dict[str, tuple[str, str]]) -> dict[str, Any]:
    values = {}
    for item in element.find("attvalue"):
        key = item.get("for") or item.get("id")
        name, kind = declared.get(key, (key, ""))
        values[name] = typed(item.get("value"), kind)
    for name in OWN_PLACE[element.tag]:
        if text := element.get(name):
            if name in values and name != "weight":
                values[unused(name, values)] = values[name]
            values[name] = 0.0 if (name, text) == ("weight", ZERO_WEIGHT) else text
    return values


def _add(collector: Collector, element: Element, values: dict[str, Any]) -> None:
    if element.tag == "node":
        collector.node(element.get("id"), values, element.line)
        for position in element.find("position"):
            collector.place(element.get("id"), position.get("x"), position.get("y"))
        return
    default = next((graph.get("defaultedgetype") for graph in element.within("graph")), "")
    is_arc = element.get("type", default).lower() == "directed"
    collector.edge(element.get("source"), element.get("target"), values, is_arc, element.line)
