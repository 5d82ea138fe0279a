"""An experiment as one HTML file that works with no server and no network."""

from rnbrw_app.views.experiment_figure import experiment_view
from rnbrw_app.views.experiment_tables import caption, command, definitions, score_tables
from rnbrw_app.views.markup import render_document
from rnbrw_core.experiments.cells import SCORES, versions
from rnbrw_core.experiments.plan import ExperimentPlan
from rnbrw_core.experiments.summary import CellResults, troubles

HEIGHT = 440


def experiment_report(plan: ExperimentPlan, results: CellResults) -> str:
    return render_document(
        "experiment",
        ("views", "plotly"),
        experiment=plan.experiment,
        views={score: experiment_view(plan, results, score, HEIGHT) for score in SCORES},
        caption=caption(plan),
        missing=len(plan.cells) - len(results),
        troubles=troubles(plan, results),
        tables=score_tables(plan, results),
        definitions=definitions(plan),
        command=command(plan),
        versions=versions(),
    )
