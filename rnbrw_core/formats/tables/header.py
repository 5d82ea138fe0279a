"""Which rows at the top of an edge list are its title and its header."""

import numpy as np

from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.tables.numerals import count_up, is_number, mostly_numbers
from rnbrw_core.formats.tables.table import Table, commonest
from rnbrw_core.formats.tables.vocabulary import end_columns, is_heading, sound_like_headings
from rnbrw_core.messages import option
from rnbrw_core.wording import a_few, quoted

TITLE_ROWS = 20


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
    """A title that holds the separator looks like an edge, until the row below is seen."""
    if len(table) < 4:
        return False
    first, second, *below = table.sample
    if any(set(first[:2]).intersection(row[:2]) for row in (second, *below)) or not all(second):
        return False
    return not any(map(is_number, second)) and bool(
        _looks_like_header(second, table.take(slice(2, None)))
    )


def split_header(table: Table, options: ReadOptions) -> tuple[list[str] | None, Table]:
    """The header, if there is one, and the rows below it, with a notice if that was a guess."""
    if options.header is False or not len(table):
        return None, table
    first, rest = table.sample[0], table.take(slice(1, None))
    took = f"Took line {table.lines[0]} ({a_few(map(quoted, first), len(first))}) for"
    with_notice = rest.with_notices(
        f"{took} a header. If it is an edge, use {option('header', False)}."
    )
    if ends := end_columns(first):
        names = {name for k in ends for name in rest.sampled(k)}
        is_sure = options.header or first in rest.sample or names.isdisjoint(first[k] for k in ends)
        return aligned(first, rest), rest if is_sure else with_notice
    if commented := _header_in_comment(table):
        return commented, table
    if options.header or any(not str(column).isdecimal() for column in options.columns or ()):
        return aligned(first, rest), rest
    verdict = _looks_like_header(first, rest)
    gaps = np.diff(table.lines[:3])
    if verdict or (verdict is None and gaps[0] > gaps[-1]):  # a blank line sets it apart
        return aligned(first, rest), with_notice
    if verdict is None:
        return None, table.with_notices(
            f"{took} an edge. If it is a header, use {option('header', True)}."
        )
    return None, table


def aligned(header: list[str], body: Table) -> list[str]:
    """R's write.table leaves out the heading of the row names."""
    is_short = bool(body.sample) and all(len(row) == len(header) + 1 for row in body.sample)
    first = body.sampled(0)
    if not is_short or not header[0] or len(set(first)) < len(first):
        return header
    could_end_in_weight = mostly_numbers(body.sampled(len(header))) and len(header) == 2
    return ["", *header] if count_up(first) or not could_end_in_weight else header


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


def _header_in_comment(table: Table) -> list[str] | None:
    for comment in table.comments[-1:]:
        text = comment.lstrip("#%/ \t")
        row = [x.strip() for x in text.split(None if table.separator == " " else table.separator)]
        if is_heading(row) and len(row) == commonest(map(len, table.sample)):
            return row
    return None


def _looks_like_header(first: list[str], rest: Table) -> bool | None:
    """None where it could be either."""
    if not len(rest):
        return False
    used = [k for k in range(min(len(first), 100)) if rest.sampled(k)]
    numeric = [k for k in used if all(map(is_number, rest.sampled(k)))]
    ends = [k for k in used if first[k]][:2]
    names = [first[k] for k in ends]
    if used and not first[used[0]] and len(ends) == 2:
        return True
    if first == [str(k) for k in range(len(first))] and not set(ends) & set(numeric):
        return not rest.holds(names, ends)
    if len(ends) < 2:
        return False
    if all(map(is_number, names)):
        nodes = {*rest.sampled(0), *rest.sampled(1)}
        could_be_counts = names[1] == str(len(rest)) and (
            len(rest) > 9 or names[0] == str(len(nodes))
        )
        return None if could_be_counts else False
    if rest.holds([name for name in names if not is_number(name)], used[:3]):
        return False
    if any(first[k] and not is_number(first[k]) for k in numeric):
        return True
    if numeric:
        return False
    return True if sound_like_headings(*names) and not _named_alike(names, rest) else None


def _named_alike(names: list[str], rest: Table) -> bool:
    """Whether "node1" and "node2" are only the first of many such names."""
    stems = {name.rstrip("0123456789") for name in rest.sampled(0)}
    return all(name[-1].isdigit() and name.rstrip("0123456789") in stems for name in names)
