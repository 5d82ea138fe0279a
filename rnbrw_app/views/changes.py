"""From one partition to another: an alluvial diagram, and the nodes that moved."""

from typing import Any

import numpy as np

from rnbrw_app.picture.palette import colour, translucent
from rnbrw_app.views.charts import Figure, area, chart_text, figure, label
from rnbrw_app.views.panels import Panel
from rnbrw_core import Graph
from rnbrw_core.arrays import Ints
from rnbrw_core.communities.partition import moved_nodes, overlaps

MAX_BLOCKS = 30
"""Smaller communities than the largest this many share one block."""
GAPS = 0.18
"""The share of the height that is left between blocks."""
BLOCK_WIDTH = 0.05
LINE_HEIGHT = 10
HOVER: dict[str, Any] = {"hoveron": "fills", "hoverinfo": "text"}


def alluvial_figure(left: Panel, right: Panel, height: int = 380) -> Figure:
    """Ribbons from the left communities to the right ones, as wide as the nodes they carry."""
    sides = [np.minimum(_labels(panel), MAX_BLOCKS) for panel in (left, right)]
    flows = overlaps(*sides)
    # Put each right block level with the left ones that feed it, so that few ribbons cross.
    level = np.bincount(sides[1], sides[0]) / np.bincount(sides[1])
    ranks = [np.arange(sides[0].max() + 1), np.argsort(np.argsort(level, kind="stable"))]
    tops = [_block_tops(np.bincount(side), rank) for side, rank in zip(sides, ranks, strict=True)]
    unit = (1 - GAPS) / len(sides[0])

    traces, numbers = [], []
    for x, panel, side, top in zip((-BLOCK_WIDTH, 1), (left, right), sides, tops, strict=True):
        for block, size in enumerate(np.bincount(side)):
            y = top[block], top[block] + size * unit
            outline = [x, x + BLOCK_WIDTH, x + BLOCK_WIDTH, x], [y[0], y[0], y[1], y[1]]
            text = f"{_name(panel, block)}: {size:,} nodes"
            traces.append(area(*outline, _colour(panel, block), text=text, **HOVER))
            if size * unit * height > LINE_HEIGHT:
                shift, anchor = (1.3, "left") if x < 0 else (-0.3, "right")
                text, at = (
                    _name(panel, block).removeprefix("community ").removeprefix("the "),
                    x + BLOCK_WIDTH * shift,
                )
                numbers.append(label(text, at, sum(y) / 2, anchor, font={"size": 12}))

    along = np.linspace(0, 1, 21)
    eased = along**2 * (3 - 2 * along)
    for i in np.lexsort((ranks[1][flows.second], flows.first)):
        a, b, width = flows.first[i], flows.second[i], flows.nodes[i] * unit
        upper = tops[0][a] + (tops[1][b] - tops[0][a]) * eased
        tops[0][a] += width
        tops[1][b] += width
        text = f"{flows.nodes[i]:,} from {_name(left, a)} to {_name(right, b)}"
        ribbon = np.r_[along, along[::-1]], np.r_[upper, upper[::-1] + width].round(4)
        traces.append(area(*ribbon, translucent(_colour(right, b), 0.45), text=text, **HOVER))

    ends = (left, -BLOCK_WIDTH, "left"), (right, 1 + BLOCK_WIDTH, "right")
    titles = [
        label(f"{chart_text(panel.title, 30)}: {_count(panel)}", x, 0, anchor, yanchor="bottom")
        for panel, x, anchor in ends
    ]
    xaxis = {"visible": False, "range": [-BLOCK_WIDTH, 1 + BLOCK_WIDTH]}
    yaxis = {"visible": False, "range": [1.08, -0.08]}
    return figure(
        traces, height, xaxis=xaxis, yaxis=yaxis, annotations=[*titles, *numbers], showlegend=False
    )


def moved_table(graph: Graph, plain: Panel, weighted: Panel) -> dict[str, Any]:
    """The columns of the list of nodes that moved, best connected first."""
    before, after = _labels(plain), _labels(weighted)
    moved = moved_nodes(before, after)
    moved = moved[np.argsort(-graph.degrees[moved], kind="stable")]
    columns = {
        "Node": [str(graph.names[node]) for node in moved],
        "Degree": graph.degrees[moved],
        "From": before[moved],
        "To": after[moved],
    }
    if graph.truth is not None:
        columns["Known"] = ["" if x is None else str(x) for x in graph.truth[moved]]
    return columns


def _labels(panel: Panel) -> Ints:
    assert panel.labels is not None
    return panel.labels


def _block_tops(sizes: Ints, rank: Ints) -> np.ndarray:
    heights = (sizes * (1 - GAPS) / sizes.sum())[np.argsort(rank)] + GAPS / len(sizes)
    return np.asarray((np.cumsum(heights) - heights + GAPS / len(sizes) / 2)[rank])


def _name(panel: Panel, block: int) -> str:
    if block >= MAX_BLOCKS:
        return "the smaller ones"
    names = panel.community_names
    return chart_text(names[block], 30) if names else f"community {block}"


def _count(panel: Panel) -> str:
    """Where the blocks have names, some may not be communities, and the note has the count."""
    return panel.note if panel.community_names else f"{len(panel.styles):,}"


def _colour(panel: Panel, block: int) -> str:
    return colour(panel.styles[block] if block < MAX_BLOCKS else -1)
