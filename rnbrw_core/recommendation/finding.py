"""The shortest way from a network to its communities."""

from collections.abc import Hashable

from rnbrw_core.errors import InputError
from rnbrw_core.graph.alignment import PartitionLike
from rnbrw_core.inputs import GraphLike, as_graph, warn
from rnbrw_core.recommendation.recommending import find_recommendation, notices_to_warn_of
from rnbrw_core.recommendation.result import has_weak_evidence
from rnbrw_core.runtime.progress import Progress, reporting
from rnbrw_core.settings import OFFERED, RecommendationSettings
from rnbrw_core.walk.estimation import Execution


def find_communities(
    network: GraphLike,
    seed: int | None = 0,
    *,
    weight: str | None = "weight",
    resolution: float | None = None,
    communities: int | None = None,
    min_size: int | None = None,
    known: PartitionLike | None = None,
    progress: Progress | bool | None = None,
) -> list[set[Hashable]]:
    """The recommended communities, as sets of the caller's own nodes, from the largest down.

    It can stand where `networkx.community.louvain_communities` does. `recommend` gives the same
    partition with its evidence, its levels and each node's confidence.

    Parameters
    ----------
    network
        A networkx or igraph graph, a sparse or dense adjacency matrix, a DataFrame of edges or of
        adjacency, pairs or weighted triples, a path, or a `Graph`. The same graph with the same
        names gives the same result in any of these forms, and in any order.
    seed : int, default 0
        None is 0 too.
    weight : str or None, default "weight"
        The attribute or column of the edges' weights. None ignores the weights of any input.
    resolution : float, optional
        That of modularity, as in networkx: above 1 for more communities, and below 1 for fewer. By
        default the search chooses it. It cannot be given with `communities`.
    communities, min_size : int, optional
        Exactly so many communities, and none with fewer nodes, as in `recommend`.
    known : mapping of node to group, optional
        A few nodes whose groups you know, which the others follow, as in `recommend`.
    progress : bool or callable, optional
        As in `recommend`.

    Returns
    -------
    list of sets

    Raises
    ------
    InputError
        If the input is no network, or the steering cannot be met.

    Warns
    -----
    NoticeWarning
        If edges were dropped, merged or thinned, if their direction or weights were ignored, or if
        the network has no communities to find, or only weak evidence of them.

    Examples
    --------
    >>> import networkx as nx
    >>> [len(members) for members in find_communities(nx.ring_of_cliques(4, 6))]
    [6, 6, 6, 6]
    """
    settings = RecommendationSettings(
        0 if seed is None else seed, weight is not None, communities=communities, min_size=min_size
    )
    if resolution is not None:
        resolution = OFFERED["resolution"].checked(resolution)
        if communities is not None:
            raise InputError("Give resolution or communities, not both: each sets the scale.")
    graph = as_graph(network, has_weights=True, joins_arcs=True, weight=weight)
    if not graph.m and communities is None and known is None:
        return [{name} for name in graph.names]
    with reporting(progress, "Searching") as report:
        execution = Execution(progress=report)
        found = find_recommendation(graph, settings, execution, known, resolution=resolution)
    is_doubtful = found.has_structure is False or has_weak_evidence(found)
    warn([*notices_to_warn_of(found), *([found.summary] if is_doubtful else [])])
    return found.partition.communities
