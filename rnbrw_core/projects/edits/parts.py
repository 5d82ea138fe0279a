"""The parts of a community, which Split makes and Go inside shows."""

import numpy as np

from rnbrw_core.arrays import Ints, group_numbers
from rnbrw_core.communities.scores import modularity_on
from rnbrw_core.graph.structure import components
from rnbrw_core.projects.edits.context import EditContext
from rnbrw_core.projects.edits.operations import Divide, parts_by_node
from rnbrw_core.projects.edits.tree import CommunityKey, CommunityTree, Merger
from rnbrw_core.recommendation.leiden import Adjacency, leiden, without_small
from rnbrw_core.recommendation.working_graph import SMALLEST_COMMUNITY

LEAST_MODULARITY = 1e-6


def parts_depth(tree: CommunityTree, community: CommunityKey) -> int | None:
    """Of the finer level that shows a community's parts. None if it is best left whole.

    That is the one with the highest modularity on its own edges, unless it was given other parts.
    """
    members = tree.members(community)
    finer = {
        depth: group_numbers(tree.levels[depth][members])[0]
        for depth in range(community.depth + 1, len(tree.levels))
    }
    if (given := tree.divided.get(community, -1)) in finer:
        return given if finer[given].any() else None
    edges = tree.pairs.among(tree.levels[community.depth] == community.id).edges
    scores = {depth: modularity_on(edges, labels) for depth, labels in finer.items()}
    best = max(scores, key=scores.__getitem__)
    return best if scores[best] > LEAST_MODULARITY else None


def division(context: EditContext, tree: CommunityTree, community: CommunityKey) -> Divide | None:
    """The edit that gives a community its parts, where the levels do not already have them.

    They are what the user merged it from, or else those that a search of it alone finds.
    A clique is its own only part, whatever a finer level makes of it.
    """
    if community in tree.divided:
        return None
    if merger := merger_of(context, tree, community):
        labels = parts_by_node(context, tree, community, merger.parts)
    elif parts_depth(tree, community) is None:
        labels = _searched_parts(tree, community)
    else:
        return None
    parts = context.parts(tree.members(community), labels)
    return Divide(context.level_ref(community.depth), parts)


def merger_of(context: EditContext, tree: CommunityTree, community: CommunityKey) -> Merger | None:
    """The latest whose parts are mostly in this community, and make up most of it."""
    is_member = tree.levels[community.depth] == community.id
    for merger in reversed(tree.mergers):
        inside = [is_member[context.nodes(part)] for part in merger.parts]
        has_each = all(2 * x.sum() > len(x) for x in inside)
        if has_each and 2 * sum(x.sum() for x in inside) > is_member.sum():
            return merger
    return None


def _searched_parts(tree: CommunityTree, community: CommunityKey) -> Ints:
    is_member = tree.levels[community.depth] == community.id
    pairs, size = tree.pairs.among(is_member), int(is_member.sum())
    if len(pairs.edges):
        graph = Adjacency.of(pairs, size)
        smallest = SMALLEST_COMMUNITY if size >= 2 * SMALLEST_COMMUNITY else 2
        found = without_small(graph, leiden(graph, 1.0, np.random.default_rng(0)), smallest, 1.0)
        _, inside, expected = graph.shares_inside(found)
        if inside - expected > LEAST_MODULARITY:
            return group_numbers(found)[0]
    return group_numbers(components(size, pairs.edges))[0]
