"""A table seen as a matrix: its entries, and the names along its top and down its side."""

import re
import unicodedata
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rnbrw_core.formats.tables.layout import TableLayout
from rnbrw_core.formats.tables.margins import indent
from rnbrw_core.formats.tables.numerals import count_up
from rnbrw_core.formats.tables.table import Table


@dataclass(frozen=True)
class Grid:
    layout: TableLayout

    @cached_property
    def entries(self) -> Table:
        body, block = self.layout.body, self.layout.block
        if block:
            return body.only_columns(block.entries.start, block.entries.stop)
        return body.only_columns(1) if self.layout.has_side else _with_blank_row(body)

    @property
    def _names(self) -> int:
        return self.layout.block.names if self.layout.block else 0

    @cached_property
    def side(self) -> list[str] | None:
        return self.layout.body.column(self._names).to_pylist() if self.layout.has_side else None

    @cached_property
    def sampled_side(self) -> list[str]:
        return [row[self._names] for row in self.layout.body.sample] if self.layout.has_side else []

    @cached_property
    def _has_corner(self) -> bool:
        """R's write.table leaves it out."""
        header, body = self.layout.header, self.layout.body
        if not header or not self.layout.has_side:
            return False
        if self.layout.block:
            return True
        is_long_enough = not header[0] or len(header) >= body.widths.max(initial=0)
        return bool(is_long_enough) and (len(header) != len(body) or header != self.side)

    @property
    def corner(self) -> str:
        return (self.layout.header or [""])[self._names] if self._has_corner else ""

    @cached_property
    def top(self) -> list[str] | None:
        header, block = self.layout.header, self.layout.block
        if header and block:
            return header[block.entries.start : block.entries.stop]
        if header and self._has_corner and len(header) == len(self.entries) == self._room:
            return [*header[1:], ""]  # the last name is blank
        return header and header[self._has_corner :]

    @cached_property
    def _room(self) -> int:
        return int(self.entries.room.max(initial=0))

    @cached_property
    def width(self) -> int:
        return len(self.top) if self.top else int(self.entries.widths.max(initial=0))

    @property
    def is_even(self) -> bool:
        """Whether the rows are equally long, or else a triangle."""
        room = self.entries.room
        return self.entries.separator is None or len(set(np.diff(room[:100]).tolist())) < 2

    @property
    def is_square(self) -> bool:
        n = len(self.entries)
        if self.top:
            return len(self.top) == n
        return self._room >= n >= self.width


def _with_blank_row(table: Table) -> Table:
    """A triangle with no diagonal has a blank first or last row, which a table leaves out."""
    n = len(table) + 1
    if n < 3 or (table.room != n).any():
        return table
    if all(indent(row) > k for k, row in enumerate(table.sample)):
        place = n - 1
    elif (table.widths <= np.arange(1, n)).all():
        place = 0
    else:
        return table
    longer = table.take(np.insert(np.arange(n - 1), place, 0))
    return replace(longer, widths=np.where(np.arange(n) == place, 0, longer.widths))


def spelled_as(top: list[str], side: list[str]) -> list[str]:
    """The headings as the rows spell them, where capitals or R's rules for names have changed them.

    >>> spelled_as(["Ann.Lee", "X2nd"], ["2nd", "Ann Lee"]), spelled_as(["V1", "V2"], ["1", "2"])
    (['Ann Lee', '2nd'], ['1', '2'])
    """
    if len(top) != len(side) or set(top) == set(side):
        return top
    if count_up([re.sub("^[VX]", "", name) for name in top]) and (count_up(side) or top[0] == "V1"):
        return side
    if all(
        re.match(rf"{k}[.)]? ", name) and top[k - 1] == str(k) for k, name in enumerate(side, 1)
    ):
        return side  # as journals print correlations: "2. Anxiety" beside the column "2"
    if list(map(_plain, top)) == list(map(_plain, side)):
        return side
    spelling = {_plain(name): name for name in side}
    found = [spelling.get(_plain(name), "") for name in top]
    return found if sorted(found) == sorted(side) else top


def _plain(name: str) -> str:
    name = re.sub(r"[\W_]", ".", unicodedata.normalize("NFKC", name).casefold())
    return re.sub(r"^x(?=[\d.]|$)", "", name)
