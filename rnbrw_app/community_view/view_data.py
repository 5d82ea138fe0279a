"""What static/communities.js needs in order to draw a view. static/types.d.ts declares it."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from rnbrw_app.community_view.view import CommunityView
from rnbrw_app.community_view.view_state import DISCS, LONGEST_NAME, ViewState
from rnbrw_app.views import palette
from rnbrw_app.views.charts import View
from rnbrw_app.views.network import WORLD, camera_options, json_values, positions_json
from rnbrw_app.views.recommendation import named_levels
from rnbrw_core import Description, Graph, Partition
from rnbrw_core.arrays import Ints, Values, is_missing
from rnbrw_core.communities.partition import aside_counts, set_aside
from rnbrw_core.descriptions.attributes import PREFIX, NodeAttribute
from rnbrw_core.descriptions.naming import short_name
from rnbrw_core.recommendation.confidence import UNSURE
from rnbrw_core.wording import listed

LISTED_BRIDGES = 200
DIGITS = 4


def view_data(view: CommunityView, title: str, stem: str = "network") -> dict[str, Any]:
    """All that stays the same while a visitor looks around. `stem` begins the names of files."""
    part, attributes = view.part, view.description(view.recommended)._attributes
    is_qualified = any(attribute.title == PREFIX for attribute in attributes)
    marks = named_levels(view.found) if view.found else {}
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
        "marks": [
            {"title": name, "level": view.partitions.index(x.partition)}
            for name, x in marks.items()
        ],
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
        titled = {name: fact for name, fact in described._facts[of].items() if fact.title}
        return [
            {"title": fact.title, "isShare": fact.is_share, "values": _with_gaps(values[rows])}
            for name, values in described.table(of).items()
            if (fact := titled.get(name))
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
    discs = np.column_stack([centres * [WORLD, -WORLD], radii * WORLD, scales]).round(2).tolist()
    is_aside, of_nodes = set_aside(partition), described.table("nodes")
    score, leaving, reached = (
        of_nodes[name][nodes] for name in ("bridge_score", "edges_leaving", "communities_reached")
    )
    bridges = np.lexsort((-leaving, -score))[: min(LISTED_BRIDGES, np.count_nonzero(leaving))]
    return {
        "count": int((~is_aside).sum()),
        "aside": listed(aside_counts(partition.sizes[is_aside])),
        "summary": found.summary if found else "",
        "details": found.details if found else "",
        "follows": described.follows,
        "labels": partition.labels[nodes].tolist(),
        "positions": positions_json(positions, (np.abs(centres) + radii[:, None]).max(axis=0)),
        "discs": [
            {
                "label": k,
                "x": x,
                "y": y,
                "radius": radius,
                "scale": scale,
                "isAside": bool(is_aside[k]),
            }
            for k, (x, y, radius, scale) in zip(drawn.tolist(), discs, strict=True)
        ],
        "names": described.names,
        "sizes": partition.sizes.tolist(),
        "styles": styles.tolist(),
        "inside": _with_gaps(described.table()["share_inside"]),
        "ties": [[tie._asdict() for tie in ties] for ties in described._ties.strongest],
        "bridges": [
            {"node": k, "leaving": int(leaving[k]), "reached": int(reached[k])}
            for k in bridges.tolist()
        ],
    }
