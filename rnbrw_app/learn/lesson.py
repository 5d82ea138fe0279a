"""What a lesson is. web/classroom/ shows it, in the app and in a classroom file alike."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from rnbrw_app.picture.palette import NEUTRAL
from rnbrw_app.views.charts import Figure, Trace, View, chart_view, line
from rnbrw_core import Graph
from rnbrw_core.runtime.progress import Progress


class LessonFigure(NamedTuple):
    """A lesson's figure at one setting of its controls, and what can be read from it."""

    views: Sequence[View]
    finding: str = ""


class Slider(NamedTuple):
    key: str
    """Its name in the lesson's address, which holds the label of its value."""
    title: str
    values: Sequence[float]
    opening: float
    label: str = "{}"
    help: str = ""


class Case(NamedTuple):
    figure: Callable[[Any], LessonFigure] | None
    """For a value of the slider. It is None if the browser computes the figure."""
    slider: Slider | None = None
    title: str = ""


class OwnGraph(NamedTuple):
    """How a lesson uses the visitor's graph."""

    figures: Callable[[Graph, Progress], list[LessonFigure]]
    """For each value of the slider."""
    refusal: Callable[[Graph], str | None]


@dataclass(frozen=True)
class Lesson:
    title: str
    introduction: str
    """It holds at every setting, and may have **bold** and *italic* words."""
    question: str
    """The address of the one on which the lesson ends."""
    cases: Mapping[str, Case]
    """The visitor chooses, if there are several."""
    widths: Sequence[int] = (1,)
    """Of the figure's views."""
    case_key: str = "learn_case"
    own: OwnGraph | None = None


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
