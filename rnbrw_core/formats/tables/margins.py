"""What surrounds a table: a title above it, totals below and beside it, blank columns before it."""

import re
from collections.abc import Container

import numpy as np
import pyarrow.compute as pc

from rnbrw_core.formats.assembly import word
from rnbrw_core.formats.tables.numerals import is_number, mostly_numbers
from rnbrw_core.formats.tables.table import Mask, Table, as_mask, commonest, matching
from rnbrw_core.formats.tables.vocabulary import MARKS, TOTALS, is_heading, sound_like_headings

TITLE_ROWS = 20
REMARK = r"[ \t,;|]|^[-=_*]{3,}$"
RULE = re.compile(r"[-=:]{6,}")
UNIT = re.compile(
    r"|-|[(\[<{].*[)\]>}]|ids?|names?|text|str(ing)?|int(eger)?|float|double|numeric|count"
    r"|%|km|kg|min"
)


def without_title(table: Table) -> Table:
    """Skip the rows above the header, or where there is none, first rows of the wrong shape."""
    rows = table.sample
    candidates = range(min(len(rows), TITLE_ROWS))
    top = next((i for i in candidates if _is_header(rows[i], rows[i:])), None)
    if top is None or _are_edges(rows[:top], rows[top:]):
        usual = commonest(len(row) for row in rows if _filled(row) > 1)
        top = next((i for i in candidates if not _is_title(rows[i:], usual, table.separator)), 0)
        top += _is_above_a_header(table.take(slice(top, None)))
    return table.skip(np.arange(len(table)) < top, "above the table") if top else table


def _is_above_a_header(table: Table) -> bool:
    """A title that holds the separator, or a row of NodeXL's groups of headings."""
    if len(table) < 4:
        return False
    first, second, *below = table.sample
    if not all(second) or any(map(is_number, second)):
        return False
    if (
        not first[0]
        and _filled(first) < len(second) - 1
        and sound_like_headings(*[*second, ""][:2])
    ):
        return True
    ends = {*first[:2], *second[:2]}
    if (
        len(ends) < 4
        or len(first) >= max(len(second), 3)
        or any(ends.intersection(row[:2]) for row in below)
    ):
        return False
    body = table.take(slice(2, None))
    has_numbers = any(mostly_numbers(body.sampled(k)) for k in range(min(len(second), 100)))
    return has_numbers or (sound_like_headings(*second[:2]) and not second[0][-1].isdigit())


def _are_edges(above: list[list[str]], below: list[list[str]]) -> bool:
    """Whether the rows above a supposed header are data, as when nodes are called start and end."""
    names = {cell for row in below for cell in row[:2] if cell}
    return any(len(row) == len(below[0]) and names.intersection(row[:2]) for row in above)


def _filled(row: list[str]) -> int:
    return len(row) - row.count("")


def _is_header(row: list[str], rows: list[list[str]]) -> bool:
    """A title such as "Links from A to B" has the words of a header, but not its width."""
    below = rows[1:TITLE_ROWS]
    if not is_heading(row):
        return False
    return not below or len(row) <= max(map(len, below)) or not any(map(is_heading, below))


def _is_title(rows: list[list[str]], usual: int, separator: str | None) -> bool:
    """Whether the first of the rows has too few cells, or is words that name no node."""
    first, *below = rows
    if _filled(first) < 2:
        return True
    if is_number(first[0]) or any(set(first[:3]).intersection(row[:2]) - {""} for row in below):
        return False
    is_too_long = len(first) > usual and not all(map(is_number, first[2:]))
    return first[0].endswith(":") or (separator == " " and is_too_long)


def without_strays(
    body: Table, header: list[str] | None, named: tuple[int, ...], nodes: Container[str] = ()
) -> Table:
    """Skip more headings, totals, a footer, and rows with no name in the `named` columns.

    A row that is about one of the `nodes` is kept, whatever it looks like.
    """
    if header:
        body = body.skip(_repeats(header, body, named[0]), "repeating the header")
    if len(body) and RULE.fullmatch("".join(body.sample[0])):
        body = body.skip(body.lines == body.lines[0], "of dashes")
    if len(named) > 1 and (is_remark := body.room == 1).any():
        is_remark[is_remark] = matching(body.take(is_remark).column(0), REMARK)
        body = body.skip(is_remark, "with no separator")
    for _ in range(2):  # Qualtrics adds two rows of headings, and a grand total follows a total
        if header and len(body) > 3 and _explains_the_header(body, named, nodes):
            body = body.skip(body.lines == body.lines[0], "of units or more headings")
        if len(body) > 1 and _ends_in_totals(body, named, nodes):
            body = body.skip(body.lines == body.lines[-1], "of totals")
    filled = as_mask(pc.not_equal(body.cells, ""))
    return body.skip(~np.any([filled[body.places(k)] for k in named], axis=0), "with no name")


def _explains_the_header(body: Table, named: tuple[int, ...], nodes: Container[str]) -> bool:
    """Its names, and one more cell, are units, words above numbers, or wordier than any below."""
    first, below = body.sample[0], body.below_first

    def is_unlike(k: int) -> bool:
        cell, cells = first[k], below.sampled(k)
        is_wordy = len(cell.split()) > max((len(x.split()) for x in cells), default=1)
        is_word = cell not in MARKS and mostly_numbers(cells)
        return cell not in cells and bool(is_wordy or is_word or UNIT.fullmatch(cell.lower()))

    if any(map(is_number, first)) or any(x in nodes for x in first[named[0] :][:1]):
        return False
    unlike = set(filter(is_unlike, range(len(first))))
    return unlike >= set(named) and any(first[k] for k in unlike - set(named))


def _ends_in_totals(body: Table, named: tuple[int, ...], nodes: Container[str]) -> bool:
    """Total may be a node too, so the row must not look like one more edge."""
    last, above = body.row(len(body) - 1), body.take(slice(-1))
    at = next((k for k in (0, named[0]) if k < len(last) and word(last[k]) in TOTALS), None)
    if len(last) < 2 or at is None or last[at] in nodes:
        return False
    if not nodes and any(pc.equal(above.column(k), last[at]).true_count for k in named):
        return False
    partner = "".join(last[k] for k in named[1:] if k < len(last))
    return partner in ("", str(len(above))) or all(map(is_number, above.sampled(at)))


def _repeats(header: list[str], body: Table, column: int) -> Mask:
    """The rows that equal the header, as they do where files were joined."""
    again = as_mask(pc.equal(body.column(column), "".join(header[column : column + 1])))
    again[again] = [body.row(k) == header for k in np.flatnonzero(again).tolist()]
    return again


def without_margins(table: Table) -> Table:
    """Drop the title, the totals and the blank columns to the left."""
    usual = commonest(table.room[:200].tolist())

    def is_title(row: list[str]) -> bool:
        if len(row) - row.count("") < 2:
            return usual > 1 and not mostly_numbers(row[-1:])
        return table.separator == " " and abs(len(row) - usual) > 1 and not mostly_numbers(row)

    top = next((i for i, row in enumerate(table.sample[:20]) if not is_title(row)), 0)
    table = table.skip(np.arange(len(table)) < top, "above the table") if top else table
    table = _without_totals(table)
    indents = [indent(row) for row in table.sample]
    is_triangle = len(set(indents)) == len(indents) == table.room.max() - 1
    margin = 0 if is_triangle else min(indents)
    return table.only_columns(margin) if margin and (table.widths > margin).all() else table


def indent(row: list[str]) -> int:
    return next((k for k, cell in enumerate(row) if cell), 0)


def _without_totals(table: Table) -> Table:
    if len(table) > 2 and word(table.row(len(table) - 1)[0]) in TOTALS:
        table = table.skip(table.lines == table.lines[-1], "of totals")
    if len(first := table.sample[0]) > 2 and word(first[-1]) in TOTALS:
        table = table.only_columns(0, int(table.widths.max()) - 1)
        return table.with_notices("Skipped the column of totals.")
    return table
