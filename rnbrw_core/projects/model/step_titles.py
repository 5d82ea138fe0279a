"""What to call the step from one record to the next, in Undo and in the list of changes."""

from collections.abc import Iterator
from typing import Any

from rnbrw_core.formats.source import FileContent
from rnbrw_core.projects.model.graph_source import GraphSource
from rnbrw_core.projects.model.record import RECIPE, SETTING_DEFAULTS, Record
from rnbrw_core.settings import OFFERED, RECIPES
from rnbrw_core.wording import counted


def step_title(before: Record, after: Record) -> str | None:
    """None if they differ at most in how they are displayed."""
    if after.since is not before.since:
        return f"Newer data: {after.title}"
    parts = [step.title for step in after.edits[len(before.edits) :]]
    if after.source is not before.source:
        parts += _source_changes(before.source, after.source)
    if after.settings is not before.settings:
        changed = (x for x in SETTING_DEFAULTS if after.setting(x) != before.setting(x))
        parts += (_setting_line(name, after.setting(name)) for name in changed)
    if after.known is not before.known and after.known != before.known:
        parts.append(
            counted(len(after.known), "known member") if after.known else "No known members"
        )
    return "; ".join(parts) or None


def _setting_line(name: str, value: Any) -> str:
    """
    >>> _setting_line("seed", 1200), _setting_line("thin", False), _setting_line("core", None)
    ('Seed: 1200', 'Thin a dense graph: off', 'k-core: not set')
    """
    if isinstance(value, bool):
        value = "on" if value else "off"
    shown = "not set" if value is None else f"{value:g}" if isinstance(value, float) else value
    return f"{(RECIPES if name == RECIPE else OFFERED[name]).title}: {shown}"


def _source_changes(before: GraphSource, after: GraphSource) -> Iterator[str]:
    old, new = before.choices, after.choices
    if after.given is not before.given:
        yield f"Read {after.title} again"
    elif new.options != old.options:
        names = (
            x for x in {**old.options, **new.options} if new.options.get(x) != old.options.get(x)
        )
        yield f"Another reading ({', '.join(names).replace('_', '-')})"
    for title, part in (("Node table", "nodes"), ("Known communities", "truth")):
        if (given := getattr(new, part)) != getattr(old, part):
            yield f"{title}: {given.name if isinstance(given, FileContent) else given or 'removed'}"
    if old.carried and not new.carried:
        yield "Remove the earlier data's columns"
