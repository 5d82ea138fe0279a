"""When a run reports and when it ends. Both follow from counts, never from the clock."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass

from rnbrw_core.settings import WalkSettings

MIN_CLOSED = 100_000
CLOSED_PER_EDGE = {"closing": 32, "cycle": 8}
# The default's budgets, for each walk that it wants closed.
WALKERS_PER_CLOSED = 50
STEPS_PER_CLOSED = 200
MIN_STEP_BUDGET = 200_000_000

# Round numbers, evenly spaced on a log axis.
RUNGS = (10, 11, 12, 14, 16, 18, 20, 22, 25, 28, 32, 36, 40, 45, 50, 56, 63, 70, 80, 90)


@dataclass(frozen=True)
class WalkSchedule:
    m: int
    settings: WalkSettings

    @property
    def walkers(self) -> int | None:
        """None for the default run."""
        return self.settings.walkers

    @property
    def wanted(self) -> int:
        """The number of closed walks at which the default run ends."""
        return max(CLOSED_PER_EDGE[self.settings.credit] * self.m, MIN_CLOSED)

    @property
    def walker_budget(self) -> int:
        return WALKERS_PER_CLOSED * self.wanted

    @property
    def step_budget(self) -> int:
        return max(STEPS_PER_CLOSED * self.wanted, MIN_STEP_BUDGET)

    def checkpoints(self) -> Iterator[int]:
        """The numbers of walkers at which the run reports, the last of them its greatest."""
        last = self.walkers or self.walker_budget
        ladder = (rung * 10**power for power in itertools.count() for rung in RUNGS)
        # A report copies m counts, so on a large graph the earliest ones would cost the most.
        points = {p for p in itertools.takewhile(last.__gt__, ladder) if p >= self.m / 100}
        return iter(sorted(p for p in points | {self.wanted, last} if p <= last))

    def possible_ends(self, n: int) -> Iterator[int]:
        """The checkpoints at which the run could end, given that no walk takes over n steps."""
        return (p for p in self.checkpoints() if self.share_done(p, p, p * n) >= 1)

    def share_done(self, walkers: int, closed: int, steps: int) -> float:
        """How far the run has come; it ends at the first checkpoint where this is 1."""
        if self.walkers:
            return walkers / self.walkers
        shares = closed / self.wanted, walkers / self.walker_budget, steps / self.step_budget
        return min(max(shares), 1.0)

    def shortfall(self, walkers: int, closed: int, steps: int) -> str | None:
        """Why a finished default run has fewer closed walks than it wanted."""
        if self.walkers or closed >= self.wanted:
            return None
        if steps >= self.step_budget:
            budget, cause = "steps", f"a walk here takes {steps / walkers:,.0f} steps on average"
        else:
            budget, cause = "attempts", "nearly every walk here meets a dead end"
        return (
            f"The run stopped at its budget of {budget}, because {cause}. {closed:,} walks closed, "
            f"of the {self.wanted:,} wanted. Set the number of walkers to go further."
        )
