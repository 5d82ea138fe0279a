"""One method under one weighting, run from several seeds and scored."""

import itertools
import statistics
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from rnbrw_core.arrays import Ints
from rnbrw_core.communities.description_length import bits_saved
from rnbrw_core.communities.detection import checked_method, find_partition
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.communities.partition import Partition
from rnbrw_core.communities.scores import ami, modularity, nmi
from rnbrw_core.errors import MAX_SEED, whole_number
from rnbrw_core.graph import Graph
from rnbrw_core.settings import DetectionSettings
from rnbrw_core.weightings import EdgeWeights

DEFAULT_RUNS = 5
MAX_RUNS = 100


class Spread(NamedTuple):
    """The mean of a score over the seeds, and its standard deviation."""

    mean: float
    sd: float

    @classmethod
    def of(cls, values: Iterable[float]) -> "Spread":
        seen = list(values)
        return cls(statistics.fmean(seen), statistics.stdev(seen) if len(seen) > 1 else 0.0)


NOTHING = Spread(0.0, 0.0)


@dataclass(frozen=True, repr=False)
class Outcome:
    """One method under one weighting, run from several seeds and scored.

    Attributes
    ----------
    method : str
    weighting : str
        "none" on the plain side.
    input_weights : str
        "ignore", or the use that was made of the graph's own weights.
    refined : bool
    partition : Partition
        From the first seed: what `detect` gives with the same arguments.
    runs : int
        The number of seeds; 1 if nothing is random.
    communities, modularity, bits_saved : Spread
        Each with a `mean` and an `sd` over the seeds.
    nmi, ami : Spread or None
        Against the known communities, if there are any.
    partition_ami : float or None
        The AMI of `partition` itself.
    stability : float or None
        The mean NMI between the partitions of two seeds; None after a single run.
    seconds : float
        The mean time of one detection.
    """

    method: str
    weighting: str
    partition: Partition
    runs: int
    communities: Spread
    modularity: Spread
    nmi: Spread | None
    ami: Spread | None
    stability: float | None
    seconds: float
    refined: bool = False
    input_weights: str = "ignore"
    partition_ami: float | None = None
    bits_saved: Spread = NOTHING
    _scores: tuple[float, ...] = field(default=(), compare=False)

    def __repr__(self) -> str:
        side = "plain" if self.weighting == "none" else f"with {self.weighting}"
        score = f"AMI {self.ami.mean:.2f}" if self.ami else f"{self.bits_saved.mean:.2f} bits saved"
        return f"<Outcome: {self.method}, {side}, {self.communities.mean:g} communities, {score}>"

    def to_dict(self) -> dict[str, Any]:
        """The scores as plain values.

        Returns
        -------
        dict
            Ready for JSON.
        """
        names = ("communities", "modularity", "bits_saved", "nmi", "ami")
        scores = {key: getattr(self, key) for key in names}
        return {
            "method": self.method,
            "weighting": self.weighting,
            "refined": self.refined,
            "runs": self.runs,
            **{key: score and score._asdict() for key, score in scores.items()},
            "stability": self.stability,
            "sizes": self.partition.sizes.tolist(),
        }


class OutcomePair(NamedTuple):
    """One method, without the weighting and with it."""

    plain: Outcome
    weighted: Outcome


def scores_of(outcome: Outcome) -> tuple[float, ...]:
    """The `main_score` of each run."""
    return outcome._scores


def main_score(graph: Graph, labels: Ints) -> float:
    """By which a verdict judges: the AMI, or without known communities, the bits saved."""
    return bits_saved(graph, labels) if graph.truth is None else ami(graph.truth, labels)


def is_random(settings: DetectionSettings) -> bool:
    return METHODS[settings.method].is_random or settings.refine


def assess(
    weights: EdgeWeights,
    settings: DetectionSettings,
    runs: int = DEFAULT_RUNS,
    redraw: Callable[[int], EdgeWeights] | None = None,
) -> Outcome:
    """Detect from the settings' seed and those that follow it; only once if nothing is random.

    With `redraw`, each run has the weights that it gives for the run's seed.
    """
    graph, truth = weights.graph, weights.graph.truth
    checked_method(graph, settings)
    runs = whole_number("the number of runs", runs, 1, MAX_RUNS)
    runs = runs if redraw or is_random(settings) else 1
    began = time.perf_counter()
    partitions = [
        find_partition(redraw(each.seed) if redraw else weights, each)
        for each in consecutive_seeds(settings, runs)
    ]
    seconds = (time.perf_counter() - began) / runs

    labels = [partition.labels for partition in partitions]
    agreements = [nmi(a, b) for a, b in itertools.combinations(labels, 2)]
    amis = [] if truth is None else [ami(truth, found) for found in labels]
    bits = [bits_saved(graph, found) for found in labels]
    return Outcome(
        method=settings.method,
        weighting=weights.weighting,
        partition=partitions[0],
        runs=runs,
        communities=Spread.of(len(partition.sizes) for partition in partitions),
        modularity=Spread.of(modularity(graph, found) for found in labels),
        nmi=None if truth is None else Spread.of(nmi(truth, found) for found in labels),
        ami=Spread.of(amis) if amis else None,
        stability=statistics.fmean(agreements) if agreements else None,
        seconds=seconds,
        refined=settings.refine,
        input_weights=weights.settings.input_weights,
        partition_ami=amis[0] if amis else None,
        bits_saved=Spread.of(bits),
        _scores=tuple(amis or bits),
    )


def consecutive_seeds(settings: DetectionSettings, count: int) -> list[DetectionSettings]:
    return [replace(settings, seed=(settings.seed + i) & MAX_SEED) for i in range(count)]
