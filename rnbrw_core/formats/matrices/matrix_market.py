"""Matrix Market, also with the one-% banner and commented size line of some archives."""

import re

import numpy as np
import pyarrow.compute as pc

from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.formats.faults import FileError, check_implied
from rnbrw_core.formats.matrices.sides import TWO_MODES, numbered_nodes
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.source import Source
from rnbrw_core.formats.tables.delimited import text_table
from rnbrw_core.formats.tables.numerals import numbers
from rnbrw_core.formats.tables.table import Table, as_mask
from rnbrw_core.graph import Graph, build_graph
from rnbrw_core.graph.interop import Parts, matrix_parts
from rnbrw_core.messages import option
from rnbrw_core.wording import counted, quoted

HEADER = re.compile(rb"(?:\s*+%[^\r\n]*+)*+")
SIZE = re.compile(r"%* *([0-9]{1,18})\s+([0-9]{1,18})(?:\s+([0-9]{1,18}))?")
ADVICE = "Correct the entry."


def read(source: Source, options: ReadOptions) -> Graph:
    match = HEADER.match(source.data)
    header = match[0] if match else b""
    comments = header.decode().lower().strip().splitlines() or [""]
    kinds = set(comments[0].split())
    table = text_table(re.sub(rb"[^\r\n]", b"", header) + source.data[len(header) :], " ")
    (rows, columns, count), table = _size(table, comments[-1].strip(), "array" in kinds)
    is_half = not kinds.isdisjoint({"symmetric", "skew-symmetric", "hermitian"}) and rows == columns
    check_implied(max(rows, columns), "rows or columns", len(source.data))

    notices = list(table.notices)
    if "array" in kinds:
        ends, values = _dense(table, rows, columns, is_half, "skew-symmetric" in kinds)
    else:
        ends = np.column_stack([_indices(table, 0, rows), _indices(table, 1, columns)])
        values = np.ones(len(table)) if "pattern" in kinds else _values(table, 2)
        if count is not None and count != len(table):
            notices.append(f"The size line promises {count:,} entries, but {len(table):,} follow.")
        if zeros := int((values == 0).sum()):
            notices.append(f"Skipped {counted(zeros, 'entry', 'entries')} of 0, which is no edge.")
    if "complex" in kinds:
        notices.append("Kept only the real part of each entry.")

    names, ends = numbered_nodes(ends, rows, columns, first=1)
    if rows != columns:
        notices.append(TWO_MODES)
    if not is_half and rows == columns:
        parts = matrix_parts(names, ends, values, options.directed)
    else:
        ends, values = ends[values != 0], values[values != 0]
        parts = Parts(names, ends, None if (values == 1).all() else values, two_way=True)
    return build_graph(parts, options.directed, notices)


def _size(table: Table, comment: str, is_dense: bool) -> tuple[tuple[int, int, int | None], Table]:
    """The rows, columns and entries that are promised, and the table of the entries."""
    commented = SIZE.fullmatch(comment)
    first = SIZE.fullmatch(" ".join(table.row(0))) if len(table) else None
    if first and not is_dense and (not first[3] or (commented and commented[3] == str(len(table)))):
        first = None
    if not (size := first or commented):
        raise FileError(
            "the line with the numbers of rows, columns and entries is missing. Add it, or use "
            f"{option('format', 'edgelist')}.",
            int(table.lines[0]) if len(table) else None,
        )
    promised = int(size[1]), int(size[2]), int(size[3]) if size[3] else None
    return promised, table.take(slice(1, None)) if first else table


def _indices(table: Table, column: int, size: int) -> Ints:
    cells = table.column(column)
    is_whole = pc.and_(pc.ascii_is_decimal(cells), pc.less(pc.binary_length(cells), 19))
    indices = pc.if_else(is_whole, cells, "0").cast("int64").to_numpy()
    if (bad := ~as_mask(is_whole) | (indices < 1) | (indices > size)).any():
        k = int(np.argmax(bad))
        raise FileError(
            f"{quoted(cells[k].as_py())} is not a number from 1 to {size:,}. Correct the entry or "
            "the size line.",
            int(table.lines[k]),
        )
    return indices - 1


def _values(table: Table, column: int) -> Floats:
    if (table.widths <= column).all():
        return np.ones(len(table))
    values = numbers(table.column(column), table.lines, " ", ADVICE)[0]
    if np.isnan(values).any():
        raise FileError(
            f"the entry has no value. {ADVICE}", int(table.lines[np.argmax(np.isnan(values))])
        )
    return values


def _dense(
    table: Table, rows: int, columns: int, is_half: bool, is_skew: bool
) -> tuple[Ints, Floats]:
    """Entries run down each column in turn; of a symmetric matrix, from the diagonal down."""
    needed = rows * (rows + (-1 if is_skew else 1)) // 2 if is_half else rows * columns
    if len(table) != needed:
        raise FileError(
            f"the matrix needs {needed:,} entries but has {len(table):,}. Export it again."
        )
    j, i = (
        np.triu_indices(rows, int(is_skew)) if is_half else np.divmod(np.arange(needed), rows or 1)
    )
    return np.column_stack([i, j]), _values(table, 0)
