"""GraphML, for igraph, networkx, Cytoscape and yEd."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from rnbrw_core.formats.results import Results
from rnbrw_core.formats.writers.columns import (
    column,
    edge_columns,
    filled,
    labelled_nodes,
    metadata_of,
    records,
)
from rnbrw_core.formats.writers.markup import escaped, line_writer
from rnbrw_core.formats.xml_conventions import ESCAPED_IDS, ZERO_WEIGHT, as_token


@line_writer
def write(results: Results) -> Iterator[str]:
    graph = results.graph
    raw_ids, on_nodes = labelled_nodes(results)
    ids = list(map(as_token, raw_ids))
    about = metadata_of(results) | ({} if ids == raw_ids else {ESCAPED_IDS: True})
    columns = {
        "graph": {name: column([value]) for name, value in about.items()},
        "node": on_nodes,
        "edge": filled(edge_columns(results)),
    }
    weights = columns["edge"].get("weight")
    has_weights = weights is not None and weights.kind in ("long", "double")
    if weights is not None and has_weights and 0 in weights.tolist():
        columns["edge"]["weight"] = replace(weights, kind="double")
    keys = {
        scope: {name: f"{scope[0]}{k}" for k, name in enumerate(x)} for scope, x in columns.items()
    }

    def data(scope: str, values: dict[str, Any]) -> str:
        if scope == "edge" and values.get("weight") == 0 and has_weights:
            values["weight"] = ZERO_WEIGHT
        return "".join(
            f'<data key="{keys[scope][k]}">{escaped(x)}</data>' for k, x in values.items()
        )

    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    for scope, declared in columns.items():
        for name, values in declared.items():
            yield (
                f'  <key id="{keys[scope][name]}" for="{scope}" attr.name="{escaped(name)}" '
                f'attr.type="{values.kind}"/>'
            )
    yield f'  <graph edgedefault="{"directed" if graph.directed else "undirected"}">'
    yield f"    {data('graph', next(records(columns['graph'], 1)))}"
    for key, record in zip(ids, records(on_nodes, graph.n), strict=True):
        yield f'    <node id="{key}">{data("node", record)}</node>'
    for (u, v), record in zip(graph.edges.tolist(), records(columns["edge"], graph.m), strict=True):
        yield f'    <edge source="{ids[u]}" target="{ids[v]}">{data("edge", record)}</edge>'
    yield "  </graph>"
    yield "</graphml>"
