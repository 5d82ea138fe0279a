"""Which column or attribute holds the edges' values, and its words as numbers."""

import re
from collections.abc import Iterable, Mapping, Sequence

import pyarrow as pa
import pyarrow.compute as pc

from rnbrw_core.formats.assembly import WEIGHTS, first_named, word
from rnbrw_core.formats.tables.layout import TableLayout, are_dicts, has_index
from rnbrw_core.formats.tables.margins import without_strays
from rnbrw_core.formats.tables.numerals import mostly_numbers
from rnbrw_core.formats.tables.profile import RUN, Profile
from rnbrw_core.formats.tables.table import Table
from rnbrw_core.formats.tables.vocabulary import LINKED, MARKS, NO_VALUE, SIGNS, YES_OR_NO
from rnbrw_core.wording import a_few, quoted

TOTAL_SCORES = ("combinedscore",)
Numerals = tuple[pa.Array, Mapping[str, str] | None]


def likely_value(layout: TableLayout, profile: Profile) -> int | None:
    """The column headed as a weight; or else the only one that could be a value."""
    header, body, ends = layout.header or [], layout.body, layout.columns
    width = len(layout.column_names)
    others = [k for k in range(int(has_index(layout.header, body)), width) if k not in ends]
    named = {header[k]: k for k in reversed(others) if k < len(header)}
    if name := first_named((*WEIGHTS, *TOTAL_SCORES), named):
        cells = body.sampled(named[name])
        is_sure = first_named(["weight"], [name]) or mostly_numbers(cells) or not cells
        return named[name] if is_sure or word_table(cells) else None
    unheaded = [k for k in others if k >= len(header) or header[k] == str(k - min(ends))]
    if unheaded == [max(ends) + 1] and not body.sampled(unheaded[0]):  # it starts further down
        return unheaded[0]
    others = [k for k in others if k < len(profile.columns)]
    if dicts := [k for k in others if k in unheaded and are_dicts(body.sampled(k))]:
        return dicts[0]
    if signs := [k for k in others if word_table(body.sampled(k)) is SIGNS]:
        others = [k for k in others if k not in signs]
    others = [k for k in others if k in unheaded or not _names_no_value(header[k])]
    rows = without_strays(body, layout.header, ends) if others else body
    answers = [k for k in others if in_numerals(rows.column(k))[1] is YES_OR_NO]
    flags = (k for k in others if k in answers or profile.columns[k].is_flag)
    if links := [k for k in flags if k not in unheaded and LINKED.fullmatch(word(header[k]))]:
        return links[0]
    ties = [k for k in answers if k in unheaded or not word(header[k]).startswith("same")]
    if layout.declares_edges:  # where a no is more likely to mean "not selected"
        others = [k for k in others if k not in answers]
    elif len(ties) == 1 and _lists_each_pair_once(*map(rows.column, ends)):
        return ties[0]
    values = [k for k in others if _could_be_a_value(layout, k, profile)]
    if len(values) == 1 and (values[0] > min(ends) or values[0] not in unheaded):
        return values[0]
    return signs[0] if len(signs) == 1 else None


def likely_attribute(
    ends: Sequence[pa.Array], attributes: Mapping[str, pa.Array]
) -> tuple[str | None, str]:
    """The same for a graph's own edges, with a sentence on what was taken or passed over."""
    header = ["from", "to", *attributes]
    table = Table.of_columns([*ends, *attributes.values()], header)
    layout = TableLayout(table.below_first, header, (0, 1), declares_edges=True)
    if (k := likely_value(layout, Profile(table))) is not None:
        return header[k], f"Took {quoted(header[k])} as the weight."
    numeric = (x for k, x in enumerate(attributes, 2) if mostly_numbers(layout.body.sampled(k)))
    spare = [quoted(x) for x in numeric if not re.fullmatch(r"(su|edge)?id|.*key", word(x))]
    return None, f"Did not take {a_few(spare, len(spare))} as the weight." if spare else ""


def _names_no_value(heading: str) -> bool:
    return bool(NO_VALUE.fullmatch(word(heading))) or "id" in re.split(r"[\W_]", heading.lower())


def _lists_each_pair_once(first: pa.Array, second: pa.Array) -> bool:
    n, m = len(pc.unique(pa.concat_arrays([first, second]))), len(first)
    has_enough = m >= max(n * (n - 1) / 2, RUN)
    return has_enough and len(pc.unique(pc.binary_join_element_wise(first, second, "\0"))) == m


def _could_be_a_value(layout: TableLayout, k: int, profile: Profile) -> bool:
    """Whole numbers in order are times or ids, unless they start as counts sorted by size do."""
    column, cells = profile.columns[k], layout.body.sampled(k)
    is_headed = k < len(layout.header or ())
    if is_headed and _describes_an_end(layout, k, profile):
        return False
    if word_table(cells) is YES_OR_NO and not mostly_numbers(cells):
        return True
    if not mostly_numbers(cells) or column.is_time or column.has_marks:
        return False
    if column.is_measurement or len(cells) < RUN:
        return True
    is_code = column.values == profile.rows and len({*map(len, cells)}) == 1 and len(cells[0]) > 4
    are_counts = cells[:2] == ["1", "1"] and 3 * column.values < profile.rows
    return not is_code and (are_counts or not column.is_sorted)


def _describes_an_end(layout: TableLayout, k: int, profile: Profile) -> bool:
    """Such as the sender's age, which is the same on each of the sender's many rows."""
    ends = (end for end in layout.columns if end < len(profile.columns))
    return profile.columns[k].values > 2 and any(
        profile.rows - profile.columns[end].values >= RUN
        and profile.determines(end, k, or_same=True)
        for end in ends
    )


def word_table(cells: Iterable[str]) -> Mapping[str, str] | None:
    """YES_OR_NO or SIGNS, if the cells are such words of both kinds."""
    texts = {cell.lower() for cell in cells if cell and (cell not in MARKS or cell in SIGNS)}
    fitting = (x for x in (YES_OR_NO, SIGNS) if texts <= x.keys() and len({*map(x.get, texts)}) > 1)
    return next(fitting, None)


def in_numerals(cells: pa.Array) -> Numerals:
    """With the table of words that was used, if any. A gap among words becomes a 0."""
    first = {text.lower() for text in pc.unique(cells[:200]).to_pylist() if text not in MARKS}
    if not first <= {"", *YES_OR_NO, *SIGNS}:  # which spares a long column of numbers the rest
        return cells, None
    encoded = cells.dictionary_encode()
    if not (words := word_table(texts := encoded.dictionary.to_pylist())):
        return cells, None
    return pa.array([words.get(text.lower(), "0") for text in texts]).take(encoded.indices), words
