"""One level as static/communities.js draws and lists it. static/types.d.ts declares it."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from rnbrw_app.community_view.drawings import Drawing
from rnbrw_app.views.network import WORLD, positions_json
from rnbrw_core import Description
from rnbrw_core.arrays import Ints, Values, is_missing
from rnbrw_core.communities.partition import aside_counts, set_aside
from rnbrw_core.descriptions.description import basis_of, card_facts
from rnbrw_core.descriptions.facts import share_inside
from rnbrw_core.wording import listed

LISTED_BRIDGES = 200
DIGITS = 4


def level_data(
    described: Description,
    nodes: Ints,
    drawing: Drawing,
    colours: Sequence[str],
    is_whole: bool = True,
) -> dict[str, Any]:
    """`nodes` are those that are drawn: of the whole network, or else of one community."""
    partition, (drawn, discs, _) = described.partition, drawing
    is_aside, (participation, reached, leaving) = set_aside(partition), basis_of(described).bridges
    x, y = (discs.centres * [WORLD, -WORLD]).T
    places = {"label": drawn, "x": x, "y": y, "radius": discs.radii * WORLD, "scale": discs.scales}
    rims = np.vstack([np.abs(discs.centres) + discs.radii[:, None], np.abs(discs.positions)])
    leaving, reached = leaving[nodes], reached[nodes]
    best = np.lexsort((-leaving, -participation[nodes] * leaving))
    best = best[: min(LISTED_BRIDGES, np.count_nonzero(leaving))]
    return {
        "count": int((~is_aside).sum()) if is_whole else len(drawn),
        "aside": listed(aside_counts(partition.sizes[is_aside])) if is_whole else "",
        "follows": described.follows if is_whole else "",
        "labels": partition.labels[nodes].tolist(),
        "positions": positions_json(discs.positions, rims.max(axis=0)),
        "discs": _records(places | {"isAside": is_aside[drawn] & is_whole}),
        "names": described.names,
        "sizes": partition.sizes.tolist(),
        "colours": list(colours),
        "inside": with_gaps(share_inside(described)),
        "ties": [
            [link._asdict() for link in links] for links in basis_of(described).links.strongest
        ],
        "bridges": _records({"node": best, "leaving": leaving[best], "reached": reached[best]}),
    }


def details_data(described: Description, nodes: Ints) -> dict[str, Any]:
    """What the cards show, which the first picture can do without."""

    def facts(of: str, rows: Ints | slice) -> list[dict[str, Any]]:
        return [
            {"title": fact.title, "isShare": fact.is_share, "values": with_gaps(values[rows])}
            for fact, values in card_facts(described, of)
        ]

    confidence = described.confidence
    return {
        "confidence": None if confidence is None else with_gaps(confidence[nodes]),
        "communityFacts": facts("communities", slice(None)),
        "nodeFacts": facts("nodes", nodes),
    }


def with_gaps(values: Values, digits: int | None = DIGITS) -> list[Any]:
    if values.dtype.kind in "biu":
        return list(values.tolist())
    values = values.round(digits) if digits and values.dtype.kind == "f" else values
    return [None if is_missing(x) else x for x in values.tolist()]


def _records(columns: Mapping[str, Values]) -> list[dict[str, Any]]:
    rows = zip(*(with_gaps(values, 2) for values in columns.values()), strict=True)
    return [dict(zip(columns, row, strict=True)) for row in rows]
