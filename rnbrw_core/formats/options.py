"""The choices that a user can make in place of a reader's guesses."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from rnbrw_core.errors import InputError, look_up

SEPARATORS = {"tab": "\t", "semicolon": ";", "comma": ",", "pipe": "|", "space": " "}
"""In the order that breaks a tie. A space stands for any run of spaces and tabs."""
MEANINGS = {
    "strength": "a strength or a sign: a greater value binds more",
    "distance": "a distance: near is strong",
    "yes-no": "a yes or no: a no, or a 0, is no edge",
    "count": "nothing, and an edge weighs as often as it is listed",
    "none": "nothing: all edges are alike",
}
"""What an edge's value can be."""


@dataclass(frozen=True)
class ReadOptions:
    """None leaves a choice to the reader."""

    format: str | None = None
    directed: bool = False
    sheet: str | int | None = None
    separator: str | None = None
    header: bool | None = None
    columns: Sequence[str | int] | None = None
    meaning: str | None = None
    two_mode: bool | None = None
    weight: str | None = None
    """The heading of the values, where the ends are left to be guessed."""
    encoding: str | None = None

    def __post_init__(self) -> None:
        if self.meaning is not None:
            look_up("meaning", self.meaning, MEANINGS)
        if self.separator is not None:
            object.__setattr__(self, "separator", _one_character(self.separator))
        if self.columns is not None and not _is_column_choice(self.columns, self.format):
            raise InputError(
                "Give two or three columns, each a name or a number from 1: the source, the "
                f"target and perhaps the weight. Got {self.columns!r}."
            )


@dataclass(frozen=True)
class Alternative:
    """One of the ways to read an ambiguous table."""

    title: str
    options: Mapping[str, Any]
    """The keywords of `read_graph` that choose it."""
    nodes: int
    edges: int
    first_edges: tuple[tuple[Hashable, ...], ...] = field(default=(), repr=False)
    """Enough pairs of names for a small picture."""


def _one_character(separator: str) -> str:
    found = {**SEPARATORS, "\\t": "\t"}.get(str(separator).lower(), str(separator))
    if len(found) != 1 or not found.isascii() or found.isalnum() or found in '"\r\n':
        raise InputError(
            f"The separator must be one punctuation mark or one of {', '.join(SEPARATORS)}, "
            f"not {separator!r}."
        )
    return found


def _is_column_choice(columns: object, format: str | None) -> bool:
    count = len(columns) if isinstance(columns, list | tuple) else 0
    return count in (2, 3) or (count > 3 and format == "adjlist")
