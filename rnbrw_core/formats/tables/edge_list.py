"""A table with one edge on each row, and the weights that such rows give."""

import re
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from rnbrw_core.arrays import Floats, Ints, group_numbers
from rnbrw_core.formats.assembly import WEIGHTS, first_named, with_notices, word
from rnbrw_core.formats.faults import MAX_COLUMNS, FileError, check_implied, on_lines
from rnbrw_core.formats.meanings import MAY_BE_DISTANCES, with_guessed_distances, with_meaning
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.tables.dicts import dict_columns, with_dict_apart
from rnbrw_core.formats.tables.ends import kinds_of, with_lists_apart
from rnbrw_core.formats.tables.layout import TableLayout, are_dicts, has_index
from rnbrw_core.formats.tables.margins import without_strays
from rnbrw_core.formats.tables.numerals import is_number, mostly_numbers, numbers, typed
from rnbrw_core.formats.tables.plausibility import check_widths, name_notices
from rnbrw_core.formats.tables.table import Mask, Table, as_mask, commonest, matching, numbered
from rnbrw_core.formats.tables.value_column import Numerals, in_numerals
from rnbrw_core.formats.tables.vocabulary import DISTANCE, EFFORT, MARKS, SIGNS, YES_OR_NO
from rnbrw_core.graph import Graph, build_graph
from rnbrw_core.graph.interop import Parts
from rnbrw_core.graph.model import with_how_read
from rnbrw_core.graph.notices import NoticeKind
from rnbrw_core.graph.simplify import pair_keys
from rnbrw_core.messages import option
from rnbrw_core.wording import a_few, counted, quoted

SAYS_DIRECTED = re.compile(r"(?i)[#%]\s*(directed\b|asym\b)")
SAYS_UNDIRECTED = re.compile(r"(?i)[#%]\s*(undirected\b|sym\b|bip\b)")
WHOLE = r"^(-?\d+(\.0)?|NA|NaN|nan|)$"
NOTHING = r"^(-?0+([.,]0*)?)?$"
LEAST_REPEATS = 0.05
"""With fewer rows than this share that repeat an earlier one, a list is no log."""


def read(layout: TableLayout, options: ReadOptions) -> Graph:
    layout.body.require_computed(layout.columns)
    for line in (line for column, line in layout.body.errors if column in layout.columns[2:]):
        raise FileError("the weight is an error, such as #DIV/0!. Fix the cell.", line)
    if options.columns is None:
        check_widths(layout := _without_tails(layout))
    body = without_strays(layout.body, layout.header, layout.columns[:2])
    layout = with_lists_apart(replace(layout, body=body))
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
    layout = replace(layout, body=body.with_notices(*name_notices(names)))
    return weighted_graph(Parts(names.to_pylist(), ends), with_dict_apart(layout), options)


def weighted_graph(parts: Parts, layout: TableLayout, options: ReadOptions) -> Graph:
    """The parts, with the weights that the layout's rows give them. It has one for each edge."""
    heading, n, m = word(layout.value_heading), len(parts.names), len(parts.ends)
    values = in_numerals(layout.body.column(layout.columns[2])) if layout.columns[2:] else None
    meaning, body, is_absent = _meaning(layout, values, options, parts.ends, n)
    kept = ~is_absent if is_absent.any() else slice(None)
    ends, layout = parts.ends[kept], replace(layout, body=body)
    columns, cells = _other_columns(layout)
    weights, notices = None if values or meaning else parts.weights, list[str]()
    if values and cells is not None and meaning not in ("none", "count"):
        # Words are read before rows are left out, since those may hold the only "no".
        values = (values[0].filter(~is_absent), values[1]) if values[1] else in_numerals(cells)
        weights, notices = _weights(cells, values, columns, layout)
    elif meaning == "count" or (not (meaning or options.columns) and _is_log(ends, n)):
        weights = np.ones(len(ends))
        notices = [] if meaning else [NoticeKind.AS_LOG.notice()]
    has_direction, two_way = _direction(body, columns)
    if layout.declares_edges:
        has_direction, two_way = parts.has_direction, np.broadcast_to(parts.two_way, m)[kept]
        attributes = {name: x[kept] for name, x in parts.edge_attributes.items()}
    else:
        attributes = {name: typed(x, body.separator) for name, x in columns.items()}
    parts = Parts(
        parts.names, ends, weights, has_direction, parts.node_attributes, attributes, two_way
    )
    graph = build_graph(parts, options.directed, (*body.notices, *notices))
    for k in layout.columns[2:]:
        graph = with_how_read(graph, values=layout.value_heading or f"column {k + 1}")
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
    if meaning not in (None, "strength") or DISTANCE.fullmatch(heading) or layout.declares_edges:
        return meaning, body, none
    why = "whose weight is 0 or missing: the table lists every pair, so those are no edges"
    is_absent = _absent_pairs(cells, ends, n)
    return meaning, body.skip(is_absent, why), is_absent


def _is_log(ends: Ints, n: int) -> bool:
    """A list that gives an edge once in each direction is none."""
    keys = np.sort(pair_keys(ends, n, ordered=True))
    repeats = np.count_nonzero(keys[1:][keys[1:] == keys[:-1]] % (n + 1))  # a self-loop gives 0
    return int(repeats) >= max(LEAST_REPEATS * len(ends), 2)


def _without_tails(layout: TableLayout) -> TableLayout:
    """Rows may run on with tags or a remark, unless a name may have been cut in two."""
    body, widths = layout.body, layout.body.widths[:200].tolist()
    is_ragged = len(set(widths) - {1}) > 2 and body.separator is not None
    width = max(min(set(widths) - {1}), max(layout.columns) + 1) if is_ragged else commonest(widths)
    long = body.take(body.widths > (width := max(width, len(layout.header or ()))))
    if not len(long) or max(layout.columns) >= width or any(map(is_number, long.sampled(width))):
        return layout
    names = {x for k in layout.columns[:2] for x in body.sampled(k)}
    are_tags = is_ragged and not any(names.intersection(row[width:]) for row in long.sample)
    if not (all(map(is_number, long.sampled(width - 1))) or (are_tags and len(long) > 3)):
        return layout
    notice = f"Left out the words that run on after column {width} ({on_lines(long.lines)})."
    return replace(layout, body=body.only_columns(0, width).with_notices(notice))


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
    if pc.ends_with(names, ".0").true_count and matching(names, WHOLE).all():
        plain, places = numbered(pc.replace_substring(names, ".0", ""))
        names, ends = (plain, places[ends]) if len(plain) < len(names) else (names, ends)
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
    cells: pa.Array, values: Numerals, others: dict[str, pa.Array], layout: TableLayout
) -> tuple[Floats | None, list[str]]:
    advice = f"Fix the cell, or choose no weight column ({option('columns')})."
    (numerals, words), body = values, layout.body
    advice = "" if layout.declares_edges else advice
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
        rows = counted(int(missing.sum()), "edge" if layout.declares_edges else "row")
        hint = f" If the rows list neighbours, use {option('format', 'adjlist')}."
        hint = hint if body.separator == " " else ""
        lines = "" if layout.declares_edges else f" ({on_lines(body.lines[missing])})"
        notices.append(f"Gave the weight 1 to {rows} with none{lines}.{hint}")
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
