"""A comparison as one HTML file that works with no server and no network."""

from collections.abc import Mapping, Sequence
from typing import Any

from rnbrw_app.views.bundles import BUNDLES
from rnbrw_app.views.changes import alluvial_figure
from rnbrw_app.views.charts import View, chart_view
from rnbrw_app.views.convergence import error_figure, estimates_figure
from rnbrw_app.views.facts import size_line
from rnbrw_app.views.markup import render_document
from rnbrw_app.views.network import partitions_view, weights_view
from rnbrw_app.views.panels import panel_pairs
from rnbrw_app.views.scores import score_note, score_table
from rnbrw_core import Comparison, __version__
from rnbrw_core.arrays import Floats
from rnbrw_core.walk.history import History
from rnbrw_core.weightings import EdgeWeights

Sections = dict[str, list[View]]


def network_sections(weights: EdgeWeights, positions: Floats, comparison: Comparison) -> Sections:
    return {
        "Communities": [partitions_view(weights, positions, comparison)],
        "Weights": [weights_view(weights, positions, height=560)],
    }


def comparison_report(
    title: str,
    weights: EdgeWeights,
    comparison: Comparison,
    pictures: Sections,
    notices: Sequence[str],
    settings: Mapping[str, Any],
    code: str | None,
) -> str:
    graph, history, sections = weights.graph, weights.history, dict(pictures)
    sections["What the weights changed"] = [
        chart_view(alluvial_figure(*pair), f"From {pair.plain.title} to {pair.weighted.title}")
        for pair in panel_pairs(graph, comparison).values()
    ]
    if history and history.points[-1].closed:
        sections["Convergence"] = _convergence(history)
    return render_document(
        "report",
        BUNDLES,
        title=title,
        size=size_line(graph),
        about="",
        verdict=comparison.verdict,
        notices=notices,
        table=score_table(comparison.outcomes),
        table_note=score_note(graph, comparison),
        sections=sections,
        settings=settings,
        code=code,
        version=__version__,
    )


def _convergence(history: History) -> list[View]:
    walkers = history.points[-1].walkers
    estimates = estimates_figure(history, history.representative_edges(), walkers, height=340)
    return [
        chart_view(estimates, "Estimates against the number of walkers"),
        chart_view(
            error_figure(history, walkers, height=340), "Error against the number of walkers"
        ),
    ]
