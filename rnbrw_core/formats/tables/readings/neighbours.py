"""Readings in which each row is a node and its neighbours."""

from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.tables.layout import TableLayout
from rnbrw_core.formats.tables.profile import Profile
from rnbrw_core.formats.tables.readings.headers import headings
from rnbrw_core.formats.tables.readings.signs import Reading, Sign, Signs, ramp
from rnbrw_core.formats.tables.table import Table


def neighbour_readings(table: Table, profile: Profile, options: ReadOptions) -> Iterator[Reading]:
    for header, body, signs in headings(table, profile, options) if _could_list(table) else ():
        if found := _signs(body):
            yield Reading("adjlist", TableLayout(body, header), {**signs, **found})


def listed_neighbours(table: Table, options: ReadOptions) -> Reading:
    """The reading of a table that is known to be an adjacency list."""
    if not options.header:
        return Reading("adjlist", TableLayout(table, None))
    return Reading("adjlist", TableLayout(table.below_first, table.sample[0]))


def _could_list(table: Table) -> bool:
    """Two lengths are what one stray separator gives, and three cells are a weighted edge."""
    lengths = {len(row) for row in table.sample if len(row) > 1}
    return len(lengths) > 2 or min(lengths, default=0) > 3 or _has_colons(table)


def _has_colons(table: Table) -> bool:
    return len(table) > 1 and all(head.endswith(":") for head in table.sampled(0))


def _signs(body: Table) -> Signs:
    rows, heads = body.sample, body.sampled(0)
    lengths = {len(row) for row in rows if len(row) > 1}
    if not rows or len(set(heads)) < len(rows):
        return {}
    later = pa.array([cell for row in rows for cell in row[2:] if cell], pa.string())
    nodes = pa.concat_arrays([pc.utf8_rtrim(body.column(0), ":"), body.column(1)])
    met = nodes.filter(pc.is_in(nodes, later))
    known = pc.is_in(later, met).true_count / max(len(later), 1)
    if known < 0.3 and not _has_colons(body):
        return {}
    is_uneven = len(lengths) > 2 and all(map(all, rows))
    return {
        Sign.KNOWN_NEIGHBOURS: ramp(known, 0, 0.7) if is_uneven else ramp(known, 0.8, 1),
        Sign.UNEVEN_ROWS: is_uneven,
        Sign.COLONS: _has_colons(body),
        Sign.REPEATS_IN_ROWS: sum(len(set(row[1:])) < len(row[1:]) for row in rows) / len(rows),
    }
