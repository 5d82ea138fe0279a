"""One method under one weighting, run from several seeds and scored."""

import itertools
import statistics
import time
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from rnbrw_core.arrays import Floats
from rnbrw_core.communities.detection import DEFAULT_FLOOR, detect
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.communities.partition import Partition
from rnbrw_core.communities.scores import ami, modularity, nmi
from rnbrw_core.errors import MAX_SEED, checked_seed, look_up, whole_number
from rnbrw_core.graph import Graph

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


@dataclass(frozen=True)
class Outcome:
    method: str
    weighting: str
    """The name of the weighting, which is "none" for the plain graph."""
    partition: Partition
    """From the first seed: what `detect` gives with the same arguments."""
    runs: int
    communities: Spread
    modularity: Spread
    nmi: Spread | None
    """Against the known communities, as is `ami`; None when there are none."""
    ami: Spread | None
    stability: float | None
    """The mean NMI between the partitions of two seeds; None after a single run."""
    seconds: float
    """The mean time of one detection."""
    refined: bool = False

    def to_dict(self) -> dict[str, Any]:
        scores = {key: getattr(self, key) for key in ("communities", "modularity", "nmi", "ami")}
        return {
            "method": self.method,
            "weighting": self.weighting,
            "refined": self.refined,
            "runs": self.runs,
            **{key: score and score._asdict() for key, score in scores.items()},
            "stability": self.stability,
            "sizes": self.partition.sizes.tolist(),
        }


def assess(
    graph: Graph,
    method: str,
    weighting: str,
    weights: Floats | None,
    *,
    floor: float = DEFAULT_FLOOR,
    refine: bool = False,
    seed: int = 0,
    runs: int = DEFAULT_RUNS,
) -> Outcome:
    """Detect from the seeds `seed`, `seed` + 1, …; only once if nothing is random."""
    runs = whole_number("the number of runs", runs, 1, MAX_RUNS)
    runs = runs if look_up("method", method, METHODS).is_random or refine else 1
    seeds = [(checked_seed(seed) + i) & MAX_SEED for i in range(runs)]
    began = time.perf_counter()
    partitions = [detect(graph, method, weights, floor=floor, refine=refine, seed=s) for s in seeds]
    seconds = (time.perf_counter() - began) / runs

    labels = [partition.labels for partition in partitions]
    truth = graph.truth
    agreements = [nmi(a, b) for a, b in itertools.combinations(labels, 2)]
    return Outcome(
        method=method,
        weighting=weighting,
        partition=partitions[0],
        runs=runs,
        communities=Spread.of(len(partition.sizes) for partition in partitions),
        modularity=Spread.of(modularity(graph, found) for found in labels),
        nmi=None if truth is None else Spread.of(nmi(truth, found) for found in labels),
        ami=None if truth is None else Spread.of(ami(truth, found) for found in labels),
        stability=statistics.fmean(agreements) if agreements else None,
        seconds=seconds,
        refined=bool(refine),
    )
