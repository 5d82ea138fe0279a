"""Leiden at many resolutions, with and without RNBRW's weights."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import Ints, Values
from rnbrw_core.communities.description_length import bits_from_counts
from rnbrw_core.communities.refinement import planted_resolution
from rnbrw_core.recommendation.leiden import Adjacency, leiden, without_small
from rnbrw_core.recommendation.thread_pool import SearchPool
from rnbrw_core.recommendation.working_graph import SMALLEST_COMMUNITY

PLAIN, WEIGHTED, SEEDED = "plain", "weighted", "seeded"
MERGED, SPLIT, STEERED, COMPONENTS = "merged", "split", "steered", "components"
CARRIED = "carried"
STEP, COARSEST = math.sqrt(2), 1 / 8
PATIENCE, PATIENT_FROM = 3, 4.0
"""From this resolution on, the climb ends after so many with no more bits."""
LARGE_EDGES = 200_000
MOST_JUMPS, SMALLEST_JUMP = 6, 1.5


@dataclass(frozen=True, eq=False)
class Candidate:
    """A partition of the searched nodes, numbered from 0 with no gaps, and its scores."""

    labels: Values
    resolution: float
    origin: str
    sizes: Ints
    bits: float
    inside: float
    """The share of the weight that lies inside communities."""
    expected: float
    """The share that chance would put there."""

    @property
    def count(self) -> int:
        return len(self.sizes)

    @property
    def effective_count(self) -> float:
        """So many communities of equal size would have the same entropy."""
        shares = self.sizes / self.sizes.sum()
        return math.exp(-(shares * np.log(shares)).sum())

    @property
    def modularity(self) -> float:
        return self.modularity_at(1.0)

    def modularity_at(self, resolution: float) -> float:
        return self.inside - resolution * self.expected


class Trial(NamedTuple):
    """The three candidates of one resolution. Of equals the first wins, which is without RNBRW."""

    plain: Candidate
    weighted: Candidate
    seeded: Candidate

    @property
    def resolution(self) -> float:
        return self.plain.resolution

    @property
    def bits(self) -> float:
        return max(candidate.bits for candidate in self)


@dataclass(frozen=True, eq=False)
class Searcher:
    """Leiden on one graph, with its own weights alone (`plain`) or with RNBRW's too."""

    plain: Adjacency
    weighted: Adjacency
    seed: int

    @property
    def m(self) -> int:
        return len(self.plain.heads) // 2

    @property
    def is_large(self) -> bool:
        return self.m > LARGE_EDGES

    def rng(self, purpose: str, number: float = 0) -> np.random.Generator:
        """A stream for each run, so that no result depends on which ran first."""
        return np.random.default_rng([self.seed, *purpose.encode(), *number.as_integer_ratio()])

    def run(
        self,
        graph: Adjacency,
        resolution: float,
        rng: np.random.Generator,
        check: Callable[[], None],
        start: Values | None = None,
        smallest: int = SMALLEST_COMMUNITY,
    ) -> Values:
        labels = leiden(graph, resolution, rng, start, 1 if self.is_large else 2, check)
        return without_small(graph, labels, smallest, resolution)

    def scored(self, labels: Values, resolution: float, origin: str) -> Candidate:
        edges, inside, expected = self.plain.shares_inside(labels)
        sizes = np.bincount(labels)
        degrees = np.bincount(labels, np.diff(self.plain.offsets)).astype(np.int64)
        bits = bits_from_counts(sizes, degrees, edges)
        return Candidate(labels, resolution, origin, sizes, bits, inside, expected)

    def candidate(
        self, origin: str, resolution: float, pool: SearchPool, start: Values | None = None
    ) -> Candidate:
        graph = self.weighted if origin == WEIGHTED else self.plain
        labels = self.run(graph, resolution, self.rng(origin, resolution), pool.check, start)
        return self.scored(labels, resolution, origin)


def trials_at(searcher: Searcher, resolutions: Sequence[float], pool: SearchPool) -> list[Trial]:
    def without_rnbrw(resolution: float) -> list[Candidate]:
        return [searcher.candidate(PLAIN, resolution, pool)]

    def with_rnbrw(resolution: float) -> list[Candidate]:
        weighted = searcher.candidate(WEIGHTED, resolution, pool)
        return [weighted, searcher.candidate(SEEDED, resolution, pool, weighted.labels)]

    # The longer tasks go first, so that the threads finish together.
    tasks = [partial(task, x) for task in (with_rnbrw, without_rnbrw) for x in resolutions]
    found, count = pool.map(lambda task: task(), tasks), len(resolutions)
    return [Trial(*found[count + i], *found[i]) for i in range(count)]


def climb(searcher: Searcher, pool: SearchPool) -> list[Trial]:
    """From coarse to fine, until the bits stop rising."""
    trials: list[Trial] = []
    wanted = round(math.log(PATIENT_FROM / COARSEST, STEP)) + 1
    while len(trials) < wanted:
        steps = range(len(trials), wanted)
        trials += trials_at(searcher, [COARSEST * 2 ** (step / 2) for step in steps], pool)
        wanted = int(np.argmax([trial.bits for trial in trials])) + PATIENCE + 1
    return trials


def jump(searcher: Searcher, pool: SearchPool) -> Trial:
    """For a large graph: go straight to the resolution that each partition suggests."""
    found = searcher.candidate(WEIGHTED, math.sqrt(searcher.m) / 10, pool)
    for _ in range(MOST_JUMPS):
        fitted = planted_resolution(found.inside, found.expected)
        if fitted is None or 1 / SMALLEST_JUMP < fitted / found.resolution < SMALLEST_JUMP:
            break
        found = searcher.candidate(WEIGHTED, fitted, pool)
    plain, seeded = pool.map(
        lambda run: searcher.candidate(run[0], found.resolution, pool, run[1]),
        [(PLAIN, None), (SEEDED, found.labels)],
    )
    return Trial(plain, found, seeded)
