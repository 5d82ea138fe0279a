"""What a user can do to a partition.

An edit names nodes, and a community by the members that it had. So it can be applied again to the
answer for another seed, another preparing step or other data.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import Ints, Values
from rnbrw_core.projects.ground import Ground, Scale
from rnbrw_core.projects.tree import CommunityTree, commonest, most_tied

Nodes = tuple[Hashable, ...]


@dataclass(frozen=True)
class Move:
    scale: Scale
    nodes: Nodes
    to: Nodes
    """The members of the community that they join. With none, they make a new one."""
    is_placed: bool = True
    """False for nodes that only followed the user's."""

    def apply(self, tree: CommunityTree, ground: Ground, depth: int) -> None:
        nodes, to, ids = ground.nodes(self.nodes), ground.nodes(self.to), tree.levels[depth].copy()
        if len(to):
            ids[nodes] = np.bincount(ids[to], ground.graph.degrees[to] + 1).argmax()
        elif self.to or not len(nodes):
            return
        elif not any(place.depth == depth for place in tree.places_of(nodes)):
            ids[nodes] = ids.max() + 1
        tree.assign(depth, ids)
        tree.placed = _with(tree.placed, nodes, self.is_placed)
        tree.followed = _with(tree.followed, nodes, not self.is_placed)


@dataclass(frozen=True)
class Regroup:
    """Each part becomes a community: one part for a merge, and several for a split."""

    scale: Scale
    parts: tuple[Nodes, ...]

    def apply(self, tree: CommunityTree, ground: Ground, depth: int) -> None:
        ids, part = tree.levels[depth], np.full(ground.graph.n, -1)
        for number, names in enumerate(self.parts):
            part[ground.nodes(names)] = number
        if (part < 0).all():
            return
        # In another answer, a community that lies mostly in the parts brings its other nodes along.
        is_taken = (np.bincount(ids, part >= 0) > np.bincount(ids) / 2)[ids]
        is_listed = part >= 0
        nodes, tied = most_tied(tree.ties, part)
        part[nodes[is_taken[nodes]]] = tied[is_taken[nodes]]
        owners, usual = commonest(ids[is_listed], part[is_listed])
        is_left = is_taken & (part < 0)
        part[is_left] = usual[np.searchsorted(owners, ids[is_left])]

        heirs = self._heirs(tree, depth, part, is_taken)
        tree.assign(depth, np.where(part < 0, ids, heirs[part]))
        tree.regrouped = tree.regrouped | (part >= 0)

    def _heirs(self, tree: CommunityTree, depth: int, part: Ints, is_taken: Values) -> Ints:
        """Each part's id. A community's id goes to the part that has most of it."""
        ids = tree.levels[depth]
        heirs = ids.max() + 1 + np.arange(len(self.parts))
        owners, largest = commonest(ids[is_taken], part[is_taken])
        by_size = np.argsort(np.bincount(ids)[owners], kind="stable")
        heirs[largest[by_size]] = owners[by_size]
        return heirs


@dataclass(frozen=True)
class Rename:
    scale: Scale
    members: Nodes
    name: str

    def apply(self, tree: CommunityTree, ground: Ground, depth: int) -> None:
        if place := ground.most_like(tree, ground.nodes(self.members), depth):
            tree.mark(tree.names, place, self.name)
        elif self.name:
            tree.lost_names += (self.name,)


@dataclass(frozen=True)
class Recolour:
    scale: Scale
    members: Nodes
    colour: str

    def apply(self, tree: CommunityTree, ground: Ground, depth: int) -> None:
        if place := ground.most_like(tree, ground.nodes(self.members), depth):
            tree.mark(tree.colours, place, self.colour)


@dataclass(frozen=True)
class Drag:
    scale: Scale
    nodes: Nodes
    picture: str
    by: tuple[float, float]
    is_per_level: bool
    """Whether each level has a picture of its own, in which a community has one place."""
    is_community: bool

    def apply(self, tree: CommunityTree, ground: Ground, depth: int) -> None:
        nodes = ground.nodes(self.nodes)
        if self.is_community and self.is_per_level:
            place = ground.most_like(tree, nodes, depth)
            nodes = tree.members(place) if place and place.depth == depth else nodes[:0]
        key = self.picture, depth if self.is_per_level else None
        shifts = tree.shifts.get(key, np.zeros((ground.graph.n, 2))).copy()
        shifts[nodes] += self.by
        tree.shifts[key] = shifts


def placements(
    ground: Ground, scale: Scale, communities: Sequence[Ints], placed: Values
) -> list[Move]:
    """Edits that mark nodes as placed in the communities that they are already in."""
    return [
        Move(scale, ground.names(members[placed[members]]), ground.names(members[~placed[members]]))
        for members in communities
        if placed[members].any()
    ]


Edit = Move | Regroup | Rename | Recolour | Drag
KINDS = {kind.__name__.lower(): kind for kind in (Move, Regroup, Rename, Recolour, Drag)}


class Step(NamedTuple):
    """What one undo takes back."""

    title: str
    edits: tuple[Edit, ...]


def apply(step: Step, tree: CommunityTree, ground: Ground) -> None:
    for edit in step.edits:
        tree.deepen((depth := ground.depth(edit.scale)) + 1)
        edit.apply(tree, ground, depth)


def _with(flags: Values, nodes: Ints, value: bool) -> Values:
    flags = flags.copy()
    flags[nodes] = value
    return flags
