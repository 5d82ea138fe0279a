"""From rows of endpoints to the edges of a simple graph, with a notice for every change."""

from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import Floats, Ints, group_numbers, has_repeats
from rnbrw_core.graph.notices import NoticeKind
from rnbrw_core.wording import counted

ROUNDING, NOISE = 1e-6, 1e-12
"""Fractions are the same if they differ by this share of themselves, or of the largest value."""


class Simplified(NamedTuple):
    rows: Ints
    """The first row of each edge, in the order of the input."""
    weights: Floats | None
    notices: list[str]


def pair_keys(ends: Ints, n: int, *, ordered: bool) -> Ints:
    """One integer for each pair of nodes; equal for u–v and v–u unless `ordered`."""
    u, v = ends[:, 0], ends[:, 1]
    return u * n + v if ordered else np.minimum(u, v) * n + np.maximum(u, v)


def simplify(ends: Ints, n: int, weights: Floats | None, *, directed: bool) -> Simplified:
    """Drop self-loops and merge repeats, adding up their weights."""
    notices = []
    rows = np.flatnonzero(ends[:, 0] != ends[:, 1])
    if len(rows) < len(ends):
        notices.append(f"Dropped {counted(len(ends) - len(rows), 'self-loop')}.")
        ends, weights = ends[rows], None if weights is None else weights[rows]

    keys = pair_keys(ends, n, ordered=directed)
    if not has_repeats(keys):
        return Simplified(rows, weights, notices)

    edge_of_row, first = group_numbers(keys)
    repeats = counted(len(rows) - len(first), "repeated arc" if directed else "repeated edge")
    if not directed and _is_mirrored(ends, n, weights, len(first)):
        notices.append(NoticeKind.MIRRORED.notice(f"Merged {repeats}: "))
        return Simplified(rows[first], None if weights is None else weights[first], notices)
    if weights is None:
        return Simplified(rows[first], None, [*notices, f"Merged {repeats}."])
    notices.append(f"Merged {repeats}, adding up the weights.")
    return Simplified(rows[first], np.bincount(edge_of_row, weights).astype(float), notices)


def is_symmetric(ends: Ints, n: int, values: Floats) -> bool:
    """Whether u→v has the value of v→u throughout, but for rounding as in `numpy.corrcoef`."""
    pair = group_numbers(pair_keys(ends, n, ordered=False))[0]
    u, v = ends.T
    there, back = (np.bincount(pair, np.where(half, values, 0)) for half in (u < v, u > v))
    if not np.isfinite(values).all() or (values == np.rint(values)).all():
        return np.array_equal(there, back)
    return np.allclose(there, back, ROUNDING, NOISE * np.abs(there).max())


def _is_mirrored(ends: Ints, n: int, weights: Floats | None, edges: int) -> bool:
    """Whether the rows are a symmetric matrix, whose two halves say the same thing."""
    return (
        len(ends) == 2 * edges
        and not has_repeats(pair_keys(ends, n, ordered=True))
        and (weights is None or is_symmetric(ends, n, weights))
    )
