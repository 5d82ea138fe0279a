"""The end of the Explore page: ways to take the result away."""

from dataclasses import replace
from typing import Any

import streamlit as st

from rnbrw_app.explore.controls import ExploreState
from rnbrw_app.explore.partitions import Compared
from rnbrw_app.exports import comparison_html, comparison_results, weight_results
from rnbrw_app.picture.palette import colour, weight_colours
from rnbrw_app.views.network import scale_top
from rnbrw_app.views.panels import panel_pairs
from rnbrw_app.views.snippet import comparison_snippet, project_graph_code
from rnbrw_app.widgets import query_params
from rnbrw_app.widgets.downloads import (
    file_stem,
    offer_code_and_link,
    offer_file,
    offer_formats,
    offer_results,
)
from rnbrw_app.widgets.frame import show_header
from rnbrw_app.widgets.project_file import PANEL_WIDTH, offer_project
from rnbrw_core import Comparison
from rnbrw_core.arrays import Floats
from rnbrw_core.formats import WRITERS, Results
from rnbrw_core.weightings.edge_weights import EdgeWeights, all_notices


def offer_exports(state: ExploreState, positions: Floats | None, compared: Compared) -> None:
    if not (weights := state.weights):
        return
    chosen = state.chosen
    show_header("Take it away")
    graph_code = chosen.code or project_graph_code(chosen.project_name)
    method = chosen.record.display.method
    code = comparison_snippet(graph_code, weights.settings, state.detection, method)
    with st.container(horizontal=True):
        with st.popover("Download", icon=":material/download:"):
            _downloads(chosen.title, weights, positions, compared, code)
        panel = st.popover("Project", icon=":material/save:", key="project", on_change="rerun")
        if panel.open:  # or every run of the page would build it
            with panel.container(width=PANEL_WIDTH):
                offer_project(chosen)
        offer_code_and_link(code, query_params.publish(chosen.work))


def _downloads(
    title: str,
    weights: EdgeWeights,
    positions: Floats | None,
    compared: Compared,
    code: str,
) -> None:
    """The report waits for the verdict, and the partitions for the first runs alone."""
    comparison, judged, _ = compared

    def results(format: str) -> Results:
        if comparison is None:
            found = weight_results(weights, format)
        else:
            found = comparison_results(weights, comparison, format)
        if not WRITERS[format].has_picture:
            return found
        return replace(found, positions=positions, **_colours(weights, comparison))

    def report() -> str:
        assert judged
        notices = [*all_notices(weights), *judged.notices]
        return comparison_html(title, weights, judged, notices, positions=positions, code=code)

    stem, is_early = file_stem(title), comparison is None
    offer_results("Weights (CSV)", f"{stem}-weights", "csv", results)
    offer_results(
        "Partitions (CSV)", f"{stem}-partitions", "csv", results, "nodes", disabled=is_early
    )
    offer_file("Report (HTML)", f"{stem}-report.html", "text/html", report, disabled=not judged)
    offer_formats(f"{stem}-rnbrw", weights.graph, results)


def _colours(weights: EdgeWeights, comparison: Comparison | None) -> dict[str, Any]:
    """Those of the edges by weight, and of the nodes under RNBRW + Louvain."""
    colours = {"edge_colours": weight_colours(weights.weights / scale_top(weights.weights))}
    if comparison:
        panel = panel_pairs(weights.graph, comparison)[comparison.settings.method].weighted
        colours["node_colours"] = [colour(style) for style in panel.styles[panel.labels].tolist()]
    return colours
