"""What changed between two versions of the data."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import compress
from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import Ints, Values, objects
from rnbrw_core.graph.frames import DataFrame, as_frame
from rnbrw_core.projects.edits.tree import commonest
from rnbrw_core.wording import counted, listed

VERBS = {"split": "split", "merged": "came of a merge", "appeared": "appeared", "ended": "ended"}
TWO_SEARCHES = "That compares two separate searches, which can differ even on the same data."


class Side(NamedTuple):
    """The communities before or after. A community has the same id on both sides."""

    ids: Ints
    """Of each node that is on either side, with -1 where it is absent."""
    names: dict[int, str]
    """By id, without the lone nodes and the small separate pieces."""


class Versions(NamedTuple):
    nodes: tuple[Hashable, ...]
    before: Side
    after: Side
    is_of_two_searches: bool = False


class Event(NamedTuple):
    """What happened to communities, by their names."""

    kind: str
    before: tuple[str, ...]
    after: tuple[str, ...]

    def __str__(self) -> str:
        before, after = (listed([f"“{x}”" for x in side]) for side in (self.before, self.after))
        verb = {"split": "split into", "merged": "merged into"}.get(self.kind, self.kind)
        return f"{after} appeared." if not before else f"{before} {verb} {after}".strip() + "."


@dataclass(frozen=True, eq=False, repr=False)
class Changes:
    """Who joined, left and moved since earlier data, and what became of the communities.

    Attributes
    ----------
    since : str
        The title of the earlier project.
    joined, left, moved : list
        Nodes. One that went along with a split or a merge has not moved.
    events : list of named tuples
        Each has a `kind`, which is "split", "merged", "appeared" or "ended", and the names of the
        communities `before` and `after`.
    summary : str
    """

    since: str
    _versions: Versions

    def __repr__(self) -> str:
        return f"<Changes: {self.summary}>"

    @property
    def joined(self) -> list[Hashable]:
        return list(compress(self._versions.nodes, self._kinds == "joined"))

    @property
    def left(self) -> list[Hashable]:
        return list(compress(self._versions.nodes, self._kinds == "left"))

    @property
    def moved(self) -> list[Hashable]:
        return list(compress(self._versions.nodes, self._kinds == "moved"))

    @property
    def events(self) -> list[Event]:
        before, after = self._versions.before.names, self._versions.after.names
        parts, merged = _families(self._sources), _families(self._heirs)

        def named(ids: Iterable[int], names: dict[int, str]) -> tuple[str, ...]:
            return tuple(names[x] for x in ids if x in names)

        appeared = (x for x in after if x not in before and x not in self._sources)
        ended = (x for x in before if x not in after and x not in self._heirs)
        return [
            *(Event("split", (before[x],), named(parts[x], after)) for x in before if x in parts),
            *(Event("merged", named(merged[x], before), (after[x],)) for x in after if x in merged),
            *(Event("appeared", (), (after[x],)) for x in appeared),
            *(Event("ended", (before[x],), ()) for x in ended),
        ]

    @cached_property
    def summary(self) -> str:
        counts = {kind: int((self._kinds == kind).sum()) for kind in ("joined", "left", "moved")}
        nodes = [f"{counted(count, 'node')} {kind}" for kind, count in counts.items() if count]
        kinds = [event.kind for event in self.events]
        events = [
            f"{counted(kinds.count(kind), 'community', 'communities')} {verb}"
            for kind, verb in VERBS.items()
            if kind in kinds
        ]
        if not nodes and not events:
            return f"No node and no community has changed since {self.since}."
        doubt = f" {TWO_SEARCHES}" if self._versions.is_of_two_searches else ""
        return f"Since {self.since}, {listed([*nodes, *events])}.{doubt}"

    def to_pandas(self) -> DataFrame:
        """A row for each node that joined, left or moved.

        Returns
        -------
        pandas.DataFrame
            node, change, and the names of its community before and after.
        """
        return as_frame(changed_nodes(self))

    @cached_property
    def _sources(self) -> dict[int, int]:
        """Of each new community that broke away from an old one."""
        return _origins(self._versions.after, self._versions.before)

    @cached_property
    def _heirs(self) -> dict[int, int]:
        """Of each old community that went into another."""
        return _origins(self._versions.before, self._versions.after)

    @cached_property
    def _kinds(self) -> Values:
        before, after = self._versions.before.ids, self._versions.after.ids
        links = [*self._heirs.items(), *((old, new) for new, old in self._sources.items())]
        width = max(before.max(), after.max()) + 2
        went_along = np.isin(before * width + after, [old * width + new for old, new in links])
        has_moved = (before != after) & ~went_along
        return np.select([before < 0, after < 0, has_moved], ["joined", "left", "moved"], "stayed")


def _origins(side: Side, other: Side) -> dict[int, int]:
    """For each community that only `side` has, the one of `other` that holds most of its nodes."""
    is_lone = np.isin(side.ids, [own for own in side.names if own not in other.names])
    (own, rows), others = np.unique(side.ids[is_lone], return_inverse=True), other.ids[is_lone]
    usual = commonest(rows, others + 1) - 1
    is_most = 2 * np.bincount(rows, others == usual[rows]) > np.bincount(rows)
    pairs = zip(own[is_most].tolist(), usual[is_most].tolist(), strict=True)
    return {x: y for x, y in pairs if y in other.names}


def _families(origins: dict[int, int]) -> dict[int, list[int]]:
    """Each community that others came from or went into, and after it those others."""
    families: dict[int, list[int]] = {}
    for own, origin in origins.items():
        families.setdefault(origin, [origin]).append(own)
    return families


def versions_of(changes: Changes) -> Versions:
    return changes._versions


def change_table(changes: Changes) -> dict[str, Values]:
    """A row for each node of either version."""

    def names(side: Side) -> Values:
        return objects(
            side.names.get(x, "Set aside") if x >= 0 else None for x in side.ids.tolist()
        )

    return {
        "node": objects(changes._versions.nodes),
        "change": changes._kinds.astype(object),
        "before": names(changes._versions.before),
        "after": names(changes._versions.after),
    }


def changed_nodes(changes: Changes) -> dict[str, Values]:
    return {name: x[changes._kinds != "stayed"] for name, x in change_table(changes).items()}
