"""Whether more walkers would change the partition.

Louvain's partition varies with its own seed however many walks there are. So compare two
agreements: between partitions from the same walks, and between partitions from independent walks.
Once the second has caught up with the first, the walks are no longer what limits the result.
"""

import itertools
from collections.abc import Iterator
from dataclasses import replace
from statistics import fmean
from typing import NamedTuple

from rnbrw_core.communities.detection import find_partition
from rnbrw_core.communities.outcome import consecutive_seeds
from rnbrw_core.communities.scores import nmi
from rnbrw_core.errors import MAX_SEED
from rnbrw_core.graph import Graph
from rnbrw_core.settings import DetectionSettings, WalkSettings
from rnbrw_core.walk.estimation import IN_PROCESS, Execution, iter_walks, run_walks
from rnbrw_core.walk.result import Estimate
from rnbrw_core.weightings import EdgeWeights

SEEDS = 3
SPACING = 2.5
"""The least ratio between the walkers of two checkpoints that are looked at."""
CLOSE_ENOUGH = 0.015


class Stability(NamedTuple):
    """Mean NMIs of Louvain's partition after a number of walkers."""

    walkers: int
    same_walks: float
    other_walks: float
    truth: float | None

    @property
    def is_settled(self) -> bool:
        return self.other_walks >= self.same_walks - CLOSE_ENOUGH

    @property
    def advice(self) -> str:
        found = (
            f"After {self.walkers:,} walkers, partitions from independent walks agree at NMI "
            f"{self.other_walks:.2f}, and partitions from the same walks at {self.same_walks:.2f}."
        )
        if self.is_settled:
            return f"More walkers would change little. {found}"
        return f"More walkers could still change the communities. {found}"


def paired_runs(
    graph: Graph, settings: WalkSettings, execution: Execution = IN_PROCESS
) -> Iterator[tuple[Estimate, Estimate]]:
    """A few checkpoints of a run, the last among them, each with an independent run as long."""
    due = graph.m / 10
    run = iter_walks(graph, settings, execution)
    for point, following in itertools.pairwise(itertools.chain(run, [None])):
        if point and (following is None or point.walkers >= due):
            due = point.walkers * SPACING
            other = replace(point.settings, seed=(settings.seed + 1) & MAX_SEED)
            yield point, run_walks(graph, other, execution)


def check_stability(first: Estimate, second: Estimate, settings: DetectionSettings) -> Stability:
    """Compare the partitions from two independent runs."""
    seeds, truth = consecutive_seeds(settings, 2 * SEEDS), first.graph.truth
    ours, theirs = (
        [find_partition(EdgeWeights.of(run), each).labels for each in own_seeds]
        for run, own_seeds in ((first, seeds[:SEEDS]), (second, seeds[SEEDS:]))
    )
    same = [*itertools.combinations(ours, 2), *itertools.combinations(theirs, 2)]
    return Stability(
        first.walkers,
        same_walks=fmean(itertools.starmap(nmi, same)),
        other_walks=fmean(itertools.starmap(nmi, itertools.product(ours, theirs))),
        truth=None if truth is None else fmean(nmi(truth, found) for found in ours),
    )
