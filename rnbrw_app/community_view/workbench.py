"""A project that a browser is editing: its commands come in, and what it lacks goes out.

A message holds every command that has not been acknowledged, so a lost message does no harm. A
command names nodes by their place in the picture, and a community by one of its nodes.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from rnbrw_app.community_view.view import CommunityView
from rnbrw_app.community_view.view_data import Data, details_of, edition_data, level_of
from rnbrw_app.views.browser_messages import MALFORMED
from rnbrw_app.views.network import positions_json
from rnbrw_app.work import Work
from rnbrw_core import InputError
from rnbrw_core.arrays import Ints
from rnbrw_core.projects.edits.tree import CommunityKey
from rnbrw_core.projects.model import editing
from rnbrw_core.projects.model.commands import AddEdits, Show
from rnbrw_core.projects.model.figure import DISCS
from rnbrw_core.projects.model.record import Record
from rnbrw_core.projects.model.state import ProjectState
from rnbrw_core.projects.results import answer_at_hand
from rnbrw_core.runtime.progress import Progress
from rnbrw_core.wording import counted

PREFETCHED = 50_000
"""Up to so many nodes on all levels together, an edit sends every level again unasked."""

Follow = Callable[[ProjectState, int], AddEdits | None]
"""It gives the moves of those who follow at a depth, or None while it searches."""


class Workbench:
    def __init__(self, work: Work, project: ProjectState) -> None:
        self.work, self.view = work, CommunityView(project)
        self.depth = self.view.opening_depth
        """Of the level on screen."""
        self.acknowledged: tuple[object, int] = None, 0
        """A viewer, and the number of its last command that was carried out."""
        self.said: Data | None = None
        """What came of the last command, if that needs words."""
        self._message: Any = None
        self._ready: Data = _nothing_ready()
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

    def refresh(self) -> None:
        """Show the work's record. Until another answer is there, the picture stays as it is."""
        old = self.view
        if self.work.record is old.project.record or not self.is_current:
            return
        project = ProjectState.of(self.work.record, old.project.answer)
        self.view, self._ready = CommunityView(project, old), _nothing_ready()
        if self.view.trail != old.trail or not self.view.trail:
            self.depth = self.view.opening_depth
        elif self.depth not in self.view.depths:
            self.depth = min(self.view.depths, key=lambda depth: abs(depth - self.depth))

    def receive(self, message: Any) -> None:
        self._message = message

    def carry_out(self, follow: Follow = editing.follow) -> bool:
        """Whether all commands are done. Those for another picture are dropped, except Undo."""
        self.refresh()
        with suppress(*MALFORMED):
            viewer, key = str(self._message["viewer"]), self._message["key"]
            for command in self._message["commands"]:
                number, is_known = int(command["number"]), viewer == self.acknowledged[0]
                if is_known and number <= self.acknowledged[1]:
                    continue
                is_ours = key.endswith(f" {self.work.id}") and command["do"] in ("undo", "redo")
                if (key == self.key or is_ours) and not self._try(command, follow):
                    return False
                self.acknowledged = viewer, number
        return True

    def _try(self, command: Any, follow: Follow) -> bool:
        self.said = None
        try:
            return self._carry_out(command, follow)
        except InputError as error:
            self._say(command, str(error))
        except MALFORMED:
            self._say(command, "That could not be done. Try it again.")
        finally:
            self.refresh()
        return True

    def _carry_out(self, command: Any, follow: Follow) -> bool:
        work, view, gesture = self.work, self.view, command.get("gesture")
        if command["do"] in ("undo", "redo"):
            getattr(work, command["do"])()
            return True
        depth = view.depths[view.depths.index(command["depth"])]
        if command["do"] == "level":
            self._go_to_level(depth)
            return True
        if self._typing == (gesture, work.record):  # each letter of a name replaces the last
            work.history = work.history.without_last_step()
            self.refresh()
        if not (change := self._change(command, depth, follow)):
            return False
        work.send(change)
        self._typing = gesture and (gesture, work.record)
        return True

    def _go_to_level(self, depth: int) -> None:
        self.depth, project = depth, self.project
        if self.is_current and not self.view.trail:  # the levels that are ready stay so
            self.work.send(Show({"level": None if depth == project.context.recommended else depth}))
            self.view.project = ProjectState.of(self.work.record, project.answer)

    def _change(self, command: Any, depth: int, follow: Follow) -> AddEdits | Show | None:
        project, view, place = self.project, self.view, partial(self._community_key, depth)
        match command["do"]:
            case "move":
                to = None if command["to"] is None else place(command["to"])
                return editing.move(project, depth, self._nodes(command["nodes"]), to)
            case "release":
                return editing.release(
                    project, project.context.names(self._nodes(command["nodes"]))
                )
            case "merge":
                return editing.merge(project, [place(command["into"]), place(command["of"])])
            case "split":
                return editing.split(project, place(command["of"]))
            case "rename":
                return editing.rename(project, place(command["of"]), command["name"])
            case "colour":
                return editing.recolour(project, place(command["of"]), command["colour"])
            case "drag":
                layout, (across, up) = view.figure.layout, map(float, command["by"])
                nodes, picture = self._nodes(command["nodes"]), view.picture_name(layout)
                return editing.drag(project, depth, nodes, picture, (across, up), layout == DISCS)
            case "follow":
                if moves := follow(project, depth):
                    self._say_who_followed(command, project.apply(moves), depth)
                return moves
            case "open":
                return Show({"inside": (*view.trail, place(command["of"]))})
            case "up":
                return Show({"inside": view.trail[: int(command["trail"])]})
            case "figure":
                return Show({"figure": replace(project.figure, **command["figure"])})
        raise ValueError("no such command")

    def _nodes(self, places: Any) -> Ints:
        if min(places := list(map(int, places))) < 0:
            raise IndexError
        return np.unique(self.view.part.nodes[places])

    def _community_key(self, depth: int, node: Any) -> CommunityKey:
        return CommunityKey(depth, int(self.project.tree.levels[depth][self._nodes([node])[0]]))

    def _say(self, command: Any, text: str, nodes: Any = ()) -> None:
        self.said = {"number": command["number"], "text": text, "nodes": list(nodes)}

    def _say_who_followed(self, command: Any, followed: ProjectState, depth: int) -> None:
        has_moved = followed.tree.levels[depth] != self.project.tree.levels[depth]
        text = f"{counted(int(has_moved.sum()), 'node')} followed your placements."
        if not has_moved.any():
            text = "Nobody followed: the other nodes fit best where they are."
        self._say(command, text, np.flatnonzero(has_moved[self.view.part.nodes]).tolist())

    @property
    def should_wait(self) -> bool:
        """Whether the browser has yet to paint a first picture that more work would hold up."""
        return self._message is None and _is_large(self.view)

    def preparing(self) -> Callable[[Progress], None]:
        """Work for another thread: it gets ready what the browser wants, the most urgent first."""
        view, depth, ready = self.view, self.depth, self._ready

        def prepare(progress: Progress) -> None:
            for kind, key, make in _wanted(view, depth, progress):
                if key not in ready[kind]:
                    ready[kind][key] = make()
                progress(1.0)

        return prepare

    def edition(self, *, is_first: bool = False) -> Data:
        """With what is ready and the browser lacks. The first has only the level on screen."""
        if self.depth not in self._ready["levels"]:
            self._ready["levels"][self.depth] = level_of(self.view, self.depth)
        viewer, number = self.acknowledged
        history = self.work.history
        edition = edition_data(self.view, self.depth) | {
            "done": {"viewer": viewer, "number": number},
            "undo": history.title(history.position),
            "redo": history.title(history.position + 1),
        }
        if is_first:
            return edition | {"levels": {self.depth: self._ready["levels"][self.depth]}}
        has: Data = {"levels": {str(self.depth)}} if self.should_wait else {}
        with suppress(*MALFORMED):
            edition["sentFor"] = str(self._message["viewer"])
            if self._message["revision"] == self.view.revision:
                has = {kind: set(map(str, self._message["has"][kind])) for kind in self._ready}
        lacking = {
            kind: {key: x for key, x in list(ready.items()) if str(key) not in has.get(kind, ())}
            for kind, ready in self._ready.items()
        }
        return edition | lacking | {"said": self.said}


def _is_large(view: CommunityView) -> bool:
    return len(view.part.nodes) * len(view.depths) > PREFETCHED


def _nothing_ready() -> Data:
    return {"levels": {}, "details": {}, "layouts": {}}


def _wanted(
    view: CommunityView, depth: int, progress: Progress
) -> Iterator[tuple[str, object, Callable[[], Data]]]:
    project, layout = view.project, view.figure.layout
    yield "levels", depth, partial(level_of, view, depth)
    if layout != DISCS:
        yield "layouts", layout, lambda: positions_json(view.positions(layout))
    for each in (project.depth, depth):  # the downloads need the first
        project.found.confidence_at(project.level(each), progress)
    yield "details", depth, partial(details_of, view, depth)
    if not (project.record.edits and _is_large(view)):
        for other in sorted(view.depths, key=lambda other: abs(other - depth)):
            yield "levels", other, partial(level_of, view, other)
