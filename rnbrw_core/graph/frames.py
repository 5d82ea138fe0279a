"""Translation between plain arrays and pandas, which is imported only when it is needed."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from itertools import combinations
from typing import TYPE_CHECKING, Any

import numpy as np

from rnbrw_core.arrays import Ints, objects
from rnbrw_core.errors import InputError
from rnbrw_core.graph.interop import Parts, from_pairs
from rnbrw_core.wording import a_few, quoted

if TYPE_CHECKING:
    from pandas import DataFrame
else:
    DataFrame = Any

HEADINGS = (("source", "target"), ("from", "to"), ("src", "dst"))
SAMPLED_ROWS = 100_000


def is_adjacency(frame: DataFrame) -> bool:
    """Whether its rows and its columns are the same nodes."""
    rows, columns = frame.shape
    if rows != columns or any(dtype.kind not in "biuf" for dtype in frame.dtypes):
        return False
    is_numbered = [list(labels) == list(range(rows)) for labels in frame.axes]
    side, top = (set(map(str, labels)) for labels in frame.axes)
    if not any(is_numbered) or (side == top and not all(is_numbered)):
        return not side.isdisjoint(top)
    array = frame.to_numpy(float, na_value=np.nan)
    is_patterned = all(is_numbered) or not array.diagonal().any() or np.allclose(array, array.T)
    return _headed_ends(frame) is None and looks_adjacent(array) and is_patterned


def is_crosstab(frame: DataFrame) -> bool:
    """Whether it is numbers, with one kind of node down the side and another along the top."""
    has_side = frame.columns.name is not None or frame.index.inferred_type == "string"
    are_numbers = all(dtype.kind in "biuf" for dtype in frame.dtypes)
    return has_side and are_numbers and _headed_ends(frame) is None


def crosstab_parts(frame: DataFrame) -> Parts:
    names = [*frame.index.tolist(), *frame.columns.tolist()]
    if len(set(names)) < len(names):
        raise InputError(
            "The frame's rows and columns share only some names. Give them the same names for an "
            "adjacency matrix, or different ones for two kinds of node."
        )
    values = frame.to_numpy(float, na_value=0)
    rows, columns = np.nonzero(values)
    weights = values[rows, columns]
    ends = np.column_stack([rows, columns + len(frame)])
    return Parts(names, ends, None if (weights == 1).all() else weights)


def looks_adjacent(array: Any) -> bool:
    """Two pairs, or three weighted edges, make a square too."""
    if array.ndim != 2 or array.shape[0] != array.shape[1] or array.dtype.kind not in "biuf":
        return False
    is_hollow = len(array) > 2 and not array.diagonal().any()
    is_even = len(set(array.diagonal().tolist())) == 1 and np.allclose(array, array.T)
    return len(array) > 3 or is_hollow or is_even


def edge_parts(
    frame: DataFrame,
    source: Hashable | None,
    target: Hashable | None,
    weight: Hashable | None,
    nodes: DataFrame | None,
) -> tuple[Parts, list[str]]:
    """The parts, and a notice if the columns were a guess."""
    if frame.columns.has_duplicates or (source is None) != (target is None):
        raise InputError("Name both the source and the target, among columns of distinct names.")
    if weight == "weight":
        weight = next((name for name in frame.columns if str(name).lower() == "weight"), None)
    for name in (source, target, weight):
        if name is not None and name not in frame.columns:
            have = a_few(map(quoted, frame.columns), frame.shape[1], 12)
            raise InputError(f"There is no column {quoted(name)}. The frame has {have}.")
    others, notices = [name for name in frame.columns if name != weight], []
    if not (ends := _headed_ends(frame) if source is None else (source, target)):
        ends = _likely_ends(frame, others)
        if len(others) > 2:
            notices.append(
                f"Took the columns {quoted(ends[0])} and {quoted(ends[1])} as the ends of each "
                "edge. To choose, use Graph.from_pandas(frame, source, target)."
            )
    pairs = list(zip(*(frame[name].tolist() for name in ends), strict=True))
    weights = None if weight is None else objects(frame[weight].tolist())
    found = from_pairs(pairs, () if nodes is None else nodes.index.tolist(), weights)
    on_edges = _values(frame[[name for name in others if name not in ends]])
    on_nodes = {} if nodes is None else _node_values(nodes, found.names)
    return Parts(found.names, found.ends, weights, False, on_nodes, on_edges), notices


def _headed_ends(frame: DataFrame) -> tuple[Hashable, Hashable] | None:
    by_word = {str(name).lower(): name for name in frame.columns}
    found = ((by_word[a], by_word[b]) for a, b in HEADINGS if a in by_word and b in by_word)
    return next(found, None)


def _likely_ends(frame: DataFrame, names: list[Hashable]) -> tuple[Hashable, Hashable]:
    """The first two columns, unless two others have far more values in common."""
    if len(names) < 2:
        raise InputError("A frame of edges needs two columns of names, or equal rows and columns.")
    usable = [name for name in names if frame[name].dtype.kind not in "fMmb"]
    usable = usable if len(usable) > 1 else names
    values = {name: set(frame[name].head(SAMPLED_ROWS).astype(str)) for name in usable}

    def shared(pair: tuple[Hashable, Hashable]) -> float:
        one, other = values[pair[0]], values[pair[1]]
        return len(one & other) ** 2 / len(one | other or {0})

    first, best = (usable[0], usable[1]), max(combinations(usable, 2), key=shared)
    return best if shared(best) > 2 * shared(first) + 1 else first


def _values(frame: DataFrame) -> dict[str, Any]:
    plain = frame.astype(object).where(frame.notna(), None)
    return {str(name): objects(column.tolist()) for name, column in plain.items()}


def _node_values(nodes: DataFrame, names: Sequence[Hashable]) -> dict[str, Any]:
    if nodes.index.has_duplicates:
        raise InputError("The frame of nodes has a name twice in its index. Keep one row for each.")
    unlisted = [None] * (len(names) - len(nodes))
    return {key: objects([*values, *unlisted]) for key, values in _values(nodes).items()}


def as_frame(columns: Mapping[str, Any]) -> DataFrame:
    import pandas

    return pandas.DataFrame(dict(columns), copy=True).infer_objects()


def end_names(names: Sequence[Hashable], edges: Ints) -> dict[str, Any]:
    """The columns source and target."""
    lookup = objects(names)
    return {"source": lookup[edges[:, 0]], "target": lookup[edges[:, 1]]}
