"""The only ways in which a record changes. Each is quick, and computes no result."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from rnbrw_core.errors import look_up
from rnbrw_core.formats.source import FileContent
from rnbrw_core.graph import Graph
from rnbrw_core.projects.edits.steps import Step
from rnbrw_core.projects.model.figure import EarlierPicture
from rnbrw_core.projects.model.graph_source import GraphSource
from rnbrw_core.projects.model.record import RECIPE, SETTING_DEFAULTS, Earlier, Record, ResultCache
from rnbrw_core.recommendation.known import Known
from rnbrw_core.settings import OFFERED, RECIPES

STEERING = ("communities", "min_size")
FIRST_SIGHT = {"level": None, "inside": ()}
"""A level and a trail belong to one answer."""


@dataclass(frozen=True)
class SetSettings:
    values: Mapping[str, Any] = field(default_factory=dict)
    """None brings a default back."""
    known: Known | None = None
    """The known members, if they change too."""

    def apply(self, record: Record) -> Record:
        given = {name: _checked(name, x) for name, x in self.values.items()}
        merged = {**record.settings, **given}
        settings = {k: merged[k] for k, x in SETTING_DEFAULTS.items() if merged.get(k, x) != x}
        known = record.known if self.known is None else dict(self.known)
        if (settings, known) == (record.settings, record.known):
            return record
        changed = replace(record, settings=settings, known=known)
        return changed if changed.answer_key == record.answer_key else _at_first_sight(changed)


STOP_STEERING = SetSettings(dict.fromkeys(STEERING), known={})


@dataclass(frozen=True)
class SetReading:
    changes: Mapping[str, Any]
    """Fields of `ReadChoices`."""

    def apply(self, record: Record) -> Record:
        old = record.source.choices
        if vars(choices := replace(old, **self.changes)) == vars(old):
            return record
        changed = replace(record, source=replace(record.source, choices=choices))
        return changed if choices.options == old.options else _at_first_sight(changed)


@dataclass(frozen=True)
class SetSource:
    """The same data from elsewhere. The settings and the edits stay."""

    source: GraphSource

    def apply(self, record: Record) -> Record:
        return replace(record, source=self.source)


@dataclass(frozen=True)
class NewerData:
    """The same network at a later time. Everything carries over."""

    given: FileContent | Graph
    title: str
    picture: EarlierPicture | None = None

    def apply(self, record: Record) -> Record:
        return replace(
            _at_first_sight(record),
            source=record.source.newer(self.given, self.title),
            edits=(),
            since=Earlier(record, record.request),
            picture=self.picture,
            cache=ResultCache(),
        )


@dataclass(frozen=True)
class AddEdits:
    """editing.py makes these from what the user asks for."""

    step: Step

    def apply(self, record: Record) -> Record:
        if not self.step.edits:
            return record
        # A copy, because an answer knows a sequence of steps by its last.
        return replace(record, edits=(*record.edits, replace(self.step)))


@dataclass(frozen=True)
class Show:
    changes: Mapping[str, Any]
    """Fields of `Display`."""

    def apply(self, record: Record) -> Record:
        display = replace(record.display, **self.changes)
        return record if display == record.display else replace(record, display=display)


Command = SetSettings | SetReading | SetSource | NewerData | AddEdits | Show


def _checked(name: str, value: Any) -> Any:
    default = look_up("setting", name, SETTING_DEFAULTS)
    if value is None:
        return default
    return (RECIPES if name == RECIPE else OFFERED[name]).checked(value)


def _at_first_sight(record: Record) -> Record:
    return Show(FIRST_SIGHT).apply(record)
