"""A run of walkers as a visitor sees it: computed at full speed and shown at a readable pace."""

import math
import time

from rnbrw_app.server.jobs import Job
from rnbrw_core import Graph
from rnbrw_core.settings import WalkSettings
from rnbrw_core.walk.estimation import Execution
from rnbrw_core.walk.history import History, iter_history
from rnbrw_core.walk.schedule import WalkSchedule
from rnbrw_core.weightings import EdgeWeights

SECONDS_A_DECADE = 1.2
LEAST_SECONDS, LEAST_SECONDS_CONTINUED = 4.0, 1.5


class LiveRun:
    def __init__(
        self, graph: Graph, settings: WalkSettings, *, paced: bool, earlier: History | None = None
    ) -> None:
        self.graph, self.settings = graph, settings
        self.was_stopped = False
        self._paced, self._earlier = paced, earlier
        self._began: float | None = None
        self._result: EdgeWeights | None = None
        self.job: Job[History] = Job(self._work)

    @property
    def goal(self) -> int:
        """The number of walkers at which the run ends, as far as that is known."""
        latest = self.job.result.latest.walkers if self.job.result else 0
        if self.job.is_done and not self.job.was_stopped and latest:
            return latest
        return self.settings.walkers or max(
            WalkSchedule(self.graph.m, self.settings).wanted, latest
        )

    @property
    def shown(self) -> History | None:
        """The checkpoints revealed so far; None before the first."""
        if self.was_stopped:
            return self._result.history if self._result else None
        computed = self.job.result or self._earlier
        return computed and computed.until(self._revealed(computed))

    @property
    def representative_edges(self) -> list[int]:
        """Picked from all that is computed, so that they stay the same as the plot catches up."""
        computed = self.job.result or self._earlier
        return computed.representative_edges() if computed else []

    @property
    def is_live(self) -> bool:
        return not (self.was_stopped or self.job.error) and self.result is None

    @property
    def result(self) -> EdgeWeights | None:
        """Where the run ended or was stopped; None while it is live."""
        history = self.job.result if self.job.is_done and not self.was_stopped else None
        if history and not self._result and self._revealed(history) >= history.latest.walkers:
            self._result = EdgeWeights.of(history.latest, history)
        return self._result

    def stop(self) -> None:
        """End the work. A visitor's Stop is `halt`."""
        self.job.stop()

    def halt(self) -> None:
        """End at the checkpoint on screen if it was kept whole, and otherwise at the latest."""
        if not self.is_live:
            return
        self.job.stop()
        shown, computed = self.shown, self.job.result or self._earlier
        if shown and computed and (history := shown.rewound() or computed.rewound()):
            self._result = EdgeWeights.of(history.latest, history)
        self.was_stopped = True

    def _revealed(self, history: History) -> float:
        if not self._paced:
            return math.inf
        first = self._earlier.latest.walkers if self._earlier else history.opening(self.goal)
        decades = max(math.log10(max(self.goal / first, 1)), 1e-6)
        least = LEAST_SECONDS_CONTINUED if self._earlier else LEAST_SECONDS
        seconds = max(decades * SECONDS_A_DECADE, least)
        share = 0.0 if self._began is None else (time.monotonic() - self._began) / seconds
        return math.inf if share >= 1 else float(first * 10 ** (decades * share))

    def _work(self, job: Job[History]) -> History:
        execution = Execution(progress=job.progress)
        for history in iter_history(self.graph, self.settings, execution, self._earlier):
            self._began = self._began or time.monotonic()
            job.result = history
        return history
