"""A visitor's work on one graph: the history of its record, which only commands change."""

from dataclasses import dataclass, replace
from typing import Any

from rnbrw_app.samples import About, about
from rnbrw_core.projects.model.commands import Command, SetSource, Show
from rnbrw_core.projects.model.figure import FigureOptions
from rnbrw_core.projects.model.graph_source import GraphSource
from rnbrw_core.projects.model.history import UndoHistory
from rnbrw_core.projects.model.record import Record
from rnbrw_core.projects.results import graph_of

MAX_EDGES = 2_000_000


@dataclass(eq=False)
class Work:
    id: str
    history: UndoHistory
    link: tuple[Command, ...] = ()
    """What the address asked for, to be applied to the browser's copy if that turns up."""
    may_be_kept: bool = True
    """Whether the browser may hold more of it than the server has seen."""
    unreadable: Record | None = None
    """A record that turned out to give no graph."""
    has_declined_offer: bool = False

    @property
    def record(self) -> Record:
        return self.history.record

    @property
    def about(self) -> About | None:
        """None unless an address can restore the graph, and with it this work."""
        found = about(self.record.source.address)
        return found if found and found.id == self.id else None

    @property
    def address(self) -> dict[str, Any]:
        return dict(self.record.source.address) if self.about else {}

    @property
    def has_steps(self) -> bool:
        return len(self.history.records) > 1

    @property
    def has_edits(self) -> bool:
        """Whether it has anything that an address could not bring back."""
        own = (x.edits or x.known or x.since for x in self.history.records)
        has_figure = self.record.display.figure != FigureOptions()
        return has_figure or any(own) or (self.has_steps and not self.about)

    def send(self, command: Command) -> None:
        """One that cannot be carried out raises, and changes nothing.

        One that follows an unreadable record mends that step, so that Undo never leads back to it.
        """
        is_mending = self.record is self.unreadable and not isinstance(command, Show)
        history = self.history.amend(command) if is_mending else self.history.apply(command)
        record = history.record
        if record.graph_key != self.record.graph_key and record.source.is_read:
            graph_of(record, MAX_EDGES)
        self.history = history

    def undo(self) -> None:
        self.history = self.history.undo()

    def redo(self) -> None:
        self.history = self.history.redo()

    def take_source(self, given: GraphSource) -> None:
        """The visitor has brought the same data again, which what was kept may lack the file of."""
        own = self.record.source
        if given.address and not own.address:
            self.history = self.history.throughout(lambda x: replace(x, source=given))
        elif given.file and not (own.file and own.title == given.title):
            self.send(SetSource(replace(given, choices=own.choices)))
