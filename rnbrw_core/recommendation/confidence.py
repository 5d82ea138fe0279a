"""How often a node stays with its community when the search is run again."""

from collections.abc import Iterator

import numpy as np

from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.communities.partition import overlaps
from rnbrw_core.progress import Progress
from rnbrw_core.recommendation.search import Leiden, Level

RERUNS = 12
UNSURE = 8 / RERUNS
"""A node with this confidence or less is called unsure."""


def node_confidence(
    runner: Leiden, level: Level, seeds: Iterator[int], progress: Progress | None
) -> Floats:
    kept = np.zeros(runner.graph.n)
    for rerun in range(RERUNS):
        weights = runner.baseline if rerun % 2 else runner.weighted
        kept += stayed(
            level.partition.labels, runner.labels(weights, level.resolution, next(seeds))
        )
        if progress:
            progress((rerun + 1) / RERUNS)
    return kept / RERUNS


def stayed(own: Ints, rerun: Ints) -> np.ndarray:
    """Whether each node lies in the rerun's community that holds most of its own.

    >>> stayed(np.array([0, 0, 0, 1, 1]), np.array([1, 1, 0, 0, 0])).tolist()
    [True, True, False, True, True]
    """
    shared = overlaps(own, rerun)
    greatest_first = np.lexsort((-shared.nodes, shared.first))
    leaders = greatest_first[np.diff(shared.first[greatest_first], prepend=-1) > 0]
    return np.asarray(rerun == shared.second[leaders][own])
