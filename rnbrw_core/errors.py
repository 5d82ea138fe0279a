"""The one error that bad input raises, the one warning, and the checks on arguments."""

import math
from collections.abc import Mapping
from numbers import Integral, Real
from typing import Any, TypeVar

from rnbrw_core.messages import Message

T = TypeVar("T")

MAX_SEED = 2**63 - 1


class InputError(ValueError):
    """A file, graph or argument cannot be used. The message names the cause and what to do."""

    def __init__(self, message: object = "", *details: object) -> None:
        self.message = Message(message if isinstance(message, str) else str(message))
        super().__init__(self.message, *details)


class NoticeWarning(UserWarning):
    """Something was dropped, merged or assumed, where no `Graph` was at hand to say so."""


def whole_number(name: str, value: Any, least: int, most: int | None = None) -> int:
    """Return `value` as an int, or refuse it by name. A float such as 1e6 is accepted."""
    name = _capitalised(name)
    is_whole = isinstance(value, Integral) or (isinstance(value, float) and value.is_integer())
    if isinstance(value, bool) or not is_whole:
        raise InputError(f"{name} must be a whole number, not {value!r}.")
    if value < least:
        raise InputError(f"{name} must be at least {least:,}, not {int(value):,}.")
    if most is not None and value > most:
        raise InputError(f"{name} must be at most {most:,}, not {int(value):,}.")
    return int(value)


def real_number(name: str, value: Any, least: float, most: float = math.inf) -> float:
    """Return `value` as a finite float within the bounds, or refuse it by name."""
    name = _capitalised(name)
    if not isinstance(value, Real) or not math.isfinite(value):
        raise InputError(f"{name} must be a finite number, not {value!r}.")
    number = float(value)
    if not least <= number <= most:
        bounds = f"at least {least:g}" if most == math.inf else f"between {least:g} and {most:g}"
        raise InputError(f"{name} must be {bounds}, not {number:g}.")
    return number


def checked_seed(seed: Any) -> int:
    """Return the seed as an int that every random generator here accepts."""
    return whole_number("seed", seed, 0, MAX_SEED)


def look_up(kind: str, name: str, table: Mapping[str, T]) -> T:
    """Return the entry of a table, or list the names that exist."""
    if not isinstance(name, str) or name not in table:
        raise InputError(f"There is no {kind} {name!r}. Choose from: {', '.join(table)}.")
    return table[name]


def _capitalised(name: str) -> str:
    """A phrase begins its sentence with a capital; an argument's name stays as it is typed."""
    return f"T{name[1:]}" if name.startswith("the ") else name
