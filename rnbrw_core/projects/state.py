"""All that a project holds, and the partition, names and verdict that follow from it."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import takewhile
from typing import Any

import numpy as np

from rnbrw_core.arrays import Floats
from rnbrw_core.communities.partition import Partition
from rnbrw_core.descriptions.description import Description
from rnbrw_core.graph import Graph
from rnbrw_core.projects.changes import Changes
from rnbrw_core.projects.edits import Step, apply
from rnbrw_core.projects.figure import EarlierPicture, FigureOptions
from rnbrw_core.projects.ground import Ground
from rnbrw_core.projects.tree import CommunityTree, Place
from rnbrw_core.projects.verdict import edited_words
from rnbrw_core.recommendation.candidates import CARRIED
from rnbrw_core.recommendation.result import Level, Recommendation
from rnbrw_core.settings import PreparationSettings
from rnbrw_core.wording import a_few, quoted


@dataclass(frozen=True, eq=False)
class ProjectState:
    title: str
    data: Graph
    """As it was read, before the preparing steps."""
    preparation: PreparationSettings
    ground: Ground
    depth: int
    """Of the level that the project shows."""
    steps: tuple[Step, ...] = ()
    undone: tuple[Step, ...] = ()
    """The next one to redo is the last."""
    carried: Step | None = None
    """The edits that came over from earlier data. They come first, and cannot be undone."""
    figure: FigureOptions = field(default_factory=FigureOptions)
    changes: Changes | None = None
    picture: EarlierPicture | None = None
    """Of the nodes of `data`."""
    inside: tuple[Place, ...] = ()
    """The trail of communities that the user has opened, from the outermost in."""

    @classmethod
    def of(cls, found: Recommendation, title: str) -> "ProjectState":
        ground = Ground(found)
        return cls(title, found.graph, PreparationSettings(), ground, ground.recommended)

    @property
    def found(self) -> Recommendation:
        return self.ground.found

    @cached_property
    def tree(self) -> CommunityTree:
        tree = self.ground.tree()
        for step in filter(None, (self.carried, *self.steps)):
            apply(step, tree, self.ground)
        return tree

    def viewed(self, **changes: Any) -> "ProjectState":
        """With other fields that leave the edited partition as it is."""
        return self._with_tree(self.tree, **changes)

    def edited(self, step: Step, undone: tuple[Step, ...] = ()) -> "ProjectState":
        apply(step, tree := self.tree.copy(), self.ground)
        return self._with_tree(tree, steps=(*self.steps, step), undone=undone)

    def undo(self) -> "ProjectState":
        if not self.steps:
            return self
        return replace(self, steps=self.steps[:-1], undone=(*self.undone, self.steps[-1]))

    def redo(self) -> "ProjectState":
        return self.edited(self.undone[-1], self.undone[:-1]) if self.undone else self

    def with_answer(
        self, found: Recommendation, data: Graph, preparation: PreparationSettings
    ) -> "ProjectState":
        """The same edits on another search of the same data, which may be read or prepared anew."""
        return replace(
            self,
            data=data,
            preparation=preparation,
            ground=(ground := Ground(found)),
            depth=ground.recommended,
            picture=self.picture if data.names == self.data.names else None,
            inside=(),
        )

    def on_graph(self, graph: Graph, data: Graph) -> "ProjectState | None":
        """With the same answer, if the graph differs only in what is known of its nodes."""
        found, own = self.found, self.ground.graph
        if graph is own:
            return self
        if (graph.names, graph.fingerprint, graph.steps) != (own.names, own.fingerprint, own.steps):
            return None
        levels = {x: replace(x, partition=replace(x.partition, _graph=graph)) for x in found.levels}
        same = replace(
            found,
            graph=graph,
            levels=tuple(levels.values()),
            level=levels[found.level],
            broad=found.broad and levels[found.broad],
            fine=found.fine and levels[found.fine],
            _confidences={levels[x]: shares for x, shares in list(found._confidences.items())},
        )
        moved = self.with_answer(same, data, self.preparation)
        return replace(moved, depth=self.depth, inside=self.inside)

    @property
    def trail(self) -> tuple[Place, ...]:
        """As much of `inside` as still exists, since an undo can take a community away."""
        depths = range(len(self.tree.levels) - 1)
        return tuple(
            takewhile(lambda x: x.depth in depths and self.tree.members(x).size, self.inside)
        )

    def _with_tree(self, tree: CommunityTree, **changes: Any) -> "ProjectState":
        """It saves applying all the steps again."""
        state = replace(self, **changes)
        vars(state)["tree"] = tree
        return state

    def level(self, depth: int) -> Level:
        """The search's own. Below its finest level, that one."""
        return self.found.levels[min(depth, len(self.found.levels) - 1)]

    def partition(self, depth: int) -> Partition:
        return self.ground.partition(self.tree, depth)

    def is_edited(self, depth: int) -> bool:
        """Whether the user has changed who is with whom. Names and colours do not count."""
        edits = (edit for step in self.steps for edit in step.edits)
        has_placed = any(getattr(edit, "is_placed", False) for edit in edits)
        is_same = np.array_equal(self.tree.labels(depth), self.level(depth).partition.labels)
        return not is_same or (has_placed and bool(self.tree.placed.any()))

    def words(self, depth: int) -> tuple[str, str]:
        """The summary and the details."""
        level = self.level(depth)
        if not self.is_edited(depth):
            has_news = level is self.found.level and level.candidate == CARRIED
            news = f"{self.changes.summary} " if self.changes and has_news else ""
            return f"{news}{level.summary}", level.details
        return edited_words(self.ground, level, self.partition(depth), int(self.tree.placed.sum()))

    def confidence(self, depth: int) -> Floats | None:
        """If the reruns have been made. A placed node has 1, and one that followed has none."""
        if (shares := self.found._confidences.get(self.level(depth))) is None:
            return None
        return np.select([self.tree.placed, self.tree.followed], [1.0, np.nan], shares)

    def description(self, depth: int, within: str = "") -> Description:
        """A part of a named community has that name before ours, unless it is seen `within` it."""
        ours = self.ground.described(self.partition(depth), depth)
        (own, above), ids = self.tree.names_at(depth), self.tree.ids_by_size(depth).tolist()
        names = [
            own.get(key) or (f"{above[key]}: {name}" if above.get(key, within) != within else name)
            for key, name in zip(ids, ours.names, strict=True)
        ]
        reasons = [
            "your choice" if k in own else x for k, x in zip(ids, ours._reasons, strict=True)
        ]
        placed = self.tree.placed if self.tree.placed.any() else None
        return replace(
            ours, names=names, confidence=self.confidence(depth), _reasons=reasons, _placed=placed
        )

    @property
    def notices(self) -> list[str]:
        names = [
            x for x in dict.fromkeys(self.tree.lost_names) if x not in self.tree.names.values()
        ]
        if not names:
            return []
        return [
            f"No community of this answer is like {a_few(map(quoted, names), len(names))}. Your "
            "names are kept, and show again in an answer that has their communities."
        ]
