"""From a file to the table that holds its graph, and on to the reader for that table's shape."""

from dataclasses import replace

from rnbrw_core.formats.assembly import first_named, word
from rnbrw_core.formats.faults import FileError
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.source import Source
from rnbrw_core.formats.tables import edge_list, matrix, neighbours
from rnbrw_core.formats.tables.delimited import text_table
from rnbrw_core.formats.tables.header import aligned
from rnbrw_core.formats.tables.layout import TableLayout, edge_layout
from rnbrw_core.formats.tables.table import Table
from rnbrw_core.formats.tables.vocabulary import is_heading
from rnbrw_core.graph import Graph
from rnbrw_core.messages import option
from rnbrw_core.wording import a_few, quoted

SHAPES = {"edgelist": edge_list.read, "matrix": matrix.read, "adjlist": neighbours.read}
EDGE_SHEETS = ("edges", "edgelist", "links", "ties", "matrix", "network")


def read(source: Source, options: ReadOptions) -> Graph:
    table = open_table(source, options)[1]
    shape = shape_of(table, options)
    return replace(SHAPES[shape](table, options), format="xlsx" if source.is_workbook else shape)


def open_table(source: Source, options: ReadOptions) -> tuple[str | None, Table]:
    """The name of the sheet, if there are sheets, and the table."""
    if not source.is_workbook:
        table = text_table(source.data, options.separator)
        if not len(table):
            raise FileError(
                "it holds only comments. Put two names on each line, such as: alice,bob"
            )
        return None, table
    sheets = source.sheets
    if options.sheet is not None:
        name = find_sheet(options.sheet, sheets)
        return name, sheets[name]
    name = _likely_sheet(sheets)
    if len(sheets) == 1:
        return name, sheets[name]
    notice = (
        f"Read the sheet {quoted(name)}, one of {len(sheets)}. To read another, use "
        f"{option('sheet')}."
    )
    return name, sheets[name].with_notices(notice)


def shape_of(table: Table, options: ReadOptions) -> str:
    if options.format in SHAPES:
        return options.format
    return "matrix" if matrix.is_matrix(table, options) else "edgelist"


def layout_of(table: Table, shape: str, options: ReadOptions) -> TableLayout:
    if shape == "edgelist":
        return edge_layout(table, options)
    has_header = options.header
    if shape == "matrix":
        table = matrix.without_margins(table)
        has_header = matrix.grid_of(table, options.header).top is not None
    if not has_header:
        return TableLayout(table, None, ())
    body = table.take(slice(1, None))
    return TableLayout(body, aligned(table.sample[0], body), ())


def find_sheet(sheet: str | int, sheets: dict[str, Table]) -> str:
    numbered = {str(k): name for k, name in enumerate(sheets, 1)}
    if isinstance(sheet, str) and sheet in sheets:
        return sheet
    if name := numbered.get(str(sheet)) or first_named([word(str(sheet))], sheets):
        return name
    raise FileError(
        f"there is no sheet {quoted(sheet)} with anything on it. Choose from "
        f"{a_few(map(quoted, sheets), len(sheets), 12)} ({option('sheet')})."
    )


def _likely_sheet(sheets: dict[str, Table]) -> str:
    def promise(name: str) -> tuple[bool, ...]:
        table = sheets[name]
        has_header = any(map(is_heading, table.sample[:20]))
        is_about_nodes = word(name) in ("nodes", "vertices", "about", "notes", "readme")
        shares_names = not set(table.sampled(0)).isdisjoint(table.sampled(1))
        return (
            word(name) in EDGE_SHEETS,
            has_header,
            not is_about_nodes,
            shares_names,
            bool(table.sampled(1)),
        )

    return max(sheets, key=promise)
