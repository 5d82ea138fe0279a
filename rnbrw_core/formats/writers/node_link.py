"""Node-link JSON, as networkx reads it and d3 draws it, with one node or edge on each line."""

import json
import math
from collections.abc import Iterable, Iterator
from typing import Any

from rnbrw_core.formats.results import Results
from rnbrw_core.formats.writers.columns import (
    edge_columns,
    filled,
    labelled_nodes,
    metadata_of,
    records,
)
from rnbrw_core.formats.writers.markup import line_writer

ENCODER = json.JSONEncoder(ensure_ascii=False, allow_nan=False)


@line_writer
def write(results: Results) -> Iterator[str]:
    graph = results.graph
    ids, on_nodes = labelled_nodes(results)
    nodes = zip(ids, records(on_nodes, graph.n), strict=True)
    edges = zip(graph.edges.tolist(), records(filled(edge_columns(results)), graph.m), strict=True)
    yield f'{{"directed": {json.dumps(graph.directed)}, "multigraph": false,'
    yield f' "graph": {_object(metadata_of(results))},'
    yield ' "nodes": ['
    yield from _items(({"id": key, **values} for key, values in nodes), graph.n)
    yield ' ],\n "edges": ['
    yield from _items(({"source": ids[u], "target": ids[v], **x} for (u, v), x in edges), graph.m)
    yield " ]}"


def _items(items: Iterable[dict[str, Any]], count: int) -> Iterator[str]:
    return (f"  {_object(item)}{',' * (k < count)}" for k, item in enumerate(items, 1))


def _object(values: dict[str, Any]) -> str:
    """JSON has no infinity, so that is written as text."""
    return ENCODER.encode(
        {k: str(x) if x in (math.inf, -math.inf) else x for k, x in values.items()}
    )
