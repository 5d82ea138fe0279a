"""Carrying a project's communities, names and placements over to newer data."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np

from rnbrw_core.arrays import Values, label_numbers
from rnbrw_core.communities.partition import count_line, members_of, set_aside
from rnbrw_core.communities.refinement import fitted_resolution
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.projects.edits.appearance import appearance_edits
from rnbrw_core.projects.edits.context import EditContext
from rnbrw_core.projects.edits.operations import Move, Regroup, RememberMerge, Rename, placements
from rnbrw_core.projects.edits.steps import Edit, Edited
from rnbrw_core.projects.edits.summary import SCORE
from rnbrw_core.projects.edits.tree import CommunityKey, CommunityTree, LevelRef, NamedNodes
from rnbrw_core.projects.update.drift import Drift, updated_ids
from rnbrw_core.recommendation.candidates import CARRIED
from rnbrw_core.recommendation.result import Level, Recommendation, has_weak_evidence, with_levels
from rnbrw_core.recommendation.summary import WEAK
from rnbrw_core.wording import counted


def fresh_depth(old: EditContext, depth: int, new: EditContext) -> int:
    """The level of a fresh search that stands for the user's. Newer data may have many more."""
    if depth == old.recommended:
        return new.recommended
    count = round(old.level_ref(depth).communities * new.graph.n / old.graph.n)
    return new.depth(LevelRef(count, was_recommended=False))


def carried_edits(
    old: EditContext, edited: Edited, depth: int, new: EditContext, rival: int
) -> Edited:
    """The user's tree on the new nodes, with the changes that the new edges call for at `depth`.

    `rival` is the depth of the fresh search at which new communities are looked for.
    """
    (tree, appearance), earlier = edited, old.numbers_of(new.graph.names)
    is_new = earlier < 0

    def moved_over(values: Values, blank: object) -> Values:
        taken = values[earlier]
        taken[is_new] = blank
        return taken

    alone = np.arange(is_new.sum())
    carried = CommunityTree([moved_over(x, x.max() + 1 + alone) for x in tree.levels], new.pairs)
    carried.names, carried.identities = (
        {community: x for community, x in marks.items() if carried.members(community).size}
        for marks in tree.marks
    )
    carried.placed, carried.regrouped = moved_over(tree.placed, 0), moved_over(tree.regrouped, 0)
    shifts = {key: moved_over(x, 0) for key, x in appearance.shifts.items()}
    before = list(carried.levels)

    later = np.full(old.graph.n, -1)
    later[earlier[~is_new]] = np.flatnonzero(~is_new)
    ends = later[old.pairs.edges]
    lasting = Pairs(ends, old.pairs.weights).only((ends[:, 0] >= 0) & (ends[:, 1] >= 0))
    resolution = fitted_resolution(old.pairs, tree.levels[depth]) or 1.0
    groups = label_numbers(map(new.found.known.get, new.graph.names))
    is_fixed, groups = carried.placed | (groups >= 0), np.where(carried.placed, -1, groups)
    drift = Drift(lasting, new.pairs, is_new, is_fixed, carried.regrouped, groups, resolution)
    ids, first_free = moved_over(tree.levels[depth], -1), int(carried.levels[depth].max()) + 1
    first_free = max(first_free, int(tree.levels[depth].max()) + 1)
    fresh = new.found.levels[rival].partition.labels
    carried.assign(depth, updated_ids(drift, ids, fresh, first_free))

    merged_away = {*tree.names_at(depth)[0].values()} - {*carried.names_at(depth)[0].values()}
    carried.names = {community: x for community, x in carried.names.items() if x not in merged_away}
    carried.mergers, carried.given_names = tree.mergers, _names_as_they_stand(old, tree, depth)
    for move in _moves_by_community(_placements_to_keep(old, tree, depth, new)):
        move.apply(carried, new, depth)  # which puts a node that has returned in its place
    return Edited(carried, replace(appearance, shifts=shifts).after_moves(before, carried))


def _names_as_they_stand(
    old: EditContext, tree: CommunityTree, depth: int
) -> dict[str, NamedNodes]:
    """With the members that they have now, in case newer data leaves them without a home."""
    standing = {
        name: NamedNodes(old.level_ref(community.depth), old.names(tree.members(community)))
        for community, name in tree.names.items()
    }
    return tree.given_names | standing


def _placements_to_keep(
    old: EditContext, tree: CommunityTree, depth: int, new: EditContext
) -> dict[Hashable, NamedNodes]:
    """Those that do not go over with their nodes, because one version or the other lacks them."""
    kept, homes, ids = {}, {}, tree.levels[depth]
    for name, asked in tree.placements.items():
        if (node := old.number_of(name)) < 0 or not tree.placed[node]:
            kept[name] = asked
        elif new.number_of(name) < 0:
            if ids[node] not in homes:
                members = old.names(tree.members(CommunityKey(depth, ids[node])))
                others = [x for x in members if new.number_of(x) >= 0 or x not in tree.placements]
                homes[ids[node]] = NamedNodes(old.level_ref(depth), tuple(others))
            kept[name] = homes[ids[node]]
    return kept


def _moves_by_community(asked: dict[Hashable, NamedNodes]) -> list[Move]:
    """Nodes that were placed together share one value, and so found one community again."""
    together: dict[int, tuple[NamedNodes, list[Hashable]]] = {}
    for name, home in asked.items():
        together.setdefault(id(home), (home, []))[1].append(name)
    return [Move(home.level, tuple(nodes), home.members) for home, nodes in together.values()]


def as_answer(
    fresh: EditContext, tree: CommunityTree, depth: int, rival: int, since: str
) -> tuple[Recommendation, list[int]]:
    """The tree's distinct levels in place of the fresh search's, and where each depth went."""
    counts = [len(tree.ids_by_size(k)) for k in range(len(tree.levels))]
    distinct = sorted(set(counts))
    levels = [
        _level(fresh, tree, depth, since, rival)
        if count == counts[depth]
        else _level(fresh, tree, counts.index(count), since)
        for count in distinct
    ]
    depths = [distinct.index(count) for count in counts]
    return with_levels(fresh.found, tuple(levels), levels[depths[depth]]), depths


def _level(
    fresh: EditContext, tree: CommunityTree, depth: int, since: str, against: int | None = None
) -> Level:
    """It is scored `against` a level of the fresh search: by default, the nearest in its count."""
    partition = fresh.partition(tree, depth)
    count, bits = int((~set_aside(partition)).sum()), fresh.bits_saved(partition.labels)
    rival = fresh.found.levels[fresh.depth(LevelRef(count, False)) if against is None else against]
    summary = (
        f"Brought up to date, your partition has {count_line(partition)}. Its score is {bits:z.2f} "
        f"bits saved for each edge; a fresh search would give {rival.bits_saved:z.2f} with "
        f"{counted(rival.count, 'community', 'communities')}."
    )
    if fresh.found.has_structure is False:
        summary += " Do not rely on it: the new data is no more clustered than chance."
    elif has_weak_evidence(fresh.found):
        summary += f" {WEAK}"
    details = f"It is carried over from {since}. {SCORE} The fresh search: {fresh.found.summary}"
    return Level(partition, rival.resolution, bits, CARRIED, count, summary, details)


def as_edits(
    context: EditContext, edited: Edited, level_refs: Sequence[LevelRef], depth: int
) -> tuple[Edit, ...]:
    """The user's work, as edits. `level_refs` has one for each of the tree's levels."""
    tree, appearance = edited
    ids, level = tree.levels[depth], level_refs[depth]
    communities = [x for x in members_of(ids, ids.max() + 1) if len(x)]
    # These two change nothing here. They keep the user's choices if the search is run afresh.
    regrouped = [context.names(x) for x in communities if tree.regrouped[x].mean() > 0.5]
    edits: list[Edit] = [Regroup(level, tuple(regrouped))] if regrouped else []
    edits += placements(context, level, communities, tree.placed)
    placed = set(context.names(np.flatnonzero(tree.placed)))
    edits += _moves_by_community({k: x for k, x in tree.placements.items() if k not in placed})
    edits += (RememberMerge(**vars(merger)) for merger in tree.mergers)

    # Names without a home come first, so that they take no community from one that has a home.
    housed = set(tree.names.values())
    edits += (Rename(*x, name, "") for name, x in tree.given_names.items() if name not in housed)
    for key, name in tree.names.items():
        edits.append(Rename(level_refs[key.depth], context.names(tree.members(key)), name, ""))
    return (*edits, *appearance_edits(appearance, tree, context, level_refs, depth))
