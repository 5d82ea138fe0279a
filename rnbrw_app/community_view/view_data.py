"""What static/communities.js needs in order to draw a view. static/types.d.ts declares it."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from rnbrw_app.community_view.view import CommunityView
from rnbrw_app.community_view.view_state import DISCS, LONGEST_NAME, ViewState
from rnbrw_app.views import palette
from rnbrw_app.views.charts import View
from rnbrw_app.views.network import WORLD, camera_options, json_values, positions_json
from rnbrw_app.views.recommendation import level_titles
from rnbrw_core import Description, Graph, Partition
from rnbrw_core.arrays import Ints, Values, is_missing
from rnbrw_core.communities.partition import aside_counts, set_aside
from rnbrw_core.descriptions.attributes import PREFIX, NodeAttribute
from rnbrw_core.descriptions.description import card_facts, fact_table
from rnbrw_core.descriptions.facts import share_inside
from rnbrw_core.descriptions.naming import short_name
from rnbrw_core.recommendation.confidence import UNSURE
from rnbrw_core.wording import listed

LISTED_BRIDGES = 200
DIGITS = 4


def view_data(view: CommunityView, title: str, stem: str = "network") -> dict[str, Any]:
    """All that stays the same while a visitor looks around. `stem` begins the names of files."""
    part, attributes = view.part, view.description(view.recommended)._attributes
    is_qualified = any(attribute.title == PREFIX for attribute in attributes)
    marks = level_titles(view.found) if view.found else {}
    return {
        "key": view.key,
        "stem": stem,
        "names": [str(name) for name in part.graph.names],
        "shortNames": [short_name(x, True) for x in part.graph.names] if is_qualified else None,
        "sizes": part.sizes.round(2).tolist(),
        "edges": part.graph.edges.tolist(),
        "strengths": json_values(np.asarray(part.graph.input_weights)),
        "strengthTitle": part.strength_title,
        "attributes": [_attribute(attribute, part.nodes) for attribute in attributes],
        "levels": [_level(view, level) for level in range(len(view.partitions))],
        "recommended": view.recommended,
        "marks": [{"title": name, "level": level} for level, name in marks.items()],
        "layouts": view.layouts,
        "unsure": round(UNSURE, DIGITS) if view.found else None,
        "longestName": LONGEST_NAME,
        "note": part.note,
        "panels": [{"title": title}],
        "palette": palette.FOR_SCRIPTS,
        "options": camera_options(),
    }


def with_state(data: Mapping[str, Any], state: ViewState, **more: Any) -> View:
    opening = {name: getattr(state, name) for name in ("level", "layout", "colour", "renames")}
    return {"view": "communities", "data": {**data, "state": opening, **more}}


def standalone_view(view: CommunityView, title: str) -> View:
    """For a page with no server. It has every layout, and the confidence of the level on screen."""
    state = view.state
    for layout in view.layouts:
        view.complete(ViewState(state.level, layout))
    details = details_data(view, range(len(view.partitions)), view.layouts)
    return with_state(view_data(view, title), state, details=details)


def partition_view(graph: Graph, partition: Partition) -> View:
    """This is how any page shows a graph that is too large to draw whole."""
    return standalone_view(CommunityView(graph, partition), "Communities")


def details_data(
    view: CommunityView, levels: Iterable[int], layouts: Iterable[str]
) -> dict[str, Any]:
    """What is sent only when it is wanted, as far as it has been computed."""
    ready = (name for name in layouts if name != DISCS and name in view.positions)
    return {
        "levels": {str(x): _details(view.description(x), view.part.nodes) for x in levels},
        "layouts": {name: positions_json(view.positions[name]) for name in ready},
    }


def _details(described: Description, nodes: Ints) -> dict[str, Any]:
    def facts(of: str, rows: Ints | slice) -> list[dict[str, Any]]:
        return [
            {"title": fact.title, "isShare": fact.is_share, "values": _with_gaps(values[rows])}
            for fact, values in card_facts(described, of)
        ]

    confidence = described.confidence
    return {
        "confidence": None if confidence is None else _with_gaps(confidence[nodes]),
        "communityFacts": facts("communities", slice(None)),
        "nodeFacts": facts("nodes", nodes),
    }


def _attribute(attribute: NodeAttribute, nodes: Ints) -> dict[str, Any]:
    codes, numbers = attribute.codes[nodes], attribute.numbers
    data = {"title": attribute.title, "codes": codes.tolist(), "values": attribute.values}
    if numbers is None:
        return data
    ends = {"low": float(np.nanmin(numbers)), "high": float(np.nanmax(numbers))}
    return {**data, "measure": {**ends, "numbers": _with_gaps(numbers[nodes], None)}}


def _with_gaps(values: Values, digits: int | None = DIGITS) -> list[Any]:
    values = values.round(digits) if digits and values.dtype.kind == "f" else values
    return [None if is_missing(x) else x for x in values.tolist()]


def _level(view: CommunityView, number: int) -> dict[str, Any]:
    described, nodes = view.description(number), view.part.nodes
    partition, found = described.partition, view.found and view.found.levels[number]
    drawn, (positions, centres, radii, scales), styles = view.drawing(number)
    is_aside, of_nodes = set_aside(partition), fact_table(described, "nodes")
    x, y = (centres * [WORLD, -WORLD]).T
    discs = {"label": drawn, "x": x, "y": y, "radius": radii * WORLD, "scale": scales}
    leaving, reached = of_nodes["edges_leaving"][nodes], of_nodes["communities_reached"][nodes]
    best = np.lexsort((-leaving, -of_nodes["bridge_score"][nodes]))
    best = best[: min(LISTED_BRIDGES, np.count_nonzero(leaving))]
    return {
        "count": int((~is_aside).sum()),
        "aside": listed(aside_counts(partition.sizes[is_aside])),
        "summary": found.summary if found else "",
        "details": found.details if found else "",
        "follows": described.follows,
        "labels": partition.labels[nodes].tolist(),
        "positions": positions_json(positions, (np.abs(centres) + radii[:, None]).max(axis=0)),
        "discs": _records(discs | {"isAside": is_aside[drawn]}),
        "names": described.names,
        "sizes": partition.sizes.tolist(),
        "styles": styles.tolist(),
        "inside": _with_gaps(share_inside(described)),
        "ties": [[tie._asdict() for tie in ties] for ties in described._ties.strongest],
        "bridges": _records({"node": best, "leaving": leaving[best], "reached": reached[best]}),
    }


def _records(columns: Mapping[str, Values]) -> list[dict[str, Any]]:
    rows = zip(*(_with_gaps(values, 2) for values in columns.values()), strict=True)
    return [dict(zip(columns, row, strict=True)) for row in rows]
