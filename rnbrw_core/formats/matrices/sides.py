"""The nodes of a matrix that has no names."""

import numpy as np

from rnbrw_core.arrays import Ints

TWO_MODES = "The matrix is not square, so its rows and columns are different nodes."


def numbered_nodes(ends: Ints, rows: int, columns: int, first: int) -> tuple[list[str], Ints]:
    """The names, counted from `first`, and each entry's row and column as places among them."""
    if rows == columns:
        return [str(k + first) for k in range(rows)], ends
    sides = (("row", rows), ("column", columns))
    return [f"{side} {k + first}" for side, size in sides for k in range(size)], np.add(
        ends, (0, rows)
    )
