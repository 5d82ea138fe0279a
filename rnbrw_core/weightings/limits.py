"""The size beyond which a weighting or a detection method refuses to start."""

from dataclasses import dataclass

from rnbrw_core.graph import Graph
from rnbrw_core.wording import counted


@dataclass(frozen=True)
class SizeLimit:
    """None means no limit."""

    nodes: int | None = None
    edges: int | None = None

    def __str__(self) -> str:
        bounds = [(self.nodes, "node"), (self.edges, "edge")]
        return " and ".join(counted(most, noun) for most, noun in bounds if most) or "none"

    def refusal(self, title: str, graph: Graph) -> str | None:
        """Why `title` will not run on this graph, or None if it will.

        >>> from rnbrw_core import house
        >>> SizeLimit(edges=5).refusal("Counting by hand", house())
        'Counting by hand stops at 5 edges, and this graph has 6 edges.'
        """
        sizes = [(graph.n, self.nodes, "node"), (graph.m, self.edges, "edge")]
        over = [counted(size, noun) for size, most, noun in sizes if most and size > most]
        if not over:
            return None
        return f"{title} stops at {self}, and this graph has {' and '.join(over)}."
