"""A graph too large to draw, as a map of its communities, each of which can be opened."""

from dataclasses import replace

import numpy as np

from rnbrw_app.descriptions.attributes import attributes_of, by_agreement
from rnbrw_app.descriptions.colouring import distinct_styles
from rnbrw_app.descriptions.drawn_part import MAPPED
from rnbrw_app.descriptions.naming import community_names
from rnbrw_app.layouts import MAX_EDGES, MAX_NODES, lay_out
from rnbrw_app.views.charts import View
from rnbrw_app.views.network import network_view
from rnbrw_app.views.panels import Panel
from rnbrw_core import Graph, Partition
from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.graph import build_graph
from rnbrw_core.graph.interop import Parts
from rnbrw_core.wording import counted

LINKS_EACH = 4


def mapped_names(graph: Graph, partition: Partition) -> list[str]:
    attributes = [x for x, _ in by_agreement(attributes_of(graph), partition.labels)]
    return community_names(graph, partition.labels, attributes)[:MAPPED]


def community_map(graph: Graph, partition: Partition) -> View:
    """A node for each community, with its strongest links, weighted by the edges between."""
    sizes = partition.sizes[:MAPPED]
    ends = partition.labels[graph.edges]
    ends = ends[(ends < len(sizes)).all(axis=1)]
    between = np.bincount(ends[:, 0] * len(sizes) + ends[:, 1], minlength=len(sizes) ** 2)
    between = between.reshape(len(sizes), -1)
    inside = between.diagonal().copy()
    between = between + between.T - np.diag(2 * inside)

    strongest = np.zeros(between.shape, bool)
    np.put_along_axis(strongest, np.argsort(-between, axis=1)[:, :LINKS_EACH], True, axis=1)
    links = np.argwhere(np.triu((strongest | strongest.T) & (between > 0)))
    facts = {"Community": np.arange(len(sizes)), "Nodes": sizes, "Edges inside": inside}
    mapped = build_graph(Parts(mapped_names(graph, partition), links, node_attributes=facts))
    styles = distinct_styles([np.flatnonzero(row).tolist() for row in strongest], [[]] * len(sizes))
    weights = between[tuple(links.T)].astype(float)
    note = f"{len(sizes):,} of {len(partition.sizes):,}, each with its {LINKS_EACH} strongest links"
    radii = np.sqrt(sizes / sizes.mean()).clip(0.6, 3)
    return network_view(
        mapped,
        lay_out(mapped, "weighted", weights),
        [
            Panel(
                "Map of communities", note, True, np.arange(len(sizes)), styles, is_partition=False
            )
        ],
        weights,
        sizes=radii,
        weight_name="Edges between",
        named=True,
    )


def opened_community(graph: Graph, partition: Partition, label: int, weights: Floats) -> View:
    """One community; or its best-connected nodes, if even that is too large to draw."""
    members = np.flatnonzero(partition.labels == label)
    shown = members[np.argsort(-graph.degrees[members], kind="stable")][:MAX_NODES]
    while len(rows := _edges_among(graph, shown)) > MAX_EDGES:
        shown = shown[: len(shown) * 3 // 4]
    position = np.zeros(graph.n, np.int64)
    position[shown] = np.arange(len(shown))
    part = Graph(
        tuple(graph.names[node] for node in shown), position[graph.edges[rows]], graph.directed
    )

    note = counted(len(members), "node")
    note = note if len(shown) == len(members) else f"the best-connected {len(shown):,} of {note}"
    panel = Panel(f"Community {label}", note)
    if graph.truth is not None:
        part = replace(part, node_attributes={"Known community": graph.truth[shown]})
    return network_view(part, lay_out(part, "force"), [panel], weights[rows])


def _edges_among(graph: Graph, nodes: Ints) -> Ints:
    is_in = np.zeros(graph.n, bool)
    is_in[nodes] = True
    return np.flatnonzero(is_in[graph.edges].all(axis=1))
