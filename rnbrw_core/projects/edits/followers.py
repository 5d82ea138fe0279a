"""Who follows the nodes that the user has placed."""

from dataclasses import replace

import numpy as np

from rnbrw_core.arrays import Ints
from rnbrw_core.communities.partition import members_of
from rnbrw_core.projects.edits.context import EditContext
from rnbrw_core.projects.edits.tree import CommunityTree
from rnbrw_core.recommendation.candidates import COARSEST
from rnbrw_core.recommendation.recommending import find_recommendation
from rnbrw_core.walk.estimation import Execution

ANCHORS = 3
"""So many of each community's best-connected members hold it in place while others follow."""


def followers(context: EditContext, tree: CommunityTree, depth: int, execution: Execution) -> Ints:
    """Each node's id once the others have followed the placed nodes.

    The search runs twice, with a few members of each community as known nodes: once with the placed
    nodes too, and once without. A node moves only if that makes the difference, so that the
    search's own variation moves nobody.
    """
    ids, found = tree.levels[depth], context.found
    anchors = _anchors(context, tree, ids)
    settings = replace(found.settings, communities=None, min_size=None)
    resolution = max(found.levels[min(depth, len(found.levels) - 1)].resolution, COARSEST)

    def search(nodes: Ints) -> Ints:
        known = dict(zip(context.names(nodes), ids[nodes].tolist(), strict=True))
        again = find_recommendation(
            context.graph, settings, execution, known, resolution=resolution
        )
        id_of = np.full(len(again.partition.sizes), -1)
        id_of[again.partition.labels[nodes]] = ids[nodes]
        return id_of[again.partition.labels]

    placed = np.flatnonzero(tree.placed)
    steered, unsteered = search(np.r_[anchors, placed]), search(anchors)
    follows = (steered != unsteered) & np.isin(steered, ids[placed]) & ~tree.placed
    return np.where(follows, steered, ids)


def _anchors(context: EditContext, tree: CommunityTree, ids: Ints) -> Ints:
    """At most a third of a community, by their edges to those of its members that nobody placed."""
    edges = context.pairs.edges
    is_inside = np.equal(*ids[edges].T) & ~tree.placed[edges].any(axis=1)
    strengths = context.pairs.only(is_inside).strengths(len(ids))
    order = np.argsort(-strengths, kind="stable")
    order = order[strengths[order] > 0]
    ranked = members_of(ids[order], ids.max() + 1)
    return np.concatenate([order[x[: min(ANCHORS, max(len(x) // 3, 1))]] for x in ranked])
