"""GraphML, for igraph, networkx, Cytoscape and yEd."""

from collections.abc import Iterator
from typing import Any, BinaryIO

from rnbrw_core.formats.results import Results
from rnbrw_core.formats.writers.columns import (
    column,
    edge_columns,
    filled,
    labelled_nodes,
    metadata_of,
    records,
)
from rnbrw_core.formats.writers.markup import escaped, write_lines


def write(results: Results, stream: BinaryIO, table: str) -> None:
    write_lines(stream, _lines(results))


def _lines(results: Results) -> Iterator[str]:
    graph = results.graph
    raw_ids, on_nodes = labelled_nodes(results)
    ids = list(map(escaped, raw_ids))
    columns = {
        "graph": {name: column([value]) for name, value in metadata_of(results).items()},
        "node": on_nodes,
        "edge": filled(edge_columns(results)),
    }
    keys = {
        scope: {name: f"{scope[0]}{k}" for k, name in enumerate(x)} for scope, x in columns.items()
    }

    def data(scope: str, values: dict[str, Any]) -> str:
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
