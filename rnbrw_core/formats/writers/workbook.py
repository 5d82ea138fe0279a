"""An xlsx workbook with a sheet each for the edges, the nodes, any communities and the run."""

import io
import math
import re
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, islice
from typing import Any, BinaryIO

import openpyxl
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from rnbrw_core.errors import InputError
from rnbrw_core.formats.faults import SHEET_ROWS
from rnbrw_core.formats.results import Results
from rnbrw_core.formats.tables.cells import PADDING
from rnbrw_core.formats.writers.columns import (
    ExportColumn,
    community_columns,
    edge_columns,
    metadata_of,
    names_of,
    node_columns,
)
from rnbrw_core.formats.writers.markup import FORBIDDEN
from rnbrw_core.wording import quoted

MAX_CHARACTERS = 32_767
SAMPLED_ROWS, WIDEST, BOLD = 200, 50, Font(bold=True)
NEEDS_ESCAPE = re.compile(
    rf"{FORBIDDEN.pattern}|\r|_(?=x[0-9a-fA-F]{{4}})|\A[{PADDING}]|[{PADDING}]\Z"
)
"""What XML would lose, what looks like an escape, and what a reader would trim as padding."""


def write(results: Results, stream: BinaryIO, table: str) -> None:
    graph = results.graph
    if max(graph.n, graph.m) >= SHEET_ROWS:
        raise InputError(
            f"A sheet holds at most {SHEET_ROWS - 1:,} rows, and the graph has {graph.n:,} nodes "
            f"and {graph.m:,} edges. Write CSV instead."
        )
    names = names_of(graph)
    ends = {
        "source": [names[u] for u in graph.edges[:, 0]],
        "target": [names[v] for v in graph.edges[:, 1]],
    }
    sheets: dict[str, Iterable[tuple[Any, ...]]] = {
        "edges": _rows(ends, edge_columns(results), graph.m),
        "nodes": _rows({"node": names}, node_columns(results, ["node"]), graph.n),
    }
    if results.community_values:
        sheets["communities"] = _rows({}, *community_columns(results))
    sheets["about"] = [("setting", "value"), *metadata_of(results).items()]
    book = openpyxl.Workbook(write_only=True)
    # The edges stay first, where programs look for them.
    opening = "communities" if results.community_values else "edges"
    book.active = list(sheets).index(opening)
    try:
        for title, rows in sheets.items():
            _fill(book.create_sheet(title), rows)
    except BaseException:
        for sheet in book.worksheets:  # each holds a temporary file open
            sheet.close()
        raise
    content = io.BytesIO()  # a zip seeks back, which a packed stream cannot
    book.save(content)
    stream.write(content.getbuffer())


def _rows(
    first: dict[str, list[str]], columns: Mapping[str, ExportColumn | None], count: int
) -> Iterator[tuple[Any, ...]]:
    yield (*first, *columns)
    rest = ([None] * count if values is None else values.tolist() for values in columns.values())
    yield from zip(*first.values(), *rest, strict=True)


def _fill(sheet: Any, rows: Iterable[tuple[Any, ...]]) -> None:
    sheet.freeze_panes = "A2"
    headings, *sample = islice(rows := iter(rows), SAMPLED_ROWS)
    for number, column in enumerate(zip(headings, *sample, strict=True), 1):
        longest = max(len(x) if isinstance(x, str) else 6 for x in column)
        sheet.column_dimensions[get_column_letter(number)].width = min(longest + 3, WIDEST)
    sheet.append([_cell(sheet, heading, BOLD) for heading in headings])
    for row in chain(sample, rows):
        sheet.append([_cell(sheet, value) for value in row])


def _cell(sheet: Any, value: Any, font: Font | None = None) -> Any:
    """Set each type by hand: openpyxl would make formulas of text, and round to 16 digits."""
    if value is None or isinstance(value, bool):
        return value
    is_number = (
        math.isfinite(value)
        if isinstance(value, float)
        else isinstance(value, int) and abs(value) < 10**15
    )
    text = NEEDS_ESCAPE.sub(lambda match: f"_x{ord(match[0]):04X}_", str(value))
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"{quoted(text)} is too long for a cell of a workbook. Write CSV instead.")
    cell = WriteOnlyCell(sheet, text)
    cell.data_type = "n" if is_number else "s"
    if font:
        cell.font = font
    return cell
