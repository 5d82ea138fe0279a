"""The cells of xls, ods and Strict Open XML workbooks, read by python-calamine.

It sets aside room for every cell up to the last, and aborts where there is none, so it runs in a
process of its own: this file, as a script.
"""

import io
import json
import subprocess
import sys
from contextlib import suppress
from typing import Any

DAMAGED = "the workbook is damaged or encrypted. Save it again, as xlsx or CSV."
MAX_SECONDS = 120
MAX_MEMORY = 2**31


def rows_by_sheet(data: bytes, size: int) -> dict[str, dict[int, list[Any]]]:
    """For each visible sheet, its filled rows by their numbers. `size` is that of the content."""
    from rnbrw_core.formats.faults import MAX_IMPLIED, FileError, check_implied

    command = [sys.executable, "-P", __file__, str(MAX_IMPLIED + size)]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=MAX_SECONDS)
    except subprocess.TimeoutExpired:
        raise FileError(f"reading it took over {MAX_SECONDS} seconds. Save it as CSV.") from None
    if done.returncode:
        raise FileError(DAMAGED)
    cells, sheets = json.loads(done.stdout)
    check_implied(cells, "cells", size)
    return {name: dict(rows) for name, rows in sheets.items()}


def _main(most_cells: int) -> None:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    with suppress(ImportError, ValueError, OSError):  # not every system has such a limit
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (MAX_MEMORY, MAX_MEMORY))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    cells, sheets = 0, {}
    for about in book.sheets_metadata:
        if about.visible == SheetVisibleEnum.Visible and about.typ == SheetTypeEnum.WorkSheet:
            sheet = book.get_sheet_by_name(about.name)
            last_row, last_column = sheet.end or (0, 0)
            if (cells := cells + (last_row + 1) * (last_column + 1)) <= most_cells:
                rows = enumerate(sheet.to_python(skip_empty_area=False), 1)
                sheets[about.name] = [(k, row) for k, row in rows if any(x != "" for x in row)]
    print(json.dumps([cells, sheets], default=lambda date: {"date": str(date)}))


if __name__ == "__main__":
    _main(int(sys.argv[1]))
