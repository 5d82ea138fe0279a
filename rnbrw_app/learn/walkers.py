"""How many walkers: the error beside the paper's bound, and the quality of the partition."""

from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from rnbrw_app.learn.lesson import Case, Lesson, LessonFigure, OwnGraph, Slider, curve, lesson_chart
from rnbrw_app.picture.palette import NEUTRAL, colour
from rnbrw_app.samples import sample
from rnbrw_app.views.charts import Figure, Trace, axis, figure
from rnbrw_core import Graph, InputError, detect, estimate
from rnbrw_core.arrays import Floats
from rnbrw_core.communities.outcome import DEFAULT_RUNS, assess
from rnbrw_core.runtime.progress import Progress
from rnbrw_core.settings import DetectionSettings, WalkSettings, walkers_for
from rnbrw_core.walk.cycles import has_cycle
from rnbrw_core.walk.history import exact_if_quick
from rnbrw_core.weightings import EdgeWeights
from rnbrw_core.wording import counted

SAMPLE = "lfr-small"
PER_EDGE = (0.1, 0.3, 1, 3, 10, 30, 100)
LONGER = 20
"""Without exact values, errors are measured against a run this many times the longest shown."""
MAX_SIZE, MAX_STEPS = 5_000, 1_000_000_000


class StudyPoint(NamedTuple):
    walkers: int
    error: float | None
    """The largest over all edges. It is None if no walk closed, and so is the bound."""
    bound: float | None
    nmi: float


class Study(NamedTuple):
    graph: Graph
    is_exact: bool
    plain_nmi: float | None
    """None without known communities, since neither side can then be called better."""
    points: dict[float, StudyPoint]
    """By the number of walkers for each edge."""


def study(graph: Graph, progress: Progress | None = None) -> Study:
    exact = exact_if_quick(graph, WalkSettings())
    reference = _long_run(graph, progress) if exact is None else exact
    scored = graph
    if graph.truth is None:
        scored = replace(graph, truth=detect(graph, "louvain", reference).labels)
    points = {}
    for per_edge in PER_EDGE:
        run = estimate(scored, walkers_for(graph, per_edge))
        error = float(np.abs(run.probabilities - reference).max())
        largest, bound = (error, run.bound) if run.closed else (None, None)
        points[per_edge] = StudyPoint(run.walkers, largest, bound, _nmi(EdgeWeights.of(run)))
    plain_nmi = None if graph.truth is None else _nmi(EdgeWeights.of(run).baseline())
    return Study(graph, exact is not None, plain_nmi, points)


@cache
def _sample_study() -> Study:
    return study(sample(SAMPLE).graph)


def _long_run(graph: Graph, progress: Progress | None) -> Floats:
    walkers, trial = round(LONGER * PER_EDGE[-1] * graph.m), estimate(graph, 100)
    if walkers * (length := trial.steps / trial.walkers) > MAX_STEPS:
        raise InputError(
            f"A walk on this graph takes about {length:,.0f} steps, too many for this lesson. "
            "The Explore page shows how its weights converge."
        )
    return estimate(graph, walkers, seed=1, progress=progress).probabilities


def _nmi(weights: EdgeWeights) -> float:
    score = assess(weights, DetectionSettings()).nmi
    assert score
    return score.mean


def lesson_figure(found: Study, per_edge: float) -> LessonFigure:
    point, graph = found.points[per_edge], found.graph
    error = "no walk has closed a cycle"
    if point.error is not None and point.bound is not None:
        error = (
            f"the largest error is {two_digits(point.error)}, where the bound allows "
            f"{two_digits(point.bound)}"
        )
    match = f"its own partition from the settled weights at NMI {point.nmi:.2f}"
    if found.plain_nmi is not None:
        match = (
            f"the known communities at NMI {point.nmi:.2f} with these weights, and "
            f"{found.plain_nmi:.2f} without"
        )
    finding = (
        f"After {counted(point.walkers, 'walker')} on {counted(graph.m, 'edge')}, {error}. "
        f"Louvain matches {match}."
    )
    views = [
        lesson_chart(_errors(found), "The largest error against the number of walkers", per_edge),
        lesson_chart(_agreement(found), "NMI against the number of walkers", per_edge),
    ]
    return LessonFigure(views, finding)


def two_digits(value: float) -> str:
    """A small number with no exponent.

    >>> two_digits(0.0000954), two_digits(1.0)
    ('0.000095', '1')
    """
    return np.format_float_positional(value, 2, fractional=False, trim="-")


def _errors(found: Study) -> Figure:
    points = found.points.values()
    name = "Real error" if found.is_exact else "Measured error"
    traces = [
        curve("Paper's bound", PER_EDGE, [p.bound for p in points], colour(5), dash="dash"),
        curve(name, PER_EDGE, [p.error or None for p in points], colour(0), symbol="circle"),
        _level("Mean probability", 1 / found.graph.m, NEUTRAL),
    ]
    return _chart(
        traces, axis("Largest error in a probability", type="log", dtick=1, tickformat="~g")
    )


def _agreement(found: Study) -> Figure:
    scores = [point.nmi for point in found.points.values()]
    traces = [curve("RNBRW + Louvain", PER_EDGE, scores, colour(0), symbol="circle")]
    if found.plain_nmi is not None:
        traces.append(_level("Louvain", found.plain_nmi, colour(1)))
    lowest = min(*scores, found.plain_nmi or 1, 0.9)
    return _chart(traces, axis(f"NMI, mean of {DEFAULT_RUNS} seeds", range=[lowest - 0.03, 1.01]))


def _level(name: str, value: float, shade: str) -> Trace:
    return curve(name, PER_EDGE, [value] * len(PER_EDGE), shade, dash="dot")


def _chart(traces: list[Trace], yaxis: dict[str, object]) -> Figure:
    xaxis = axis("Walkers for each edge", type="log", tickvals=PER_EDGE, tickformat="~g")
    return figure(traces, 0, xaxis=xaxis, yaxis=yaxis)


def _refusal(graph: Graph) -> str | None:
    if max(graph.n, graph.m) > MAX_SIZE:
        return f"It takes up to {MAX_SIZE:,} nodes and as many edges."
    return None if has_cycle(graph) else "It needs a graph with a cycle."


def _own_figures(graph: Graph, progress: Progress) -> list[LessonFigure]:
    found = study(graph, progress)
    return [lesson_figure(found, per_edge) for per_edge in PER_EDGE]


SLIDER = Slider(
    "learn_per_edge",
    "Walkers for each edge",
    PER_EDGE,
    opening=1,
    help="The paper starts one walker for each edge. Where exact values are out of reach, the "
    f"error is measured against a run of {LONGER * PER_EDGE[-1]:,} for each edge.",
)
LESSON = Lesson(
    "How many walkers",
    "More walkers make a more exact tally. The paper's bound on the error holds for any graph with "
    "95% confidence, but it is loose. What matters is when the communities stop changing: **NMI** "
    "measures how well two partitions agree, from 0 to 1.",
    "edges=A-B,B-C,C-D,D-E,E-F,F-G,G-H,H-A&ask=probability&edge=A-B",
    {"": Case(lambda per_edge: lesson_figure(_sample_study(), per_edge), SLIDER)},
    (1, 1),
    own=OwnGraph(_own_figures, _refusal),
)
