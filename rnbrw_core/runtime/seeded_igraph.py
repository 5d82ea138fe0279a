"""igraph with a seed. Its random generator is global, so callers take turns."""

from __future__ import annotations

import random
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from rnbrw_core.arrays import Ints
from rnbrw_core.errors import checked_seed

if TYPE_CHECKING:  # imported on use, since igraph loads whichever plotting libraries it can find
    import igraph

_turn = threading.RLock()


@contextmanager
def seeded(seed: int) -> Iterator[None]:
    """Have igraph draw from a generator of its own, and from its default one afterwards."""
    import igraph

    generator = random.Random(checked_seed(seed))
    with _turn:
        igraph.set_random_number_generator(generator)
        try:
            yield
        finally:
            igraph.set_random_number_generator(random)


def bare_igraph(n: int, edges: Ints, *, directed: bool = False) -> igraph.Graph:
    """An igraph graph with these edges in this order, and no attributes."""
    import igraph

    graph = igraph.Graph(n=n, directed=directed)
    graph.add_edges(edges)
    return graph
