"""An experiment's curves: the mean over the graphs, in a band of one standard deviation."""

import itertools
import math
from collections.abc import Iterator
from typing import Any

from rnbrw_app.picture.palette import COLOURS, NEUTRAL, translucent
from rnbrw_app.views import charts
from rnbrw_app.views.charts import SYMBOLS, Figure, Trace, View, axis, band, figure, line
from rnbrw_app.views.experiment_tables import mark_text
from rnbrw_core.communities.comparison import PAPER_METHODS
from rnbrw_core.experiments.contenders import RECIPE, Contender
from rnbrw_core.experiments.plan import ExperimentPlan
from rnbrw_core.experiments.settings import PARAMETERS
from rnbrw_core.experiments.summary import CellResults, CurvePoint, curve_label, panels

LOG_AXES = ("nodes", "walkers")
KEPT_COLOURS = {"none": NEUTRAL, "rnbrw": COLOURS[0], RECIPE: COLOURS[4]}
"""These mean the same in every experiment."""
ROW_HEIGHT = 290
GAP = 0.04
ABOVE_PANEL = {"xref": "paper", "yref": "paper", "yanchor": "bottom"}


def experiment_view(plan: ExperimentPlan, results: CellResults, score: str, height: int) -> View:
    about = f"{score.upper()} against {PARAMETERS[plan.experiment.varies].title}"
    narrow = experiment_figure(plan, results, score, ROW_HEIGHT, is_narrow=True)["layout"]
    return charts.chart_view(experiment_figure(plan, results, score, height), about, narrow)


def experiment_figure(
    plan: ExperimentPlan, results: CellResults, score: str, height: int, *, is_narrow: bool = False
) -> Figure:
    """Panels on one vertical scale and under one legend: side by side, or stacked if narrow."""
    found, colours = panels(plan, results, score), _colours(plan)
    columns = 1 if is_narrow else len(found) if len(found) <= 4 else 3
    rows = math.ceil(len(found) / columns)
    marks = [mark for curves in found.values() for curve in curves.values() for mark in curve]
    lowest = min((mark.score.mean - mark.score.sd for mark in marks if mark.score), default=0)
    bottom = min(math.floor(20 * lowest) / 20, 0.9)
    reach = [bottom - (1 - bottom) / 40, 1 + (1 - bottom) / 40]

    traces: list[Trace] = []
    layout: dict[str, Any] = {"annotations": []}
    for place, (title, curves) in enumerate(found.items()):
        (row, column), suffix = divmod(place, columns), str(place + 1) if place else ""
        across = [(column + GAP * (column > 0)) / columns, (column + 1 - GAP) / columns]
        down = [(rows - row - 1 + 0.2 * (row < rows - 1)) / rows, (rows - row - 0.07) / rows]
        layout[f"xaxis{suffix}"] = _x_axis(plan, domain=across, anchor=f"y{suffix}")
        scale = {"domain": down, "anchor": f"x{suffix}", "range": reach, "zeroline": False}
        layout[f"yaxis{suffix}"] = axis(
            "" if column else score.upper(), showticklabels=not column, **scale
        )
        layout["annotations"].append(
            charts.label(f"<b>{title}</b>", sum(across) / 2, down[1], "center", **ABOVE_PANEL)
        )
        for each, curve in curves.items():
            on_panel = {"xaxis": f"x{suffix}", "yaxis": f"y{suffix}"}
            traces += (t | on_panel for t in _traces(plan, each, curve, colours[each], bottom))
    _one_legend_entry_each(traces)
    legend: dict[str, Any] = {"y": 0.93, "x": 1, "font": {"size": 14}, "tracegroupgap": 2}
    height = max(height, rows * ROW_HEIGHT)
    if is_narrow:
        legend |= charts.LEGEND_ABOVE
        height += ROW_HEIGHT // 2
    chart = figure(traces, height, legend=legend, **layout)
    chart["layout"]["uirevision"] = plan.name  # a curve hidden by a click stays hidden
    return chart


def _colours(plan: ExperimentPlan) -> dict[Contender, str]:
    """A weighting has one colour under Louvain and CNM alike; any other method has its own."""
    free = itertools.cycle(colour for colour in COLOURS if colour not in KEPT_COLOURS.values())
    of_family: dict[object, str] = {(name, False): c for name, c in KEPT_COLOURS.items()}
    colours = {}
    for each in plan.contenders:
        shares = plan.experiment.panel_per_method or each.method in PAPER_METHODS
        family = (each.weighting, each.refine) if shares else each
        colours[each] = of_family[family] = of_family.get(family) or next(free)
    return colours


def _x_axis(plan: ExperimentPlan, **placing: Any) -> dict[str, Any]:
    """Its range is fixed from the start, so that curves fill in on a still frame."""
    varies = plan.experiment.varies
    values, is_log = plan.axes[varies], varies in LOG_AXES
    first, last = (math.log10(x) if is_log else x for x in (values[0], values[-1]))
    margin = (last - first) / 20 or 0.5
    ticks = [f"{x / 1000:g}k" if x >= 1000 else f"{x:g}" for x in values]
    return axis(
        PARAMETERS[varies].title,
        type="log" if is_log else "linear",
        range=[first - margin, last + margin],
        tickvals=list(values),
        ticktext=ticks,
        tickangle=0,
        zeroline=False,
        **placing,
    )


def _traces(
    plan: ExperimentPlan, contender: Contender, curve: list[CurvePoint], colour: str, bottom: float
) -> Iterator[Trace]:
    """The band, the line, and a cross on the axis wherever no graph gave a score."""
    label, varies = curve_label(plan, contender), plan.experiment.varies
    scored = [(mark.point[varies], mark.score) for mark in curve if mark.score]
    low, high = ([min(s.mean + side * s.sd, 1) for _, s in scored] for side in (-1, 1))
    yield band([x for x, _ in scored], low, high, translucent(colour, 0.13), legendgroup=label)

    is_dashed = contender.method == "cnm" and not plan.experiment.panel_per_method
    x = [mark.point[varies] for mark in curve]
    common: dict[str, Any] = {
        "legendgroup": label,
        "text": [mark_text(mark, plan.settings.graphs) for mark in curve],
        "hovertemplate": f"{label}: %{{text}}<extra></extra>",
    }
    symbol = SYMBOLS[[NEUTRAL, *COLOURS].index(colour) % len(SYMBOLS[:-1])]
    means = [mark.score.mean if mark.score else None for mark in curve]
    trace = line(label, x, means, colour, dash="dash" if is_dashed else "solid", **common)
    if contender.weighting == "rnbrw" and not contender.refine:
        trace["line"]["width"] = 4
    yield trace | {"mode": "lines+markers", "marker": {"symbol": symbol, "size": 8}}

    lost = [bottom if mark.troubles and not mark.score else None for mark in curve]
    cross = {
        "mode": "markers+text",  # without its reason, a cross would pass for a low score
        "marker": {"symbol": "x", "size": 11, "color": colour},
        "textposition": "top center",
        "cliponaxis": False,
    }
    yield line(label, x, lost, colour, showlegend=False, **common) | cross


def _one_legend_entry_each(traces: list[Trace]) -> None:
    seen = set()
    for trace in traces:
        if "showlegend" not in trace:
            trace["showlegend"] = trace["name"] not in seen
            seen.add(trace["name"])
