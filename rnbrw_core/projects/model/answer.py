"""One answer of the search, with what it inherits from earlier data and the trees of its edits."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from rnbrw_core.communities.partition import with_graph
from rnbrw_core.graph import Graph
from rnbrw_core.projects.edits.context import EditContext
from rnbrw_core.projects.edits.steps import Edited, Step
from rnbrw_core.projects.model.changes import Changes
from rnbrw_core.recommendation.candidates import CARRIED

KEPT_IDS, FEWEST_TREES = 8_000_000, 8
"""The latest trees are kept while they hold so many ids together, so that Undo replays nothing."""


class Inherited(NamedTuple):
    edits: Step
    """The user's work on the earlier data. It comes before their edits of this data."""
    changes: Changes


@dataclass(frozen=True, eq=False)
class Answer:
    context: EditContext
    inherited: Inherited | None = None
    _trees: dict[Step | None, Edited] = field(default_factory=dict)
    """By the last step, which stands for all before it. The latest to be used is the last."""

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_trees": {}}

    @property
    def is_carried(self) -> bool:
        """Whether it was brought up to date from an earlier one, so that no search repeats it."""
        return self.context.found.level.candidate == CARRIED

    def edited_by(self, steps: Sequence[Step]) -> Edited:
        for done in range(len(steps), -1, -1):
            if edited := self._trees.get(steps[done - 1] if done else None):
                break
        else:
            first = self.inherited.edits.edits if self.inherited else ()
            edited = Edited(self.context.tree()).apply(self.context, first)
        self._keep(steps[done - 1] if done else None, edited)
        for step in steps[done:]:
            self._keep(step, edited := edited.apply(self.context, step.edits))
        return edited

    def _keep(self, step: Step | None, edited: Edited) -> None:
        self._trees.pop(step, None)
        self._trees[step] = edited
        most = max(KEPT_IDS // (len(edited.tree.levels) * self.context.graph.n), FEWEST_TREES)
        if len(self._trees) > most:
            self._trees.pop(list(self._trees)[0], None)  # noqa: RUF015, another thread may add one

    def on_graph(self, graph: Graph) -> "Answer | None":
        """The same answer, if the graph differs only in what is known of its nodes."""
        found, own = self.context.found, self.context.graph
        if graph is own:
            return self
        if (graph.names, graph.fingerprint, graph.steps) != (own.names, own.fingerprint, own.steps):
            return None
        levels = {x: replace(x, partition=with_graph(x.partition, graph)) for x in found.levels}
        same = replace(
            found,
            graph=graph,
            levels=tuple(levels.values()),
            level=levels[found.level],
            broad=found.broad and levels[found.broad],
            fine=found.fine and levels[found.fine],
        )
        return Answer(EditContext(same), self.inherited)
