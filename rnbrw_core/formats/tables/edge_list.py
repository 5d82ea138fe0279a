"""A table with one edge on each row."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from rnbrw_core.arrays import Floats, Ints, Values, group_numbers
from rnbrw_core.formats.assembly import WEIGHTS, first_named, with_notices, word
from rnbrw_core.formats.faults import MAX_COLUMNS, FileError, check_implied, on_lines
from rnbrw_core.formats.meanings import MAY_BE_DISTANCES, with_guessed_distances, with_meaning
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.tables.dicts import dict_columns
from rnbrw_core.formats.tables.ends import kinds_of, with_lists_apart
from rnbrw_core.formats.tables.layout import TableLayout, are_dicts, has_index
from rnbrw_core.formats.tables.numerals import is_number, mostly_numbers, numbers, typed
from rnbrw_core.formats.tables.plausibility import check_shape, lookalikes
from rnbrw_core.formats.tables.table import Mask, Table, as_mask, commonest, matching, numbered
from rnbrw_core.formats.tables.value_column import Numerals, in_numerals
from rnbrw_core.formats.tables.vocabulary import DISTANCE, EFFORT, MARKS, SIGNS, TOTALS, YES_OR_NO
from rnbrw_core.graph import Graph, build_graph
from rnbrw_core.graph.interop import Parts
from rnbrw_core.graph.notices import NoticeKind
from rnbrw_core.graph.simplify import pair_keys
from rnbrw_core.messages import option
from rnbrw_core.wording import a_few, counted, quoted

SAYS_DIRECTED = re.compile(r"(?i)[#%]\s*(directed\b|asym\b)")
SAYS_UNDIRECTED = re.compile(r"(?i)[#%]\s*(undirected\b|sym\b|bip\b)")
REMARK = r"[ \t,;|]|^[-=_*]{3,}$"
NOTHING = r"^(-?0+([.,]0*)?)?$"
UNIT = re.compile(
    r"|-|[(\[<].*[)\]>]|ids?|names?|text|str(ing)?|int(eger)?|float|double|numeric|count|%|km|kg|min"
)
RULE = re.compile(r"[-=:]{6,}")
LEAST_REPEATS = 0.05
"""With fewer rows than this share that repeat an earlier one, a list is no log."""


def read(layout: TableLayout, options: ReadOptions) -> Graph:
    layout.body.require_computed(layout.columns)
    for line in (line for column, line in layout.body.errors if column in layout.columns[2:]):
        raise FileError("the weight is an error, such as #DIV/0!. Fix the cell.", line)
    if options.columns is None:
        check_shape(layout := _without_tails(layout))
    layout = with_lists_apart(replace(layout, body=_without_strays(layout)))
    kinds, doubts = kinds_of(layout, options.two_mode)
    body = layout.body.with_notices(*doubts)
    names, ends, is_edge, marks = _ends(body, layout.columns, kinds)
    if marks:
        body = body.with_notices(
            f"Took {a_few(map(quoted, marks), len(marks))} for a missing name."
        )
    if not is_edge.all():
        lines = body.lines[~is_edge]
        notice = f"Read {counted(len(lines), 'row')} with one name as a node without that edge"
        body = body.take(is_edge).with_notices(f"{notice} ({on_lines(lines)}).")
    if not len(names) or (not len(body) and not any((layout.header or ())[:1])):
        raise FileError(
            "it holds no edges. Put two names on each line, such as: alice,bob. If it has them, "
            f"name the separator ({option('separator')})."
        )
    heading = word(layout.value_heading)
    values = in_numerals(body.column(layout.columns[2])) if layout.columns[2:] else None
    layout = replace(layout, body=body)
    meaning, body, is_absent = _meaning(layout, values, options, ends, len(names))
    ends = ends[~is_absent] if is_absent.any() else ends
    columns, cells = _other_columns(replace(layout, body=body))
    weights, notices = None, list[str]()
    if values and cells is not None and meaning not in ("none", "count"):
        # Words are read before rows are left out, since those may hold the only "no".
        values = (values[0].filter(~is_absent), values[1]) if values[1] else in_numerals(cells)
        weights, notices = _weights(cells, values, columns, body)
    elif meaning == "count" or (not (meaning or options.columns) and _is_log(ends, len(names))):
        weights = np.ones(len(ends))
        notices = [] if meaning else [NoticeKind.AS_LOG.notice()]
    has_direction, two_way = _direction(body, columns)
    attributes: dict[str, Values] = {name: typed(cells) for name, cells in columns.items()}
    parts = Parts(names.to_pylist(), ends, weights, has_direction, {}, attributes, two_way)
    graph = build_graph(parts, options.directed, (*body.notices, *notices, *lookalikes(names)))
    if meaning is not None or cells is None:
        return with_meaning(graph, meaning)
    if EFFORT.fullmatch(heading) and not DISTANCE.fullmatch(heading):
        return with_notices(graph, MAY_BE_DISTANCES)
    may_be = heading not in WEIGHTS and not (ends[:, 0] == ends[:, 1]).any()
    return with_guessed_distances(graph, bool(DISTANCE.fullmatch(heading)), may_be)


def _meaning(
    layout: TableLayout, values: Numerals | None, options: ReadOptions, ends: Ints, n: int
) -> tuple[str | None, Table, Mask]:
    """The values' meaning if it is known by now, the rows that are edges, and which are not."""
    body, meaning, heading = layout.body, options.meaning, word(layout.value_heading)
    none = np.zeros(len(body), bool)
    if not values or "probability" in (layout.header or ()):  # as in our own export
        return meaning, body, none
    cells, words = values
    is_amount = heading in ("", *WEIGHTS) and mostly_numbers(body.sampled(layout.columns[2]))
    if meaning == "yes-no" or (not meaning and words is YES_OR_NO and not is_amount):
        said = [] if meaning else [NoticeKind.AS_ANSWERS.notice()]
        is_no = matching(cells, NOTHING)
        return "none", body.skip(is_no, "with a no").with_notices(*said), is_no
    if meaning not in (None, "strength") or DISTANCE.fullmatch(heading):
        return meaning, body, none
    why = "whose weight is 0 or missing: the table lists every pair, so those are no edges"
    is_absent = _absent_pairs(cells, ends, n)
    return meaning, body.skip(is_absent, why), is_absent


def _is_log(ends: Ints, n: int) -> bool:
    """A list that gives an edge once in each direction is none."""
    keys = np.sort(pair_keys(ends, n, ordered=True))
    return int((keys[1:] == keys[:-1]).sum()) >= max(LEAST_REPEATS * len(ends), 2)


def _without_tails(layout: TableLayout) -> TableLayout:
    """Rows may run on with tags or a remark. After a number, no name can have been cut in two."""
    body, width = layout.body, commonest(layout.body.widths[:200].tolist())
    is_long = body.widths > max(width, len(layout.header or ()))
    if not is_long.any() or max(layout.columns) >= width:
        return layout
    long = body.take(is_long)
    if not all(map(is_number, long.sampled(width - 1))) or any(map(is_number, long.sampled(width))):
        return layout
    notice = f"Left out the words that run on after column {width} ({on_lines(long.lines)})."
    return replace(layout, body=body.only_columns(0, width).with_notices(notice))


def _without_strays(layout: TableLayout) -> Table:
    """Skip repeated headers, rows with no name, and remarks such as a footer."""
    body, (source, target) = layout.body, layout.columns[:2]
    if layout.header:
        body = body.skip(_repeats(layout.header, body, source), "repeating the header")
    if len(body) and RULE.fullmatch("".join(body.sample[0])):
        body = body.skip(body.lines == body.lines[0], "of dashes")
    if layout.header and len(body) > 3 and _is_of_units(body.sample[0]):
        body = body.skip(body.lines == body.lines[0], "of units")
    if (is_remark := body.room == 1).any():
        is_remark[is_remark] = matching(body.take(is_remark).column(0), REMARK)
        body = body.skip(is_remark, "with no separator")
    if len(body) > 1 and _ends_in_totals(body, source, target):
        body = body.skip(body.lines == body.lines[-1], "of totals")
    filled = as_mask(pc.not_equal(body.cells, ""))
    return body.skip(~(filled[body.places(source)] | filled[body.places(target)]), "with no name")


def _is_of_units(row: list[str]) -> bool:
    return bool(row[2:]) and all(UNIT.fullmatch(cell.lower()) for cell in row)


def _ends_in_totals(body: Table, source: int, target: int) -> bool:
    """Total may be a node too, so the row must not look like one more edge."""
    last, above = body.row(len(body) - 1), body.take(slice(-1))
    if len(last) < 2 or word(last[0]) not in TOTALS:
        return False
    if any(pc.equal(above.column(k), last[0]).true_count for k in (source, target)):
        return False
    has_no_partner = "".join(last[target : target + 1]) in ("", str(len(above)))
    return has_no_partner or all(map(is_number, above.sampled(0)))


def _repeats(header: list[str], body: Table, column: int) -> Mask:
    """The rows that equal the header, as they do where files were joined."""
    again = as_mask(pc.equal(body.column(column), "".join(header[column : column + 1])))
    again[again] = [body.row(k) == header for k in np.flatnonzero(again).tolist()]
    return again


def _ends(
    body: Table, columns: tuple[int, ...], kinds: list[str]
) -> tuple[pa.Array, Ints, Mask, list[str]]:
    """The names, each edge's ends, which rows are edges, and the marks that stand for no name."""
    places = np.column_stack([body.places(columns[0]), body.places(columns[1])]).ravel()
    texts = body.cells.take(places)
    if kinds:
        sides = pa.array(kinds).take(np.arange(len(texts)) % 2)
        is_blank = pc.is_in(texts, pa.array(["", *MARKS]))
        texts = pc.if_else(is_blank, "", pc.binary_join_element_wise(sides, texts, " "))
    names, ends = numbered(texts)
    ends = ends.astype(np.int64).reshape(-1, 2)
    is_gap = _gaps(names, ends)
    if not is_gap.any():
        return names, ends, np.ones(len(ends), dtype=bool), []
    is_edge = ~(is_gap[ends[:, 0]] | is_gap[ends[:, 1]])
    marks = [name for name in names.filter(is_gap).to_pylist() if name]
    return names.filter(~is_gap), (np.cumsum(~is_gap) - 1)[ends[is_edge]], is_edge, marks


def _gaps(names: pa.Array, ends: Ints) -> Mask:
    """NA may be Namibia. It is a gap among numbers, or where it would link to itself."""
    is_gap = as_mask(pc.is_in(names, pa.array(["", *MARKS])))
    if not is_gap.any():
        return is_gap
    others = names.filter(~is_gap)
    if len(others) > 2 and matching(others, r"^\d+(\.0)?$").all():
        return is_gap
    is_loop = np.zeros(len(names), bool)
    is_loop[ends[ends[:, 0] == ends[:, 1], 0]] = True
    return as_mask(pc.equal(names, "")) | (is_gap & is_loop)


def _absent_pairs(weights: pa.Array, ends: Ints, n: int) -> Mask:
    """The rows that say "no edge", in a matrix that was written out with a row for each cell."""
    sides = [np.count_nonzero(np.bincount(side)) for side in ends.T]
    has_two_modes = sum(sides) == n and min(sides) > 1
    pairs = float(sides[0] * sides[1] if has_two_modes else n * (n - 1) // 2)
    none = np.zeros(len(ends), bool)
    pairs = 0.75 * pairs if len(ends) > 1.2 * pairs else pairs  # a square list may misspell a name
    is_product = len(ends) == sides[0] * sides[1] and min(sides) > 1  # as from a pivot table
    pairs = 0 if is_product else pairs
    if len(ends) < max(pairs, 6):
        return none
    listed = pair_keys(ends[ends[:, 0] != ends[:, 1]], n, ordered=False)
    is_absent = matching(weights, NOTHING) | as_mask(pc.is_in(weights, pa.array(MARKS)))
    return is_absent if len(group_numbers(listed)[1]) >= pairs and not is_absent.all() else none


def _other_columns(layout: TableLayout) -> tuple[dict[str, pa.Array], pa.Array | None]:
    """The attributes' cells by name, and the weights' cells."""
    body = layout.body
    if body.widths.max(initial=0) > MAX_COLUMNS:
        raise FileError(
            f"it has more than {MAX_COLUMNS:,} columns. If it is a matrix, use "
            f"{option('format', 'matrix')}."
        )
    names = layout.column_names
    check_implied(len(names) * len(body), "cells", 10 * len(body.cells))
    columns: dict[str, pa.Array] = {}
    weight = None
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
        elif body.is_filled(k):
            columns[name] = cells
    return columns, weight


def _weights(
    cells: pa.Array, values: Numerals, others: dict[str, pa.Array], body: Table
) -> tuple[Floats | None, list[str]]:
    advice = f"Fix the cell, or choose no weight column ({option('columns')})."
    numerals, words = values
    cells = cells if words is YES_OR_NO and mostly_numbers(cells[:200].to_pylist()) else numerals
    weights, notices = numbers(cells, body.lines, body.separator, advice)
    for name, (signs, words) in ((name, in_numerals(x)) for name, x in others.items()):
        if words is SIGNS and not (weights < 0).any():
            weights *= numbers(signs, body.lines, None, advice)[0]
            notices.append(f"Took {quoted(name)} as the sign of each weight.")
    missing = np.isnan(weights)
    if missing.all():
        return None, []
    if missing.any():
        weights[missing] = 1
        rows = counted(int(missing.sum()), "row")
        hint = f" If the rows list neighbours, use {option('format', 'adjlist')}."
        hint = hint if body.separator == " " else ""
        lines = on_lines(body.lines[missing])
        notices.append(f"Gave the weight 1 to {rows} with none ({lines}).{hint}")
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
