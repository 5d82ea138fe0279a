"""Checks on the chosen reading: a table of nodes, shifted cells, names that look alike."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from rnbrw_core.formats.assembly import LABELS, word
from rnbrw_core.formats.faults import FileError
from rnbrw_core.formats.tables.layout import TableLayout, are_dicts
from rnbrw_core.formats.tables.numerals import mostly_numbers
from rnbrw_core.formats.tables.table import commonest, numbered
from rnbrw_core.formats.tables.vocabulary import COMMUNITIES, is_heading
from rnbrw_core.messages import option
from rnbrw_core.wording import counted, quoted


def check_shape(layout: TableLayout) -> None:
    if not any(len(row) > 1 for row in layout.body.sample):
        return
    if not is_heading(layout.header or ()):
        _check_columns(layout)
    if layout.body.separator is not None:  # in a sheet no cell can shift
        _check_widths(layout)


def lookalikes(names: pa.Array) -> list[str]:
    """A notice of names that differ only in case, in spacing, or in how they are stored."""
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


def _check_columns(layout: TableLayout) -> None:
    """Two columns with no name in common may be two kinds of node, but not in these cases."""
    body, ends = layout.body, layout.columns[:2]
    if not set(body.sampled(ends[0])).isdisjoint(body.sampled(ends[1])):
        return
    is_numbered = ends[0] == 1 and len(set(body.sampled(1))) == len(body.sample)
    headings = [word(layout.column_names[k]) for k in ((0, 1) if is_numbered else ends)]
    if headings[0] in ("id", "node") and headings[1] in (*LABELS, *COMMUNITIES):
        raise FileError(
            "it lists nodes, not edges. Open the file of edges, and give this one as the known "
            f"communities ({option('truth')}). If these are edges, name the columns "
            f"({option('columns')})."
        )
    if body.separator == " " and not layout.header and ends == (0, 1):
        later = body.sampled(ends[1] + 1)
        if 2 * len(later) > len(body.sample) and not (mostly_numbers(later) or are_dicts(later)):
            raise FileError(
                "the rows have more than two words, so names may hold spaces. Put such names in "
                f"quotes or separate them with tabs, or else name the columns "
                f"({option('columns')}).",
                int(body.lines[0]),
            )


def _check_widths(layout: TableLayout) -> None:
    body = layout.body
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
