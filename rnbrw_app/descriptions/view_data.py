"""What static/communities.js needs in order to draw an answer."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from rnbrw_app.descriptions.answer import Answer, DescribedLevel
from rnbrw_app.descriptions.attributes import PREFIX, NodeAttribute
from rnbrw_app.descriptions.naming import short_name
from rnbrw_app.descriptions.view_state import LONGEST_NAME, ViewState, layouts_for
from rnbrw_app.views import palette
from rnbrw_app.views.charts import View
from rnbrw_app.views.network import WORLD, camera_options, json_values, positions_json
from rnbrw_app.views.recommendation import named_levels
from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.recommendation.confidence import UNSURE

LISTED_BRIDGES = 200
DIGITS = 4


def answer_data(answer: Answer, key: str, title: str, stem: str) -> dict[str, Any]:
    """All that stays the same while a visitor looks around. `stem` begins the names of files."""
    part = answer.part
    is_qualified = any(attribute.title == PREFIX for attribute in answer.attributes)
    return {
        "key": key,
        "stem": stem,
        "names": [str(name) for name in part.graph.names],
        "shortNames": [short_name(x, True) for x in part.graph.names] if is_qualified else None,
        "degrees": answer.found.graph.degrees[part.nodes].tolist(),
        "sizes": part.sizes.round(2).tolist(),
        "edges": part.graph.edges.tolist(),
        "strengths": json_values(np.asarray(part.graph.input_weights)),
        "strengthTitle": part.strength_title,
        "attributes": [_attribute(attribute, part.nodes) for attribute in answer.attributes],
        "levels": [_level(level, part.nodes) for level in answer.levels],
        "recommended": answer.recommended,
        "marks": [
            {"title": title, "level": answer.found.levels.index(level)}
            for title, level in named_levels(answer.found).items()
        ],
        "layouts": layouts_for(answer),
        "unsure": round(UNSURE, DIGITS),
        "longestName": LONGEST_NAME,
        "note": part.note,
        "panels": [{"title": title}],
        "palette": palette.FOR_SCRIPTS,
        "options": camera_options(),
    }


def answer_view(data: Mapping[str, Any], state: ViewState, **more: Any) -> View:
    opening = {name: getattr(state, name) for name in ("level", "layout", "colour", "renames")}
    return {"view": "communities", "data": {**data, "state": opening, **more}}


def details_data(
    answer: Answer, confidences: Mapping[int, Floats], layouts: Mapping[str, Floats]
) -> dict[str, Any]:
    """What is computed only when it is wanted."""
    nodes = answer.part.nodes
    return {
        "confidences": {str(k): x[nodes].round(DIGITS).tolist() for k, x in confidences.items()},
        "layouts": {name: positions_json(at) for name, at in layouts.items()},
    }


def _attribute(attribute: NodeAttribute, nodes: Ints) -> dict[str, Any]:
    codes, numbers = attribute.codes[nodes], attribute.numbers
    data = {"title": attribute.title, "codes": codes.tolist(), "values": attribute.values}
    if numbers is None:
        return data
    ends = {"low": float(np.nanmin(numbers)), "high": float(np.nanmax(numbers))}
    return {**data, **ends, "numbers": _with_gaps(numbers[nodes])}


def _with_gaps(numbers: Floats) -> list[float | None]:
    return [None if x != x else x for x in numbers.tolist()]


def _level(level: DescribedLevel, nodes: Ints) -> dict[str, Any]:
    positions, centres, radii, scales = level.discs
    place = np.full(len(level.labels), -1)
    place[nodes] = np.arange(len(nodes))
    bridges = level.bridges.best()
    bridges = bridges[place[bridges] >= 0][:LISTED_BRIDGES]
    discs = np.column_stack([centres * [WORLD, -WORLD], radii * WORLD, scales]).round(2).tolist()
    return {
        "count": level.level.count,
        "summary": level.level.summary,
        "details": level.level.details,
        "labels": level.labels[nodes].tolist(),
        "positions": positions_json(positions, (np.abs(centres) + radii[:, None]).max(axis=0)),
        "discs": [[label, *disc] for label, disc in zip(level.drawn.tolist(), discs, strict=True)],
        "names": level.names,
        "sizes": level.level.partition.sizes.tolist(),
        "styles": level.styles.tolist(),
        "inside": _with_gaps(level.ties.share_inside.round(DIGITS)),
        "ties": level.ties.strongest,
        "bridges": np.column_stack(
            [place[bridges], level.bridges.leaving[bridges], level.bridges.reached[bridges]]
        ).tolist(),
        "followed": level.followed,
    }
