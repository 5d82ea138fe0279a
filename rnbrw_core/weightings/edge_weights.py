"""Weights from any source, with the settings that made them."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.graph import Graph
from rnbrw_core.graph.notices import NoticeKind, without_kinds
from rnbrw_core.settings import WalkSettings
from rnbrw_core.walk.history import History
from rnbrw_core.walk.input_weights import as_weights
from rnbrw_core.walk.result import Estimate
from rnbrw_core.weightings.catalogue import WEIGHTING_OF_CREDIT


@dataclass(frozen=True, eq=False)
class EdgeWeights:
    graph: Graph
    weighting: str
    settings: WalkSettings
    weights: Floats
    """As they are reported: with a sum of 2m, unless all are 0."""
    for_detection: Floats | None
    """None stands for the baseline."""
    probabilities: Floats | None = None
    estimate: Estimate | None = None
    history: History | None = None
    notices: tuple[str, ...] = ()

    @classmethod
    def of(cls, run: Estimate, history: History | None = None) -> "EdgeWeights":
        name, weights, shares = WEIGHTING_OF_CREDIT[run.credit], run.weights, run.probabilities
        return cls(
            run.graph, name, run.settings, weights, weights, shares, run, history, run.notices
        )

    @property
    def counts(self) -> Ints | None:
        return self.estimate.counts if self.estimate else None

    @property
    def baseline_weights(self) -> Floats | None:
        """What the edges weigh before any weighting: the input weights, if they are in use."""
        return self.graph.input_weights if self.settings.uses_input_weights else None

    def baseline(self) -> "EdgeWeights":
        """The other side of a fair comparison, which lacks the weighting and nothing else."""
        own = self.baseline_weights
        weights = as_weights(self.graph, np.ones(self.graph.m) if own is None else own)
        return EdgeWeights(self.graph, "none", self.settings, weights, None)

    def metadata(self) -> dict[str, Any]:
        about = {"weighting": self.weighting, **vars(self.settings)}
        if self.estimate:
            return about | {"closed": self.estimate.closed}
        if self.probabilities is not None:
            return about | {"walkers": "exact"}
        return {name: about[name] for name in ("weighting", "seed", "input_weights")}


def all_notices(weights: EdgeWeights) -> list[str]:
    return [*graph_notices(weights.graph, weights.settings), *weights.notices]


def graph_notices(graph: Graph, settings: WalkSettings) -> list[str]:
    """Those of the graph's notices that hold under these settings."""
    moot = [NoticeKind.WEIGHTS_IGNORED] if settings.uses_input_weights else []
    return list(without_kinds(graph.notices, *moot))
