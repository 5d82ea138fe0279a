"""Readings in which the table is a matrix, with or without names along its top and its side."""

import re
from collections.abc import Iterator
from itertools import combinations, product

from rnbrw_core.formats.assembly import word
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.tables.block import embedded_matrix
from rnbrw_core.formats.tables.grid import Grid, spelled_as
from rnbrw_core.formats.tables.layout import TableLayout
from rnbrw_core.formats.tables.margins import without_margins
from rnbrw_core.formats.tables.numerals import FRACTION, count_up, is_number, mostly_numbers
from rnbrw_core.formats.tables.readings.signs import Reading, Sign, Signs, ramp
from rnbrw_core.formats.tables.table import Table
from rnbrw_core.formats.tables.vocabulary import MARKS, NO_END, TICKS

ZERO = re.compile(r"[+-]?[0.,]*([eE][+-]?0+)?")
ONE = re.compile(r"1([.,]0*)?([eE]\+?0+)?")
CORNER = 40
"""The rows and the columns whose entries are looked at."""
FEW_CLASSES = 3


def matrix_readings(table: Table, options: ReadOptions) -> Iterator[Reading]:
    is_asked_for = options.format == "matrix"
    if not is_asked_for and (len(table) < 2 or table.widths.max() < 3):
        return
    for layout in _layouts(without_margins(table), options):
        grid = Grid(layout)
        cells = [x for row in _corner(grid) for x in row if x and x not in MARKS]
        if is_asked_for or mostly_numbers(cells):
            signs = {**_name_signs(grid), **_entry_signs(grid, cells), **_block_signs(layout)}
            yield Reading("matrix", layout, signs)


def _layouts(table: Table, options: ReadOptions) -> Iterator[TableLayout]:
    if options.header is not False and (embedded := embedded_matrix(table)):
        yield embedded
        return
    tops = (True, False) if options.header is None else (options.header,)
    for has_top, has_side in product(tops, (True, False)):
        body = table.below_first if has_top else table
        yield TableLayout(body, table.sample[0] if has_top else None, has_side=has_side)


def _corner(grid: Grid) -> list[list[str]]:
    return [[TICKS.get(x, x) for x in row[:CORNER]] for row in grid.entries.sample[:CORNER]]


def _is_empty(cell: str) -> bool:
    return cell in MARKS or ZERO.fullmatch(cell) is not None


def _are_words(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell and cell not in MARKS]
    return bool(filled) and not mostly_numbers(filled)


def _name_signs(grid: Grid) -> Signs:
    top, side = grid.top or [], grid.sampled_side
    given = [names for names in (top, side) if names]
    numeric = [names for names in given if mostly_numbers(names)]
    has_blank_corner = (
        len(given) == 2
        and not grid.corner
        and (top not in numeric or grid.is_square or count_up(top))
    )
    border = [grid.entries.sampled(0), *grid.entries.sample[:1]]
    return {
        Sign.WORDS_ABOVE_NUMBERS: _are_words(top),
        Sign.BLANK_CORNER: has_blank_corner,
        Sign.CROSS_TABLE: has_blank_corner and _are_words(top) and _are_words(side),
        Sign.NAMES_MATCH: ramp(_matching(grid), 0.4, 1) * (len(top) > 1),
        Sign.COUNTING_NAMES: any(map(count_up, numeric)) and grid.is_square,
        Sign.NUMBERS_AS_NAMES: bool(numeric),
        Sign.NUMBER_IN_CORNER: is_number(grid.corner) or grid.corner in MARKS,
        Sign.REPEATED_NAMES: max((ramp(len(set(x)) / len(x), 1, 0.7) for x in given), default=0),
        Sign.ENTRIES_AS_NAMES: any(re.match(FRACTION, x) for names in numeric for x in names),
        Sign.HEADED_AS_SCORES: 2 * sum(bool(NO_END.fullmatch(word(x))) for x in top) > len(top),
        Sign.NAMES_AS_ENTRIES: any(
            _are_words([TICKS.get(x, x) for x in cells[1:]]) for cells in border
        ),
    }


def _block_signs(layout: TableLayout) -> Signs:
    if not (layout.block and layout.header):
        return {}
    block, body = layout.block, layout.body
    before = [body.sampled(k) for k in block.attributes.values() if k < block.entries.start]
    rows = len(body.sample)
    ends = [x for x in before if len(x) == rows > len(set(x)) > FEW_CLASSES]
    corner = {} if layout.header[0] else {Sign.BLANK_CORNER: 1}
    return {Sign.DESCRIBED_ROWS: 1, Sign.ENDS_BESIDE: len(ends) > 1, **corner}


def _matching(grid: Grid) -> float:
    """The share of the columns' names that name a row too."""
    if not (grid.top and grid.sampled_side) or len(grid.entries) > 2 * len(grid.top):
        return 0
    side = grid.side or []
    return len(set(spelled_as(grid.top, side)) & set(side)) / len(grid.top)


def _entry_signs(grid: Grid, cells: list[str]) -> Signs:
    rows, n, width = _corner(grid), len(grid.entries), grid.width
    is_binary = all(_is_empty(x) or ONE.fullmatch(x) for x in cells)
    has_both = bool(grid.top and grid.sampled_side)
    if grid.is_square and (n > 2 or has_both):
        size = min(n, CORNER, len(rows))
        square = [[*row, *[""] * size][:size] for row in rows[:size]]
        diagonal = [square[k][k] for k in range(size)]
        is_symmetric = n > 2 and _is_symmetric(square)
        return {
            Sign.SQUARE: ramp(n + has_both, 3, 10),
            Sign.SMALL_SQUARE: n < 5 and not has_both,
            Sign.SYMMETRIC: is_symmetric,
            Sign.PLAIN_DIAGONAL: all(map(_is_empty, diagonal))
            or (is_symmetric and len(set(diagonal)) == 1),
            Sign.ZEROS_AND_ONES: is_binary,
            Sign.MISSHAPEN: not grid.is_even,
        }
    spaces = sum(min(width, CORNER) for _ in rows) or 1
    zeros = 1 - sum(not ZERO.fullmatch(x) for row in rows for x in row) / spaces
    is_regular = is_binary or (has_both and grid.is_even and all(map(is_number, cells)))
    # With few columns and no names on the side, numbers are far likelier to be edges.
    is_wide = ramp(width, 1, 8) if has_both else ramp(width, 4, 12)
    return {
        Sign.ZEROS_AND_ONES: is_binary * (1 if has_both else ramp(width, 2, 4)),
        Sign.MANY_ZEROS: ramp(zeros, 0, 0.4) * (1 if has_both else ramp(width, 2, 5)),
        Sign.WIDE: is_wide,
        Sign.ENDS_INSIDE: _starts_with_ends(rows),
        Sign.MISSHAPEN: 2 if width < 2 + (not has_both) else not is_regular,
    }


def _starts_with_ends(rows: list[list[str]]) -> bool:
    """Whether the first two columns share many values, of which the others have next to none."""
    first, second, rest = (
        {cell for row in rows for cell in row[part] if not _is_empty(cell)}
        for part in (slice(1), slice(1, 2), slice(2, None))
    )
    both, either = first & second, first | second
    is_shared = len(both) > 1 and 4 * len(both) >= len(either)
    return is_shared and len(rest) > len(either) > 4 * len(either & rest)


def _is_symmetric(square: list[list[str]]) -> bool:
    """The first digits are enough, since rounding may part the last."""
    pairs = [(square[i][j], square[j][i]) for i, j in combinations(range(len(square)), 2)]
    if any(all(_is_empty(pair[half]) for pair in pairs) for half in (0, 1)):
        return True
    filled = [(a, b) for a, b in pairs if not (_is_empty(a) and _is_empty(b))]
    return sum(a[:8] == b[:8] for a, b in filled) >= 0.9 * len(filled)
