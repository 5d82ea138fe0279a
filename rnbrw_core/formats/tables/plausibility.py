"""Checks on the chosen reading: a table of nodes, shifted cells, names that look alike."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from rnbrw_core.formats.assembly import LABELS, word
from rnbrw_core.formats.faults import FileError
from rnbrw_core.formats.tables.ends import with_lists_apart
from rnbrw_core.formats.tables.layout import TableLayout, are_dicts
from rnbrw_core.formats.tables.numerals import FRACTION, mostly_numbers
from rnbrw_core.formats.tables.table import Table, commonest, matching, numbered
from rnbrw_core.formats.tables.vocabulary import COMMUNITIES, is_heading
from rnbrw_core.messages import option
from rnbrw_core.wording import counted, quoted

LONG_NUMBER = r"^\d([.,]\d{1,14})?[eE]\+[1-9]\d$|^\d{17,}$"


def name_notices(names: pa.Array) -> list[str]:
    """Of ids that were rounded, or of names that differ only in case, spacing or notation."""
    long = names[:2000].filter(matching(names[:2000], LONG_NUMBER))
    if len(long) and not matching(long, r"^\d{15,}[1-9]").any():  # a spreadsheet keeps 15 digits
        return [
            f"Ids such as {quoted(long[0].as_py())} seem to have been rounded by a spreadsheet, "
            "which may have made several nodes one. Export the data again, with the ids as text."
        ]
    if not pc.ascii_is_decimal(names).false_count:
        return []
    plain = names if not pc.string_is_ascii(names).false_count else pc.utf8_normalize(names, "NFKC")
    plain = pc.replace_substring(pc.utf8_lower(plain), " ", "")
    if pc.ends_with(plain, ".0").true_count:  # as pandas writes a column of ids that has a gap
        plain = pc.replace_substring_regex(plain, r"\.0$", "")
    distinct, places = numbered(plain)
    if len(distinct) == len(names):
        return []
    first, second = names.filter(places == np.argmax(np.bincount(places) > 1))[:2].to_pylist()
    return [
        f"Kept apart {counted(len(names) - len(distinct), 'name')} differing from another only in "
        f"case, spacing or notation, such as {quoted(first)} and {quoted(second)}."
    ]


def check_columns(layout: TableLayout, is_plausible: bool) -> list[str]:
    """Two columns with no name in common may be two kinds of node, or else describe one."""
    body, ends = layout.body, layout.columns[:2]
    first, second = (set(body.sampled(k)) for k in ends)
    if is_heading(layout.header or ()) or not second or first & second:
        return []
    if is_plausible and body.separator == " " and not layout.header and ends == (0, 1):
        later = body.sampled(ends[1] + 1)
        if 2 * len(later) > len(body.sample) and not (mostly_numbers(later) or are_dicts(later)):
            raise FileError(
                "the rows have more than two words, so names may hold spaces. Put such names in "
                f"quotes or separate them with tabs, or else name the columns "
                f"({option('columns')}).",
                int(body.lines[0]),
            )
    advice = (
        f"Open the file of edges, and add this one with {option('nodes')} or {option('truth')}. If "
        f"these are edges, name the columns ({option('columns')})."
    )
    is_numbered = ends[0] == 1 and len(first) == len(body.sample)
    one, other = (word(layout.column_names[k]) for k in ((0, 1) if is_numbered else ends))
    if one in ("id", "node") and other in (*LABELS, *COMMUNITIES):
        raise FileError(f"it lists nodes, not edges. {advice}")
    # An end with a new name on each row would close no cycle. Two categories follow a key.
    keys = (*ends, 0) if 2 * len(first | second) <= len(body.sample) else ends
    if not (layout.header and len(body) > 4 and any(_is_key(body, k) for k in keys)):
        return []
    if pc.is_in(*map(body.column, ends)).true_count or with_lists_apart(layout) is not layout:
        return []
    if not is_plausible:
        raise FileError(f"it looks like a table of nodes. {advice}")
    return [f"This looks like a table of nodes, with a row for each. {advice}"]


def _is_key(body: Table, column: int) -> bool:
    """Whether it has another name on each row."""
    is_likely = len(set(cells := body.sampled(column))) == len(body.sample)
    is_likely &= not re.match(FRACTION, "".join(cells[:1]))
    return is_likely and len(pc.unique(body.column(column))) == len(body)


def check_widths(layout: TableLayout) -> None:
    body = layout.body
    if body.separator is None or not any(len(row) > 1 for row in body.sample):
        return  # in a sheet no cell can shift
    usual = commonest(room for room in body.room[:200].tolist() if room > 1)
    expected = max(len(layout.header or ()), usual, max(layout.columns) + 1)
    is_odd = body.widths > expected
    if body.separator == " " and expected > 3:  # where a missing cell leaves no gap
        is_odd = (body.widths > 1) & (body.widths != usual)
    if is_odd.any():
        k = int(np.argmax(is_odd))
        raise FileError(
            f"this row has {body.widths[k]} cells where others have {usual}. Put a name that "
            f"holds the separator in quotes, or name the columns ({option('columns')}). If each "
            f"row lists a "
            f"node and its neighbours, use {option('format', 'adjlist')}.",
            int(body.lines[k]),
        )
