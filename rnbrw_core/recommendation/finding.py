"""The shortest way from a network to its communities."""

from collections.abc import Hashable

from rnbrw_core.inputs import GraphLike, as_graph, warn
from rnbrw_core.progress import Progress
from rnbrw_core.recommendation.recommending import recommend, surprises


def find_communities(
    network: GraphLike,
    seed: int | None = 0,
    *,
    weight: str | None = "weight",
    progress: Progress | bool | None = None,
) -> list[set[Hashable]]:
    """The recommended communities, as sets of the caller's own nodes, from the largest down.

    It can stand where `networkx.community.louvain_communities` does. `recommend` gives the same
    partition with its evidence, its levels and each node's confidence.

    Parameters
    ----------
    network
        A networkx or igraph graph, a sparse or dense adjacency matrix, a DataFrame of edges or of
        adjacency, pairs or weighted triples, a path, or a `Graph`. The same graph with its nodes in
        the same order gives the same result in any of these forms.
    seed : int, default 0
        None is 0 too.
    weight : str or None, default "weight"
        The attribute or column of the edges' weights. None ignores the weights of any input.
    progress : bool or callable, optional
        As in `recommend`.

    Returns
    -------
    list of sets

    Warns
    -----
    NoticeWarning
        If edges were dropped, merged or thinned, if their direction or weights were ignored, or if
        the network has no communities to find.

    Examples
    --------
    >>> import networkx as nx
    >>> [len(members) for members in find_communities(nx.ring_of_cliques(4, 6))]
    [6, 6, 6, 6]
    """
    graph = as_graph(network, has_weights=True, weight=weight)
    if not graph.m:
        return [{name} for name in graph.names]
    found = recommend(
        graph, seed=0 if seed is None else seed, own_weights=weight is not None, progress=progress
    )
    warn([*surprises(found), *[found.summary] * (found.has_structure is False)])
    return found.partition.communities
