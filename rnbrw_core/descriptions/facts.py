"""The one table of facts, which feeds the cards, tooltips, exports, command and notebook.

A new fact is a function of the `Description`, and a line at the end of its table.
"""

from collections.abc import Sequence
from functools import partial

import numpy as np

from rnbrw_core.arrays import Floats, Ints, Values, objects
from rnbrw_core.communities.partition import set_aside
from rnbrw_core.descriptions.attributes import NodeAttribute
from rnbrw_core.descriptions.description import Description, Fact
from rnbrw_core.descriptions.naming import commonest_values
from rnbrw_core.formats.assembly import shown_names

LEADERS, LISTED_VALUES, MAKE_UPS = 5, 3, 6


def share_inside(it: Description) -> Floats:
    """Of the edges that touch each community. NaN if none does."""
    touching = it._ties.inside + it._ties.leaving
    return it._ties.inside / np.where(touching, touching, np.nan)


def mean_confidence(it: Description) -> Floats | None:
    """Over the nodes that have one."""
    if it.confidence is None:
        return None
    counts = np.bincount(it.partition.labels, ~np.isnan(it.confidence))
    sums = np.bincount(it.partition.labels, np.nan_to_num(it.confidence))
    return sums / np.where(counts, counts, np.nan)


def arcs_at(end: int, it: Description) -> Ints | None:
    graph = it.graph
    return np.bincount(graph.edges[:, end], minlength=graph.n) if graph.directed else None


def most_tied_to(it: Description, titles: Sequence[object]) -> list[object]:
    return [titles[ties[0].community] if ties else None for ties in it._ties.strongest]


def leading_members(it: Description) -> list[str]:
    names = shown_names(it.graph)
    return ["; ".join(str(names[node]) for node in members[:LEADERS]) for members in it._members]


def make_up(attribute: NodeAttribute, it: Description) -> list[str | None]:
    """Such as "Design (12), Sales (5), other (3)"; or for a measure, "median 34"."""
    if (numbers := attribute.numbers) is not None:
        known = (numbers[x][attribute.codes[x] >= 0] for x in it._members)
        return [f"median {np.median(x):,.6g}" if len(x) else None for x in known]
    texts: list[str | None] = []
    for members, counts in zip(
        it._members, commonest_values(attribute, it.partition.labels), strict=True
    ):
        parts = [(attribute.values[code], count) for code, count in counts[:LISTED_VALUES]]
        parts.append(("other", sum(count for _, count in counts[LISTED_VALUES:])))
        parts.append(("unknown", len(members) - sum(count for _, count in counts)))
        texts.append(", ".join(f"{value} ({count:,})" for value, count in parts if count))
    return texts


def label(it: Description) -> Values | None:
    """That of a node table, where the edges name the nodes by their ids."""
    return None if (names := shown_names(it.graph)) is it.graph.names else objects(names)


COMMUNITY_FACTS = {
    "community": Fact(lambda it: it._keys),
    "community_name": Fact(lambda it: it.names),
    "nodes": Fact(lambda it: it.partition.sizes, "Nodes"),
    "edges_inside": Fact(lambda it: it._ties.inside),
    "edges_leaving": Fact(lambda it: it._ties.leaving),
    "share_inside": Fact(share_inside, "Edges inside", is_share=True),
    "mean_confidence": Fact(mean_confidence, "Mean confidence", is_share=True),
    "most_tied_to": Fact(lambda it: most_tied_to(it, it._keys.tolist())),
    "leading_members": Fact(leading_members),
    "most_tied_to_name": Fact(lambda it: most_tied_to(it, it.names)),
    "set_aside": Fact(lambda it: set_aside(it.partition)),
    "named_after": Fact(lambda it: it._reasons, "Its name is from"),
}
NODE_FACTS = {
    "community": Fact(lambda it: it._keys[it.partition.labels]),
    "confidence": Fact(lambda it: it.confidence, is_share=True),
    "community_name": Fact(lambda it: objects(it.names)[it.partition.labels]),
    "label": Fact(label),
    "degree": Fact(lambda it: it.graph.degrees, "Degree"),
    "edges_leaving": Fact(lambda it: it._bridges.leaving),
    "communities_reached": Fact(lambda it: it._bridges.reached),
    "bridge_score": Fact(
        lambda it: it._bridges.participation * it._bridges.leaving, "Bridge score"
    ),
    "in_degree": Fact(partial(arcs_at, 1), "Degree in"),
    "out_degree": Fact(partial(arcs_at, 0), "Degree out"),
    "placed_by_user": Fact(lambda it: it._placed),
}


def facts_for(attributes: Sequence[NodeAttribute]) -> dict[str, dict[str, Fact]]:
    """By table, with each community's make-up by the first few attributes that form groups."""
    grouping = [x for x in attributes if x.ami is not None and not x.is_computed][:MAKE_UPS]
    make_ups = {f"make_up: {x.title}": Fact(partial(make_up, x), x.title) for x in grouping}
    return {"communities": COMMUNITY_FACTS | make_ups, "nodes": NODE_FACTS}
