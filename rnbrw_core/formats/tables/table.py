"""Rows of text cells, held in Arrow's memory so that no cell costs a Python object."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from rnbrw_core.formats.faults import FileError, on_lines
from rnbrw_core.wording import counted

Mask = NDArray[np.bool_]
Places = NDArray[np.signedinteger[Any]]
"""Positions among bytes, cells, rows or lines; 32 bits wide where there are many."""
SAMPLE_ROWS = 200


@dataclass(frozen=True)
class Table:
    """Rows may differ in length. Blank rows are left out."""

    cells: pa.Array
    """All the cells, row after row, and then one blank cell that stands in for missing ones."""
    starts: Places
    widths: Places
    room: Places
    """The widths, counting the blank cells at the end."""
    lines: Places
    separator: str | None = None
    """None for a sheet."""
    comments: tuple[str, ...] = ()
    """The comment lines above the first row."""
    notices: tuple[str, ...] = ()
    line_above: int = 0
    """That of the row which `below_first` took off."""
    uncomputed: tuple[tuple[int, int], ...] = ()
    """The column and the first line of a sheet's formulas that have no stored value."""
    errors: tuple[tuple[int, int], ...] = ()
    """The column and the line of each of a sheet's errors, such as #DIV/0!."""

    @staticmethod
    def of_cells(cells: pa.Array, starts: Places, lines: Places, separator: str | None) -> Table:
        widths = room = np.diff(starts, append=np.int32(len(cells) - 1))
        filled = as_mask(pc.not_equal(cells, ""))
        if not filled[:-1].all():
            last_filled = np.maximum.reduceat(
                np.arange(len(cells), dtype=np.int32) * filled, starts
            )
            widths = np.where(filled[last_filled], last_filled - starts + 1, 0)
        table = Table(cells, starts, widths, room, lines, separator)
        return table if (widths > 0).all() else table.take(widths > 0)

    @staticmethod
    def of_rows(rows: Sequence[Sequence[str]], lines: Sequence[int]) -> Table:
        cells = pa.array([*(cell for row in rows for cell in row), ""], pa.string())
        starts = np.cumsum([0, *map(len, rows)])[:-1]
        return Table.of_cells(cells, starts, np.array(lines, dtype=np.int64), None)

    @staticmethod
    def of_columns(columns: Sequence[pa.Array], header: Sequence[str] = ()) -> Table:
        """From columns of text that are equally long."""
        above = [pa.array(header[k : k + 1], pa.string()) for k in range(len(columns))]
        pieces = [x for pair in zip(above, columns, strict=True) for x in pair]
        cells = pa.concat_arrays([*pieces, pa.array([""])]).fill_null("")
        order = np.arange(len(cells) - 1).reshape(len(columns), -1).T
        starts = np.arange(len(order)) * len(columns)
        cells = cells.take(np.r_[order.ravel(), len(cells) - 1])
        return Table.of_cells(cells, starts, np.arange(len(order)) + 1, None)

    def __len__(self) -> int:
        return len(self.starts)

    def take(self, rows: Mask | Places | slice) -> Table:
        per_row = {
            name: getattr(self, name)[rows] for name in ("starts", "widths", "room", "lines")
        }
        return replace(self, **per_row)

    @cached_property
    def below_first(self) -> Table:
        return replace(self.take(slice(1, None)), line_above=int(self.lines[0]))

    def refilled(self, columns: Sequence[pa.Array], lines: Places) -> Table:
        """With other cells, whose rows come from these lines."""
        new = Table.of_columns(columns)
        kept = {name: getattr(self, name) for name in ("separator", "comments", "notices")}
        return replace(new, lines=lines[new.lines - 1], **kept)

    def require_computed(self, columns: Collection[int] | None = None) -> None:
        for column, line in self.uncomputed:
            if columns is None or column in columns:
                raise FileError(
                    f"column {column + 1} has formulas with no stored value. Open the workbook in "
                    "a spreadsheet program and save it, so that they are worked out.",
                    line,
                )

    def only_columns(self, start: int, stop: int | None = None) -> Table:
        """The columns from `start` up to `stop`, or to the last."""
        widths, room = (np.clip(ends, start, stop) - start for ends in (self.widths, self.room))
        starts = self.starts + np.minimum(self.widths, start)
        return replace(self, starts=starts, widths=widths, room=room)

    def skip(self, rows: Mask, why: str) -> Table:
        """The table without some rows, and with a notice that says which."""
        if not rows.any():
            return self
        notice = f"Skipped {counted(int(rows.sum()), 'row')} {why} ({on_lines(self.lines[rows])})."
        return self.take(~rows).with_notices(notice)

    def with_notices(self, *notices: str) -> Table:
        return replace(self, notices=(*self.notices, *notices))

    def places(self, column: int) -> Places:
        """Where each row's cell of a column is in `cells`."""
        return np.where(column < self.widths, self.starts + column, len(self.cells) - 1)

    def column(self, column: int) -> pa.Array:
        return self.cells.take(self.places(column))

    def is_filled(self, column: int) -> bool:
        return bool(self.sampled(column) or pc.not_equal(self.column(column), "").true_count)

    def flat(self) -> tuple[Places, Places, pa.Array]:
        """The row, the column and the text of every cell."""
        rows = np.repeat(np.arange(len(self)), self.widths)
        columns = np.arange(len(rows)) - (np.cumsum(self.widths) - self.widths)[rows]
        return rows, columns, self.cells.take(self.starts[rows] + columns)

    def row(self, index: int) -> list[str]:
        return self.cells.slice(int(self.starts[index]), int(self.widths[index])).to_pylist()

    @cached_property
    def sample(self) -> list[list[str]]:
        """The first rows, on which guesses are made; fewer of them where they are very long."""
        affordable = int(np.searchsorted(np.cumsum(self.widths[:SAMPLE_ROWS]), 50_000)) + 3
        return [self.row(i) for i in range(min(len(self), SAMPLE_ROWS, affordable))]

    def sampled(self, column: int) -> list[str]:
        """The filled cells of a column among the first rows."""
        return [row[column] for row in self.sample if column < len(row) and row[column]]


def as_mask(flags: pa.Array) -> Mask:
    return flags.to_numpy(zero_copy_only=False)


def matching(texts: pa.Array, pattern: str) -> Mask:
    return as_mask(pc.match_substring_regex(texts, pattern))


def numbered(texts: pa.Array) -> tuple[pa.Array, Places]:
    """The distinct texts in order of first appearance, and each text's position among them."""
    if (values := _small_integers(texts)) is None:
        encoded = texts.dictionary_encode()
        return encoded.dictionary, encoded.indices.to_numpy()
    # A table indexed by the id stays in the cache, where a hash table of the texts does not.
    first = np.full(values.max() + 1, len(values), dtype=np.int32)
    np.minimum.at(first, values, np.arange(len(values), dtype=np.int32))
    places = np.sort(first[first < len(values)])
    first[values[places]] = np.arange(len(places))
    return texts.take(places), first[values]


def _small_integers(texts: pa.Array) -> Places | None:
    """The texts as integers, if no two spell the same one and there are few gaps between them."""
    if not len(texts) or pc.ascii_is_decimal(texts).false_count:
        return None
    lengths = pc.binary_length(texts).to_numpy()
    if lengths.max() > 9 or (lengths[as_mask(pc.starts_with(texts, "0"))] > 1).any():
        return None
    values = texts.cast(pa.int32()).to_numpy()
    return values if values.max() < 4 * len(values) else None


def commonest(values: Iterable[Any]) -> Any:
    """The value that occurs most, the later one in a tie, or 0 if there is none."""
    counts = Counter(reversed(list(values)))
    return max(counts, key=counts.__getitem__, default=0)
