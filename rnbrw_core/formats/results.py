"""A graph together with what was found about it, ready to be written."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from rnbrw_core.alignment import PartitionLike, labels_of
from rnbrw_core.errors import InputError
from rnbrw_core.graph import Graph, WeightsLike, edge_values, one_for_each


@dataclass(frozen=True, eq=False)
class Results:
    """What to write. With no values, it is the plain graph."""

    graph: Graph
    edge_values: Mapping[str, WeightsLike | None] = field(default_factory=dict)
    """Such as "count", "probability" and "weight". None is an empty column."""
    node_values: Mapping[str, PartitionLike] = field(default_factory=dict)
    """Such as a partition under "community"."""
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
        graph, n = self.graph, self.graph.n
        on_edges = {
            name: None if values is None else edge_values(graph, values, name)
            for name, values in self.edge_values.items()
        }
        on_nodes = {name: labels_of(x, graph.names) for name, x in self.node_values.items()}
        object.__setattr__(self, "edge_values", on_edges)
        object.__setattr__(self, "node_values", on_nodes)
        for colours, count, noun in (
            (self.node_colours, n, "node"),
            (self.edge_colours, graph.m, "edge"),
        ):
            if colours is not None:
                one_for_each("colour", colours, count, noun)
        if self.positions is not None and np.shape(self.positions) != (n, 2):
            raise InputError(
                f"Give positions of the shape ({n}, 2), not {np.shape(self.positions)}."
            )
