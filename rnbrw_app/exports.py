"""The files that the command writes and the app offers, so that both give the same bytes."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from rnbrw_app.picture.layouts import default_layout, lay_out, too_large_to_draw
from rnbrw_app.views.cycles import cycles_data
from rnbrw_app.views.scores import comparison_table, score_note
from rnbrw_app.views.why import odd_edges, why_view
from rnbrw_core import Comparison, Partition
from rnbrw_core.arrays import Floats
from rnbrw_core.communities.diagnosis import diagnose_weights
from rnbrw_core.formats import WRITERS, Results
from rnbrw_core.walk.closed_cycles import cycles_on
from rnbrw_core.weightings import EdgeWeights
from rnbrw_core.weightings.edge_facts import edge_facts


def weight_results(weights: EdgeWeights, format: str) -> Results:
    """A single table has fixed columns; richer formats also carry the graph's own attributes."""
    is_rich = not WRITERS[format].is_one_table
    return Results(weights.graph, edge_facts(weights), {}, weights.metadata(), attributes=is_rich)


def partition_results(weights: EdgeWeights, partition: Partition, format: str) -> Results:
    return replace(
        weight_results(weights, format),
        node_values={"community": partition},
        metadata=weights.metadata() | vars(partition.settings),
    )


def comparison_results(weights: EdgeWeights, comparison: Comparison, format: str) -> Results:
    """With columns such as "louvain" and "louvain_rnbrw"."""
    columns = {}
    for method, pair in comparison.pairs.items():
        columns[method] = pair.plain.partition
        columns[f"{method}_{weights.weighting}"] = pair.weighted.partition
    about = comparison_metadata(weights, comparison)
    return replace(weight_results(weights, format), node_values=columns, metadata=about)


def comparison_metadata(weights: EdgeWeights, comparison: Comparison) -> dict[str, Any]:
    shared = {name: x for name, x in vars(comparison.settings).items() if name != "method"}
    return weights.metadata() | shared


def comparison_html(
    title: str,
    weights: EdgeWeights,
    comparison: Comparison,
    notices: Sequence[str],
    *,
    positions: Floats | None = None,
    code: str | None = None,
) -> str:
    """The offline report. Without `positions`, the graph is laid out here if it can be drawn."""
    from rnbrw_app.views import report

    graph, settings = weights.graph, comparison_metadata(weights, comparison)
    if too_large := too_large_to_draw(graph):
        from rnbrw_app.community_view.view_data import partition_view

        notices = [*notices, too_large]
        sections = {"Communities": [partition_view(graph, comparison.first.weighted.partition)]}
    else:
        at = lay_out(graph, default_layout(graph)) if positions is None else positions
        sections = report.network_sections(weights, at, comparison)
    about = {"title": title, "notices": notices, "settings": settings, "code": code}
    return report.render_report(
        "report",
        graph,
        **about,
        verdict=comparison.verdict,
        table=comparison_table(comparison),
        table_note=score_note(graph, comparison),
        sections=sections
        | _why(weights, comparison, is_drawn=not too_large)
        | report.chart_sections(weights, comparison),
    )


def _why(weights: EdgeWeights, comparison: Comparison, *, is_drawn: bool) -> dict[str, Any]:
    """A report has no server to ask, so it holds the cycles of the edges that it lists."""
    if not weights.weights.any():
        return {}
    graph, diagnosis = weights.graph, diagnose_weights(weights, comparison.settings.seed)
    place_of = {name: k for k, name in enumerate(graph.names)}.get
    walk = replace(weights.settings, walkers=None)
    listed = np.concatenate(list(odd_edges(weights, diagnosis).values())).tolist()
    has_cycles = is_drawn and weights.estimate
    cycles = {k: cycles_data(cycles_on(graph, k, walk), place_of) for k in listed if has_cycles}
    return {"Why?": [why_view(weights, diagnosis, comparison, cycles)]}
