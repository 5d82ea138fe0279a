"""From a file's bytes to its unpacked content, with any text in UTF-8."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePath
from typing import TYPE_CHECKING

from rnbrw_core.formats.archives import unpack
from rnbrw_core.formats.binary import PROJECT, WORKBOOKS, binary_format
from rnbrw_core.formats.encoding import to_utf8
from rnbrw_core.formats.faults import MAX_DOCUMENT_BYTES, FileError, check_size, error_context

if TYPE_CHECKING:
    from rnbrw_core.formats.tables.table import Table

FENCE = re.compile(rb"\A\s{0,9}```\w*|```\s{0,9}\Z")
"""What comes along when text is copied out of Markdown."""
EDGES = "Give a file with one edge on each line, such as: alice,bob"
NODES = "Give a file with one node on each line, and then its community or its attributes."
EXPORT_KEY = "rnbrw_export"
"""Under this name, our exports give the version of their layout."""


@dataclass(frozen=True, eq=False)
class FileContent:
    name: str
    """For messages, and as a hint at the format. It is never opened."""
    data: bytes | str


class FileOrColumn(FileContent):
    """A file, unless the graph has a node attribute or a sheet of the same name."""


@dataclass(frozen=True, eq=False)
class Source:
    name: str
    data: bytes
    extension: str = ""
    """In lower case with its dot, of the file inside any archive."""
    binary: str | None = None
    """The name of its format, if it is not text."""
    notices: tuple[str, ...] = ()
    node_file: FileContent | None = None
    """A table of the nodes from the same archive."""

    @property
    def is_workbook(self) -> bool:
        return self.binary in WORKBOOKS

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

        return sheets_of(self.data, str(self.binary))

    @cached_property
    def table(self) -> Table | None:
        """That of a Parquet file."""
        if self.binary != "parquet":
            return None
        from rnbrw_core.formats.tables.parquet import table_of

        return table_of(self.data)

    def line_at(self, offset: int) -> int:
        """The line of a position in `text`."""
        return self.text.count("\n", 0, offset) + 1

    @cached_property
    def is_our_export(self) -> bool:
        """Whether the file has the metadata that our writers give it."""
        if self.is_workbook:
            return "about" in self.sheets and EXPORT_KEY in self.sheets["about"].sampled(0)
        return EXPORT_KEY.encode() in self.data


def project_content(file: FileContent) -> bytes | None:
    """The bytes of the project that a file is, packed or not. None for any other file."""
    if isinstance(content := file.data, str):
        return None
    if _is_named_as_project(file.name, content):
        return content
    with error_context(file.name):
        content = unpack(file.name, content, skims=True).graph.data
    return content if binary_format(content) == PROJECT else None


def _is_named_as_project(name: str, content: bytes) -> bool:
    """It is then refused as one if it is damaged."""
    is_text = len(content) > 4 and b"\x00" not in content[:64]
    return PurePath(name).suffix.lower() == f".{PROJECT}" and not is_text


def decode(file: FileContent, encoding: str | None = None, wanted: str = EDGES) -> Source:
    """`wanted` is what to tell the owner of an empty file."""
    with error_context(file.name):
        content = file.data
        check_size(len(content))
        if isinstance(content, str):
            content, encoding = content.encode(errors="surrogatepass"), "utf-8"
        if _is_named_as_project(file.name, content):
            return Source(file.name, content, f".{PROJECT}", PROJECT)
        (inner_name, data), nodes, notices = unpack(file.name, content)
        node_file = nodes and FileContent(*nodes)
        extension = PurePath(inner_name).suffix.lower()
        if binary := binary_format(data):
            return Source(file.name, data, extension, binary, tuple(notices), node_file)
        data, assumed = to_utf8(data, encoding)
        check_size(len(data))
        if FENCE.match(data):
            data = FENCE.sub(b"", data)
        if not data or data.isspace():
            raise FileError(f"it is empty. {wanted}")
        return Source(file.name, data, extension, None, (*notices, *assumed), node_file)
