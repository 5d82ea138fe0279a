"""A recommendation with each of its levels named, laid out and coloured."""

from dataclasses import dataclass, replace

import numpy as np

from rnbrw_app.descriptions.attributes import (
    NodeAttribute,
    attributes_of,
    by_agreement,
    most_followed,
)
from rnbrw_app.descriptions.colouring import distinct_styles, inherited, nearest_discs
from rnbrw_app.descriptions.drawn_part import DrawnPart, drawn_part
from rnbrw_app.descriptions.naming import community_names
from rnbrw_app.descriptions.ties import Bridges, Ties, bridges_of, ties_of
from rnbrw_app.layouts.discs import Discs, lay_out_discs
from rnbrw_core import Graph, Recommendation
from rnbrw_core.arrays import Ints
from rnbrw_core.recommendation.known import Known
from rnbrw_core.recommendation.recommending import find_recommendation
from rnbrw_core.recommendation.result import Level, searched_ties
from rnbrw_core.runtime.progress import Progress
from rnbrw_core.settings import RecommendationSettings
from rnbrw_core.walk.estimation import Execution


@dataclass(frozen=True, eq=False)
class DescribedLevel:
    level: Level
    names: list[str]
    ties: Ties
    bridges: Bridges
    followed: str
    """A sentence on the attribute that the communities follow most."""
    drawn: Ints
    """The communities that have a disc: all, unless the graph is too large to draw."""
    discs: Discs
    styles: Ints

    @property
    def labels(self) -> Ints:
        return self.level.partition.labels


@dataclass(frozen=True, eq=False)
class Answer:
    found: Recommendation
    attributes: list[NodeAttribute]
    part: DrawnPart
    levels: tuple[DescribedLevel, ...] = ()

    @property
    def recommended(self) -> int:
        """The place of the recommended level, from 0."""
        return self.found.levels.index(self.found.level)


def find_answer(
    graph: Graph, settings: RecommendationSettings, known: Known, progress: Progress
) -> Answer:
    return describe(find_recommendation(graph, settings, Execution(progress=progress), known))


def describe(found: Recommendation) -> Answer:
    """Going out from the recommended level, each takes its places and colours from the last."""
    answer = Answer(found, attributes_of(found.graph), drawn_part(found))
    first = answer.recommended
    levels = [_described(answer, found.level, None)]
    for level in reversed(found.levels[:first]):
        levels.insert(0, _described(answer, level, levels[0]))
    for level in found.levels[first + 1 :]:
        levels.append(_described(answer, level, levels[-1]))
    return replace(answer, levels=tuple(levels))


def _described(answer: Answer, level: Level, last: DescribedLevel | None) -> DescribedLevel:
    labels, part, edges = level.partition.labels, answer.part, searched_ties(answer.found)[0].edges
    scored, ties = by_agreement(answer.attributes, labels), ties_of(edges, labels)
    drawn, drawn_labels = np.unique(labels[part.nodes], return_inverse=True)
    near = last.discs.positions if last else None
    discs = lay_out_discs(part.graph, drawn_labels, part.sizes, near)
    touching: list[list[int]] = [[] for _ in ties.strongest]
    for label, others in zip(drawn.tolist(), nearest_discs(discs), strict=True):
        touching[label] = drawn[others].tolist()
    tied = [[other for other, _ in strongest] for strongest in ties.strongest]
    kept = inherited(labels, last.labels, last.styles) if last else None
    return DescribedLevel(
        level=level,
        names=community_names(
            answer.found.graph, labels, [x for x, _ in scored], answer.found.known
        ),
        ties=ties,
        bridges=bridges_of(edges, labels),
        followed=most_followed(scored),
        drawn=drawn,
        discs=discs,
        styles=distinct_styles(touching, tied, kept),
    )
