"""A study of the user's graphs as tables, a plot and a report."""

from collections.abc import Sequence

from rnbrw_app.picture.palette import colour
from rnbrw_app.views.charts import SYMBOLS, View, axis, chart_text, chart_view, figure, line
from rnbrw_app.views.glossary import GLOSSARY
from rnbrw_app.views.markup import render_document
from rnbrw_app.views.scores import TextTable, contender_title
from rnbrw_core.experiments.study import StudyPlan
from rnbrw_core.experiments.study_summary import (
    StudyResults,
    effect_over,
    gains,
    main_measure,
    study_troubles,
)
from rnbrw_core.wording import counted

SCORES = {"ami": "AMI", "bits_saved": "bits saved"}
DIFFERENCES = {
    "Method": GLOSSARY["Method"],
    "Graphs": "Those on which both sides have a score.",
    "Plain": "The mean score without the weighting.",
    "Weighted": "The mean score with it.",
    "Difference": "The mean of the graphs' differences.",
    "From": "The lower end of its 95% interval, over the graphs.",
    "To": "The upper end.",
    "Wins": "The graphs on which the weighting gained more than 0.01.",
    "Losses": "Those on which it lost more than 0.01.",
}
COLUMNS = {
    "AMI": ("ami", ".3f"),
    "Bits saved": ("bits_saved", ".3f"),
    "Communities": ("communities", ",.1f"),
    "Separation": ("separation", ".3f"),
    "Same count": ("same_count_ami", ".3f"),
    "Shuffled": ("shuffled_ami", ".3f"),
}


def differences_table(plan: StudyPlan, results: StudyResults) -> TextTable:
    rows = []
    for (weighting, method), each in gains(plan, results).items():
        before, after, margin, wins, losses, graphs = effect_over(each)
        ends = (after - before + side * margin for side in (-1, 1))
        scores = [f"{x:z.3f}" for x in (before, after, after - before)]
        interval = [f"{x:z.3f}" if graphs > 1 else "–" for x in ends]
        title = contender_title(weighting, method)
        rows.append([title, str(graphs), *scores, *interval, str(wins), str(losses)])
    return TextTable(DIFFERENCES, rows)


def differences_note(plan: StudyPlan) -> str:
    runs = f"Each score is the mean of {counted(plan.runs, 'run')}."
    if main_measure(plan) != "ami":
        return f"No communities are known, so the score is the bits saved for each edge. {runs}"
    unknown = sum(graph.truth is None for graph in plan.graphs.values())
    left_out = f" Left out for lack of known communities: {counted(unknown, 'graph')}."
    return f"The score is the AMI with the known communities. {runs}{left_out if unknown else ''}"


def cells_table(results: StudyResults) -> TextTable:
    shown = {k: x for k, x in COLUMNS.items() if any(x[0] in r.measures for r in results.values())}
    rows = [
        [cell.graph, contender_title(cell.weighting, cell.method)]
        + [
            f"{result.measures[x]:z{form}}" if x in result.measures else "–"
            for x, form in shown.values()
        ]
        for cell, result in results.items()
    ]
    return TextTable({"Graph": "Its file."} | {x: GLOSSARY[x] for x in ("Method", *shown)}, rows)


def gain_view(plan: StudyPlan, results: StudyResults) -> View:
    traces, score = [], SCORES[main_measure(plan)]
    for k, ((weighting, method), each) in enumerate(gains(plan, results).items()):
        known = [x for x in each if x.separation is not None]
        shares, changes = [x.separation or 0 for x in known], [x.after - x.before for x in known]
        dots = {
            "mode": "markers",
            "marker": {"symbol": SYMBOLS[k % len(SYMBOLS)], "size": 9, "color": colour(k)},
            "text": [chart_text(x.graph, 40) for x in known],
            "hovertemplate": "%{text}: %{y:+.3f} at %{x:.1%}",
        }
        title = chart_text(contender_title(weighting, method), 50)
        traces.append(line(title, shares, changes, colour(k)) | dots)
    xaxis, yaxis = axis("Separation", tickformat=".0%"), axis(f"Gain in {score}", zerolinewidth=2)
    chart = figure(traces, 400, xaxis=xaxis, yaxis=yaxis, showlegend=True)
    return chart_view(chart, f"Gain in {score} against separation")


def study_report(plan: StudyPlan, results: StudyResults, skipped: Sequence[str]) -> str:
    missing = len(plan.cells) - len(results)
    unfinished = [f"The study is unfinished: {counted(missing, 'cell')} to go."] if missing else []
    return render_document(
        "study",
        ("views", "plotly"),
        title=f"A study of {counted(len(plan.graphs), 'graph')}",
        notices=[*skipped, *study_troubles(results), *unfinished],
        note=differences_note(plan),
        differences=differences_table(plan, results),
        view=gain_view(plan, results),
        cells=cells_table(results),
    )
