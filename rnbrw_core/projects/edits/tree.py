"""Nested levels of communities that can be changed, with the names and colours that they bear.

A community keeps its id while nodes come and go, and ids may have gaps. The depth of a level is its
place from 0 for the coarsest.
"""

from collections.abc import Hashable, Iterator, Sequence
from copy import copy
from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import Floats, Ints, Values, group_numbers
from rnbrw_core.communities.partition import overlaps
from rnbrw_core.communities.undirected import Pairs

SMALLEST_PIECE = 3
"""Fewer nodes than this do not bring a finer community of their own along when they move."""

Nodes = tuple[Hashable, ...]


class Place(NamedTuple):
    depth: int
    id: int


class Scale(NamedTuple):
    """A level, in terms that hold for another seed or another graph."""

    communities: int
    was_recommended: bool
    deeper: int = 0
    """How far it lay below the search's finest level."""


class NamedNodes(NamedTuple):
    """A community, in terms that hold for another seed or another graph."""

    scale: Scale
    members: Nodes


class Merger(NamedTuple):
    """The communities that the user made one of."""

    scale: Scale
    parts: tuple[Nodes, ...]
    names: tuple[str, ...]
    """The user's own for each, or an empty one."""


class CommunityTree:
    """There is always a level below any that has been changed, so that its parts can be opened."""

    def __init__(self, levels: Sequence[Ints], ties: Pairs) -> None:
        self.levels = [*levels, levels[-1]]
        """Each node's id at each depth. An array is replaced, and never written to."""
        self.ties = ties
        self.names: dict[Place, str] = {}
        self.colours: dict[Place, str] = {}
        self.placed = self.followed = self.regrouped = np.zeros(len(levels[0]), bool)
        """The nodes that the user moved, that followed them, and that the user merged or split."""
        self.shifts: dict[tuple[str, int | None], Floats] = {}
        """How far each node was dragged, by picture, and by depth if each level has its own."""
        self.given_names: dict[str, NamedNodes] = {}
        """Every name that the user has given and not replaced, whether or not it has a home."""
        self.placements: dict[Hashable, NamedNodes] = {}
        """Likewise, where the user has put each node."""
        self.mergers: tuple[Merger, ...] = ()
        self.divided: dict[Place, int] = {}
        """The depth at which a community was given its parts, for the user to go inside."""

    def copy(self) -> "CommunityTree":
        other = copy(self)
        for part in (
            "levels",
            "names",
            "colours",
            "shifts",
            "given_names",
            "placements",
            "divided",
        ):
            setattr(other, part, copy(getattr(self, part)))
        return other

    def deepen(self, depth: int) -> None:
        self.levels += [self.levels[-1]] * (depth + 1 - len(self.levels))

    def members(self, place: Place) -> Ints:
        return np.flatnonzero(self.levels[place.depth] == place.id)

    def ids_by_size(self, depth: int) -> Ints:
        """The id of each label, since labels go from the largest community down."""
        sizes = np.bincount(self.levels[depth])
        return np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes)]

    def labels(self, depth: int) -> Ints:
        ids = self.ids_by_size(depth)
        label_of = np.zeros(ids.max() + 1, np.int64)
        label_of[ids] = np.arange(len(ids))
        return label_of[self.levels[depth]]

    def places_of(self, members: Ints) -> Iterator[Place]:
        """Wherever exactly these nodes are a community."""
        for depth, ids in enumerate(self.levels):
            own = int(ids[members[0]])
            if (ids[members] == own).all() and np.count_nonzero(ids == own) == len(members):
                yield Place(depth, own)

    def mark(self, marks: dict[Place, str], place: Place, value: str) -> None:
        """Set a name or a colour. An empty one brings ours back."""
        for same in self.places_of(self.members(place)):
            marks.pop(same, None)
        if value:
            marks[place] = value

    def drop_name(self, name: str, near: Place | None) -> None:
        """If several communities have it, only the one that is `near` loses it."""
        bearers = [place for place, own in self.names.items() if own == name]
        same = list(self.places_of(self.members(near))) if near else []
        if bearers:
            del self.names[max(bearers, key=same.__contains__)]
        if len(bearers) < 2:
            self.given_names.pop(name, None)

    def names_at(self, depth: int) -> tuple[dict[int, str], dict[int, str]]:
        """By id: the user's own names, and for the others, that of the nearest named ancestor.

        A name shows at every level that has the very same community, and never on a larger one.
        """
        ids, own, above = self.levels[depth], {}, {}
        sizes, members = np.bincount(ids), self.named_members()
        for place, name in sorted(self.names.items()):
            if sizes[first := int(ids[members[place][0]])] == len(members[place]):
                own[first] = name
            elif place.depth < depth:
                above.update(dict.fromkeys(ids[members[place]].tolist(), name))
        return own, {key: name for key, name in above.items() if key not in own}

    def named_members(self) -> dict[Place, Ints]:
        return {place: self.members(place) for place in (*self.names, *self.colours)}

    def colours_at(self, depth: int) -> dict[int, str]:
        """By id. A community shares its colour with its largest child."""
        ids, found = self.levels[depth], {}
        for place in sorted(self.colours, key=lambda place: -abs(place.depth - depth)):
            own = int(np.bincount(ids[self.members(place)]).argmax())
            largest = np.bincount(self.levels[place.depth][ids == own]).argmax()
            if largest == place.id:
                found[own] = self.colours[place]
        return found

    def assign(self, depth: int, wanted: Ints) -> None:
        """Give each node its `wanted` id at one depth, and keep the other levels nested."""
        is_moving = wanted != self.levels[depth]
        if not is_moving.any():
            return
        self.deepen(depth + 1)
        self._lift_marks(depth, np.r_[wanted[is_moving], self.levels[depth][is_moving]])
        members = self.named_members()
        if depth:
            model = _model_nodes(wanted, self.levels[depth - 1], is_moving)
            self.levels[:depth] = [ids[model] for ids in self.levels[:depth]]
        hosts = self._hosts(depth, wanted, is_moving)
        finer = [_cut(ids, wanted, is_moving)[hosts] for ids in self.levels[depth + 1 :]]
        self.levels[depth:] = [wanted, *finer]
        self._rehouse_marks(depth, members)
        self._settle_shifts(is_moving)

    def _hosts(self, depth: int, wanted: Ints, is_moving: Values) -> Ints:
        """For each node, the one whose finer communities it takes: itself, unless it came alone."""
        below = self.levels[depth + 1]
        piece = group_numbers(wanted * (below.max() + 1) + below)[0]
        sizes = np.bincount(piece)[piece]
        is_whole = (sizes == np.bincount(below)[below]) & (sizes > 1)
        is_stray = is_moving & (sizes < SMALLEST_PIECE) & ~is_whole
        hosts, settled = np.arange(len(wanted)), np.flatnonzero(~is_stray)
        any_member = np.full(wanted.max() + 1, -1)
        any_member[wanted[is_stray]] = np.flatnonzero(is_stray)
        any_member[wanted[settled]] = settled
        hosts[is_stray] = any_member[wanted[is_stray]]

        finest = group_numbers(wanted * (self.levels[-1].max() + 1) + self.levels[-1])[0]
        member_of = np.zeros(finest.max() + 1, np.int64)
        member_of[finest[settled]] = settled
        edges = self.ties.edges[np.equal(*wanted[self.ties.edges].T)]
        nodes, tied = most_tied(Pairs(edges, None), np.where(is_stray, -1, finest))
        hosts[nodes] = member_of[tied]
        return hosts

    def _lift_marks(self, depth: int, changing: Ints) -> None:
        """A community that is about to change keeps the name that it shows from a finer level."""
        for marks in (self.names, self.colours):
            for place in [place for place in marks if place.depth > depth]:
                for same in self.places_of(self.members(place)):
                    if same.depth == depth and same.id in changing:
                        marks[same] = marks.pop(place)

    def _rehouse_marks(self, depth: int, members: dict[Place, Ints]) -> None:
        """A vanished community's name goes to its unnamed heir, or down to where it lives on."""
        for marks in (self.names, self.colours):
            gone = {
                place: marks.pop(place) for place in list(marks) if not self.members(place).size
            }
            for place, value in gone.items():
                heirs = self.levels[depth][members[place]]
                heir, homes = Place(depth, int(heirs[0])), list(self.places_of(members[place]))
                is_merged = place.depth == depth and (heirs == heir.id).all()
                if is_merged and not any(x in marks for x in self.places_of(self.members(heir))):
                    marks[heir] = value
                elif homes:
                    marks.setdefault(homes[0], value)

    def _settle_shifts(self, is_moving: Values) -> None:
        """Where a picture has a place for each community, a node lands where that was dragged."""
        for (picture, depth), old in list(self.shifts.items()):
            if depth is None:
                continue
            ids, shifts = self.levels[depth], old.copy()
            for own in set(ids[is_moving].tolist()):
                if (stayed := (ids == own) & ~is_moving).any():
                    shifts[(ids == own) & is_moving] = np.median(old[stayed], axis=0)
            self.shifts[picture, depth] = shifts


def most_tied(ties: Pairs, labels: Ints) -> tuple[Ints, Ints]:
    """The nodes labelled -1 that have a labelled neighbour, and the label most tied to each."""
    nodes, others = ties.edges.ravel(), labels[ties.edges[:, ::-1].ravel()]
    is_used = (labels[nodes] < 0) & (others >= 0)
    weights = None if ties.weights is None else np.repeat(ties.weights, 2)[is_used]
    return commonest(nodes[is_used], others[is_used], weights)


def commonest(keys: Ints, values: Ints, weights: Floats | None = None) -> tuple[Ints, Ints]:
    """Each distinct key, and the value that it has most often. Of equals, the least wins.

    >>> commonest(np.array([4, 4, 4, 9]), np.array([1, 2, 2, 0]))
    (array([4, 9]), array([2, 0]))
    """
    if not len(keys):
        return keys, values
    pair, first = group_numbers(keys * (values.max() + 1) + values)
    first = first[np.lexsort((values[first], -np.bincount(pair, weights), keys[first]))]
    first = first[np.diff(keys[first], prepend=-1) > 0]
    return keys[first], values[first]


def _model_nodes(wanted: Ints, parents: Ints, is_moving: Values) -> Ints:
    """For each node, one whose ancestors its community keeps: those of the nodes that stay."""
    ids, chosen = commonest(wanted, parents, np.where(is_moving, 1.0, len(wanted)))
    node_of_parent, model = np.zeros(parents.max() + 1, np.int64), np.zeros(ids[-1] + 1, np.int64)
    node_of_parent[parents] = np.arange(len(parents))
    model[ids] = node_of_parent[chosen]
    return model[wanted]


def _cut(ids: Ints, wanted: Ints, is_moving: Values) -> Ints:
    """Divide the communities that now span several. The piece that stayed keeps the id."""
    owners, homes = commonest(ids, wanted, np.where(is_moving, 1.0, len(wanted)))
    home = np.zeros(owners[-1] + 1, np.int64)
    home[owners] = homes
    if not (is_cut := wanted != home[ids]).any():
        return ids
    cut = ids.copy()
    cut[is_cut] = ids.max() + 1 + group_numbers((wanted * len(home) + ids)[is_cut])[0]
    return cut


def is_nested(coarse: Ints, fine: Ints) -> bool:
    return len(overlaps(coarse, fine).nodes) == np.count_nonzero(np.bincount(fine))
