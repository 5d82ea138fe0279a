"""Names and attributes of any type as JSON, and back."""

import datetime
import math
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

import numpy as np

from rnbrw_core.arrays import is_missing

T = TypeVar("T")
PLAIN = {str, int, bool, type(None)}
COLLECTIONS: dict[str, Any] = {"tuple": tuple, "list": list, "frozenset": frozenset, "set": set}
FROM_ITEMS: dict[str, Callable[[list[Any]], Any]] = {
    **COLLECTIONS,
    "dict": dict,
    "array": np.array,
    "timedelta64": lambda items: np.timedelta64(items[0], items[1]),
}
FROM_TEXT: dict[str, Callable[[str], Any]] = {
    "float": float,
    "datetime": datetime.datetime.fromisoformat,
    "date": datetime.date.fromisoformat,
    "datetime64": np.datetime64,
}


def to_json(values: Iterable[Any]) -> list[Any]:
    """A type that JSON lacks gets a tag. One that has no tag here becomes its text.

    >>> to_json(["oak", 7, (1, "a"), math.inf])
    ['oak', 7, {'tuple': [1, 'a']}, {'float': 'inf'}]
    """
    return [x if type(x) in PLAIN else _tagged(x) for x in values]


def from_json(values: list[Any]) -> list[Any]:
    return [_untagged(x) if isinstance(x, dict) else x for x in of_type(list, values)]


def of_type(kind: type[T], value: object) -> T:
    if not isinstance(value, kind):
        raise TypeError(f"{kind.__name__} expected")
    return value


def _tagged(value: Any) -> Any:
    if isinstance(value, np.datetime64):  # its `item` may be a bare count of nanoseconds
        return {"datetime64": str(value)}
    if isinstance(value, np.timedelta64):
        return {"timedelta64": [int(value.astype(np.int64)), np.datetime_data(value.dtype)[0]]}
    if isinstance(value, np.ndarray):
        return {"array": to_json(value)} if value.ndim else _tagged(value[()])
    value = value.item() if isinstance(value, np.generic) else value
    if isinstance(value, float):
        return value if math.isfinite(value) else {"float": str(value)}
    if isinstance(value, str | int):
        return value
    if isinstance(value, dict):
        return {"dict": to_json(value.items())}
    for tag, kind in COLLECTIONS.items():
        if isinstance(value, kind):
            return {tag: to_json(sorted(value, key=str) if tag.endswith("set") else value)}
    if is_missing(value):
        return None
    if isinstance(value, datetime.date):
        return {"datetime" if isinstance(value, datetime.datetime) else "date": value.isoformat()}
    return str(value)


def _untagged(value: dict[str, Any]) -> Any:
    [(tag, content)] = value.items()
    if tag in FROM_TEXT:
        return FROM_TEXT[tag](content)
    return FROM_ITEMS[tag](from_json(content))
