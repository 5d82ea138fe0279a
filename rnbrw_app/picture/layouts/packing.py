"""Sharing a picture among the components of a graph, so that nothing small shrinks the rest."""

from collections.abc import Callable

import numpy as np

from rnbrw_core import Graph
from rnbrw_core.arrays import Floats, Ints, Values
from rnbrw_core.communities.partition import by_size, members_of
from rnbrw_core.graph.structure import components

PlaceNodes = Callable[[Graph, Floats], Floats]
ASPECT = 1.25
"""The width of a picture over its height."""
SMALL_SHARE = 0.2
"""A component is small if it has fewer nodes than this share of the largest one's."""
SIDE_SHARE = 0.25
"""The small components take at most this much width, beside 1 for the others."""
RING_NODES, BULK = 4, 0.97


def components_by_size(graph: Graph) -> tuple[Ints, Values]:
    """Each node's component, and whether each component is small."""
    parts = by_size(components(graph.n, graph.edges))
    sizes = np.bincount(parts)
    return parts, sizes < SMALL_SHARE * sizes[0]


def apart(place: PlaceNodes, graph: Graph, weights: Floats) -> Floats:
    """Lay out each component by itself, and set the small ones to the side."""
    parts, is_small = components_by_size(graph)
    if len(is_small) == 1:
        return pulled_in(place(graph, weights), 1.2)
    at, sizes = np.zeros((graph.n, 2)), np.bincount(parts)
    place_in_part = np.zeros(graph.n, np.int64)
    for nodes, rows in zip(
        members_of(parts, len(sizes)), members_of(parts[graph.edges[:, 0]], len(sizes)), strict=True
    ):
        place_in_part[nodes] = np.arange(len(nodes))
        if len(nodes) > RING_NODES:
            part = Graph(tuple(range(len(nodes))), place_in_part[graph.edges[rows]], graph.directed)
            at[nodes] = centred(pulled_in(place(part, weights[rows]), 1.2))
        elif len(nodes) > 1:
            at[nodes] = ring(len(nodes))
    radii = np.sqrt(sizes)
    at *= (radii - 0.6)[parts, None] * 0.9
    centres = np.zeros((len(sizes), 2))
    main = radii[~is_small]
    centres[~is_small] = shelved(main, 2 * np.sqrt((main**2).sum() / ASPECT))
    at += centres[parts]
    if (aside := is_small[parts]).any():
        centres[is_small], shrunk = beside(at[~aside], radii[is_small])
        at[aside] = at[aside] * shrunk + centres[parts[aside]]
    return at


def shelved(radii: Floats, height: float) -> Floats:
    """Centres for discs that fill columns of this height, from the origin to the right and down.

    >>> shelved(np.array([2.0, 1, 1]), 4).tolist()
    [[2.0, -2.0], [5.0, -1.0], [5.0, -3.0]]
    """
    centres, left, right, depth = np.zeros((len(radii), 2)), 0.0, 0.0, 0.0
    for i, radius in enumerate(radii.tolist()):
        if depth and depth + 2 * radius > height:
            left, depth = right, 0.0
        centres[i] = left + radius, -depth - radius
        right, depth = max(right, left + 2 * radius), depth + 2 * radius
    return centres


def beside(points: Floats, radii: Floats) -> tuple[Floats, float]:
    """Centres for discs in a strip to the right of the points, and how much the discs shrink."""
    size = float(np.ptp(points, axis=0).max())
    height = max(float(np.ptp(points[:, 1])), size / 2)
    shrunk = min(1.0, float(np.sqrt(0.85 * SIDE_SHARE * size * height / (4 * radii**2).sum())))
    right, top = points.max(axis=0)
    return shelved(radii * shrunk, height) + np.array([right + 0.03 * size, top]), shrunk


def pulled_in(at: Floats, slack: float) -> Floats:
    """Draw in the few nodes that lie over `slack` times as far out as nearly all others."""
    offsets = at - np.median(at, axis=0)
    reach = np.hypot(*offsets.T)
    limit = slack * np.quantile(reach, BULK, method="higher")
    if not limit or reach.max() <= limit:
        return at
    beyond = np.maximum(reach - limit, 0)
    kept = reach - beyond + 0.15 * limit * beyond / (beyond + 0.15 * limit)
    return offsets * (kept / np.maximum(reach, 1e-300))[:, None]


def centred(at: Floats) -> Floats:
    """About the origin, and reaching 1 along the longer side."""
    at = at - (at.min(axis=0) + at.max(axis=0)) / 2
    return at / (np.abs(at).max() or 1)


def ring(n: int) -> Floats:
    angles = 2 * np.pi * np.arange(n) / n
    return np.column_stack([np.sin(angles), np.cos(angles)])
