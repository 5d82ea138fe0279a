"""Single walks, step by step: the very ones that an estimate counts."""

from dataclasses import dataclass

import numpy as np

from rnbrw_core.graph import Graph
from rnbrw_core.settings import WalkSettings
from rnbrw_core.walk.input_weights import check_input_weights, step_bias


@dataclass(frozen=True)
class TracedWalk:
    nodes: tuple[int, ...]
    """Positions in `graph.names`. In a closed walk the last one appears twice."""
    edges: tuple[int, ...]
    """Rows of `graph.edges`. In a closed walk the last one gets the credit."""
    closed: bool


class Tracer:
    def __init__(self, graph: Graph, settings: WalkSettings) -> None:
        from rnbrw_core.walk.arcs import arc_table

        check_input_weights(graph, settings.input_weights)
        self.table = arc_table(graph, step_bias(graph, settings.input_weights))
        self._edges, self._seed = graph.edges, settings.seed
        tails = graph.edges[:, 0] if graph.directed else graph.edges.ravel()
        self._tail_of_arc = np.empty_like(tails)
        self._tail_of_arc[self.table.starts["arc"]] = tails

    def walk(self, walker: int) -> TracedWalk:
        from rnbrw_core.walk.kernel import trace

        table = self.table
        arcs, closed = trace(table.records, table.starts, table.odds, self._seed, walker)
        edges, tails = table.edge_of_arc[arcs].tolist(), self._tail_of_arc[arcs].tolist()
        last_head = int(self._edges[edges[-1]].sum()) - tails[-1]
        return TracedWalk((*tails, last_head), tuple(edges), closed)


def trace_walks(graph: Graph, settings: WalkSettings) -> list[TracedWalk]:
    """The walks of an estimate with these settings, which must give the number of walkers.

    >>> from rnbrw_core import house
    >>> all(walk.nodes[-1] in walk.nodes[:-1] for walk in trace_walks(house(), WalkSettings(10)))
    True
    """
    return list(map(Tracer(graph, settings).walk, range(settings.walkers or 0)))
