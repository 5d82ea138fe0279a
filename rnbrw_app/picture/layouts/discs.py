"""The layout that gives each community a disc of its own, near those it is most linked to."""

from typing import NamedTuple

import numpy as np

from rnbrw_app.picture.layouts import lay_out
from rnbrw_app.picture.layouts.packing import ASPECT, beside, components_by_size
from rnbrw_core import Graph
from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.communities.partition import members_of
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.preparing.filters import among_strongest
from rnbrw_core.runtime.jit import kernel

GOLDEN_ANGLE = np.pi * (3 - np.sqrt(5))
RIM, GAP, GAP_SHARE = 0.45, 0.3, 0.1
"""Room inside a disc's edge, and outside it, where a node of size 1 takes a radius of 1."""
FILLED = 0.74
"""The share of the picture that the discs and their gaps set out to fill."""
SQUEEZES, SQUEEZE = 3, 0.8
"""A region's discs are drawn towards its middle so often, and each time pushed apart again."""
UPRIGHT = 0.99
"""Regions tend to lie side by side. If their discs did too, the bands would all be on one line."""
LOOSEST = 1.55
"""An edit has them packed anew if they reach so many times as far as one disc of their area."""
FEW, RESHAPINGS = 12, 6
"""So few discs end up far from the picture's shape, so they are squeezed along the longer side."""
MOST_GUIDED = 100
"""Of more discs, only the regions are placed by their links, which is far quicker."""
GUIDING_LINKS, ROUNDS = 4, 300


class Discs(NamedTuple):
    positions: Floats
    """Of the nodes. The discs are centred, and reach 1 along the longer side."""
    centres: Floats
    radii: Floats
    scales: Floats
    """Below 1 for the discs that were shrunk to fit at the side."""
    packing: Floats
    """The centres before they were scaled, for a later layout to `start` from."""


def lay_out_discs(
    graph: Graph,
    labels: Ints,
    sizes: Floats,
    near: Floats | None = None,
    start: Floats | None = None,
    parents: Ints | None = None,
) -> Discs:
    """For an undirected graph whose labels have no gaps. The largest nodes go to the middle.

    With `near`, each community is placed by where its nodes lie in that layout. With `start`, which
    has a disc's `packing` for each node, the discs move from there only as far as they must.
    Discs with the same number in `parents` lie together, in a round region of their own.
    """
    at, radii = _sunflowers(labels, sizes)
    count, (parts, is_small) = len(radii), components_by_size(graph)
    region = np.arange(count) if parents is None else np.unique(parents, return_inverse=True)[1]
    part = np.full(region.max() + 1, len(is_small))
    np.minimum.at(part, region[labels], parts)
    main, aside = np.flatnonzero(~is_small[part]), np.flatnonzero(is_small[part])
    if start is not None:
        guide = np.array([np.median(start[x], axis=0) for x in members_of(labels, count)])
    elif near is not None:
        guide = _means(near, labels)
    else:
        unit = region if count > MOST_GUIDED else np.arange(count)
        guide, guided = np.zeros((count, 2)), np.unique(unit[~is_small[part[region]]])
        guide[guided] = _by_links(graph, unit[labels], guided)
        guide = guide[unit]
    offsets, room = _gathered(guide, _with_gap(radii), region, is_placed=start is not None)

    middles, scales = np.zeros((len(room), 2)), np.ones(len(room))
    if start is not None:
        middles[main] = _pushed_apart(_means(guide - offsets, region)[main], room[main], 1e-3)
    else:
        aspect = ASPECT if len(aside) < 20 else ASPECT / 1.2
        middles[main] = _fitted(_means(guide, region)[main], room[main], aspect)
    if len(aside):
        aside = aside[np.argsort(-room[aside], kind="stable")]
        corners = np.vstack([middles[main] + side * room[main, None] for side in (-1, 1)])
        middles[aside], scales[aside] = beside(corners, room[aside])
    scales = scales[region]
    centres = middles[region] + offsets * scales[:, None]
    at, radii = at * scales[labels, None], radii * scales

    low, high = (centres - radii[:, None]).min(axis=0), (centres + radii[:, None]).max(axis=0)
    middle, reach = centres - (low + high) / 2, (high - low).max() / 2
    return Discs((at + middle[labels]) / reach, middle / reach, radii / reach, scales, centres)


def _with_gap(radii: Floats) -> Floats:
    return radii * (1 + GAP_SHARE) + GAP


def _gathered(
    guide: Floats, radii: Floats, regions: Ints, *, is_placed: bool
) -> tuple[Floats, Floats]:
    """Each disc's place about its region's middle, and the radius that each region takes."""
    offsets, room = np.zeros_like(guide), np.zeros(regions.max() + 1)
    room[regions] = radii
    members = members_of(regions, len(room))
    for region in np.flatnonzero(np.bincount(regions) > 1):
        at, own = guide[members[region]], radii[members[region]]
        if is_placed:
            at, reach = _enclosed(_pushed_apart(at, own, 1e-3), own)
        if not is_placed or reach > LOOSEST * np.linalg.norm(own):
            at = _packed(at, own, UPRIGHT)
            for _ in range(SQUEEZES):
                at *= SQUEEZE
                at *= push_apart(at, own)
            at, reach = _enclosed(at, own)
        offsets[members[region]], room[region] = at, _with_gap(reach)
    return offsets, room


def _enclosed(at: Floats, radii: Floats) -> tuple[Floats, Floats]:
    """The discs about their common middle, and how far they reach from it."""
    at = at - ((at - radii[:, None]).min(axis=0) + (at + radii[:, None]).max(axis=0)) / 2
    return at, (np.hypot(*at.T) + radii).max()


def _means(points: Floats, labels: Ints) -> Floats:
    sums = np.column_stack([np.bincount(labels, axis) for axis in points.T])
    return sums / np.bincount(labels)[:, None]


def _sunflowers(labels: Ints, sizes: Floats) -> tuple[Floats, Floats]:
    """Each node's place about its community's centre, and each community's radius."""
    at, areas = np.zeros((len(labels), 2)), sizes**2
    largest_first = np.argsort(-sizes, kind="stable")
    for places in members_of(labels[largest_first], labels.max() + 1):
        if len(nodes := largest_first[places]) > 1:
            reach = np.sqrt(np.cumsum(areas[nodes]) - areas[nodes] / 2)
            angles = GOLDEN_ANGLE * np.arange(len(nodes))
            spiral = reach[:, None] * np.column_stack([np.cos(angles), np.sin(angles)])
            at[nodes] = spiral - spiral.mean(axis=0)
    radii = np.zeros(labels.max() + 1)
    np.maximum.at(radii, labels, np.hypot(*at.T) + 0.5 * sizes + RIM)
    return at, radii


def _by_links(graph: Graph, labels: Ints, main: Ints) -> Floats:
    """The force layout of the main communities, on each one's strongest links."""
    number = np.full(labels.max() + 1, -1)
    number[main] = np.arange(len(main))
    ends, counts = Pairs(graph.edges, None).between(labels)
    assert counts is not None
    is_kept = (number[ends] >= 0).all(axis=1) & among_strongest(ends, counts, GUIDING_LINKS)
    linked = Graph(tuple(range(len(main))), number[ends[is_kept]])
    at = lay_out(linked, "weighted", counts[is_kept])
    return at @ np.linalg.eigh(np.cov(at.T, ddof=0)).eigenvectors[:, ::-1]


def _fitted(guide: Floats, radii: Floats, aspect: float) -> Floats:
    """The packing that can be drawn largest in a picture of this shape."""

    def sides(at: Floats) -> Floats:
        corners = np.vstack([at - radii[:, None], at + radii[:, None]])
        return np.asarray(np.ptp(corners, axis=0) / [aspect, 1])

    tried = [_packed(guide, radii, aspect)]
    for _ in range(RESHAPINGS if len(radii) <= FEW else 0):
        at = tried[-1].copy()
        at[:, sides(at).argmax()] *= SQUEEZE
        tried.append(at * push_apart(at, radii))
    return min(tried, key=lambda at: sides(at).max())


def _packed(guide: Floats, radii: Floats, aspect: float) -> Floats:
    """Centres for discs that do not overlap, in about the order in which the guide has them."""
    height = np.sqrt(np.pi * (radii**2).sum() / FILLED / aspect)
    half = np.array([aspect, 1]) * height / 2
    at = _spread_evenly(guide, radii**2, half) / half
    at *= np.sqrt(1 - 0.25 * at[:, ::-1] ** 2) * 1.04 * half  # rounds the corners
    return _pushed_apart(at, radii, 0.05)


def _pushed_apart(at: Floats, radii: Floats, jitter: float) -> Floats:
    """Without the jitter, two discs in one place would have no direction to part in."""
    at = at + np.random.default_rng(0).normal(0, jitter, at.shape) * radii[:, None]
    return at * push_apart(at, radii)


def _spread_evenly(guide: Floats, areas: Floats, half: Floats) -> Floats:
    """Cut a rectangle in two again and again, so that each point gets a cell to suit its area."""
    at, cells = np.zeros_like(guide), [(np.arange(len(guide)), -half, half)]
    while cells:
        points, low, high = cells.pop()
        if len(points) == 1:
            at[points] = (low + high) / 2
            continue
        axis = int(np.argmax(high - low))
        points = points[np.argsort(guide[points, axis], kind="stable")]
        shares = np.cumsum(areas[points])[:-1] / areas[points].sum()
        cut = int(np.argmin(np.abs(shares - 0.5)))
        first_high, second_low = high.copy(), low.copy()
        first_high[axis] = second_low[axis] = low[axis] + shares[cut] * (high - low)[axis]
        cells += [(points[: cut + 1], low, first_high), (points[cut + 1 :], second_low, high)]
    return at


@kernel
def push_apart(at: Floats, radii: Floats) -> float:
    """Move overlapping discs, the lighter one most. Returns the stretch that would end the job."""
    stretch = 1.0
    for _ in range(ROUNDS):
        stretch, order = 1.0, np.argsort(at[:, 0] - radii)
        for first in range(len(order)):
            i = order[first]
            for j in order[first + 1 :]:
                dx, dy = at[j, 0] - at[i, 0], at[j, 1] - at[i, 1]
                wanted = radii[i] + radii[j]
                if dx > wanted:
                    break
                if dx * dx + dy * dy < wanted * wanted:
                    ratio = wanted / np.sqrt(dx * dx + dy * dy + 1e-12)
                    stretch, own = max(stretch, ratio), radii[j] / wanted
                    for axis, step in enumerate((dx * (ratio - 1), dy * (ratio - 1))):
                        at[i, axis] -= step * own
                        at[j, axis] += step * (1 - own)
        if stretch < 1.01:
            break
    return stretch
