"""SimRank (Jeh and Widom 2002): two nodes are alike if their neighbours are."""

import itertools

import numpy as np

from rnbrw_core.arrays import Floats
from rnbrw_core.graph import Graph
from rnbrw_core.weightings.adjacency import step_matrix

DECAY = 0.8
TOLERANCE = 5e-7
"""A few roundings of a 32-bit float. The error that remains is at most four times this."""
BLOCK_ROWS = 32
MOST_SWEEPS = 70
"""Each sweep shrinks the error by the factor DECAY at least."""


def simrank(graph: Graph) -> Floats:
    """The fixed point of S = 0.8·T S Tᵀ with the diagonal held at 1, on the edges.

    Rows are replaced in place, which needs one n × n matrix and converges in fewer sweeps.
    """
    step = step_matrix(graph).astype(np.float32)
    bounds = [*range(0, graph.n, BLOCK_ROWS), graph.n]
    blocks = [(slice(a, b), DECAY * step[a:b]) for a, b in itertools.pairwise(bounds)]
    similarity = np.eye(graph.n, dtype=np.float32)
    for _ in range(MOST_SWEEPS):
        change = 0.0
        for rows, decayed in blocks:
            updated = (step @ (decayed @ similarity).T).T
            np.fill_diagonal(updated[:, rows], 1)
            change = max(change, np.abs(updated - similarity[rows]).max())
            similarity[rows] = updated
        if change < TOLERANCE:
            break
    u, v = graph.edges.T
    return (similarity[u, v].astype(float) + similarity[v, u]) / 2
