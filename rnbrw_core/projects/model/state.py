"""The partition, names and verdict that follow from a record and its answer."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from rnbrw_core.arrays import Floats
from rnbrw_core.communities.partition import Partition
from rnbrw_core.descriptions.description import Description, basis_of, with_basis
from rnbrw_core.projects.edits.appearance import Appearance
from rnbrw_core.projects.edits.context import EditContext
from rnbrw_core.projects.edits.operations import Divide
from rnbrw_core.projects.edits.parts import division
from rnbrw_core.projects.edits.summary import edited_summary
from rnbrw_core.projects.edits.tree import CommunityKey, CommunityTree
from rnbrw_core.projects.model.answer import Answer
from rnbrw_core.projects.model.changes import Changes
from rnbrw_core.projects.model.commands import AddEdits, Show
from rnbrw_core.projects.model.figure import FigureOptions
from rnbrw_core.projects.model.record import Record
from rnbrw_core.recommendation.result import Level, Recommendation, search_of
from rnbrw_core.wording import a_few, quoted


@dataclass(frozen=True, eq=False)
class ProjectState:
    record: Record
    answer: Answer
    tree: CommunityTree
    appearance: Appearance
    trail: tuple[CommunityKey, ...]
    """The opened communities that still exist, since an undo can take one away."""
    divisions: tuple[Divide, ...]
    """What gave those their parts. It enters the record only with an edit that is made inside."""

    @classmethod
    def of(cls, record: Record, answer: Answer) -> "ProjectState":
        edited, trail, divisions = answer.edited_by(record.edits), [], []
        for key in record.display.inside:
            tree = edited.tree
            if key.depth not in range(len(tree.levels) - 1) or not tree.members(key).size:
                break
            trail.append(key)
            if edit := division(answer.context, tree, key):
                edited = edited.apply(answer.context, [edit])
                divisions.append(edit)
        return cls(record, answer, *edited, tuple(trail), tuple(divisions))

    def apply(self, command: AddEdits | Show) -> "ProjectState":
        """These two commands leave the answer as it is."""
        return ProjectState.of(command.apply(self.record), self.answer)

    def shown(self, **display: Any) -> "ProjectState":
        return self.apply(Show(display))

    @property
    def title(self) -> str:
        return self.record.title

    @property
    def context(self) -> EditContext:
        return self.answer.context

    @property
    def found(self) -> Recommendation:
        return self.context.found

    @property
    def depth(self) -> int:
        """Of the level that the project shows."""
        level = self.record.display.level
        return (
            self.context.recommended if level is None or level >= len(self.found.levels) else level
        )

    @property
    def figure(self) -> FigureOptions:
        return self.record.display.figure

    @property
    def changes(self) -> Changes | None:
        return self.answer.inherited.changes if self.answer.inherited else None

    def level(self, depth: int) -> Level:
        """The search's own. Below its finest level, that one."""
        return self.found.levels[min(depth, len(self.found.levels) - 1)]

    def partition(self, depth: int) -> Partition:
        return self.context.partition(self.tree, depth)

    def is_edited(self, depth: int) -> bool:
        """Whether the user has changed who is with whom. Names and colours do not count."""
        edits = (edit for step in self.record.edits for edit in step.edits)
        has_placed = any(getattr(edit, "is_placed", False) for edit in edits)
        is_same = np.array_equal(self.tree.labels(depth), self.level(depth).partition.labels)
        return not is_same or (has_placed and bool(self.tree.placed.any()))

    def tells_of_changes(self, depth: int) -> bool:
        """Whether the summary begins with what newer data changed."""
        is_own_level = self.level(depth) is self.found.level
        return self.answer.is_carried and is_own_level and not self.is_edited(depth)

    def summary_and_details(self, depth: int) -> tuple[str, str]:
        level = self.level(depth)
        if not self.is_edited(depth):
            news = (
                f"{self.changes.summary} " if self.changes and self.tells_of_changes(depth) else ""
            )
            return f"{news}{level.summary}", level.details
        return edited_summary(
            self.context, level, self.partition(depth), int(self.tree.placed.sum())
        )

    def confidence(self, depth: int) -> Floats | None:
        """If the reruns have been made. A placed node has 1, and one that followed has none."""
        place = self.found.levels.index(self.level(depth))
        if (shares := search_of(self.found).confidences.get(place)) is None:
            return None
        return np.select([self.tree.placed, self.tree.followed], [1.0, np.nan], shares)

    def description(self, depth: int, within: str = "") -> Description:
        """A part of a named community has that name before ours, unless it is seen `within` it."""
        ours = self.context.description(self.partition(depth), depth)
        (own, above), ids = self.tree.names_at(depth), self.tree.ids_by_size(depth).tolist()
        names = [
            own.get(key) or (f"{above[key]}: {name}" if above.get(key, within) != within else name)
            for key, name in zip(ids, ours.names, strict=True)
        ]
        reasons = [
            "your choice" if k in own else x
            for k, x in zip(ids, basis_of(ours).reasons, strict=True)
        ]
        placed = self.tree.placed if self.tree.placed.any() else None
        named = replace(ours, names=names, confidence=self.confidence(depth))
        measured = self.context.centralities
        return with_basis(named, reasons=reasons, placed=placed, centralities=measured)

    @property
    def homeless_names(self) -> list[str]:
        """The user's names that should show at the project's level, or anywhere, and do not."""
        tree, depth, context = self.tree, self.depth, self.context
        shown, housed = set(tree.names_at(depth)[0].values()), set(tree.names.values())
        return [
            name
            for name, (level, _) in tree.given_names.items()
            if name not in shown
            and (
                name not in housed
                or context.depth(level) == depth
                or (level.was_recommended and depth == context.recommended)
            )
        ]

    @property
    def homeless_placements(self) -> list[Hashable]:
        """The placed nodes that the graph lacks, or whose community it lacks."""
        numbers = ((name, self.context.number_of(name)) for name in self.tree.placements)
        return [name for name, node in numbers if node < 0 or not self.tree.placed[node]]

    @property
    def notices(self) -> list[str]:
        def some(items: Sequence[object]) -> str:
            return a_few(map(quoted, items), len(items))

        notices = []
        if names := self.homeless_names:
            has = "has" if len(names) == 1 else "have"
            notices.append(f"{len(names):,} of your names {has} no community here: {some(names)}.")
        if nodes := self.homeless_placements:
            notices.append(f"Your placement of {some(nodes)} has no home in this data.")
        return notices
