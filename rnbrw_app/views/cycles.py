"""The cycles that closed on an edge, as web/network/cycle-list.js takes them."""

from collections.abc import Callable, Hashable
from typing import Any

from rnbrw_core import ClosedCycles

LISTED, LONGEST_SHOWN = 12, 300


def cycles_data(found: ClosedCycles, place_of: Callable[[Hashable], int | None]) -> dict[str, Any]:
    """`place_of` gives a node's number in the picture, if it is drawn."""
    listed, rest = found.cycles[:LISTED], found.cycles[LISTED:]
    return {
        "summary": found.summary,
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
