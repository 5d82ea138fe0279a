"""Carrying a project's communities, names and placements over to newer data."""

from dataclasses import replace

import numpy as np

from rnbrw_core.arrays import Ints, Values
from rnbrw_core.communities.partition import count_line, members_of, set_aside
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.graph import Graph
from rnbrw_core.projects.drift import Drift, fitted_resolution, updated_ids
from rnbrw_core.projects.edits import Drag, Edit, Recolour, Regroup, Rename, placements
from rnbrw_core.projects.ground import Ground, Scale
from rnbrw_core.projects.tree import CommunityTree
from rnbrw_core.projects.verdict import SCORE
from rnbrw_core.recommendation.candidates import CARRIED
from rnbrw_core.recommendation.result import Level, Recommendation
from rnbrw_core.wording import a_few, counted, quoted


def no_shared_node(old: Ground, graph: Graph) -> str:
    """Why nothing can be carried over to this graph, if that is so."""
    if any(old.number_of(name) >= 0 for name in graph.names):
        return ""
    ours, theirs = (a_few(map(quoted, x.names[:2]), 0) for x in (old.graph, graph))
    return (
        f"The newer data has none of the project's nodes. The project has names such as {ours}, "
        f"and the newer data {theirs}."
    )


def carried_tree(
    old: Ground, tree: CommunityTree, depth: int, new: Ground, earlier: Ints
) -> CommunityTree:
    """The user's tree on the new nodes, with the changes that the new edges call for at `depth`."""
    is_new = earlier < 0

    def moved_over(values: Values, blank: object) -> Values:
        taken = values[earlier]
        taken[is_new] = blank
        return taken

    alone = np.arange(is_new.sum())
    carried = CommunityTree([moved_over(x, x.max() + 1 + alone) for x in tree.levels], new.ties)
    carried.names, carried.colours = (
        {place: x for place, x in marks.items() if carried.members(place).size}
        for marks in (tree.names, tree.colours)
    )
    carried.placed, carried.regrouped = moved_over(tree.placed, 0), moved_over(tree.regrouped, 0)
    carried.shifts = {key: moved_over(x, 0) for key, x in tree.shifts.items()}

    later = np.full(old.graph.n, -1)
    later[earlier[~is_new]] = np.flatnonzero(~is_new)
    ends = later[old.ties.edges]
    lasting = Pairs(ends, old.ties.weights).only((ends[:, 0] >= 0) & (ends[:, 1] >= 0))
    resolution = fitted_resolution(old.ties, tree.levels[depth])
    drift = Drift(lasting, new.ties, is_new, carried.placed, carried.regrouped, resolution)
    fresh = new.found.levels[min(new.depth(old.scale(depth)), len(new.found.levels) - 1)]
    ids, first_free = moved_over(tree.levels[depth], -1), int(carried.levels[depth].max()) + 1
    carried.assign(depth, updated_ids(drift, ids, fresh.partition.labels, first_free))
    return carried


def as_answer(
    fresh: Ground, tree: CommunityTree, depth: int, since: str
) -> tuple[Recommendation, list[int]]:
    """The tree's distinct levels in place of the fresh search's, and where each depth went."""
    counts = [len(tree.ids_by_size(k)) for k in range(len(tree.levels))]
    distinct = sorted(set(counts))
    levels = [
        _level(fresh, tree, depth if count == counts[depth] else counts.index(count), since)
        for count in distinct
    ]
    depths = [distinct.index(count) for count in counts]
    found = replace(
        fresh.found,
        levels=tuple(levels),
        level=levels[depths[depth]],
        broad=None,
        fine=None,
        _confidences={},
    )
    return found, depths


def _level(fresh: Ground, tree: CommunityTree, depth: int, since: str) -> Level:
    partition = fresh.partition(tree, depth)
    count, bits = int((~set_aside(partition)).sum()), fresh.bits_saved(partition.labels)
    rival = fresh.found.levels[fresh.depth(Scale(count, False))]
    summary = (
        f"Brought up to date, your partition has {count_line(partition)}. Its score is {bits:z.2f} "
        f"bits saved for each edge; a fresh search would give {rival.bits_saved:z.2f} with "
        f"{counted(rival.count, 'community', 'communities')}."
    )
    if fresh.found.has_structure is False:
        summary += " Do not rely on it: the new data is no more clustered than chance."
    details = f"It is carried over from {since}. {SCORE} The fresh search: {fresh.found.summary}"
    return Level(partition, rival.resolution, bits, CARRIED, count, summary, details)


def as_edits(ground: Ground, tree: CommunityTree, depth: int, depths: list[int]) -> list[Edit]:
    """The user's work in a tree, as edits of the answer that `as_answer` made of it."""
    ids, scale = tree.levels[depth], ground.scale(depths[depth])
    communities = [x for x in members_of(ids, ids.max() + 1) if len(x)]
    # These two change nothing here. They keep the user's choices if the search is run afresh.
    regrouped = [ground.names(x) for x in communities if tree.regrouped[x].mean() > 0.5]
    edits: list[Edit] = [Regroup(scale, tuple(regrouped))] if regrouped else []
    edits += placements(ground, scale, communities, tree.placed)
    for kind, marks in ((Rename, tree.names), (Recolour, tree.colours)):
        for place, value in marks.items():
            names = ground.names(tree.members(place))
            edits.append(kind(ground.scale(depths[place.depth]), names, value))
    for (picture, at), shifts in tree.shifts.items():
        scale = ground.scale(depths[depth if at is None else at])
        for by in np.unique(shifts[shifts.any(axis=1)], axis=0):
            nodes = np.flatnonzero((shifts == by).all(axis=1))
            is_whole = any(place.depth == at for place in tree.places_of(nodes))
            edits.append(
                Drag(scale, ground.names(nodes), picture, tuple(by), at is not None, is_whole)
            )
    return edits
