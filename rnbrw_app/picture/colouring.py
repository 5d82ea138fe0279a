"""A colour for each region that its neighbours do not have, and a shade for each community."""

from collections.abc import Sequence

import numpy as np

from rnbrw_app.picture.layouts.discs import Discs
from rnbrw_app.picture.palette import COLOURS, SHADES
from rnbrw_core.arrays import Ints
from rnbrw_core.communities.partition import matched

NEAREST = 6
TOUCHING_COST = 1000


def inherited(labels: Ints, earlier_labels: Ints, earlier_styles: Ints) -> Ints:
    """For each community, the style of its match in another partition, or -1."""
    match = np.zeros(labels.max() + 1, np.int64)
    match[labels] = matched(labels, earlier_labels)
    return np.append(earlier_styles, -1)[np.minimum(match, len(earlier_styles))]


def nearest_discs(discs: Discs) -> list[list[int]]:
    """For each disc, those whose rims are nearest to its own."""
    found = []
    for label, centre in enumerate(discs.centres):
        gaps = np.hypot(*(discs.centres - centre).T) - discs.radii
        nearest = np.argpartition(gaps, min(NEAREST, len(gaps) - 1))[: NEAREST + 1].tolist()
        found.append([other for other in nearest if other != label])
    return found


def distinct_styles(
    touching: Sequence[Sequence[int]], linked: Sequence[Sequence[int]], kept: Ints | None = None
) -> Ints:
    """Give each community without a kept style, in order, the colour that clashes least.

    Among equals it takes the rarest, so the largest communities all differ.

    >>> distinct_styles([[1], [], [1]], [[], [], []], np.array([-1, 0, -1])).tolist()
    [1, 0, 2]
    """
    styles: list[int] = [-1] * len(linked) if kept is None else kept.tolist()
    clashes: list[list[tuple[int, int]]] = [[] for _ in styles]
    for cost, neighbours in ((TOUCHING_COST, touching), (1, linked)):
        for label, others in enumerate(neighbours):
            for other in others:
                clashes[label].append((other, cost))
                clashes[other].append((label, cost))
    uses = [styles.count(style) for style in range(len(COLOURS))]
    for label in (label for label, style in enumerate(styles) if style < 0):
        costs = [0] * len(COLOURS)
        for other, cost in clashes[label]:
            if styles[other] >= 0:
                costs[styles[other]] += cost
        styles[label] = min(zip(costs, uses, range(len(COLOURS)), strict=True))[2]
        uses[styles[label]] += 1
    return np.array(styles)


def shaded_styles(colours: Ints, parents: Ints, kept: Ints | None) -> Ints:
    """For each community, a shade of its region's colour: its own so far, or else the rarest.

    >>> shaded_styles(np.array([3, 5]), np.array([0, 0, 0, 1]), np.array([-1, 3, 4, 16])).tolist()
    [14, 3, 25, 5]
    """
    own, is_shared = colours[parents], np.bincount(parents)[parents] > 1
    shades = np.where(is_shared, -1, 0)
    if kept is not None:
        is_kept = is_shared & (kept >= 0) & (kept % len(COLOURS) == own)
        shades[is_kept] = kept[is_kept] // len(COLOURS) % len(SHADES)
    uses = np.zeros((len(colours), len(SHADES)), np.int64)
    np.add.at(uses, (parents[shades >= 0], shades[shades >= 0]), 1)
    for label in np.flatnonzero(shades < 0):
        shades[label] = uses[parents[label]].argmin()
        uses[parents[label], shades[label]] += 1
    return np.asarray(own + len(COLOURS) * shades)
