"""A result as one HTML file that works with no server and no network."""

from typing import Any

from rnbrw_app.views.changes import alluvial_figure
from rnbrw_app.views.charts import View, chart_view
from rnbrw_app.views.convergence import error_figure, estimates_figure
from rnbrw_app.views.facts import size_line
from rnbrw_app.views.markup import render_document
from rnbrw_app.views.network import partitions_view, weights_view
from rnbrw_app.views.panels import panel_pairs
from rnbrw_app.web import BUNDLES
from rnbrw_core import Comparison, Graph
from rnbrw_core.arrays import Floats
from rnbrw_core.messages import without_options
from rnbrw_core.weightings import EdgeWeights

Sections = dict[str, list[View]]


def render_report(template: str, graph: Graph, **values: Any) -> str:
    """Each takes a title, notices, a table, settings and code. Only sections have charts."""
    bundles = BUNDLES if "sections" in values else ("views", "vis")
    values["notices"] = list(filter(None, map(without_options, values["notices"])))
    return render_document(template, bundles, size=size_line(graph), **values)


def network_sections(weights: EdgeWeights, positions: Floats, comparison: Comparison) -> Sections:
    return {
        "Communities": [partitions_view(weights, positions, comparison)],
        "Weights": [weights_view(weights, positions, height=560)],
    }


def chart_sections(weights: EdgeWeights, comparison: Comparison) -> Sections:
    changes = [
        chart_view(alluvial_figure(*pair), f"From {pair.plain.title} to {pair.weighted.title}")
        for pair in panel_pairs(weights.graph, comparison).values()
    ]
    sections = {"What the weights changed": changes}
    if (history := weights.history) and (last := history.points[-1]).closed:
        estimates = estimates_figure(history, history.representative_edges(), last.walkers, 340)
        sections["Convergence"] = [
            chart_view(estimates, "Estimates against the number of walkers"),
            chart_view(
                error_figure(history, last.walkers, 340), "Error against the number of walkers"
            ),
        ]
    return sections
