"""The formats that can be written, to bytes or to a file."""

import gzip
import io
import math
import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from pathlib import PurePath
from typing import Any, BinaryIO

import numpy as np

from rnbrw_core.arrays import Values, objects
from rnbrw_core.errors import InputError, look_up
from rnbrw_core.formats.atomic import atomic_write, check_writable
from rnbrw_core.formats.faults import SHEET_ROWS
from rnbrw_core.formats.results import Results
from rnbrw_core.graph import Graph
from rnbrw_core.wording import quoted

Write = Callable[[Results, BinaryIO, str], None]
TABLES = dict.fromkeys(["edges", "nodes", "communities"])


@dataclass(frozen=True)
class Writer:
    title: str
    extension: str
    """With the dot."""
    mime: str
    function: Write
    other_extensions: tuple[str, ...] = ()
    is_one_table: bool = False
    """Whether it holds the edges or the nodes alone, in fixed columns."""
    has_picture: bool = False
    """Whether it holds a layout and colours."""
    max_rows: float = math.inf


def _writer(module: str, **options: str) -> Write:
    """Import a writer on first use, so that listing the formats stays quick."""
    name = f"rnbrw_core.formats.writers.{module}"
    return lambda *given: import_module(name).write(*given, **options)


XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
WRITERS = {
    "csv": Writer("CSV", ".csv", "text/csv", _writer("delimited"), is_one_table=True),
    "xlsx": Writer("Excel workbook", ".xlsx", XLSX, _writer("workbook"), max_rows=SHEET_ROWS - 1),
    "graphml": Writer("GraphML", ".graphml", "application/graphml+xml", _writer("graphml")),
    "gexf": Writer(
        "GEXF (Gephi)", ".gexf", "application/gexf+xml", _writer("gexf"), has_picture=True
    ),
    "json": Writer("Node-link JSON", ".json", "application/json", _writer("node_link")),
    "tsv": Writer(
        "Tab-separated text",
        ".tsv",
        "text/tab-separated-values",
        _writer("delimited", separator="\t"),
        (".txt", ".dat", ".edges"),
        is_one_table=True,
    ),
}


def serialise(results: Results, format: str, *, table: str = "edges") -> bytes:
    """The content of a file. `table` picks one of `TABLES` where a format holds only one.

    >>> from rnbrw_core.graph import Graph
    >>> results = Results(Graph.from_edges([("oak", "=elm")]), {"count": None, "weight": [0.1]})
    >>> print(serialise(results, "csv").decode(), end="")
    source,target,count,weight
    oak,'=elm,,0.1
    """
    look_up("table", table, TABLES)
    stream = io.BytesIO()
    look_up("format", format, WRITERS).function(results, stream, table)
    return stream.getvalue()


def table_csv(columns: Mapping[str, Values]) -> bytes:
    """Any table, with its text guarded as in an export."""

    def encodable(value: object) -> object:
        is_plain = value is None or isinstance(value, int | float)
        return value if is_plain else str(value).encode(errors="replace").decode()

    table = {name: objects(map(encodable, values.tolist())) for name, values in columns.items()}
    rows = Results(Graph((), np.empty((0, 2), np.int64)), community_values=table)
    return serialise(rows, "csv", table="communities")


def write_results(results: Results, path: str | os.PathLike[str], *, table: str = "edges") -> None:
    """Write a file, whole or not at all.

    Parameters
    ----------
    results : Results
    path : path
        Its extension picks the format: .csv, .tsv, .xlsx, .graphml, .gexf or .json. A further .gz
        packs it.
    table : {"edges", "nodes", "communities"}, default "edges"
        Which to write, in a format that holds only one.

    Raises
    ------
    InputError
        If the extension is unknown, the place unwritable, or the format cannot hold the graph.
    """
    look_up("table", table, TABLES)
    write = WRITERS[format_of(path)].function
    with atomic_write(path) as stream:
        if PurePath(path).suffix.lower() != ".gz":
            write(results, stream, table)
            return
        # With no name and no time in it, the same results give the same bytes.
        packed: Any = gzip.GzipFile("", "wb", compresslevel=1, fileobj=stream, mtime=0)
        with packed:
            write(results, packed, table)


def format_of(path: str | os.PathLike[str]) -> str:
    """The name of the writer for a path. Refuses an unknown extension or an unwritable place."""
    extension = PurePath(PurePath(path).name.lower().removesuffix(".gz")).suffix
    known = {x: name for name, w in WRITERS.items() for x in (w.extension, *w.other_extensions)}
    if extension not in known:
        raise InputError(
            f"The name {quoted(os.fspath(path), 200)} does not say which format to write. End it "
            f"with one of {', '.join(known)}, and add .gz to pack it."
        )
    check_writable(path)
    return known[extension]
