"""A graph together with what was found about it, ready to be written."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from rnbrw_core.arrays import Floats
from rnbrw_core.errors import InputError
from rnbrw_core.graph import Graph
from rnbrw_core.graph.alignment import PartitionLike, labels_of
from rnbrw_core.graph.given_values import WeightsLike, edge_values, one_for_each


@dataclass(frozen=True, eq=False)
class Results:
    """What to write. With no values, it is the plain graph.

    Attributes
    ----------
    graph : Graph
    edge_values : mapping of str to array, Estimate or None
        Columns such as "count" and "weight". None is an empty column.
    node_values : mapping of str to partition
        Columns such as "community".
    metadata : mapping
        Such as the seed and the walkers. The version is added to it.
    positions : array of shape (n, 2), optional
        With y up, in any unit. Without them, the graph's own are written.
    node_colours, edge_colours : sequence of str, optional
        Each as "#rrggbb".
    attributes : bool, default True
        Whether the graph's own attributes, weights and known communities follow the values.
    node_sizes : array, optional
        For a picture, with 1 for a usual node.
    community_values : mapping of str to sequence
        The columns of a table with a row for each community. CSV, TSV and xlsx can hold it.
    """

    graph: Graph
    edge_values: Mapping[str, WeightsLike | None] = field(default_factory=dict)
    node_values: Mapping[str, PartitionLike] = field(default_factory=dict)
    metadata: Mapping[str, str | int | float] = field(default_factory=dict)
    positions: ArrayLike | None = None
    node_colours: Sequence[str] | None = None
    edge_colours: Sequence[str] | None = None
    attributes: bool = True
    node_sizes: Floats | None = None
    community_values: Mapping[str, Collection[Any]] = field(default_factory=dict)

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
        if self.node_sizes is not None:
            one_for_each("size", self.node_sizes, n, "node")
        if len({len(values) for values in self.community_values.values()}) > 1:
            raise InputError("Give each column of the communities the same length.")
        if self.positions is not None and np.shape(self.positions) != (n, 2):
            raise InputError(
                f"Give positions of the shape ({n}, 2), not {np.shape(self.positions)}."
            )
