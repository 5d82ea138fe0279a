"""All that a user has chosen about one graph. commands.py changes it, and results.py follows."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from rnbrw_core.graph import Graph
from rnbrw_core.projects.edits.steps import Step
from rnbrw_core.projects.edits.tree import CommunityKey
from rnbrw_core.projects.model.answer import Answer, Inherited
from rnbrw_core.projects.model.figure import EarlierPicture, FigureOptions
from rnbrw_core.projects.model.graph_source import GraphSource
from rnbrw_core.recommendation.known import Known
from rnbrw_core.settings import (
    DEFAULTS,
    PAPER_RECIPE,
    DetectionSettings,
    PreparationSettings,
    RecommendationSettings,
    WalkSettings,
)

RECIPE = "recipe"
SETTING_DEFAULTS = {name: x for name, x in DEFAULTS.items() if name != "method"} | {
    RECIPE: "default"
}
"""What a record's settings can be. The method only picks what to look at, so `Display` has it."""


@dataclass(frozen=True)
class Display:
    """How the results are looked at and handed on. These choices are no steps of Undo."""

    level: int | None = None
    """From 0 for the coarsest. None is the recommended one."""
    inside: tuple[CommunityKey, ...] = ()
    """The trail of communities that the user has opened, from the outermost in."""
    figure: FigureOptions = field(default_factory=FigureOptions)
    layout: str = "auto"
    method: str = DetectionSettings.method
    """These two are of the comparison's pictures."""
    left_out: tuple[str, ...] = ()
    originals: bool = False
    """These two say what a project file is to hold."""


class SearchRequest(NamedTuple):
    settings: RecommendationSettings
    known: tuple[tuple[Hashable, Hashable], ...]


GraphKey = tuple[GraphSource, PreparationSettings]
AnswerKey = tuple[GraphKey, SearchRequest]


class Earlier(NamedTuple):
    """The record that newer data carries on from."""

    record: "Record"
    request: SearchRequest
    """Under this one its partition is brought up to date. Any other starts afresh."""


@dataclass(frozen=True, eq=False)
class ResultCache:
    """Results by the parts of a record that they read. The latest to be used is the last."""

    stored: dict[AnswerKey, Answer] = field(default_factory=dict)
    """Answers that were given, opened or carried over. These are never let go."""
    answers: dict[AnswerKey, Answer] = field(default_factory=dict)
    graphs: dict[GraphKey, Graph] = field(default_factory=dict)


@dataclass(frozen=True, eq=False)
class Record:
    source: GraphSource
    settings: Mapping[str, Any] = field(default_factory=dict)
    """Only those that were chosen, so that a default follows the graph."""
    known: Known = field(default_factory=dict)
    """The members that steer the search. One that the graph lacks waits for its return."""
    edits: tuple[Step, ...] = ()
    since: Earlier | Inherited | None = None
    """For newer data. Where the earlier record is not kept, what came over from it is."""
    picture: EarlierPicture | None = None
    display: Display = field(default_factory=Display)
    cache: ResultCache = field(default_factory=ResultCache)
    """It is shared by all the records that have the same `since`."""

    @property
    def title(self) -> str:
        return self.source.title

    def setting(self, name: str) -> Any:
        return self.settings.get(name, SETTING_DEFAULTS[name])

    @property
    def preparation(self) -> PreparationSettings:
        return PreparationSettings.picked_from(self.settings)

    @property
    def request(self) -> SearchRequest:
        settings = RecommendationSettings.picked_from(self.settings)
        return SearchRequest(settings, tuple(self.known.items()))

    @property
    def follows_paper(self) -> bool:
        return self.setting(RECIPE) == "paper"

    def walk(self, graph: Graph) -> WalkSettings:
        """On the record's own graph."""
        moot = {"input_weights": None} if graph.input_weights is None else {}
        settings = WalkSettings.picked_from({**self.settings, **moot})
        return PAPER_RECIPE.walk(settings, graph) if self.follows_paper else settings

    @property
    def detection(self) -> DetectionSettings:
        settings = DetectionSettings.picked_from(self.settings)
        return PAPER_RECIPE.detection(settings) if self.follows_paper else settings

    @cached_property
    def graph_key(self) -> GraphKey:
        return self.source, self.preparation

    @cached_property
    def answer_key(self) -> AnswerKey:
        return self.graph_key, self.request
