"""The figures of a run in progress: its estimates, its error, and its partition."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from rnbrw_app.picture.palette import NEUTRAL, colour, translucent
from rnbrw_app.views import charts
from rnbrw_app.views.charts import SYMBOLS, Figure, Trace, axis, band, figure, line
from rnbrw_core.arrays import Floats
from rnbrw_core.communities.stability import Stability
from rnbrw_core.walk.history import History
from rnbrw_core.walk.result import paper_bound

HOVER = "%{y:.3~g} after %{x:,} walkers"
KEY_SHAPES = 5
"""The first symbols are those that web/network/scene.js can draw."""


def estimates_figure(
    history: History, edges: Sequence[int], goal: int, height: int = 300
) -> Figure:
    """The estimates of some edges with their 95% bands, on an axis that ends at `goal` walkers."""
    graph, points = history.graph, [point for point in history.points if point.closed]
    x = [point.walkers for point in points]
    xaxis = walker_axis(history.opening(goal), goal)
    traces: list[Trace] = []
    key: list[dict[str, Any]] = []
    for i, edge in enumerate(edges):
        estimates, low, high = history.course(edge)
        joint, ends = " → " if graph.directed else " – ", graph.edges[edge]
        name = joint.join(charts.chart_text(graph.names[v], 40) for v in ends)
        text = joint.join(charts.shortened(graph.names[v], 16) for v in ends)
        key.append({"text": text, "colour": colour(i), "shape": i % KEY_SHAPES})
        marker = {"symbol": SYMBOLS[i % KEY_SHAPES], "size": 9, "color": colour(i)}
        last: Trace = {"mode": "markers", "marker": marker, "hoverinfo": "skip"}
        traces += [
            band(x, low.tolist(), high.tolist(), translucent(colour(i), 0.11)),
            line(name, x, estimates.tolist(), colour(i), hovertemplate=HOVER),
            line(name, x[-1:], estimates[-1:].tolist(), colour(i), **last),
        ]
    labels = []
    if history.exact is not None:
        labels = _exact_labels(history.exact[list(edges)], _ceiling(history, edges))
        key.append({"text": "- - Exact"})
        traces.append(
            _exact_lines(history.exact[list(edges)].tolist(), [10**end for end in xaxis["range"]])
        )
    title = "Retracing probability" if history.latest.credit == "closing" else "Share of the credit"
    yaxis = axis(title, range=[0, _ceiling(history, edges)], exponentformat="power")
    look = {"annotations": labels, "showlegend": False, "meta": {"key": key}}
    margin = {"l": 8, "r": 52 if labels else 14, "t": 8, "b": 8}
    return figure(traces, height, xaxis=xaxis, yaxis=yaxis, margin=margin, **look)


def error_figure(history: History, goal: int, height: int = 220) -> Figure:
    """The largest error over all edges, where it can be known, beside what theory promises."""
    points = [point for point in history.points if point.closed]
    x = [point.walkers for point in points]
    reaches = [point.reach for point in points]
    traces = [line("95% band", x, reaches, NEUTRAL, dash="dot", hovertemplate=HOVER)]
    if history.latest.bound is not None:
        bounds = [paper_bound(history.graph.m, point.closed) for point in points]
        traces.append(line("Paper's bound", x, bounds, colour(5), dash="dash", hovertemplate=HOVER))
    if history.exact is not None:
        errors = [float(np.abs(p.probabilities - history.exact).max()) or None for p in points]
        traces.append(line("True error", x, errors, colour(0), hovertemplate=HOVER))
    best = math.log10(1 / math.sqrt(history.graph.m * max(goal, 10)))
    lowest = best - (0.6 if history.latest.credit == "closing" else 1.2)
    yaxis = axis("Largest error", type="log", tickformat="~g", range=[lowest, 0.3], nticks=5)
    xaxis = walker_axis(history.opening(goal), goal)
    return figure(traces, height, xaxis=xaxis, yaxis=yaxis, showlegend=True)


def stability_figure(points: Sequence[Stability], goal: int, height: int = 240) -> Figure:
    """Whether Louvain's partition still depends on which walks were drawn."""
    x = [point.walkers for point in points]
    series: dict[str, tuple[list[Any], str, str]] = {
        "Other walks": ([p.other_walks for p in points], colour(0), "solid"),
        "Same walks, other seed": ([p.same_walks for p in points], NEUTRAL, "dot"),
        "Known communities": ([p.truth for p in points], colour(1), "dash"),
    }
    dotted: Trace = {"mode": "lines+markers", "marker": {"size": 5}, "hovertemplate": HOVER}
    traces = [
        line(name, x, y, shade, dash=dash, **dotted)
        for name, (y, shade, dash) in series.items()
        if None not in y
    ]
    yaxis = axis("Agreement (NMI)", range=[0, 1.04])
    return figure(traces, height, xaxis=walker_axis(x[0], goal), yaxis=yaxis, showlegend=True)


def walker_axis(first: int, last: int) -> dict[str, Any]:
    end = math.log10(max(last, 10))
    start = min(math.log10(max(first, 1)), end - 1)
    rungs = (1,) if end - start > 2.5 else (1, 3) if end - start > 1.5 else (1, 2, 5)
    ticks = [rung * 10**power for power in range(int(start), int(end) + 1) for rung in rungs]
    return axis("Walkers", type="log", range=[start, end + 0.06], tickformat="~s", tickvals=ticks)


def _exact_lines(values: Sequence[float], ends: Sequence[float]) -> Trace:
    x: list[Any] = [end for _ in values for end in (*ends, None)]
    y = [height for value in values for height in (value, value, None)]
    return {
        **line("Exact", x, y, NEUTRAL, hovertemplate="%{y:.4~g}"),
        "line": {"color": NEUTRAL, "width": 1, "dash": "dash"},
    }


def _exact_labels(values: Floats, ceiling: float) -> list[dict[str, Any]]:
    """Beside the lines, from the highest down, without those that would cover another."""
    kept: list[float] = []
    for value in sorted(values.tolist(), reverse=True):
        if not kept or kept[-1] - value > ceiling / 16:
            kept.append(value)
    return [charts.label(exact_text(x), 1, x, "left", xref="paper") for x in kept]


def exact_text(value: float) -> str:
    """A fraction with a longer denominator than 9,999 would say less than its decimal."""
    fraction = Fraction(value).limit_denominator(9_999)
    return str(fraction) if abs(fraction - Fraction(value)) < 1e-14 else f"{value:.4f}"


def _ceiling(history: History, edges: Sequence[int]) -> float:
    """A top for the axis that leaves room for the early swings without chasing them."""
    last = history.points[-1]
    if history.exact is not None:
        highest = history.exact[list(edges)].max(initial=0)
    else:
        highest = last.probabilities[np.searchsorted(history.tracked, edges)].max(initial=0)
    wanted = 1.6 * max(float(highest), 1 / history.graph.m)
    return float(min(1.5 ** math.ceil(math.log(wanted, 1.5)), 1.02))
