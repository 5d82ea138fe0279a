"""The levels of a result, each described, laid out and coloured when it is first wanted."""

import uuid
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from rnbrw_app.community_view.colouring import distinct_styles, inherited, nearest_discs
from rnbrw_app.community_view.drawn_part import DrawnPart, drawn_part
from rnbrw_app.community_view.view_state import COMMUNITY, CONFIDENCE, DISCS, ViewState, read_state
from rnbrw_app.layouts import LAYOUTS, lay_out
from rnbrw_app.layouts.discs import Discs, lay_out_discs
from rnbrw_core import Description, Graph, Partition, Recommendation
from rnbrw_core.arrays import Floats, Ints
from rnbrw_core.communities.undirected import linked_pairs
from rnbrw_core.descriptions.attributes import attributes_of
from rnbrw_core.descriptions.describing import description_of
from rnbrw_core.recommendation.result import searched_ties
from rnbrw_core.runtime.progress import Progress


class Drawing(NamedTuple):
    drawn: Ints
    """The communities that have a disc: all, unless the graph is too large to draw."""
    discs: Discs
    styles: Ints


class CommunityView:
    """Of a recommendation, or of one partition. It has one viewer, whose choices are `state`."""

    def __init__(self, graph: Graph, result: Recommendation | Partition) -> None:
        self.graph, self.key = graph, uuid.uuid4().hex
        if isinstance(result, Recommendation):
            self.found: Recommendation | None = result
            self.partitions = [level.partition for level in result.levels]
            self.recommended = result.levels.index(result.level)
        else:
            self.found, self.recommended = None, 0
            self.partitions = [replace(result, _graph=graph)]
        self.state = ViewState(self.recommended)
        self.confidences: dict[int, Floats] = {}
        self.positions: dict[str, Floats] = {}
        self._attributes = attributes_of(graph)
        self._descriptions: dict[int, Description] = {}
        self._drawings: dict[int, Drawing] = {}

    @cached_property
    def part(self) -> DrawnPart:
        own = linked_pairs(self.graph, self.graph.input_weights), "weight"
        ties = searched_ties(self.found) if self.found else own
        return drawn_part(self.description(self.recommended), *ties)

    @property
    def layouts(self) -> dict[str, str]:
        others = ("force", "stored") if self.found else ()
        titles = {x: LAYOUTS[x].title for x in others if LAYOUTS[x].suits(self.part.graph)}
        return {DISCS: "Communities", **titles}

    def description(self, level: int, names: Mapping[int, str] | None = None) -> Description:
        """With the confidence if that has been computed, and any of the user's `names`."""
        if level not in self._descriptions:
            self._descriptions[level] = description_of(self.partitions[level], self._attributes)
        ours, names = self._descriptions[level], names or {}
        return replace(
            ours,
            confidence=self.confidences.get(level),
            names=[names.get(label, name) for label, name in enumerate(ours.names)],
            _reasons=["your choice" if k in names else x for k, x in enumerate(ours._reasons)],
        )

    def drawing(self, level: int) -> Drawing:
        """Going out from the recommended level, each takes its places and colours from the last."""
        if level not in self._drawings:
            self._drawings[level] = self._draw(
                level, level + int(np.sign(self.recommended - level))
            )
        return self._drawings[level]

    def complete(self, state: ViewState, progress: Progress | None = None) -> None:
        """Compute the layout and the confidence that a state calls for."""
        if state.layout not in (DISCS, *self.positions):
            self.positions[state.layout] = lay_out(self.part.graph, state.layout)
        if found := self.found:
            self.confidences[state.level] = found.confidence_at(found.levels[state.level], progress)

    def take(self, message: Any) -> None:
        """A message from the browser is dropped if it is for another view, or does not fit."""
        with suppress(KeyError, TypeError, ValueError, AttributeError, OverflowError):
            state, drawn = read_state(message), {k: x.drawn for k, x in self._drawings.items()}
            colours = (COMMUNITY, CONFIDENCE, *(attribute.title for attribute in self._attributes))
            fits = message["key"] == self.key and state.level in range(len(self.partitions))
            fits &= state.layout in self.layouts and state.colour in colours
            if fits and all(x["label"] in drawn[x["level"]] for x in state.renames):
                self.state = state

    def _draw(self, level: int, before: int) -> Drawing:
        labels, part = self.partitions[level].labels, self.part
        last = None if before == level else self.drawing(before)
        drawn, drawn_labels = np.unique(labels[part.nodes], return_inverse=True)
        discs = lay_out_discs(part.graph, drawn_labels, part.sizes, last and last.discs.positions)
        tied = [[tie.community for tie in x] for x in self.description(level)._ties.strongest]
        touching: list[list[int]] = [[] for _ in tied]
        for label, others in zip(drawn.tolist(), nearest_discs(discs), strict=True):
            touching[label] = drawn[others].tolist()
        kept = last and inherited(labels, self.partitions[before].labels, last.styles)
        return Drawing(drawn, discs, distinct_styles(touching, tied, kept))
