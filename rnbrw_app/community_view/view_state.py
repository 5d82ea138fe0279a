"""What a visitor has chosen in a view of communities."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

DISCS, COMMUNITY, CONFIDENCE = "communities", "Community", "Confidence"
LONGEST_NAME = 120


@dataclass(frozen=True)
class ViewState:
    level: int
    """From 0."""
    layout: str = DISCS
    colour: str = COMMUNITY
    renames: tuple[Mapping[str, Any], ...] = ()
    """The level, label and name of each, as it was made."""
    names: Mapping[int, str] = field(default_factory=dict)
    """The user's name of each renamed community at this level."""


def read_state(message: Any) -> ViewState:
    """From what a browser sent. It raises if that has another shape."""
    renames = tuple(
        {"level": int(x["level"]), "label": int(x["label"]), "name": _name(x["name"])}
        for x in message["renames"]
    )
    names = {int(label): _name(name) for label, name in message["names"].items()}
    return ViewState(int(message["level"]), message["layout"], message["colour"], renames, names)


def _name(text: str) -> str:
    """A browser's text can end in half a character, which no file could hold."""
    return text[:LONGEST_NAME].encode(errors="replace").decode()
