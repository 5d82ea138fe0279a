"""When the weights do not help: high mixing, too few walkers, and a graph that is nearly a tree."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import streamlit as st

from rnbrw_app.learn.lesson import LINKED, Lesson, LessonFigure, Stage, curve, lesson_chart
from rnbrw_app.picture.layouts import lay_out
from rnbrw_app.picture.palette import colour
from rnbrw_app.samples import SAMPLES, sample
from rnbrw_app.views.charts import Figure, axis, figure
from rnbrw_app.views.network import network_view
from rnbrw_app.views.panels import Panel
from rnbrw_app.views.scores import outcome_title
from rnbrw_core import Comparison, DetectionSettings, Estimate, estimate, lfr
from rnbrw_core.communities.comparison import PAPER_METHODS, compare_weights, with_more_runs
from rnbrw_core.runtime.seeded_igraph import bare_igraph
from rnbrw_core.weightings import EdgeWeights


class Case(NamedTuple):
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


CASES = {
    "mixing": Case(
        "High mixing",
        "Share of edges between communities",
        (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8),
        0.7,
        _mixed,
        _weight_between,
        scale="linear",
    ),
    "walkers": Case(
        "Few walkers", "Walkers for each edge", (0.1, 0.3, 1, 3, 10, 30), 0.1, _hurried, _unscored
    ),
    "tree": Case(
        "Nearly a tree",
        "Edges beyond a tree",
        (10, 20, 50, 100, 200, 500),
        10,
        _thinned,
        _unscored,
        layout="distances",
    ),
}
SETTINGS = sum(len(case.settings) for case in CASES.values())


@lru_cache(maxsize=SETTINGS)
def trial(name: str, setting: float) -> tuple[Estimate, Comparison]:
    walked = CASES[name].walk(setting)
    return walked, compare_weights(EdgeWeights.of(walked), DetectionSettings())


@lru_cache(maxsize=SETTINGS)
def lesson_figure(name: str, setting: float) -> LessonFigure:
    case, (walked, comparison) = CASES[name], trial(name, setting)
    graph = walked.graph
    panel = Panel("RNBRW weights", f"{graph.n:,} nodes, {graph.m:,} edges")
    description = f"AMI with and without the weights against: {case.knob}"
    positions, dots = lay_out(graph, case.layout), np.full(graph.n, 0.5)
    views = [
        network_view(graph, positions, [panel], walked.weights, sizes=dots, tools=False),
        lesson_chart(_scores(name), description, setting),
    ]
    verdict = with_more_runs(comparison, EdgeWeights.of(walked)).verdict
    return LessonFigure(views, f"{case.cause(walked)} {verdict}")


def _scores(name: str) -> Figure:
    case, traces = CASES[name], []
    sweep = [trial(name, setting)[1] for setting in case.settings]
    for i, (method, symbol) in enumerate(zip(PAPER_METHODS, ("circle", "square"), strict=True)):
        for weighted, dash, marker in ((False, "dot", f"{symbol}-open"), (True, "solid", symbol)):
            outcomes = [comparison.outcome(method, weighted=weighted) for comparison in sweep]
            scores = [outcome.ami and outcome.ami.mean for outcome in outcomes]
            trace = curve(
                outcome_title(outcomes[0]), case.settings, scores, colour(i), dash, marker
            )
            traces.append({**trace, "legendgroup": method})
    xaxis = axis(case.knob, type=case.scale, tickvals=case.settings, tickformat="~g")
    yaxis = axis("Match with the known communities (AMI)", range=[-0.02, 1.04])
    return figure(traces, 0, xaxis=xaxis, yaxis=yaxis)


def _show(stage: Stage) -> None:
    with stage.controls, st.container(gap="xxsmall"):
        name = st.segmented_control(
            "Case",
            CASES,
            default="mixing",
            required=True,
            format_func=lambda name: CASES[name].title,
            key="learn_case",
            label_visibility="collapsed",
            width="stretch",
            **LINKED,
        )
        case = CASES[name]
        setting = st.select_slider(
            case.knob, case.settings, case.opening, key=f"learn_case_{name}", **LINKED
        )
    stage.show(stage.computed((name, setting), lambda _: lesson_figure(name, setting)), (1, 1))


LESSON = Lesson(
    "When it does not help",
    "The weights need cycles that stay inside communities, and enough walkers to find them. Take "
    "either away, and they do nothing, or do harm. Louvain and CNM both seek high modularity, and "
    "**AMI** scores what they find.",
    _show,
)
