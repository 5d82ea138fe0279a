"""RNBRW, its rivals and no weights at all, behind one function."""

from rnbrw_core.weightings.catalogue import WEIGHTINGS
from rnbrw_core.weightings.computing import compute_weights, weigh
from rnbrw_core.weightings.edge_weights import EdgeWeights

__all__ = ["WEIGHTINGS", "EdgeWeights", "compute_weights", "weigh"]
