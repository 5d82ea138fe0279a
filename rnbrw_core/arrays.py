"""Array types, and the groupings that must stay fast on millions of values."""

from collections.abc import Hashable, Iterable
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Values = NDArray[Any]
A = TypeVar("A", bound=np.ndarray)


def frozen(array: A) -> A:
    """A read-only view, so that a result shared between callers cannot be changed by one."""
    view = array.view()
    view.flags.writeable = False
    return view


def narrowed(numbers: NDArray[np.integer]) -> Values:
    """Whole numbers from 0 up in the smallest type that holds them, to be stored or sent.

    >>> narrowed(np.array([3, 300])).dtype
    dtype('uint16')
    """
    return numbers.astype(np.min_scalar_type(numbers.max(initial=0)))


def objects(items: Iterable[Any]) -> Values:
    """A flat array of Python objects; unlike `np.array`, it keeps tuples and text as they are."""
    return np.fromiter(items, dtype=object)


def group_numbers(keys: NDArray[np.integer]) -> tuple[Ints, Ints]:
    """Number equal integers in order of first appearance.

    Returns each key's number, and the position at which each number first appears.

    >>> group_numbers(np.array([9, 4, 9, 7]))
    (array([0, 1, 0, 2]), array([0, 1, 3]))
    """
    if not len(keys):
        return np.empty(0, np.int64), np.empty(0, np.int64)
    order = np.argsort(keys)
    ordered = keys[order]
    run_starts = np.flatnonzero(np.r_[True, ordered[1:] != ordered[:-1]])
    first_of_run = np.minimum.reduceat(order, run_starts)
    is_first = np.zeros(len(keys), dtype=bool)
    is_first[first_of_run] = True
    number_of_run = (np.cumsum(is_first) - 1)[first_of_run]
    numbers = np.empty(len(keys), dtype=np.int64)
    numbers[order] = np.repeat(number_of_run, np.diff(run_starts, append=len(keys)))
    return numbers, np.flatnonzero(is_first)


def has_repeats(keys: NDArray[np.integer]) -> bool:
    """Whether any integer occurs twice. Sorting is many times faster than `np.unique` here."""
    ordered = np.sort(keys)
    return bool((ordered[1:] == ordered[:-1]).any())


def label_numbers(labels: Iterable[Hashable]) -> Ints:
    """Number labels of any kind in order of first appearance; a missing one becomes -1.

    >>> label_numbers(["b", None, "a", "b"])
    array([ 0, -1,  1,  0])
    """
    if isinstance(labels, np.ndarray) and labels.dtype.kind in "iu":
        return group_numbers(labels)[0]
    seen: dict[Hashable, int] = {}
    numbers = (-1 if is_missing(x) else seen.setdefault(x, len(seen)) for x in labels)
    return np.fromiter(numbers, dtype=np.int64)


def is_missing(value: object) -> bool:
    """Whether a value is None, NaN, NaT or pandas.NA: the ways in which tables say "unknown"."""
    try:
        return value is None or bool(value != value)
    except TypeError:  # pandas.NA is neither equal to itself nor unequal
        return True
    except ValueError:  # an array
        return False


def rows_by_text(listed: Iterable[Hashable], wanted: Iterable[Hashable]) -> Ints:
    """The row in which each wanted name is listed, or -1. Names are compared as text.

    >>> rows_by_text(["7", "oak"], ["oak", "elm", 7])
    array([ 1, -1,  0])
    """
    row_of = {str(name): row for row, name in enumerate(listed)}
    return np.array([row_of.get(str(name), -1) for name in wanted], np.int64)
