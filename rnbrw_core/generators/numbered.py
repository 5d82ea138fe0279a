"""What all generators share: nodes named 0 to n − 1, and a limit on size."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from rnbrw_core.arrays import Ints
from rnbrw_core.errors import InputError
from rnbrw_core.graph import Graph, build_graph
from rnbrw_core.graph.interop import Parts
from rnbrw_core.graph.simplify import pair_keys

MAX_NODES = 20_000_000
MAX_EDGES = 200_000_000


def numbered_graph(n: int, ends: ArrayLike, truth: Ints | None = None) -> Graph:
    """A graph on the nodes 0 to n − 1, with its edges in sorted order."""
    pairs = np.asarray(ends, dtype=np.int64).reshape(-1, 2)
    in_order = np.column_stack(np.divmod(np.sort(pair_keys(pairs, n, ordered=False)), n))
    return replace(build_graph(Parts(range(n), in_order)), truth=truth)


def check_size(nodes: int, edges: float) -> None:
    """Refuse a request that would fill the memory before it failed."""
    if nodes > MAX_NODES or edges > MAX_EDGES:
        raise InputError(
            f"That graph would have {nodes:,} nodes and about {edges:,.0f} edges. Generators stop "
            f"at {MAX_NODES:,} nodes and {MAX_EDGES:,} edges: ask for a smaller one."
        )
