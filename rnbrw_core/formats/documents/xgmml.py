"""XGMML, as Cytoscape exports a network."""

from rnbrw_core.formats.documents.collector import Collector
from rnbrw_core.formats.documents.xml_stream import TRUTH_VALUES, elements, typed
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.source import Source
from rnbrw_core.graph import Graph


def read(source: Source, options: ReadOptions) -> Graph:
    collector = Collector(len(source.data))
    for element in elements(source.data, "graph", {"node", "edge"}):
        if element.get("xlink:href"):  # a group's member, which is described elsewhere
            continue
        own = {x: element.get(x) or None for x in ("label", "weight")}
        given = (x for x in element.children if x.tag == "att" and "value" in x.attributes)
        values = own | {x.get("name"): typed(x.get("value"), x.get("type")) for x in given}
        if element.tag == "edge":
            default = element.within("graph")[-1].get("directed")
            is_arc = TRUTH_VALUES.get(element.get("cy:directed", default))
            ends = element.get("source"), element.get("target")
            collector.edge(*ends, values, is_arc, element.line)
            continue
        collector.node(key := element.get("id") or element.get("label"), values, element.line)
        for graphics in element.find("graphics"):
            collector.place(key, graphics.get("x"), graphics.get("y"), y_down=True)
    return collector.graph(options)
