"""The sheets of a workbook as tables of text.

openpyxl reads xlsx, since it knows the formats that show 7 as 007, and which cells are formulas.
"""

import io
import re
import warnings
import zipfile
from dataclasses import replace
from datetime import date
from typing import Any

from rnbrw_core.formats.faults import (
    MAX_DOCUMENT_BYTES,
    SHEET_ROWS,
    FileError,
    check_implied,
    check_size,
    on_lines,
    refusing_damage,
)
from rnbrw_core.formats.tables.calamine import DAMAGED, rows_by_sheet
from rnbrw_core.formats.tables.cells import PADDING
from rnbrw_core.formats.tables.table import Table
from rnbrw_core.wording import a_few

ESCAPE = re.compile(r"_x((?![dD][89a-fA-F])[0-9a-fA-F]{4})_")
"""How a workbook spells a character that XML cannot hold."""
DECLARATIONS = tuple("<!ENTITY".encode(name) for name in ("utf-8", "utf-16-le"))
STRICT = b"purl.oclc.org/ooxml/spreadsheetml"
NO_STORED_VALUE = re.compile(rb"(?:</f>|<f\b[^<>]*/>)\s*(?:<v ?/>|<v></v>)?\s*</c>")


def sheets_of(data: bytes, format: str) -> dict[str, Table]:
    """The visible sheets that hold anything, in order."""
    with refusing_damage(DAMAGED), warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")  # about styles that it drops
        parts = {} if format == "xls" else _parts(data)
        size = sum(map(len, parts.values())) or len(data)
        if format == "xlsx" and STRICT not in parts["xl/workbook.xml"]:
            tables = _by_openpyxl(data, size, any(map(NO_STORED_VALUE.search, parts.values())))
        else:
            tables = {name: _of_values(rows) for name, rows in rows_by_sheet(data, size).items()}
    if not any(map(len, tables.values())):
        for table in tables.values():
            table.require_computed()
        raise FileError(
            "the workbook is empty. Put one edge on each row, with a name in two columns."
        )
    return {name: table for name, table in tables.items() if len(table)}


def _of_values(rows: dict[int, list[Any]]) -> Table:
    """From the filled rows by their numbers. The child process gives a date as {"date": text}."""
    table = Table.of_rows([[_text(x) for x in row] for row in rows.values()], list(rows))
    dates = [k for k, row in rows.items() if any(isinstance(x, date | dict) for x in row[:2])]
    notice = f"Read dates as text ({on_lines(dates)}). Check that they were not names."
    return table.with_notices(notice) if dates else table


def _by_openpyxl(data: bytes, size: int, may_lack_values: bool) -> dict[str, Table]:
    import openpyxl

    def shown(*, data_only: bool) -> dict[str, Any]:
        book = openpyxl.load_workbook(
            io.BytesIO(data), read_only=True, data_only=data_only, keep_links=False
        )
        return {sheet.title: sheet for sheet in book.worksheets if sheet.sheet_state == "visible"}

    sheets = shown(data_only=True)
    tables = {name: _table(sheet, size) for name, sheet in sheets.items()}
    for name, formulas in shown(data_only=False).items() if may_lack_values else ():
        tables[name] = _with_uncomputed(tables[name], sheets[name], formulas)
    return tables


def _with_uncomputed(table: Table, values: Any, formulas: Any) -> Table:
    """A program that writes a formula does not work it out."""
    formulas.reset_dimensions()
    found: dict[int, int] = {}
    for line, rows in enumerate(zip(values.iter_rows(), formulas.iter_rows(), strict=True), 1):
        for column, (value, formula) in enumerate(zip(*rows, strict=True)):
            if formula.data_type == "f" and value.value is None and value.data_type == "n":
                found.setdefault(column, line)
    if not found:
        return table
    columns = a_few((column + 1 for column in found), len(found))
    notice = f"Read formulas with no stored value as blank cells (column {columns})."
    return replace(table, uncomputed=tuple(found.items())).with_notices(notice)


def _parts(data: bytes) -> dict[str, bytes]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_size(sum(member.file_size for member in archive.infolist()), MAX_DOCUMENT_BYTES)
        parts = {name: archive.read(name) for name in archive.namelist()}
    if any(declaration in content for content in parts.values() for declaration in DECLARATIONS):
        raise FileError("it declares XML entities, which are never expanded. Save it again.")
    return parts


def _table(sheet: Any, file_size: int) -> Table:
    sheet.reset_dimensions()  # the declared size is often wrong
    rows, errors, cells = {}, [], 0
    for line, row in enumerate(sheet.iter_rows(), 1):
        if line > SHEET_ROWS:
            raise FileError("the sheet has more rows than Excel allows. Save it as CSV.")
        check_implied(cells := cells + len(row), "cells", file_size, line)
        if any(cell.value is not None for cell in row):
            rows[line] = [_shown_value(cell) for cell in row]
            errors += [(k, line) for k, cell in enumerate(row) if cell.data_type == "e"]
    table = replace(_of_values(rows), errors=tuple(errors))
    faulty = dict.fromkeys(line for _, line in errors)
    notice = f"Read errors such as #N/A as blank cells ({on_lines(faulty)})."
    return table.with_notices(notice) if errors else table


def _shown_value(cell: Any) -> Any:
    if cell.value is None or cell.data_type == "e":
        return ""
    is_padded = cell.data_type == "n" and re.fullmatch("0+", cell.number_format or "")
    if is_padded and "." not in (text := _text(cell.value)):
        return text.zfill(len(cell.number_format))
    return cell.value


def _text(value: Any) -> str:
    if isinstance(value, str):
        return ESCAPE.sub(lambda match: chr(int(match[1], 16)), value.strip(PADDING))
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float) and abs(value) < 1e16 and value == int(value):
        return str(int(value))
    return str(value["date"] if isinstance(value, dict) else value).removesuffix(" 00:00:00")
