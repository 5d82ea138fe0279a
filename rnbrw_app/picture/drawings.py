"""Where the communities of each level lie, and in which colours, before and after edits."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from rnbrw_app.picture.colouring import distinct_styles, inherited, nearest_discs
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
    """The number of each community's colour."""

    def packing_by_node(self, labels: Ints) -> Floats:
        return self.discs.packing[np.searchsorted(self.drawn, labels)]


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
    ) -> None:
        """`edges` and `earlier` are of the whole graph."""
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

    def edited(self, depth: int, labels: Ints, ids: Ints) -> Drawing:
        """`ids` has each community's label before the edits, or a greater number for a new one."""
        own, before = self._levels[min(depth, len(self._levels) - 1)].labels, self.unedited(depth)
        if np.array_equal(own, labels):
            return before
        kept = np.append(before.styles, -1)[np.minimum(ids, len(before.styles))]
        return self._drawing(labels, kept, start=before.packing_by_node(own[self.part.nodes]))

    def positions(self, layout: str) -> Floats:
        """In a layout that knows nothing of the communities."""
        if layout not in self._positions:
            earlier = self._earlier_positions(layout)
            self._positions[layout] = (
                lay_out(self.part.graph, layout) if earlier is None else earlier
            )
        return self._positions[layout]

    def _draw_first(self) -> Drawing:
        labels, kept = self._levels[self._first].labels, None
        if (earlier := self._earlier) and (earlier.labels >= 0).any():
            styles = np.zeros(earlier.labels.max() + 2, np.int64)
            styles[earlier.labels] = earlier.styles % len(COLOURS)
            kept = inherited(labels, earlier.labels, styles[:-1])
        return self._drawing(labels, kept, start=self._earlier_positions(DISCS))

    def _draw(self, depth: int) -> Drawing:
        before = depth + int(np.sign(self._first - depth))
        labels, last = self._levels[depth].labels, self.unedited(before)
        kept = inherited(labels, self._levels[before].labels, last.styles)
        return self._drawing(labels, kept, last.discs.positions if len(last.drawn) > 1 else None)

    def _drawing(
        self,
        labels: Ints,
        kept: Ints | None,
        near: Floats | None = None,
        start: Floats | None = None,
    ) -> Drawing:
        drawn, drawn_labels = np.unique(labels[self.part.nodes], return_inverse=True)
        discs = lay_out_discs(self.part.graph, drawn_labels, self.part.sizes, near, start)
        if kept is not None and kept.min() >= 0:
            return Drawing(drawn, discs, kept)
        linked = [[link.community for link in x] for x in links_of(self._edges, labels).strongest]
        touching: list[list[int]] = [[] for _ in linked]
        for label, others in zip(drawn.tolist(), nearest_discs(discs), strict=True):
            touching[label] = drawn[others].tolist()
        return Drawing(drawn, discs, distinct_styles(touching, linked, kept))

    def _earlier_positions(self, layout: str) -> Floats | None:
        if not (self._earlier and layout in self._earlier.positions):
            return None
        at = self._earlier.positions[layout][self.part.nodes]
        return (
            None if np.isnan(at).all() else _filled_in(at, self.part.graph.edges, layout != DISCS)
        )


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
