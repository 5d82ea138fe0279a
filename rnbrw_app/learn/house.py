"""The house: a tally that settles on exact fractions, on a graph that the learner edits."""

from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

import numpy as np
import streamlit as st

from rnbrw_app.learn.lesson import Lesson, LessonFigure, Stage, lesson_chart, two_digits
from rnbrw_app.server.visitor import REMEMBERED
from rnbrw_app.views.charts import View, figure
from rnbrw_app.views.convergence import estimates_figure, walker_axis
from rnbrw_app.views.palette import colour
from rnbrw_app.widgets.frame import relay
from rnbrw_core import Graph, exact_probabilities, house
from rnbrw_core.settings import WalkSettings
from rnbrw_core.walk.history import History, record_history
from rnbrw_core.wording import counted

Edges = tuple[int, ...]  # positions in PAIRS, in order

NAMES = "ABCDE"
PLACES = ((0, 0), (1.9, 0), (0, 1), (1.9, 1), (0.95, 1.7))
PAIRS = list(combinations(range(len(NAMES)), 2))
HOUSE: Edges = tuple(PAIRS.index((a, b)) for a, b in house().edges.tolist())
# How far along a pair its label stands, where the middle would lie on a crossing or another label.
LABEL_AT = {(0, 3): 0.25, (1, 2): 0.25, (0, 4): 0.36, (1, 4): 0.36, (0, 2): 0.43, (1, 3): 0.43}
WALKERS = (10, 100, 1_000, 10_000, 100_000)
GREATEST_DENOMINATOR = 20 * 6**4 * 60
"""A walk starts on one of at most 20 arcs, and chooses at most 4 times among 1 to 3. Its credit
is shared among at most 5 edges."""
CREDITS = {"closing": "Closing edge", "cycle": "Whole cycle"}


class Edit(NamedTuple):
    before: Edges = HOUSE
    now: Edges = HOUSE


def graph_of(edges: Edges) -> Graph:
    return Graph.from_edges([[NAMES[end] for end in PAIRS[edge]] for edge in edges], nodes=NAMES)


def fractions(edges: Edges, credit: str = "closing") -> dict[int, Fraction]:
    """The exact probability of each edge.

    >>> [str(value) for value in fractions(HOUSE).values()]
    ['1/12', '7/48', '7/48', '7/24', '1/6', '1/6']
    """
    exact = exact_probabilities(graph_of(edges), credit=credit).tolist() if edges else []
    return {
        edge: Fraction(value).limit_denominator(GREATEST_DENOMINATOR)
        for edge, value in zip(edges, exact, strict=True)
    }


def lesson_figure(edit: Edit, walkers: int, credit: str = "closing") -> LessonFigure:
    exact = fractions(edit.now, credit)
    picture = _picture(exact, fractions(edit.before, credit))
    if not any(exact.values()):
        lack = "Without a cycle, every walk dies" if exact else "Without an edge, no walk can start"
        finding = f"{lack} and nothing scores. Add edges until they make a cycle."
        return LessonFigure([picture, _empty_chart()], finding)
    history = _history(edit.now, credit).until(walkers)
    last = history.points[-1]
    if not last.closed:
        finding = f"{_leaders(exact)} None of the first {walkers:,} walks has closed a cycle."
        return LessonFigure([picture, _empty_chart()], finding)
    error = np.abs(last.probabilities - np.array([*exact.values()], float)).max()
    finding = (
        f"{_leaders(exact)} After {counted(walkers, 'walker')}, the largest error in the tally's "
        f"shares is {two_digits(error)}."
    )
    chart = estimates_figure(history, range(len(exact)), WALKERS[-1])
    description = "Each edge's share of the tally against the number of walkers"
    return LessonFigure([picture, lesson_chart(chart, description)], finding)


@lru_cache(maxsize=64)
def _history(edges: Edges, credit: str) -> History:
    return record_history(graph_of(edges), WalkSettings(WALKERS[-1], credit=credit))


def _name(pair: int) -> str:
    return "–".join(NAMES[end] for end in PAIRS[pair])


def _listed(pairs: Iterable[int], joint: str) -> str:
    *others, last = map(_name, pairs)
    return f"{', '.join(others)} {joint} {last}" if others else last


def _leaders(exact: dict[int, Fraction]) -> str:
    top = max(exact.values())
    leaders = [edge for edge, value in exact.items() if value == top]
    who = "Every edge" if len(leaders) == len(exact) else _listed(leaders, "and")
    verb = "each score" if 1 < len(leaders) < len(exact) else "scores"
    said = f"{who} {verb} {top.numerator} of every {top.denominator} points."
    if idle := [edge for edge, value in exact.items() if not value]:
        said += f" No cycle runs through {_listed(idle, 'or')}."
    return said


def _picture(exact: dict[int, Fraction], earlier: dict[int, Fraction]) -> View:
    edges = {
        edge: {
            "fraction": str(value),
            "probability": float(value),
            "trend": int(np.sign(float(value - earlier.get(edge, value)))),
            "colour": colour(i),  # that of its line in the chart
        }
        for i, (edge, value) in enumerate(exact.items())
    }
    pairs = [
        {"ends": ends, "name": _name(i), "labelAt": LABEL_AT.get(ends, 0.5), "edge": edges.get(i)}
        for i, ends in enumerate(PAIRS)
    ]
    return {"view": "house", "data": {"names": [*NAMES], "positions": PLACES, "pairs": pairs}}


def _empty_chart() -> View:
    words = "No walk has closed a cycle"
    note = {"text": words, "xref": "paper", "yref": "paper", "showarrow": False}
    xaxis = walker_axis(WALKERS[0], WALKERS[-1])
    return lesson_chart(
        figure([], 0, xaxis=xaxis, yaxis={"visible": False}, annotations=[note]), words
    )


def _change_to(edges: Edges) -> None:
    st.session_state.learn_house = Edit(st.session_state.get("learn_house", Edit()).now, edges)


def _take_edit() -> None:
    wanted = st.session_state.learn_relay.edit["pairs"]
    _change_to(tuple(pair for pair in range(len(PAIRS)) if pair in wanted))


def _show(stage: Stage) -> None:
    edit = st.session_state.get("learn_house", Edit())
    with stage.controls, st.container(horizontal=True, vertical_alignment="center", gap="medium"):
        walkers = st.select_slider(
            "Walkers", WALKERS, WALKERS[-1], "{:,}".format, key="learn_house_walkers", **REMEMBERED
        )
        credit = st.segmented_control(
            "Who scores",
            CREDITS,
            default="closing",
            required=True,
            format_func=CREDITS.__getitem__,
            key="learn_credit",
            label_visibility="collapsed",
            **REMEMBERED,
        )
        st.button("Reset", on_click=_change_to, args=[HOUSE], disabled=edit.now == HOUSE)
        with st.container(key="rn-relay"):
            relay()(key="learn_relay", on_edit_change=_take_edit)
    key = edit, walkers, credit
    stage.show(stage.computed(key, lambda _: lesson_figure(*key)), (1, 1))


LESSON = Lesson(
    "The house",
    "An edge's share of all the points is its **retracing probability**. On a graph this small we "
    "can list every possible walk and get it exactly, and the tally settles on those fractions. "
    "Add or remove an edge, or share each point among the **whole cycle**, and see them move.",
    _show,
)
