"""A table with a row and a column for each node, with or without their names."""

from dataclasses import dataclass, replace

import numpy as np
import pyarrow.compute as pc

from rnbrw_core.formats.assembly import assemble
from rnbrw_core.formats.entries import matrix_parts
from rnbrw_core.formats.faults import Fault
from rnbrw_core.formats.options import Options
from rnbrw_core.formats.tables.headings import is_heading
from rnbrw_core.formats.tables.numerals import is_number, mostly_numbers, numbers
from rnbrw_core.formats.tables.table import Table, as_mask
from rnbrw_core.graph import Graph
from rnbrw_core.wording import quoted


@dataclass(frozen=True)
class Grid:
    entries: Table
    """The numbers alone."""
    top: list[str] | None
    side: list[str] | None


def grid_of(table: Table, header: bool | None) -> Grid:
    """Take the names off the top and the side."""
    table = without_margins(table)
    first, rest = table.sample[0], table.take(slice(1, None))
    if header is None:
        has_extra_row = len(rest) == len(first) or first[1:] == _side(rest, len(first) - 1)
        header = not mostly_numbers(first[1:]) or not first[0] or has_extra_row
    body = rest if header else table
    width = int(body.widths.max(initial=0))
    has_side = not mostly_numbers(body.sampled(0)) or (
        (not first[0] or width > len(first) or first[1:] == _side(body, len(first) - 1))
        if header
        else width == len(body) + 1
    )
    top = None if not header else first[1:] if has_side and _has_corner(first, body) else first
    if not has_side:
        return Grid(body, top, None)
    entries = replace(body, starts=body.starts + 1, widths=body.widths - 1)
    return Grid(entries, top, body.column(0).to_pylist())


def is_matrix(table: Table, options: Options) -> bool:
    if len(table) < 2 or options.columns is not None or table.widths.max() < 3:
        return False
    if any(is_heading(row) and len(row) < len(table) - 1 for row in table.sample[:20]):
        return False
    first = without_margins(table).sample[0]
    if len(table) > table.widths.max() + 21 and first[0]:
        return False
    grid = grid_of(table, options.header)
    cells = [cell for row in grid.entries.sample for cell in row if cell]
    if not mostly_numbers(cells):
        return False
    if grid.top and grid.side:
        is_two_mode = not first[0] and not mostly_numbers(grid.side) and not is_heading(first)
        return is_two_mode or (len(grid.top) > 1 and set(grid.top) == set(grid.side))
    n = len(grid.entries)
    if n < 3 or (grid.entries.widths != n).any() or len(grid.top or grid.side or "." * n) != n:
        return False
    rows = grid.entries.sample
    has_empty_diagonal = all(not row[i].strip("0.,e+") for i, row in enumerate(rows))
    is_symmetric = all(row[j] == rows[j][i] for i, row in enumerate(rows) for j in range(i))
    return (
        n > 4
        or has_empty_diagonal
        or (is_symmetric and not is_heading(first) and n > 3)
        or set(cells) <= {"0", "1"}
    )


def read(table: Table, options: Options) -> Graph:
    grid = grid_of(table, options.header)
    entries = grid.entries
    numbering = [str(k + 1) for k in range(len(entries))]
    side, top = grid.side or grid.top or numbering, grid.top or grid.side or numbering
    _check(entries, side, top)
    rows, columns, cells = entries.flat()
    on_diagonal = (rows == columns) & (side == top)
    keep = ~as_mask(pc.is_in(cells, pc.cast(["", "0"], "string")))
    keep[on_diagonal] &= (
        [is_number(cell) for cell in cells.filter(on_diagonal).to_pylist()]
        if on_diagonal.any()
        else True
    )
    rows, columns = rows[keep], columns[keep]
    advice = "Fix the cell; a blank or 0 means no edge."
    values, notices = numbers(cells.filter(keep), entries.lines[rows], table.separator, advice)

    position = {name: k for k, name in enumerate(dict.fromkeys([*side, *top]))}
    sources, targets = (np.array([position[name] for name in names]) for names in (side, top))
    ends = np.column_stack([sources[rows], targets[columns]])
    if set(side) != set(top):
        notices.append("The rows and the columns have different names: each row links to columns.")
    if not (grid.top or grid.side):
        notices.append(
            "Read the table as an adjacency matrix and numbered its nodes from 1. If it lists "
            "edges, use --format edgelist."
        )
    parts = matrix_parts(list(position), ends, values, options.directed)
    return assemble(parts, options.directed, notices=(*entries.notices, *notices))


def without_margins(table: Table) -> Table:
    """Drop the title, and the blank columns to the left."""
    filled = [len(row) - row.count("") for row in table.sample[:20]]
    is_title = [
        count < 2
        or (
            table.separator == " "
            and not mostly_numbers(row)
            and not abs(len(row) - table.widths[-1]) <= 1
        )
        for count, row in zip(filled, table.sample, strict=False)
    ]
    top = is_title.index(False) if False in is_title else 0
    table = table.skip(np.arange(len(table)) < top, "above the table") if top else table
    margin = min(next(k for k, cell in enumerate(row) if cell) for row in table.sample)
    if not margin or (table.widths <= margin).any():
        return table
    return replace(table, starts=table.starts + margin, widths=table.widths - margin)


def _side(body: Table, count: int) -> list[str] | None:
    return body.column(0).to_pylist() if len(body) == count else None


def _has_corner(first: list[str], body: Table) -> bool:
    """R writes no cell above the names of the rows."""
    return not first[0] or not (
        len(first) < body.widths.max(initial=0) or first == _side(body, len(first))
    )


def _check(entries: Table, side: list[str], top: list[str]) -> None:
    advice = "Make the matrix square, or if the rows are edges, use --format edgelist."
    if len(side) != len(entries) or not len(entries):
        raise Fault(f"the matrix has {len(top):,} columns and {len(entries):,} rows. {advice}")
    is_wrong = entries.widths > len(top)
    if entries.separator == " " and entries.widths.max() == len(top) == entries.widths[0]:
        is_wrong = entries.widths != len(top)
    if is_wrong.any():
        k = int(np.argmax(is_wrong))
        message = f"this row has {entries.widths[k]:,} entries, not {len(top):,}. {advice}"
        raise Fault(message, int(entries.lines[k]))
    for names in (side, top):
        seen = {""}
        for name in names:
            if name in seen:
                raise Fault(
                    f"the name {quoted(name)} is blank or used twice. Give each row and column of "
                    "the matrix a name of its own."
                )
            seen.add(name)
