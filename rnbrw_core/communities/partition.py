"""A division of the nodes into communities, and how two such divisions line up."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rnbrw_core.arrays import Ints, frozen, group_numbers, objects
from rnbrw_core.display import SHOWN_ROWS, card
from rnbrw_core.graph import Graph
from rnbrw_core.graph.frames import as_frame
from rnbrw_core.settings import DetectionSettings
from rnbrw_core.wording import a_few, counted

if TYPE_CHECKING:
    import pandas


@dataclass(frozen=True, eq=False, repr=False)
class Partition:
    """A division of the nodes into communities.

    Attributes
    ----------
    labels : ndarray
        The community of each node. Community 0 is the largest, 1 the next, and so on.
    names : tuple
        The nodes, as in `Graph.names`.
    sizes : ndarray
        The number of nodes in each community.
    communities : list of sets
        The names in each community, in the form that networkx uses.
    settings : DetectionSettings or None
        What `detect` was given: `method`, `resolution`, `floor`, `refine` and `seed`.
    notices : tuple of str
    """

    labels: Ints
    names: tuple[Hashable, ...]
    notices: tuple[str, ...] = ()
    settings: DetectionSettings | None = None
    _graph: Graph | None = None
    """For drawing it. Partitions that cross between processes go without."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "labels", frozen(self.labels))

    def __repr__(self) -> str:
        count = counted(len(self.sizes), "community", "communities")
        return f"<Partition: {count} of {counted(len(self.names), 'node')}>"

    def _repr_html_(self) -> str:
        return card(repr(self)[1:-1], self.notices, largest_communities(self), len(self.sizes))

    def to_pandas(self) -> "pandas.DataFrame":
        """A row for each node.

        Returns
        -------
        pandas.DataFrame
            node and community.
        """
        return as_frame({"node": objects(self.names), "community": self.labels})

    @property
    def sizes(self) -> Ints:
        return np.bincount(self.labels)

    @property
    def communities(self) -> list[set[Hashable]]:
        members: list[set[Hashable]] = [set() for _ in self.sizes]
        for name, label in zip(self.names, self.labels.tolist(), strict=True):
            members[label].add(name)
        return members


def largest_communities(partition: Partition) -> dict[str, list[Any]]:
    """As columns to display, with the best-connected members of each."""
    labels = range(min(len(partition.sizes), SHOWN_ROWS))
    graph = partition._graph
    order = np.argsort(-graph.degrees if graph else partition.labels, kind="stable")
    members = [order[partition.labels[order] == label] for label in labels]
    return {
        "community": list(labels),
        "nodes": list(map(len, members)),
        "members": [a_few((partition.names[k] for k in x), len(x), 4) for x in members],
    }


def by_size(labels: ArrayLike) -> Ints:
    """Renumber communities from the largest down; equal ones in order of their first node.

    >>> by_size([7, 3, 3, 9])
    array([1, 0, 0, 2])
    """
    numbers = group_numbers(np.asarray(labels))[0]
    return np.argsort(np.argsort(-np.bincount(numbers), kind="stable"))[numbers]


class Overlaps(NamedTuple):
    """Each pair of communities, one from each of two partitions, that has nodes in common."""

    first: Ints
    second: Ints
    nodes: Ints


def overlaps(first: Ints, second: Ints) -> Overlaps:
    pair, example = group_numbers(first * (second.max() + 2) + second)
    return Overlaps(first[example], second[example], np.bincount(pair))


def matched(labels: Ints, reference: Ints) -> Ints:
    """Renumber `labels` to agree with `reference` where communities correspond.

    Pairs are matched from the greatest overlap down. A community left over gets a new number.

    >>> matched(np.array([0, 0, 1, 2, 2]), reference=np.array([1, 1, 1, 0, 0]))
    array([1, 1, 2, 0, 0])
    """
    shared = overlaps(labels, reference)
    number = np.full(labels.max() + 1, -1)
    taken = {-1}  # in a reference, -1 marks nodes of no known community
    for i in np.argsort(-shared.nodes, kind="stable"):
        if number[shared.first[i]] < 0 and shared.second[i] not in taken:
            number[shared.first[i]] = shared.second[i]
            taken.add(shared.second[i])
    left_over = number < 0
    number[left_over] = reference.max() + 1 + np.arange(left_over.sum())
    return number[labels]


def moved_nodes(before: Ints, after: Ints) -> Ints:
    """The nodes that are not in the community that corresponds to their earlier one."""
    return np.flatnonzero(matched(after, before) != before)
