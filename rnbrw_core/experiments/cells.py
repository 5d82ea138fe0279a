"""One contender on one graph: all that decides its result, and the measurement itself."""

import functools
import time
from dataclasses import dataclass, field
from importlib import metadata
from typing import NamedTuple, TypeVar

from rnbrw_core.communities.detection import detect, find_partition
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.communities.scores import ami, modularity, nmi
from rnbrw_core.generators.lfr_benchmark import lfr, mixing
from rnbrw_core.graph import Graph
from rnbrw_core.settings import DetectionSettings, WalkSettings, walkers_for
from rnbrw_core.version import __version__
from rnbrw_core.walk.estimation import Execution, estimate
from rnbrw_core.weightings import WEIGHTINGS, EdgeWeights, compute_weights, weigh

DONE, REFUSED, TIMED_OUT, FAILED = "done", "too large", "timed out", "failed"
SCORES = ("nmi", "ami")
MEASURES = (
    *SCORES,
    *("communities", "modularity", "edges", "realised_mu", "walkers"),
    *("weighting_cpu_seconds", "detection_cpu_seconds"),
)


class LfrParameters(NamedTuple):
    """The arguments of `lfr`. The walks and the detection use its seed too."""

    n: int
    mu: float
    average_degree: float
    max_degree: int
    min_community: int
    max_community: int
    degree_exponent: float
    community_exponent: float
    seed: int


class Cell(NamedTuple):
    benchmark: LfrParameters
    weighting: str
    walkers_per_edge: float | None
    """None for RNBRW's default, and for every other weighting."""
    floor: float
    method: str
    refine: bool

    @property
    def inputs(self) -> tuple[LfrParameters, str, float | None]:
        """Cells that agree on this share a graph and its weights."""
        return self.benchmark, self.weighting, self.walkers_per_edge

    def to_dict(self) -> dict[str, object]:
        return self.benchmark._asdict() | {name: getattr(self, name) for name in self._fields[1:]}


class StudyCell(NamedTuple):
    """A weighting and a method on one of the user's graphs."""

    graph: str
    digest: str
    weighting: str
    method: str
    runs: int
    seed: int

    @property
    def inputs(self) -> "StudyCell":
        """Its runs have weights of their own, so it shares them with no other cell."""
        return self

    def to_dict(self) -> dict[str, object]:
        return self._asdict()


AnyCell = TypeVar("AnyCell", Cell, StudyCell)


@functools.cache
def versions() -> dict[str, str]:
    """The releases of all that a result depends on."""
    libraries = {name: metadata.version(name) for name in ("igraph", "numpy", "scipy", "numba")}
    return {"rnbrw": __version__, **libraries}


@dataclass(frozen=True)
class CellResult:
    status: str
    note: str = ""
    """Why the status is not DONE."""
    measures: dict[str, float] = field(default_factory=dict)
    time_limit: float | None = None
    """The limit that a cell ran into."""
    versions: dict[str, str] = field(default_factory=versions)
    """The releases that measured it, which may be earlier than those that read it."""


@functools.cache
def warm_up() -> None:
    """Import and compile once in a worker, so that no cell is charged for it."""
    graph = lfr(100, max_degree=20)
    weigh(graph, "werw-kpath")
    estimate(graph, 100, credit="cycle", threads=1)
    ami(range(graph.n), detect(graph, weights=estimate(graph, 100, threads=1).weights).labels)


def measure(cell: Cell, threads: int) -> CellResult:
    """Meant for a worker process, which keeps the last graph and weights for the next cell."""
    graph = _graph(cell.benchmark)
    assert graph.truth is not None
    if reason := WEIGHTINGS[cell.weighting].refusal(graph) or METHODS[cell.method].refusal(graph):
        return CellResult(REFUSED, reason)
    weights, cost = _weights(*cell.inputs, threads)
    settings = DetectionSettings.picked_from(cell.to_dict())
    began = time.process_time()
    found = find_partition(weights, settings)
    measures = {
        "detection_cpu_seconds": round(time.process_time() - began, 3),
        "nmi": nmi(graph.truth, found.labels),
        "ami": ami(graph.truth, found.labels),
        "communities": len(found.sizes),
        "modularity": modularity(graph, found.labels),
        "edges": graph.m,
        "realised_mu": mixing(graph),
    }
    return CellResult(DONE, measures=measures | cost)


@functools.lru_cache(maxsize=1)
def _graph(benchmark: LfrParameters) -> Graph:
    return lfr(**benchmark._asdict())


@functools.lru_cache(maxsize=1)
def _weights(
    benchmark: LfrParameters, weighting: str, per_edge: float | None, threads: int
) -> tuple[EdgeWeights, dict[str, float]]:
    graph = _graph(benchmark)
    walkers = None if per_edge is None else walkers_for(graph, per_edge)
    settings = WalkSettings(walkers, benchmark.seed)
    began = time.process_time()
    weights = compute_weights(graph, weighting, settings, Execution(threads))
    cost: dict[str, float] = {"walkers": weights.estimate.walkers} if weights.estimate else {}
    return weights, cost | {"weighting_cpu_seconds": round(time.process_time() - began, 3)}
