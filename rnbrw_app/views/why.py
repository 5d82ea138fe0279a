"""Why the weights helped or hurt: the sentences, and what web/why/ draws."""

from typing import Any

import numpy as np

from rnbrw_app.picture.palette import colour
from rnbrw_app.views.charts import Figure, View, axis, chart_view, figure
from rnbrw_app.views.network import scale_top
from rnbrw_core import Comparison, Diagnosis
from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.communities.diagnosis import sides_of
from rnbrw_core.communities.effects import Effect
from rnbrw_core.communities.outcome import Spread
from rnbrw_core.weightings import EdgeWeights

BINS, LISTED = 20, 5


def weight_histograms(inside: Floats, between: Floats, top: float, height: int) -> Figure:
    """The last bar also holds every weight above `top`."""
    bins = np.linspace(0, top, BINS + 1)
    kinds = {"Inside": (inside, colour(0), ""), "Between": (between, colour(1), "/")}
    traces = [
        {
            "type": "bar",
            "name": f"{name} ({len(weights):,})",
            "x": ((bins[:-1] + bins[1:]) / 2).tolist(),
            "y": (np.histogram(weights.clip(0, top), bins)[0] / max(len(weights), 1)).tolist(),
            "marker": {"color": shade, "pattern": {"shape": hatching, "solidity": 0.55}},
            "opacity": 0.85,
            "hovertemplate": f"{name}: %{{y:.0%}} near weight %{{x:.1f}}<extra></extra>",
        }
        for name, (weights, shade, hatching) in kinds.items()
    ]
    is_cut = max(inside.max(initial=0), between.max(initial=0)) > top
    xaxis = axis("Weight (the last bar has all heavier edges)" if is_cut else "Weight")
    yaxis = axis("Share of such edges", tickformat=".0%")
    return figure(traces, height, xaxis=xaxis, yaxis=yaxis, barmode="overlay", bargap=0.05)


def odd_edges(weights: EdgeWeights, diagnosis: Diagnosis) -> dict[str, Ints]:
    """The rows of those that go most against the communities."""
    (inside, between), values = sides_of(diagnosis), weights.weights
    return {
        "Heaviest between": between[np.argsort(-values[between], kind="stable")[:LISTED]],
        "Lightest inside": inside[np.argsort(values[inside], kind="stable")[:LISTED]],
    }


def why_view(
    weights: EdgeWeights,
    diagnosis: Diagnosis,
    comparison: Comparison,
    cycles: dict[int, Any] | None = None,
) -> View:
    """`cycles` has those of the listed edges, by row, for a page that has no server to ask."""
    graph, values, (inside, between) = weights.graph, weights.weights, sides_of(diagnosis)
    chart = weight_histograms(values[inside], values[between], top := scale_top(values), 250)
    chart["layout"] |= {"dragmode": "select", "selectdirection": "h"}

    def listed(row: int) -> dict[str, Any]:
        name = (" → " if graph.directed else " – ").join(
            str(graph.names[x]) for x in graph.edges[row]
        )
        return {"edge": row, "name": name, "weight": values[row], "cycles": (cycles or {}).get(row)}

    lists = {k: list(map(listed, x.tolist())) for k, x in odd_edges(weights, diagnosis).items()}
    about = "Weights inside and between communities"
    data = {
        "paragraphs": [*filter(None, [diagnosis.summary, control_sentence(comparison)])],
        "chart": chart_view(chart, about)["data"],
        "lists": {title: edges for title, edges in lists.items() if edges},
    }
    return {"view": "why", "data": data | {"top": top, "bins": BINS}}


def control_sentence(comparison: Comparison) -> str:
    """What the controls say of Louvain's effect. It concludes only what is beyond their noise."""
    if not comparison.controls or not (effect := comparison.effects.get("louvain")):
        return ""
    same, shuffled = comparison.controls.values()
    matched, mixed = (x.ami or x.bits_saved for x in (same, shuffled))
    score = f"an AMI of {effect.after:z.2f}" if same.ami else f"{effect.after:z.2f} bits saved"
    figures = (
        f"Louvain gets {score} with the weights, {mixed.mean:z.2f} with them shuffled, and "
        f"{matched.mean:z.2f} without them when it is set to find as many communities"
    )
    gain = _direction(effect.before, matched.mean, matched, same.runs)
    lead, over_mixed = (_direction(x.mean, effect.after, x, same.runs) for x in (matched, mixed))
    if effect.direction > 0 and lead > 0 and over_mixed > 0:
        return f"{figures}, so the weights do more here than find the right scale."
    if effect.direction > 0 and gain > 0 and lead <= 0:
        return f"{figures}, so their merit here is that they find the scale without being told."
    if effect.direction < 0 and lead < 0:
        return f"{figures}, so the harm lies in where the weights make it cut."
    if effect.direction < 0 and gain < 0:
        return f"{figures}, so the harm lies in the number of communities that they lead to."
    return f"{figures}."


def _direction(before: float, after: float, control: Spread, runs: int) -> int:
    """Of a change to or from a control's mean, beyond two of its standard errors."""
    return Effect(before, after, 2 * control.sd / runs**0.5, 0, 0, runs).direction
