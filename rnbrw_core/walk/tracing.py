"""Single walks, step by step: the very ones that an estimate counts."""

from dataclasses import dataclass

from rnbrw_core.graph import Graph
from rnbrw_core.walk.estimation import checked_walkers, empty_estimate
from rnbrw_core.walk.input_weights import step_bias


@dataclass(frozen=True)
class Walk:
    nodes: tuple[int, ...]
    """Positions in `graph.names`. In a closed walk the last one appears twice."""
    edges: tuple[int, ...]
    """Rows of `graph.edges`. In a closed walk the last one gets the credit."""
    closed: bool


def trace_walks(
    graph: Graph, walkers: int, *, seed: int = 0, input_weights: str = "ignore"
) -> list[Walk]:
    """The first `walkers` walks of `estimate(graph, seed=seed)`.

    >>> from rnbrw_core import house
    >>> all(walk.nodes[-1] in walk.nodes[:-1] for walk in trace_walks(house(), 10))
    True
    """
    from rnbrw_core.walk.arcs import arc_table
    from rnbrw_core.walk.kernel import trace

    seed = empty_estimate(graph, seed, input_weights).seed
    table = arc_table(graph, step_bias(graph, input_weights))
    tail_of_arc = (graph.edges[:, 0] if graph.directed else graph.edges.ravel())[
        table.starts["arc"].argsort()
    ]
    walks = []
    for walker in range(checked_walkers(walkers)):
        arcs, closed = trace(table.records, table.starts, table.odds, seed, walker)
        edges, tails = table.edge_of_arc[arcs].tolist(), tail_of_arc[arcs].tolist()
        last_head = int(graph.edges[edges[-1]].sum()) - tails[-1]
        walks.append(Walk((*tails, last_head), tuple(edges), closed))
    return walks
