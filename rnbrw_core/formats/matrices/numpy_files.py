"""NumPy's .npy and .npz, and SciPy's sparse matrices in the latter. Nothing is unpickled."""

import io
import math
import warnings
import zipfile
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.lib import format as npy
from scipy import sparse

from rnbrw_core.arrays import Values
from rnbrw_core.formats.assembly import with_notices
from rnbrw_core.formats.faults import FileError, check_implied, check_size, refusing_damage
from rnbrw_core.formats.matrices.sides import TWO_MODES, numbered_nodes
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.source import Source
from rnbrw_core.formats.tables.columnar import table_of_columns
from rnbrw_core.formats.tables.opening import read_table
from rnbrw_core.formats.tables.table import Table
from rnbrw_core.graph import Graph, build_graph
from rnbrw_core.graph.interop import matrix_parts
from rnbrw_core.wording import a_few, counted, quoted

DAMAGED = "the array is damaged or cut short. Save it again."
EDGE_COLUMNS = 4
"""An array that is not square, and no wider than this, is a table."""


def read(source: Source, options: ReadOptions) -> Graph:
    with refusing_damage(DAMAGED):
        found = _array(source.data) if source.binary == "npy" else _from_archive(source.data)
    if not sparse.issparse(found) and (table := _as_table(found)) is not None:
        return read_table(table, replace(options, header=bool(found.dtype.names)))[0]
    return _from_matrix(found, options.directed)


def _array(data: bytes) -> Values:
    """A view of the bytes, so that a header cannot ask for more memory than the file has."""
    stream = io.BytesIO(data)
    is_first_version = npy.read_magic(stream) == (1, 0)
    read_header = npy.read_array_header_1_0 if is_first_version else npy.read_array_header_2_0
    with warnings.catch_warnings(action="ignore"):
        shape, is_by_column, dtype = read_header(stream)
    if dtype.hasobject:
        raise FileError(
            "it holds pickled Python objects, which are not safe to open. Save an array of numbers "
            "or of text, or use scipy.sparse.save_npz."
        )
    values = np.frombuffer(data, dtype, math.prod(shape), stream.tell())
    return values.reshape(shape, order="F" if is_by_column else "C")


def _from_archive(data: bytes) -> Any:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_size(sum(member.file_size for member in archive.infolist()))
        names = [name.removesuffix(".npy") for name in archive.namelist()]

        def load(name: str) -> Values:
            return _array(archive.read(f"{name}.npy"))

        if "format" in names:
            return _sparse(load("format").astype(str).item(), load, names, len(data))
        if "adj_indptr" in names:  # as graph neural networks' benchmarks store it
            return _sparse("csr", lambda name: load(f"adj_{name}"), names, len(data))
        if len(names) == 1:
            return load(names[0])
    raise FileError(
        f"it holds the arrays {a_few(map(quoted, names), len(names))}. Save the graph's alone, "
        "with numpy.save or scipy.sparse.save_npz."
    )


def _sparse(kind: str, load: Any, names: list[str], size: int) -> Any:
    shape, values = tuple(map(int, load("shape"))), load("data")
    check_implied(max(shape), "rows or columns", size)
    if kind == "coo":
        places = tuple(load("coords")) if "coords" in names else (load("row"), load("col"))
        return sparse.coo_array((values, places), shape)
    if kind == "dia":
        return sparse.dia_array((values, load("offsets")), shape)
    build = {"csr": sparse.csr_array, "csc": sparse.csc_array, "bsr": sparse.bsr_array}[kind]
    matrix = build((values, load("indices").copy(), load("indptr").copy()), shape)
    if (np.diff(matrix.indptr) < 0).any():
        raise FileError(DAMAGED)
    matrix.check_format(full_check=True)  # or a stray index would write outside an array
    return matrix


def _as_table(array: Values) -> Table | None:
    names = array.dtype.names or ()
    if array.ndim != (1 if names else 2) or not array.size:
        raise FileError(
            f"the array has the shape {array.shape}. Save a square matrix, or a row for each edge."
        )
    if names:
        return _table_of((array[name] for name in names), names)
    rows, columns = array.shape
    if rows == 2 and columns > 2:  # the sources, and then the targets
        return _table_of(array)
    is_small_square = rows == columns == 2 and array.diagonal().any()
    if columns <= EDGE_COLUMNS and (rows != columns or is_small_square):
        return _table_of(array.T)
    return None


def _table_of(columns: Iterable[Values], header: Sequence[str] = ()) -> Table:
    with refusing_damage("it holds something other than numbers and text. Save those alone."):
        return table_of_columns([_as_arrow(column) for column in columns], header)


def _as_arrow(values: Values) -> pa.Array:
    """Arrow takes only this machine's byte order, and cannot compute with half floats."""
    native = values.dtype.newbyteorder("=")
    return pa.array(values.astype(np.float32 if native == np.float16 else native), from_pandas=True)


def _from_matrix(matrix: Any, directed: bool) -> Graph:
    if matrix.dtype.kind not in "biuf" or matrix.ndim != 2:
        raise FileError("it is not a matrix of real numbers. Save one, or a row for each edge.")
    entries = sparse.coo_array(matrix.astype(np.float64))
    entries.sum_duplicates()
    ends = np.column_stack([entries.row, entries.col]).astype(np.int64)
    rows, columns = matrix.shape
    names, ends = numbered_nodes(ends, rows, columns, first=0)
    is_known = ~np.isnan(entries.data)
    parts = matrix_parts(names, ends[is_known], entries.data[is_known], directed)
    parts = replace(parts, has_direction=parts.has_direction and rows == columns)
    graph = build_graph(parts, directed, notices=[] if rows == columns else [TWO_MODES])
    if missing := int((~is_known).sum()):
        return with_notices(
            graph, f"Read {counted(missing, 'entry', 'entries')} of NaN as no edge."
        )
    return graph
