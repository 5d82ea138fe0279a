"""The files of a recommendation, for the command and the Communities page."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from rnbrw_app.descriptions.answer import Answer
from rnbrw_app.descriptions.naming import ranked_members
from rnbrw_app.descriptions.view_data import answer_data, answer_view, details_data
from rnbrw_app.descriptions.view_state import CONFIDENCE, DISCS, ViewState, layouts_for
from rnbrw_app.layouts import lay_out
from rnbrw_app.views import palette
from rnbrw_app.views.charts import View
from rnbrw_app.views.recommendation import recommendation_report
from rnbrw_core import Recommendation
from rnbrw_core.arrays import Floats, objects
from rnbrw_core.formats import WRITERS, Results
from rnbrw_core.recommendation.result import Level

LEADERS = 5


def level_results(found: Recommendation, level: Level, confidence: Floats, format: str) -> Results:
    columns: dict[str, Any] = {"community": level.partition, "confidence": confidence}
    is_rich = not WRITERS[format].is_one_table
    return Results(found.graph, {}, columns, level_metadata(found, level), attributes=is_rich)


def level_metadata(found: Recommendation, level: Level) -> dict[str, Any]:
    return {
        **{name: x for name, x in vars(found.settings).items() if x is not None},
        **({"known_nodes": len(found.known)} if found.known else {}),
        "level": found.levels.index(level) + 1,
        "recommended_level": found.levels.index(found.level) + 1,
        "resolution": level.resolution,
        "bits_saved": level.bits_saved,
        "candidate": level.candidate,
    }


def shown_results(answer: Answer, state: ViewState, confidence: Floats, format: str) -> Results:
    """With the names, the table of communities and the picture that are on screen."""
    shown, names = answer.levels[state.level], state.all_names(answer)
    plain = level_results(answer.found, shown.level, confidence, format)
    results = replace(
        plain,
        node_values={**plain.node_values, "community_name": objects(names)[shown.labels]},
        community_values=_community_table(answer, state, confidence),
    )
    if not WRITERS[format].has_picture:
        return results
    results = replace(results, node_colours=_colours(answer, state, confidence))
    if len(answer.part.nodes) < answer.found.graph.n:
        return results
    at = (
        shown.discs.positions if state.layout == DISCS else lay_out(answer.part.graph, state.layout)
    )
    places = np.argsort(answer.part.nodes)
    return replace(results, positions=at[places], node_sizes=answer.part.sizes[places])


def _community_table(answer: Answer, state: ViewState, confidence: Floats) -> dict[str, Any]:
    shown, graph = answer.levels[state.level], answer.found.graph
    sizes, ties = shown.level.partition.sizes, shown.ties
    return {
        "community": np.arange(len(sizes)),
        "community_name": state.all_names(answer),
        "nodes": sizes,
        "edges_inside": ties.inside,
        "edges_leaving": ties.leaving,
        "share_inside": ties.share_inside,
        "mean_confidence": np.bincount(shown.labels, confidence) / sizes,
        "most_tied_to": [strongest[0][0] if strongest else None for strongest in ties.strongest],
        "leading_members": [
            "; ".join(str(graph.names[node]) for node in members[:LEADERS])
            for members in ranked_members(graph, shown.labels)
        ],
    }


def _colours(answer: Answer, state: ViewState, confidence: Floats) -> list[str]:
    if state.colour == CONFIDENCE:
        return palette.weight_colours(1 - confidence)
    shown = answer.levels[state.level]
    by = next((x for x in answer.attributes if x.title == state.colour), None)
    if by is None or by.numbers is None:
        styles = shown.styles[shown.labels] if by is None else by.codes
        return [palette.colour(x if x < palette.MARKED_VALUES else -1) for x in styles.tolist()]
    shares = np.nan_to_num(by.numbers - np.nanmin(by.numbers))
    ramp = palette.weight_colours(shares / (shares.max() or 1))
    return [x if code >= 0 else palette.NEUTRAL for x, code in zip(ramp, by.codes, strict=True)]


def recommendation_html(
    title: str,
    answer: Answer,
    state: ViewState,
    confidence: Floats,
    notices: Sequence[str],
    code: str | None = None,
) -> str:
    """The offline report."""
    view = standalone_view(answer, state, confidence, title)
    found, level = answer.found, answer.levels[state.level].level
    return recommendation_report(title, found, view, notices, level_metadata(found, level), code)


def standalone_view(answer: Answer, state: ViewState, confidence: Floats, title: str) -> View:
    """For a page with no server. It has every level and layout, and one level's confidence."""
    layouts = {x: lay_out(answer.part.graph, x) for x in layouts_for(answer) if x != DISCS}
    details = details_data(answer, {state.level: confidence}, layouts)
    return answer_view(answer_data(answer, "report", title, "network"), state, details=details)
