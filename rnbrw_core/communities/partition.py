"""A division of the nodes into communities, and how two such divisions line up."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from rnbrw_core.arrays import Ints, Values, frozen, group_numbers, objects
from rnbrw_core.display import SHOWN_ROWS, card
from rnbrw_core.graph import Graph
from rnbrw_core.graph.frames import DataFrame, as_frame
from rnbrw_core.settings import DetectionSettings
from rnbrw_core.wording import a_few, counted, listed


class SearchRecord(NamedTuple):
    """What a recommended partition keeps of its search, so that it is described as it was found."""

    edges: Ints
    known: Mapping[Hashable, Hashable]
    aside: Ints
    """The nodes that were set aside."""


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
    _search: SearchRecord | None = None

    def __post_init__(self) -> None:
        object.__setattr__(self, "labels", frozen(self.labels))

    def __repr__(self) -> str:
        return f"<Partition: {count_line(self)} of {counted(len(self.names), 'node')}>"

    def _repr_html_(self) -> str:
        return card(repr(self)[1:-1], self.notices, largest_communities(self), len(self.sizes))

    def to_pandas(self) -> DataFrame:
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


def partitioned_graph(partition: Partition) -> Graph | None:
    return partition._graph


def with_graph(partition: Partition, graph: Graph) -> Partition:
    return replace(partition, _graph=graph)


def search_record(partition: Partition) -> SearchRecord | None:
    return partition._search


def searched_partition(labels: Ints, graph: Graph, record: SearchRecord) -> Partition:
    return Partition(labels, graph.names, _graph=graph, _search=record)


def set_aside(partition: Partition) -> Values:
    """Whether each community is only a lone node, or a small piece that the search set aside."""
    labels, sizes, graph = partition.labels, partition.sizes, partition._graph
    if partition._search:
        return np.bincount(labels[partition._search.aside], minlength=len(sizes)) == sizes
    return (sizes == 1) & (graph is not None and np.bincount(labels, graph.degrees) == 0)


def count_line(partition: Partition) -> str:
    """Such as "4 communities and 2 lone nodes". Every count that people read is made so."""
    is_aside = set_aside(partition)
    count = counted(int((~is_aside).sum()), "community", "communities")
    return listed([count, *aside_counts(partition.sizes[is_aside])])


def aside_counts(sizes: Ints) -> list[str]:
    counts = {"lone node": (sizes == 1).sum(), "small separate piece": (sizes > 1).sum()}
    return [counted(int(count), noun) for noun, count in counts.items() if count]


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


def is_same_division(first: Values, second: Values) -> bool:
    """Whether two sets of labels put the same nodes together."""
    return np.array_equal(group_numbers(first)[0], group_numbers(second)[0])


def members_of(labels: Ints, count: int) -> list[Ints]:
    """
    >>> members_of(np.array([1, 0, 1]), 3)
    [array([1]), array([0, 2]), array([], dtype=int64)]
    """
    ends = np.cumsum(np.bincount(labels, minlength=count))
    return np.split(np.argsort(labels, kind="stable"), ends[:-1])


class Overlaps(NamedTuple):
    """Each pair of communities, one from each of two partitions, that has nodes in common."""

    first: Ints
    second: Ints
    nodes: Ints


def overlaps(first: Ints, second: Ints) -> Overlaps:
    pair, example = group_numbers(first * (second.max(initial=0) + 2) + second)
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
