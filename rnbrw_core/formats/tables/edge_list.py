"""A table with one edge on each row."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from rnbrw_core.arrays import Floats, Ints, Values
from rnbrw_core.formats.assembly import assemble, first_named
from rnbrw_core.formats.faults import MAX_COLUMNS, Fault, check_implied, on_lines
from rnbrw_core.formats.options import Options
from rnbrw_core.formats.tables.dicts import dict_columns
from rnbrw_core.formats.tables.headings import is_heading
from rnbrw_core.formats.tables.layout import (
    Layout,
    are_dicts,
    column_names,
    edge_layout,
    has_index,
)
from rnbrw_core.formats.tables.numerals import is_number, numbers, typed
from rnbrw_core.formats.tables.table import Mask, Table, as_mask, commonest, matching, numbered
from rnbrw_core.graph import Graph
from rnbrw_core.interop import Parts
from rnbrw_core.wording import counted

SAYS_DIRECTED = re.compile(r"(?i)[#%]\s*(directed\b|asym\b)")
SAYS_UNDIRECTED = re.compile(r"(?i)[#%]\s*(undirected\b|sym\b|bip\b)")
TWO_KINDS = re.compile(r"%\s*bip\b")


def read(table: Table, options: Options) -> Graph:
    layout = edge_layout(table, options)
    if options.columns is None:
        _check_shape(layout)
    body = _without_strays(layout)
    names, ends, is_edge = _ends(body, layout.columns)
    if not is_edge.all():
        lines = body.lines[~is_edge]
        notice = f"Read {counted(len(lines), 'row')} with one name as a node without that edge"
        body = body.take(is_edge).noting(f"{notice} ({on_lines(lines)}).")
    if not names or (not len(body) and layout.header is None):
        raise Fault(
            "it holds no edges. Put two names on each line, such as: alice,bob. If it has them, "
            "name the separator (--separator)."
        )
    columns, weight = _other_columns(replace(layout, body=body))
    weights, notices = (None, []) if weight is None else _weights(weight, body)
    has_direction, two_way = _direction(body, columns)
    attributes: dict[str, Values] = {name: typed(cells) for name, cells in columns.items()}
    parts = Parts(names, ends, weights, has_direction, edge_attributes=attributes)
    return assemble(parts, options.directed, two_way, (*body.notices, *notices))


def _check_shape(layout: Layout) -> None:
    """Refuse what only happens to have two words on a line, before it becomes a wrong graph."""
    body = layout.body
    if not (rows := [row for row in body.sample if len(row) > 1]):
        return
    if not is_heading(layout.header or ()) and _is_prose(rows, body.separator):
        raise Fault(
            "it reads like prose, not like a graph. Put two names on each line, such as: "
            "alice,bob. If it is a table, name the columns (--columns)."
        )
    usual = commonest(map(len, rows))
    expected = max(len(layout.header or ()), usual, max(layout.columns) + 1)
    is_odd = body.widths > expected
    if body.separator == " " and expected > 3:  # where a missing cell leaves no gap
        is_odd = (body.widths > 1) & (body.widths != usual)
    elif (
        body.separator is None
    ):  # in a sheet nothing can shift, and remarks in the margin are common
        return
    if is_odd.any():
        k = int(np.argmax(is_odd))
        raise Fault(
            f"this row has {body.widths[k]} cells where others have {usual}. Put a name that "
            "holds the separator in quotes, or name the columns (--columns). If each row lists a "
            "node and its neighbours, use --format adjlist.",
            int(body.lines[k]),
        )


def _is_prose(rows: list[list[str]], separator: str | None) -> bool:
    """Sentences cut at their spaces or commas: many words, no numbers, and no name used twice."""
    lines = [" ".join(row) for row in rows]
    words = sum(line.count(" ") + 1 for line in lines) / len(lines)
    if separator == " ":
        has_values = (any(is_number(x) or x.startswith("{") for x in row) for row in rows)
        return 2 * sum(len(row) > 3 for row in rows) >= len(rows) > 2 * sum(
            has_values
        ) or _are_sentences(lines)
    names = [cell for row in rows for cell in row[:2]]
    return (
        separator == "," and len(set(names)) == len(names) and words > 3 and _are_sentences(lines)
    )


def _are_sentences(lines: list[str]) -> bool:
    return 2 * sum(bool(re.search(r"\b[a-z]{2,}[.!?]( [A-Z]|$)", line)) for line in lines) >= len(
        lines
    )


def _without_strays(layout: Layout) -> Table:
    """Skip repeated headers, rows with no name, and remarks such as a footer."""
    body, (source, target) = layout.body, layout.columns[:2]
    if layout.header and max(source, target) < len(layout.header):
        again = as_mask(pc.equal(body.column(source), layout.header[source]))
        if again.any():
            again &= as_mask(pc.equal(body.column(target), layout.header[target]))
            body = body.skip(again, "repeating the header")
    if (short := body.widths == 1).any():
        short[short] = _is_remark(body.take(short), body)
        body = body.skip(short, "with no separator")
    filled = as_mask(pc.not_equal(body.cells, ""))
    return body.skip(~(filled[body.places(source)] | filled[body.places(target)]), "with no name")


def _is_remark(short: Table, body: Table) -> Mask:
    """A lone node is one word, or has a blank cell after it where its partner would be."""
    has_blank = as_mask(pc.equal(body.cells.take(short.starts + 1), ""))
    has_blank &= short.starts + 2 < len(body.cells)
    return matching(short.column(0), r"[ \t,;|]|^[-=_*]{3,}$") & ~has_blank


def _ends(body: Table, columns: tuple[int, ...]) -> tuple[list[str], Ints, Mask]:
    """The names, the ends of each edge, and which rows are edges and not lone nodes."""
    places = np.column_stack([body.places(columns[0]), body.places(columns[1])]).ravel()
    texts = body.cells.take(places)
    if any(TWO_KINDS.match(comment) for comment in body.comments):
        # KONECT numbers the two sides of a bipartite graph separately, each from 1.
        sides = pa.array(["left ", "right "]).take(np.arange(len(texts)) % 2)
        texts = pc.binary_join_element_wise(sides, texts, "")
    names, ends = numbered(texts)
    ends = ends.reshape(-1, 2)
    if "" not in names:
        return names, ends, np.ones(len(ends), dtype=bool)
    blank = names.index("")
    is_edge = (ends != blank).all(axis=1)
    ends = ends[is_edge]
    return names[:blank] + names[blank + 1 :], ends - (ends > blank), is_edge


def _other_columns(layout: Layout) -> tuple[dict[str, pa.Array], pa.Array | None]:
    """The attributes' cells by name, and the weights' cells."""
    body = layout.body
    if body.widths.max(initial=0) > MAX_COLUMNS:
        raise Fault(
            f"it has more than {MAX_COLUMNS:,} columns. If it is a matrix, use --format matrix."
        )
    names = column_names(layout.header, body)
    check_implied(len(names) * len(body), "cells", 10 * len(body.cells))
    columns, weight = {}, None
    for k, name in enumerate(names):
        is_weight = k in layout.columns[2:]
        if k in layout.columns[:2] or (k == 0 and not is_weight and has_index(layout.header, body)):
            continue
        cells = body.column(k)
        if are_dicts(body.sampled(k)):
            columns |= dict_columns(cells, body.lines)
            weight = columns.pop("weight", None) if is_weight else weight
        elif is_weight:
            weight = cells
        elif pc.not_equal(cells, "").true_count:
            columns[name] = cells
    return columns, weight


def _weights(cells: pa.Array, body: Table) -> tuple[Floats | None, list[str]]:
    advice = "Fix the cell, or choose no weight column (--columns)."
    weights, notices = numbers(cells, body.lines, body.separator, advice)
    missing = np.isnan(weights)
    if missing.all():
        return None, []
    if missing.any():
        weights[missing] = 1
        rows = counted(int(missing.sum()), "row")
        notices.append(f"Gave the weight 1 to {rows} with none ({on_lines(body.lines[missing])}).")
    return weights, notices


def _direction(body: Table, columns: dict[str, pa.Array]) -> tuple[bool, Mask | bool]:
    """Whether the file says that it has arcs, and which rows it says are not arcs."""
    if name := first_named(["type"], columns):  # Gephi's edge table
        kinds = pc.ascii_lower(columns[name])
        arcs, edges = pc.equal(kinds, "directed"), pc.equal(kinds, "undirected")
        return arcs.true_count > 0, as_mask(edges)
    return any(map(SAYS_DIRECTED.match, body.comments)), any(
        map(SAYS_UNDIRECTED.match, body.comments)
    )
