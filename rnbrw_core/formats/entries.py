"""From the entries of an adjacency matrix to edges."""

from collections.abc import Sequence

import numpy as np

from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.interop import Parts
from rnbrw_core.simplify import pair_keys


def matrix_parts(names: Sequence[str], ends: Ints, values: Floats, directed: bool) -> Parts:
    """A zero is no edge, and the two halves of a symmetric matrix are the same edges."""
    ends, values = ends[values != 0], values[values != 0]
    keys, mirrored = (pair_keys(x, len(names), ordered=True) for x in (ends, ends[:, ::-1]))
    order, mirrored_order = np.argsort(keys), np.argsort(mirrored)
    is_symmetric = np.array_equal(keys[order], mirrored[mirrored_order]) and np.array_equal(
        values[order], values[mirrored_order]
    )
    if is_symmetric and not directed:
        upper = ends[:, 0] <= ends[:, 1]
        ends, values = ends[upper], values[upper]
    return Parts(names, ends, None if (values == 1).all() else values, not is_symmetric)
