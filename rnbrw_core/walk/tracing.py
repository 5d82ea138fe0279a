"""Single walks, step by step: the very ones that an estimate counts."""

from dataclasses import dataclass

from rnbrw_core.graph import Graph
from rnbrw_core.settings import WalkSettings
from rnbrw_core.walk.estimation import empty_estimate
from rnbrw_core.walk.input_weights import step_bias


@dataclass(frozen=True)
class TracedWalk:
    nodes: tuple[int, ...]
    """Positions in `graph.names`. In a closed walk the last one appears twice."""
    edges: tuple[int, ...]
    """Rows of `graph.edges`. In a closed walk the last one gets the credit."""
    closed: bool


def trace_walks(graph: Graph, settings: WalkSettings) -> list[TracedWalk]:
    """The walks of an estimate with these settings, which must give the number of walkers.

    >>> from rnbrw_core import house
    >>> all(walk.nodes[-1] in walk.nodes[:-1] for walk in trace_walks(house(), WalkSettings(10)))
    True
    """
    from rnbrw_core.walk.arcs import arc_table
    from rnbrw_core.walk.kernel import trace

    seed = empty_estimate(graph, settings).seed
    table = arc_table(graph, step_bias(graph, settings.input_weights))
    tail_of_arc = (graph.edges[:, 0] if graph.directed else graph.edges.ravel())[
        table.starts["arc"].argsort()
    ]
    walks = []
    for walker in range(settings.walkers or 0):
        arcs, closed = trace(table.records, table.starts, table.odds, seed, walker)
        edges, tails = table.edge_of_arc[arcs].tolist(), tail_of_arc[arcs].tolist()
        last_head = int(graph.edges[edges[-1]].sum()) - tails[-1]
        walks.append(TracedWalk((*tails, last_head), tuple(edges), closed))
    return walks
