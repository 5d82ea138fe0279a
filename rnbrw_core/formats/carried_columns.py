"""What earlier data said of its nodes, for newer data that does not say it again."""

from collections.abc import Collection, Hashable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from rnbrw_core.arrays import Values, objects, rows_by_text
from rnbrw_core.formats.assembly import ID, with_notices
from rnbrw_core.graph import Graph
from rnbrw_core.graph.model import how_read, with_how_read
from rnbrw_core.wording import a_few, quoted


@dataclass(frozen=True, eq=False)
class CarriedColumns:
    """A row for each node that any earlier version had, so that one that returns has its own."""

    nodes: tuple[Hashable, ...]
    columns: Mapping[str, Values]
    truth: Values | None = None
    lone: tuple[Hashable, ...] = ()
    """The nodes that a node table brought, with no edges. Any other leaves with its edges."""

    def only(self, rows: Values) -> "CarriedColumns":
        columns = {name: x[rows] for name, x in self.columns.items()}
        truth = None if self.truth is None else self.truth[rows]
        return CarriedColumns(tuple(objects(self.nodes)[rows]), columns, truth, self.lone)

    def absent_from(self, graph: Graph) -> "CarriedColumns":
        present = set(map(str, graph.names))
        return self.only(np.array([str(x) not in present for x in self.nodes], bool))

    def without(self, columns: Collection[str], *, keeps_truth: bool) -> "CarriedColumns":
        kept = {name: x for name, x in self.columns.items() if name not in columns}
        return replace(self, columns=kept, truth=self.truth if keeps_truth else None)


def columns_to_carry(graph: Graph, earlier: CarriedColumns | None) -> CarriedColumns | None:
    """Known groups that were only guessed are left to be guessed again."""
    absent = earlier.absent_from(graph) if earlier else CarriedColumns((), {})

    def joined(own: Values, others: Values | None) -> Values:
        return objects([*own.tolist(), *([None] * len(absent.nodes) if others is None else others)])

    own = {name: x for name, x in graph.node_attributes.items() if name != ID}
    columns = {name: joined(x, absent.columns.get(name)) for name, x in own.items()}
    truth = None if how_read(graph).is_truth_guessed else graph.truth
    is_lone = (graph.degrees == 0) & how_read(graph).has_node_table
    if not columns and truth is None and not is_lone.any():
        return None
    truth = None if truth is None else joined(truth, absent.truth)
    lone = tuple(objects(graph.names)[is_lone])
    return CarriedColumns((*graph.names, *absent.nodes), columns, truth, lone)


def with_carried_nodes(graph: Graph, carried: CarriedColumns) -> Graph:
    if not carried.lone or how_read(graph).has_node_table:
        return graph
    from rnbrw_core.formats.node_tables import with_lone_nodes

    graph = with_lone_nodes(graph, list(map(str, carried.lone)), "the earlier node table")
    return with_how_read(graph, has_node_table=True)


def with_carried_columns(graph: Graph, carried: CarriedColumns) -> Graph:
    """A column that the graph has of its own stays as it is."""
    if not (lacking := [name for name in carried.columns if name not in graph.node_attributes]):
        return graph
    rows = rows_by_text(carried.nodes, graph.names)
    added = {name: objects([*carried.columns[name], None])[rows] for name in lacking}
    notice = f"Carried over from the earlier data: {a_few(map(quoted, lacking), len(lacking))}."
    return with_notices(replace(graph, node_attributes={**graph.node_attributes, **added}), notice)


def with_carried_truth(graph: Graph, carried: CarriedColumns) -> Graph:
    if carried.truth is None:
        return graph
    labels = objects([*carried.truth, None])[rows_by_text(carried.nodes, graph.names)]
    known = {name: x for name, x in zip(graph.names, labels, strict=True) if x is not None}
    return graph.with_truth(known) if known else graph
