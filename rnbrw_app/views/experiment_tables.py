"""An experiment's scores and settings as text, for the terminal, the page and the report."""

from rnbrw_app.views.glossary import GLOSSARY
from rnbrw_app.views.scores import TextTable
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.experiments.catalogue import published
from rnbrw_core.experiments.contenders import WEIGHTING_TITLES, Contender
from rnbrw_core.experiments.plan import ExperimentPlan
from rnbrw_core.experiments.settings import editable
from rnbrw_core.experiments.summary import (
    CellResults,
    CurvePoint,
    curve_label,
    panels,
    point_labels,
)
from rnbrw_core.weightings import WEIGHTINGS
from rnbrw_core.wording import counted


def score_tables(
    plan: ExperimentPlan, results: CellResults, score: str = "nmi"
) -> dict[str, TextTable]:
    """A table for each panel: contenders down, points across, the paper's figures beside ours."""
    return {
        title: _table(plan, curves, score) for title, curves in panels(plan, results, score).items()
    }


def _table(
    plan: ExperimentPlan, curves: dict[Contender, list[CurvePoint]], score: str
) -> TextTable:
    axis = plan.experiment.varies
    headings = {"Contender": GLOSSARY["Method"]}
    columns = [[curve_label(plan, each) for each in curves]]
    for marks in zip(*curves.values(), strict=True):
        point = marks[0].point
        [where] = point_labels({axis: point[axis]})
        headings[where] = f"{GLOSSARY['Mean ± standard deviation']} {GLOSSARY[score.upper()]}"
        columns.append([mark_text(mark, plan.settings.graphs) for mark in marks])
        theirs = [published(point, each.name) for each in curves]
        if score == "nmi" and any(theirs):
            headings[f"paper, {where.removeprefix('degree ')}"] = GLOSSARY["Paper's NMI"]
            columns.append(["" if value is None else f"{value:.3f}" for value in theirs])
    return TextTable(headings, [list(row) for row in zip(*columns, strict=True)])


def mark_text(mark: CurvePoint, graphs: int) -> str:
    """The score, how many graphs are behind it if not all, or why there is none."""
    if mark.score is None:
        return ", ".join(mark.troubles) or "…"
    spread = f" ± {mark.score.sd:.3f}" if mark.done > 1 else ""
    share = f" ({mark.done} of {graphs})" if mark.done < graphs else ""
    return f"{mark.score.mean:z.3f}{spread}{share}"


def caption(plan: ExperimentPlan) -> str:
    """What stays the same throughout.

    >>> from rnbrw_core.experiments.plan import make_plan
    >>> caption(make_plan("algorithms-mu", "paper")).split(".")[0]
    'LFR graphs: 500 nodes, degree 7, communities of 30–70 nodes, maximum degree 50'
    """
    fixed = point_labels(
        {axis: values[0] for axis, values in plan.axes.items() if len(values) == 1}
    )
    benchmarks = (cell.benchmark for cell in plan.cells)
    sizes = sorted({(each.min_community, each.max_community) for each in benchmarks})
    ranges = " or ".join(f"{least:,}–{most:,}" for least, most in sizes)
    graphs = plan.settings.graphs
    return (
        f"LFR graphs: {', '.join([*fixed, f'communities of {ranges} nodes'])}, maximum degree "
        f"{plan.settings.max_degree:,}. {'Mean ± standard deviation of ' if graphs > 1 else ''}"
        f"{counted(graphs, 'graph')} at each point."
    )


def definitions(plan: ExperimentPlan) -> dict[str, str]:
    """A line on each weighting and method in the figure, with the parameters that we chose."""
    recipe = GLOSSARY["Paper's recipe"]
    lines = {}
    for each in plan.contenders:
        if each.weighting != "none":
            summary = WEIGHTINGS[each.weighting].summary if each.weighting in WEIGHTINGS else recipe
            lines[WEIGHTING_TITLES[each.weighting]] = summary
    lines |= {METHODS[each.method].title: METHODS[each.method].summary for each in plan.contenders}
    if any(each.refine for each in plan.contenders):
        lines["Refined"] = GLOSSARY["Refine"]
    return lines


def command(plan: ExperimentPlan) -> str:
    """The shortest command that runs this plan.

    >>> from rnbrw_core.experiments.plan import make_plan
    >>> command(make_plan("table", "paper", {"graphs": "1"}))
    'rnbrw experiment table --preset paper --graphs=1 -o results'
    """
    ours = plan.settings

    def flags(preset: str) -> list[str]:
        theirs = plan.experiment.presets[preset]
        changed = [name for name in editable(ours) if ours.text(name) != theirs.text(name)]
        return [f"--{name.replace('_', '-')}={ours.text(name)}" for name in changed]

    preset = min(plan.experiment.presets, key=lambda name: len(flags(name)))
    return " ".join(
        ["rnbrw experiment", plan.name, "--preset", preset, *flags(preset), "-o results"]
    )
