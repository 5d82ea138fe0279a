"""A table with one node on each row: known communities, and perhaps other attributes."""

from collections.abc import Container
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rnbrw_core.arrays import Values
from rnbrw_core.formats.assembly import LABELS, first_named, word
from rnbrw_core.formats.faults import FileError, check_implied, on_lines
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.tables.layout import column_names, has_index
from rnbrw_core.formats.tables.margins import without_strays, without_title
from rnbrw_core.formats.tables.numerals import is_number, typed
from rnbrw_core.formats.tables.plausibility import name_notices
from rnbrw_core.formats.tables.profile import Profile
from rnbrw_core.formats.tables.readings.headers import Heading, headings
from rnbrw_core.formats.tables.readings.signs import Sign, score_of
from rnbrw_core.formats.tables.table import Table
from rnbrw_core.formats.tables.vocabulary import COMMUNITIES, NODES, is_heading
from rnbrw_core.messages import option
from rnbrw_core.wording import a_few, counted, quoted

NOT_COMMUNITIES = (*NODES, *LABELS, "timeset", "x", "y")
UNKNOWN = {"NA", "N/A", "n/a", "NaN", "nan", "NULL", "None", "#N/A"}


@dataclass(frozen=True)
class NodeTable:
    body: Table
    names: list[str]
    """Of the columns."""
    has_header: bool
    key: int
    """The column that says which node a row is about."""

    @cached_property
    def others(self) -> list[int]:
        """The columns that hold anything, but for the key and an index before it."""
        first = int(self.key > 0 and self.names[0] == "column 1")
        later = (k for k in range(first, len(self.names)) if k != self.key)
        return [k for k in later if self.body.is_filled(k)]

    def texts(self, column: int) -> list[str]:
        return self.body.column(column).to_pylist()

    def attributes(self, without: Container[int] = ()) -> dict[str, Values]:
        kept = (k for k in self.others if self.has_header and k not in without)
        return {self.names[k]: typed(self.body.column(k), self.body.separator) for k in kept}


def node_table(table: Table, known: Container[str], *, has_header: bool | None = None) -> NodeTable:
    """`known` are the names of the graph's nodes, as far as they are at hand."""
    if has_header is False:
        return NodeTable(table, column_names(None, table), False, 0)
    top = next((i for i, row in enumerate(table.sample[:5]) if _names_both(row)), 0)
    table = table.skip(np.arange(len(table)) < top, "above the table")
    rows = table.sample[:2]  # a full row just above a node's is a header, and no title
    if not (rows[1:] and rows[1][0] in known and len(rows[0]) >= len(rows[1]) > 1):
        table = without_title(table)
    if not len(table):
        raise FileError("it lists no nodes. Put a name and a community on each line.")
    header, body, signs = _heading(table, known)
    names = column_names(header, body)
    check_implied(len(names) * len(body), "cells", 10 * len(body.cells))
    if Sign.IN_A_COMMENT in signs and word(names[0]) == "index":  # as Netzschleuder's edges do
        key = 0
    elif header and (name := first_named(NODES, names)) and not _is_class(name, names, body):
        key = names.index(name)
    else:
        is_numbered = header and has_index(header, body) and all(map(str.isdigit, body.sampled(0)))
        key = next((k for k in range(bool(is_numbered), len(names)) if body.sampled(k)), 0)
    body = without_strays(body, header, (key,), known)
    return NodeTable(body.with_notices(*name_notices(body.column(key))), names, bool(header), key)


def communities(nodes: NodeTable) -> tuple[list[str | None], list[str]]:
    """Each row's community, and the notices."""
    column, notices = _community_column(nodes)
    nodes.body.require_computed((nodes.key, column))
    labels = nodes.texts(column)
    distinct = set(labels) - UNKNOWN - {""}
    # Among words, NA may be North America. Among numbers it can only be a gap.
    gaps = UNKNOWN | {""} if all(map(is_number, distinct)) else {""}
    seen: dict[str, str] = {}
    for line, key, label in zip(nodes.body.lines, nodes.texts(nodes.key), labels, strict=True):
        if key and label not in gaps and seen.setdefault(key, label) != label:
            raise FileError(
                f"{quoted(key)} is in the community {quoted(label)} here and in "
                f"{quoted(seen[key])} above. Give each node one community, with the node in the "
                "first column.",
                int(line),
            )
    if not seen:
        raise FileError("it gives no node a community. Put a name and a community on each line.")
    return [None if label in gaps else label for label in labels], [*nodes.body.notices, *notices]


def pajek_partition(text: str) -> Table:
    """A .clu file, whose k-th line is about the vertex with the id k."""
    rows = [(line, x.strip()) for line, x in enumerate(text.split("\n"), 1)]
    rows = [(line, x) for line, x in rows if x and x[0] not in "*%"]
    cells = [[str(k), x] for k, (_, x) in enumerate(rows, 1)]
    return Table.of_rows([["id", "community"], *cells], [1, *(line for line, _ in rows)])


def _names_both(row: list[str]) -> bool:
    return bool(first_named(NODES, row) and first_named(COMMUNITIES, row))


def _heading(table: Table, known: Container[str]) -> Heading:
    """By the signs of any header. Here its words, or its naming no node, speak for it too."""
    first, keys = table.sample[0], table.sampled(0)
    is_stranger = first[0] not in known and 2 * sum(key in known for key in keys) > len(keys)
    is_likely = is_stranger or first_named((*NODES, *COMMUNITIES), first) is not None
    is_sure = _names_both(first) or (len(table) == 1 and is_likely)
    options = ReadOptions(header=is_sure or None)
    found = headings(table, Profile(table), options)
    return max(found, key=lambda x: score_of(x.signs) + bool(x.header and is_likely))


def _is_class(name: str, names: list[str], body: Table) -> bool:
    """In `paper,label` the label is the community and not the node."""
    cells = body.sampled(names.index(name))
    return (
        word(name) == "label"
        and names.index(name) > 0
        and (len(names) == 2 or len(set(cells)) < len(cells))
    )


def _community_column(nodes: NodeTable) -> tuple[int, list[str]]:
    body, others = nodes.body, nodes.others
    advice = "Put a name and a community on each line."
    if not len(body):
        raise FileError(f"it has a header, but no rows below it. {advice}")
    if not others:
        raise FileError(f"it has only one column. {advice}")
    if not nodes.has_header:
        extra = body.lines[body.widths > others[0] + 1]
        notice = f"Kept the first community of {counted(len(extra), 'node')} with several"
        return others[0], [f"{notice} ({on_lines(extra)})."] if len(extra) else []
    if len(others) == 1 and not is_heading(nodes.names):
        return others[0], []
    named = first_named(COMMUNITIES, (nodes.names[k] for k in others))
    likely = [k for k in others if word(nodes.names[k]) not in NOT_COMMUNITIES]
    if named is None and (len(likely) != 1 or is_heading(nodes.names)):
        raise FileError(
            f"none of the columns {a_few(map(quoted, nodes.names), len(nodes.names), 8)} is "
            'clearly the community. Head that column "community", or keep only it and the names. '
            f"For attributes alone, use {option('nodes')}."
        )
    column = likely[0] if named is None else nodes.names.index(named)
    return column, [f"Took the column {quoted(nodes.names[column])} as the known communities."]
