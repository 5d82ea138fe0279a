"""The notices on a graph's direction and weights, which hold only for some uses of it."""

from collections.abc import Iterable

from rnbrw_core.arrays import Floats
from rnbrw_core.messages import Message, option
from rnbrw_core.wording import counted

DIRECTION_IGNORED = Message(
    f"The edges have a direction, which was ignored. To follow it, use {option('directed', True)}."
)
ARCS_JOINED = "The edges have a direction, which was ignored: communities are found without it."
WEIGHTS_IGNORED = Message(
    f"The edges have weights, which are ignored unless you use them with {option('input_weights')}."
)
NEGATIVE_IGNORED = "Walks and detection cannot use negative weights, so the weights are ignored."


def weight_notices(weights: Floats | None) -> list[str]:
    if weights is None or (weights == 1).all():
        return []
    if not weights.any():
        return ["Every edge has the weight 0, so the total weight is 0. The weights are ignored."]
    if negative := int((weights < 0).sum()):
        return [f"Found {counted(negative, 'negative weight')}.", NEGATIVE_IGNORED]
    return [WEIGHTS_IGNORED]


def applicable_notices(notices: Iterable[str], *, has_weights: bool, joins_arcs: bool) -> list[str]:
    """Without advice that would change nothing.

    With `has_weights`, the work is weighted one way or another, so unused weights are no surprise.
    With `joins_arcs`, it ignores direction whether or not the graph keeps it.
    """
    dropped = (WEIGHTS_IGNORED, NEGATIVE_IGNORED) if has_weights else ()
    kept = [notice for notice in notices if notice not in dropped]
    return [ARCS_JOINED if joins_arcs and x == DIRECTION_IGNORED else x for x in kept]
