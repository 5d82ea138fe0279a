"""The classic graphs. The random ones are drawn by igraph."""

from typing import Any

import numpy as np

from rnbrw_core.errors import InputError, real_number, whole_number
from rnbrw_core.generators.numbered import check_size, numbered_graph
from rnbrw_core.graph import Graph
from rnbrw_core.runtime.seeded_igraph import seeded


def house() -> Graph:
    """A square with a roof: floor 0–1, walls 0–2 and 1–3, ceiling 2–3, roofs 2–4 and 3–4.

    Returns
    -------
    Graph
    """
    return numbered_graph(5, [(0, 1), (0, 2), (1, 3), (2, 3), (2, 4), (3, 4)])


def ring_of_cliques(cliques: int = 30, size: int = 5) -> Graph:
    """Cliques joined in a ring by single edges. Each clique is a known community.

    Parameters
    ----------
    cliques : int, default 30
    size : int, default 5
        The nodes in each.

    Returns
    -------
    Graph

    Examples
    --------
    >>> ring_of_cliques(cliques=4, size=3)
    <Graph: 12 nodes, 16 edges>
    """
    cliques = whole_number("the number of cliques", cliques, 2)
    size = whole_number("the size of a clique", size, 2)
    n = cliques * size
    check_size(n, n * size // 2)
    firsts = np.arange(0, n, size)
    within = firsts[:, None, None] + np.column_stack(np.triu_indices(size, 1))
    between = np.column_stack([firsts + 1, (firsts + size) % n])
    return numbered_graph(n, np.vstack([within.reshape(-1, 2), between]), np.arange(n) // size)


def planted_partition(
    communities: int = 4, size: int = 32, p_in: float = 0.3, p_out: float = 0.02, *, seed: int = 0
) -> Graph:
    """Equal known communities, with edges likelier inside them than between them.

    Parameters
    ----------
    communities : int, default 4
    size : int, default 32
        The nodes in each.
    p_in, p_out : float, default 0.3 and 0.02
        The chance that a pair is joined inside one community, and across two.
    seed : int, default 0

    Returns
    -------
    Graph
    """
    communities = whole_number("the number of communities", communities, 1)
    size = whole_number("the size of a community", size, 2)
    p_in = real_number("the chance of an edge inside", p_in, 0, 1)
    p_out = real_number("the chance of an edge between", p_out, 0, 1)
    n = communities * size
    check_size(n, n * (p_in * size + p_out * n) // 2)
    with seeded(seed):
        anywhere = _drawn("Erdos_Renyi", n, p=p_out)
        within = [_drawn("Erdos_Renyi", size, p=p_in) + i for i in range(0, n, size)]
    between = anywhere[anywhere[:, 0] // size != anywhere[:, 1] // size]
    return numbered_graph(n, np.vstack([*within, between]), np.arange(n) // size)


def erdos_renyi(n: int = 100, average_degree: float = 6.0, *, seed: int = 0) -> Graph:
    """Edges placed uniformly at random, so that any communities found are made of chance.

    Parameters
    ----------
    n : int, default 100
        The number of nodes.
    average_degree : float, default 6
    seed : int, default 0

    Returns
    -------
    Graph
    """
    n = whole_number("the number of nodes", n, 2)
    m = round(n * real_number("the average degree", average_degree, 0, n - 1) / 2)
    check_size(n, m)
    with seeded(seed):
        return numbered_graph(n, _drawn("Erdos_Renyi", n, m=m))


def barabasi_albert(n: int = 100, attach: int = 2, *, seed: int = 0) -> Graph:
    """Each new node joins `attach` earlier ones, and prefers those of high degree.

    Parameters
    ----------
    n : int, default 100
        The number of nodes.
    attach : int, default 2
    seed : int, default 0

    Returns
    -------
    Graph
    """
    n = whole_number("the number of nodes", n, 2)
    attach = whole_number("the number of edges of a new node", attach, 1, n - 1)
    check_size(n, n * attach)
    with seeded(seed):
        return numbered_graph(n, _drawn("Barabasi", n, attach))


def watts_strogatz(n: int = 100, degree: int = 6, rewire: float = 0.05, *, seed: int = 0) -> Graph:
    """A ring in which each node joins its `degree` nearest, and edge ends then move at random.

    Parameters
    ----------
    n : int, default 100
        The number of nodes.
    degree : int, default 6
        It must be even.
    rewire : float, default 0.05
        The chance that an end moves.
    seed : int, default 0

    Returns
    -------
    Graph
    """
    n = whole_number("the number of nodes", n, 3)
    degree = whole_number("the degree", degree, 2, n - 1)
    if degree % 2:
        raise InputError(f"The degree must be even, half to each side of a node, not {degree}.")
    rewire = real_number("the chance of rewiring", rewire, 0, 1)
    check_size(n, n * degree // 2)
    with seeded(seed):
        return numbered_graph(n, _drawn("Watts_Strogatz", 1, n, degree // 2, rewire))


def _drawn(model: str, *arguments: Any, **options: Any) -> np.ndarray:
    """The edges of one of igraph's random graphs."""
    import igraph

    graph = getattr(igraph.Graph, model)(*arguments, **options)
    return np.array(graph.get_edgelist(), dtype=np.int64).reshape(-1, 2)
