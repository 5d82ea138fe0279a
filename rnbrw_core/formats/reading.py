"""Reading a graph or its known communities, and showing how a table would be read."""

from collections.abc import Sequence

from rnbrw_core.formats.choices import ReadChoices, read_as_chosen
from rnbrw_core.formats.files import File, names_a_file, read_file
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.parsing import Preview, parse_preview
from rnbrw_core.formats.source import NODES, FileContent, FileOrColumn, decode
from rnbrw_core.graph import Graph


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
    nodes: File | None = None,
    meaning: str | None = None,
    two_mode: bool | None = None,
    weight: str | None = None,
) -> Graph:
    """Read a graph from a file, packed or not.

    An option left as None is guessed from the content, and `Graph.notices` says what was assumed.

    Parameters
    ----------
    source : path or open file
    format : str, optional
        "edgelist", "matrix", "adjlist", "xlsx", "graphml", "gexf", "gml", "pajek", "mtx", "sif",
        "cyjs", "json", "dot", "dl", "metis", "gdf", "xls", "ods", "parquet", "npy", "npz",
        "xgmml" or "rnbrw", which gives the graph of a project.
    directed : bool, default False
        Keep the direction of the edges.
    truth : str, path or open file, optional
        The known communities: the name of a node attribute or a sheet, or else a second file.
    sheet : str or int, optional
        That of a workbook.
    separator : str, optional
        One character, or "tab", "semicolon", "comma", "pipe" or "space".
    header : bool, optional
        Whether a row names the columns.
    columns : sequence, optional
        The source, the target and perhaps the weight, each by its heading or its number from 1.
        With the format "adjlist", a survey's respondent and then each column of answers.
    encoding : str, optional
    nodes : path or open file, optional
        A table with a row for each node. It brings attributes, and nodes that have no edge.
    meaning : {"strength", "distance", "yes-no", "count", "none"}, optional
        What an edge's value is. A distance gives the weight 1 ÷ distance, and a no gives no edge.
        With "count", an edge weighs as often as an edge list has it.
    two_mode : bool, optional
        Whether the two ends of an edge list are two kinds of node, whose names may coincide.
    weight : str, optional
        The column, or the attribute of the edges, that holds their values.

    Returns
    -------
    Graph

    Raises
    ------
    InputError
        Naming the file, the line and the cause.

    Examples
    --------
    >>> import io
    >>> graph = read_graph(io.StringIO("From;To;Weight\\n007;7;0,5\\n7;NA;2\\n"))
    >>> graph.names, graph.input_weights.tolist()
    (('007', '7', 'NA'), [0.5, 2.0])
    """
    options = ReadOptions(
        format, directed, sheet, separator, header, columns, meaning, two_mode, weight, encoding
    )
    file = read_file(source)
    table = None if nodes is None else read_file(nodes)
    return read_as_chosen(file, ReadChoices(vars(options), table, truth_given_as(truth)))


def truth_given_as(truth: File | None) -> FileContent | str | None:
    """Text is the name of a node attribute or a sheet, or else of a file."""
    if isinstance(truth, str):
        return FileOrColumn(truth, read_file(truth).data) if names_a_file(truth) else truth
    return None if truth is None else read_file(truth)


def read_truth(source: File, *, encoding: str | None = None) -> dict[str, str]:
    """Read known communities, by node name, from a table, lines of members or JSON.

    Parameters
    ----------
    source : path or open file
    encoding : str, optional

    Returns
    -------
    dict
        From each node's name to its community.

    Examples
    --------
    >>> import io
    >>> read_truth(io.StringIO("node,community\\noak,tree\\nrose,shrub\\n"))
    {'oak': 'tree', 'rose': 'shrub'}
    """
    from rnbrw_core.formats.truth import truth_by_name

    return truth_by_name(decode(read_file(source), encoding, NODES))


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
    """How `read_graph` would lay out a table, even one with bad cells.

    Parameters
    ----------
    source, format, directed, truth, sheet, separator, header, columns, encoding
        As in `read_graph`. `directed` and `truth` make no difference here.

    Returns
    -------
    Preview or None
        The first `rows` and their `column_names`, with the `format`, `sheet`, `separator`, `header`
        and `columns` that would be used, and the `alternatives` that came close. None if the file
        is no table.

    Examples
    --------
    >>> import io
    >>> preview(io.StringIO("year,to,from\\n1999,a,b\\n")).columns
    (3, 2)
    """
    options = ReadOptions(format, directed, sheet, separator, header, columns, encoding=encoding)
    return parse_preview(read_file(source), options)
