"""Where a graph is not yet of the kind that the method needs, the step that would help."""

from collections.abc import Mapping
from itertools import compress
from typing import Any, NamedTuple

import numpy as np

from rnbrw_core.graph import Graph
from rnbrw_core.messages import Message, option
from rnbrw_core.preparing.projection import sides_of
from rnbrw_core.wording import a_few, quoted

NEARLY_COMPLETE = 0.6
"""The share of all pairs."""
FEWEST_NODES = 6


class Remedy(NamedTuple):
    title: str
    steps: Mapping[str, Any]
    """Keywords of `prepare`."""


class Advice(NamedTuple):
    finding: str
    remedies: tuple[Remedy, ...]

    @property
    def notice(self) -> str:
        ways = (
            f"To {x.title[0].lower()}{x.title[1:]}, use "
            f"{' and '.join(option(name, value) for name, value in x.steps.items())}."
            for x in self.remedies
        )
        return Message(" ".join([self.finding, *ways]))


def advice_for(graph: Graph) -> Advice | None:
    if graph.n < FEWEST_NODES or not graph.m:
        return None
    pairs = graph.n * (graph.n - 1) / (1 if graph.directed else 2)
    if graph.m > NEARLY_COMPLETE * pairs:
        return _for_dense(graph, graph.m / pairs)
    # A forest has two sides too, but for no better reason than that it has no cycles.
    if graph.m >= np.count_nonzero(graph.degrees) and (sides := sides_of(graph)):
        finding = (
            "The graph is two-mode: each edge joins two kinds of node. One kind alone is often "
            "clearer."
        )
        remedies = []
        for side, is_on in sides.items():
            names = a_few(map(quoted, compress(graph.names, is_on)), int(is_on.sum()), 1)
            remedies.append(Remedy(f"Project onto {names}", {"project": side}))
        return Advice(finding, tuple(remedies))
    return None


def _for_dense(graph: Graph, share: float) -> Advice:
    finding = f"The graph is nearly complete: {share:.0%} of all pairs are linked"
    weights = graph.input_weights
    if weights is None or not np.ptp(weights):
        return Advice(f"{finding}, all alike, so there is little to divide.", ())
    k = int(np.clip(graph.n // 6, 2, 10))
    steps = {"negative": "drop"} if weights.min() < 0 < weights.max() else {}
    return Advice(
        f"{finding}, so its cycles say little until the weak edges are gone.",
        (Remedy(f"Keep each node's {k} strongest edges", {**steps, "strongest": k}),),
    )
