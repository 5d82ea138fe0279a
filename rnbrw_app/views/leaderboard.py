"""Weightings and methods in one table, with the time that each took."""

import time
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from rnbrw_app.views.scores import Table, score_table
from rnbrw_core import Graph, estimate, house, weigh
from rnbrw_core.arrays import Floats
from rnbrw_core.communities.outcome import Outcome


class Entry(NamedTuple):
    outcome: Outcome
    weighing_seconds: float


def timed_weights(
    graph: Graph, weighting: str, seed: int, walk: Mapping[str, Any]
) -> tuple[Floats | None, float]:
    """The weights and their seconds. `walk` has RNBRW's other arguments."""
    if weighting == "none":
        return None, 0.0
    weigh(house(), weighting)  # loading the code is not part of the time
    began = time.perf_counter()
    if weighting == "rnbrw":
        weights = estimate(graph, seed=seed, **walk).weights
    else:
        weights = weigh(graph, weighting, seed=seed)
    return weights, time.perf_counter() - began


def leaderboard_table(entries: Sequence[Entry]) -> Table:
    """Best AMI first; without known communities, in the order run."""
    ranked = sorted(entries, key=lambda entry: -entry.outcome.ami.mean if entry.outcome.ami else 0)
    scores = score_table([entry.outcome for entry in ranked])
    headings = {**scores.headings, "Seconds": "The time to weigh the edges and to detect once."}
    seconds = [f"{entry.weighing_seconds + entry.outcome.seconds:.3f}" for entry in ranked]
    return Table(headings, [[*row, time] for row, time in zip(scores.rows, seconds, strict=True)])


def leaderboard_note(entries: Sequence[Entry]) -> str:
    order = "Ranked by AMI; a difference inside the spread is no win."
    if entries[0].outcome.ami is None:
        order = "Not ranked: without known communities, no score says which is right."
    return (
        f"{order} Random methods give the mean ± standard deviation over seeds. The rivals are "
        "untuned."
    )
