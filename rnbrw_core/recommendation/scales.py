"""The two scales that are shown together: a level, and the broad one that it lies within."""

import math

from rnbrw_core.recommendation.nesting import BROAD_POWER
from rnbrw_core.recommendation.result import Recommendation

MOST_AT_A_GLANCE = 30
"""With more communities, people are first shown the broad ones."""


def broad_depth(found: Recommendation, depth: int) -> int | None:
    """The place of the level whose communities are the regions of this one, if any is.

    It is the broad view. Levels that were carried over or steered may have none, and then it is
    the coarser level with about as many communities as a broad view would have.
    """
    if found.broad:
        broad = found.levels.index(found.broad)
        return broad if broad < depth else None
    counts = [level.count for level in found.levels[: depth + 1]]
    wanted = max(counts[-1], 1) ** BROAD_POWER
    coarser = (place for place, count in enumerate(counts) if 1 < count < counts[-1])
    return min(coarser, key=lambda place: abs(math.log(counts[place] / wanted)), default=None)
