"""A project that a browser is editing: its commands come in, and what it lacks goes out."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from rnbrw_app.channel.inbox import BadMessageError
from rnbrw_app.channel.messages import (
    Holdings,
    LetFollow,
    PictureCommand,
    RedoStep,
    SetFigure,
    ShowLevel,
    TakeMeasure,
    UndoStep,
)
from rnbrw_app.community_view.measuring import lacking_measures, take_measures
from rnbrw_app.community_view.picture_commands import command_for
from rnbrw_app.community_view.tables import table_names
from rnbrw_app.community_view.view import CommunityView
from rnbrw_app.community_view.view_data import Data, details_of, level_of, table_of, view_state_data
from rnbrw_app.picture.scene import positions_json
from rnbrw_app.work import Work
from rnbrw_core import InputError
from rnbrw_core.projects.model import editing
from rnbrw_core.projects.model.commands import AddEdits, Show
from rnbrw_core.projects.model.figure import DISCS, FigureOptions
from rnbrw_core.projects.model.record import Record
from rnbrw_core.projects.model.state import ProjectState
from rnbrw_core.projects.results import answer_at_hand
from rnbrw_core.runtime.progress import Progress
from rnbrw_core.wording import counted

PREFETCHED = 50_000
"""Up to so many nodes on all levels together, an edit sends every level again unasked."""

Follow = Callable[[ProjectState, int], AddEdits]
"""It gives the moves of those who follow at a depth."""
Measure = Callable[[ProjectState, list[str]], None]
"""It computes the centralities among some titles."""


class Workbench:
    def __init__(self, work: Work, project: ProjectState) -> None:
        self.work, self.view = work, CommunityView(project)
        self.depth = self.view.opening_depth
        """Of the level on screen."""
        self.said: Data | None = None
        """What came of the last command, if that needs words."""
        self._holdings: Holdings | None = None
        self._ready: Data = _nothing_ready()
        self._measured = len(project.context.centralities)
        self._asked: list[str] = []
        self._typing: tuple[object, Record] | None = None
        """The gesture that made the last step, and the record after it."""

    @property
    def project(self) -> ProjectState:
        return self.view.project

    @property
    def key(self) -> str:
        """A command names its picture, and with that its work."""
        return f"{self.view.key} {self.work.id}"

    @property
    def is_current(self) -> bool:
        """Whether it has the answer that the work's record asks for."""
        return answer_at_hand(self.work.record) is self.project.answer

    @property
    def outline(self) -> object:
        """If an edit changes this, it changes more of the page than the picture."""
        return self.key, self.work.record.answer_key, self.project.notices

    @property
    def wanted(self) -> object:
        """If this changes, there is more to prepare."""
        return self.view, self.depth, self.project.figure.layout, self._table

    @property
    def awaited_measures(self) -> list[str]:
        """The titles of those that a list or a filter wants. No edit waits for them."""
        return lacking_measures(self.project, [*self._asked, *self.project.figure.filtered_facts])

    @property
    def _table(self) -> str | None:
        return self._holdings.table if self._holdings else None

    def refresh(self) -> None:
        """Show the work's record. Until another answer is there, the picture stays as it is."""
        old, measured = self.view, len(self.project.context.centralities)
        is_same = self.work.record is old.project.record and measured == self._measured
        if is_same or not self.is_current:
            return
        self._measured = measured
        project = ProjectState.of(self.work.record, old.project.answer)
        self.view, self._ready = CommunityView(project, old), _nothing_ready()
        if self.view.trail != old.trail or not self.view.trail:
            self.depth = self.view.opening_depth
        elif self.depth not in self.view.depths:
            self.depth = min(self.view.depths, key=lambda depth: abs(depth - self.depth))

    def receive(
        self,
        message: PictureCommand | Holdings,
        follow: Follow = editing.follow,
        measure: Measure = take_measures,
    ) -> None:
        """Commands for another picture are dropped, except Undo and Redo."""
        self.refresh()
        if isinstance(message, Holdings):
            self._holdings = message
            return
        self.said = None
        try:
            if isinstance(message, UndoStep | RedoStep):
                if message.picture.endswith(f" {self.work.id}"):
                    self.work.undo() if isinstance(message, UndoStep) else self.work.redo()
            elif message.picture == self.key:
                self._carry_out(message, follow, measure)
        except InputError as error:
            self.said = {"text": str(error), "nodes": []}
        self.refresh()

    def _carry_out(self, sent: PictureCommand, follow: Follow, measure: Measure) -> None:
        work = self.work
        if sent.depth not in self.view.depths:
            raise BadMessageError(f"the picture has no level {sent.depth}")
        if isinstance(sent, ShowLevel):
            self._go_to_level(sent.depth)
        elif isinstance(sent, TakeMeasure):
            self._asked += lacking_measures(self.project, [sent.title])
        elif isinstance(sent, SetFigure):
            measure(self.project, [sent.figure.size])
            self._set_figure(sent.figure)
        elif isinstance(sent, LetFollow):
            self._send_followers(follow(self.project, sent.depth), sent.depth)
        else:
            if self._typing == (sent.gesture, work.record):  # each letter replaces the last
                work.history = work.history.without_last_step()
                self.refresh()
            work.send(command_for(sent, self.view))
            self._typing = (sent.gesture, work.record) if sent.gesture else None

    def _go_to_level(self, depth: int) -> None:
        self.depth, project = depth, self.project
        if self.is_current and not self.view.trail:  # the levels that are ready stay so
            self.work.send(Show({"level": None if depth == project.context.recommended else depth}))
            self.view.project = ProjectState.of(self.work.record, project.answer)

    def _set_figure(self, figure: FigureOptions) -> None:
        is_same_size = figure.size == self.project.figure.size
        self.work.send(Show({"figure": figure}))
        if is_same_size and self.is_current and not self.view.trail:  # as for a level
            self.view.project = ProjectState.of(self.work.record, self.project.answer)

    def _send_followers(self, moves: AddEdits, depth: int) -> None:
        has_moved = self.project.apply(moves).tree.levels[depth] != self.project.tree.levels[depth]
        text = f"{counted(int(has_moved.sum()), 'node')} followed your placements."
        if not has_moved.any():
            text = "Nobody followed: the other nodes fit best where they are."
        self.said = {
            "text": text,
            "nodes": np.flatnonzero(has_moved[self.view.part.nodes]).tolist(),
        }
        self.work.send(moves)

    @property
    def should_wait(self) -> bool:
        """Whether the browser has yet to paint a first picture that more work would hold up."""
        return self._holdings is None and _is_large(self.view)

    def preparing(self, *, other_levels: bool = True) -> Callable[[Progress], None]:
        """Work for another thread: it gets ready what the browser wants, the most urgent first."""
        view, depth, ready, table = self.view, self.depth, self._ready, self._table

        def prepare(progress: Progress) -> None:
            for kind, key, make in _wanted(view, depth, table, other_levels, progress):
                if key not in ready[kind]:
                    ready[kind][key] = make()
                progress(1.0)

        return prepare

    def view_state(self, *, is_first: bool = False) -> Data:
        """With what is ready and the browser lacks. The first has only the level on screen."""
        if self.depth not in self._ready["levels"]:
            self._ready["levels"][self.depth] = level_of(self.view, self.depth)
        history = self.work.history
        view_state = view_state_data(self.view, self.depth) | {
            "undo": history.title(history.position),
            "redo": history.title(history.position + 1),
        }
        if is_first:
            return view_state | {"levels": {self.depth: self._ready["levels"][self.depth]}}
        has: Data = {"levels": {str(self.depth)}} if self.should_wait else {}
        if (held := self._holdings) and held.revision == self.view.revision:
            has = held.has
        lacking = {
            kind: {key: x for key, x in list(ready.items()) if str(key) not in has.get(kind, ())}
            for kind, ready in self._ready.items()
        }
        return view_state | lacking | {"said": self.said, "sentFor": held and held.viewer}


def _is_large(view: CommunityView) -> bool:
    return len(view.part.nodes) * len(view.depths) > PREFETCHED


def _nothing_ready() -> Data:
    return {"levels": {}, "details": {}, "layouts": {}, "tables": {}}


def _wanted(
    view: CommunityView, depth: int, table: str | None, other_levels: bool, progress: Progress
) -> Iterator[tuple[str, object, Callable[[], Data]]]:
    project, layout = view.project, view.figure.layout
    yield "levels", depth, partial(level_of, view, depth)
    if layout != DISCS:
        yield "layouts", layout, lambda: positions_json(view.positions(layout))
    if table and table in table_names(view.description(depth)):
        yield "tables", f"{depth} {table}", partial(table_of, view, depth, table)
    for each in (project.depth, depth):  # the downloads need the first
        project.found.confidence_at(project.level(each), progress)
    yield "details", depth, partial(details_of, view, depth)
    if other_levels and not (project.record.edits and _is_large(view)):
        for other in sorted(view.depths, key=lambda other: abs(other - depth)):
            yield "levels", other, partial(level_of, view, other)
