"""igraph with a seed. Its random generator is global, so callers take turns."""

import random
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import igraph

from rnbrw_core.arrays import Ints
from rnbrw_core.errors import checked_seed

_turn = threading.RLock()


@contextmanager
def seeded(seed: int) -> Iterator[None]:
    """Have igraph draw from a generator of its own, and from its default one afterwards."""
    generator = random.Random(checked_seed(seed))
    with _turn:
        igraph.set_random_number_generator(generator)
        try:
            yield
        finally:
            igraph.set_random_number_generator(random)


def bare_igraph(n: int, edges: Ints) -> igraph.Graph:
    """An undirected igraph graph with these edges in this order, and no attributes."""
    graph = igraph.Graph(n=n)
    graph.add_edges(edges)
    return graph
