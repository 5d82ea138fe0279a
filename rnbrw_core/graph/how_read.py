"""What a graph remembers of how its file was read, to say so, and to read a newer one alike."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any


@dataclass(frozen=True)
class HowRead:
    chosen: Mapping[str, Any] = field(default_factory=dict)
    """The keywords of `read_graph` that the user gave, apart from the other files."""
    guessed_columns: tuple[str, ...] = ()
    """The headings of the source, the target and any weight, where the reader picked them."""
    has_node_table: bool = False
    is_truth_guessed: bool = False
    shape: str = ""
    """That of a table: "edgelist", "matrix" or "adjlist"."""
    ends: tuple[str, ...] = ()
    """The headings of the source and of each column of targets."""
    values: str = ""
    """The heading of the column, or the name of the attribute, that gave the edges' values."""
