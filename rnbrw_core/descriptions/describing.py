"""From a partition, in any form, to its description."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from rnbrw_core.arrays import Floats, Values, label_numbers
from rnbrw_core.communities.partition import Partition, by_size
from rnbrw_core.communities.undirected import linked_pairs
from rnbrw_core.descriptions.attributes import NodeAttribute, attributes_of, by_agreement
from rnbrw_core.descriptions.description import Description
from rnbrw_core.descriptions.facts import facts_for
from rnbrw_core.descriptions.naming import community_names, ranked_members
from rnbrw_core.descriptions.ties import bridges_of, ties_of
from rnbrw_core.errors import InputError
from rnbrw_core.graph import Graph, require_edges
from rnbrw_core.graph.alignment import PartitionLike, labels_of
from rnbrw_core.inputs import GraphLike, as_graph
from rnbrw_core.recommendation.result import Level, Recommendation
from rnbrw_core.wording import quoted


def describe(graph: GraphLike, partition: PartitionLike | Level | Recommendation) -> Description:
    """Name each community, and tabulate the facts about the communities and their nodes.

    A name is the group of the community's known members; or else a value of a node attribute that
    most members share, if chance cannot explain that; or else its best-connected members.

    Parameters
    ----------
    graph : Graph, or anything that `find_communities` takes
    partition : Recommendation, Level, Partition, labels in node order, dict or list of sets
        A `Recommendation` also gives each node's confidence. Labels that are numbered from 0, and
        a list of sets, keep their order. With other labels, the largest community comes first.

    Returns
    -------
    Description

    Raises
    ------
    InputError
        If the partition does not give each of the graph's nodes a community.

    Examples
    --------
    >>> pairs = [("ash", "oak"), ("oak", "elm"), ("elm", "rose"), ("rose", "iris")]
    >>> described = describe(pairs, [{"ash", "oak", "elm"}, {"rose", "iris"}])
    >>> described.names, described.table()["edges_inside"].tolist()
    (['oak, elm, ash', 'rose, iris'], [2, 1])
    """
    graph = as_graph(graph, has_weights=True, joins_arcs=True)
    require_edges(graph)
    given = partition.partition if isinstance(partition, Level | Recommendation) else partition
    labels = labels_of(given, graph.names)
    numbers = label_numbers(labels)
    if numbers.min() < 0:
        raise InputError(
            f"Give each node a community: {quoted(graph.names[numbers.argmin()])} has none."
        )
    is_numbered = set(labels.tolist()) == set(range(numbers.max() + 1))
    numbers = labels.astype(np.int64) if is_numbered else by_size(numbers)
    keys = labels[np.unique(numbers, return_index=True)[1]]
    own = given._graph if isinstance(given, Partition) else None
    is_own = own is not None and (own.names, own.fingerprint) == (graph.names, graph.fingerprint)
    search = given._search if isinstance(given, Partition) and is_own else None
    described = description_of(
        Partition(numbers, graph.names, _graph=graph, _search=search), attributes_of(graph), keys
    )
    if not isinstance(partition, Recommendation):
        return described
    by_name = dict(zip(partition.graph.names, partition.confidence, strict=True))
    return replace(described, confidence=np.array([by_name[name] for name in graph.names]))


def description_of(
    partition: Partition, attributes: Sequence[NodeAttribute], keys: Values | None = None
) -> Description:
    """For a partition that knows its graph, whose `attributes` several levels may share."""
    graph, labels, search = partition._graph, partition.labels, partition._search
    assert isinstance(graph, Graph)
    edges = search.edges if search else linked_pairs(graph, None).edges
    scored = by_agreement(attributes, labels)
    names = community_names(graph, labels, scored, search.known if search else {})
    return Description(
        graph,
        partition,
        names=[name.text for name in names],
        confidence=None,
        _keys=np.arange(len(names)) if keys is None else keys,
        _reasons=[name.reason for name in names],
        _members=ranked_members(graph, labels),
        _attributes=scored,
        _ties=ties_of(edges, labels),
        _bridges=bridges_of(edges, labels),
        _facts=facts_for(scored),
    )


def revised(it: Description, confidence: Floats | None, names: Mapping[int, str]) -> Description:
    """With the confidence of its nodes, and the user's own names for some communities."""
    return replace(
        it,
        confidence=confidence,
        names=[names.get(label, name) for label, name in enumerate(it.names)],
        _reasons=["your choice" if label in names else x for label, x in enumerate(it._reasons)],
    )
