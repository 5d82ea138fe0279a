"""Merging communities down to an exact number."""

import numpy as np

from rnbrw_core.arrays import Ints, Values, group_numbers
from rnbrw_core.recommendation.leiden import LABEL, Adjacency

SHARE_AT_ONCE = 0.1
"""Of the merges that are still needed. The last ten are made one at a time."""


def merged_down(
    graph: Adjacency, labels: Values, count: int, resolution: float, groups: Ints
) -> Values:
    """Merge the linked pairs that gain most modularity, until `count` are left or no pair is.

    `groups` has a number from 0 for each community that must not join another such, and else -1.
    """
    graph, has_group = graph.contracted(labels), groups >= 0
    scale = resolution / graph.strengths.sum()
    while graph.n > count:
        tails = np.repeat(np.arange(graph.n), np.diff(graph.offsets))
        arcs = np.flatnonzero((tails < graph.heads) & ~(has_group[tails] & has_group[graph.heads]))
        if not len(arcs):
            break
        pairs = np.column_stack([tails[arcs], graph.heads[arcs]])
        gains = graph.weights[arcs] - scale * graph.strengths[pairs].prod(axis=1)
        at_once = max(int(SHARE_AT_ONCE * (graph.n - count)), 1)
        merged = joined(pairs[np.argsort(-gains, kind="stable")[:at_once]], has_group)
        graph, labels = graph.contracted(merged), merged[labels]
        has_group = np.bincount(merged, has_group) > 0
    return labels


def joined(pairs: Ints, has_group: Values) -> Values:
    """A label for each community, once each pair is joined that would not unite two groups."""
    parents, is_held = list(range(len(has_group))), has_group.tolist()

    def root(label: int) -> int:
        while parents[label] != label:
            parents[label] = parents[parents[label]]
            label = parents[label]
        return label

    for first, second in (map(root, pair) for pair in pairs.tolist()):
        if not (is_held[first] and is_held[second]):
            parents[second] = first
            is_held[first] |= is_held[second]
    return group_numbers(np.array([root(label) for label in parents]))[0].astype(LABEL)
