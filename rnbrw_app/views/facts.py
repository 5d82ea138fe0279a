"""A graph in a few numbers."""

from typing import Any

from rnbrw_core import Graph
from rnbrw_core.arrays import label_numbers
from rnbrw_core.seeded_igraph import bare_igraph
from rnbrw_core.wording import counted


def facts_about(graph: Graph) -> dict[str, Any]:
    return {
        "nodes": graph.n,
        "edges": graph.m,
        "format": graph.format,
        "directed": graph.directed,
        "weighted": graph.input_weights is not None,
        "mean_degree": 2 * graph.m / graph.n,
        "max_degree": int(graph.degrees.max()),
        "lone_nodes": int((graph.degrees == 0).sum()),
        "components": len(bare_igraph(graph.n, graph.edges).connected_components()),
        "known_communities": known_communities(graph),
        "node_attributes": list(graph.node_attributes),
    }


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
