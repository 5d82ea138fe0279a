"""The house: a tally that settles on exact fractions, on a graph that the learner edits."""

from functools import lru_cache

import numpy as np
import streamlit as st

from rnbrw_app.learn.lesson import LINKED, Lesson, LessonFigure, Stage, lesson_chart, two_digits
from rnbrw_app.sketch.drawing import HOUSE, Sketch
from rnbrw_app.sketch.probabilities import Probabilities, probabilities
from rnbrw_app.sketch.sections import open_pad, show_pad, start_from
from rnbrw_app.views.charts import View, figure
from rnbrw_app.views.convergence import estimates_figure, walker_axis
from rnbrw_core.settings import WalkSettings
from rnbrw_core.walk.history import History, record_history
from rnbrw_core.wording import a_few, counted

WALKERS = (10, 100, 1_000, 10_000, 100_000)
CREDITS = {"closing": "Closing edge", "cycle": "Whole cycle"}
PAD = "house"


def lesson_figure(sketch: Sketch, walkers: int, credit: str = "closing") -> LessonFigure:
    """The chart that stands beside the pad."""
    weights = probabilities(len(sketch.names), sketch.edges, credit)
    if not weights.values.any():
        lack = (
            "Without a cycle, every walk dies"
            if sketch.edges
            else "Without an edge, no walk starts"
        )
        return LessonFigure([_empty_chart()], f"{lack} and nothing scores. Draw a cycle.")
    history, leaders = _history(sketch, credit).until(walkers), _leaders(sketch, weights)
    last = history.points[-1]
    if not last.closed:
        finding = f"{leaders} None of the first {walkers:,} walks has closed a cycle."
        return LessonFigure([_empty_chart()], finding)
    if weights.is_exact:
        error = two_digits(np.abs(last.probabilities - weights.values).max())
        leaders += f" After {counted(walkers, 'walker')}, the tally is off by at most {error}."
    chart = estimates_figure(history, sorted(history.representative_edges()), WALKERS[-1])
    description = "Each edge's share of the tally against the number of walkers"
    return LessonFigure([lesson_chart(chart, description)], leaders)


@lru_cache(maxsize=64)
def _history(sketch: Sketch, credit: str) -> History:
    return record_history(sketch.graph, WalkSettings(WALKERS[-1], credit=credit))


def _leaders(sketch: Sketch, weights: Probabilities) -> str:
    def named(edges: list[int]) -> str:
        return a_few(map(sketch.edge_name, edges), len(edges), 4)

    leaders, count = weights.heaviest, len(sketch.edges)
    who = "Every edge" if len(leaders) == count else named(leaders)
    verb = "each score" if 1 < len(leaders) < count else "scores"
    said = f"{who} {verb} {weights.text(leaders[0])} of the points."
    idle = np.flatnonzero(weights.values == 0).tolist()
    return f"{said} No cycle runs through {named(idle)}." if idle and weights.is_exact else said


def _empty_chart() -> View:
    text = "No walk has closed a cycle"
    note = {"text": text, "xref": "paper", "yref": "paper", "showarrow": False}
    xaxis = walker_axis(WALKERS[0], WALKERS[-1])
    return lesson_chart(
        figure([], 0, xaxis=xaxis, yaxis={"visible": False}, annotations=[note]), text
    )


def _show(stage: Stage) -> None:
    pad = open_pad(PAD)
    with stage.controls, st.container(horizontal=True, vertical_alignment="center", gap="small"):
        walkers = st.select_slider(
            "Walkers", WALKERS, WALKERS[-1], "{:,}".format, key="learn_house_walkers", **LINKED
        )
        credit = st.segmented_control(
            "Who scores",
            CREDITS,
            default="closing",
            required=True,
            format_func=CREDITS.__getitem__,
            key="learn_credit",
            label_visibility="collapsed",
            **LINKED,
        )
        st.button("Reset", on_click=start_from, args=[PAD, HOUSE], disabled=pad.sketch == HOUSE)
    editor, chart = stage.figure.columns(2)
    with editor:
        show_pad(PAD, pad, credit=credit, is_compact=True)
    key = pad.sketch, walkers, credit
    stage.show(stage.computed(key, lambda _: lesson_figure(*key)), places={1: chart})


LESSON = Lesson(
    "The house",
    "An edge's share of all the points is its **retracing probability**. On a graph this small we "
    "can list every possible walk and get it exactly, and the tally settles on those fractions. "
    "Drag between nodes to add an edge, or share each point among the **whole cycle**.",
    _show,
)
