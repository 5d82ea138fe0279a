"""An experiment as one HTML file that works with no server and no network."""

import base64
from pathlib import Path

from jinja2 import StrictUndefined, Template

from rnbrw_app.experiments.figure import experiment_view
from rnbrw_app.experiments.tables import caption, command, definitions, score_tables
from rnbrw_app.views.bundles import bundle, static_text
from rnbrw_app.views.markup import render
from rnbrw_core.experiments.cells import SCORES, versions
from rnbrw_core.experiments.plan import Plan
from rnbrw_core.experiments.summary import Results, troubles

HEIGHT = 440


def report_of(plan: Plan, results: Results) -> str:
    source = Path(__file__).with_name("report.html").read_text(encoding="utf-8")
    tables = score_tables(plan, results)
    return Template(source, autoescape=True, undefined=StrictUndefined).render(
        experiment=plan.experiment,
        views={score: experiment_view(plan, results, score, HEIGHT) for score in SCORES},
        caption=caption(plan),
        missing=len(plan.cells) - len(results),
        troubles=troubles(plan, results),
        tables={title: render("table", table=table) for title, table in tables.items()},
        definitions=definitions(plan),
        command=command(plan),
        versions=versions(),
        static=static_text,
        bundles={name: base64.b64encode(bundle(name)).decode() for name in ("views", "plotly")},
    )
