"""A two-mode graph, such as people and their events, as a graph of one kind of node."""

from dataclasses import replace

import numpy as np

from rnbrw_core.arrays import Values
from rnbrw_core.errors import InputError
from rnbrw_core.graph import Graph
from rnbrw_core.graph.structure import two_sides
from rnbrw_core.messages import option
from rnbrw_core.preparing.filters import with_nodes

PRODUCTS_AT_ONCE = 5_000_000


def sides_of(graph: Graph) -> dict[str, Values] | None:
    """Which nodes are on the "first" side, and on the "second". None unless it is two-mode.

    networkx's attribute "bipartite" decides if it fits. Otherwise the first side is that of the
    earliest node in each component, and a node with no edge is on neither.
    """
    marks = graph.node_attributes.get("bipartite")
    if marks is not None and set(map(str, marks.tolist())) == {"0", "1"}:
        is_second = marks.astype(str) == "1"
        if (is_second[graph.edges].sum(axis=1) == 1).all():
            return {"first": ~is_second, "second": is_second}
    if (found := two_sides(graph.n, graph.edges)) is None:
        return None
    return {"first": ~found & (graph.degrees > 0), "second": found}


def projected(graph: Graph, side: str, max_edges: int) -> Graph:
    """The nodes of one side, linked with the number of neighbours that they share."""
    from scipy import sparse

    if (sides := sides_of(graph)) is None:
        raise InputError(
            "The graph is not two-mode: its nodes do not fall into two kinds with every edge "
            f"between them. If both kinds are numbered from 1, name them apart. Or leave out "
            f"{option('project')}."
        )
    kept = with_nodes(graph, sides[side])
    ends = np.where(sides[side][graph.edges[:, :1]], graph.edges, graph.edges[:, ::-1])
    places = (np.cumsum(sides[side])[ends[:, 0]] - 1, ends[:, 1])
    member = sparse.csr_array((np.ones(graph.m), places), shape=(kept.n, graph.n)).sign()
    held = member.T.tocsr()
    # A few rows at a time, so that a result past the limit is refused before it fills the memory.
    products = np.cumsum(member @ held.sum(axis=1))
    cuts = np.flatnonzero(np.diff(products // PRODUCTS_AT_ONCE)) + 1
    blocks, count = [], 0
    for start, stop in zip([0, *cuts], [*cuts, kept.n], strict=True):
        blocks.append(sparse.triu(member[start:stop] @ held, start + 1, format="csr"))
        if (count := count + blocks[-1].nnz) > max_edges:
            raise InputError(
                f"The projection would have more than {max_edges:,} edges. Project onto the other "
                "side, or first remove the nodes that nearly all are linked to."
            )
    shared = sparse.vstack(blocks, format="csr").sorted_indices().tocoo()
    edges = np.column_stack([shared.row, shared.col]).astype(np.int64)
    attributes = {name: x for name, x in kept.node_attributes.items() if name != "bipartite"}
    return replace(
        kept,
        edges=edges,
        directed=False,
        input_weights=shared.data,
        node_attributes=attributes,
        edge_attributes={},
    )
