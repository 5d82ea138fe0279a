"""What the Plotly figures share.

A figure is a plain dict: building Plotly's checked objects takes longer than a frame of the live
plot may. The tests pass every figure through `plotly.graph_objects.Figure` instead. Fonts, grid
and background are left to web/chart/chart.js, which knows the theme.
"""

import html
from collections.abc import Iterable, Sequence
from typing import Any

from rnbrw_core.wording import printable

Figure = dict[str, Any]
Trace = dict[str, Any]
View = dict[str, Any]
"""The name of a folder in web/, and the data that it draws."""
SYMBOLS = ("circle", "square", "triangle-up", "diamond", "triangle-down", "x")
LEGEND_ABOVE: dict[str, Any] = {"orientation": "h", "x": 0, "y": 1.01, "yanchor": "bottom"}


def figure(traces: Iterable[Trace], height: int, **layout: Any) -> Figure:
    """A figure with its legend above the plot."""
    legend = LEGEND_ABOVE | {"font": {"size": 13}, "tracegroupgap": 0}
    usual = {"legend": legend, "margin": {"l": 8, "r": 14, "t": 8, "b": 8}, "dragmode": False}
    return {"data": list(traces), "layout": {"height": height, **usual, **layout}}


def axis(title: str, **options: Any) -> dict[str, Any]:
    return {"title": {"text": title}, **options}


def line(
    name: str,
    x: Sequence[float],
    y: Sequence[float | None],
    colour: str,
    *,
    dash: str = "solid",
    **options: Any,
) -> Trace:
    style = {"mode": "lines", "line": {"color": colour, "width": 2, "dash": dash}}
    return {"type": "scatter", "name": name, "x": list(x), "y": list(y), **style, **options}


def area(x: Iterable[float], y: Iterable[float], colour: str, **options: Any) -> Trace:
    shape = {"type": "scatter", "mode": "none", "fill": "toself", "fillcolor": colour}
    return {**shape, "x": list(map(float, x)), "y": list(map(float, y)), **options}


def band(
    x: Sequence[float], low: Sequence[float], high: Sequence[float], colour: str, **options: Any
) -> Trace:
    quiet = {"name": "", "hoverinfo": "skip", "showlegend": False}
    return area([*x, *x[::-1]], [*high, *low[::-1]], colour, **quiet, **options)


def label(text: str, x: float, y: float, xanchor: str, **options: Any) -> dict[str, Any]:
    return {"text": text, "x": x, "y": y, "xanchor": xanchor, "showarrow": False, **options}


def chart_text(text: object, longest: int = 18) -> str:
    """A user's text for Plotly, which would otherwise follow its tags and links.

    >>> chart_text("<b>%{x}</b>")
    '&lt;b&gt;&#37;{x}&lt;/b&gt;'
    """
    return html.escape(shortened(text, longest), quote=False).replace("%", "&#37;")


def shortened(text: object, longest: int) -> str:
    """Cut in the middle, since long names often begin alike.

    >>> shortened("java.awt.event.MouseEvent", 16)
    'java.…MouseEvent'
    """
    whole, start = printable(str(text)), longest // 3
    return whole if len(whole) <= longest else f"{whole[:start]}…{whole[start + 1 - longest :]}"


def chart_view(chart: Figure, description: str, narrow: dict[str, Any] | None = None) -> View:
    """A figure as web/chart/chart.js takes it.

    The description is for screen readers. `narrow` is a layout to use on a small screen.
    """
    return {
        "view": "chart",
        "data": {"figure": chart, "description": description, "narrow": narrow},
    }
