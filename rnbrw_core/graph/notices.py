"""The notices on a graph that code tells apart: of its direction, its weights and its values."""

from collections.abc import Iterable
from enum import Enum

from rnbrw_core.arrays import Floats
from rnbrw_core.messages import Message, kind_of, option
from rnbrw_core.wording import counted

OTHERWISE = f"If that is wrong, choose with {option('meaning')}."
ARCS_JOINED = "The edges have a direction, which was ignored: communities are found without it."


class NoticeKind(Enum):
    """Each has the text that its notices end with."""

    MIRRORED = "every edge was listed once in each direction."
    DIRECTION_IGNORED = (
        "The edges have a direction, which was ignored. "
        f"To follow it, use {option('directed', True)}."
    )
    WEIGHTS_IGNORED = (
        "The edges have weights, which are ignored "
        f"unless you use them with {option('input_weights')}."
    )
    NEGATIVE_IGNORED = (
        "Walks and detection cannot use negative weights, so the weights are ignored."
    )
    AS_ANSWERS = f"Took the values as a yes or a no. {OTHERWISE}"
    AS_DISTANCES = f"Took the values as distances, so an edge weighs 1 ÷ its distance. {OTHERWISE}"
    AS_LOG = f"Weighted each edge by how often it is listed. {OTHERWISE}"

    def notice(self, beginning: str = "") -> Message:
        return Message(beginning + self.value, self)


UNUSED_WEIGHTS = (NoticeKind.WEIGHTS_IGNORED, NoticeKind.NEGATIVE_IGNORED)


def stored_notice(template: str) -> Message:
    """Files hold only the text, so this is the one place where the kind is read from it."""
    return Message(template, next((x for x in NoticeKind if template.endswith(x.value)), None))


def without_kinds(notices: Iterable[str], *kinds: NoticeKind) -> tuple[str, ...]:
    return tuple(notice for notice in notices if kind_of(notice) not in kinds)


def weight_notices(weights: Floats | None) -> list[str]:
    if weights is None or (weights == 1).all():
        return []
    if not weights.any():
        return ["Every edge has the weight 0, so the total weight is 0. The weights are ignored."]
    if negative := int((weights < 0).sum()):
        return [
            f"Found {counted(negative, 'negative weight')}.",
            NoticeKind.NEGATIVE_IGNORED.notice(),
        ]
    return [NoticeKind.WEIGHTS_IGNORED.notice()]


def applicable_notices(notices: Iterable[str], *, has_weights: bool, joins_arcs: bool) -> list[str]:
    """Without advice that would change nothing.

    With `has_weights`, the work is weighted one way or another, so unused weights are no surprise.
    With `joins_arcs`, it ignores direction whether or not the graph keeps it.
    """
    kept = without_kinds(notices, *(UNUSED_WEIGHTS if has_weights else ()))
    joined = NoticeKind.DIRECTION_IGNORED
    return [ARCS_JOINED if joins_arcs and kind_of(x) is joined else x for x in kept]
