"""Cytoscape's edge table, whose ends stand only in each edge's name: "A (binds) B"."""

import re
from dataclasses import replace

import pyarrow as pa
import pyarrow.compute as pc

from rnbrw_core.formats.tables.table import Table
from rnbrw_core.formats.tables.vocabulary import is_heading

JOINED = r"^(?P<source>.+?) \([^()]+\) (?P<target>[^()].*)$"


def with_ends_apart(table: Table) -> Table:
    """The table with two more columns, source and target, if one column joins them so."""
    header, body = table.sample[0], table.below_first
    if is_heading(header) or not len(body) or table.widths.max() > len(header):
        return table
    for k in (k for k, name in enumerate(header) if name.lower() in ("name", "shared name")):
        if all(re.match(JOINED, cell) for cell in body.sampled(k) or [""]):
            ends = pc.extract_regex(body.column(k), JOINED).flatten()
            columns: list[pa.Array] = [*map(body.column, range(len(header))), *ends]
            wider = Table.of_columns(columns, [*header, "source", "target"])
            notice = f"Took the source and the target from the names in column {k + 1}."
            wider = replace(wider, lines=table.lines, separator=table.separator)
            return wider.with_notices(*table.notices, notice)
    return table
