"""The rows that could head a table, and the signs for each."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from rnbrw_core.formats.assembly import first_named
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.tables.layout import aligned, commented_header
from rnbrw_core.formats.tables.numerals import count_up, is_number
from rnbrw_core.formats.tables.profile import SEARCHED, ColumnProfile, Profile
from rnbrw_core.formats.tables.readings.signs import Sign, Signs
from rnbrw_core.formats.tables.table import Table
from rnbrw_core.formats.tables.vocabulary import (
    MARKS,
    is_column_word,
    is_heading,
    sound_like_headings,
)


class Heading(NamedTuple):
    header: list[str] | None
    body: Table
    signs: Signs


def headings(table: Table, profile: Profile, options: ReadOptions) -> Iterator[Heading]:
    chosen = (*(options.columns or ()), options.weight or 1)
    is_needed = options.header or any(not str(x).isdecimal() for x in chosen)
    if options.header is False or not is_needed:
        yield Heading(None, table, {})
    if options.header is False:
        return
    first, rest = table.sample[0], table.below_first
    if not is_heading(first) and (commented := commented_header(table)):
        yield Heading(commented, table, {Sign.IN_A_COMMENT: 1})
    elif (
        len(rest)
        or is_needed
        or is_heading(first)
        or (len(first) > 3 and not first[0])  # all that is left of a matrix
        or any(x.isalpha() and is_column_word(x) for x in first[2:])
    ):
        header = aligned(first, rest)
        yield Heading(header, rest, _signs(header, table, profile))


def _signs(header: list[str], table: Table, profile: Profile) -> Signs:
    rest, cells = table.below_first, dict(enumerate(header[:SEARCHED]))
    filled = [k for k in profile.used if cells.get(k) and cells[k] not in MARKS]
    words = [k for k in filled if not is_number(cells[k])]
    least = 0.6 if len(words) == len(filled) else 1  # one bad cell must not hide a header
    typed = {k for k in filled if profile.columns[k].numeric >= least or profile.columns[k].is_time}
    recurring = _recurring(cells, filled, rest, profile)
    above_numbers = [k for k in words if k in typed - recurring and not cells[k][0].isdigit()]
    index = rest.sampled(profile.used[0]) if profile.used else []
    has_corner = len(filled) > 1 and filled[0] > profile.used[0] and _is_index(index, rest)
    is_numbering = count_up([cell for cell in header if cell]) and (
        has_corner or not typed.issuperset(filled[:2])
    )
    names = [cells[k] for k in filled[:2]]
    gaps = np.diff(table.lines[:3])
    return {
        Sign.ANY_HEADER: 1,
        Sign.WORDS_ABOVE_NUMBERS: bool(above_numbers),
        Sign.WORD_ABOVE_CLASSES: len(filled) > 2
        and not recurring
        and any(_holds_classes(profile.columns[k]) for k in words),
        Sign.BLANK_CORNER: has_corner,
        Sign.NUMBERED_HEADINGS: is_numbering,
        Sign.SOUNDS_LIKE_HEADINGS: not is_heading(header)
        and (_sound_right(names, rest) or first_named(["weight"], header[2:]) is not None),
        Sign.UNLIKE_THE_NAMES: bool(words)
        and not (recurring or above_numbers)
        and _spelled_unlike(cells, filled[:2], rest),
        Sign.SET_APART: len(gaps) > 1 and gaps[0] > gaps[1] and len(words) == len(filled),
        Sign.NAMES_A_NODE: bool(recurring) and not has_corner,
        Sign.SPELLED_AS_NAMES: len(rest) > 9 and _spelled_alike(cells, filled[:2], rest),
        Sign.NUMBERS_ABOVE_NUMBERS: len(words) < len(filled)
        and not (is_numbering or above_numbers or _could_be_counts(names, rest)),
    }


def _holds_classes(column: ColumnProfile) -> bool:
    return column.numeric < 1 and column.values < 10 and column.coverage > 0.85


def _is_index(cells: list[str], body: Table) -> bool:
    return len(set(cells)) == len(body.sample)


def _sound_right(names: list[str], rest: Table) -> bool:
    """Not where "node1" and "node2" are only the first of many such names."""
    stems = {name.rstrip("0123456789") for k in (0, 1) for name in rest.sampled(k)}
    are_alike = all(name[-1].isdigit() and name.rstrip("0123456789") in stems for name in names)
    return len(names) == 2 and sound_like_headings(*names) and not are_alike


def spelling(text: str) -> str:
    """
    >>> spelling("Orla 12"), spelling("TP53")
    ('Aa 9', 'A9')
    """
    kinds = (
        "9" if c.isdigit() else "A" if c.isupper() else "a" if c.isalpha() else c for c in text
    )
    return "".join(kind for kind, _ in groupby(kinds))


def _spelled_unlike(cells: dict[int, str], columns: list[int], rest: Table) -> bool:
    """Plain words, above names that all begin otherwise, or all hold digits or some mark."""
    below = {spelling(name) for k in columns for name in rest.sampled(k)}
    own = {spelling(cells[k]) for k in columns}
    has_codes = any(all(c in x for x in below) and c not in "".join(own) for c in "9|:;,@")
    begins_apart = {x[0] for x in below} == {"A"} and {x[0] for x in own} == {"a"}
    return len(columns) == 2 and len(rest) > 3 and (has_codes or begins_apart)


def _spelled_alike(cells: dict[int, str], columns: list[int], rest: Table) -> bool:
    """As TP53 is among genes. Plain words prove nothing, since headings are words too."""
    own = {k: spelling(cells[k]) for k in columns}
    has_codes = any("9" in x and x != "9" for x in own.values())
    is_sound = len(own) == 2 and sound_like_headings(*(cells[k] for k in own))
    return (
        has_codes
        and not is_sound
        and all(x in map(spelling, rest.sampled(k)) for k, x in own.items())
    )


def _could_be_counts(names: list[str], rest: Table) -> bool:
    """Some programs begin with the numbers of nodes and of edges."""
    nodes = {*rest.sampled(0), *rest.sampled(1)}
    return names[1:] == [str(len(rest))] and (len(rest) > 9 or names[0] == str(len(nodes)))


def _recurring(cells: dict[int, str], filled: list[int], rest: Table, profile: Profile) -> set[int]:
    """The cells that turn up again in their column, or in one that holds the same sort of names."""
    header = list(cells.values())
    tops_numbers = any(profile.columns[k].numeric > 0.6 and not is_number(cells[k]) for k in filled)
    if (is_heading(header) or tops_numbers) and header in rest.sample:  # files that were joined
        return set()
    wanted = [k for k in filled if not is_number(cells[k]) or profile.columns[k].numeric < 1]
    homes = {k: [j for j in profile.used if j == k or profile.overlap[k, j] > 0.25] for k in wanted}
    seen = {j: set(rest.sampled(j)) for j in profile.used}
    found = {k for k in wanted if any(cells[k] in seen[j] for j in homes[k])}
    names = [k for k in wanted if profile.columns[k].numeric < 1]
    if found or not names or is_heading(header) or len(rest) <= len(rest.sample):
        return found
    below = rest.cells.slice(int(rest.starts[0]))
    met = pc.unique(below.filter(pc.is_in(below, pa.array([cells[k] for k in names])))).to_pylist()
    return {k for k in names if cells[k] in met}
