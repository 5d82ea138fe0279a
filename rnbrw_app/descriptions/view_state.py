"""What a visitor has chosen in the view of an answer."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, TypedDict

from rnbrw_app.descriptions.answer import Answer
from rnbrw_app.layouts import LAYOUTS

DISCS, COMMUNITY, CONFIDENCE = "communities", "Community", "Confidence"
LONGEST_NAME = 120


class Rename(TypedDict):
    level: int
    label: int
    name: str


@dataclass(frozen=True)
class ViewState:
    level: int
    """From 0."""
    layout: str = DISCS
    colour: str = COMMUNITY
    renames: tuple[Rename, ...] = ()
    """As they were made, at any level."""
    names: Mapping[int, str] = field(default_factory=dict)
    """What those come to at this level."""

    def all_names(self, answer: Answer) -> list[str]:
        own = answer.levels[self.level].names
        return [self.names.get(label, name) for label, name in enumerate(own)]


def layouts_for(answer: Answer) -> dict[str, str]:
    others = [name for name in ("force", "stored") if LAYOUTS[name].suits(answer.part.graph)]
    return {DISCS: "Communities", **{name: LAYOUTS[name].title for name in others}}


def read_state(answer: Answer, message: Any) -> ViewState | None:
    """From what a browser sent; None if that does not fit this answer."""
    levels = dict(enumerate(answer.levels))
    colours = (COMMUNITY, CONFIDENCE, *(attribute.title for attribute in answer.attributes))
    try:
        renames = tuple(
            Rename(level=int(x["level"]), label=int(x["label"]), name=_name(x["name"]))
            for x in message["renames"]
        )
        names = {int(label): _name(name) for label, name in message["names"].items()}
        state = ViewState(
            int(message["level"]), message["layout"], message["colour"], renames, names
        )
        fits = state.level in levels and state.layout in layouts_for(answer)
        fits &= state.colour in colours and all(
            x["label"] in levels[x["level"]].drawn for x in renames
        )
    except (KeyError, TypeError, ValueError, AttributeError):
        return None
    return state if fits else None


def _name(text: str) -> str:
    """A browser's text can end in half a character, which no file could hold."""
    return text[:LONGEST_NAME].encode(errors="replace").decode()
