"""From a file's content to a graph, or to a preview of its table. Nothing here takes a path."""

from dataclasses import dataclass, field, replace

from rnbrw_core.formats.binary import BINARY, PROJECT
from rnbrw_core.formats.catalogue import FORMATS, format_in, is_table
from rnbrw_core.formats.faults import FileError, error_context
from rnbrw_core.formats.meanings import with_meaning, with_values
from rnbrw_core.formats.options import Alternative, ReadOptions
from rnbrw_core.formats.provenance import with_recorded_steps
from rnbrw_core.formats.source import FileContent, Source, decode
from rnbrw_core.graph import Graph
from rnbrw_core.graph.model import how_read
from rnbrw_core.messages import option

PREVIEW_ROWS = 8
PREVIEW_COLUMNS = 50


@dataclass(frozen=True)
class Preview:
    """The top of a table, and the choices with which `read_graph` would read it."""

    rows: tuple[tuple[str, ...], ...]
    """The first rows below the header, each as long as `column_names`."""
    column_names: tuple[str, ...]
    """Distinct: the headings, or "column 1" and so on where there are none."""
    sheets: tuple[str, ...]
    """Empty unless the file is a workbook."""
    format: str
    """The shape of the table, in a workbook too: "edgelist", "matrix" or "adjlist"."""
    sheet: str | None
    separator: str | None
    """None in a workbook. A space stands for any run of spaces and tabs."""
    header: bool
    columns: tuple[int, ...] | None
    """Source, target and perhaps weight, or a survey's respondent and answers, counted from 1."""
    alternatives: tuple[Alternative, ...] = field(default=(), compare=False)
    """If the table is ambiguous, this reading and those that came close."""


def parse_graph(source: Source, options: ReadOptions) -> Graph:
    """The graph with its attributes. `truth.py` gives it its known communities."""
    from rnbrw_core.formats.node_tables import with_node_sheet

    with error_context(source.name):
        found = format_in(source, options.format)
        options = replace(options, format=found)
        graph = FORMATS[found or "edgelist"].reader(source, options)
        is_array = found in ("npy", "npz") and not how_read(graph).shape  # and not read as a table
        if is_array or found in ("mtx", "metis", PROJECT):  # which come with their weights
            graph = with_meaning(with_values(graph, options.weight), options.meaning)
        if not graph.n:
            raise FileError("it holds no nodes. Check that the graph was saved with its contents.")
        notices = (*source.notices, *_unused_options(options, source), *graph.notices)
        graph = replace(graph, format=source.binary or graph.format or found, notices=notices)
        return with_recorded_steps(with_node_sheet(graph, source, options), source)


def parse_preview(file: FileContent, options: ReadOptions) -> Preview | None:
    from rnbrw_core.formats.tables import opening
    from rnbrw_core.formats.tables.layout import aligned
    from rnbrw_core.formats.tables.readings.choice import best_readings
    from rnbrw_core.formats.tables.readings.explanations import alternatives

    source = decode(file, options.encoding)
    with error_context(source.name):
        options = replace(options, format=format_in(source, options.format))
        if not is_table(options.format):
            return None
        sheet_name, table = opening.open_table(source, options)
        readings = best_readings(table, opening.for_source(source, options))
        shape, layout = readings[0].shape, readings[0].layout
        outcomes = opening.outcomes(readings, options) if len(readings) > 1 else []
    if layout.header and shape == "matrix":
        layout = replace(layout, header=aligned(layout.header, layout.body))
    names = layout.column_names[: None if layout.columns else PREVIEW_COLUMNS]
    rows = ((*row, *[""] * len(names))[: len(names)] for row in layout.body.sample[:PREVIEW_ROWS])
    return Preview(
        rows=tuple(rows),
        column_names=tuple(names),
        sheets=tuple(source.sheets),
        format=shape,
        sheet=sheet_name,
        separator=table.separator,
        header=layout.header is not None,
        columns=tuple(k + 1 for k in layout.columns) or None,
        alternatives=alternatives(outcomes) if len(outcomes) > 1 else (),
    )


def _unused_options(options: ReadOptions, source: Source) -> list[str]:
    applies = {
        "sheet": source.is_workbook,
        "separator": options.format == "sif" or (is_table(options.format) and not source.binary),
        "header": is_table(options.format),
        "two_mode": options.format in (None, "edgelist", *BINARY),
        "columns": options.format in (None, "edgelist", "adjlist", *BINARY),
    }
    given = [
        option(x) for x, used in applies.items() if not used and getattr(options, x) is not None
    ]
    return [f"Ignored {' and '.join(given)}: this format has no use for that."] if given else []
