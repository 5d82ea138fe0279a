"""CSV and tab-separated text, joined in blocks of rows with no Python object for a row."""

from collections.abc import Callable, Sequence
from typing import BinaryIO

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from rnbrw_core.formats.formulas import guarded
from rnbrw_core.formats.results import Results
from rnbrw_core.formats.writers.columns import (
    ExportColumn,
    community_columns,
    edge_columns,
    names_of,
    node_columns,
)

BLOCK_ROWS = 2**16
_SPACE = r"[\s\x{a0}\x{200b}\x{feff}\x{3000}]"
NEEDS_QUOTES = rf'[",;|\t\r\n]|^([#%{{<\[*]|//|{_SPACE})|{_SPACE}$'
"""Whatever a reader could take for a separator, a comment, a dict or padding."""
Cells = Callable[[slice], pa.Array]


def write(results: Results, stream: BinaryIO, table: str, separator: str = ",") -> None:
    if table == "communities":
        given, count = community_columns(results)
        _write_header(stream, list(given), separator)
        _write_rows(stream, list(map(_cells, given.values())), count, separator)
        return
    graph = results.graph
    names = _as_cells(names_of(graph))
    if table == "nodes":
        columns = {name: _cells(x) for name, x in node_columns(results, ["node"]).items()}
        _write_header(stream, ["node", *columns], separator)
        _write_rows(stream, [names.__getitem__, *columns.values()], graph.n, separator)
        return
    columns = {name: _cells(x) for name, x in edge_columns(results).items()}
    # Bare pairs of numbers are what other programs expect, and cannot be taken for a header.
    is_bare = separator == "\t" and not columns and pc.ascii_is_decimal(names).false_count == 0
    if not is_bare or not graph.m:
        _write_header(stream, ["source", "target", *columns], separator)
    ends: list[Cells] = [
        lambda rows: names.take(graph.edges[rows, 0]),
        lambda rows: names.take(graph.edges[rows, 1]),
    ]
    _write_rows(stream, [*ends, *columns.values()], graph.m, separator)
    if not results.edge_values:
        lone = names.filter(graph.degrees == 0)
        blanks = [_cells(None)] * (1 + len(columns))
        _write_rows(stream, [lone.__getitem__, *blanks], len(lone), separator)


def _as_cells(texts: Sequence[str | None]) -> pa.Array:
    cells = guarded(pa.array(texts, pa.string()))
    in_quotes = pc.binary_join_element_wise('"', pc.replace_substring(cells, '"', '""'), '"', "")
    return pc.if_else(pc.match_substring_regex(cells, NEEDS_QUOTES), in_quotes, cells)


def _cells(column: ExportColumn | None) -> Cells:
    if column is None:
        return lambda rows: pa.scalar("")
    if column.kind == "string":
        return _as_cells(column.tolist()).__getitem__
    values = column.values
    numbers = pa.array(column.tolist() if values.dtype == object else values, from_pandas=True)
    return lambda rows: _spelled(numbers[rows])


def _spelled(numbers: pa.Array) -> pa.Array:
    """The shortest digits that read back exactly. Weights repeat, so each is worked out once."""
    encoded = numbers.dictionary_encode()
    return encoded.dictionary.cast(pa.string()).take(encoded.indices)


def _write_header(stream: BinaryIO, names: list[str], separator: str) -> None:
    stream.write((separator.join(_as_cells(names).to_pylist()) + "\n").encode())


def _write_rows(stream: BinaryIO, columns: list[Cells], count: int, separator: str) -> None:
    for start in range(0, count, BLOCK_ROWS):
        cells = [column(slice(start, start + BLOCK_ROWS)) for column in columns]
        cells[-1] = pc.binary_join_element_wise(cells[-1], "\n", "", null_handling="replace")
        rows = pc.binary_join_element_wise(*cells, separator, null_handling="replace")
        _, offsets, text = rows.buffers()
        stream.write(text[: np.frombuffer(offsets, dtype=np.int32)[len(rows)]])
