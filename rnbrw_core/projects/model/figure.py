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

    def __post_init__(self) -> None:
        for part in fields(self):
            if type(getattr(self, part.name)) is not type(part.default):
                raise InputError(f"The figure's {part.name} is not of the right kind.")
        object.__setattr__(self, "title", clean_name(self.title))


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
    """A browser's text can end in half a character, which no file could hold."""
    if not isinstance(text, str):
        raise InputError(f"A name must be text, not {type(text).__name__}.")
    return text.strip()[:LONGEST_NAME].encode(errors="replace").decode()
