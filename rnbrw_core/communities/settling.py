"""Whether more walkers would change the partition.

Louvain's partition varies with its own seed however many walks there are. So compare two
agreements: between partitions from the same walks, and between partitions from independent walks.
Once the second has caught up with the first, the walks are no longer what limits the result.
"""

import itertools
from collections.abc import Iterator
from statistics import fmean
from typing import Any, NamedTuple

from rnbrw_core.arrays import Floats
from rnbrw_core.communities.detection import detect
from rnbrw_core.communities.scores import nmi
from rnbrw_core.errors import MAX_SEED
from rnbrw_core.graph import Graph
from rnbrw_core.walk.estimation import estimate, iter_estimates
from rnbrw_core.walk.result import Estimate

SEEDS = 3
SPACING = 2.5
"""The least ratio between the walkers of two checkpoints that are looked at."""
CLOSE_ENOUGH = 0.015


class Settling(NamedTuple):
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
    graph: Graph, walkers: int | None, *, seed: int, **options: Any
) -> Iterator[tuple[Estimate, Estimate]]:
    """A few checkpoints of a run, the last among them, each with an independent run as long.

    The options are those of `estimate`.
    """
    due = graph.m / 10
    run = iter_estimates(graph, walkers, seed=seed, **options)
    for point, following in itertools.pairwise(itertools.chain(run, [None])):
        if point and (following is None or point.walkers >= due):
            due = point.walkers * SPACING
            yield point, estimate(graph, point.walkers, seed=(seed + 1) & MAX_SEED, **options)


def settling(graph: Graph, walkers: int, first: Floats, second: Floats, **options: Any) -> Settling:
    """Compare the weights of two independent runs. The options are those of `detect`."""
    ours, theirs = (
        [detect(graph, "louvain", weights, seed=seed, **options).labels for seed in seeds]
        for weights, seeds in ((first, range(SEEDS)), (second, range(SEEDS, 2 * SEEDS)))
    )
    same = [*itertools.combinations(ours, 2), *itertools.combinations(theirs, 2)]
    return Settling(
        walkers,
        same_walks=fmean(itertools.starmap(nmi, same)),
        other_walks=fmean(itertools.starmap(nmi, itertools.product(ours, theirs))),
        truth=None if graph.truth is None else fmean(nmi(graph.truth, found) for found in ours),
    )
