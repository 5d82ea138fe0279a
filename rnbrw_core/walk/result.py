"""What a run of walkers knows: counts, and all that follows from them."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from rnbrw_core.arrays import Floats, Ints, frozen
from rnbrw_core.graph import Graph
from rnbrw_core.settings import WalkSettings
from rnbrw_core.walk.input_weights import as_weights

Z_95 = 1.959964


@dataclass(frozen=True, eq=False, repr=False)
class Estimate:
    """The result of the first `walkers` walks from `seed`. Arrays follow `graph.edges`.

    Attributes
    ----------
    graph : Graph
    counts : ndarray
        How many walks each edge closed.
    probabilities : ndarray
        The retracing probability π of each edge: its share of the walks that closed.
    weights : ndarray
        2m·π. Under `input_weights="multiply"`, π times the input weight, with the same sum.
    stderr : ndarray
        The standard error of each probability.
    bound : float
        The paper's guarantee: with 95% confidence, no probability is further off than this.
    walkers, closed, steps : int
        The walks started, those that closed a cycle, and the edges that all of them crossed.
    seed : int
    input_weights : str
    settings : WalkSettings
        Those that give these very counts again.
    notices : tuple of str
    """

    graph: Graph
    counts: Ints
    walkers: int
    steps: int
    seed: int
    input_weights: str = "ignore"
    notices: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "counts", frozen(self.counts))

    def __repr__(self) -> str:
        return f"<Estimate: {self.closed:,} of {self.walkers:,} walks closed, seed {self.seed}>"

    @property
    def settings(self) -> WalkSettings:
        return WalkSettings.picked_from({**vars(self), "walkers": self.walkers or None})

    @cached_property
    def closed(self) -> int:
        return int(self.counts.sum())

    @cached_property
    def probabilities(self) -> Floats:
        return frozen(self.counts / max(self.closed, 1))

    @cached_property
    def weights(self) -> Floats:
        return frozen(as_weights(self.graph, self.probabilities, self.input_weights))

    @cached_property
    def stderr(self) -> Floats:
        p = self.probabilities
        return frozen(np.sqrt(p * (1 - p) / max(self.closed, 1)))

    @property
    def bound(self) -> float:
        return paper_bound(self.graph.m, self.closed)


def paper_bound(m: int, closed: int, confidence: float = 0.95) -> float:
    """The ε at which P(max |π̂ − π| ≥ ε) ≤ 4m·exp(−closed·ε²/2) equals 1 − confidence.

    >>> round(paper_bound(41_000, 41_000, confidence=1 - 1 / 41_000), 3)
    0.033
    """
    return math.sqrt(2 * math.log(4 * m / (1 - confidence)) / closed) if closed else math.inf


def wilson_interval(counts: Ints, closed: int | Ints) -> tuple[Floats, Floats]:
    """The 95% interval of each probability. Unlike ± 2 standard errors, it is sound at count 0."""
    centre = counts + Z_95**2 / 2
    reach = Z_95 * np.sqrt(counts * (closed - counts) / np.maximum(closed, 1) + Z_95**2 / 4)
    total = closed + Z_95**2
    return np.maximum(centre - reach, 0) / total, np.minimum((centre + reach) / total, 1)
