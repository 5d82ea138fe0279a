"""The one table of facts, which feeds the cards, tooltips, exports, command and notebook.

A new fact is a function of the `Description`, and a line at the end of its table. It cannot be a
lambda, because a description is pickled with its facts.
"""

from collections.abc import Sequence
from functools import partial
from operator import attrgetter
from typing import Any

import numpy as np

from rnbrw_core.arrays import Floats, Ints, Values, objects
from rnbrw_core.communities.partition import set_aside
from rnbrw_core.descriptions.attributes import NodeAttribute
from rnbrw_core.descriptions.centrality import CENTRALITIES
from rnbrw_core.descriptions.description import Description, Fact, basis_of
from rnbrw_core.descriptions.naming import commonest_values
from rnbrw_core.formats.assembly import shown_names

LEADERS, LISTED_VALUES, MAKE_UPS = 5, 3, 6


def of_basis(path: str, it: Description) -> Any:
    return attrgetter(path)(basis_of(it))


def share_inside(it: Description) -> Floats:
    """Of the edges that touch each community. NaN if none does."""
    inside, leaving, _ = basis_of(it).links
    touching = inside + leaving
    return inside / np.where(touching, touching, np.nan)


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


def of_its_community(fact: str, it: Description) -> Values:
    values = COMMUNITY_FACTS[fact].compute(it)
    return (values if isinstance(values, np.ndarray) else objects(values))[it.partition.labels]


def is_set_aside(it: Description) -> Values:
    return set_aside(it.partition)


def bridge_score(it: Description) -> Floats:
    bridges = basis_of(it).bridges
    return bridges.participation * bridges.leaving


def most_linked_to(fact: str, it: Description) -> list[object]:
    titles = np.asarray(COMMUNITY_FACTS[fact].compute(it), object).tolist()
    return [titles[links[0].community] if links else None for links in basis_of(it).links.strongest]


def leading_members(it: Description) -> list[str]:
    names = shown_names(it.graph)
    return [
        "; ".join(str(names[node]) for node in members[:LEADERS])
        for members in basis_of(it).members
    ]


def make_up(attribute: NodeAttribute, it: Description) -> list[str | None]:
    """Such as "Design (12), Sales (5), other (3)"; or for a measure, "median 34"."""
    if (numbers := attribute.numbers) is not None:
        known = (numbers[x][attribute.codes[x] >= 0] for x in basis_of(it).members)
        return [f"median {np.median(x):,.6g}" if len(x) else None for x in known]
    texts: list[str | None] = []
    for members, counts in zip(
        basis_of(it).members, commonest_values(attribute, it.partition.labels), strict=True
    ):
        parts = [(attribute.values[code], count) for code, count in counts[:LISTED_VALUES]]
        parts.append(("other", sum(count for _, count in counts[LISTED_VALUES:])))
        parts.append(("unknown", len(members) - sum(count for _, count in counts)))
        texts.append(", ".join(f"{value} ({count:,})" for value, count in parts if count))
    return texts


def asked_for(name: str, it: Description) -> Floats | None:
    return basis_of(it).centralities.get(name)


def label(it: Description) -> Values | None:
    """That of a node table, where the edges name the nodes by their ids."""
    return None if (names := shown_names(it.graph)) is it.graph.names else objects(names)


COMMUNITY_FACTS: dict[str, Fact] = {
    "community": Fact(partial(of_basis, "keys")),
    "community_name": Fact(attrgetter("names")),
    "nodes": Fact(attrgetter("partition.sizes"), "Nodes"),
    "edges_inside": Fact(partial(of_basis, "links.inside")),
    "edges_leaving": Fact(partial(of_basis, "links.leaving")),
    "share_inside": Fact(share_inside, "Edges inside", is_share=True),
    "mean_confidence": Fact(mean_confidence, "Mean confidence", is_share=True),
    "most_tied_to": Fact(partial(most_linked_to, "community")),
    "leading_members": Fact(leading_members),
    "most_tied_to_name": Fact(partial(most_linked_to, "community_name")),
    "set_aside": Fact(is_set_aside),
    "named_after": Fact(partial(of_basis, "reasons"), "Its name is from"),
}
NODE_FACTS = {
    "community": Fact(partial(of_its_community, "community")),
    "confidence": Fact(attrgetter("confidence"), is_share=True),
    "community_name": Fact(partial(of_its_community, "community_name")),
    "label": Fact(label),
    "degree": Fact(attrgetter("graph.degrees"), "Degree"),
    "edges_leaving": Fact(partial(of_basis, "bridges.leaving")),
    "communities_reached": Fact(partial(of_basis, "bridges.reached")),
    "bridge_score": Fact(bridge_score, "Bridge score"),
    "in_degree": Fact(partial(arcs_at, 1), "Degree in"),
    "out_degree": Fact(partial(arcs_at, 0), "Degree out"),
    "placed_by_user": Fact(partial(of_basis, "placed")),
    **{name: Fact(partial(asked_for, name), x.title) for name, x in CENTRALITIES.items()},
}


def facts_for(attributes: Sequence[NodeAttribute]) -> dict[str, dict[str, Fact]]:
    """By table, with each community's make-up by the first few attributes that form groups."""
    grouping = [x for x in attributes if x.ami is not None and not x.is_computed][:MAKE_UPS]
    make_ups = {f"make_up: {x.title}": Fact(partial(make_up, x), x.title) for x in grouping}
    return {"communities": COMMUNITY_FACTS | make_ups, "nodes": NODE_FACTS}
