"""When the weights do not help: high mixing, too few walkers, and a graph that is nearly a tree."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from rnbrw_app.learn.lesson import Case, Lesson, LessonFigure, Slider, curve, lesson_chart
from rnbrw_app.picture.layouts import lay_out
from rnbrw_app.picture.palette import colour
from rnbrw_app.samples import SAMPLES, sample
from rnbrw_app.views.charts import Figure, axis, figure
from rnbrw_app.views.network import network_view
from rnbrw_app.views.panels import Panel
from rnbrw_app.views.scores import outcome_title
from rnbrw_core import Comparison, DetectionSettings, Estimate, estimate, lfr
from rnbrw_core.communities.comparison import PAPER_METHODS, compare_weights
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.runtime.seeded_igraph import bare_igraph
from rnbrw_core.weightings import EdgeWeights

CLEAR_CHANGE, HALF_FOUND = 0.02, 0.5
"""In AMI."""


class Limit(NamedTuple):
    title: str
    knob: str
    settings: tuple[float, ...]
    opening: float
    walk: Callable[[float], Estimate]
    cause: Callable[[Estimate], str]
    scale: str = "log"
    layout: str = "force"


def _mixed(mu: float) -> Estimate:
    return estimate(lfr(**{**SAMPLES["lfr-mixed"]["parameters"], "mu": mu}))


def _hurried(per_edge: float) -> Estimate:
    graph = sample("lfr-small").graph
    return estimate(graph, round(per_edge * graph.m))


def _thinned(extra: float) -> Estimate:
    """A random spanning tree of the sample, and `extra` more of its edges."""
    graph = sample("lfr-small").graph
    rank = np.random.default_rng(0).permutation(graph.m)
    tree = bare_igraph(graph.n, graph.edges).spanning_tree(rank.tolist(), return_tree=False)
    rank[tree] = -1
    kept = np.sort(rank.argsort()[: len(tree) + int(extra)])
    return estimate(replace(graph, edges=graph.edges[kept]))


def _weight_between(walked: Estimate) -> str:
    graph = walked.graph
    assert graph.truth is not None
    is_between = np.not_equal(*graph.truth[graph.edges].T)
    return (
        f"{is_between.mean():.0%} of the edges run between communities, and they get "
        f"{walked.probabilities[is_between].sum():.0%} of the weight."
    )


def _unscored(walked: Estimate) -> str:
    return (
        f"{walked.closed:,} of {walked.walkers:,} walks close, and "
        f"{np.sum(walked.counts == 0):,} of {walked.graph.m:,} edges never score."
    )


LIMITS = {
    "mixing": Limit(
        "High mixing",
        "Share of edges between communities",
        (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8),
        0.7,
        _mixed,
        _weight_between,
        scale="linear",
    ),
    "walkers": Limit(
        "Few walkers", "Walkers for each edge", (0.1, 0.3, 1, 3, 10, 30), 0.1, _hurried, _unscored
    ),
    "tree": Limit(
        "Nearly a tree",
        "Edges beyond a tree",
        (10, 20, 50, 100, 200, 500),
        10,
        _thinned,
        _unscored,
        layout="distances",
    ),
}
SETTINGS = sum(len(limit.settings) for limit in LIMITS.values())


@lru_cache(maxsize=SETTINGS)
def trial(name: str, setting: float) -> tuple[Estimate, Comparison]:
    walked = LIMITS[name].walk(setting)
    return walked, compare_weights(EdgeWeights.of(walked), DetectionSettings())


@lru_cache(maxsize=SETTINGS)
def lesson_figure(name: str, setting: float) -> LessonFigure:
    limit, (walked, comparison) = LIMITS[name], trial(name, setting)
    graph = walked.graph
    panel = Panel("RNBRW weights", f"{graph.n:,} nodes, {graph.m:,} edges")
    description = f"AMI with and without the weights against: {limit.knob}"
    positions, dots = lay_out(graph, limit.layout), np.full(graph.n, 0.5)
    views = [
        network_view(graph, positions, [panel], walked.weights, sizes=dots, tools=False),
        lesson_chart(_scores(name), description, setting),
    ]
    return LessonFigure(views, f"{limit.cause(walked)} {_effect(comparison)}")


def _ami(comparison: Comparison, method: str, weighted: bool) -> float:
    score = comparison.outcome(method, weighted=weighted).ami
    assert score
    return score.mean


def _effect(comparison: Comparison) -> str:
    """In the chart's own figures. A gain that leaves the communities unfound is no help."""
    scores = {
        METHODS[method].title: (_ami(comparison, method, False), _ami(comparison, method, True))
        for method in PAPER_METHODS
    }
    moves = (f"{title} from {old:.2f} to {new:.2f}" for title, (old, new) in scores.items())
    words = [f"The weights take the AMI of {', and of '.join(moves)}."]
    if harmed := [title for title, (old, new) in scores.items() if new < old - CLEAR_CHANGE]:
        words.append(f"They harm {' and '.join(harmed)}.")
    if max(map(max, scores.values())) < HALF_FOUND:
        words.append("With them or without, the known communities are mostly lost.")
    return " ".join(words)


def _scores(name: str) -> Figure:
    limit, traces = LIMITS[name], []
    sweep = [trial(name, setting)[1] for setting in limit.settings]
    for i, (method, symbol) in enumerate(zip(PAPER_METHODS, ("circle", "square"), strict=True)):
        for weighted, dash, marker in ((False, "dot", f"{symbol}-open"), (True, "solid", symbol)):
            title = outcome_title(sweep[0].outcome(method, weighted=weighted))
            scores = [_ami(comparison, method, weighted) for comparison in sweep]
            trace = curve(title, limit.settings, scores, colour(i), dash, marker)
            traces.append({**trace, "legendgroup": method})
    xaxis = axis(limit.knob, type=limit.scale, tickvals=limit.settings, tickformat="~g")
    yaxis = axis("Match with the truth (AMI)", range=[-0.02, 1.04])
    return figure(traces, 0, xaxis=xaxis, yaxis=yaxis)


def _case(name: str, limit: Limit) -> Case:
    slider = Slider(f"learn_case_{name}", limit.knob, limit.settings, limit.opening)
    return Case(partial(lesson_figure, name), slider, limit.title)


LESSON = Lesson(
    "When it does not help",
    "The weights need cycles that stay inside communities, and enough walkers to find them. Take "
    "either away, and they cannot rescue the communities, and may do harm. Louvain and CNM both "
    "seek high modularity, and **AMI** scores what they find.",
    "edges=A-B,B-C,C-A,C-D,D-E,E-F,E-G,E-H&ask=heaviest",
    {name: _case(name, limit) for name, limit in LIMITS.items()},
    (1, 1),
)
