"""From text to a table: which separator it uses, and which of its lines are comments."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from rnbrw_core.formats.faults import on_lines
from rnbrw_core.formats.options import SEPARATORS
from rnbrw_core.formats.tables.cells import preamble_end, split
from rnbrw_core.formats.tables.layout import commented_header
from rnbrw_core.formats.tables.numerals import is_number
from rnbrw_core.formats.tables.table import Mask, Table, as_mask, commonest, matching
from rnbrw_core.formats.tables.vocabulary import is_heading
from rnbrw_core.messages import option

EXCEL_HINT = re.compile(rb'"?sep=([^\w\r\n"]|\t)"?(?=[\r\n])')
FIRST_LINES = re.compile(rb"(?:[^\r\n]*+[\r\n]++){1,100}")
QUOTED_WORDS = re.compile(rb'(?<![^ \r\n])"[^"\r\n]*+"(?=[ \r\n])')
NAMES = {separator: name for name, separator in SEPARATORS.items()}
Rows = list[list[str]]


def text_table(data: bytes, separator: str | None = None) -> Table:
    if not data.endswith(b"\n"):
        data += b"\n"
    if hint := EXCEL_HINT.match(data):
        data, separator = data[hint.end() :], separator or hint[1].decode(errors="replace")
    top = preamble_end(data)
    notices: list[str] = []
    if separator is None:
        first = FIRST_LINES.match(data, top)
        separator, notices = _guess_separator(first[0] if first else b"\n")
    table, quoted = split(data, separator)
    if any(mark in data for mark in (b"#", b"%", b"/")):
        table = _without_comments(table, quoted)
    comments = tuple(line.strip() for line in data[:top].decode().splitlines() if line.strip())
    return replace(table, comments=(*comments[-100:], *table.comments)).with_notices(*notices)


def _guess_separator(sample: bytes) -> tuple[str, list[str]]:
    sample += b"\n"
    unquoted = QUOTED_WORDS.sub(b"", sample)
    rows = {x: _rows(sample, x) for x in NAMES if x == " " or x.encode() in unquoted}
    for separator, found in rows.items():
        if any(is_heading(row) for row in found[:20]) and _regularity(found) and separator != " ":
            return separator, []
    if "," in rows and any(_has_decimal_commas(rows[x]) for x in rows if x != ","):
        del rows[","]
    if "\t" in rows and _mixes_tabs_and_spaces(rows["\t"], rows[" "]):
        del rows["\t"]
    scores = {x: score for x in rows if x != " " and (score := _regularity(rows[x]))}
    if not scores:
        return " ", []
    best, *rivals = sorted(scores, key=lambda x: (-scores[x], not _shares_names(rows[x])))
    for other in rows if not _shares_names(rows[best]) else ():
        if other != best and _is_within_names(best, rows[other]):
            return other, []
    is_doubtful = rivals and scores[rivals[0]] == scores[best]
    if is_doubtful and best != "\t" and _shares_names(rows[rivals[0]]) == _shares_names(rows[best]):
        return best, [
            f"Took the {NAMES[best]} as the separator, though the {NAMES[rivals[0]]} would fit "
            f"too. To change that, use {option('separator')}."
        ]
    return best, []


def _shares_names(rows: Rows) -> bool:
    """Whether the first two columns do, as the ends of edges would."""
    first, second = ({row[k] for row in rows if len(row) > 1} for k in (0, 1))
    return 4 * len(first & second) > min(len(first), len(second))


def _is_within_names(mark: str, rows: Rows) -> bool:
    """As the pipe is in sp|P04637|P53, at both ends of most edges."""
    holding = sum(sum(mark in cell[1:-1] for cell in row[:2]) == 2 for row in rows)
    return 2 * holding > len(rows) and _shares_names(rows)


def _rows(sample: bytes, separator: str) -> Rows:
    """With their blank cells at the end, so that a column with gaps leaves them equally long."""
    table = split(sample, separator, strict=False)[0]
    rows, width = table.sample, int(table.widths.max(initial=0))
    if len(rows) > 1 and (table.room[1:] == width).all():
        rows = [row + [""] * (width - len(row)) for row in rows]
    return [row for row in rows if not re.match(r"([#%]+|//)(\s|$)", row[0])]


def _regularity(rows: Rows) -> float:
    """The share of rows that the separator cuts alike, or 0 if it leaves most in one piece."""
    widths = [len(row) for row in rows]
    first = next((i for i, width in enumerate(widths) if width > 1), 0)
    title = first if first <= 5 and len(rows) - first > 1 else 0
    cut = [width for width in widths if width > 1]
    lone = sum(len(row) == 1 and " " not in row[0] for row in rows[title:])
    if not cut or 2 * len(cut) < len(rows) - title - lone:
        return 0
    return cut.count(commonest(cut)) / len(rows)


def _has_decimal_commas(rows: Rows) -> bool:
    """Whether the only commas are in numbers after the two names, as in `a;b;0,5`."""
    body = [row for row in rows if len(row) > 2 and is_number(row[-1])]
    return 2 * len(body) >= len(rows) and all(
        "," not in cell or (k > 1 and is_number(cell)) for row in body for k, cell in enumerate(row)
    )


def _mixes_tabs_and_spaces(by_tab: Rows, by_space: Rows) -> bool:
    if not any(" " in cell for row in by_tab for cell in row):
        return False
    if all(is_number(cell) for row in by_space for cell in row):
        return True
    return {len(row) for row in by_space} == {max(map(len, by_tab))}


def _without_comments(table: Table, quoted: Mask) -> Table:
    marked = as_mask(pc.or_(pc.starts_with(table.cells, "#"), pc.starts_with(table.cells, "%")))
    marked = (marked | as_mask(pc.starts_with(table.cells, "//"))) & ~quoted
    if not marked.any():
        return table
    places = np.flatnonzero(marked)
    plain = np.zeros_like(marked)
    plain[places] = matching(table.cells.take(places), r"^([#%]+|//)(\s|$)")
    numbering = [is_heading(row) and row[0] == "#" for row in table.sample[:1]]
    if table.separator != " " and any(numbering) and len(table) > 1:
        plain[table.starts[0]] = table.widths[0] != table.widths[1]
    is_comment = plain[table.starts]
    is_below_top = ~np.logical_and.accumulate(is_comment)
    table = table.take(is_below_top).skip(is_comment[is_below_top], "of comment")
    if table.separator == " ":
        table = _without_remarks(table, plain)
    return _sort_out(table, marked[table.starts])


def _without_remarks(table: Table, plain: Mask) -> Table:
    """Cut `1 2 # remark` short."""
    marks = np.flatnonzero(plain)
    marks = np.r_[marks[matching(table.cells.take(marks), "^#$")], len(plain)]
    widths = np.minimum(table.widths, marks[np.searchsorted(marks, table.starts)] - table.starts)
    return replace(table, widths=widths, room=widths)


def _sort_out(table: Table, marked: Mask) -> Table:
    """Tell names such as `#1` from comments such as `#note`, by what else the table holds."""
    if not marked.any():
        return table
    doubtful, others = table.take(marked), table.take(~marked)
    first, second = doubtful.column(0), doubtful.column(1)
    known = pc.unique(others.flat()[2])
    is_name = _among(first, known) | _among(first, second)
    if marked[0] and is_heading(table.sample[0]):
        is_name[0] = True
    fits = doubtful.widths == commonest((others if len(others) else table).widths[:200].tolist())
    joins = _among(second, known) | matching(second, r"^[#%]\w") | (len(others) == 0)
    is_switched_off = _among(pc.utf8_ltrim(first, "#%/"), _names(others))
    if (assumed := fits & joins & ~is_switched_off & ~is_name).any():
        table = table.with_notices(
            f"Read a leading # or % as part of a name ({on_lines(doubtful.lines[assumed])}). "
            "To make such a line a comment, put a space after the sign."
        )
    is_comment = marked.copy()
    is_comment[marked] = ~(is_name | assumed)
    if is_comment[0] and len(others):
        line = str(table.separator).join(table.sample[0])
        if commented_header(headed := replace(table.below_first, comments=(line,))):
            table, is_comment = headed, is_comment[1:]
    return table.skip(is_comment, "taken for a comment; put a name that starts so in quotes")


def _names(table: Table) -> pa.Array:
    """The first column, and the second unless it holds something else, such as communities."""
    first, second = table.column(0), table.column(1)
    return pa.concat_arrays([first, second]) if _among(second, first).any() else first


def _among(texts: pa.Array, others: pa.Array) -> Mask:
    return as_mask(pc.is_in(texts, others))
