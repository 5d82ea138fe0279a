"""Which rows of an edge list are its title and header, and which columns are its edges."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np

from rnbrw_core.formats.assembly import WEIGHTS, first_named, word
from rnbrw_core.formats.faults import MAX_COLUMNS, Fault
from rnbrw_core.formats.options import Options
from rnbrw_core.formats.tables.headings import end_columns, is_heading, sound_like_headings
from rnbrw_core.formats.tables.numerals import count_up, is_number, mostly_numbers
from rnbrw_core.formats.tables.table import Table, commonest
from rnbrw_core.wording import a_few, quoted

TITLE_ROWS = 20
INDEX = ("", "unnamed0", "index", "no")


@dataclass(frozen=True)
class Layout:
    body: Table
    """The rows below the header, with the notices so far."""
    header: list[str] | None
    columns: tuple[int, ...]
    """Source, target and perhaps weight, counted from 0."""

    @property
    def column_names(self) -> list[str]:
        return column_names(self.header, self.body)


def edge_layout(table: Table, options: Options) -> Layout:
    table = without_title(table)
    header, body = _split_header(table, options)
    if options.columns is not None:
        return Layout(body, header, _chosen(options.columns, header, body))
    ends = (header and end_columns(header)) or _likely_ends(header, body)
    weight = _likely_weight(header, body, ends)
    columns = ends if weight is None else (*ends, weight)
    return Layout(body.noting(*_column_notices(header, body, columns)), header, columns)


def column_names(header: list[str] | None, body: Table) -> list[str]:
    """A distinct name for each column."""
    header = header or []
    names: dict[str, None] = {}
    for k in range(min(max(len(header), int(body.widths.max(initial=0))), MAX_COLUMNS)):
        name = (header[k] if k < len(header) else "") or f"column {k + 1}"
        while name in names:
            name += f" ({k + 1})"
        names[name] = None
    return list(names)


def without_title(table: Table) -> Table:
    """Skip the rows above a header that names its columns, or else those of the wrong shape."""
    rows = table.sample
    top = next((i for i, row in enumerate(rows[:TITLE_ROWS]) if _is_header(row, rows[i:])), None)
    if top is None or _are_edges(rows[:top], rows[top:]):
        usual = commonest(len(row) for row in rows if _filled(row) > 1)
        candidates = range(min(len(rows), TITLE_ROWS))
        top = next((i for i in candidates if not _is_title(rows[i:], usual, table.separator)), 0)
    return table.skip(np.arange(len(table)) < top, "above the table") if top else table


def has_index(header: list[str] | None, body: Table) -> bool:
    """Whether the first column only numbers the rows, as pandas and R do."""
    if commonest(map(len, body.sample)) < 3 or not body.sampled(0):
        return False
    if not header:
        return count_up(body.sampled(0)) and not any(
            mostly_numbers(body.sampled(k)) for k in (1, 2)
        )
    if word(header[0]) == "id" and not is_heading(header):
        return count_up(body.sampled(0)) and not first_named(WEIGHTS, header[2:3])
    return word(header[0]) in INDEX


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


def _split_header(table: Table, options: Options) -> tuple[list[str] | None, Table]:
    if options.header is False or not len(table):
        return None, table
    first, rest = table.sample[0], table.take(slice(1, None))
    took = f"Took line {table.lines[0]} ({a_few(map(quoted, first), len(first))}) for"
    took_header = f"{took} a header. If it is an edge, use --no-header."
    if ends := end_columns(first):
        is_reused = any(
            first[k] in rest.sampled(j) and first not in rest.sample for k in ends for j in ends
        )
        return aligned(first, rest), rest.noting(*[took_header] * is_reused)
    if commented := _header_in_comment(table):
        return commented, table
    named = [c for c in options.columns or () if isinstance(c, str) and not c.isdecimal()]
    if options.header or named:
        return aligned(first, rest), rest
    verdict = _looks_like_header(first, rest)
    is_set_apart = (
        len(table) > 2 and table.lines[1] - table.lines[0] > table.lines[2] - table.lines[1]
    )
    if verdict or (verdict is None and is_set_apart):
        return aligned(first, rest), rest.noting(took_header)
    if verdict is None:
        return None, table.noting(f"{took} an edge. If it is a header, use --header.")
    return None, table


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
        could_be_counts = len(rest) > 9 and names[1] == str(len(rest))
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


def _chosen(columns: Sequence[str | int], header: list[str] | None, body: Table) -> tuple[int, ...]:
    names = column_names(header, body)
    chosen = tuple(_find_column(column, names) for column in columns)
    if len(set(chosen)) < len(chosen):
        raise Fault("the same column was chosen twice. Choose different columns (--columns).")
    return chosen


def _find_column(column: str | int, names: list[str]) -> int:
    if isinstance(column, str):
        if column in names and not column.isdecimal():
            return names.index(column)
        if not column.isdecimal() and (name := first_named([word(column)], names)):
            return names.index(name)
    if str(column) in map(str, range(1, len(names) + 1)):
        return int(column) - 1
    raise Fault(
        f"there is no column {quoted(column)}. Choose a number from 1 to {len(names)}, or one of "
        f"{a_few(map(quoted, names), len(names), 12)} (--columns); check --separator too."
    )


def _likely_ends(header: list[str] | None, body: Table) -> tuple[int, int]:
    """The first two columns, unless they share no name and two later columns of text do."""
    cells = {k: set(body.sampled(k)) for k in range(int(has_index(header, body)), 30)}
    used = [
        k
        for k in cells
        if cells[k] and not (header and word("".join(header[k : k + 1])) == "weight")
    ]
    if len(used) < 2:
        return 0, 1
    if header:
        stems = {k: re.sub(r"[12ab]$", "", word(header[k])) for k in used if k < len(header)}
        for a, b in combinations(stems, 2):
            if stems[a] and stems[a] == stems[b] and header[a] != header[b] and cells[a] & cells[b]:
                return a, b
    text = [k for k in used if not mostly_numbers(list(cells[k]))]
    pairs = [(used[0], used[1]), *combinations(text, 2)]
    return next(((a, b) for a, b in pairs if cells[a] & cells[b]), pairs[0])


def _likely_weight(header: list[str] | None, body: Table, ends: tuple[int, int]) -> int | None:
    width = len(column_names(header, body))
    others = [k for k in range(int(has_index(header, body)), width) if k not in ends]
    if header:
        named = {header[k]: k for k in reversed(others) if k < len(header)}
        if name := first_named(WEIGHTS, named):
            is_sure = word(name) == "weight" or mostly_numbers(body.sampled(named[name]))
            return named[name] if is_sure else None
        others = [k for k in others if k >= len(header) or header[k] == str(k - min(ends))]
    for k in others[:30]:
        cells = body.sampled(k)
        if (
            mostly_numbers(cells)
            or are_dicts(cells)
            or (not cells and k == max(ends) + 1 == width - 1)
        ):
            return k
    return None


def are_dicts(cells: list[str]) -> bool:
    return bool(cells) and all(cell.startswith("{") and cell.endswith("}") for cell in cells)


def _column_notices(header: list[str] | None, body: Table, columns: tuple[int, ...]) -> list[str]:
    names = [quoted(name) if header else name for name in column_names(header, body)]
    if len(names) < 3:
        return []
    notices = []
    if not (header and is_heading(header)) and (columns[:2] != (0, 1) or len(columns) == 2):
        notices.append(
            f"Took {names[columns[0]]} and {names[columns[1]]} as the ends of each edge."
        )
    if len(columns) == 3:
        if word(names[columns[2]]) != "weight" and not are_dicts(body.sampled(columns[2])):
            notices.append(f"Took {names[columns[2]]} as the weight.")
    elif header:
        spare = (k for k in range(int(has_index(header, body)), len(names)) if k not in columns)
        numeric = [
            names[k] for k in spare if mostly_numbers(body.sampled(k)) and word(names[k]) != "id"
        ]
        if numeric:
            notices.append(f"Did not take {a_few(numeric, len(numeric))} as the weight.")
    return (
        [" ".join([*notices, "To choose, use --columns SOURCE,TARGET[,WEIGHT]."])]
        if notices
        else []
    )
