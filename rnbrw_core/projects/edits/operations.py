"""What a user can do to a partition.

An edit names nodes, and a community by the members that it had. So it can be applied again to the
answer for another seed, another preparing step or other data.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from rnbrw_core.arrays import Ints, Values, group_numbers
from rnbrw_core.projects.edits.context import EditContext
from rnbrw_core.projects.edits.tree import (
    CommunityKey,
    CommunityTree,
    LevelRef,
    Merger,
    NamedNodes,
    Nodes,
    commonest,
    most_linked,
)
from rnbrw_core.recommendation.candidates import CARRIED


@dataclass(frozen=True)
class Move:
    level: LevelRef
    nodes: Nodes
    to: Nodes
    """The members of the community that they join. With none, they make a new one."""
    is_placed: bool = True
    """False for nodes that only followed the user's."""

    def apply(self, tree: CommunityTree, context: EditContext, depth: int) -> None:
        nodes, to, ids = (
            context.nodes(self.nodes),
            context.nodes(self.to),
            tree.levels[depth].copy(),
        )
        if self.is_placed:
            tree.placements |= dict.fromkeys(self.nodes, NamedNodes(self.level, self.to))
        else:  # in another answer, a node that follows may be one that the user placed
            nodes = nodes[~tree.placed[nodes]]
        if len(to):
            ids[nodes] = np.bincount(ids[to], context.graph.degrees[to] + 1).argmax()
        elif self.to or not len(nodes):
            return
        elif not any(community.depth == depth for community in tree.keys_of(nodes)):
            ids[nodes] = ids.max() + 1
        tree.assign(depth, ids)
        tree.placed = _with(tree.placed, nodes, self.is_placed)
        tree.followed = _with(tree.followed, nodes, not self.is_placed)


@dataclass(frozen=True)
class Release:
    """Placed nodes go back to those that the search had them with."""

    level: LevelRef
    nodes: Nodes

    def apply(self, tree: CommunityTree, context: EditContext, depth: int) -> None:
        released = set(map(str, self.nodes))
        tree.placements = {k: x for k, x in tree.placements.items() if str(k) not in released}
        is_free = _with(np.zeros(context.graph.n, bool), context.nodes(self.nodes), True)
        is_free &= tree.placed
        tree.placed = tree.placed & ~is_free
        if context.found.level.candidate == CARRIED:  # which has the placements in it
            linked = most_linked(tree.pairs, np.where(is_free, -1, tree.levels[depth]))
            tree.assign(depth, np.where(linked < 0, tree.levels[depth], linked))
            return
        for at, level in enumerate(context.found.levels):
            labels, ids = level.partition.labels, tree.levels[at]
            unused = ids.max() + 1 + np.arange(labels.max() + 1)
            home = commonest(labels[~is_free], ids[~is_free], otherwise=unused)
            tree.assign(at, np.where(is_free, home[labels], ids))


@dataclass(frozen=True)
class Regroup:
    """Each part becomes a community: one part for a merge, and several for a split."""

    level: LevelRef
    parts: tuple[Nodes, ...]

    def apply(self, tree: CommunityTree, context: EditContext, depth: int) -> None:
        ids, part = tree.levels[depth], np.full(context.graph.n, -1)
        for number, names in enumerate(self.parts):
            part[context.nodes(names)] = number
        if (part < 0).all():
            return
        # In another answer, a community that lies mostly in the parts brings its other nodes along.
        is_taken = (np.bincount(ids, part >= 0) > np.bincount(ids) / 2)[ids]
        usual = commonest(ids[part >= 0], part[part >= 0])
        part = np.where(is_taken, most_linked(tree.pairs, part), part)
        is_left = is_taken & (part < 0)
        part[is_left] = usual[ids[is_left]]

        heirs = self._heirs(tree, depth, part, is_taken)
        tree.assign(depth, np.where(part < 0, ids, heirs[part]))
        tree.regrouped = tree.regrouped | (part >= 0)
        for own in set(ids[part >= 0].tolist()):
            tree.divided.pop(CommunityKey(depth, own), None)

    def _heirs(self, tree: CommunityTree, depth: int, part: Ints, is_taken: Values) -> Ints:
        """Each part's id. A community's id goes to the part that has most of it."""
        ids = tree.levels[depth]
        heirs = ids.max() + 1 + np.arange(len(self.parts))
        largest = commonest(ids[is_taken], part[is_taken])
        owners = np.flatnonzero(largest >= 0)
        by_size = owners[np.argsort(np.bincount(ids)[owners], kind="stable")]
        heirs[largest[by_size]] = by_size
        return heirs


class RememberMerge(Merger):
    """So that a later split can give the same parts back, with their names."""

    def apply(self, tree: CommunityTree, context: EditContext, depth: int) -> None:
        tree.mergers += (self,)


@dataclass(frozen=True)
class Divide:
    """One community gets these parts at a finer level. Its own level stays as it is."""

    level: LevelRef
    parts: tuple[Nodes, ...]

    def apply(self, tree: CommunityTree, context: EditContext, depth: int) -> None:
        if not len(listed := context.nodes(sum(self.parts, ()))):
            return
        community = CommunityKey(depth, int(np.bincount(tree.levels[depth][listed]).argmax()))
        members, parts = (
            tree.members(community),
            parts_by_node(context, tree, community, self.parts),
        )
        for below in range(depth + 1, len(tree.levels)):
            if np.array_equal(group_numbers(tree.levels[below][members])[0], parts):
                break
        else:
            ids = tree.levels[below := depth + 1].copy()
            ids[members] = ids.max() + 1 + parts
            tree.assign(below, ids)
        tree.divided[community] = below


def parts_by_node(
    context: EditContext, tree: CommunityTree, community: CommunityKey, parts: Sequence[Nodes]
) -> Ints:
    """For each member of a community. One that is in no part joins the one it is most linked to."""
    part, is_member = np.full(context.graph.n, -1), tree.levels[community.depth] == community.id
    for number, names in enumerate(parts):
        part[context.nodes(names)] = number
    part = most_linked(tree.pairs.among(is_member), part[is_member])
    return group_numbers(np.where(part < 0, part.max(), part))[0]


@dataclass(frozen=True)
class Rename:
    """Where two names fall on one community, the later has it and the other has no home."""

    level: LevelRef
    members: Nodes
    name: str
    replaces: str | None = None
    """The user's name that ends here. None stands for any that the same nodes had."""

    def apply(self, tree: CommunityTree, context: EditContext, depth: int) -> None:
        community = context.most_like(tree, context.nodes(self.members), depth)
        if replaced := self._own_name(tree, community) if self.replaces is None else self.replaces:
            tree.drop_name(replaced, community)
        if self.name:
            tree.given_names[self.name] = NamedNodes(self.level, self.members)
        if community and (self.name or self.replaces is None):
            tree.mark(tree.names, community, self.name)

    def _own_name(self, tree: CommunityTree, community: CommunityKey | None) -> str:
        name = tree.names_at(community.depth)[0].get(community.id, "") if community else ""
        given = tree.given_names.get(name)
        return name if given and not set(given.members).isdisjoint(self.members) else ""


def placements(
    context: EditContext, level: LevelRef, communities: Sequence[Ints], placed: Values
) -> list[Move]:
    """Edits that mark nodes as placed in the communities that they are already in."""
    return [
        Move(
            level, context.names(members[placed[members]]), context.names(members[~placed[members]])
        )
        for members in communities
        if placed[members].any()
    ]


TreeEdit = Move | Release | Regroup | RememberMerge | Divide | Rename


def _with(flags: Values, nodes: Ints, value: bool) -> Values:
    flags = flags.copy()
    flags[nodes] = value
    return flags
