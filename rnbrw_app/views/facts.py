"""A graph in a few numbers."""

from rnbrw_core import Graph
from rnbrw_core.arrays import label_numbers
from rnbrw_core.wording import counted


def known_communities(graph: Graph) -> int:
    return 0 if graph.truth is None else int(label_numbers(graph.truth).max()) + 1


def size_line(graph: Graph) -> str:
    """
    >>> from rnbrw_core import ring_of_cliques
    >>> size_line(ring_of_cliques(4, 3))
    '12 nodes · 16 edges · 4 known communities'
    """
    known = known_communities(graph)
    communities = (
        counted(known, "known community", "known communities") if known else "no known communities"
    )
    edges = counted(graph.m, "arc" if graph.directed else "edge")
    return f"{counted(graph.n, 'node')} · {edges} · {communities}"
