"""Every file of a view of communities, for the command and the page alike."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from rnbrw_app.community_view.view import CommunityView
from rnbrw_app.community_view.view_data import standalone_view
from rnbrw_app.community_view.view_state import CONFIDENCE, DISCS, ViewState
from rnbrw_app.views import palette
from rnbrw_app.views.recommendation import level_table
from rnbrw_app.views.report import render_report
from rnbrw_core import Description
from rnbrw_core.descriptions.description import fact_table
from rnbrw_core.formats import WRITERS, Results

RELEASED = {"community", "confidence", "community_name"}
"""Programs read these by name, so a user's column of the same name gives way. Other facts do."""


def community_results(view: CommunityView, format: str) -> Results:
    """The level on screen with the user's names; and its picture, if the format holds one."""
    state, writer = view.state, WRITERS[format]
    view.complete(state)
    described = view.description(state.level, state.names)
    columns = fact_table(described, "nodes")
    if not writer.is_one_table:
        columns.pop("label", None)  # these formats have the node table's own
        taken = {name.casefold() for name in view.graph.node_attributes} - RELEASED
        columns = {f"rnbrw_{name}" if name in taken else name: x for name, x in columns.items()}
    results = Results(
        view.graph,
        node_values=columns,
        metadata=_metadata(view, state.level),
        attributes=not writer.is_one_table,
        community_values=fact_table(described),
    )
    if not writer.has_picture:
        return results
    results, part = replace(results, node_colours=_colours(view, state, described)), view.part
    if len(part.nodes) < view.graph.n:
        return results
    is_discs, places = state.layout == DISCS, np.argsort(part.nodes)
    at = view.drawing(state.level).discs.positions if is_discs else view.positions[state.layout]
    return replace(results, positions=at[places], node_sizes=part.sizes[places])


def community_report(
    view: CommunityView, title: str, notices: Sequence[str], code: str | None = None
) -> str:
    assert view.found
    about = {"title": title, "notices": notices, "code": code, "table": level_table(view.found)}
    settings, shown = _metadata(view, view.state.level), standalone_view(view, title)
    return render_report("recommendation", view.graph, settings=settings, view=shown, **about)


def _metadata(view: CommunityView, number: int) -> dict[str, Any]:
    found = view.found
    assert found
    return {
        **{name: x for name, x in vars(found.settings).items() if x is not None},
        **({"known_nodes": len(found.known)} if found.known else {}),
        "level": number + 1,
        "recommended_level": view.recommended + 1,
        **{x: getattr(found.levels[number], x) for x in ("resolution", "bits_saved", "candidate")},
    }


def _colours(view: CommunityView, state: ViewState, described: Description) -> list[str]:
    if state.colour == CONFIDENCE and described.confidence is not None:
        return palette.weight_colours(1 - described.confidence)
    attributes, labels = view.description(view.recommended)._attributes, described.partition.labels
    by = next((x for x in attributes if x.title == state.colour), None)
    if by is None or by.numbers is None:
        styles = view.drawing(state.level).styles[labels] if by is None else by.codes
        return [palette.colour(x if x < palette.MARKED_VALUES else -1) for x in styles.tolist()]
    shares = np.nan_to_num(by.numbers - np.nanmin(by.numbers))
    ramp = palette.weight_colours(shares / (shares.max() or 1))
    return [x if code >= 0 else palette.NEUTRAL for x, code in zip(ramp, by.codes, strict=True)]
