"""The cycles that closed on an edge, as web/network/cycle-list.js takes them."""

from collections.abc import Callable, Hashable
from typing import Any

from rnbrw_core import ClosedCycles
from rnbrw_core.wording import counted

LISTED, LONGEST_SHOWN = 100, 300


def cycles_data(found: ClosedCycles, place_of: Callable[[Hashable], int | None]) -> dict[str, Any]:
    """`place_of` gives a node's number in the picture, if it is drawn."""
    listed, rest = found.cycles[:LISTED], found.cycles[LISTED:]
    return {
        "summary": _summary(found),
        "cycles": [
            {
                "nodes": list(map(place_of, x.nodes[:LONGEST_SHOWN])),
                "length": len(x.nodes),
                "share": x.share,
            }
            for x in listed
        ],
        "others": {"count": len(rest), "share": sum(cycle.share for cycle in rest)},
    }


def _summary(found: ClosedCycles) -> str:
    """Without a count of walkers, since these are not the run's that the page counts."""
    if not found.cycles:
        return found.summary if found.is_bridge else "No walk was seen to close on this edge."
    kinds = counted(len(found.cycles), "cycle", "different cycles")
    return f"Walks that closed on this edge made {kinds}. Each has its share."
