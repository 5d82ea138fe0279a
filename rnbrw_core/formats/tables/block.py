"""A matrix inside a larger table, with columns that describe its rows or more rows of headings.

A table of sites and species has each site's habitat beside it, and one of microbes their taxonomy.
"""

from itertools import groupby

import numpy as np

from rnbrw_core.formats.assembly import word
from rnbrw_core.formats.tables.layout import (
    INDEX,
    MatrixBlock,
    TableLayout,
    aligned,
    column_names,
    commented_header,
)
from rnbrw_core.formats.tables.numerals import count_up, is_number, mostly_numbers
from rnbrw_core.formats.tables.profile import SEARCHED
from rnbrw_core.formats.tables.table import Table
from rnbrw_core.formats.tables.vocabulary import MARKS, NO_END, NODES, TICKS, is_heading

HEADING_ROWS = 3
NARROWEST = 4
"""Fewer columns of numbers are likelier to describe an edge than to be a matrix."""


def embedded_matrix(table: Table) -> TableLayout | None:
    """None if the table has no such matrix, or nothing around it but its names."""
    if len(table) <= HEADING_ROWS + 1 or len(table.sample) <= HEADING_ROWS:
        return None
    width = max(map(len, table.sample))
    header, body = _heading(table, _longest_run_of_numbers(table.sample[HEADING_ROWS:], width))
    entries = _longest_run_of_numbers(body.sample, width)
    if len(entries) < NARROWEST or len(header) < entries.stop or is_heading(header):
        return None
    if entries.start == 0 and _is_headed_as_ids(header[0]):
        entries = entries[1:]
    entries = _own_square(entries, header, body)
    others = [k for k in range(len(header)) if k not in entries]
    top = header[entries.start : entries.stop]
    if (names := _names_column(others, header, top, body)) is None:
        return None
    if others == [0] and len(body) == len(table) - 1:
        return None
    headings = column_names(header, body)
    described = {
        headings[k]: k
        for k in others
        if k != names and k < len(headings) and not _is_index(header[k], body.sampled(k))
    }
    return TableLayout(body, header, has_side=True, block=MatrixBlock(entries, names, described))


def _own_square(entries: range, header: list[str], body: Table) -> range:
    """Without the columns of numbers beside them, if the rest are headed by the rows' own names."""
    for k in sorted(set(range(len(header))[:SEARCHED]) - set(entries)):
        names = set(body.column(k).to_pylist())
        square = [column for column in entries if header[column] in names]
        if 0 < len(square) == len(body) == square[-1] - square[0] + 1:
            return range(square[0], square[-1] + 1)
    return entries


def _mostly_words(cells: list[str]) -> bool:
    filled = [TICKS.get(cell, cell) for cell in cells if cell and cell not in MARKS]
    return 2 * sum(map(is_number, filled)) < len(filled)


def _longest_run_of_numbers(rows: list[list[str]], width: int) -> range:
    def holds_numbers(k: int) -> bool:
        return not _mostly_words([row[k] for row in rows if k < len(row)])

    runs = [list(run) for is_run, run in groupby(range(width), holds_numbers) if is_run]
    longest = max(runs, key=len, default=[0])
    return range(longest[0], longest[-1] + 1)


def _heading(table: Table, entries: range) -> tuple[list[str], Table]:
    """The row that names the entries' columns, and the rows below all the headings."""
    above = [row[entries.start : entries.stop] for row in table.sample[: HEADING_ROWS + 1]]
    if not _mostly_words(above[0]) and (commented := commented_header(table)):
        return commented, table
    is_full = [_mostly_words(row) and 2 * sum(map(bool, row)) > len(entries) for row in above]
    count = next((i for i in range(1, len(above)) if not is_full[i]), HEADING_ROWS)
    best = max(reversed(range(count)), key=lambda i: len(set(above[i]) - {""}))
    # Under several rows of headings, pandas gives the name of the index a row of its own.
    count += count > 1 and not any(above[count]) and table.widths[count + 1 :].min() >= entries.stop
    places = np.arange(len(table))
    rest = table.skip((places < count) & (places != best), "of other headings")
    return aligned(table.sample[best], rest.below_first), rest.below_first


def _is_headed_as_ids(heading: str) -> bool:
    return word(heading) in (*INDEX, *NODES) or heading.endswith(("ID", "_id", " id"))


def _is_index(heading: str, cells: list[str]) -> bool:
    return not cells or (word(heading) in INDEX and count_up(cells))


def _names_column(columns: list[int], header: list[str], top: list[str], body: Table) -> int | None:
    """Of the columns with another value on each row, the one most like the names of nodes."""

    def promise(k: int) -> tuple[bool, ...]:
        cells = body.sampled(k)
        return (
            set(cells) <= set(top),
            not NO_END.fullmatch(word(header[k])),
            not mostly_numbers(cells),
        )

    distinct = [k for k in columns if len(set(body.sampled(k))) == len(body.sample)]
    return max(distinct, key=promise, default=None)
