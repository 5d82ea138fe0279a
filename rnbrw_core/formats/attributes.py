"""The attributes of a graph file's or a Python graph's edges, judged as a table's columns are."""

from collections.abc import Sequence
from dataclasses import replace
from numbers import Number

import numpy as np
import pyarrow as pa

from rnbrw_core.arrays import is_missing
from rnbrw_core.formats.assembly import WEIGHTS, first_named
from rnbrw_core.formats.faults import FileError
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.tables.edge_list import weighted_graph
from rnbrw_core.formats.tables.layout import TableLayout
from rnbrw_core.formats.tables.table import Table
from rnbrw_core.formats.tables.value_column import likely_attribute
from rnbrw_core.graph import Graph
from rnbrw_core.graph.interop import Parts, take_weights
from rnbrw_core.messages import option
from rnbrw_core.wording import quoted


def read_parts(parts: Parts, directed: bool) -> Graph:
    return graph_of(parts, ReadOptions(directed=directed), ())


def graph_of(
    parts: Parts, options: ReadOptions, notices: Sequence[str], lines: Sequence[int | None] = ()
) -> Graph:
    """`lines` are those on which the edges stand, if the file has them."""
    others, options = dict(parts.edge_attributes), replace(options, columns=None)
    if options.weight not in (None, *WEIGHTS):
        take_weights(dict(others), options.weight)  # which refuses a name that the edges lack
    ends = [pa.array(end).cast(pa.string()) for end in parts.ends.T]
    name = options.weight if options.weight in others else first_named(["weight"], others)
    wanted = [] if options.meaning in ("none", "count") else [name] if name else list(others)
    cells = {x: pa.array(map(_text, others[x].tolist()), pa.string()) for x in wanted}
    name, said = likely_attribute(ends, cells) if cells and not name else (name, "")
    took = [f"{said} To choose, use {option('weight')}."] if said else []
    rows = Table.of_columns([*ends, cells[name]] if name in cells else ends).with_notices(*notices)
    rows = replace(rows, lines=np.array(lines)) if (has_lines := lines and all(lines)) else rows
    layout = TableLayout(rows.with_notices(*took), None, (0, 1), declares_edges=True)
    if name in cells:
        del others[name]
        valued = replace(layout, header=["from", "to", name], columns=(0, 1, 2))
        try:
            return weighted_graph(replace(parts, edge_attributes=others), valued, options)
        except FileError as error:
            if options.weight or options.meaning:
                raise
            place = f" (line {error.line})" if has_lines else ""
            said = f"Did not take {quoted(name)}{place}: {error}".strip()
            layout = replace(layout, body=rows.only_columns(0, 2).with_notices(said))
    return weighted_graph(parts, layout, options)


def _text(value: object) -> bytes:
    """As a table would hold it."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    text = str(value) if isinstance(value, str | Number | np.bool_) else type(value).__name__
    return b"" if is_missing(value) else text.encode(errors="replace")
