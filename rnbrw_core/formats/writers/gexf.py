"""GEXF 1.2, which every Gephi opens, with the positions and colours of the picture."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from rnbrw_core.errors import InputError
from rnbrw_core.formats.assembly import ID, LABEL
from rnbrw_core.formats.results import Results
from rnbrw_core.formats.writers.columns import (
    Columns,
    edge_columns,
    filled,
    identities,
    metadata_of,
    node_columns,
    positions_of,
    records,
)
from rnbrw_core.formats.writers.markup import escaped, line_writer
from rnbrw_core.formats.xml_conventions import ZERO_WEIGHT
from rnbrw_core.wording import quoted

NAMESPACE = "http://www.gexf.net/1.2draft"


@line_writer
def write(results: Results) -> Iterator[str]:
    graph = results.graph
    raw_ids, labels, used = identities(graph)
    ids = list(map(escaped, raw_ids))
    on_nodes, on_edges = (
        node_columns(results, [ID, LABEL], used),
        filled(edge_columns(results, [ID])),
    )
    has_weights = "weight" in on_edges and on_edges["weight"].kind in ("long", "double")
    weights = on_edges.pop("weight").tolist() if has_weights else [None] * graph.m
    about = "; ".join(f"{key}={value}" for key, value in metadata_of(results).items())

    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield f'<gexf xmlns="{NAMESPACE}" xmlns:viz="{NAMESPACE}/viz" version="1.2">'
    yield "  <meta>\n    <creator>RNBRW Explorer</creator>"
    yield f"    <description>{escaped(about)}</description>\n  </meta>"
    yield f'  <graph defaultedgetype="{"directed" if graph.directed else "undirected"}">'
    yield from _declarations("node", on_nodes)
    yield from _declarations("edge", on_edges)
    yield "    <nodes>"
    contents = _contents(on_nodes, results.node_colours, graph.n)
    for key, label, content, place in zip(ids, labels, contents, _places(results), strict=True):
        yield f'      <node id="{key}" label="{escaped(label)}">{content}{place}</node>'
    yield "    </nodes>"
    yield "    <edges>"
    rows = zip(
        graph.edges.tolist(),
        weights,
        _contents(on_edges, results.edge_colours, graph.m),
        strict=True,
    )
    for k, ((u, v), weight, content) in enumerate(rows):
        ends = f'source="{ids[u]}" target="{ids[v]}"'
        yield f'      <edge id="{k}" {ends}{_weight(weight)}>{content}</edge>'
    yield "    </edges>"
    yield "  </graph>"
    yield "</gexf>"


def _declarations(scope: str, columns: Columns) -> Iterator[str]:
    if columns:
        yield f'    <attributes class="{scope}" mode="static">'
        for k, (name, values) in enumerate(columns.items()):
            yield f'      <attribute id="{k}" title="{escaped(name)}" type="{values.kind}"/>'
        yield "    </attributes>"


def _contents(columns: Columns, colours: Sequence[str] | None, count: int) -> Iterator[str]:
    keys = {name: k for k, name in enumerate(columns)}
    for row, record in enumerate(records(columns, count)):
        values = "".join(
            f'<attvalue for="{keys[k]}" value="{escaped(x)}"/>' for k, x in record.items()
        )
        yield (values and f"<attvalues>{values}</attvalues>") + (
            "" if colours is None else _colour(colours[row])
        )


def _places(results: Results) -> list[str]:
    if (positions := positions_of(results)) is None:
        return [""] * results.graph.n
    sizes = [1.0] * len(positions) if results.node_sizes is None else results.node_sizes
    return [
        f'<viz:position x="{x}" y="{y}" z="0.0"/><viz:size value="{10 * size:.1f}"/>'
        for (x, y), size in zip(positions.tolist(), sizes, strict=True)
    ]


def _colour(text: str) -> str:
    if not re.fullmatch("#[0-9a-fA-F]{6}", str(text)):
        raise InputError(f"Give each colour as #rrggbb, not {quoted(text)}.")
    return '<viz:color r="{}" g="{}" b="{}"/>'.format(*bytes.fromhex(text[1:]))


def _weight(weight: Any) -> str:
    return "" if weight is None else f' weight="{escaped(weight) if weight else ZERO_WEIGHT}"'
