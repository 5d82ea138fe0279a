"""Every file of a view of communities, for the command and the page alike."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from rnbrw_app.brief.findings import findings_of
from rnbrw_app.brief.subject import Subject
from rnbrw_app.community_view.view import CommunityView
from rnbrw_app.community_view.view_data import (
    standalone_view,
)
from rnbrw_app.picture import palette
from rnbrw_app.views.recommendation import level_table
from rnbrw_app.views.report import render_report
from rnbrw_core import Description
from rnbrw_core.arrays import Values, objects
from rnbrw_core.descriptions.centrality import sampling_notes
from rnbrw_core.descriptions.description import basis_of, fact_table
from rnbrw_core.formats import WRITERS, Results
from rnbrw_core.projects.model.changes import change_table
from rnbrw_core.projects.model.figure import CONFIDENCE, DISCS
from rnbrw_core.projects.model.state import ProjectState

RELEASED = {"community", "confidence", "community_name", "placed_by_user"}
"""Programs read these by name, so a user's column of the same name gives way. Other facts do."""


def community_results(view: CommunityView, format: str) -> Results:
    """The whole network at the project's level; and its picture, if the format holds one."""
    view, project, writer = view.whole, view.project, WRITERS[format]
    project.found.confidence_at(project.level(project.depth))
    described = view.description(project.depth)
    columns = fact_table(described, "nodes") | _change_columns(project)
    if not writer.is_one_table:
        columns.pop("label", None)  # these formats have the node table's own
        taken = {name.casefold() for name in view.graph.node_attributes} - RELEASED
        columns = {f"rnbrw_{name}" if name in taken else name: x for name, x in columns.items()}
    results = Results(
        view.graph,
        node_values=columns,
        metadata=_metadata(project),
        attributes=not writer.is_one_table,
        community_values=fact_table(described),
    )
    if not writer.has_picture:
        return results
    colours = _colours(view, project.depth, described)
    results, part, layout = replace(results, node_colours=colours), view.part, view.figure.layout
    if len(part.nodes) < view.graph.n:
        return results
    at = view.drawing(project.depth).discs.positions if layout == DISCS else view.positions(layout)
    places = np.argsort(part.nodes)
    return replace(results, positions=at[places], node_sizes=part.sizes[places])


def community_report(view: CommunityView, notices: Sequence[str], code: str | None = None) -> str:
    project = view.project
    about = {"title": project.figure.title or project.title, "notices": notices, "code": code}
    shown = {"view": standalone_view(view), "table": level_table(project.found)}
    said = {"findings": findings_of(Subject(project)), "settings": _metadata(project)}
    return render_report("recommendation", view.graph, **about, **shown, **said)


def _change_columns(project: ProjectState) -> dict[str, Values]:
    if not project.changes:
        return {}
    table = change_table(project.changes)
    row_of = {name: row for row, name in enumerate(table["node"].tolist())}
    rows = [row_of.get(name) for name in project.context.graph.names]
    return {
        name: objects(None if row is None else table[column][row] for row in rows)
        for name, column in (("change", "change"), ("earlier_community", "before"))
    }


def _metadata(project: ProjectState) -> dict[str, Any]:
    found, level = project.found, project.level(project.depth)
    about = {
        **{name: x for name, x in vars(found.settings).items() if x is not None},
        **({"known_nodes": len(found.known)} if found.known else {}),
        "level": project.depth + 1,
        "recommended_level": project.context.recommended + 1,
        **{x: getattr(level, x) for x in ("resolution", "bits_saved", "candidate")},
    }
    if notes := sampling_notes(found.graph, sorted(project.context.centralities)):
        about["estimates"] = " ".join(notes)
    if not project.is_edited(project.depth):
        return about
    return about | {
        "bits_saved": project.context.bits_saved(project.partition(project.depth).labels),
        "bits_saved_before_edits": level.bits_saved,
        "edited": True,
    }


def _colours(view: CommunityView, depth: int, described: Description) -> list[str]:
    chosen, labels = view.figure.colour, described.partition.labels
    if chosen == CONFIDENCE and described.confidence is not None:
        return palette.weight_colours(1 - np.nan_to_num(described.confidence, nan=1))
    by = next((x for x in basis_of(described).attributes if x.title == chosen), None)
    if by is None:
        return list(objects(view.colours(depth))[labels])
    if by.numbers is None:
        return [palette.colour(x if x < palette.MARKED_VALUES else -1) for x in by.codes.tolist()]
    shares = np.nan_to_num(by.numbers - np.nanmin(by.numbers))
    ramp = palette.weight_colours(shares / (shares.max() or 1))
    return [x if code >= 0 else palette.NEUTRAL for x, code in zip(ramp, by.codes, strict=True)]
