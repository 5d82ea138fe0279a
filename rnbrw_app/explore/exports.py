"""The end of the Explore page: ways to take the result away."""

from dataclasses import replace
from typing import Any

import streamlit as st

from rnbrw_app.explore.controls import ExploreState
from rnbrw_app.exports import comparison_html, comparison_results, weight_results
from rnbrw_app.views.network import scale_top
from rnbrw_app.views.palette import colour, weight_colours
from rnbrw_app.views.panels import panel_pairs
from rnbrw_app.views.snippet import comparison_snippet
from rnbrw_app.widgets import query_params
from rnbrw_app.widgets.downloads import file_stem, offer_code_and_link, offer_file, offer_results
from rnbrw_core import Comparison
from rnbrw_core.arrays import Floats
from rnbrw_core.formats import WRITERS, Results
from rnbrw_core.weightings.edge_weights import EdgeWeights, all_notices


def offer_exports(
    state: ExploreState, positions: Floats | None, comparison: Comparison | None
) -> None:
    url = query_params.publish(state.chosen.address, _linked_settings(state))
    if not (weights := state.weights):
        return
    st.header("Take it away", anchor=False)
    code = comparison_snippet(state.chosen.code, weights.settings, state.detection)
    with st.container(horizontal=True):
        _downloads(state.chosen.title, weights, positions, comparison, code)
        offer_code_and_link(code, url)


def _linked_settings(state: ExploreState) -> dict[str, Any]:
    """Those of the run on screen, which the controls may have moved on from."""
    run, weights = state.run, state.weights
    settings = {name: st.session_state[name] for name in ("recipe", "layout")}
    settings |= vars(state.detection) | (vars(run.settings) if run else {})
    if run and run.was_stopped and weights:
        return settings | vars(weights.settings) | {"recipe": "default"}
    if settings["recipe"] == "paper":
        return {name: x for name, x in settings.items() if name not in ("walkers", "floor")}
    return settings


def _downloads(
    title: str,
    weights: EdgeWeights,
    positions: Floats | None,
    comparison: Comparison | None,
    code: str,
) -> None:
    def results(format: str) -> Results:
        if comparison is None:
            found = weight_results(weights, format)
        else:
            found = comparison_results(weights, comparison, format)
        if not WRITERS[format].has_picture:
            return found
        return replace(found, positions=positions, **_colours(weights, comparison))

    def report() -> str:
        assert comparison
        notices = [*all_notices(weights), *comparison.notices]
        return comparison_html(title, weights, comparison, notices, positions=positions, code=code)

    stem, is_early = file_stem(title), comparison is None
    offer_results("Weights (CSV)", f"{stem}-weights", "csv", results)
    offer_results(
        "Partitions (CSV)", f"{stem}-partitions", "csv", results, "nodes", disabled=is_early
    )
    offer_file("Report (HTML)", f"{stem}-report.html", "text/html", report, disabled=is_early)
    for format, writer in WRITERS.items():
        if not writer.is_one_table:
            is_too_long = max(weights.graph.n, weights.graph.m) > writer.max_rows
            offer_results(writer.title, f"{stem}-rnbrw", format, results, disabled=is_too_long)


def _colours(weights: EdgeWeights, comparison: Comparison | None) -> dict[str, Any]:
    """Those of the edges by weight, and of the nodes under RNBRW + Louvain."""
    colours = {"edge_colours": weight_colours(weights.weights / scale_top(weights.weights))}
    if comparison:
        panel = panel_pairs(weights.graph, comparison)[comparison.settings.method].weighted
        colours["node_colours"] = [colour(style) for style in panel.styles[panel.labels].tolist()]
    return colours
