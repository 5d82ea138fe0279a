"""What each column of a table holds, measured on rows from all over it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.formats.tables.numerals import FRACTION, WITH_COMMA, WITH_POINT
from rnbrw_core.formats.tables.table import Mask, Table, as_mask, matching
from rnbrw_core.formats.tables.vocabulary import MARKS

SEARCHED = 40
"""The columns among which a guess is made."""
SAMPLED_CELLS = 30_000
DATE = (
    r"^(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.](\d\d){1,2})([ T].*)?$|^\d\d?:\d\d(:[\d.]+)?$"
)
EPOCH = r"^([6-9]\d{8}|1\d{9})(\d{3}){0,3}(\.\d+)?$"
YEAR = r"^(19\d\d|20[0-4]\d)((0\d|1[0-2])[0-3]\d)?$"
RUN = 6
"""So many values are not in order, or all years, by chance."""


@dataclass(frozen=True, eq=False)
class ColumnProfile:
    """Its kind is judged below the first row, which may be a header."""

    codes: Ints
    """For each row, the place of its text among the profile's."""
    values: int
    """How many are distinct."""
    numeric: float
    """The share of numbers, among the cells that are neither blank nor marks such as NA."""
    has_marks: bool
    is_measurement: bool
    is_time: bool
    """By its look. Sorted numbers may be times too."""
    is_sorted: bool
    is_rising: bool
    """Whether it is whole numbers, each greater than the last."""
    is_flag: bool
    """Whether it holds little but 0 and 1."""
    starts_low: bool
    """Whether it has small numbers, which any other such column would share by chance."""
    coverage: float
    """The share of the whole column's cells whose value turns up in the sample."""


class Profile:
    def __init__(self, table: Table) -> None:
        width = min(max(2, int(table.widths.max(initial=0))), SEARCHED)
        size = SAMPLED_CELLS // (width if width > 2 else 20)
        self.share = min(1, size / max(len(table), 1))
        if len(table) > size:
            drawn = np.random.default_rng(0).choice(len(table) - 1, size, replace=False)
            table = table.take(np.r_[0, np.sort(drawn) + 1])
        self.rows = len(table)
        cells = table.cells.take(np.concatenate([table.places(k) for k in range(width)]))
        encoded = cells.dictionary_encode()
        self.texts = texts = encoded.dictionary
        self.is_blank = matching(texts, "^$")
        self.is_mark = as_mask(pc.is_in(texts, pa.array(MARKS)))
        self.is_number = matching(texts, f"{WITH_POINT}|{WITH_COMMA}")
        self._is = {kind: matching(texts, kind) for kind in (FRACTION, DATE, EPOCH, YEAR)}
        plain = matching(texts, r"^-?\d{1,18}(\.\d+)?$")
        self._numbers: Floats = np.full(len(texts), np.nan)
        self._numbers[plain] = texts.filter(plain).cast(pa.float64()).to_numpy()
        codes = encoded.indices.to_numpy().astype(np.int64).reshape(width, -1)
        self.columns = [self._column(column) for column in codes]
        self.used = [k for k, column in enumerate(self.columns) if self._is_filled(column)]

    def _is_filled(self, column: ColumnProfile) -> bool:
        return not self.is_blank[column.codes[self.rows > 2 :]].all()

    def _column(self, codes: Ints) -> ColumnProfile:
        body = codes[len(codes) > 1 :]
        filled = body[~(self.is_blank | self.is_mark)[body]]
        times = np.bincount(codes[~self.is_blank[codes]])
        numbers = self._numbers[codes]
        steps = np.diff(numbers[~np.isnan(numbers)])

        def share(kind: Mask) -> float:
            return kind[filled].sum() / max(len(filled), 1)

        is_measurement = share(self._is[FRACTION]) > 0.5
        is_ordered = share(self.is_number) == 1 and len(steps) > 0 and bool((steps >= 0).all())
        is_year = len(filled) >= RUN and share(self._is[YEAR]) == 1
        return ColumnProfile(
            codes,
            values=int(np.count_nonzero(times)),
            numeric=share(self.is_number),
            has_marks=bool(self.is_mark[codes].any()),
            is_measurement=is_measurement,
            is_time=is_year or share(self._is[DATE]) > 0.8 or share(self._is[EPOCH]) == 1,
            is_sorted=is_ordered and len(filled) >= RUN and bool(steps.any()),
            is_rising=is_ordered and bool(steps.all()) and not is_measurement,
            is_flag=share(self._numbers == 0) + share(self._numbers == 1) > 0.8
            and min(share(self._numbers == 0), share(self._numbers == 1)) > 0.1,
            starts_low=bool((np.abs(self._numbers[filled]) < 20).any()),
            coverage=max(self.share, 1 - (times == 1).sum() / max(times.sum(), 1)),
        )

    @cached_property
    def overlap(self) -> Floats:
        """For each two columns, the cosine of their sets of values, as if all rows were seen."""
        holds = np.zeros((len(self.columns), len(self.texts)), np.float32)
        for k, column in enumerate(self.columns):
            holds[k, column.codes] = 1
        holds[:, self.is_blank] = 0
        scale = np.sqrt([max(column.values, 1) * column.coverage for column in self.columns])
        return np.minimum(np.einsum("ak,bk->ab", holds, holds) / np.outer(scale, scale), 1)

    def distinct(self, column: int) -> list[str]:
        """Its texts below the first row."""
        return self.texts.take(np.unique(self.columns[column].codes[1:])).to_pylist()

    def determines(self, node: int, kind: int, *, or_same: bool = False) -> bool:
        """Whether rows that agree in one column always agree in another, which has fewer values."""
        finer, coarser = self.columns[node], self.columns[kind]
        if finer.values + or_same <= coarser.values or self.rows - finer.values < 3:
            return False
        is_known = ~(self.is_blank | self.is_mark)[coarser.codes]
        nodes, kinds = finer.codes[is_known], coarser.codes[is_known]
        kind_of = np.zeros(len(self.texts), np.int64)
        kind_of[nodes] = kinds
        return bool((kind_of[nodes] == kinds).all())
