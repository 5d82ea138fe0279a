"""From a partition, in any form, to its description."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from rnbrw_core.communities.partition import (
    Partition,
    by_size,
    members_of,
    partitioned_graph,
    search_record,
    with_graph,
)
from rnbrw_core.communities.scores import community_numbers
from rnbrw_core.communities.undirected import linked_pairs
from rnbrw_core.descriptions.attributes import NodeAttribute, attributes_of, by_agreement
from rnbrw_core.descriptions.centrality import centralities, sampling_notes
from rnbrw_core.descriptions.description import Description, FactBasis, with_basis
from rnbrw_core.descriptions.facts import facts_for
from rnbrw_core.descriptions.links import bridges_of, links_of
from rnbrw_core.descriptions.naming import community_names, prominence
from rnbrw_core.graph import Graph
from rnbrw_core.graph.alignment import PartitionLike, labels_of
from rnbrw_core.inputs import GraphLike, as_graph, warn
from rnbrw_core.recommendation.result import Level, Recommendation


def describe(
    graph: GraphLike,
    partition: PartitionLike | Level | Recommendation,
    *,
    measures: Iterable[str] = (),
) -> Description:
    """Name each community, and tabulate the facts about the communities and their nodes.

    A name is the group of the community's known members; or else a value of a node attribute that
    most members share, if chance cannot explain that; or else its best-connected members.

    Parameters
    ----------
    graph : Graph, or anything that `find_communities` takes
    partition : Recommendation, Level, Partition, labels in node order, dict or list of sets
        A `Recommendation` also gives each node's confidence. Labels that are numbered from 0, and
        a list of sets, keep their order. With other labels, the largest community comes first.
    measures : iterable of {"betweenness", "closeness", "pagerank", "clustering"}, optional
        More columns for the table of nodes, on networkx's scales. On a large graph the first two
        are estimated from a sample of the nodes, with a warning.

    Returns
    -------
    Description

    Raises
    ------
    InputError
        If the partition does not give each node a community, or a measure is unknown.

    Examples
    --------
    >>> pairs = [("ash", "oak"), ("oak", "elm"), ("elm", "rose"), ("rose", "iris")]
    >>> described = describe(pairs, [{"ash", "oak", "elm"}, {"rose", "iris"}])
    >>> described.names, described.to_pandas().edges_inside.tolist()
    (['oak, elm, ash', 'rose, iris'], [2, 1])
    """
    graph = as_graph(graph, has_weights=True, joins_arcs=True)
    given = partition.partition if isinstance(partition, Level | Recommendation) else partition
    numbers, labels = community_numbers(graph, given), labels_of(given, graph.names)
    is_numbered = set(labels.tolist()) == set(range(numbers.max() + 1))
    numbers = labels.astype(np.int64) if is_numbered else by_size(numbers)
    keys = labels[np.unique(numbers, return_index=True)[1]]
    divided = Partition(numbers, graph.names)
    if (
        isinstance(given, Partition)
        and (own := partitioned_graph(given))
        and own.names == graph.names
    ):
        divided = given if own.fingerprint == graph.fingerprint else divided
    is_found = isinstance(partition, Recommendation) and partition.graph.names == graph.names
    confidence = getattr(partition, "confidence", None) if is_found else None
    described = description_of(with_graph(divided, graph), attributes_of(graph))
    measured = centralities(graph, measures)
    warn(sampling_notes(graph, measured))
    return with_basis(replace(described, confidence=confidence), keys=keys, centralities=measured)


def description_of(partition: Partition, attributes: Sequence[NodeAttribute]) -> Description:
    """For a partition that knows its graph, whose `attributes` several levels may share."""
    graph, labels, search = partitioned_graph(partition), partition.labels, search_record(partition)
    assert isinstance(graph, Graph)
    edges = search.edges if search else linked_pairs(graph, None).edges
    scored, order = by_agreement(attributes, labels), prominence(graph)
    ranked = [order[places] for places in members_of(labels[order], labels.max() + 1)]
    names = community_names(graph, labels, ranked, scored, search.known if search else {})
    basis = FactBasis(
        keys=np.arange(len(names)),
        reasons=[name.reason for name in names],
        members=ranked,
        attributes=scored,
        links=links_of(edges, labels),
        bridges=bridges_of(edges, labels),
        facts=facts_for(scored),
        centralities={},
    )
    return Description(graph, partition, [name.text for name in names], None, basis)
