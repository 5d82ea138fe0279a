"""How a project is drawn. The app does the drawing; the project only keeps the choices."""

import re
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, fields

import numpy as np

from rnbrw_core.arrays import Floats, Ints, rows_by_text
from rnbrw_core.errors import InputError

DISCS, COMMUNITY, CONFIDENCE = "communities", "Community", "Confidence"
NAME, DEGREE = "Name", "Degree"
LONGEST_NAME = 120
COLOUR = re.compile("(#[0-9a-fA-F]{6})?")
ATTRIBUTE, FACT, EDGE = "attribute", "fact", "edge"


@dataclass(frozen=True)
class Filter:
    """What the picture keeps: the nodes with one of some values, or all that lies in a range."""

    of: str
    """An attribute or a fact of the nodes, or else the edges' weight."""
    title: str
    values: tuple[str, ...] = ()
    low: float | None = None
    high: float | None = None

    def __post_init__(self) -> None:
        ends = [x for x in (self.low, self.high) if x is not None]
        if not (
            self.of in (ATTRIBUTE, FACT, EDGE)
            and all(isinstance(x, str) for x in (self.title, *self.values))
            and all(type(x) in (int, float) and abs(x) < np.inf for x in ends)
        ):
            raise InputError("A filter needs a title, and values that are text or a finite range.")
        object.__setattr__(self, "title", _whole_characters(self.title))
        object.__setattr__(self, "values", tuple(map(_whole_characters, self.values)))


@dataclass(frozen=True)
class FigureOptions:
    """A choice that a graph cannot meet, such as a column that it lacks, shows as the default."""

    title: str = ""
    layout: str = DISCS
    colour: str = COMMUNITY
    label: str = NAME
    size: str = DEGREE
    widths: bool = False
    """Whether an edge's width shows its weight."""
    arrows: bool = True
    filters: tuple[Filter, ...] = ()
    """They only hide things in the picture."""

    def __post_init__(self) -> None:
        for part in fields(self):
            if type(getattr(self, part.name)) is not type(part.default):
                raise InputError(f"The figure's {part.name} is not of the right kind.")
        object.__setattr__(self, "title", clean_name(self.title))

    @property
    def filtered_facts(self) -> list[str]:
        return [x.title for x in self.filters if x.of == FACT]


@dataclass(frozen=True, eq=False)
class EarlierPicture:
    """Where earlier data had each node, and in which colour, for the next picture to start from."""

    nodes: tuple[Hashable, ...]
    labels: Ints
    styles: Ints
    """Of each node's community, like `labels`. Both have -1 for a new node."""
    positions: Mapping[str, Floats] = field(default_factory=dict)
    """By layout, with NaN for a new node. For discs, each node has the centre of its own."""

    def of(self, nodes: tuple[Hashable, ...]) -> "EarlierPicture":
        rows = rows_by_text(self.nodes, nodes)
        labels, styles = (np.append(x, -1)[rows] for x in (self.labels, self.styles))
        positions = {k: np.vstack([x, [np.nan] * 2])[rows] for k, x in self.positions.items()}
        return EarlierPicture(nodes, labels, styles, positions)


def clean_name(text: str) -> str:
    if not isinstance(text, str):
        raise InputError(f"A name must be text, not {type(text).__name__}.")
    return _whole_characters(text.strip()[:LONGEST_NAME])


def _whole_characters(text: str) -> str:
    """A browser's text can end in half a character, which no file could hold."""
    return text.encode(errors="replace").decode()
