"""What is wrong with a file and where, and the limits beyond which a file is refused."""

import lzma
import tarfile
import zipfile
import zlib
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import Any

from rnbrw_core.errors import InputError
from rnbrw_core.wording import a_few, printable

MAX_BYTES = 2**30
"""Of a file, packed or unpacked. It also keeps every offset into a file within 32 bits."""
MAX_DOCUMENT_BYTES = 2**28
"""Of a format that is parsed into Python objects, which take many times the room of the text."""
MAX_DEPTH = 100
SHEET_ROWS = 1_048_576
MAX_COLUMNS = 1_000
MAX_IMPLIED = 1_000_000
"""Nodes, edges or cells that a file may ask for beyond those that it spells out."""
DAMAGE = (
    *(OSError, EOFError, ValueError, RuntimeError, OverflowError),
    *(zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError),
)
"""What the standard library raises on a damaged archive."""


class FileError(InputError):
    """A reader's complaint, which `error_context` completes with the name of the file."""

    def __init__(self, message: str, line: int | None = None) -> None:
        super().__init__(message)
        self.line = line


@contextmanager
def error_context(name: str) -> Iterator[None]:
    """Put the file's name, and the line if there is one, before any complaint about it."""
    try:
        yield
    except InputError as error:
        line = getattr(error, "line", None)
        place = printable(name) + (f", line {line}" if line else "")
        raise InputError(f"{place}: {error.message.template}") from None


def on_lines(lines: Collection[Any]) -> str:
    """Line numbers as a notice gives them.

    >>> on_lines([4]), on_lines([1, 2, 5, 8, 9])
    ('line 4', 'lines 1, 2, 5 and 2 more')
    """
    return f"{'line' if len(lines) == 1 else 'lines'} {a_few(lines, len(lines))}"


def check_size(size: int, most: int = MAX_BYTES, advice: str = "") -> None:
    if size > most:
        usual = "Use a part of the graph" if most == MAX_BYTES else "Save it as a CSV edge list"
        raise FileError(f"it holds more than the limit of {most >> 20:,} MiB. {advice or usual}.")


def check_depth(depth: int, line: int | None = None) -> None:
    if depth > MAX_DEPTH:
        raise FileError(
            f"it is nested more than {MAX_DEPTH} levels deep. Export a flat graph.", line
        )


def check_implied(count: int, noun: str, file_size: int, line: int | None = None) -> None:
    """Refuse a small file that asks for a huge amount of memory."""
    if count > MAX_IMPLIED + file_size:
        raise FileError(
            f"it asks for {count:,} {noun}, far more than it lists. Correct the file, or save "
            "the graph as an edge list.",
            line,
        )


@contextmanager
def refusing_damage(message: str) -> Iterator[None]:
    """For libraries that let errors of every kind out of a damaged file."""
    try:
        yield
    except (InputError, ImportError):
        raise
    except Exception as error:
        raise FileError(message) from error
