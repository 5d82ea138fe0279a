"""One level as web/communities/ draws and lists it. web/types.d.ts declares it."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from rnbrw_app.picture.drawings import Drawing
from rnbrw_app.picture.scene import WORLD, fact_data, json_values, positions_json
from rnbrw_core import Description
from rnbrw_core.arrays import Ints, Values
from rnbrw_core.communities.partition import aside_counts, set_aside
from rnbrw_core.descriptions.description import basis_of, card_facts
from rnbrw_core.descriptions.facts import share_inside
from rnbrw_core.wording import listed


def level_data(
    described: Description,
    nodes: Ints,
    drawing: Drawing,
    colours: Sequence[str],
    is_whole: bool = True,
) -> dict[str, Any]:
    """`nodes` are those that are drawn: of the whole network, or else of one community."""
    partition, (drawn, discs, _) = described.partition, drawing
    is_aside = set_aside(partition)
    x, y = (discs.centres * [WORLD, -WORLD]).T
    places = {"label": drawn, "x": x, "y": y, "radius": discs.radii * WORLD, "scale": discs.scales}
    rims = np.vstack([np.abs(discs.centres) + discs.radii[:, None], np.abs(discs.positions)])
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
        "inside": json_values(share_inside(described)),
        "links": [
            [link._asdict() for link in links] for links in basis_of(described).links.strongest
        ],
    }


def details_data(described: Description, nodes: Ints) -> dict[str, Any]:
    """What the cards show, which the first picture can do without."""

    def facts(of: str, rows: Ints | slice) -> list[dict[str, Any]]:
        return [
            fact_data(x.title, values[rows], x.is_share) for x, values in card_facts(described, of)
        ]

    confidence, bridges = described.confidence, basis_of(described).bridges
    return {
        "confidence": None if confidence is None else json_values(confidence[nodes]),
        "communityFacts": facts("communities", slice(None)),
        "nodeFacts": facts("nodes", nodes),
        "leaving": bridges.leaving[nodes].tolist(),
        "reached": bridges.reached[nodes].tolist(),
    }


def _records(columns: Mapping[str, Values]) -> list[dict[str, Any]]:
    rounded = (x.round(2) if x.dtype.kind == "f" else x for x in columns.values())
    rows = zip(*(values.tolist() for values in rounded), strict=True)
    return [dict(zip(columns, row, strict=True)) for row in rows]
