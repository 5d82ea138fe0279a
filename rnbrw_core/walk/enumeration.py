"""The compiled depth-first search behind the exact values."""

import numpy as np

from rnbrw_core.arrays import Floats, Values
from rnbrw_core.runtime.jit import kernel

FRAME = np.dtype([("arc", "i8"), ("next", "i8"), ("chance", "f8")], align=True)


@kernel
def follow_every_walk(
    records: Values,
    starts: Values,
    odds: Floats,
    is_whole_cycle: bool,
    max_steps: int,
    chances: Floats,
) -> bool:
    """Add to `chances` the credit that each arc can expect of a walk. False if steps run out."""
    if records["choices"].sum() > max_steps:
        return False
    totals = _onward_odds(records, odds)
    place = np.zeros(len(records), np.int64)  # of a visited node in the path, from 1
    # A frame is an arc crossed, the next choice to try after it, and the chance of the path so far.
    path = np.empty(len(records) + 1, FRAME)
    steps = 0
    for start in starts:
        place[start.tail] = 1
        arc, chance, depth = np.int64(start.arc), 1 / len(starts), 0
        while True:
            steps += 1
            if steps > max_steps:
                return False
            record = records[arc]
            if record.choices and place[record.head]:
                length = depth + 2 - place[record.head] if is_whole_cycle else 1
                chances[arc] += chance / length
                for earlier in range(depth + 1 - length, depth):
                    chances[path[earlier].arc] += chance / length
            elif totals[arc] and chance:
                place[record.head] = depth + 2
                path[depth].arc, path[depth].next, path[depth].chance = arc, 0, chance / totals[arc]
                depth += 1
            while depth and path[depth - 1].next == records[path[depth - 1].arc].choices:
                depth -= 1
                place[records[path[depth].arc].head] = 0
            if not depth:
                break
            frame = path[depth - 1]
            record = records[frame.arc]
            arc = record.head + frame.next + (frame.next >= record.back)
            chance = frame.chance * odds[arc]
            frame.next += 1
        place[start.tail] = 0
    return True


@kernel
def _onward_odds(records: Values, odds: Floats) -> Floats:
    """The total odds of the arcs that may follow each arc."""
    totals = np.zeros(len(records))
    for arc, record in enumerate(records):
        for choice in range(record.choices):
            totals[arc] += odds[record.head + choice + (choice >= record.back)]
    return totals
