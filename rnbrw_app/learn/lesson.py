"""What a lesson is, and the stage on which it shows its figure."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

import numpy as np
import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rnbrw_app.picture.palette import NEUTRAL
from rnbrw_app.server.jobs import Job
from rnbrw_app.server.visitor import REMEMBERED, current_visitor
from rnbrw_app.views.charts import Figure, Trace, View, chart_view, line
from rnbrw_app.widgets.frame import show, show_html
from rnbrw_app.widgets.polling import result_or_progress
from rnbrw_core import Graph

T = TypeVar("T")
LINKED: dict[str, Any] = {**REMEMBERED, "bind": "query-params"}
"""Makes a control keep its value in the lesson's address too."""


class LessonFigure(NamedTuple):
    """A lesson's figure at one setting of its controls, and what can be read from it."""

    views: Sequence[View]
    finding: str = ""


class Stage:
    """The figure, with the controls and the finding side by side beneath it."""

    def __init__(self, name: str, graph: Graph | None) -> None:
        self.name = name
        self.graph = graph
        """The visitor's graph, if the lesson is to use it."""
        self.figure = st.container(key="rn-figure")
        self.controls, self._finding = st.columns([7, 13], gap="medium")

    def computed(self, key: Hashable, work: Callable[[Job[T]], T]) -> T | None:
        """The result of `work`, kept while `key` stays the same. None until it is ready."""
        job = current_visitor().job("lesson", (self.name, key), work)
        with self.figure:
            return result_or_progress("lesson", job, "Working out the figure")

    def show(
        self,
        lesson_figure: LessonFigure | None,
        widths: Sequence[int] = (1,),
        places: Mapping[int, DeltaGenerator] | None = None,
    ) -> None:
        """`places` are for a lesson that has divided the figure's room itself."""
        if lesson_figure is None:
            return
        columns = places or dict(enumerate(self.figure.columns(widths)))
        for (number, column), view in zip(columns.items(), lesson_figure.views, strict=True):
            with column:
                show(view, f"learn_{self.name}_{number}")
        if lesson_figure.finding:
            with self._finding:
                show_html("verdict", verdict=lesson_figure.finding)


@dataclass(frozen=True)
class Lesson:
    title: str
    introduction: str
    """Markdown that holds at every setting. What depends on the setting goes in the finding."""
    show: Callable[[Stage], None]
    refusal: Callable[[Graph], str | None] | None = None
    """For a lesson that can use the visitor's graph: why it cannot use this one."""


def two_digits(value: float) -> str:
    """A small number with no exponent.

    >>> two_digits(0.0000954), two_digits(1.0)
    ('0.000095', '1')
    """
    return np.format_float_positional(value, 2, fractional=False, trim="-")


def curve(
    name: str,
    x: Sequence[float],
    y: Sequence[float | None],
    shade: str,
    dash: str = "solid",
    symbol: str | None = None,
) -> Trace:
    """A line that is bold enough for a projector."""
    trace = line(name, x, y, shade, dash=dash, hovertemplate="%{y:.3~g}", showlegend=True)
    trace["line"]["width"] = 3
    marker = {"symbol": symbol, "size": 9, "line": {"width": 1.5, "color": shade}}
    return {**trace, "mode": "lines+markers", "marker": marker} if symbol else trace


def lesson_chart(chart: Figure, description: str, mark: float | None = None) -> View:
    """A chart as high as the stage. `mark` is where a slider stands on the x axis."""
    layout = {**chart["layout"], "height": None, "autosize": True}
    if mark is not None:
        ends = {"x0": mark, "x1": mark, "y0": 0, "y1": 1, "yref": "paper"}
        style = {"line": {"color": NEUTRAL, "width": 10}, "opacity": 0.25, "layer": "below"}
        layout["shapes"] = [{"type": "line", **ends, **style}]
    return chart_view({**chart, "layout": layout}, description)
