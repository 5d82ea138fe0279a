"""What a run keeps of each of its checkpoints, so that its convergence can be drawn."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import Floats, Ints, Values, narrowed
from rnbrw_core.graph import Graph
from rnbrw_core.settings import WalkSettings
from rnbrw_core.walk.credit import Credit
from rnbrw_core.walk.estimation import IN_PROCESS, Execution, iter_walks, with_closing_notices
from rnbrw_core.walk.exact import enumerate_walks
from rnbrw_core.walk.result import Estimate, tally_of, with_tally
from rnbrw_core.walk.schedule import WalkSchedule

EXACT_UP_TO_EDGES, EXACT_STEPS = 300, 5_000_000
ALL_TRACKED_UP_TO, SAMPLED_EDGES = 20_000, 2_000
"""Of a larger graph, a checkpoint keeps the counts of a sample of the edges."""
FOLLOWED = 6


class Checkpoint(NamedTuple):
    walkers: int
    closed: int
    steps: int
    tally: Values
    """Of the tracked edges."""
    reach: float
    """Half the width of the widest 95% interval, over all edges."""

    @property
    def probabilities(self) -> Floats:
        return Credit.of(self.tally).total / max(self.closed, 1)


@dataclass(frozen=True, eq=False)
class History:
    latest: Estimate
    """The furthest that the run has come, which may be beyond the last of `points`."""
    tracked: Ints
    """The rows of `graph.edges` whose counts are kept."""
    exact: Floats | None
    points: tuple[Checkpoint, ...] = ()

    @property
    def graph(self) -> Graph:
        return self.latest.graph

    def extended(self, estimate: Estimate) -> "History":
        tally = tally_of(estimate)
        widest = np.argmax(tally if tally.ndim == 1 else estimate.stderr, keepdims=True)
        low, high = Credit.of(tally[widest]).interval(estimate.closed)
        kept, reach = narrowed(tally[self.tracked]), float(high[0] - low[0]) / 2
        point = Checkpoint(estimate.walkers, estimate.closed, estimate.steps, kept, reach)
        earlier = self.until(estimate.walkers - 1).points
        return replace(self, latest=estimate, points=(*earlier, point))

    def until(self, walkers: float) -> "History":
        return replace(self, points=tuple(p for p in self.points if p.walkers <= walkers))

    def rewound(self) -> "History | None":
        """The run as if it had ended at the last of `points`; None if too little was kept."""
        point, graph = self.points[-1], self.graph
        estimate = self.latest
        if point.walkers != estimate.walkers:
            if len(self.tracked) < graph.m:
                return None
            tally = point.tally.astype(np.int64)
            estimate = with_tally(estimate, tally, point.walkers, point.steps)
        elif estimate.notices:
            return self
        ended = with_closing_notices(estimate, WalkSchedule(graph.m, estimate.settings))
        return replace(self, latest=ended)

    def course(self, edge: int) -> tuple[Floats, Floats, Floats]:
        """An edge's estimate and its 95% interval, at each point where a walk has closed."""
        row, points = np.searchsorted(self.tracked, edge), [p for p in self.points if p.closed]
        credit = Credit.of(np.array([point.tally[row] for point in points], np.int64))
        closed = np.array([point.closed for point in points], np.int64)
        return credit.total / closed, *credit.interval(closed)

    def opening(self, goal: int) -> int:
        """Where a plot begins: before about m walkers, most edges have closed no walk at all."""
        return max(self.points[0].walkers, min(self.graph.m, goal // 10))

    def representative_edges(self) -> list[int]:
        """A few strong, middling and weak edges; every edge of a graph as small as the house."""
        # Rank at the last power of ten, so that the choice seldom changes while a run goes on.
        settled = self.until(10 ** int(np.log10(self.points[-1].walkers))).points or self.points
        ranking = settled[-1].probabilities if self.exact is None else self.exact[self.tracked]
        order = np.argsort(-ranking, kind="stable")
        if len(order) > FOLLOWED:
            order = order[(np.array([0, 0.05, 0.35, 0.55, 0.85, 0.98]) * len(order)).astype(int)]
        return list(dict.fromkeys(self.tracked[order].tolist()))


def iter_history(
    graph: Graph,
    settings: WalkSettings,
    execution: Execution = IN_PROCESS,
    resume: History | None = None,
) -> Iterator[History]:
    """A run, with its history so far at each checkpoint."""
    history = resume
    for estimate in iter_walks(graph, settings, execution, resume.latest if resume else None):
        history = history or History(estimate, _tracked(graph), exact_if_quick(graph, settings))
        yield (history := history.extended(estimate))


def record_history(
    graph: Graph, settings: WalkSettings, execution: Execution = IN_PROCESS
) -> History:
    return deque(iter_history(graph, settings, execution), maxlen=1).pop()


def exact_if_quick(graph: Graph, settings: WalkSettings) -> Floats | None:
    if graph.m > EXACT_UP_TO_EDGES:
        return None
    exact = enumerate_walks(graph, settings, EXACT_STEPS)
    return exact.probabilities if exact else None


def _tracked(graph: Graph) -> Ints:
    if graph.m <= ALL_TRACKED_UP_TO:
        return np.arange(graph.m)
    return np.sort(np.random.default_rng(0).choice(graph.m, SAMPLED_EDGES, replace=False))
