"""Reading a graph or its known communities, and showing how a table would be read."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from rnbrw_core.formats.catalogue import FORMATS, format_in, is_table
from rnbrw_core.formats.faults import Fault, naming
from rnbrw_core.formats.options import Options
from rnbrw_core.formats.source import File, load, name_of
from rnbrw_core.graph import Graph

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
    """Source, target and perhaps weight, counted from 1. None unless the table is an edge list."""


def read_graph(
    source: File,
    *,
    format: str | None = None,
    directed: bool = False,
    truth: File | None = None,
    sheet: str | int | None = None,
    separator: str | None = None,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
    encoding: str | None = None,
) -> Graph:
    """Read a graph from a path or an open file, in any of `FORMATS`, packed or not.

    An option left as None is guessed from the content, and `Graph.notices` says what was assumed.
    `truth` is a second file, or the name of a node attribute or a sheet. `columns` gives the
    source, the target and perhaps the weight, each by its heading or its number from 1.

    >>> import io
    >>> graph = read_graph(io.StringIO("From;To;Weight\\n007;7;0,5\\n7;NA;2\\n"))
    >>> graph.names, graph.input_weights.tolist()
    (('007', '7', 'NA'), [0.5, 2.0])
    """
    from rnbrw_core.formats import truth as known

    options = Options(format, directed, sheet, separator, header, columns)
    with naming(name_of(source)):
        content = load(source, encoding)
        found = format_in(content, format)
        options = replace(options, format=found)
        graph = FORMATS[found or "edgelist"].reader(content, options)
        if not graph.n:
            raise Fault("it holds no nodes. Check that the graph was saved with its contents.")
        notices = (*content.notices, *_unused_options(options, content.is_workbook), *graph.notices)
        graph = replace(graph, format=graph.format or found, notices=notices)
        if len(content.sheets) > 1:
            graph = known.with_node_sheet(graph, content, options, guess_truth=truth is None)
    if truth is None:
        return known.with_obvious_truth(graph)
    return known.with_chosen_truth(graph, truth, content, name_of(source), encoding)


def read_truth(source: File, *, encoding: str | None = None) -> dict[str, str]:
    """Read known communities, by node name, from two columns or a node table.

    >>> import io
    >>> read_truth(io.StringIO("node,community\\noak,tree\\nrose,shrub\\n"))
    {'oak': 'tree', 'rose': 'shrub'}
    """
    from rnbrw_core.formats.truth import truth_by_name

    return truth_by_name(source, encoding)


def preview(
    source: File,
    *,
    format: str | None = None,
    directed: bool = False,
    truth: File | None = None,
    sheet: str | int | None = None,
    separator: str | None = None,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
    encoding: str | None = None,
) -> Preview | None:
    """How `read_graph` would lay out a table, even one with bad cells; None for other formats.

    It takes the same options, of which `directed` and `truth` make no difference to it.

    >>> import io
    >>> preview(io.StringIO("year,to,from\\n1999,a,b\\n")).columns
    (3, 2)
    """
    from rnbrw_core.formats.tables import opening

    options = Options(format, directed, sheet, separator, header, columns)
    with naming(name_of(source)):
        content = load(source, encoding)
        options = replace(options, format=format_in(content, format))
        if not is_table(options.format):
            return None
        sheet_name, table = opening.open_table(content, options)
        shape = opening.shape_of(table, options)
        layout = opening.layout_of(table, shape, options)
    names = layout.column_names[: None if layout.columns else PREVIEW_COLUMNS]
    rows = ((*row, *[""] * len(names))[: len(names)] for row in layout.body.sample[:PREVIEW_ROWS])
    return Preview(
        rows=tuple(rows),
        column_names=tuple(names),
        sheets=tuple(content.sheets),
        format=shape,
        sheet=sheet_name,
        separator=table.separator,
        header=layout.header is not None,
        columns=tuple(k + 1 for k in layout.columns) or None,
    )


def _unused_options(options: Options, is_workbook: bool) -> list[str]:
    applies = {
        "sheet": is_workbook,
        "separator": options.format == "sif" or (is_table(options.format) and not is_workbook),
        "header": is_table(options.format),
        "columns": options.format in (None, "edgelist", "xlsx"),
    }
    given = [
        f"--{x}" for x, used in applies.items() if not used and getattr(options, x) is not None
    ]
    return [f"Ignored {' and '.join(given)}: this format has no use for that."] if given else []
