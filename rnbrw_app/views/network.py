"""What web/network/ needs in order to draw a graph."""

import hashlib
import json
import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from rnbrw_app.picture.scene import fact_data, json_values, positions_json, scene_data
from rnbrw_app.views.charts import View
from rnbrw_app.views.panels import Panel, moved_groups, panel_pairs, truth_panel
from rnbrw_core import Comparison, Graph
from rnbrw_core.arrays import Floats, Ints, Values
from rnbrw_core.weightings import WEIGHTINGS, EdgeWeights
from rnbrw_core.weightings.edge_facts import EDGE_FACTS, edge_facts
from rnbrw_core.wording import counted

LABELLED_UP_TO = 130
MAX_ATTRIBUTES = 4


def network_view(
    graph: Graph,
    positions: Floats,
    panels: Sequence[Panel],
    weights: Floats | None = None,
    *,
    on_edges: Mapping[str, Values | None] | None = None,
    groups: Mapping[str, Ints] | None = None,
    sizes: Floats | None = None,
    height: int = 420,
    tools: bool = True,
    subject: str = "network",
) -> View:
    """`on_edges` shows on hover. Each of `groups` gets a button that picks out its nodes.

    The `subject` goes into the name of a saved picture. That of "weights" is marked by "Why?".
    """
    scene, attributes = scene_data(graph, sizes), list(graph.node_attributes.items())
    drawing = json.dumps([graph.fingerprint, scene["names"]]).encode()
    facts = {**(on_edges or {}), "Input weight": graph.input_weights}
    data: dict[str, Any] = scene | {
        "key": hashlib.sha256(drawing).hexdigest(),
        "positions": positions_json(positions),
        "directed": graph.directed,
        "weights": None if weights is None else json_values(weights),
        "top": 1 if weights is None else scale_top(weights),
        "nodeFacts": [fact_data(*attribute) for attribute in attributes[:MAX_ATTRIBUTES]],
        "edgeFacts": [fact_data(title, x) for title, x in facts.items() if x is not None],
        "panels": [panel.to_json() for panel in panels],
        "groups": {title: nodes.tolist() for title, nodes in (groups or {}).items()},
        "showLabels": graph.n <= (LABELLED_UP_TO if len(panels) == 1 else 16),
        "height": height,
        "tools": tools,
        "subject": subject,
    }
    changing = {name: x for name, x in data.items() if name not in ("names", "edges")}
    data["paint"] = hashlib.sha256(json.dumps(changing).encode()).hexdigest()
    return {"view": "network", "data": data}


def weights_view(weights: EdgeWeights, positions: Floats, height: int = 420) -> View:
    """One panel, with the edges coloured by weight."""
    note = f"after {counted(weights.estimate.walkers, 'walker')}" if weights.estimate else ""
    panel = Panel(f"{WEIGHTINGS[weights.weighting].title} weights", note)
    # The picture has the weights already.
    facts = {EDGE_FACTS[k].title: x for k, x in edge_facts(weights).items() if k != "weight"}
    return network_view(
        weights.graph,
        positions,
        [panel],
        weights.weights,
        on_edges=facts,
        height=height,
        subject="weights",
    )


def partitions_view(weights: EdgeWeights, positions: Floats, comparison: Comparison) -> View:
    """The known communities, if any, and each outcome of a comparison."""
    graph = weights.graph
    pairs = panel_pairs(graph, comparison).values()
    panels = [*filter(None, [truth_panel(graph)]), *(panel for pair in pairs for panel in pair)]
    return network_view(
        graph,
        positions,
        panels,
        weights.weights,
        groups=moved_groups(comparison),
        height=270,
        subject="partitions",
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
