"""The nodes whose groups the user knows, checked against the graph."""

from collections.abc import Hashable, Mapping
from dataclasses import replace

import numpy as np

from rnbrw_core.arrays import Ints, label_numbers, objects
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.errors import InputError
from rnbrw_core.graph import Graph
from rnbrw_core.graph.alignment import PartitionLike, in_node_order, membership_of
from rnbrw_core.recommendation.following import nearest_group
from rnbrw_core.recommendation.working_graph import WorkingGraph
from rnbrw_core.wording import a_few, counted, quoted

Known = Mapping[Hashable, Hashable]
"""From some of the graph's own nodes to their groups."""


def checked_known(graph: Graph, known: PartitionLike | None) -> Known:
    """A node may be named by its text, as 7 for a file's "7". Unknown names are refused."""
    if known is None or (isinstance(known, Mapping | list | tuple) and not known):
        return {}
    if isinstance(known, str | bytes):
        raise InputError("Give the known nodes as a dict from node to group, not as text.")
    groups, strangers = in_node_order(known, graph.names)
    found = {name: x for name, x in zip(graph.names, groups.tolist(), strict=True) if x is not None}
    if not strangers:
        return found
    given, by_text = membership_of(known), {str(name): name for name in graph.names}
    if missing := [name for name in strangers if str(name) not in by_text]:
        raise InputError(
            f"The graph lacks {counted(len(missing), 'known node')}: "
            f"{a_few(map(quoted, missing), len(missing))}. Check the spelling; its nodes have "
            f"names such as {a_few(map(quoted, graph.names[:2]), 0)}."
        )
    group_of = dict(zip(given.names or (), given.labels.tolist(), strict=True))
    for name in (name for name in strangers if group_of[name] is not None):
        if found.setdefault(by_text[str(name)], group_of[name]) != group_of[name]:
            raise InputError(f"The known node {quoted(name)} is in two groups. Give it one.")
    return found


def known_among(graph: Graph, known: Known) -> Known:
    """Those of another graph's known nodes that this one has."""
    texts = set(map(str, graph.names)) if known else ()
    return checked_known(graph, {name: x for name, x in known.items() if str(name) in texts})


def group_numbers_of(graph: Graph, working: WorkingGraph, known: Known) -> Ints:
    """For each node in the search's order, its group from 0, or -1. Searched groups come first."""
    if not known:
        return np.full(graph.n, -1)
    return label_numbers(objects(map(known.get, graph.names))[working.nodes])


def with_known_pieces(working: WorkingGraph, groups: Ints) -> WorkingGraph:
    """Where a piece that was set aside has known nodes, its other nodes follow the nearest."""
    n = working.n
    if (groups[n:] < 0).all():
        return working
    edges = np.argsort(working.nodes)[working.kept.edges] - n
    edges = edges[edges[:, 0] >= 0]
    followed = nearest_group(Pairs(edges[np.lexsort(edges.T)], None), groups[n:])
    searched, members = np.unique(groups[:n], return_index=True)
    member_of = np.full(groups.max() + 2, -1)
    member_of[searched[searched >= 0]] = members[searched >= 0]
    pieces = np.where(followed < 0, working.aside, len(groups) + followed)
    return replace(working, aside=label_numbers(pieces), anchors=member_of[followed])
