"""Which partition to believe: Louvain on noise, and the evidence as structure is mixed in."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from rnbrw_app.learn.lesson import Case, Lesson, LessonFigure, Slider, curve, lesson_chart
from rnbrw_app.picture.layouts import lay_out
from rnbrw_app.picture.palette import NEUTRAL, colour
from rnbrw_app.views.charts import Figure, axis, figure
from rnbrw_app.views.network import network_view
from rnbrw_app.views.panels import Panel
from rnbrw_core import Graph, Partition, bits_saved, detect, planted_partition
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.recommendation.shuffle_test import (
    DEVIATIONS_NEEDED,
    SHUFFLES,
    ShuffleTest,
    compare_with_shuffles,
)
from rnbrw_core.recommendation.thread_pool import SearchPool

GROUPS, SIZE, DEGREE = 4, 40, 8
STRUCTURE = (0, 20, 30, 40, 50, 60, 70, 80, 90)
"""The percentage of edges that are placed inside the groups on purpose."""


class Measured(NamedTuple):
    graph: Graph
    louvain: Partition
    bits: float
    test: ShuffleTest


@lru_cache(maxsize=len(STRUCTURE))
def evidence(percent: int) -> Measured:
    anywhere = (1 - percent / 100) * DEGREE / (GROUPS * SIZE - 1)
    graph = planted_partition(
        GROUPS, SIZE, anywhere + percent / 100 * DEGREE / (SIZE - 1), anywhere
    )
    found = detect(graph)
    with SearchPool(1, graph.m, lambda done: None) as pool:
        test = compare_with_shuffles(Pairs(graph.edges, None).among(graph.degrees > 0), 1, 0, pool)
    return Measured(graph, found, bits_saved(graph, found), test)


@lru_cache(maxsize=len(STRUCTURE))
def lesson_figure(percent: int) -> LessonFigure:
    graph, found, bits, test = evidence(percent)
    judgement = "The evidence is weak." if test.is_weak else "There is nothing to believe."
    if bits > 0 or test.is_passed:
        judgement = "They are real." if bits > 0 else "Something is there, but it is faint."
    finding = (
        f"Louvain finds {len(found.sizes)} communities, which {'save' if bits > 0 else 'waste'} "
        f"{abs(bits):.2f} bits for each edge. The graph's modularity is {test.modularity:.2f}, and "
        f"that of {SHUFFLES} shuffles of it {np.mean(test.shuffled):.2f}. {judgement}"
    )
    panel = Panel("Louvain", f"{len(found.sizes)} communities", False, found.labels)
    trials = [evidence(each) for each in STRUCTURE]
    by_bits = _chart("Bits saved for each edge", [trial.bits for trial in trials], 0)
    deviations = [trial.test.deviations for trial in trials]
    by_test = _chart("Deviations above the shuffles", deviations, DEVIATIONS_NEEDED)
    views = [
        network_view(graph, lay_out(graph, "force"), [panel], tools=False),
        lesson_chart(by_bits, "Bits saved against the structure mixed in", percent),
        lesson_chart(by_test, "The shuffle test against the structure mixed in", percent),
    ]
    return LessonFigure(views, finding)


def _chart(title: str, values: list[float], needed: float) -> Figure:
    traces = [
        curve("Found", STRUCTURE, values, colour(0), symbol="circle"),
        curve("Needed", STRUCTURE, [needed] * len(STRUCTURE), NEUTRAL, dash="dot"),
    ]
    xaxis = axis("Structure", ticksuffix="%", tickangle=0)
    return figure(traces, 0, xaxis=xaxis, yaxis=axis(title, zeroline=False))


SLIDER = Slider(
    "learn_structure",
    "Structure mixed in",
    STRUCTURE,
    opening=0,
    label="{}%",
    help=f"This share of the edges is put inside {GROUPS} groups. The rest fall anywhere.",
)
LESSON = Lesson(
    "Which partition should I believe?",
    "Louvain finds communities even in pure noise. Real ones shorten the description of the graph: "
    "they **save bits**. Faint ones do not, but still beat **shuffles** of the graph that keep "
    "every degree. RNBRW Explorer judges a network by both.",
    "edges=A-B,B-C,D-E,E-F,G-H,H-I,A-D,D-G,B-E,E-H,C-F,F-I&ask=cut",
    {"": Case(lesson_figure, SLIDER)},
    (8, 6, 6),
)
