"""From a path or an open file to its unpacked content, with any text in UTF-8."""

from __future__ import annotations

import os
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path, PurePath
from typing import IO, TYPE_CHECKING, Any

from rnbrw_core.errors import InputError
from rnbrw_core.formats.archives import is_workbook, unpack
from rnbrw_core.formats.encoding import to_utf8
from rnbrw_core.formats.faults import MAX_BYTES, MAX_DOCUMENT_BYTES, Fault, check_size

if TYPE_CHECKING:
    from rnbrw_core.formats.tables.table import Table

File = str | os.PathLike[str] | IO[Any]
FENCE = re.compile(rb"\A\s{0,9}```\w*|```\s{0,9}\Z")
"""What comes along when text is copied out of Markdown."""


@dataclass(frozen=True)
class Source:
    data: bytes
    extension: str = ""
    """In lower case with its dot, of the file inside any archive."""
    is_workbook: bool = False
    notices: tuple[str, ...] = ()

    @cached_property
    def text(self) -> str:
        """The content with every line end as a newline."""
        check_size(len(self.data), MAX_DOCUMENT_BYTES)
        return self.data.decode().replace("\r\n", "\n").replace("\r", "\n")

    @cached_property
    def sheets(self) -> dict[str, Table]:
        """A workbook's tables by name; empty for any other file."""
        if not self.is_workbook:
            return {}
        from rnbrw_core.formats.tables.workbook import sheets_of

        return sheets_of(self.data)

    def line_at(self, offset: int) -> int:
        """The line of a position in `text`."""
        return self.text.count("\n", 0, offset) + 1


def name_of(file: File) -> str:
    """What errors call the file."""
    if isinstance(file, str | os.PathLike):
        return os.fspath(file)
    if not hasattr(file, "read"):
        raise InputError(f"Give a path or an open file, not {type(file).__name__}.")
    name = getattr(file, "name", None)
    return name if isinstance(name, str) else "The input"


def load(file: File, encoding: str | None = None) -> Source:
    content = _content(file)
    check_size(len(content))
    if isinstance(content, str):
        content, encoding = content.encode(errors="surrogatepass"), "utf-8"
    name, data, notices = unpack(name_of(file), content)
    extension = PurePath(name).suffix.lower()
    if is_workbook(data):
        return Source(data, extension, True, tuple(notices))
    data, assumed = to_utf8(data, encoding)
    check_size(len(data))
    if FENCE.match(data):
        data = FENCE.sub(b"", data)
    if not data or data.isspace():
        raise Fault("it is empty. Give a file with one edge on each line, such as: alice,bob")
    return Source(data, extension, False, (*notices, *assumed))


def _content(file: File) -> bytes | str:
    try:
        if not isinstance(file, str | os.PathLike):
            return _rest_of(file)
        path = Path(file)
        if path.is_dir():
            raise Fault("it is a folder. Name a file inside it.")
        check_size(path.stat().st_size)
        with path.open("rb") as stream:
            return _rest_of(stream)
    except FileNotFoundError:
        raise Fault("there is no such file. Check the name and the folder.") from None
    except InputError:
        raise
    except UnicodeError:
        raise Fault("it is not in the encoding it was opened with. Open it as binary.") from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise Fault(f"it cannot be read ({cause}). Check the name and its permissions.") from None


def _rest_of(stream: IO[Any]) -> bytes | str:
    """Leave the stream where it was, if it can be, so that a preview does not use it up."""
    if hasattr(stream, "getvalue"):
        return stream.getvalue()
    start = stream.tell() if stream.seekable() else None
    content = stream.read(MAX_BYTES + 1)
    if start is not None:
        stream.seek(start)
    return content
