"""The steps of ranking any weighting with any method, each short enough to be one task."""

import time
from dataclasses import replace
from typing import NamedTuple

from rnbrw_core.communities.detection import for_method
from rnbrw_core.communities.outcome import Outcome, assess
from rnbrw_core.generators.classics import house
from rnbrw_core.graph import Graph
from rnbrw_core.settings import DetectionSettings, WalkSettings
from rnbrw_core.weightings import WEIGHTINGS, EdgeWeights, compute_weights, weigh


class TimedWeights(NamedTuple):
    weights: EdgeWeights
    seconds: float


class LeaderboardRow(NamedTuple):
    outcome: Outcome
    seconds: float
    """To weight the edges and to detect once."""


def timed_weights(graph: Graph, weighting: str, settings: WalkSettings) -> TimedWeights:
    """Every weighting gets the same use of the input weights, and so the same baseline."""
    weigh(house(), weighting)  # loading the code is not part of the time
    credit = WEIGHTINGS[weighting].credit
    walkers = settings.walkers if credit == settings.credit else None
    own = replace(settings, walkers=walkers, credit=credit or "closing")
    began = time.perf_counter()
    weights = compute_weights(graph, weighting, own)
    return TimedWeights(weights, time.perf_counter() - began)


def leaderboard_row(
    timed: TimedWeights, method: str, settings: DetectionSettings
) -> LeaderboardRow:
    outcome = assess(timed.weights, for_method(settings, method))
    return LeaderboardRow(outcome, timed.seconds + outcome.seconds)
