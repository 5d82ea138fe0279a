"""A table with a row and a column for each node, with or without their names."""

import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from rnbrw_core.formats.assembly import assemble, word
from rnbrw_core.formats.faults import FileError
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.tables.numerals import count_up, is_number, mostly_numbers, numbers
from rnbrw_core.formats.tables.table import Table, as_mask, commonest, matching
from rnbrw_core.formats.tables.vocabulary import TOTALS, is_heading
from rnbrw_core.graph import Graph
from rnbrw_core.interop import matrix_parts
from rnbrw_core.messages import option
from rnbrw_core.wording import a_few, quoted

NO_NAMES = (
    "Read the table as an adjacency matrix and numbered its nodes from 1. If it lists edges, use "
    f"{option('format', 'edgelist')}."
)
ADVICE = f"Make the matrix square, or if the rows are edges, use {option('format', 'edgelist')}."


@dataclass(frozen=True)
class Grid:
    """One way to see a table: numbers, with or without names along the top and down the side."""

    entries: Table
    top: list[str] | None
    side: list[str] | None
    corner: str = ""

    @property
    def is_square(self) -> bool:
        names = self.top or self.side
        if names and not len(names) == len(set(names) - {""}) == len(self.entries):
            return False
        if self.top and self.side:
            return set(self.top) == set(self.side)
        return bool(
            self.entries.room.max(initial=0)
            >= len(self.entries)
            >= self.entries.widths.max(initial=0)
        )

    @property
    def is_convincing(self) -> bool:
        """Whether it is far likelier a matrix than a short list of weighted edges."""
        rows, n = self.entries.sample, len(self.entries)
        cells = [cell for row in rows for cell in row if cell]
        if not mostly_numbers(cells):
            return False
        if self.top and self.side:
            if not self.is_square:
                mostly_match = len(set(self.top) & set(self.side)) > max(1, len(self.top) / 2)
                is_crosstab = not (self.corner or is_heading(self.top))
                return (mostly_match or is_crosstab) and not mostly_numbers(self.side)
            return n > 3 or (n > 1 and not is_number(self.corner))
        names = self.top or self.side or []
        if not self.is_square or n < 3 or (mostly_numbers(names) and not count_up(names)):
            return False
        if is_heading(names) and n < 10:
            return False
        has_empty_diagonal = all(
            not "".join(row[i : i + 1]).strip("0.,e+-") for i, row in enumerate(rows)
        )
        is_full = self.entries.separator != " " or (self.entries.widths == n).all()
        return bool(is_full) and (n > 4 or has_empty_diagonal or set(cells) <= {"0", "1"})


def is_matrix(table: Table, options: ReadOptions) -> bool:
    widest = table.widths.max()
    if len(table) < 2 or options.columns is not None or widest < 3:
        return False
    table = without_margins(table)
    if widest > 4 and all(set(row) <= {"0", "1"} for row in table.sample):
        return True  # if it is not square, it had better be refused than read as edges 0–1
    if len(table) > widest + 1 and (table.sample[0][0] or mostly_numbers(table.sampled(0))):
        return False
    return any(grid.is_convincing for grid in _grids(table, options.header))


def grid_of(table: Table, header: bool | None) -> Grid:
    """The best way to see a table that is known to be a matrix, even a faulty one."""
    grids = list(_grids(without_margins(table), header))
    return next((grid for grid in grids if grid.is_convincing), None) or max(grids, key=_merit)


def _merit(grid: Grid) -> tuple[bool, bool, int]:
    """Words belong among the names, and numbers among the entries."""
    edges = grid.entries.sampled(0), *grid.entries.sample[:1]
    has_numbers = all(mostly_numbers([x or "0" for x in cells] or ["0"]) for cells in edges)
    numeric_names = sum(mostly_numbers(names) for names in (grid.top, grid.side) if names)
    return has_numbers, grid.is_square, -numeric_names


def without_margins(table: Table) -> Table:
    """Drop the title, the totals and the blank columns to the left."""
    usual = commonest(table.room[:200].tolist())

    def is_title(row: list[str]) -> bool:
        if len(row) - row.count("") < 2:
            return usual > 1 and not mostly_numbers(row[-1:])
        return table.separator == " " and abs(len(row) - usual) > 1 and not mostly_numbers(row)

    top = next((i for i, row in enumerate(table.sample[:20]) if not is_title(row)), 0)
    table = table.skip(np.arange(len(table)) < top, "above the table") if top else table
    table = _without_totals(table)
    margin = min(next((k for k, cell in enumerate(row) if cell), 0) for row in table.sample)
    return table.without_columns(margin) if margin and (table.widths > margin).all() else table


def read(table: Table, options: ReadOptions) -> Graph:
    grid = grid_of(table, options.header)
    entries = grid.entries
    numbering = [str(k + 1) for k in range(len(entries))]
    side, top = grid.side or grid.top or numbering, grid.top or grid.side or numbering
    _check(entries, side, top)
    top = _spelled_as(top, side)
    rows, columns, cells = entries.flat()
    keep = ~as_mask(pc.is_in(cells, pa.array(["", "0"])))
    diagonal = (rows == columns) & (side == top)
    keep[diagonal] &= matching(cells.filter(diagonal), r"\d")  # people put a dash or an x there
    rows, columns = rows[keep], columns[keep]
    advice = "Fix the cell; a blank or 0 means no edge."
    values, notices = numbers(cells.filter(keep), entries.lines[rows], table.separator, advice)
    notices += _unmatched(side, top) + ([NO_NAMES] if side is numbering else [])

    position = {name: k for k, name in enumerate(dict.fromkeys([*side, *top]))}
    sources, targets = (np.array([position[name] for name in names]) for names in (side, top))
    ends = np.column_stack([sources[rows], targets[columns]])
    parts = matrix_parts(list(position), ends, values, options.directed)
    return assemble(parts, options.directed, notices=(*entries.notices, *notices))


def _grids(table: Table, header: bool | None) -> Iterator[Grid]:
    first, rest = table.sample[0], table.take(slice(1, None))
    if header is not False:
        side = rest.column(0).to_pylist()
        has_corner = not first[0] or len(first) >= rest.widths.max(initial=0)  # R writes none
        top, corner = (first[1:], first[0]) if has_corner and first != side else (first, "")
        yield Grid(rest.without_columns(1), top, side, corner)
        yield Grid(rest, first, None)
    if not header:
        yield Grid(table, None, None)
        yield Grid(table.without_columns(1), None, table.column(0).to_pylist())


def _spelled_as(top: list[str], side: list[str]) -> list[str]:
    """Headings in capitals still name the rows."""
    spelling = {unicodedata.normalize("NFKC", name).casefold(): name for name in side}
    found = [spelling.get(unicodedata.normalize("NFKC", name).casefold(), "") for name in top]
    return found if sorted(found) == sorted(side) else top


def _unmatched(side: list[str], top: list[str]) -> list[str]:
    shared = set(side) & set(top)
    if not shared:
        return ["The rows and the columns have different names, so they are different nodes."]
    odd = [name for name in (*side, *top) if name not in shared]
    return (
        [f"Only a row or only a column has the name {a_few(map(quoted, odd), len(odd))}."]
        if odd
        else []
    )


def _without_totals(table: Table) -> Table:
    if len(table) > 2 and word(table.row(len(table) - 1)[0]) in TOTALS:
        table = table.skip(table.lines == table.lines[-1], "of totals")
    if len(first := table.sample[0]) > 2 and word(first[-1]) in TOTALS:
        last = int(table.widths.max()) - 1
        table = replace(
            table, widths=np.minimum(table.widths, last), room=np.minimum(table.room, last)
        )
        return table.with_notices("Skipped the column of totals.")
    return table


def _check(entries: Table, side: list[str], top: list[str]) -> None:
    if len(side) != len(entries) or not len(entries):
        raise FileError(f"the matrix has {len(top):,} columns and {len(entries):,} rows. {ADVICE}")
    is_wrong = entries.widths > len(top)
    is_triangle = np.array_equal(entries.room, np.arange(len(entries)) + 1)
    if entries.separator is not None and not is_triangle:
        is_wrong |= entries.room < len(top)
    if is_wrong.any():
        k = int(np.argmax(is_wrong))
        message = f"this row has {entries.widths[k]:,} entries, not {len(top):,}. {ADVICE}"
        raise FileError(message, int(entries.lines[k]))
    for names in (side, top):
        seen = {""}
        for name in names:
            if name in seen:
                raise FileError(
                    f"the name {quoted(name)} is blank or used twice. Give each row and column of "
                    "the matrix a name of its own."
                )
            seen.add(name)
