"""A graph together with what was found about it, ready to be written."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from rnbrw_core.errors import InputError
from rnbrw_core.graph import Graph, one_for_each


@dataclass(frozen=True, eq=False)
class Results:
    """What to write. With no values, it is the plain graph."""

    graph: Graph
    edge_values: Mapping[str, ArrayLike | None] = field(default_factory=dict)
    """Such as "count", "probability" and "weight". None is an empty column."""
    node_values: Mapping[str, ArrayLike] = field(default_factory=dict)
    """Such as a partition's labels under "community"."""
    metadata: Mapping[str, str | int | float] = field(default_factory=dict)
    """Such as the seed and the walkers. The version is added to it."""
    positions: ArrayLike | None = None
    """(n, 2) coordinates with y up, in any unit. Without them, the graph's own are written."""
    node_colours: Sequence[str] | None = None
    """As "#rrggbb", like `edge_colours`."""
    edge_colours: Sequence[str] | None = None
    attributes: bool = True
    """Whether the graph's own attributes, weights and known communities follow the values."""

    def __post_init__(self) -> None:
        n, m = self.graph.n, self.graph.m
        for noun, count, columns in (
            ("edge", m, {**self.edge_values, "colour": self.edge_colours}),
            ("node", n, {**self.node_values, "colour": self.node_colours}),
        ):
            for name, values in columns.items():
                if values is not None:
                    one_for_each(name, values, count, noun)
        if self.positions is not None and np.shape(self.positions) != (n, 2):
            raise InputError(
                f"Give positions of the shape ({n}, 2), not {np.shape(self.positions)}."
            )
