"""Where the communities of each level lie, and in which colours, before and after edits."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from rnbrw_app.picture.colouring import distinct_styles, inherited, nearest_discs, shaded_styles
from rnbrw_app.picture.drawn_part import DrawnPart
from rnbrw_app.picture.layouts import lay_out
from rnbrw_app.picture.layouts.discs import Discs, lay_out_discs
from rnbrw_app.picture.palette import COLOURS
from rnbrw_core import Partition
from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.communities.partition import members_of
from rnbrw_core.descriptions.links import links_of
from rnbrw_core.projects.model.figure import DISCS, EarlierPicture

SPREADING_ROUNDS = 5


class Drawing(NamedTuple):
    drawn: Ints
    """The communities that have a disc."""
    discs: Discs
    styles: Ints
    """The number of each community's colour and shade, for `palette.shaded`."""

    def packing_by_node(self, labels: Ints) -> Floats:
        return self.discs.packing[np.searchsorted(self.drawn, labels)]


class EditedLevel(NamedTuple):
    labels: Ints
    ids: Ints
    """Each community's label before the edits, or a greater number for a new one."""


class Drawings:
    """Of the search's own levels. An edit does not change these, so the picture hardly moves.

    Going out from the `first` level, each takes its places and colours from the last.
    """

    def __init__(
        self,
        part: DrawnPart,
        levels: Sequence[Partition],
        first: int,
        edges: Ints,
        earlier: EarlierPicture | None = None,
        broad: Mapping[int, int] | None = None,
    ) -> None:
        """`edges` and `earlier` are of the whole graph. `broad` has the level of each's regions."""
        self._broad = broad or {}
        self.part, self._levels, self._edges, self._earlier = part, levels, edges, earlier
        self._first = min(first, len(levels) - 1)
        self._drawings: dict[int, Drawing] = {}
        self._positions: dict[str, Floats] = {}

    def unedited(self, depth: int) -> Drawing:
        depth = min(depth, len(self._levels) - 1)
        if depth not in self._drawings:
            self._drawings[depth] = (
                self._draw_first() if depth == self._first else self._draw(depth)
            )
        return self._drawings[depth]

    def edited(self, depth: int, level: EditedLevel, broad: EditedLevel) -> Drawing:
        """A level without regions is its own `broad` one."""
        depth = min(depth, len(self._levels) - 1)
        (labels, regions), before = self._labels(depth), self.unedited(depth)
        if np.array_equal(labels, level.labels) and np.array_equal(regions, broad.labels):
            return before

        def kept(styles: Ints, ids: Ints) -> Ints:
            return np.append(styles, -1)[np.minimum(ids, len(styles))]

        styles = kept(before.styles, level.ids)
        colours = kept(by_group(regions, before.styles[labels] % len(COLOURS)), broad.ids)
        start = before.packing_by_node(labels[self.part.nodes])
        return self._drawing(level.labels, broad.labels, (styles, colours), start=start)

    def positions(self, layout: str) -> Floats:
        """In a layout that knows nothing of the communities."""
        if layout not in self._positions:
            earlier = self._earlier_positions(layout)
            self._positions[layout] = (
                lay_out(self.part.graph, layout) if earlier is None else earlier
            )
        return self._positions[layout]

    def _labels(self, depth: int) -> tuple[Ints, Ints]:
        """Each node's community and its region."""
        return self._levels[depth].labels, self._levels[self._broad.get(depth, depth)].labels

    def _draw_first(self) -> Drawing:
        (labels, regions), kept = self._labels(self._first), None
        if (earlier := self._earlier) and (earlier.labels >= 0).any():
            styles = np.zeros(earlier.labels.max() + 2, np.int64)
            styles[earlier.labels] = earlier.styles
            kept = (
                inherited(labels, earlier.labels, styles[:-1]),
                inherited(regions, earlier.labels, styles[:-1] % len(COLOURS)),
            )
        return self._drawing(labels, regions, kept, start=self._earlier_positions(DISCS))

    def _draw(self, depth: int) -> Drawing:
        before = depth + int(np.sign(self._first - depth))
        (labels, regions), (last_labels, last_regions) = map(self._labels, (depth, before))
        last = self.unedited(before)
        colours = by_group(last_regions, last.styles[last_labels] % len(COLOURS))
        kept = (
            inherited(labels, last_labels, last.styles),
            inherited(regions, last_regions, colours),
        )
        near = last.discs.positions if len(last.drawn) > 1 else None
        return self._drawing(labels, regions, kept, near)

    def _drawing(
        self,
        labels: Ints,
        regions: Ints,
        kept: tuple[Ints, Ints] | None,
        near: Floats | None = None,
        start: Floats | None = None,
    ) -> Drawing:
        """`kept` has the styles of the communities and the colours of the regions, or -1."""
        (styles, colours), parents = kept or (None, None), by_group(labels, regions)
        drawn, drawn_labels = np.unique(labels[self.part.nodes], return_inverse=True)
        homes = parents[drawn]
        discs = lay_out_discs(self.part.graph, drawn_labels, self.part.sizes, near, start, homes)
        if colours is None or colours.min() < 0:
            links = links_of(self._edges, regions).strongest
            touching: list[list[int]] = [[] for _ in links]
            for region, others in zip(homes.tolist(), nearest_discs(discs), strict=True):
                touching[region] += [x for x in homes[others].tolist() if x != region]
            colours = distinct_styles(touching, [[x.community for x in y] for y in links], colours)
        return Drawing(drawn, discs, shaded_styles(colours, parents, styles))

    def _earlier_positions(self, layout: str) -> Floats | None:
        if not (self._earlier and layout in self._earlier.positions):
            return None
        at = self._earlier.positions[layout][self.part.nodes]
        return (
            None if np.isnan(at).all() else _filled_in(at, self.part.graph.edges, layout != DISCS)
        )


def by_group(groups: Ints, values: Ints) -> Ints:
    """For each group, the value that all its nodes have."""
    found = np.zeros(groups.max() + 1, np.int64)
    found[groups] = values
    return found


def _filled_in(at: Floats, edges: Ints, is_scattered: bool) -> Floats:
    """A new node lies among its neighbours if enough of them have a place, and else in a corner."""
    at, is_new = at.copy(), np.isnan(at[:, 0] + at[:, 1])
    nodes, others = edges.ravel(), edges[:, ::-1].ravel()
    needed = np.bincount(nodes, minlength=len(at)) / 2 if is_scattered else 0
    for _ in range(SPREADING_ROUNDS):
        is_lacking = np.isnan(at[:, 0] + at[:, 1])
        is_used = is_lacking[nodes] & ~is_lacking[others]
        counts = np.bincount(nodes[is_used], minlength=len(at))
        sums = [np.bincount(nodes[is_used], axis, len(at)) for axis in at[others[is_used]].T]
        is_placed = (counts > 0) & (counts >= needed)
        at[is_placed] = np.column_stack(sums)[is_placed] / counts[is_placed, None]
    is_lacking = np.isnan(at[:, 0] + at[:, 1])
    at[is_lacking] = np.nanmax(at, axis=0)
    crowd = np.where(is_lacking, is_lacking.sum(), is_new) * is_scattered
    return (
        at + np.random.default_rng(0).normal(0, 0.3, at.shape) * np.sqrt(crowd / len(at))[:, None]
    )


def shifted(drawing: Drawing, labels: Ints, shifts: Floats) -> Drawing:
    """With the nodes where they were dragged. A disc goes with most of its nodes."""
    members = members_of(np.searchsorted(drawing.drawn, labels), len(drawing.drawn))
    centres = drawing.discs.centres + [np.median(shifts[x], axis=0) for x in members]
    discs = drawing.discs._replace(positions=drawing.discs.positions + shifts, centres=centres)
    return drawing._replace(discs=discs)
