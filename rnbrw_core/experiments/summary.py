"""From the results of single cells to curves, and to a tidy table."""

import csv
import io
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from rnbrw_core.communities.methods import METHODS
from rnbrw_core.communities.outcome import Spread
from rnbrw_core.experiments.cells import DONE, MEASURES, Cell, CellResult, versions
from rnbrw_core.experiments.contenders import RECIPE, WEIGHTING_TITLES, Contender
from rnbrw_core.experiments.plan import ExperimentPlan, GridPoint

CellResults = Mapping[Cell, CellResult]

NOT_RUN = "not run"
POINT_LABELS = {
    "nodes": "{:,.0f} nodes",
    "mu": "μ = {:g}",
    "degree": "degree {:g}",
    "log_degree": "degree {:g} ln n",
    "walkers": "{:g} walkers per edge",
}


@dataclass(frozen=True)
class CurvePoint:
    """One contender at one point, over all the graphs there."""

    point: GridPoint
    score: Spread | None
    """Over the graphs that are done; None if there are none."""
    done: int
    troubles: Mapping[str, int]
    """How many graphs ended with each status other than done."""


def mark(
    plan: ExperimentPlan, results: CellResults, point: GridPoint, contender: Contender, score: str
) -> CurvePoint:
    cells = (plan.cell(point, contender, graph) for graph in range(plan.settings.graphs))
    ended = [results[cell] for cell in cells if cell in results]
    values = [result.measures[score] for result in ended if result.status == DONE]
    troubles = Counter(result.status for result in ended if result.status != DONE)
    return CurvePoint(point, Spread.of(values) if values else None, len(values), troubles)


def panels(
    plan: ExperimentPlan, results: CellResults, score: str = "nmi"
) -> dict[str, dict[Contender, list[CurvePoint]]]:
    """For each panel's title, the marks of each of its curves from left to right."""
    apart = [
        a for a, values in plan.axes.items() if len(values) > 1 and a != plan.experiment.varies
    ]
    found: dict[str, dict[Contender, list[CurvePoint]]] = {}
    for point in plan.points:
        for each in plan.contenders:
            phrases = [METHODS[each.method].title] if plan.experiment.panel_per_method else []
            title = ", ".join(phrases + point_labels({axis: point[axis] for axis in apart}))
            curve = found.setdefault(title, {}).setdefault(each, [])
            curve.append(mark(plan, results, point, each, score))
    return found


def point_labels(point: GridPoint) -> list[str]:
    """A phrase for each parameter.

    >>> point_labels({"nodes": 10_000, "log_degree": 1})
    ['10,000 nodes', 'degree ln n']
    """
    phrases = (POINT_LABELS[axis].format(value) for axis, value in point.items())
    return [phrase.replace(" 1 ln n", " ln n") for phrase in phrases]


def curve_label(plan: ExperimentPlan, contender: Contender) -> str:
    """A contender's title, without the method if the panel already names it."""
    label = contender.title
    if plan.experiment.panel_per_method:
        label = WEIGHTING_TITLES[contender.weighting] + (", refined" if contender.refine else "")
    if "walkers" in plan.axes:  # with its walkers varied, all that is left of the recipe
        label = label.replace(WEIGHTING_TITLES[RECIPE], "RNBRW without a floor")
    return label


def troubles(plan: ExperimentPlan, results: CellResults) -> list[str]:
    """A line for each contender and reason that left cells without a score."""
    counts = Counter(
        (plan.cells[cell].title, result.status, result.note.partition(", and this graph")[0])
        for cell, result in results.items()
        if result.status != DONE
    )
    return [
        f"{title}: {count:,} {status}. {note.removesuffix('.')}."
        for (title, status, note), count in counts.items()
    ]


def tidy_csv(plan: ExperimentPlan, results: CellResults) -> bytes:
    """A row for every cell, run or not, with all that is needed to run it again."""
    rows = []
    for cell, contender in plan.cells.items():
        result = results.get(cell, CellResult(NOT_RUN))
        rows.append(
            {"experiment": plan.name, "contender": contender.name, **cell.to_dict()}
            | {"status": result.status}
            | {name: result.measures.get(name) for name in MEASURES}
            | {"note": result.note}
            | {f"{name}_version": result.versions.get(name) for name in versions()}
        )
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]), lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode()
