"""How much the weights change a method's score, over runs that each have walks of their own."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from rnbrw_core.communities.detection import find_partition
from rnbrw_core.communities.outcome import is_random, main_score
from rnbrw_core.errors import MAX_SEED
from rnbrw_core.settings import DetectionSettings
from rnbrw_core.walk.estimation import Execution, run_walks
from rnbrw_core.weightings import EdgeWeights

MOST_RUNS = 40
BUDGET, DETECTION_COST = 24_000_000, 120
"""In walkers, of which the detections of one run cost about so many for each edge."""
LEAST_RUNS, COSTLIEST_RUN = 5, 40_000_000
"""Above that cost, the runs share one set of walks, whose noise is slight on so large a graph."""
SMALLEST_CHANGE = 0.01
"""A smaller mean difference is not worth a word, however sure it is."""


class Effect(NamedTuple):
    """The change in a method's AMI, or without known communities, in its bits saved."""

    before: float
    after: float
    margin: float
    """Half the width of the 95% interval of `after - before`."""
    wins: int
    losses: int
    runs: int

    @classmethod
    def of(cls, before: Sequence[float], after: Sequence[float]) -> "Effect":
        """From paired scores. A side that has a single one has it in every run."""
        from scipy.special import stdtrit

        changes = np.subtract(after, before).round(12)
        runs = len(changes)
        margin = stdtrit(runs - 1, 0.975) * changes.std(ddof=1) / runs**0.5 if runs > 1 else 0
        wins, losses = int((changes > 0).sum()), int((changes < 0).sum())
        return cls(float(np.mean(before)), float(np.mean(after)), float(margin), wins, losses, runs)

    @property
    def direction(self) -> int:
        """1 for a gain, -1 for a loss, and 0 for a change that is slight or may be chance.

        >>> [Effect.of([0.5], x).direction for x in ([0.6, 0.61], [0.4, 0.9], [0.505], [0.4])]
        [1, 0, 0, -1]
        """
        change = self.after - self.before
        return 0 if abs(change) <= max(self.margin, SMALLEST_CHANGE) else 1 if change > 0 else -1


def affordable_runs(weights: EdgeWeights) -> int:
    """By the size of the work and never by the clock, so that a verdict repeats. 0 for none."""
    cost = (weights.estimate.walkers if weights.estimate else 0) + DETECTION_COST * weights.graph.m
    if cost > COSTLIEST_RUN or not weights.weights.any():
        return 0
    return min(max(BUDGET // cost, LEAST_RUNS), MOST_RUNS)


def effects_of(
    weights: EdgeWeights,
    methods: Sequence[DetectionSettings],
    runs: int,
    execution: Execution,
) -> dict[str, Effect]:
    """A side on which nothing is random runs only once."""
    # Consecutive seeds would give two verdicts nearly the same runs.
    sequence = np.random.SeedSequence([weights.settings.seed, methods[0].seed])
    seeds = sequence.generate_state(runs, np.uint64) & np.uint64(MAX_SEED)
    scores = {settings: (list[float](), list[float]()) for settings in methods}
    plain = weights.baseline()
    for done, seed in enumerate(seeds.tolist(), 1):
        weighted = _walked_again(weights, seed, execution.threads)
        for settings, (before, after) in scores.items():
            seeded = replace(settings, seed=seed)
            if is_random(settings) or not before:
                before.append(main_score(plain.graph, find_partition(plain, seeded).labels))
            if is_random(settings) or weights.estimate or not after:
                after.append(main_score(plain.graph, find_partition(weighted, seeded).labels))
        if execution.progress:
            execution.progress(done / runs)
    return {settings.method: Effect.of(*sides) for settings, sides in scores.items()}


def _walked_again(weights: EdgeWeights, seed: int, threads: int | None) -> EdgeWeights:
    if not weights.estimate:
        return weights
    settings = replace(weights.settings, seed=seed)
    return EdgeWeights.of(run_walks(weights.graph, settings, Execution(threads)))
