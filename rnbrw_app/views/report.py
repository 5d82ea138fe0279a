"""A comparison as one HTML file that works with no server and no network."""

from collections.abc import Mapping
from typing import Any

from rnbrw_app.exports import Weighed
from rnbrw_app.views.bundles import BUNDLES
from rnbrw_app.views.changes import alluvial_figure
from rnbrw_app.views.charts import chart_view
from rnbrw_app.views.convergence import error_figure, estimates_figure
from rnbrw_app.views.facts import size_line
from rnbrw_app.views.history import History
from rnbrw_app.views.layouts import default_layout, lay_out, too_large_to_draw
from rnbrw_app.views.markup import render_document
from rnbrw_app.views.network import partitions_view, weights_view
from rnbrw_app.views.overview import community_map
from rnbrw_app.views.panels import outcome_panels
from rnbrw_app.views.scores import score_note, score_table
from rnbrw_core import Comparison, __version__, iter_estimates
from rnbrw_core.arrays import Floats

View = dict[str, Any]


def report_of(
    title: str,
    weighed: Weighed,
    comparison: Comparison,
    settings: Mapping[str, Any],
    *,
    positions: Floats | None = None,
    history: History | None = None,
    code: str | None = None,
) -> str:
    """Without `positions` and `history`, they are worked out here if the graph can be drawn."""
    graph = weighed.graph
    too_large = too_large_to_draw(graph)
    sections = {}
    if too_large:
        sections["Communities"] = [community_map(graph, comparison.outcomes[1].partition)]
    else:
        at = lay_out(graph, default_layout(graph)) if positions is None else positions
        sections["Communities"] = [partitions_view(weighed, at, comparison)]
        sections["Weights"] = [weights_view(weighed, at, height=560)]
        history = history or _replayed(weighed)
    panels = outcome_panels(graph, comparison.outcomes)
    sections["What the weights changed"] = [
        chart_view(alluvial_figure(plain, weighted), f"From {plain.title} to {weighted.title}")
        for plain, weighted in zip(panels[::2], panels[1::2], strict=True)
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
        notices=[*graph.notices, *weighed.notices, *comparison.notices, *filter(None, [too_large])],
        table=score_table(comparison.outcomes),
        table_note=score_note(graph, comparison),
        sections=sections,
        settings={"weighting": weighed.weighting, **weighed.settings, **settings},
        code=code,
        version=__version__,
    )


def _replayed(weighed: Weighed) -> History | None:
    if weighed.counts is None:
        return None
    walkers, seed, use = (weighed.settings[key] for key in ("walkers", "seed", "input_weights"))
    run = iter_estimates(weighed.graph, int(walkers), seed=int(seed), input_weights=str(use))
    return History.of(weighed.graph, run, str(use))


def _convergence(history: History) -> list[View]:
    walkers = history.points[-1].walkers
    estimates = estimates_figure(history, history.telling_edges(), walkers, height=340)
    return [
        chart_view(estimates, "Estimates against the number of walkers"),
        chart_view(
            error_figure(history, walkers, height=340), "Error against the number of walkers"
        ),
    ]
