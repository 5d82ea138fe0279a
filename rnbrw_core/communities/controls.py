"""Two controls that say where a gain comes from: the scale alone, or uneven weights alone."""

import math
from dataclasses import replace

import numpy as np

from rnbrw_core.communities.detection import find_partition, for_method
from rnbrw_core.communities.outcome import Outcome, assess
from rnbrw_core.settings import DetectionSettings
from rnbrw_core.weightings import EdgeWeights

WIDEST_OCTAVES, HALVINGS = 10.0, 10
"""The resolution is sought between 2⁻¹⁰ and 2¹⁰, and found to within 1.4%."""


def controls_for(
    weights: EdgeWeights, settings: DetectionSettings, count: float, runs: int
) -> dict[str, Outcome]:
    """Both run Louvain. `count` is how many communities it finds with the weights, on average."""
    louvain, plain = for_method(settings, "louvain"), weights.baseline()
    # Refining would fit the resolution anew, and so lose the count.
    unrefined = replace(louvain, refine=False)
    at_count = replace(unrefined, resolution=resolution_for(plain, unrefined, count))

    def shuffled(seed: int) -> EdgeWeights:
        order = np.random.default_rng(seed).permutation(weights.graph.m)
        used = weights.for_detection
        return replace(weights, for_detection=None if used is None else used[order])

    return {
        "same_count": assess(plain, at_count, runs),
        "shuffled": assess(weights, louvain, runs, shuffled),
    }


def resolution_for(plain: EdgeWeights, settings: DetectionSettings, count: float) -> float:
    """That whose number of communities is nearest `count`, by bisection on its logarithm."""
    low, high, misses = -WIDEST_OCTAVES, WIDEST_OCTAVES, dict[float, float]()
    for _ in range(HALVINGS):
        resolution = math.exp2(middle := (low + high) / 2)
        found = len(find_partition(plain, replace(settings, resolution=resolution)).sizes)
        misses[resolution] = abs(found - count)
        if misses[resolution] <= 0.5:
            break
        low, high = (middle, high) if found < count else (low, middle)
    return min(misses, key=misses.__getitem__)
