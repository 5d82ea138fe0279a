"""A visitor's work on each of their graphs, for as long as their session lasts."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple

from rnbrw_app.community_view.workbench import Workbench
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.uploads import Upload
from rnbrw_core.projects.answering import answered, reused
from rnbrw_core.projects.carrying import no_shared_node
from rnbrw_core.projects.figure import EarlierPicture, FigureOptions
from rnbrw_core.projects.newer_data import carried_over
from rnbrw_core.projects.project_file import ProjectData
from rnbrw_core.projects.state import ProjectState
from rnbrw_core.recommendation.known import Known
from rnbrw_core.settings import RecommendationSettings
from rnbrw_core.walk.estimation import Execution

MOST_WORKS = 6
"""The browser has the older ones."""


class EarlierWork(NamedTuple):
    project: ProjectState
    picture: EarlierPicture | None


@dataclass(eq=False)
class Work:
    id: str
    title: str
    upload: Upload | None = None
    is_linked: bool = False
    """Whether the address gave settings, which then count for more than those that were kept."""
    opened: ProjectState | None = None
    """As it was stored. Its answer comes back whenever the settings do, with no search."""
    earlier: EarlierWork | None = None
    """What this work carries on from."""
    bench: Workbench | None = None
    turn: int = 0
    """It rises whenever the controls must take their values from the project."""
    is_awaited: bool = False
    """Whether the browser is being asked for it."""
    is_too_large: bool = False
    """For the browser to keep."""
    settled: set[str] = field(default_factory=set)
    """The questions about it, to the browser or the visitor, that have had their answer."""

    @property
    def project(self) -> ProjectState | None:
        return self.bench.project if self.bench else self.opened

    @property
    def model(self) -> ProjectState | None:
        """The project whose settings the controls should have."""
        return self.project or (self.earlier.project if self.earlier else None)

    @property
    def has_edits(self) -> bool:
        """Whether there is anything that the same file and the page's address would not restore."""
        project = self.project
        return project is not None and bool(
            project.steps
            or project.undone
            or project.changes
            or project.found.known
            or project.figure != FigureOptions()
        )

    def carry_on_from(self, other: "Work") -> None:
        assert other.project
        picture = other.bench.view.as_earlier_picture() if other.bench else None
        self.earlier, self.opened, self.bench = EarlierWork(other.project, picture), None, None
        self.turn += 1
        self.settled.add("browser")

    def project_for(
        self,
        data: ProjectData,
        settings: RecommendationSettings,
        known: Known,
        execution: Execution,
    ) -> ProjectState:
        """The visitor's edits, on the answer for this graph and these settings."""
        held, earlier, request = self.project, self.earlier, (data, settings, known)
        if same := reused(held, *request):
            return same
        if held and (stored := reused(self.opened, *request)):
            return _with_edits_of(held, stored)
        if (
            not earlier
            or no_shared_node(earlier.project.ground, data.graph)
            or (held and (settings, data.preparation) != _settings_of(earlier.project))
        ):
            return answered(held, *request, execution)
        carried = carried_over(
            earlier.project, answered(None, *request, execution), earlier.picture
        )
        return _with_edits_of(held, carried) if held else carried


def _settings_of(project: ProjectState) -> tuple[object, object]:
    return project.found.settings, project.preparation


def _with_edits_of(held: ProjectState, other: ProjectState) -> ProjectState:
    return replace(other, steps=held.steps, undone=held.undone, figure=held.figure, inside=())


class Works:
    def __init__(self) -> None:
        self.by_id: dict[str, Work] = {}
        """The current one is the last."""

    @property
    def current(self) -> Work:
        return next(reversed(self.by_id.values()))

    def enter(self, work: Work) -> None:
        """A sample that was only looked at is let go."""
        for other in (x for x in self.by_id.values() if x is not work):
            other.is_linked = False
        others = [x for x in self.by_id.values() if x is not work and (x.upload or x.has_edits)]
        self.by_id = {x.id: x for x in (*others, work)[-MOST_WORKS:]}

    def forget(self, keys: list[str]) -> None:
        self.by_id = {key: x for key, x in self.by_id.items() if key not in keys}


def current_works() -> Works:
    return current_visitor().keep("works", None, Works)
