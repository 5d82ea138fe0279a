"""The compiled depth-first search behind the exact values."""

import numpy as np

from rnbrw_core.arrays import Floats, Values
from rnbrw_core.jit import kernel

FRAME = np.dtype([("arc", "i8"), ("next", "i8"), ("chance", "f8")], align=True)


@kernel
def follow_every_walk(
    records: Values, starts: Values, odds: Floats, max_steps: int, chances: Floats
) -> bool:
    """Add to `chances` the chance that a walk closes on each arc. False if the steps run out."""
    if records["choices"].sum() > max_steps:
        return False
    totals = _onward_odds(records, odds)
    visited = np.zeros(len(records), np.bool_)
    # A frame is an arc crossed, the next choice to try after it, and the chance of the path so far.
    path = np.empty(len(records) + 1, FRAME)
    steps = 0
    for start in starts:
        visited[start.tail] = True
        arc, chance, depth = np.int64(start.arc), 1 / len(starts), 0
        while True:
            steps += 1
            if steps > max_steps:
                return False
            record = records[arc]
            if record.choices and visited[record.head]:
                chances[arc] += chance
            elif totals[arc] and chance:
                visited[record.head] = True
                path[depth].arc, path[depth].next, path[depth].chance = arc, 0, chance / totals[arc]
                depth += 1
            while depth and path[depth - 1].next == records[path[depth - 1].arc].choices:
                depth -= 1
                visited[records[path[depth].arc].head] = False
            if not depth:
                break
            frame = path[depth - 1]
            record = records[frame.arc]
            arc = record.head + frame.next + (frame.next >= record.back)
            chance = frame.chance * odds[arc]
            frame.next += 1
        visited[start.tail] = False
    return True


@kernel
def _onward_odds(records: Values, odds: Floats) -> Floats:
    """The total odds of the arcs that may follow each arc."""
    totals = np.zeros(len(records))
    for arc, record in enumerate(records):
        for choice in range(record.choices):
            totals[arc] += odds[record.head + choice + (choice >= record.back)]
    return totals
