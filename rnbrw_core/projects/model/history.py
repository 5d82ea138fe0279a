"""Undo and Redo: the records that a graph has had, which share their unchanged parts."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from rnbrw_core.projects.model.commands import Command, Show
from rnbrw_core.projects.model.record import Record
from rnbrw_core.projects.model.step_titles import step_title


@dataclass(frozen=True, eq=False)
class UndoHistory:
    records: tuple[Record, ...]
    position: int = 0
    """Of the present one. Those after it were undone."""

    @classmethod
    def of(cls, record: Record) -> "UndoHistory":
        return cls((record,))

    @property
    def record(self) -> Record:
        return self.records[self.position]

    def apply(self, command: Command) -> "UndoHistory":
        if (record := command.apply(self.record)) is self.record:
            return self
        if isinstance(command, Show):
            return self._at(self.position, record)
        return UndoHistory((*self.records[: self.position + 1], record), self.position + 1)

    def amend(self, command: Command) -> "UndoHistory":
        """Make a command part of the last step."""
        records = (*self.records[: self.position], command.apply(self.record))
        return UndoHistory(records, self.position).throughout(lambda record: record)

    def undo(self) -> "UndoHistory":
        return self._go_to(self.position - 1)

    def redo(self) -> "UndoHistory":
        return self._go_to(self.position + 1)

    def without_last_step(self) -> "UndoHistory":
        earlier = self.undo()
        return UndoHistory(earlier.records[: earlier.position + 1], earlier.position)

    def title(self, position: int) -> str | None:
        """Of the step that led to the record there."""
        if not 0 < position < len(self.records):
            return None
        return step_title(self.records[position - 1], self.records[position])

    @property
    def titles(self) -> list[str]:
        """Of the steps that can be undone, from the first to the last."""
        return list(filter(None, map(self.title, range(1, self.position + 1))))

    def throughout(self, change: Callable[[Record], Record | None]) -> "UndoHistory":
        """As if a change had always held. None drops a record, and so does having no step left."""
        records, position = list[Record](), 0
        for place, record in enumerate(map(change, self.records)):
            if record and not (records and step_title(records[-1], record) is None):
                records.append(record)
            elif record and place <= self.position:
                records[-1] = record
            position = len(records) - 1 if place == self.position else position
        return UndoHistory(tuple(records), position)

    def _go_to(self, position: int) -> "UndoHistory":
        """The figure stays as the user has it now, and so does the level of the same answer."""
        if not 0 <= position < len(self.records):
            return self
        record, display = self.records[position], self.record.display
        if record.answer_key != self.record.answer_key:
            display = replace(display, level=record.display.level, inside=())
        return self._at(position, Show(vars(display)).apply(record))

    def _at(self, position: int, record: Record) -> "UndoHistory":
        if record is self.records[position]:
            return UndoHistory(self.records, position)
        before, after = self.records[:position], self.records[position + 1 :]
        return UndoHistory((*before, record, *after), position)
