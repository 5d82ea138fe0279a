"""Which columns of an edge list hold the ends and the weights."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from rnbrw_core.formats.assembly import WEIGHTS, first_named, word
from rnbrw_core.formats.faults import MAX_COLUMNS, FileError
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.tables.header import split_header, without_title
from rnbrw_core.formats.tables.numerals import count_up, mostly_numbers
from rnbrw_core.formats.tables.table import Table, commonest
from rnbrw_core.formats.tables.vocabulary import end_columns, is_heading
from rnbrw_core.messages import option
from rnbrw_core.wording import a_few, quoted

SEARCHED = 30
"""The columns among which a guess is made."""
INDEX = ("", "unnamed0", "index", "no")


@dataclass(frozen=True)
class TableLayout:
    body: Table
    """The rows below the header, with the notices so far."""
    header: list[str] | None
    columns: tuple[int, ...]
    """Source, target and perhaps weight, counted from 0."""

    @property
    def column_names(self) -> list[str]:
        return column_names(self.header, self.body)


def edge_layout(table: Table, options: ReadOptions) -> TableLayout:
    table = without_title(table)
    header, body = split_header(table, options)
    if options.columns is not None:
        return TableLayout(body, header, _chosen(options.columns, header, body))
    ends = (header and end_columns(header)) or _likely_ends(header, body)
    weight = _likely_weight(header, body, ends)
    columns = ends if weight is None else (*ends, weight)
    return TableLayout(body.with_notices(*_column_notices(header, body, columns)), header, columns)


def column_names(header: list[str] | None, body: Table) -> list[str]:
    """A distinct name for each column, of which an edge list has at least two."""
    header = header or []
    names: dict[str, None] = {}
    for k in range(min(max(2, len(header), int(body.widths.max(initial=0))), MAX_COLUMNS)):
        name = (header[k] if k < len(header) else "") or f"column {k + 1}"
        while name in names:
            name += f" ({k + 1})"
        names[name] = None
    return list(names)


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


def _chosen(columns: Sequence[str | int], header: list[str] | None, body: Table) -> tuple[int, ...]:
    names = column_names(header, body)
    chosen = tuple(_find_column(column, names) for column in columns)
    if len(set(chosen)) < len(chosen):
        raise FileError(
            f"the same column was chosen twice. Choose different columns ({option('columns')})."
        )
    return chosen


def _find_column(column: str | int, names: list[str]) -> int:
    if isinstance(column, str):
        if column in names and not column.isdecimal():
            return names.index(column)
        if not column.isdecimal() and (name := first_named([word(column)], names)):
            return names.index(name)
    if str(column) in map(str, range(1, len(names) + 1)):
        return int(column) - 1
    raise FileError(
        f"there is no column {quoted(column)}. Choose a number from 1 to {len(names)}, or one of "
        f"{a_few(map(quoted, names), len(names), 12)} ({option('columns')}); check "
        f"{option('separator')} too."
    )


def _likely_ends(header: list[str] | None, body: Table) -> tuple[int, int]:
    """The first two columns, unless another two are likelier and have names in common."""
    words = dict(enumerate(map(word, header or ())))
    cells = {k: set(body.sampled(k)) for k in range(int(has_index(header, body)), SEARCHED)}
    used = [k for k in cells if cells[k] and words.get(k) != "weight"]
    if len(used) < 2:
        return 0, 1
    stems = {k: re.sub(r"[12ab]$", "", words[k]) for k in used if k in words}
    twins = [(a, b) for a, b in combinations(stems, 2) if stems[a] == stems[b] != ""]
    text = [k for k in used if not mostly_numbers(list(cells[k]))]
    pairs = [*twins, (used[0], used[1]), *combinations(text, 2)]
    return next(((a, b) for a, b in pairs if cells[a] & cells[b]), (used[0], used[1]))


def _likely_weight(header: list[str] | None, body: Table, ends: tuple[int, int]) -> int | None:
    width = len(column_names(header, body))
    others = [k for k in range(int(has_index(header, body)), width) if k not in ends]
    if header:
        named = {header[k]: k for k in reversed(others) if k < len(header)}
        if name := first_named(WEIGHTS, named):
            is_sure = word(name) == "weight" or mostly_numbers(body.sampled(named[name]))
            return named[name] if is_sure else None
        others = [k for k in others if k >= len(header) or header[k] == str(k - min(ends))]
    for k in others[:SEARCHED]:
        cells = body.sampled(k)
        starts_later = not cells and k == max(ends) + 1 == width - 1
        if mostly_numbers(cells) or are_dicts(cells) or starts_later:
            return k
    return None


def are_dicts(cells: list[str]) -> bool:
    return bool(cells) and all(cell.startswith("{") and cell.endswith("}") for cell in cells)


def _column_notices(header: list[str] | None, body: Table, columns: tuple[int, ...]) -> list[str]:
    names = [quoted(name) if header else name for name in column_names(header, body)]
    if len(names) < 3:
        return []
    source, target, *weight = (names[k] for k in columns)
    said = []
    if not is_heading(header or ()) and (columns[:2] != (0, 1) or not weight):
        said.append(f"Took {source} and {target} as the ends of each edge.")
    if weight and word(weight[0]) != "weight" and not are_dicts(body.sampled(columns[2])):
        said.append(f"Took {weight[0]} as the weight.")
    spare = (k for k in range(int(has_index(header, body)), len(names)) if k not in columns)
    numeric = [names[k] for k in spare if mostly_numbers(body.sampled(k))]
    if not weight and (numeric := [name for name in numeric if word(name) != "id"]):
        said.append(f"Did not take {a_few(numeric, len(numeric))} as the weight.")
    return (
        [
            f"{' '.join(said)} To choose, use {option('columns')}: the source, the target and any "
            f"weight."
        ]
        if said
        else []
    )
