"""Finished cells, kept as they end so that an interrupted experiment can resume.

On disk each is one line of JSON. A line names every parameter of its cell, so experiments and
settings can share a file, and none can pick up a result that is not its own.
"""

import json
import math
import threading
from collections.abc import Iterable
from dataclasses import asdict
from pathlib import Path
from typing import Any

from rnbrw_core.errors import InputError
from rnbrw_core.experiments.cells import (
    DONE,
    SCORES,
    TIMED_OUT,
    AnyCell,
    Cell,
    CellResult,
    LfrParameters,
    StudyCell,
)
from rnbrw_core.wording import printable

FORMATS = {Cell: ("rnbrw-cell", 2), StudyCell: ("rnbrw-study-cell", 1)}
"""Each with the version that is written."""
WEIGHTINGS_RENAMED = {1: {"simrank": "diffusion"}, 2: {}}
"""For each version that is read, today's names of the weightings that it called otherwise."""


class Journal:
    """In memory only, without a `path`. Safe to read while other threads record."""

    def __init__(self, path: Path | None = None) -> None:
        self._path = path
        self._lock = threading.Lock()
        self._results: dict[Any, CellResult] = {}
        self.set_aside = 0
        """Lines that were damaged, or are of a later format. They stay in the file."""
        self._append(b"")  # an unwritable file is better refused now than after the first cell
        if path is not None:
            self.load(path.read_bytes())

    @property
    def cells(self) -> list[Any]:
        """Every cell with a result, oldest first."""
        with self._lock:
            return list(self._results)

    def results(self, cells: Iterable[AnyCell]) -> dict[AnyCell, CellResult]:
        """The results so far of these cells."""
        with self._lock:
            return {cell: self._results[cell] for cell in cells if cell in self._results}

    def pending(self, cells: Iterable[AnyCell], time_limit: float) -> list[AnyCell]:
        """The cells still worth running: all but the done, and those that had this long already."""
        with self._lock:
            return [cell for cell in cells if not _is_final(self._results.get(cell), time_limit)]

    def forget(self, cells: Iterable[AnyCell]) -> None:
        """Drop these cells from memory. A file keeps them."""
        with self._lock:
            for cell in cells:
                self._results.pop(cell, None)

    def record(self, cell: AnyCell, result: CellResult) -> None:
        line: dict[str, object] = dict(zip(("format", "version"), FORMATS[type(cell)], strict=True))
        line |= {"cell": cell.to_dict(), "result": asdict(result)}
        with self._lock:
            self._append(json.dumps(line).encode() + b"\n")
            self._results[cell] = result

    def _append(self, data: bytes) -> None:
        if self._path is None:
            return
        try:
            with self._path.open("ab") as stream:
                stream.write(data)
        except OSError as error:
            raise InputError(
                f"Cannot write {printable(str(self._path))}: {error.strerror}. "
                "Choose another folder."
            ) from None

    def load(self, data: bytes) -> None:
        """Take in the cells of a file's content."""
        for line in filter(bytes.strip, data.splitlines()):
            try:
                cell, result = _parsed(line)
                self._results[cell] = result
            except (ValueError, KeyError, TypeError):
                self.set_aside += 1
        if data and not data.endswith(b"\n"):  # cut short by a crash
            self._append(b"\n")


def _parsed(line: bytes) -> tuple[Cell | StudyCell, CellResult]:
    entry = json.loads(line)
    if (entry["format"], entry["version"]) == FORMATS[StudyCell]:
        return StudyCell(**entry["cell"]), CellResult(**entry["result"])
    if entry["format"] != FORMATS[Cell][0]:
        raise ValueError("of another format")
    renamed = WEIGHTINGS_RENAMED[entry["version"]]
    benchmark = LfrParameters(*(entry["cell"][name] for name in LfrParameters._fields))
    cell = Cell(benchmark, *(entry["cell"][name] for name in Cell._fields[1:]))
    cell = cell._replace(weighting=renamed.get(cell.weighting, cell.weighting))
    result = CellResult(**entry["result"])
    if result.status == DONE and not all(math.isfinite(result.measures[key]) for key in SCORES):
        raise ValueError("done, but without its scores")
    return cell, result


def _is_final(result: CellResult | None, time_limit: float) -> bool:
    if result is None:
        return False
    had_enough = result.status == TIMED_OUT and (result.time_limit or 0) >= time_limit
    return result.status == DONE or had_enough
