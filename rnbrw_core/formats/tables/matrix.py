"""A table with a row and a column for each node, or with a kind of node along each side."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from rnbrw_core.arrays import Floats, Values, frozen
from rnbrw_core.formats.assembly import word
from rnbrw_core.formats.faults import FileError
from rnbrw_core.formats.meanings import with_guessed_distances, with_meaning
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.tables.grid import Grid, spelled_as
from rnbrw_core.formats.tables.layout import MatrixBlock, TableLayout
from rnbrw_core.formats.tables.numerals import count_up, numbers, typed
from rnbrw_core.formats.tables.table import Places, Table, as_mask, matching
from rnbrw_core.formats.tables.vocabulary import DISTANCE, MARKS, TICKS, are_twins, is_heading
from rnbrw_core.graph import Graph, build_graph
from rnbrw_core.graph.interop import matrix_parts
from rnbrw_core.messages import option
from rnbrw_core.wording import a_few, counted, quoted

NO_NAMES = (
    "Read the table as an adjacency matrix and numbered its nodes from 1. If it lists edges, use "
    f"{option('format', 'edgelist')}."
)
ADVICE = f"Make the matrix square, or if the rows are edges, use {option('format', 'edgelist')}."
UNNAMED = "(no name)"


def read(layout: TableLayout, options: ReadOptions) -> Graph:
    grid = Grid(layout)
    entries = grid.entries
    entries.require_computed()
    side, top, notices = _names(grid)
    _check(grid, side, top)
    rows, columns, cells = entries.flat()
    keep = ~as_mask(pc.is_in(cells, pa.array(["", "0"])))
    diagonal = (rows == columns) & (side == top)
    keep[diagonal] &= matching(cells.filter(diagonal), r"\d")  # people put a dash or an x there
    for tick in pc.unique(cells.filter(pc.is_in(cells, pa.array(TICKS)))).to_pylist():
        cells = pc.if_else(pc.equal(cells, tick), TICKS[tick], cells)
    is_mark = keep & as_mask(pc.is_in(cells, pa.array(MARKS)))
    if is_mark.any():
        mark, count = cells[int(is_mark.argmax())].as_py(), int(is_mark.sum())
        notices.append(f"Read {counted(count, 'entry', 'entries')} of {quoted(mark)} as no edge.")
    keep &= ~is_mark
    rows, columns = rows[keep], columns[keep]
    advice = "Fix the cell; a blank or 0 means no edge."
    values, doubts = numbers(cells.filter(keep), entries.lines[rows], entries.separator, advice)
    graph = of_entries(side, top, (rows, columns, values), grid.corner, options)
    if layout.block:
        graph = replace(graph, node_attributes=_attributes(layout.body, layout.block, graph.n))
        notices.append(_block_notice(layout.block))
    return replace(graph, notices=(*entries.notices, *doubts, *notices, *graph.notices))


def of_entries(
    side: list[str],
    top: list[str],
    entries: tuple[Places, Places, Floats],
    corner: str,
    options: ReadOptions,
) -> Graph:
    """From the names along the two sides, and the row, the column and the value of each entry."""
    rows, columns, values = entries
    position = {name: k for k, name in enumerate(dict.fromkeys([*side, *top]))}
    sources, targets = (np.array([position[name] for name in names]) for names in (side, top))
    ends = np.column_stack([sources[rows], targets[columns]])
    is_half = set(side).isdisjoint(top) or (
        side == top and not ((rows < columns).any() and (rows > columns).any())
    )
    parts = matrix_parts(list(position), ends, values, options.directed)
    parts = replace(parts, has_direction=parts.has_direction and not is_half)
    graph = build_graph(parts, options.directed)
    if options.meaning:
        return with_meaning(graph, options.meaning)
    is_hollow = not values[ends[:, 0] == ends[:, 1]].any()
    return with_guessed_distances(graph, bool(DISTANCE.fullmatch(word(corner))), is_hollow)


def _attributes(body: Table, block: MatrixBlock, n: int) -> dict[str, Values]:
    """The rows are the first nodes, and the others have no value."""
    blanks = pa.array([""] * (n - len(body)), body.cells.type)
    return {
        name: frozen(typed(pa.concat_arrays([body.column(k), blanks]), body.separator))
        for name, k in block.attributes.items()
    }


def _block_notice(block: MatrixBlock) -> str:
    entries, kept = block.entries, block.attributes
    said = (
        f"Read columns {entries.start + 1} to {entries.stop} as a matrix, with the names of its "
        f"rows in column {block.names + 1}."
    )
    return f"{said} Kept {a_few(map(quoted, kept), len(kept))} with the nodes." if kept else said


def _names(grid: Grid) -> tuple[list[str], list[str], list[str]]:
    """Of the rows and of the columns, and the notices."""
    side, top, n = grid.side, grid.top, len(grid.entries)
    # One row too few or too many is likelier a damaged square than two kinds of node.
    if not (side and top) and abs(n - grid.width) > 1 and min(n, grid.width) > 2:
        side = side or [f"row {k + 1}" for k in range(n)]
        top = top or [f"column {k + 1}" for k in range(grid.width)]
    if not (side or top):
        numbering = [str(k + 1) for k in range(n)]
        return numbering, numbering, [NO_NAMES]
    side, top = side or top or [], top or side or []
    top, notices = spelled_as(top, side), []
    if "" in side or "" in top:
        side, top = ([name or UNNAMED for name in names] for names in (side, top))
        notices.append(f"One node has a blank name, and was called {quoted(UNNAMED)}.")
    side, top, doubts = kept_apart(side, top, ["", ""])
    return side, top, notices + doubts


def kept_apart(
    side: list[str], top: list[str], kinds: list[str]
) -> tuple[list[str], list[str], list[str]]:
    """Rows and columns that are numbered to different ends are two kinds of node. With notices."""
    are_numbered = abs(len(side) - len(top)) > 1 and count_up(side) and count_up(top)
    if are_numbered and not (is_heading(kinds) or are_twins(*kinds)):
        side, top = [f"row {x}" for x in side], [f"column {x}" for x in top]
    shared = set(side) & set(top)
    odd = [name for name in (*side, *top) if name not in shared]
    notice = f"Only a row or only a column has the name {a_few(map(quoted, odd), len(odd))}."
    if not shared:
        notice = "The rows and the columns have different names, so they are different nodes."
    return side, top, [notice] if odd else []


def _check(grid: Grid, side: list[str], top: list[str]) -> None:
    entries = grid.entries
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
        seen = set()
        for name in names:
            if name in seen:
                raise FileError(
                    f"the name {quoted(name)} is used twice. Give each row and column of "
                    "the matrix a name of its own."
                )
            seen.add(name)
