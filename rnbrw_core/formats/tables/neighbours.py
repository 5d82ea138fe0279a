"""Tables in which each row lists a node and its neighbours: adjacency lists, surveys and SIF."""

from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from rnbrw_core.arrays import Values
from rnbrw_core.formats.assembly import with_columns
from rnbrw_core.formats.attributes import graph_of
from rnbrw_core.formats.faults import FileError
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.source import Source
from rnbrw_core.formats.tables.delimited import text_table
from rnbrw_core.formats.tables.layout import TableLayout
from rnbrw_core.formats.tables.nodes import NodeTable
from rnbrw_core.formats.tables.numerals import typed
from rnbrw_core.formats.tables.plausibility import name_notices
from rnbrw_core.formats.tables.survey import Survey
from rnbrw_core.formats.tables.table import Table, as_mask, numbered
from rnbrw_core.graph import Graph
from rnbrw_core.graph.interop import Parts
from rnbrw_core.messages import option
from rnbrw_core.wording import a_few, quoted


def read(layout: TableLayout, options: ReadOptions) -> Graph:
    layout.body.require_computed(layout.columns or None)
    if not layout.columns:
        return _graph(layout.body, options, has_relation=False)
    key, *places = layout.columns
    survey = Survey(layout, key)
    body, (answers, codes) = survey.body, survey.answers(places)
    if codes:
        body = body.with_notices(
            f"Took {a_few(map(quoted, sorted(codes)), len(codes))} for no name."
        )
    rows = [[x, *named] for x, named in zip(survey.respondents, answers, strict=True)]
    table = Table.of_rows(rows, body.lines.tolist()).with_notices(*body.notices)
    graph = _graph(table, options, has_relation=False)
    facts = NodeTable(body, layout.column_names, bool(layout.header), key)
    return with_columns(graph, survey.respondents, facts.attributes(without=places))


def read_sif(source: Source, options: ReadOptions) -> Graph:
    """As in Cytoscape, a tab anywhere makes tabs the only separator."""
    table = text_table(source.data, options.separator or ("\t" if b"\t" in source.data else " "))
    if (unfinished := table.widths == 2).any():
        raise FileError(
            "a SIF line needs a source, a kind of interaction and a target. Add the third, or "
            f"if these are pairs of names, use {option('format', 'edgelist')}.",
            int(table.lines[np.argmax(unfinished)]),
        )
    return _graph(table, options, has_relation=True)


def _graph(table: Table, options: ReadOptions, *, has_relation: bool) -> Graph:
    table = table.skip(as_mask(pc.equal(table.column(0), "")), "with no name in the first cell")
    rows, columns, cells = table.flat()
    is_name = as_mask(pc.not_equal(cells, "")) & ~((columns == 1) & has_relation)
    rows, is_head, cells = rows[is_name], columns[is_name] == 0, cells.filter(is_name)
    if not has_relation:  # as in "a: b c"
        cells = pc.if_else(is_head, pc.replace_substring_regex(cells, "(.):$", r"\1"), cells)
    names, nodes = numbered(cells)
    ends = np.column_stack([nodes[is_head][rows[~is_head]], nodes[~is_head]]).astype(np.int64)
    attributes: dict[str, Values] = {}
    if has_relation:
        attributes["interaction"] = typed(table.column(1), None)[rows[~is_head]]
    parts = Parts(names.to_pylist(), ends, edge_attributes=attributes)
    return graph_of(parts, replace(options, weight=None), (*table.notices, *name_notices(names)))
