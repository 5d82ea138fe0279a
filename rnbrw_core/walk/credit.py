"""The tally of a run, and the credit and the error bars that follow from it.

Under the paper's credit, a tally is the number of walks that each edge closed. Under whole-cycle
credit it has two more columns: the sum of an edge's shares, and the sum of their squares. Both are
integers in fixed point, so that they do not depend on the order of adding.
"""

from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import Floats, Ints, Values
from rnbrw_core.settings import WalkSettings

UNIT = 720_720 * 512
"""One walk's credit. Every length up to 16 divides it. The kernel is compiled with it."""
MAX_CYCLE_WALKERS = 70_000_000_000
"""A third of a unit from each of them still fits into 63 bits."""
Z_95 = 1.959964


def empty_tally(m: int, settings: WalkSettings) -> Ints:
    return np.zeros((m, 3) if settings.credit == "cycle" else m, np.int64)


def counts_in(tally: Values) -> Values:
    return tally if tally.ndim == 1 else tally[:, 0]


class Credit(NamedTuple):
    total: Floats
    """Of each edge, in walks."""
    size: Floats | float
    """That of a typical share: Σx² / Σx. So many shares of this size have the same variance."""

    @classmethod
    def of(cls, tally: Values) -> "Credit":
        if tally.ndim == 1:
            return cls(tally.astype(float), 1.0)
        shares, squares = tally[:, 1], tally[:, 2]
        return cls(shares / UNIT, np.where(shares, squares / np.maximum(shares, 1), 1 / 3))

    def stderr(self, closed: int) -> Floats:
        p = self.total / max(closed, 1)
        return np.sqrt(p * np.maximum(self.size - p, 0) / max(closed, 1))

    def interval(self, closed: int | Ints) -> tuple[Floats, Floats]:
        """Wilson's 95% interval of each probability. Unlike ± 2 errors, it is sound at 0."""
        hits = np.minimum(self.total / self.size, closed)
        centre, whole = hits + Z_95**2 / 2, (closed + Z_95**2) / self.size
        reach = Z_95 * np.sqrt(hits * (closed - hits) / np.maximum(closed, 1) + Z_95**2 / 4)
        return np.maximum(centre - reach, 0) / whole, np.minimum((centre + reach) / whole, 1)
