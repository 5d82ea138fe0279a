"""What weightings and detection methods share: a title, and a size beyond which they refuse."""

from dataclasses import KW_ONLY, dataclass

from rnbrw_core.graph import Graph
from rnbrw_core.wording import counted, listed


@dataclass(frozen=True)
class Algorithm:
    title: str
    summary: str
    """The idea in a line, with the parameters used here."""
    _: KW_ONLY
    most_nodes: int | None = None
    most_edges: int | None = None

    def refusal(self, graph: Graph) -> str | None:
        """Why it will not run on this graph, or None if it will."""
        sizes = [(graph.n, self.most_nodes, "node"), (graph.m, self.most_edges, "edge")]
        limits = listed([counted(most, noun) for _, most, noun in sizes if most])
        over = listed([counted(size, noun) for size, most, noun in sizes if most and size > most])
        return f"{self.title} stops at {limits}, and this graph has {over}." if over else None
