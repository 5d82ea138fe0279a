"""From a file to the table that holds its graph, and on to the reader for that table's shape."""

from contextlib import suppress
from dataclasses import replace

from rnbrw_core.errors import InputError
from rnbrw_core.formats.assembly import first_named, word
from rnbrw_core.formats.faults import FileError
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.source import Source
from rnbrw_core.formats.tables import edge_list, matrix, neighbours
from rnbrw_core.formats.tables.delimited import text_table
from rnbrw_core.formats.tables.layout import TableLayout
from rnbrw_core.formats.tables.plausibility import check_columns
from rnbrw_core.formats.tables.readings import explanations
from rnbrw_core.formats.tables.readings.choice import best_readings, refusal
from rnbrw_core.formats.tables.readings.signs import Reading
from rnbrw_core.formats.tables.table import Table
from rnbrw_core.formats.tables.vocabulary import is_heading
from rnbrw_core.graph import Graph
from rnbrw_core.graph.model import with_how_read
from rnbrw_core.messages import option
from rnbrw_core.wording import a_few, quoted

SHAPES = {"edgelist": edge_list.read, "matrix": matrix.read, "adjlist": neighbours.read}
EDGE_SHEETS = ("edges", "edgelist", "links", "ties", "matrix", "network", "connections")


def read(source: Source, options: ReadOptions) -> Graph:
    return read_table(open_table(source, options)[1], for_source(source, options))[0]


def for_source(source: Source, options: ReadOptions) -> ReadOptions:
    """Parquet always names its columns."""
    return replace(options, header=True) if source.binary == "parquet" else options


def read_table(table: Table, options: ReadOptions) -> tuple[Graph, TableLayout]:
    best, *rivals = best_readings(table, options)
    layout, is_list = best.layout, best.shape == "edgelist"
    is_guessed = is_list and options.columns is None
    doubts = check_columns(layout, not best.objection) if is_guessed else []
    if best.objection:
        raise refusal(table, options)
    graph = SHAPES[best.shape](best.layout, options)
    guesses = explanations.notices([(best, graph), *outcomes(rivals, options)], options)
    before = len(best.layout.body.notices)
    notices = (*doubts, *graph.notices[:before], *guesses, *graph.notices[before:])
    picked = tuple(layout.column_names[k] for k in layout.columns)
    guessed = picked if is_guessed and layout.header else ()
    ends = picked[:2] if is_list else picked
    graph = with_how_read(graph, shape=best.shape, ends=ends, guessed_columns=guessed)
    return replace(graph, format=best.shape, notices=notices), layout


def outcomes(readings: list[Reading], options: ReadOptions) -> list[explanations.Outcome]:
    """The readings that give a graph, each with it."""
    found = []
    for reading in readings:
        with suppress(InputError):
            found.append((reading, SHAPES[reading.shape](reading.layout, options)))
    return found


def open_table(source: Source, options: ReadOptions) -> tuple[str | None, Table]:
    """The name of the sheet, if there are sheets, and the table."""
    if source.table is not None:
        return None, source.table
    if not source.is_workbook:
        table = text_table(source.data, options.separator)
        if not len(table):
            raise FileError(
                "it holds only comments. Put two names on each line, such as: alice,bob"
            )
        return None, table
    sheets = source.sheets
    if options.sheet is not None:
        name = _find_sheet(options.sheet, sheets)
        return name, sheets[name]
    name = _likely_sheet(sheets)
    if len(sheets) == 1:
        return name, sheets[name]
    notice = (
        f"Read the sheet {quoted(name)}, one of {len(sheets)}. To read another, use "
        f"{option('sheet')}."
    )
    return name, sheets[name].with_notices(notice)


def _find_sheet(sheet: str | int, sheets: dict[str, Table]) -> str:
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
