"""The one graph type, and its translation to and from other libraries."""

from rnbrw_core.graph.model import Graph, build_graph, require_edges

__all__ = ["Graph", "build_graph", "require_edges"]
