"""A recommendation whose levels are known, whatever the search would make of its graph."""

from dataclasses import replace
from functools import cache

import numpy as np

import rnbrw_core as rc

EDGES = [
    *((a, b) for a in range(40) for b in range(a + 1, 40) if a // 5 == b // 5),
    *((k, (k + 1) % 40) for k in range(4, 40, 5)),
]
"""Eight cliques of five in a ring. The last node of each is linked to the first of the next."""


@cache
def layered(**columns):
    """Halves, quarters and cliques. The quarters are the recommended level."""
    graph = rc.Graph.from_edges(EDGES, nodes=range(40))
    attributes = {name: np.array(x, object) for name, x in columns.items()}
    found = rc.recommend(graph := replace(graph, node_attributes=attributes))
    levels = [
        replace(
            found.level,
            partition=replace(found.partition, labels=(labels := np.arange(40) // size)),
            count=40 // size,
            resolution=5 / size,
            bits_saved=rc.bits_saved(graph, labels),
            summary=f"Groups of {size}.",
            details=f"Details of {size}.",
        )
        for size in (20, 10, 5)
    ]
    return replace(found, levels=tuple(levels), level=levels[1], broad=levels[0], fine=levels[2])
