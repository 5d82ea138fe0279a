"""What every picture of a network is given, whichever page shows it: `SceneData` in types.d.ts."""

import json
import math
from functools import cache
from typing import Any

import numpy as np

from rnbrw_app.picture import palette
from rnbrw_core import Graph
from rnbrw_core.arrays import Floats, Values, is_missing

WORLD = 500
"""The reach of a layout, in vis-network's units."""
LONGEST_TEXT = 200


def scene_data(graph: Graph, sizes: Floats | None) -> dict[str, Any]:
    return {
        "names": list(map(str, graph.names)),
        "sizes": None if sizes is None else sizes.round(2).tolist(),
        "edges": graph.edges.tolist(),
        "palette": palette.FOR_SCRIPTS,
        "options": _camera_options(),
    }


def fact_data(title: str, values: Values, is_share: bool = False) -> dict[str, Any]:
    """A row of the tooltip or the card of each node, edge or community."""
    return {"title": title, "isShare": is_share, "values": json_values(values)}


def positions_json(positions: Floats, reach: Floats | None = None) -> dict[str, Any]:
    """`reach` is half the width and height of the picture, if that is more than the nodes take."""
    x, y = np.round(positions * [WORLD, -WORLD], 1).T.tolist()
    half = np.abs(positions).max(axis=0) if reach is None else reach
    return {"x": x, "y": y, "extent": np.maximum(2 * WORLD * half, 2).tolist()}


def json_values(values: Values) -> list[Any]:
    """Numbers to five digits, which is more than is shown; a gap as None; and the rest as text.

    >>> json_values(np.array([2 / 3, np.nan, np.inf])), json_values(np.array(["a", None, 1.5]))
    ([0.66667, None, 'inf'], ['a', None, '1.5'])
    """
    if values.dtype.kind in "iu":
        return list(values.tolist())
    if values.dtype.kind != "f":
        return list(map(_text, values.tolist()))
    distinct, places = np.unique(values, return_inverse=True)
    short = [float(f"{x:.5g}") if math.isfinite(x) else _text(x) for x in distinct.tolist()]
    return list(np.array(short, object)[places].tolist())


def _text(value: object) -> str | None:
    return None if is_missing(value) else str(value)[:LONGEST_TEXT]


@cache
def _camera_options() -> dict[str, Any]:
    """pyvis's options for a still picture. Its page template is not used: that one calls a CDN."""
    from pyvis.options import Options

    options = Options()
    options.physics.enabled = False
    options.physics.toggle_stabilization(False)
    options.interaction.dragNodes = False
    options.interaction.selectable = False
    options.interaction.keyboard = {"enabled": True, "bindToWindow": False, "autoFocus": False}
    options.autoResize = False
    options.layout = {"improvedLayout": False}
    return dict(json.loads(options.to_json()))
