"""A data frame, read as the file that it would make, with the caller's own objects as the nodes."""

from collections.abc import Hashable
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from rnbrw_core.arrays import frozen, is_missing, objects
from rnbrw_core.errors import InputError
from rnbrw_core.formats.faults import error_context
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.tables import matrix
from rnbrw_core.formats.tables.columnar import table_of_columns
from rnbrw_core.formats.tables.layout import TableLayout
from rnbrw_core.formats.tables.opening import read_table
from rnbrw_core.formats.tables.profile import Profile
from rnbrw_core.formats.tables.value_column import likely_value
from rnbrw_core.formats.tables.vocabulary import end_columns
from rnbrw_core.graph import Graph
from rnbrw_core.graph.interop import looks_adjacent
from rnbrw_core.messages import Message, kind_of, option, reworded
from rnbrw_core.wording import a_few, quoted


class Spellings:
    """A text for each of the caller's values, and the way back."""

    def __init__(self) -> None:
        self.own: dict[str, Any] = {}

    def of(self, value: Any) -> str:
        """1, 1.0 and "1" are one node, as in a file. Other objects stay apart if they differ."""
        if isinstance(value, list | set | np.ndarray):
            return ";".join(map(self.of, value))
        if isinstance(value, float) and value.is_integer():
            text = str(int(value))
        elif isinstance(value, str | int | float | np.number | dict):
            text = str(value)
        else:
            text = str(value).translate(str.maketrans(",;|", "   "))
            while self.own.get(text, value) != value:
                text += "'"
        self.own.setdefault(text, value)
        return text

    def column(self, values: pd.Series) -> pa.Array:
        """Numbers stay numbers, since Arrow spells them far faster."""
        if values.dtype.kind in "iuf":
            return pa.array(values.astype(float) if values.dtype == "float16" else values)
        try:
            codes, distinct = pd.factorize(values)
        except TypeError:  # lists
            codes, distinct = np.where(values.isna(), -1, np.arange(len(values))), values
        texts = pa.array([self.of(x) for x in distinct.tolist()], pa.string())
        return texts.take(pa.array(codes, mask=codes < 0))


def read_frame(
    given: Any, ends: tuple[Hashable, ...], weight: Hashable, nodes: Any, chosen: dict[str, Any]
) -> Graph:
    """`ends` is empty, and `weight` is "weight", where they are to be guessed."""
    options, frame, spellings = ReadOptions(**chosen), _as_pandas(given), Spellings()
    options = replace(options, meaning=options.meaning or ("none" if weight is None else None))
    with error_context("The frame"):
        if not ends and _is_matrix(frame):
            graph = _from_numbers(frame, spellings, options)
        else:
            graph = _from_rows(_with_its_index(frame, ends), ends, weight, spellings, options)
    graph = replace(
        graph, names=tuple(spellings.own.get(str(x), x) for x in graph.names), format=None
    )
    return graph if nodes is None else _with_nodes(graph, _as_pandas(nodes))


def _as_pandas(given: Any) -> pd.DataFrame:
    if isinstance(given, pd.DataFrame):
        return given
    if isinstance(given, pd.Series):
        return given.to_frame("value" if given.name is None else given.name)
    if hasattr(given, "__arrow_c_stream__"):
        return pa.table(given).to_pandas(integer_object_nulls=True)
    if isinstance(given, list) and all(hasattr(row, "keys") for row in given):
        return pd.DataFrame(given, dtype=object)
    raise InputError(f"Give a DataFrame, a Series or a list of dicts, not {type(given).__name__}.")


def _has_headed_ends(frame: pd.DataFrame) -> bool:
    return end_columns([str(name) for name in frame.columns]) is not None


def _has_one_set_of_labels(frame: pd.DataFrame) -> bool:
    """As text, because `read_csv` makes numbers of the row labels and text of the headings."""
    side, top = (set(map(str, labels[: frame.shape[1] + 1])) for labels in frame.axes)
    return side == top


def _is_matrix(frame: pd.DataFrame) -> bool:
    """Whether it is numbers, and its labels say that nodes run down its side and along its top."""
    if not frame.size or any(dtype.kind not in "biuf" for dtype in frame.dtypes):
        return False
    is_counted = [labels.equals(pd.RangeIndex(len(labels))) for labels in frame.axes]
    if frame.columns.name is not None or (_has_one_set_of_labels(frame) and not all(is_counted)):
        return True
    if len(frame) != frame.shape[1] or not any(is_counted) or _has_headed_ends(frame):
        return False
    array = frame.to_numpy(float, na_value=0)
    is_patterned = all(is_counted) or not array.diagonal().any() or np.allclose(array, array.T)
    return looks_adjacent(array) and is_patterned


def _from_numbers(frame: pd.DataFrame, spellings: Spellings, options: ReadOptions) -> Graph:
    """A matrix skips the text, which would take many times its room."""
    axes = [x for x in frame.axes if x.name or not x.equals(pd.RangeIndex(len(x)))]
    if len(axes) == 1 and len(frame) == frame.shape[1] and not _has_one_set_of_labels(frame):
        frame = frame.set_axis(axes[0]).set_axis(axes[0], axis=1)
    side, top = ([spellings.of(x) for x in labels.tolist()] for labels in frame.axes)
    side, top, notices = matrix.kept_apart(side, top, [str(x.name or "") for x in frame.axes])
    values = frame.to_numpy(float, na_value=0, copy=True)
    values[np.isinf(values) & (np.array(side)[:, None] == np.array(top))] = 0
    rows, columns = np.nonzero(values)
    graph = matrix.of_entries(side, top, (rows, columns, values[rows, columns]), "", options)
    return replace(graph, notices=(*notices, *graph.notices))


def _with_its_index(frame: pd.DataFrame, ends: tuple[Hashable, ...]) -> pd.DataFrame:
    """The index as the first columns, unless it only tells the rows apart."""
    index, names = frame.index, list(frame.index.names)
    is_plain = names == [None] and index.dtype.kind in "iu"
    if is_plain or (set(ends) <= set(frame.columns) if ends else _has_headed_ends(frame)):
        return frame
    if names == [None, None] or (len(names) == 2 and names[0] == names[1]):
        names = ["source", "target"]
    return frame.reset_index(names=[name or "" for name in names], allow_duplicates=True)


def _from_rows(
    frame: pd.DataFrame,
    ends: tuple[Hashable, ...],
    weight: Hashable,
    spellings: Spellings,
    options: ReadOptions,
) -> Graph:
    labels, header = list(frame.columns), [str(name) for name in frame.columns]
    is_guessed, weight = weight == "weight", None if weight == "weight" else weight
    for name in (name for name in (*ends, weight) if name is not None and name not in labels):
        have = a_few(map(quoted, labels), len(labels), 12)
        raise InputError(f"there is no column {quoted(name)}. It has {have}.")
    if len(labels) < 2:
        raise InputError("it needs two columns of names, or equal rows and columns.")
    if frame.empty:
        return Graph.from_edges([], directed=options.directed)
    chosen = [labels.index(name) + 1 for name in (*ends, weight) if name is not None]
    has_header = labels != list(range(len(labels)))
    columns = [spellings.column(column) for _, column in frame.items()]
    table = table_of_columns(columns, header if has_header else ())
    if ends and is_guessed and has_header:
        named = TableLayout(table.below_first, header, (chosen[0] - 1, chosen[1] - 1))
        chosen += [k + 1 for k in [likely_value(named, Profile(table))] if k is not None]
    options = replace(options, header=has_header, columns=chosen if ends else None)
    options = replace(options, weight=str(chosen[0]) if chosen and not ends else None)
    graph, layout = read_table(table, options)
    graph = replace(graph, notices=tuple(map(_for_a_frame, graph.notices)))
    kept = dict(graph.edge_attributes)
    for name, column in zip(header, columns, strict=True):
        if name in kept and column.type == pa.string():
            kept[name] = frozen(objects(spellings.own.get(str(x), x) for x in kept[name].tolist()))
    _learn_numbers(frame, layout, graph, spellings)
    return replace(graph, edge_attributes=kept)


def _for_a_frame(notice: str) -> str:
    how = "Graph.from_pandas(frame, source, target, weight=…)"
    text = reworded(notice, lambda name, x: how if name == "columns" else option(name, x))
    return Message(text, kind_of(notice))


def _learn_numbers(
    frame: pd.DataFrame, layout: TableLayout, graph: Graph, spellings: Spellings
) -> None:
    """The names that came from columns of numbers are numbers again."""
    kinds = {frame.dtypes.iloc[k].kind for k in layout.columns[:2] or (0,)}
    if kinds <= set("iuf"):
        spellings.own.clear()
    for name in map(str, graph.names if kinds & set("iuf") else ()):
        if name.lstrip("-").replace(".", "", 1).isdecimal():
            spellings.own.setdefault(name, float(name) if "." in name else int(name))


def _with_nodes(graph: Graph, nodes: pd.DataFrame) -> Graph:
    """These nodes come first, and need no edge."""
    if nodes.index.has_duplicates or nodes.index.to_series().isna().any():
        raise InputError("The index of the frame of nodes must name each of them once.")
    place = {x: k for k, x in enumerate(dict.fromkeys([*nodes.index.tolist(), *graph.names]))}
    edges = np.array([place[name] for name in graph.names], np.int64)[graph.edges]
    unlisted = [None] * (len(place) - len(nodes))
    facts = {
        str(name): frozen(objects(None if is_missing(x) else x for x in [*column, *unlisted]))
        for name, column in nodes.items()
    }
    return replace(graph, names=tuple(place), edges=edges, node_attributes=facts)
