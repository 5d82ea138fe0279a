"""A run of walkers as a visitor sees it: computed at full speed and shown at a readable pace."""

import math
import time
from dataclasses import dataclass
from typing import Any, NamedTuple

from rnbrw_app.ui.jobs import Job
from rnbrw_app.views.history import History
from rnbrw_core import Estimate, Graph, estimate, iter_estimates
from rnbrw_core.walk.plan import Plan

SECONDS_A_DECADE = 1.2
LEAST_SECONDS, LEAST_SECONDS_CONTINUED = 4.0, 1.5


@dataclass(frozen=True)
class Walk:
    """The arguments of `estimate`."""

    walkers: int | None
    seed: int
    input_weights: str


class Reached(NamedTuple):
    history: History
    estimate: Estimate


class Run:
    def __init__(
        self, graph: Graph, walk: Walk, *, paced: bool, earlier: Reached | None = None
    ) -> None:
        self.graph, self.walk = graph, walk
        self.was_stopped = False
        self._paced, self._earlier = paced, earlier
        self._began: float | None = None
        self._stopped_at: Reached | None = None
        self.job: Job[Reached] = Job(self._work)

    @property
    def goal(self) -> int:
        """The number of walkers at which the run ends, as far as that is known."""
        latest = self.job.result.estimate.walkers if self.job.result else 0
        if self.job.is_done and not self.job.was_stopped and latest:
            return latest
        return self.walk.walkers or max(Plan(self.graph.m, None).wanted, latest)

    @property
    def shown(self) -> History | None:
        """The checkpoints revealed so far; None before the first."""
        if self.was_stopped:
            return self._stopped_at and self._stopped_at.history
        reached = self.job.result or self._earlier
        return reached and reached.history.until(self._revealed(reached.history))

    @property
    def telling_edges(self) -> list[int]:
        """Picked from all that is computed, so that they stay the same as the plot catches up."""
        reached = self.job.result or self._earlier
        return reached.history.telling_edges() if reached else []

    @property
    def is_live(self) -> bool:
        return not (self.was_stopped or self.job.error) and self.result is None

    @property
    def result(self) -> Reached | None:
        """Where the run ended or was stopped; None while it is live."""
        if self.was_stopped:
            return self._stopped_at
        reached = self.job.result if self.job.is_done else None
        return (
            reached
            if reached and self._revealed(reached.history) >= reached.estimate.walkers
            else None
        )

    def stop(self) -> None:
        """End the work. A visitor's Stop is `halt`."""
        self.job.stop()

    def halt(self) -> None:
        """End at the checkpoint on screen, even if the computing is ahead of it."""
        if not self.is_live:
            return
        self.job.stop()
        history, reached = self.shown, self.job.result or self._earlier
        if history and reached:
            found = reached.estimate
            if found.walkers != history.points[-1].walkers:  # quick, or it would not be ahead
                options: dict[str, Any] = {"seed": found.seed, "input_weights": found.input_weights}
                found = estimate(self.graph, history.points[-1].walkers, **options)
            self._stopped_at = Reached(history, found)
        self.was_stopped = True

    def _revealed(self, history: History) -> float:
        if not self._paced:
            return math.inf
        first = self._earlier.estimate.walkers if self._earlier else history.opening(self.goal)
        decades = max(math.log10(max(self.goal / first, 1)), 1e-6)
        least = LEAST_SECONDS_CONTINUED if self._earlier else LEAST_SECONDS
        seconds = max(decades * SECONDS_A_DECADE, least)
        share = 0.0 if self._began is None else (time.monotonic() - self._began) / seconds
        return math.inf if share >= 1 else float(first * 10 ** (decades * share))

    def _work(self, job: Job[Reached]) -> Reached:
        walk, earlier = self.walk, self._earlier
        history = earlier.history if earlier else History.begin(self.graph, walk.input_weights)
        for found in iter_estimates(
            self.graph,
            walk.walkers,
            seed=walk.seed,
            input_weights=walk.input_weights,
            progress=job.progress,
            resume=earlier and earlier.estimate,
        ):
            history = history.extended(found)
            self._began = self._began or time.monotonic()
            job.result = Reached(history, found)
        return Reached(history, found)
