"""Lining up a partition with the nodes, in whichever form a caller holds it."""

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple, Protocol, runtime_checkable

import numpy as np

from rnbrw_core.arrays import Values, is_missing, objects
from rnbrw_core.errors import InputError
from rnbrw_core.wording import a_few, counted, quoted

FORMS = "Give a label for each node, a dict or Series by node, a list of sets, or a Partition."


@runtime_checkable
class HasLabels(Protocol):
    """A `Partition`, which belongs to a later layer."""

    @property
    def names(self) -> Sequence[Hashable]: ...
    @property
    def labels(self) -> Values: ...


PartitionLike = HasLabels | Mapping[Any, Hashable] | Iterable[Hashable] | Iterable[Collection[Any]]


class Membership(NamedTuple):
    labels: Values
    names: Sequence[Hashable] | None = None
    """The node of each label, if the partition says."""
    is_in_node_order: bool = True
    has_row_numbers: bool = False
    """A Series indexed from 0 up may be by node, or a mere column of a table."""


def membership_of(partition: PartitionLike) -> Membership:
    given: Any = partition
    if isinstance(given, HasLabels):
        return Membership(given.labels, given.names)
    if isinstance(given, set | frozenset) and not _are_communities(given):
        raise InputError(f"A set of labels has no order to match the nodes by. {FORMS}")
    if not isinstance(given, Iterable) or getattr(given, "ndim", 1) != 1:
        raise InputError(f"This {type(given).__name__} is not a partition. {FORMS}")
    if hasattr(given, "items"):
        pairs = list(given.items())
        names = [name for name, _ in pairs]
        is_column = not isinstance(given, Mapping) and names == list(range(len(names)))
        labels = _checked(label for _, label in pairs)
        return Membership(labels, _once_each(names), is_column, is_column)
    if isinstance(given, np.ndarray) and given.dtype != object:
        return Membership(given)
    items = list(given)
    if not _are_communities(items):
        return Membership(_checked(items))
    labels = np.repeat(np.arange(len(items)), [len(members) for members in items])
    return Membership(labels, _once_each([name for members in items for name in members]), False)


def in_node_order(
    partition: PartitionLike, names: Sequence[Hashable]
) -> tuple[Values, list[Hashable]]:
    """A label for each of `names`, None where there is none; and the partition's other nodes.

    >>> labels, strangers = in_node_order([{"c"}, {"a", "z"}], "abc")
    >>> labels.tolist(), strangers
    ([1, None, 0], ['z'])
    """
    return _arranged(membership_of(partition), names)


def side_by_side(first: PartitionLike, second: PartitionLike) -> tuple[Values, Values]:
    """The labels of two partitions, node for node. One may leave out some nodes of the other."""
    fewer, more = sorted(map(membership_of, (first, second)), key=lambda each: len(each.labels))
    if fewer.names is not None and more.names is not None:
        labels, strangers = _arranged(fewer._replace(has_row_numbers=False), more.names)
        if not strangers:
            return labels, more.labels
        if len(strangers) < len(fewer.names) or not (fewer.has_row_numbers or more.has_row_numbers):
            raise InputError(
                f"Each partition has nodes that the other lacks, such as {quoted(strangers[0])}. "
                "Check that both use the same names, or match one to the graph with `with_truth`."
            )
    if not (fewer.is_in_node_order and more.is_in_node_order):
        raise InputError(
            "One partition names its nodes and the other is bare labels, so they cannot be matched "
            "up. Pass the Partition itself, or dict(zip(graph.names, labels))."
        )
    if len(fewer.labels) != len(more.labels):
        sizes = f"{len(fewer.labels):,} and {len(more.labels):,}"
        raise InputError(f"These partitions have {sizes} nodes, not the same.")
    return fewer.labels, more.labels


def labels_of(partition: PartitionLike, names: Sequence[Hashable]) -> Values:
    """`in_node_order`, for a partition that must be about these nodes and no others."""
    labels, strangers = in_node_order(partition, names)
    if strangers:
        raise InputError(
            f"The partition has {counted(len(strangers), 'node')} that the graph lacks: "
            f"{a_few(map(quoted, strangers), len(strangers))}. Does it belong to another graph?"
        )
    return labels


def _arranged(given: Membership, names: Sequence[Hashable]) -> tuple[Values, list[Hashable]]:
    if given.names is names:
        return given.labels, []
    if given.names is not None:
        by_name = dict(zip(given.names, given.labels.tolist(), strict=True))
        labels = objects(by_name.pop(name, None) for name in names)
        if not (given.has_row_numbers and len(by_name) == len(given.names)):
            return labels, list(by_name)
    if len(given.labels) != len(names):
        raise InputError(
            f"Give a community for each of {len(names):,} nodes, not {len(given.labels):,}. "
            "Do they belong to another graph?"
        )
    return given.labels, []


def _are_communities(items: Collection[Any]) -> bool:
    """Frozen sets that repeat are labels: each node carries its whole community."""
    if all(isinstance(item, frozenset) for item in items):
        return len(set(items)) == len(items) > 0
    return all(isinstance(item, set | frozenset | list) for item in items)


def _checked(labels: Iterable[Any]) -> Values:
    found = objects(None if is_missing(label) else label for label in labels)
    for label in found:
        if not isinstance(label, Hashable):
            raise InputError(f"A {type(label).__name__} cannot label a community. {FORMS}")
    return found


def _once_each(names: list[Any]) -> list[Hashable]:
    seen = set()
    for name in names:
        if not isinstance(name, Hashable) or is_missing(name):
            raise InputError(f"{quoted(name)} cannot be the name of a node. {FORMS}")
        if name in seen:
            raise InputError(
                f"The partition lists the node {quoted(name)} twice. Give each node one community."
            )
        seen.add(name)
    return names
