"""Plain arrays as pandas frames. pandas is imported only when it is needed."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from rnbrw_core.arrays import Ints, objects

if TYPE_CHECKING:
    from pandas import DataFrame
else:
    DataFrame = Any


def as_frame(columns: Mapping[str, Any]) -> DataFrame:
    import pandas

    return pandas.DataFrame(dict(columns), copy=True).infer_objects()


def end_names(names: Sequence[Hashable], edges: Ints) -> dict[str, Any]:
    """The columns source and target."""
    lookup = objects(names)
    return {"source": lookup[edges[:, 0]], "target": lookup[edges[:, 1]]}
