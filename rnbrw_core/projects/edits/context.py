"""What edits are applied to: one answer of the search, in which to look up what they name."""

from collections.abc import Hashable, Iterable
from functools import cached_property

import numpy as np

from rnbrw_core.arrays import Floats, Ints, group_numbers
from rnbrw_core.communities.description_length import bits_saved_on
from rnbrw_core.communities.partition import (
    Partition,
    SearchRecord,
    members_of,
    search_record,
    searched_partition,
)
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.descriptions.attributes import NodeAttribute, attributes_of
from rnbrw_core.descriptions.describing import description_of
from rnbrw_core.descriptions.description import Description
from rnbrw_core.projects.edits.tree import CommunityKey, CommunityTree, LevelRef, Nodes
from rnbrw_core.recommendation.result import Recommendation, search_of

SAME_LEVEL = 1.5
"""An edit of the recommended level goes to the next one, if their counts are within this factor."""
LEAST_LIKENESS, NEARLY = 0.4, 0.8
"""A community stands for an earlier one if so alike. Its own level wins if NEARLY as good."""


class EditContext:
    """It is shared by all the projects that edits make of one answer, and caches for them."""

    def __init__(self, found: Recommendation) -> None:
        self.found, self.graph = found, found.graph
        self.recommended = found.levels.index(found.level)
        self.centralities: dict[str, Floats] = {}
        """Those that have been computed. They are then among the facts of every description."""
        self._descriptions: dict[int, Description] = {}

    @cached_property
    def pairs(self) -> Pairs:
        """The edges that count, between the graph's own node numbers, as the search weighs them."""
        working = search_of(self.found).working
        weights = working.pairs.weights
        return working.users_pairs(None if weights is None else weights / weights.mean(), 1.0)

    @cached_property
    def attributes(self) -> list[NodeAttribute]:
        return attributes_of(self.graph)

    @cached_property
    def numbers(self) -> dict[Hashable, int]:
        """Of the nodes, by name and by its text."""
        names = self.graph.names
        return {str(x): k for k, x in enumerate(names)} | {x: k for k, x in enumerate(names)}

    def number_of(self, name: Hashable) -> int:
        """-1 for a node that the graph lacks."""
        return self.numbers.get(name, self.numbers.get(str(name), -1))

    def numbers_of(self, names: Iterable[Hashable]) -> Ints:
        return np.fromiter(map(self.number_of, names), np.int64)

    def nodes(self, names: Iterable[Hashable]) -> Ints:
        """Those of them that the graph has."""
        numbers = self.numbers_of(names)
        return numbers[numbers >= 0]

    def names(self, nodes: Ints) -> tuple[Hashable, ...]:
        return tuple(map(self.graph.names.__getitem__, nodes.tolist()))

    def parts(self, members: Ints, labels: Ints) -> tuple[Nodes, ...]:
        """The names of the members that have each label."""
        return tuple(self.names(members[x]) for x in members_of(labels, labels.max() + 1))

    def tree(self) -> CommunityTree:
        return CommunityTree([level.partition.labels for level in self.found.levels], self.pairs)

    def level_ref(self, depth: int) -> LevelRef:
        last = min(depth, len(self.found.levels) - 1)
        return LevelRef(self.found.levels[last].count, depth == self.recommended, depth - last)

    def depth(self, level: LevelRef) -> int:
        counts = np.array([level.count for level in self.found.levels])
        factors = np.exp(np.abs(np.log(counts.clip(1) / max(level.communities, 1))))
        if level.was_recommended and factors[self.recommended] <= SAME_LEVEL:
            return self.recommended
        return int(factors.argmin()) + level.deeper

    def most_like(self, tree: CommunityTree, nodes: Ints, depth: int) -> CommunityKey | None:
        """The community, at any depth, that stands for one with these members.

        Likeness is Jaccard's index, with nodes counted by their degree. So a preparing step that
        drops or restores the fringe of a community hardly changes it.
        """
        if not len(nodes):
            return None
        weights, best, most = self.graph.degrees + 1.0, None, 0.0
        for at, ids in enumerate(tree.levels):
            shared = np.bincount(ids[nodes], weights[nodes], ids.max() + 1)
            likeness = shared / (np.bincount(ids, weights) + weights[nodes].sum() - shared)
            merit = likeness.max() / (NEARLY if at == depth else 1)
            if likeness.max() >= LEAST_LIKENESS and merit > most:
                best, most = CommunityKey(at, int(likeness.argmax())), merit
        return best

    def partition(self, tree: CommunityTree, depth: int) -> Partition:
        """The search's own, if edits have not touched this level."""
        levels, labels = self.found.levels, tree.labels(depth)
        own = levels[min(depth, len(levels) - 1)].partition
        if np.array_equal(labels, own.labels) and not tree.placed.any():
            return own
        edges, known, aside = record_of(own)
        known = {name: x for name, x in known.items() if not tree.placed[self.numbers[name]]}
        record = SearchRecord(edges, known, aside[~tree.placed[aside]])
        return searched_partition(labels, self.graph, record)

    def description(self, partition: Partition, depth: int) -> Description:
        """With our own names. The last one at each depth is kept."""
        last = self._descriptions.get(depth)
        if not (last and _is_same(last.partition, partition)):
            last = self._descriptions[depth] = description_of(partition, self.attributes)
        return last

    def bits_saved(self, labels: Ints) -> float:
        """As the search reckons them: on the edges that it searched."""
        working = search_of(self.found).working
        if not working.n:
            return 0.0
        searched = group_numbers(labels[working.nodes[: working.n]])[0]
        return bits_saved_on(working.pairs.edges, searched)


def record_of(partition: Partition) -> SearchRecord:
    """For one that a search made."""
    record = search_record(partition)
    assert record
    return record


def _is_same(first: Partition, second: Partition) -> bool:
    one, other = record_of(first), record_of(second)
    return (
        np.array_equal(first.labels, second.labels)
        and np.array_equal(one.aside, other.aside)
        and one.known == other.known
    )
