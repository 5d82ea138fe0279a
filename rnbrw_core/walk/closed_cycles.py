"""Why an edge weighs what it does: the cycles that walkers closed on it."""

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rnbrw_core.errors import InputError
from rnbrw_core.graph import Graph, require_edges
from rnbrw_core.graph.frames import DataFrame, as_frame
from rnbrw_core.graph.structure import components
from rnbrw_core.inputs import GraphLike, as_graph
from rnbrw_core.settings import WalkSettings
from rnbrw_core.walk.input_weights import check_input_weights
from rnbrw_core.walk.runner import Runner, thread_count
from rnbrw_core.walk.tracing import Tracer
from rnbrw_core.wording import counted, quoted

ENOUGH_CLOSED, MOST_STEPS, FIRST_ROUND = 1000, 20_000_000, 500
"""By default the walkers double until so many have closed on the edge, or so many steps."""


class Cycle(NamedTuple):
    nodes: tuple[Hashable, ...]
    """From one end of the edge round to the other. Their number is the cycle's length."""
    walks: int
    share: float


@dataclass(frozen=True, eq=False, repr=False)
class ClosedCycles:
    """The cycles that walkers closed on one edge.

    Attributes
    ----------
    edge : pair of nodes
    cycles : tuple of named tuples
        From the commonest down. Each has its `nodes`, the number of `walks` that closed it, and
        their `share` of all those that closed on this edge. The shares add up to 1.
    walkers : int
        The walks that were started.
    closed : int
        Those that closed on this edge. It is the edge's count in an estimate with as many walkers.
    is_bridge : bool
        Whether the edge is the only route between its two ends.
    summary : str
    """

    edge: tuple[Hashable, Hashable]
    cycles: tuple[Cycle, ...]
    walkers: int
    closed: int
    is_bridge: bool

    def __repr__(self) -> str:
        return f"<ClosedCycles: {self.summary}>"

    @property
    def summary(self) -> str:
        if self.is_bridge:
            return "This edge is a bridge. It lies on no cycle, so it closes none and weighs 0."
        if not self.closed:
            return f"None of {counted(self.walkers, 'walker')} closed a cycle on this edge."
        lengths = sorted(len(cycle.nodes) for cycle in self.cycles)
        span = f"{lengths[0]:,}" + (f" to {lengths[-1]:,}" if lengths[0] < lengths[-1] else "")
        kinds = counted(len(lengths), "cycle", "different cycles")
        who = f"Of {counted(self.walkers, 'walker')}, {self.closed:,} closed on this edge"
        return f"{who}, in {kinds} of {span} edges."

    def to_pandas(self) -> DataFrame:
        """A row for each cycle.

        Returns
        -------
        pandas.DataFrame
            nodes, length, walks and share.
        """
        nodes, walks, shares = ([cycle[k] for cycle in self.cycles] for k in range(3))
        lengths = [len(cycle.nodes) for cycle in self.cycles]
        return as_frame({"nodes": nodes, "length": lengths, "walks": walks, "share": shares})


def closed_cycles(
    graph: GraphLike,
    edge: Sequence[Hashable],
    walkers: int | None = None,
    *,
    seed: int = 0,
    input_weights: str = "ignore",
) -> ClosedCycles:
    """Say why an edge weighs what it does, by listing the cycles that walkers closed on it.

    These are the very walks that `estimate` counts for the same seed.

    Parameters
    ----------
    graph : Graph, or anything that `find_communities` takes
    edge : pair of nodes
        In a directed graph, the tail and then the head.
    walkers : int, optional
        The walks to start. By default they run until 1,000 have closed on the edge, or until they
        have taken 20 million steps.
    seed, input_weights
        As in `estimate`.

    Returns
    -------
    ClosedCycles

    Raises
    ------
    InputError
        If the graph has no such edge.

    Examples
    --------
    >>> from rnbrw_core import house
    >>> [(x.nodes, round(x.share, 1)) for x in closed_cycles(house(), (2, 3)).cycles]
    [((2, 4, 3), 0.6), ((2, 0, 1, 3), 0.4)]
    """
    graph = as_graph(graph)
    return cycles_on(graph, _row_of(graph, edge), WalkSettings(walkers, seed, input_weights))


def _row_of(graph: Graph, edge: Sequence[Hashable]) -> int:
    require_edges(graph)
    if not isinstance(edge, tuple | list | np.ndarray) or len(edge) != 2:
        raise InputError(f"Give the edge as a pair of nodes, not {quoted(edge)}.")
    ends = [graph.names.index(end) if end in graph.names else -1 for end in edge]
    if (row := row_between(graph, *ends)) is None:
        raise InputError(f"The graph has no edge from {quoted(edge[0])} to {quoted(edge[1])}.")
    return row


def row_between(graph: Graph, tail: int, head: int) -> int | None:
    first, second = graph.edges.T
    is_it = (first == tail) & (second == head)
    if not graph.directed:
        is_it |= (first == head) & (second == tail)
    return int(is_it.argmax()) if is_it.any() else None


def cycles_on(graph: Graph, row: int, settings: WalkSettings) -> ClosedCycles:
    check_input_weights(graph, settings.input_weights)
    (tail, head), names = graph.edges[row].tolist(), graph.names
    parts = components(graph.n, np.delete(graph.edges, row, axis=0))
    if parts[tail] != parts[head]:
        return ClosedCycles((names[tail], names[head]), (), 0, 0, is_bridge=True)

    tracer, counts = Tracer(graph, settings), Counter[tuple[int, ...]]()
    started, closers = _closers(tracer, row, settings)
    for walk in map(tracer.walk, closers):
        cycle = walk.nodes[walk.nodes.index(walk.nodes[-1]) : -1]
        counts[cycle if graph.directed or cycle[0] == tail else cycle[::-1]] += 1
    closed = counts.total()
    ranked = sorted(counts.items(), key=lambda item: (-item[1], len(item[0]), item[0]))
    cycles = (
        Cycle(tuple(names[k] for k in nodes), count, count / closed) for nodes, count in ranked
    )
    return ClosedCycles((names[tail], names[head]), tuple(cycles), started, closed, is_bridge=False)


def _closers(tracer: Tracer, row: int, settings: WalkSettings) -> tuple[int, list[int]]:
    """How many walkers were started, and those of them that closed on the edge."""
    arcs, started, steps = np.flatnonzero(tracer.table.edge_of_arc == row), 0, 0
    closers: list[int] = []
    with Runner(tracer.table, settings.seed, thread_count(None)) as runner:
        while True:
            affordable = started * MOST_STEPS // max(steps, 1) + 1
            stop = settings.walkers or (min(2 * started, affordable) if started else FIRST_ROUND)
            for closing, taken, _ in runner.batches(started, stop, is_whole_cycle=False):
                is_closer = (closing == arcs[0]) | (closing == arcs[-1])
                closers += (started + np.flatnonzero(is_closer)).tolist()
                started, steps = started + len(closing), steps + taken
            if settings.walkers or len(closers) >= ENOUGH_CLOSED or steps >= MOST_STEPS:
                return started, closers
