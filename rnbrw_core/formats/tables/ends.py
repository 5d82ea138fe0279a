"""What the ends of an edge list are: one kind of node or two; single names, lists or joined."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from rnbrw_core.arrays import Ints
from rnbrw_core.formats.assembly import word
from rnbrw_core.formats.tables.layout import TableLayout
from rnbrw_core.formats.tables.table import Table
from rnbrw_core.formats.tables.vocabulary import are_twins, is_heading
from rnbrw_core.messages import option
from rnbrw_core.wording import quoted

KONECT_TWO_MODES = re.compile(r"%\s*bip\b")
THINGS = re.compile(
    r"(book|movie|film|item|product|event|course|club|song|track|artist|album|game|paper|article"
    r"|order|tag|topic|group|project|company|board|venue|place|site|species|plant|business)s?"
)
"""What people read, buy or belong to."""
LIST_MARKS = (";", "|", ",")
BRACKETS = "[]{}'\" "
LEAST_LISTS = 0.2
JOINED = r"^(?P<source>.+?) \([^()]+\) (?P<target>[^()].*)$"
"""In Cytoscape's edge table, the ends stand only in each edge's name, such as "A (binds) B"."""


def kinds_of(layout: TableLayout, two_mode: bool | None) -> tuple[list[str], list[str]]:
    """A word to put before the names at each end, if they are two kinds of node; and notices.

    Where both kinds count from 1, chance pairs a number with itself. Nodes of one kind seldom are.
    """
    body, ends = layout.body, layout.columns[:2]
    headings = [layout.column_names[k] for k in ends] if layout.header else ["left", "right"]
    stems = [re.sub(r"(?i)[\W_]*(id|no|nr|number)$", "", x) or x for x in headings]
    stems = stems if stems[0] != stems[1] else ["left", "right"]
    if two_mode is not None:
        return stems if two_mode else [], []
    if any(map(KONECT_TWO_MODES.match, body.comments)):
        return ["left", "right"], []
    are_alike = is_heading(headings) or are_twins(*headings) or stems[0][:3] == stems[1][:3]
    are_numbers = all(x.isdecimal() for k in ends for x in body.sampled(k))
    if not layout.header or are_alike or not are_numbers:
        return [], []
    first, second = (body.column(k) for k in ends)
    if not pc.is_in(first, second).true_count:
        return [], []
    loops, named = pc.equal(first, second).true_count, " and ".join(map(quoted, headings))
    are_things = [bool(THINGS.fullmatch(word(stem))) for stem in stems]
    if any(are_things) or _chance_loops(first, second) / 3 <= loops > 1:
        return stems, [
            f"Took {named} for two kinds of node, each with its own numbers. If they are one kind, "
            f"use {option('two_mode', False)}."
        ]
    return [], [
        f"Took {named} for one kind of node. If they are two kinds, each with its own numbers, use "
        f"{option('two_mode', True)}."
    ]


def _chance_loops(first: pa.Array, second: pa.Array) -> float:
    codes: Ints = pa.concat_arrays([first, second]).dictionary_encode().indices.to_numpy()
    left, right = (np.bincount(x, minlength=codes.max() + 1) for x in np.split(codes, 2))
    return float(left @ right / len(first))


def with_ends_apart(table: Table) -> Table:
    """The table with two more columns, source and target, if one column joins them so."""
    header, body = table.sample[0], table.below_first
    if is_heading(header) or not len(body) or table.widths.max() > len(header):
        return table
    for k in (k for k, name in enumerate(header) if name.lower() in ("name", "shared name")):
        if all(re.match(JOINED, cell) for cell in body.sampled(k) or [""]):
            ends = pc.extract_regex(body.column(k), JOINED).flatten()
            columns: list[pa.Array] = [*map(body.column, range(len(header))), *ends]
            wider = Table.of_columns(columns, [*header, "source", "target"])
            notice = f"Took the source and the target from the names in column {k + 1}."
            wider = replace(wider, lines=table.lines, separator=table.separator)
            return wider.with_notices(*table.notices, notice)
    return table


def with_lists_apart(layout: TableLayout) -> TableLayout:
    """A row for each item, where the cells of an end list several."""
    for end in layout.columns[:2]:
        if not (mark := next((x for x in LIST_MARKS if _holds_lists(layout, end, x)), None)):
            continue
        body = layout.body
        lists = pc.split_pattern(body.column(end), mark)
        items, rows = pc.utf8_trim(lists.flatten(), BRACKETS), pc.list_parent_indices(lists)
        columns = [body.column(k).take(rows) for k in range(len(layout.column_names))]
        columns[end] = items
        notice = f"Read each cell of {quoted(layout.column_names[end])} as a list of several nodes."
        table = body.refilled(columns, body.lines[rows.to_numpy()])
        layout = replace(layout, body=table.with_notices(notice))
    return layout


def _holds_lists(layout: TableLayout, end: int, mark: str) -> bool:
    """Its parts must turn up elsewhere. A comma may be part of a name, as in "Smith, J."."""
    cells = set(layout.body.sampled(end))
    lists = [[x.strip(BRACKETS) for x in cell.split(mark)] for cell in cells if mark in cell]
    if len(lists) < max(LEAST_LISTS * len(cells), 1):
        return False
    others = {x for k in layout.columns[:2] if k != end for x in layout.body.sampled(k)}
    items = [item for each in lists for item in each if item]
    if sum(mark in cell for cell in cells & others) > len(lists) / 4:  # whole, they are names
        return False
    if 2 * sum(item in others for item in items) > len(items):
        return True
    is_uneven = len({len(each) for each in lists}) > (2 if mark == "," else 1)
    return (is_uneven or mark == ";") and len(set(items)) < 0.95 * len(items)
