"""Weightings and methods on the user's own graphs, as cells for the experiments' runner."""

import hashlib
import itertools
import json
import statistics
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import PurePath
from typing import NamedTuple

from rnbrw_core.arrays import label_numbers
from rnbrw_core.communities.controls import controls_for
from rnbrw_core.communities.diagnosis import reference_labels, separation
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.communities.outcome import MAX_RUNS, assess, consecutive_seeds
from rnbrw_core.errors import InputError, look_up, whole_number
from rnbrw_core.experiments.cells import DONE, REFUSED, CellResult, StudyCell
from rnbrw_core.formats.choices import ReadChoices, read_as_chosen
from rnbrw_core.formats.source import FileContent
from rnbrw_core.graph import Graph, require_edges
from rnbrw_core.settings import OFFERED, DetectionSettings, WalkSettings
from rnbrw_core.walk.estimation import Execution
from rnbrw_core.weightings import WEIGHTINGS, compute_weights
from rnbrw_core.wording import quoted

PLAIN = "none"
USUAL_WEIGHTINGS, USUAL_METHODS, USUAL_RUNS = ("rnbrw",), ("louvain",), 3


class StudyGraphs(NamedTuple):
    by_name: dict[str, Graph]
    skipped: list[str]
    """A sentence for each file that gave no graph."""


def read_graphs(
    paths: Sequence[PurePath],
    truth: str | None,
    content_of: Callable[[PurePath], FileContent | None],
) -> StudyGraphs:
    """`truth` names a file beside each graph, or else a node attribute."""
    paths = [path for path in dict.fromkeys(paths) if path.name != truth]
    graphs, skipped = {}, []
    for name, path in zip(_names_of(paths), paths, strict=True):
        try:
            if not (file := content_of(path)):
                raise InputError("There is no such file.")
            known = truth and (content_of(path.parent / truth) or truth)
            require_edges(graph := read_as_chosen(file, ReadChoices(truth=known or None)))
            graphs[name] = graph
        except InputError as error:
            cause = error.message.template
            which = "a file" if path.name in cause else quoted(str(path), 200)
            skipped.append(f"Skipped {which}. {cause}")
    return StudyGraphs(graphs, skipped)


def _names_of(paths: Sequence[PurePath]) -> list[str]:
    """The shortest kind of name that tells all the graphs apart.

    >>> _names_of([PurePath("a/edges.tsv"), PurePath("b/edges.tsv")])
    ['a', 'b']
    """
    kinds = ([x.stem for x in paths], [x.parent.name for x in paths], [x.name for x in paths])
    distinct = (names for names in kinds if all(n == 1 for n in Counter(names).values()))
    return next(distinct, [x.as_posix() for x in paths])


@dataclass(frozen=True, eq=False)
class StudyPlan:
    graphs: Mapping[str, Graph]
    weightings: Sequence[str] = USUAL_WEIGHTINGS
    methods: Sequence[str] = USUAL_METHODS
    runs: int = USUAL_RUNS
    seed: int = 0

    def __post_init__(self) -> None:
        for name in self.weightings:
            look_up("weighting", name, WEIGHTINGS)
        for name in self.methods:
            look_up("method", name, METHODS)
        OFFERED["seed"].checked(self.seed)
        whole_number("the number of runs", self.runs, 1, MAX_RUNS)

    @cached_property
    def cells(self) -> list[StudyCell]:
        """The plain side is always there, since every difference is taken from it."""
        weightings, methods = dict.fromkeys([PLAIN, *self.weightings]), dict.fromkeys(self.methods)
        return [
            StudyCell(name, _digest(graph, weighting), weighting, method, self.runs, self.seed)
            for name, graph in self.graphs.items()
            for weighting, method in itertools.product(weightings, methods)
        ]

    def task(self, cell: StudyCell, threads: int) -> Callable[[], CellResult]:
        return partial(measure, self.graphs[cell.graph], cell, threads)


def _digest(graph: Graph, weighting: str) -> str:
    """Of all that a cell reads, so that a changed file is run again."""
    truth = None if graph.truth is None else label_numbers(graph.truth).tolist()
    column = graph.edge_attributes.get(weighting.partition(":")[2])
    about = graph.fingerprint, truth, None if column is None else list(map(str, column))
    return hashlib.sha256(json.dumps(about).encode()).hexdigest()[:24]


def measure(graph: Graph, cell: StudyCell, threads: int) -> CellResult:
    """The means over the runs, each of which has its own seed for the walks and the detection."""
    if reason := WEIGHTINGS[cell.weighting].refusal(graph) or METHODS[cell.method].refusal(graph):
        return CellResult(REFUSED, reason)
    runs, weights = [], None
    for settings in consecutive_seeds(DetectionSettings(cell.method, seed=cell.seed), cell.runs):
        if not weights or WEIGHTINGS[cell.weighting].is_random:
            walk = WalkSettings(seed=settings.seed)
            weights = compute_weights(graph, cell.weighting, walk, Execution(threads))
        found = assess(weights, settings, 1)
        run = {
            x: score.mean
            for x in ("ami", "nmi", "communities", "bits_saved")
            if (score := getattr(found, x))
        }
        if cell.weighting != PLAIN:
            labels = reference_labels(weights, settings.seed)
            if (share := separation(graph, weights.weights, labels)) is not None:
                run["separation"] = share
        if cell.weighting != PLAIN and cell.method == "louvain":
            controls = controls_for(weights, settings, found.communities.mean, 1)
            run |= {f"{name}_ami": x.ami.mean for name, x in controls.items() if x.ami}
        runs.append(run)
    means = {x: statistics.fmean(run[x] for run in runs if x in run) for x in runs[0]}
    return CellResult(DONE, measures={"nodes": graph.n, "edges": graph.m, **means})
