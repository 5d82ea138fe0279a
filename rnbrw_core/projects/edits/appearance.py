"""The colours that the user gave, and how far they dragged nodes. The tree knows of neither."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.projects.edits.context import EditContext
from rnbrw_core.projects.edits.tree import CommunityTree, LevelRef, Nodes


@dataclass(frozen=True, eq=False)
class Appearance:
    colours: Mapping[int, str] = field(default_factory=dict)
    """By the community's identity in the tree."""
    shifts: Mapping[tuple[str, int | None], Floats] = field(default_factory=dict)
    """How far each node was dragged, by picture, and by depth if each level has its own."""

    def colours_at(self, tree: CommunityTree, depth: int) -> dict[int, str]:
        """By the communities' ids."""
        return {own: self.colours[x] for own, x in tree.identities_at(depth).items()}

    def after_moves(self, before: Sequence[Ints], tree: CommunityTree) -> "Appearance":
        """Where a picture has a place for each community, a node lands where that was dragged.

        `before` has the tree's levels as they were.
        """
        shifts = dict(self.shifts)
        for (picture, depth), old in self.shifts.items():
            if depth is None:
                continue
            has_moved = np.not_equal(before, tree.levels[: len(before)]).any(axis=0)
            ids, new = tree.levels[depth], old.copy()
            for own in set(ids[has_moved].tolist()):
                if (stayed := (ids == own) & ~has_moved).any():
                    new[(ids == own) & has_moved] = np.median(old[stayed], axis=0)
            shifts[picture, depth] = new
        return replace(self, shifts=shifts)


@dataclass(frozen=True)
class Recolour:
    level: LevelRef
    members: Nodes
    colour: str
    """An empty one brings ours back."""

    def apply(
        self, appearance: Appearance, tree: CommunityTree, context: EditContext, depth: int
    ) -> Appearance:
        identity = len(appearance.colours) + 1
        if community := context.most_like(tree, context.nodes(self.members), depth):
            tree.mark(tree.identities, community, identity if self.colour else None)
        return replace(appearance, colours={**appearance.colours, identity: self.colour})


@dataclass(frozen=True)
class Drag:
    level: LevelRef
    nodes: Nodes
    picture: str
    by: tuple[float, float]
    is_per_level: bool
    """Whether each level has a picture of its own, in which a community has one place."""
    is_community: bool

    def apply(
        self, appearance: Appearance, tree: CommunityTree, context: EditContext, depth: int
    ) -> Appearance:
        nodes = context.nodes(self.nodes)
        if self.is_community and self.is_per_level:
            like = context.most_like(tree, nodes, depth)
            nodes = tree.members(like) if like and like.depth == depth else nodes[:0]
        key = self.picture, depth if self.is_per_level else None
        shifts = appearance.shifts.get(key, np.zeros((context.graph.n, 2))).copy()
        shifts[nodes] += self.by
        return replace(appearance, shifts={**appearance.shifts, key: shifts})


AppearanceEdit = Recolour | Drag


def appearance_edits(
    appearance: Appearance,
    tree: CommunityTree,
    context: EditContext,
    level_refs: Sequence[LevelRef],
    depth: int,
) -> Iterator[AppearanceEdit]:
    """Those that make it again. `level_refs` has one for each of the tree's levels."""
    for community, identity in tree.identities.items():
        members = context.names(tree.members(community))
        yield Recolour(level_refs[community.depth], members, appearance.colours[identity])
    for (picture, at), shifts in appearance.shifts.items():
        level = level_refs[depth if at is None else at]
        for by in np.unique(shifts[shifts.any(axis=1)], axis=0):
            nodes = np.flatnonzero((shifts == by).all(axis=1))
            is_whole = any(community.depth == at for community in tree.keys_of(nodes))
            yield Drag(level, context.names(nodes), picture, tuple(by), at is not None, is_whole)
