"""A table's header, its rows, and the columns that hold the ends and the weights."""

from collections.abc import Sequence
from dataclasses import dataclass

from rnbrw_core.formats.assembly import WEIGHTS, first_named, word
from rnbrw_core.formats.faults import MAX_COLUMNS, FileError
from rnbrw_core.formats.tables.numerals import count_up, mostly_numbers
from rnbrw_core.formats.tables.table import Table, commonest
from rnbrw_core.formats.tables.vocabulary import are_twins, is_column_word, is_heading
from rnbrw_core.messages import option
from rnbrw_core.wording import a_few, quoted

INDEX = ("", "unnamed0", "index", "no")


@dataclass(frozen=True)
class MatrixBlock:
    """The columns of a table that holds more than a matrix, counted from 0."""

    entries: range
    names: int
    attributes: dict[str, int]


@dataclass(frozen=True)
class TableLayout:
    body: Table
    """The rows below the header, with the notices so far."""
    header: list[str] | None
    columns: tuple[int, ...] = ()
    """Source, target and perhaps weight, or a survey's respondent and answers, counted from 0."""
    has_side: bool = False
    """In a matrix: whether a column names the rows. Without a block, it is the first."""
    block: MatrixBlock | None = None
    declares_edges: bool = False
    """Whether the rows are a graph's own edges, where a table's may be pairs that have none."""

    @property
    def column_names(self) -> list[str]:
        return column_names(self.header, self.body)

    @property
    def value_heading(self) -> str:
        return "".join(name for k, name in enumerate(self.header or ()) if k in self.columns[2:])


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


def aligned(header: list[str], body: Table) -> list[str]:
    """R's write.table leaves out the heading of the row names."""
    is_short = bool(body.sample) and all(len(row) == len(header) + 1 for row in body.sample)
    first = body.sampled(0)
    if not is_short or not header[0] or len(set(first)) < len(first):
        return header
    if count_up(first) or len(header) > 2 or not mostly_numbers(body.sampled(2)):
        return ["", *header]
    # Two headings above three columns: the third may be a weight that has none.
    left, middle, right = (set(body.sampled(k)) for k in range(3))
    return ["", *header] if len(middle & right) > len(left & middle) else header


def commented_header(table: Table) -> list[str] | None:
    """The last comment above the table, if it has a heading for each column."""
    width = commonest(table.room[:200].tolist())
    for comment in table.comments[-1:]:
        text = comment.lstrip("#%/ \t")
        for row in (text.split(table.separator or "\t"), text.split()):
            row = [cell.strip() for cell in row]
            is_cut_alike = table.separator != " " and str(table.separator) in text
            known = sum(map(is_column_word, row))
            is_plain = is_heading(row) or 2 * known > len(row) or are_twins(*[*row, "", ""][:2])
            if len(row) == width and (is_plain or (is_cut_alike and (known or width > 3))):
                return row
    return None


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


def chosen_columns(
    columns: Sequence[str | int], header: list[str] | None, body: Table
) -> tuple[int, ...]:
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


def are_dicts(cells: list[str]) -> bool:
    return bool(cells) and all(cell.startswith("{") and cell.endswith("}") for cell in cells)
