"""A project for given data and settings, which searches only if it must."""

from rnbrw_core.projects.project_file import ProjectData
from rnbrw_core.projects.state import ProjectState
from rnbrw_core.recommendation.known import Known
from rnbrw_core.recommendation.recommending import find_recommendation
from rnbrw_core.settings import RecommendationSettings
from rnbrw_core.walk.estimation import HERE, Execution


def has_request(project: ProjectState, settings: RecommendationSettings, known: Known) -> bool:
    return project.found.settings == settings and dict(project.found.known) == dict(known)


def reused(
    held: ProjectState | None, data: ProjectData, settings: RecommendationSettings, known: Known
) -> ProjectState | None:
    """The project with the answer that it holds, if that is the answer to this request."""
    if not (held and has_request(held, settings, known) and held.preparation == data.preparation):
        return None
    return held.on_graph(data.graph, data.data)


def answered(
    held: ProjectState | None,
    data: ProjectData,
    settings: RecommendationSettings,
    known: Known,
    execution: Execution = HERE,
) -> ProjectState:
    """With the edits of the `held` project, if there is one."""
    if same := reused(held, data, settings, known):
        return same
    found = find_recommendation(data.graph, settings, execution, known)
    project = held or ProjectState.of(found, data.title)
    return project.with_answer(found, data.data, data.preparation)
