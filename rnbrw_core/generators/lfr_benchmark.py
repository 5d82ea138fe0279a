"""The benchmark graphs of Lancichinetti, Fortunato and Radicchi (2008)."""

import math
from dataclasses import replace

import numpy as np

from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.errors import InputError, checked_seed, real_number, whole_number
from rnbrw_core.generators.numbered import check_size, numbered_graph
from rnbrw_core.graph import Graph

MU_TOLERANCE = 0.02
DEGREE_TOLERANCE = 0.05
TOLERANCES_HOLD_FROM = 500
"""Below this many nodes, chance alone can miss the tolerances, so they are widened."""
ATTEMPTS = 8
HOPELESS_MISS = 3
"""A draw that misses by this many tolerances is no bad luck, so there is no other."""


def lfr(
    n: int = 1000,
    mu: float = 0.3,
    *,
    average_degree: float = 9.2,
    max_degree: int = 50,
    min_community: int = 10,
    max_community: int = 50,
    degree_exponent: float = 2.0,
    community_exponent: float = 1.0,
    seed: int = 0,
) -> Graph:
    """A graph with planted communities, in which degrees and community sizes follow power laws.

    Parameters
    ----------
    n : int, default 1000
        The number of nodes.
    mu : float, default 0.3
        The share of each node's edges that leaves its community.
    average_degree : float, default 9.2
    max_degree : int, default 50
    min_community, max_community : int, default 10 and 50
        The nodes in the smallest and the largest community.
    degree_exponent, community_exponent : float, default 2 and 1
    seed : int, default 0

    Returns
    -------
    Graph
        With its communities in `truth`. From 500 nodes up, the realised mixing is within 0.02 of
        `mu` and the mean degree within 5% of `average_degree`; a notice gives both.

    Raises
    ------
    InputError
        If the parameters cannot be met. It names the one to change.

    References
    ----------
    Lancichinetti, Fortunato and Radicchi, Physical Review E 78, 046110 (2008).

    Examples
    --------
    >>> graph = lfr(n=1000, mu=0.3)
    >>> round(mixing(graph), 1), round(2 * graph.m / graph.n)
    (0.3, 9)
    """
    n = whole_number("the number of nodes", n, 4)
    mu = real_number("the mixing μ", mu, 0, 1)
    max_degree = whole_number("the maximum degree", max_degree, 1, n - 1)
    average_degree = real_number("the average degree", average_degree, 1, max_degree)
    smallest = whole_number("the smallest community", min_community, 2, n)
    largest = whole_number("the largest community", max_community, smallest, n)
    degree_exponent = real_number("the degree exponent", degree_exponent, 0, 10)
    community_exponent = real_number("the community exponent", community_exponent, 0, 10)
    check_size(n, n * average_degree / 2)
    _check_communities_fit(n, mu, max_degree, smallest, largest)
    degree_law = _law_with_mean(average_degree, max_degree, degree_exponent)
    size_law = _power_law(smallest, largest, community_exponent)

    rng = np.random.default_rng(checked_seed(seed))
    slack = math.sqrt(max(TOLERANCES_HOLD_FROM / n, 1))
    for _ in range(ATTEMPTS):
        degrees = _draw_evenly(degree_law, n, rng)
        graph = _wire(degrees, _community_sizes(size_law, n, smallest, rng), mu, rng)
        realised, mean_degree = mixing(graph), 2 * graph.m / n
        result = f"μ = {realised:.3f} and a mean degree of {mean_degree:.2f}"
        miss = max(
            abs(realised - mu) / MU_TOLERANCE,
            abs(mean_degree / average_degree - 1) / DEGREE_TOLERANCE,
        )
        if miss <= slack:
            return replace(graph, notices=(f"This LFR graph has {result}.",))
        if miss > HOPELESS_MISS * slack:
            break
    outside_lacking = mu * average_degree - realised * mean_degree
    advice = "Raise the size of the smallest community, or lower the degrees."
    if 2 * outside_lacking > average_degree - mean_degree and outside_lacking > 0:
        advice = "Lower the size of the largest community, or lower μ."
    raise InputError(f"These parameters cannot be met: they give {result}. {advice}")


def mixing(graph: Graph) -> float:
    """The share of edges that join two different known communities."""
    if graph.truth is None:
        raise InputError("Mixing is defined only for a graph with known communities.")
    sides = graph.truth[graph.edges]
    return float((sides[:, 0] != sides[:, 1]).sum() / max(graph.m, 1))


def _check_communities_fit(n: int, mu: float, max_degree: int, smallest: int, largest: int) -> None:
    if math.ceil(n / largest) > n // smallest:
        raise InputError(
            f"{n:,} nodes cannot be divided into communities of {smallest:,} to {largest:,} "
            "nodes. Widen that range, or change the number of nodes."
        )
    if mu > 0 and n < 2 * smallest:
        raise InputError(
            f"{n:,} nodes make only one community of at least {smallest:,}, so no edge can leave "
            "it. Lower the size of the smallest community."
        )
    if (inside := math.floor((1 - mu) * max_degree + 1e-9)) >= largest:
        raise InputError(
            f"A node of degree {max_degree:,} has {inside:,} neighbours in its own community at "
            f"μ = {mu:g}, but the largest community has {largest:,} nodes. Raise that to at least "
            f"{inside + 1:,}, or lower the maximum degree."
        )


def _power_law(lowest: float, highest: int, exponent: float) -> Floats:
    """P(k) for k = 0 to `highest`. A fractional `lowest` gives its integer part a partial share."""
    k = np.arange(highest + 1.0)
    odds = np.clip(k + 1 - lowest, 0, 1) * np.maximum(k, 1) ** -exponent
    return odds / odds.sum()


def _law_with_mean(mean: float, highest: int, exponent: float) -> Floats:
    """The power law whose lower end gives it this mean."""
    from scipy.optimize import brentq

    def excess(lowest: float) -> float:
        return float(_power_law(lowest, highest, exponent) @ np.arange(highest + 1)) - mean

    if excess(1) > 0:
        raise InputError(
            f"With a maximum degree of {highest:,}, the average degree cannot be below "
            f"{mean + excess(1):.2f}. Raise the average degree, or lower the maximum degree."
        )
    return _power_law(brentq(excess, 1, highest), highest, exponent)


def _draw_evenly(law: Floats, count: int, rng: np.random.Generator) -> Ints:
    """One draw from each of `count` equal slices of the law, which keeps the mean on target."""
    quantiles = (np.arange(count) + rng.random(count)) / count
    return np.searchsorted(np.cumsum(law)[:-1], quantiles, side="right")


def _community_sizes(law: Floats, n: int, smallest: int, rng: np.random.Generator) -> Ints:
    """Sizes from the law, in falling order, nudged within their limits until they sum to n."""
    largest = len(law) - 1
    count = max(round(n / float(law @ np.arange(len(law)))), 2)
    sizes = _draw_evenly(law, min(max(count, math.ceil(n / largest)), n // smallest), rng)
    missing = n - int(sizes.sum())
    leeway = largest - sizes if missing > 0 else sizes - smallest
    sizes += np.sign(missing) * rng.multivariate_hypergeometric(leeway, abs(missing))
    return np.sort(sizes)[::-1]


def _wire(degrees: Ints, sizes: Ints, mu: float, rng: np.random.Generator) -> Graph:
    from rnbrw_core.generators.wiring import pair_stubs, seat

    n = len(degrees)
    inside = np.floor((1 - mu) * degrees + rng.random(n)).astype(np.int64)
    by_need = np.argsort(-inside, kind="stable")
    degrees, inside = degrees[by_need], inside[by_need]

    community = np.repeat(np.arange(len(sizes)), sizes)
    seat(np.searchsorted(-sizes[community], -inside), rng.random(n), community)
    inside = np.minimum(inside, sizes[community] - 1)
    if mu > 0:
        _make_even(inside, degrees, community, sizes, rng)

    # Wire with each community's nodes side by side in memory, then hide that order.
    together = np.argsort(community, kind="stable")
    degrees, inside, community = degrees[together], inside[together], community[together]
    nodes = np.arange(n)
    stubs = np.repeat(nodes, inside)
    stubs = stubs[np.argsort(community[stubs] + rng.random(len(stubs)) / 2)]
    bounds = np.searchsorted(community[stubs], np.arange(len(sizes) + 1))
    within = pair_stubs(stubs, bounds, nodes, int(rng.integers(2**32)))
    stubs = rng.permutation(np.repeat(nodes, degrees - inside))
    between = pair_stubs(stubs, np.array([0, len(stubs)]), community, int(rng.integers(2**32)))

    name = rng.permutation(n)
    return numbered_graph(n, name[np.concatenate([within, between])], community[np.argsort(name)])


def _make_even(
    inside: Ints, degrees: Ints, community: Ints, sizes: Ints, rng: np.random.Generator
) -> None:
    """Where a community has an odd number of inside stubs, turn one inward or outward."""
    is_odd = np.bincount(community, inside) % 2 == 1
    busiest = np.full(len(sizes), len(inside))
    np.minimum.at(busiest, community, np.arange(len(inside)))
    nodes = busiest[is_odd]
    has_room = inside[nodes] < np.minimum(degrees[nodes], sizes[is_odd] - 1)
    inside[nodes] += np.where(has_room & (rng.random(len(nodes)) < 0.5), 1, -1)
