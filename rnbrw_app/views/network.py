"""What static/network.js needs in order to draw a graph."""

import hashlib
import json
import math
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np

from rnbrw_app.views import palette
from rnbrw_app.views.charts import View
from rnbrw_app.views.panels import Panel, moved_groups, panel_pairs, truth_panel
from rnbrw_core import Comparison, Graph
from rnbrw_core.arrays import Floats, Ints, Values
from rnbrw_core.weightings import WEIGHTINGS, EdgeWeights
from rnbrw_core.wording import counted

WORLD = 500
"""The reach of a layout, in vis-network's units."""
LABELLED_UP_TO = 130
MAX_ATTRIBUTES = 4


def network_view(
    graph: Graph,
    positions: Floats,
    panels: Sequence[Panel],
    weights: Floats | None = None,
    *,
    edge_facts: Mapping[str, Values | None] | None = None,
    groups: Mapping[str, Ints] | None = None,
    sizes: Floats | None = None,
    height: int = 420,
    tools: bool = True,
) -> View:
    """`edge_facts` show on hover. Each of `groups` gets a button that picks out its nodes."""
    names = [str(name) for name in graph.names]
    drawing = hashlib.sha256(json.dumps([graph.fingerprint, names]).encode() + positions.tobytes())
    attributes = list(graph.node_attributes.items())[:MAX_ATTRIBUTES]
    facts = {**(edge_facts or {}), "Input weight": graph.input_weights}
    data: dict[str, Any] = {
        "key": drawing.hexdigest(),
        "positions": positions_json(positions),
        "options": camera_options(),
        "names": names,
        "sizes": None if sizes is None else json_values(sizes),
        "edges": graph.edges.tolist(),
        "directed": graph.directed,
        "weights": None if weights is None else json_values(weights),
        "top": 1 if weights is None else scale_top(weights),
        "nodeFacts": {name: json_values(values) for name, values in attributes},
        "edgeFacts": {name: json_values(v) for name, v in facts.items() if v is not None},
        "panels": [panel.to_json() for panel in panels],
        "groups": {title: nodes.tolist() for title, nodes in (groups or {}).items()},
        "palette": palette.FOR_SCRIPTS,
        "showLabels": graph.n <= (LABELLED_UP_TO if len(panels) == 1 else 16),
        "height": height,
        "tools": tools,
    }
    changing = {name: x for name, x in data.items() if name not in ("names", "edges", "positions")}
    data["paint"] = hashlib.sha256(json.dumps(changing).encode()).hexdigest()
    return {"view": "network", "data": data}


def weights_view(weights: EdgeWeights, positions: Floats, height: int = 420) -> View:
    """One panel, with the edges coloured by weight."""
    note = f"after {counted(weights.estimate.walkers, 'walker')}" if weights.estimate else ""
    panel = Panel(f"{WEIGHTINGS[weights.weighting].title} weights", note)
    facts = {"Probability": weights.probabilities, "Walks closed": weights.counts}
    return network_view(
        weights.graph, positions, [panel], weights.weights, edge_facts=facts, height=height
    )


def partitions_view(weights: EdgeWeights, positions: Floats, comparison: Comparison) -> View:
    """The known communities, if any, and each outcome of a comparison."""
    graph = weights.graph
    pairs = panel_pairs(graph, comparison).values()
    panels = [*filter(None, [truth_panel(graph)]), *(panel for pair in pairs for panel in pair)]
    return network_view(
        graph, positions, panels, weights.weights, groups=moved_groups(comparison), height=270
    )


def scale_top(weights: Floats) -> float:
    """The weight at the end of the colour scale: the greatest, unless a few stand far apart."""
    greatest, usual = (
        float(weights.max(initial=0)),
        float(np.quantile(weights, 0.98) if len(weights) else 0),
    )
    top = usual if greatest > 1.5 * usual > 0 else greatest or 1
    digits = 1 - math.floor(math.log10(top))
    return float(round(math.ceil(top * 10**digits) / 10**digits, digits))


def positions_json(positions: Floats, reach: Floats | None = None) -> dict[str, Any]:
    """`reach` is half the width and height of the picture, if that is more than the nodes take."""
    x, y = np.round(positions * [WORLD, -WORLD], 1).T.tolist()
    half = np.abs(positions).max(axis=0) if reach is None else reach
    return {"x": x, "y": y, "extent": np.maximum(2 * WORLD * half, 2).tolist()}


@cache
def camera_options() -> dict[str, Any]:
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


def json_values(values: Values) -> list[Any]:
    """Values for JSON: numbers to five digits, which is more than is shown; the rest as text."""
    if values.dtype.kind in "iu":
        return list(values.tolist())
    if values.dtype.kind == "f" and np.isfinite(values).all():
        distinct, places = np.unique(values, return_inverse=True)
        return list(np.array([float(f"{x:.5g}") for x in distinct.tolist()])[places].tolist())
    return [None if value is None else str(value)[:200] for value in values.tolist()]
