"""What web/communities/ needs in order to show a view. web/types.d.ts declares it."""

import time
import uuid
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from typing import Any

import numpy as np

from rnbrw_app.community_view.inside import inside_summary, outside_data
from rnbrw_app.community_view.level_data import details_data, level_data
from rnbrw_app.community_view.measuring import measure_notes, take_measures
from rnbrw_app.community_view.tables import LINKS, table_data, table_names
from rnbrw_app.community_view.view import CommunityView
from rnbrw_app.picture import palette
from rnbrw_app.picture.drawings import Drawings, by_group
from rnbrw_app.picture.drawn_part import DrawnPart, drawn_part
from rnbrw_app.picture.scene import WORLD, json_values, positions_json, scene_data
from rnbrw_app.views.charts import View
from rnbrw_app.views.recommendation import level_titles
from rnbrw_core import Graph, Partition, describe
from rnbrw_core.arrays import Ints
from rnbrw_core.communities.partition import set_aside
from rnbrw_core.communities.undirected import linked_pairs
from rnbrw_core.descriptions.attributes import PREFIX, NodeAttribute
from rnbrw_core.descriptions.description import basis_of
from rnbrw_core.descriptions.facts import share_inside
from rnbrw_core.descriptions.naming import short_name
from rnbrw_core.formats.assembly import ID
from rnbrw_core.projects.model.changes import change_table
from rnbrw_core.projects.model.figure import DEGREE, DISCS, LONGEST_NAME, FigureOptions
from rnbrw_core.recommendation.confidence import UNSURE
from rnbrw_core.recommendation.scales import MOST_AT_A_GLANCE

LISTED_CHANGES, TABLES_IN_A_FILE = 2000, 7
Data = dict[str, Any]


def view_data(view: CommunityView, stem: str = "network") -> Data:
    """All that stays the same through edits. `stem` begins the names of files."""
    attributes = basis_of(view.description(view.opening_depth)).attributes
    return _fixed_data(view.graph, view.part, attributes, view.project.title) | {
        "key": view.key,
        "stem": stem,
        "layouts": view.layouts,
        "sizeTitles": list(view.sizes),
        "measures": measure_notes(view.graph),
        "unsure": json_values(np.array([UNSURE]))[0],
        "changes": _changes(view),
    }


def view_state_data(view: CommunityView, depth: int) -> Data:
    """All that an edit changes, apart from the levels and layouts, which are sent as wanted."""
    project, own = view.project, view.project.context.recommended
    title = "Edited" if project.is_edited(own) else level_titles(project.found)[own]
    marks = {} if view.trail else {own: title}
    return {
        "revision": view.revision,
        "time": time.time(),
        "depth": depth,
        "outline": [_outline(view, each) | {"title": marks.get(each)} for each in view.depths],
        "figure": asdict(view.figure),
        "placed": np.flatnonzero(project.tree.placed[view.part.nodes]).tolist(),
        "undo": None,
        "redo": None,
        "trail": view.trail_names,
        "outside": outside_data(view),
        "levels": {},
        "details": {},
        "layouts": {},
        "tables": {},
    }


def level_of(view: CommunityView, depth: int) -> Data:
    drawing, colours = view.drawing(depth), view.colours(depth)
    level = level_data(view.description(depth), view.part.nodes, drawing, colours, not view.trail)
    return level | {"broad": _regions(view, depth) if depth in view.broad else None}


def _regions(view: CommunityView, depth: int) -> Data:
    fine, broad = view.description(depth).partition, view.description(view.broad[depth])
    return {
        "parents": by_group(fine.labels, broad.partition.labels).tolist(),
        "count": int((~set_aside(broad.partition)).sum()),
        "isFolded": _is_folded(view, depth),
        "names": broad.names,
        "sizes": broad.partition.sizes.tolist(),
        "colours": view.region_colours(depth),
        "inside": json_values(share_inside(broad)),
    }


def _is_folded(view: CommunityView, depth: int) -> bool:
    """Whether the regions stand for their communities at first sight. No edit changes that."""
    return depth in view.broad and view.project.level(depth).count > MOST_AT_A_GLANCE


def table_of(view: CommunityView, depth: int, name: str) -> Data:
    """The matrix is of whatever the bands join."""
    is_broad = name == LINKS and _is_folded(view, depth)
    described = view.description(view.broad[depth] if is_broad else depth)
    return table_data(described, name, view.part.nodes, view.members) | {"isBroad": is_broad}


def details_of(view: CommunityView, depth: int) -> Data:
    return details_data(view.description(depth), view.part.nodes)


def standalone_view(view: CommunityView) -> View:
    """For a page with no server. Only the level on screen has its confidence and its tables."""
    view, project, shown = view.whole, view.project, view.project.depth
    take_measures(project, project.figure.filtered_facts)
    tables = table_names(view.description(shown))[:TABLES_IN_A_FILE]
    project.found.confidence_at(project.level(project.depth))
    view_state = view_state_data(view, project.depth) | {
        "levels": {depth: level_of(view, depth) for depth in view.depths},
        "details": {depth: details_of(view, depth) for depth in view.depths},
        "layouts": {x: positions_json(view.positions(x)) for x in view.layouts if x != DISCS},
        "tables": {f"{shown} {name}": table_of(view, shown, name) for name in tables},
    }
    return _read_only(view_data(view), view_state)


def _read_only(data: Data, view_state: Data) -> View:
    return {"view": "communities", "data": data | {"viewState": view_state, "isEditable": False}}


def partition_view(graph: Graph, partition: Partition) -> View:
    """This is how any page shows a graph that is too large to draw whole."""
    described, pairs = describe(graph, partition), linked_pairs(graph, graph.input_weights)
    part = drawn_part(
        graph, described.partition.labels, (pairs, "weight"), graph.degrees.astype(float)
    )
    drawing = Drawings(part, [described.partition], 0, pairs.edges).unedited(0)
    level = level_data(described, part.nodes, drawing, list(map(palette.colour, drawing.styles)))
    outline = {"depth": 0, "count": level["count"], "summary": "", "details": "", "title": None}
    data = _fixed_data(graph, part, basis_of(described).attributes, "Communities") | {
        "key": (key := uuid.uuid4().hex),
        "stem": "network",
        "layouts": {DISCS: "Communities"},
        "sizeTitles": [DEGREE],
        "measures": [],
        "unsure": None,
        "changes": None,
    }
    view_state = {
        **{"revision": key, "time": 0, "depth": 0, "undo": None, "redo": None},
        **{"outline": [outline], "placed": [], "trail": [], "outside": [], "layouts": {}},
        "figure": asdict(FigureOptions()),
        "levels": {0: level | {"broad": None}},
        "tables": {f"0 {LINKS}": table_data(described, LINKS, part.nodes)},
        "details": {0: details_data(described, part.nodes)},
    }
    return _read_only(data, view_state)


def _fixed_data(
    graph: Graph, part: DrawnPart, attributes: Sequence[NodeAttribute], title: str
) -> Data:
    is_qualified = any(attribute.title == PREFIX for attribute in attributes)
    scene = scene_data(part.graph, part.sizes)
    names, own_ids = scene["names"], graph.node_attributes.get(ID, graph.names)
    ids = _texts(own_ids[node] for node in part.nodes.tolist())
    return scene | {
        "shortNames": [short_name(x, True) for x in names] if is_qualified else None,
        "ids": None if ids == names else ids,
        "arrows": None if part.arrows is None else part.arrows.tolist(),
        "strengths": json_values(np.asarray(part.graph.input_weights)),
        "strengthTitle": part.strength_title,
        "attributes": [_attribute(attribute, part.nodes) for attribute in attributes],
        "longestName": LONGEST_NAME,
        "world": WORLD,
        "note": part.note,
        "panels": [{"title": title}],
    }


def _texts(values: Iterable[object]) -> list[str]:
    return list(map(str, values))


def _attribute(attribute: NodeAttribute, nodes: Ints) -> Data:
    codes, numbers = attribute.codes[nodes], attribute.numbers
    data = {"title": attribute.title, "codes": codes.tolist(), "values": attribute.values}
    if numbers is None:
        return data
    ends = {"low": float(np.nanmin(numbers)), "high": float(np.nanmax(numbers))}
    drawn = [None if np.isnan(x) else x for x in numbers[nodes].tolist()]
    return {**data, "measure": {**ends, "numbers": drawn}}


def _outline(view: CommunityView, depth: int) -> Data:
    project = view.project
    if view.members is None:
        count = int((~set_aside(project.partition(depth))).sum())
        summary, details = project.summary_and_details(depth)
    else:
        count = len(set(project.tree.levels[depth][view.members].tolist()))
        summary, details = inside_summary(view, count)
    return {"depth": depth, "count": count, "summary": summary, "details": details}


def _changes(view: CommunityView) -> Data | None:
    if view.trail or not (changes := view.project.changes):
        return None
    table, context = change_table(changes), view.project.context
    place = dict(zip(view.part.nodes.tolist(), range(len(view.part.nodes)), strict=True))

    def rows(kind: str) -> list[Data]:
        return [
            {
                "name": str(table["node"][row]),
                "node": place.get(context.number_of(table["node"][row])),
                "before": table["before"][row],
            }
            for row in np.flatnonzero(table["change"] == kind)[:LISTED_CHANGES]
        ]

    lists = {kind: rows(kind) for kind in ("moved", "joined", "left")}
    texts = {"summary": changes.summary, "events": _texts(changes.events)}
    return {"isNews": not view.project.record.edits, **texts, **lists}
