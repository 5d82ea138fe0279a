"""Known communities that are listed with their members: one on each line, in JSON or in a tree."""

import re
from collections.abc import Iterable
from typing import Any

from rnbrw_core.formats.assembly import first_named
from rnbrw_core.formats.documents.json_graphs import as_text, parse_json
from rnbrw_core.formats.faults import FileError
from rnbrw_core.formats.source import Source
from rnbrw_core.formats.tables.table import Table
from rnbrw_core.formats.tables.vocabulary import COMMUNITIES, NODES, is_column_word
from rnbrw_core.wording import a_few, counted, quoted

WRAPPERS = ("communities", "clusters", "groups", "modules", "partition", "membership", "nodes")
MEMBERS = ("members", "nodes", "vertices")
LEAF = re.compile(r'(\d+)(?::\d+)+\s+(?:[-+.\deE]+\s+){1,2}"(.*)"[\s\d]*')
"""A line of Infomap's .tree: the path from a top module to a node, its flow, and its name."""
Memberships = Iterable[tuple[str, str]]


def from_lines(table: Table, names: set[str]) -> Table | None:
    """A table of nodes, if the lines are communities. `names` are the graph's, if known."""
    if not len(table) or table.widths.max() < 3 or any(map(is_column_word, table.sample[0][1:])):
        return None
    rows = [list(filter(None, table.row(k))) for k in range(len(table))]
    heads, later = {row[0] for row in rows}, {cell for row in rows for cell in row[1:]}
    is_uneven = len({len(row) for row in rows}) > 2
    # Rows of a node and its communities name more nodes in the first column than in all the rest.
    if names and len(later & names) <= len(heads & names):
        return None
    if not names and (len(later) <= len(rows) or not (is_uneven or len(rows) <= len(rows[0]))):
        return None
    is_labelled = all(head.endswith(":") for head in heads) or (
        heads.isdisjoint(names) if names else _are_words(heads) and not _are_words(later)
    )
    labels = [row[0].removesuffix(":") if is_labelled else str(k) for k, row in enumerate(rows, 1)]
    pairs = ((x, label) for label, row in zip(labels, rows, strict=True) for x in row[is_labelled:])
    return _first_of_each(pairs, *table.notices, "Read each line as the members of one community.")


def _are_words(texts: set[str]) -> bool:
    return not any(map(str.isdecimal, texts))


def from_infomap(source: Source) -> Table | None:
    lines = [line for line in source.data.decode().splitlines() if line and line[0] != "#"]
    leaves = ((x[2], x[1]) for x in map(LEAF.fullmatch, lines) if x)
    return _first_of_each(leaves) if lines and LEAF.fullmatch(lines[0]) else None


def from_json(source: Source) -> Table:
    found = parse_json(source)
    if isinstance(found, dict) and (key := first_named(WRAPPERS, found)):
        found = found[key] if isinstance(found[key], list | dict) else found
    return _first_of_each(_memberships(found), *source.notices)


def _memberships(found: Any) -> Memberships:
    entries = found.items() if isinstance(found, dict) else enumerate(found, 1)
    for key, value in entries:
        if isinstance(value, list):
            yield from ((as_text(node), str(key)) for node in value)
        elif isinstance(value, dict):
            yield from _from_record(value, str(key), is_keyed=isinstance(found, dict))
        elif isinstance(found, dict):
            yield str(key), as_text(value)
        else:
            raise _unknown_shape()


def _from_record(record: dict[str, Any], key: str, *, is_keyed: bool) -> Memberships:
    name, community, members = (
        record.get(first_named(wanted, record) or "") for wanted in (NODES, COMMUNITIES, MEMBERS)
    )
    if isinstance(members, list):
        label = next((as_text(x) for x in (community, name) if x is not None), key)
        return ((as_text(node), label) for node in members)
    if name is None and not is_keyed:
        raise _unknown_shape()
    return [(key if is_keyed else as_text(name), as_text(community))]


def _unknown_shape() -> FileError:
    return FileError(
        "the JSON does not say which node is in which community. Give a list of lists of nodes, "
        'or an object such as {"ann": 1, "bo": 2}.'
    )


def _first_of_each(pairs: Memberships, *notices: str) -> Table:
    first: dict[str, str] = {}
    several: dict[str, None] = {}
    for node, label in pairs:
        if label and first.setdefault(node, label) != label:
            several[node] = None
    table = Table.of_rows([["node", "community"], *first.items()], range(len(first) + 1))
    if not several:
        return table.with_notices(*notices)
    kept = a_few((f"{quoted(x)} in {quoted(first[x])}" for x in several), len(several))
    overlap = f"{counted(len(several), 'node')} had several, and kept the first: {kept}."
    return table.with_notices(*notices, overlap)
