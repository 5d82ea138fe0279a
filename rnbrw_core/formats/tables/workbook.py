"""The sheets of an xlsx workbook as tables of text."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from rnbrw_core.errors import InputError
from rnbrw_core.formats.faults import (
    MAX_DOCUMENT_BYTES,
    SHEET_ROWS,
    FileError,
    check_implied,
    check_size,
    on_lines,
)
from rnbrw_core.formats.tables.cells import PADDING
from rnbrw_core.formats.tables.table import Table

ESCAPE = re.compile(r"_x((?![dD][89a-fA-F])[0-9a-fA-F]{4})_")
"""How a workbook spells a character that XML cannot hold."""
DECLARATIONS = tuple("<!ENTITY".encode(name) for name in ("utf-8", "utf-16-le"))


def sheets_of(data: bytes) -> dict[str, Table]:
    """The visible sheets that hold anything, in order."""
    import openpyxl

    with _refusing_damage():
        size = _unpacked_size(data)
        book = openpyxl.load_workbook(
            io.BytesIO(data), read_only=True, data_only=True, keep_links=False
        )
        shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
        tables = {sheet.title: _table(sheet, size) for sheet in shown}
    if not any(map(len, tables.values())):
        raise FileError(
            "the workbook is empty. Put one edge on each row, with a name in two columns."
        )
    return {name: table for name, table in tables.items() if len(table)}


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about styles that it drops
            yield
    except (InputError, ImportError):
        raise
    except Exception as error:  # openpyxl lets errors of every kind out of a damaged file
        raise FileError("the workbook is damaged. Save it again, as xlsx or CSV.") from error


def _unpacked_size(data: bytes) -> int:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        size = sum(member.file_size for member in archive.infolist())
        check_size(size, MAX_DOCUMENT_BYTES)
        for member in archive.infolist():
            content = archive.read(member)
            if any(declaration in content for declaration in DECLARATIONS):
                raise FileError(
                    "it declares XML entities, which are never expanded. Save it again."
                )
    return size


def _table(sheet: Any, file_size: int) -> Table:
    sheet.reset_dimensions()  # the declared size is often wrong
    rows, lines, dates, errors, cells = [], [], [], [], 0
    for line, row in enumerate(sheet.iter_rows(), 1):
        if line > SHEET_ROWS:
            raise FileError("the sheet has more rows than Excel allows. Save it as CSV.")
        check_implied(cells := cells + len(row), "cells", file_size, line)
        if any(cell.value is not None for cell in row):
            rows.append([_text(cell) for cell in row])
            lines.append(line)
            if any(isinstance(cell.value, datetime.date) for cell in row[:2]):
                dates.append(line)
            if any(cell.data_type == "e" for cell in row):
                errors.append(line)
    notices = []
    if dates:
        notices.append(f"Read dates as text ({on_lines(dates)}). Check that they were not names.")
    if errors:
        notices.append(f"Read errors such as #N/A as blank cells ({on_lines(errors)}).")
    return Table.of_rows(rows, lines).with_notices(*notices)


def _text(cell: Any) -> str:
    value = cell.value
    if value is None or cell.data_type == "e":
        return ""
    if isinstance(value, str):
        return ESCAPE.sub(lambda match: chr(int(match[1], 16)), value.strip(PADDING))
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float) and abs(value) < 1e16 and value == int(value):
        zeros = cell.number_format if re.fullmatch("0+", cell.number_format or "") else ""
        return str(int(value)).zfill(len(zeros))
    return str(value).removesuffix(" 00:00:00")
