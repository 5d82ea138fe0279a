"""Nested levels of communities that can be changed, with the names that the user gave them.

A community keeps its id while nodes come and go, and ids may have gaps. The depth of a level is its
place from 0 for the coarsest.
"""

from collections.abc import Hashable, Iterator, Sequence
from copy import copy
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeVar

import numpy as np

from rnbrw_core.arrays import Ints, Values, group_numbers
from rnbrw_core.communities.partition import overlaps
from rnbrw_core.communities.undirected import Pairs

SMALLEST_PIECE = 3
"""Fewer nodes than this do not bring a finer community of their own along when they move."""

Nodes = tuple[Hashable, ...]
Mark = TypeVar("Mark", str, int)


class CommunityKey(NamedTuple):
    depth: int
    id: int


class LevelRef(NamedTuple):
    """A level, in terms that hold for another seed or another graph."""

    communities: int
    was_recommended: bool
    deeper: int = 0
    """How far it lay below the search's finest level."""


class NamedNodes(NamedTuple):
    """A community, in terms that hold for another seed or another graph."""

    level: LevelRef
    members: Nodes


@dataclass(frozen=True)
class Merger:
    """The communities that the user made one of."""

    level: LevelRef
    parts: tuple[Nodes, ...]
    names: tuple[str, ...]
    """The user's own for each, or an empty one."""


class CommunityTree:
    """There is always a level below any that has been changed, so that its parts can be opened."""

    def __init__(self, levels: Sequence[Ints], pairs: Pairs) -> None:
        self.levels = [*levels, levels[-1]]
        """Each node's id at each depth. An array is replaced, and never written to."""
        self.pairs = pairs
        self.names: dict[CommunityKey, str] = {}
        self.identities: dict[CommunityKey, int] = {}
        """Numbers by which others know a community. Like names, they outlast merges and splits."""
        self.placed = self.followed = self.regrouped = np.zeros(len(levels[0]), bool)
        """The nodes that the user moved, that followed them, and that the user merged or split."""
        self.given_names: dict[str, NamedNodes] = {}
        """Every name that the user has given and not replaced, whether or not it has a home."""
        self.placements: dict[Hashable, NamedNodes] = {}
        """Likewise, where the user has put each node."""
        self.mergers: tuple[Merger, ...] = ()
        self.divided: dict[CommunityKey, int] = {}
        """The depth at which a community was given its parts, for the user to go inside."""

    def copy(self) -> "CommunityTree":
        other = copy(self)
        for part in ("levels", "names", "identities", "given_names", "placements", "divided"):
            setattr(other, part, copy(getattr(self, part)))
        return other

    @property
    def marks(self) -> tuple[dict[CommunityKey, Any], ...]:
        return self.names, self.identities

    def deepen(self, depth: int) -> None:
        self.levels += [self.levels[-1]] * (depth + 1 - len(self.levels))

    def members(self, key: CommunityKey) -> Ints:
        return np.flatnonzero(self.levels[key.depth] == key.id)

    def ids_by_size(self, depth: int) -> Ints:
        """The id of each label, since labels go from the largest community down."""
        sizes = np.bincount(self.levels[depth])
        return np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes)]

    def labels(self, depth: int) -> Ints:
        ids = self.ids_by_size(depth)
        label_of = np.zeros(ids.max() + 1, np.int64)
        label_of[ids] = np.arange(len(ids))
        return label_of[self.levels[depth]]

    def keys_of(self, members: Ints) -> Iterator[CommunityKey]:
        """Wherever exactly these nodes are a community."""
        for depth, ids in enumerate(self.levels):
            own = int(ids[members[0]])
            if (ids[members] == own).all() and np.count_nonzero(ids == own) == len(members):
                yield CommunityKey(depth, own)

    def mark(self, marks: dict[CommunityKey, Mark], key: CommunityKey, value: Mark | None) -> None:
        """Give a community a name or an identity, or with none, take its own away."""
        for same in self.keys_of(self.members(key)):
            marks.pop(same, None)
        if value:
            marks[key] = value

    def drop_name(self, name: str, near: CommunityKey | None) -> None:
        """If several communities have it, only the one that is `near` loses it."""
        bearers = [key for key, own in self.names.items() if own == name]
        same = list(self.keys_of(self.members(near))) if near else []
        if bearers:
            del self.names[max(bearers, key=same.__contains__)]
        if len(bearers) < 2:
            self.given_names.pop(name, None)

    def names_at(self, depth: int) -> tuple[dict[int, str], dict[int, str]]:
        """By id: the user's own names, and for the others, that of the nearest named ancestor.

        A name shows at every level that has the very same community, and never on a larger one.
        """
        ids, own, above = self.levels[depth], {}, {}
        sizes, members = np.bincount(ids), self._marked_members()
        for key, name in sorted(self.names.items()):
            if sizes[first := int(ids[members[key][0]])] == len(members[key]):
                own[first] = name
            elif key.depth < depth:
                above.update(dict.fromkeys(ids[members[key]].tolist(), name))
        return own, {key: name for key, name in above.items() if key not in own}

    def _marked_members(self) -> dict[CommunityKey, Ints]:
        return {key: self.members(key) for key in (*self.names, *self.identities)}

    def identities_at(self, depth: int) -> dict[int, int]:
        """By id. A community shares its identity with its largest child."""
        ids, found = self.levels[depth], {}
        for key in sorted(self.identities, key=lambda key: -abs(key.depth - depth)):
            own = int(np.bincount(ids[self.members(key)]).argmax())
            largest = np.bincount(self.levels[key.depth][ids == own]).argmax()
            if largest == key.id:
                found[own] = self.identities[key]
        return found

    def assign(self, depth: int, wanted: Ints) -> None:
        """Give each node its `wanted` id at one depth, and keep the other levels nested."""
        is_moving = wanted != self.levels[depth]
        if not is_moving.any():
            return
        self.deepen(depth + 1)
        self._lift_marks(depth, np.r_[wanted[is_moving], self.levels[depth][is_moving]])
        members = self._marked_members()
        if depth:
            model = _model_nodes(wanted, self.levels[depth - 1], is_moving)
            self.levels[:depth] = [ids[model] for ids in self.levels[:depth]]
        hosts = self._hosts(depth, wanted, is_moving)
        finer = [_cut(ids, wanted, is_moving)[hosts] for ids in self.levels[depth + 1 :]]
        self.levels[depth:] = [wanted, *finer]
        self._rehouse_marks(depth, members)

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
        edges = self.pairs.edges[np.equal(*wanted[self.pairs.edges].T)]
        linked = most_linked(Pairs(edges, None), np.where(is_stray, -1, finest))
        return np.where(is_stray & (linked >= 0), member_of[linked], hosts)

    def _lift_marks(self, depth: int, changing: Ints) -> None:
        """A community that is about to change keeps the name that it shows from a finer level."""
        for marks in self.marks:
            for key in [key for key in marks if key.depth > depth]:
                for same in self.keys_of(self.members(key)):
                    if same.depth == depth and same.id in changing:
                        marks[same] = marks.pop(key)

    def _rehouse_marks(self, depth: int, members: dict[CommunityKey, Ints]) -> None:
        """A vanished community's name goes to its unnamed heir, or down to where it lives on."""
        for marks in self.marks:
            gone = {key: marks.pop(key) for key in list(marks) if not self.members(key).size}
            for key, value in gone.items():
                heirs = self.levels[depth][members[key]]
                heir, homes = CommunityKey(depth, int(heirs[0])), list(self.keys_of(members[key]))
                is_merged = key.depth == depth and (heirs == heir.id).all()
                if is_merged and not any(x in marks for x in self.keys_of(self.members(heir))):
                    marks[heir] = value
                elif homes:
                    marks.setdefault(homes[0], value)


def most_linked(pairs: Pairs, labels: Ints) -> Ints:
    """The labels, where each -1 has become the label that its node is most linked to, if any."""
    nodes, others = pairs.edges.ravel(), labels[pairs.edges[:, ::-1].ravel()]
    is_used = (labels[nodes] < 0) & (others >= 0)
    weights = None if pairs.weights is None else np.repeat(pairs.weights, 2)[is_used]
    return commonest(nodes[is_used], others[is_used], weights, otherwise=labels)


def commonest(
    keys: Ints, values: Ints, weights: Values | None = None, *, otherwise: Ints | None = None
) -> Ints:
    """By key, the value that it has most often, or of equals the least. An absent key has -1.

    >>> keys, values = np.array([0, 0, 0, 2]), np.array([1, 5, 5, 0])
    >>> commonest(keys, values), commonest(keys, values, otherwise=np.full(4, 9))
    (array([ 5, -1,  0]), array([5, 9, 0, 9]))
    """
    table = np.full(keys.max(initial=-1) + 1, -1) if otherwise is None else otherwise.copy()
    pair, first = group_numbers(keys * (values.max(initial=0) + 1) + values)
    first = first[np.lexsort((values[first], -np.bincount(pair, weights), keys[first]))]
    first = first[np.diff(keys[first], prepend=-1) > 0]
    table[keys[first]] = values[first]
    return table


def _model_nodes(wanted: Ints, parents: Ints, is_moving: Values) -> Ints:
    """For each node, one whose ancestors its community keeps: those of the nodes that stay."""
    chosen = commonest(wanted, parents, np.where(is_moving, 1.0, len(wanted)))
    node_of_parent = np.zeros(parents.max() + 1, np.int64)
    node_of_parent[parents] = np.arange(len(parents))
    return node_of_parent[chosen[wanted]]


def _cut(ids: Ints, wanted: Ints, is_moving: Values) -> Ints:
    """Divide the communities that now span several. The piece that stayed keeps the id."""
    home = commonest(ids, wanted, np.where(is_moving, 1.0, len(wanted)))
    if not (is_cut := wanted != home[ids]).any():
        return ids
    cut = ids.copy()
    cut[is_cut] = ids.max() + 1 + group_numbers((wanted * len(home) + ids)[is_cut])[0]
    return cut


def is_nested(coarse: Ints, fine: Ints) -> bool:
    return len(overlaps(coarse, fine).nodes) == np.count_nonzero(np.bincount(fine))
