"""The centralities, which are computed only when a figure or a list asks for them by title."""

from collections.abc import Callable, Iterable
from functools import partial
from operator import call

from rnbrw_core import Graph
from rnbrw_core.arrays import Floats
from rnbrw_core.descriptions.centrality import CENTRALITIES, centrality, sampling_notes
from rnbrw_core.projects.model.state import ProjectState

NAMES = {centrality.title: name for name, centrality in CENTRALITIES.items()}


def lacking_measures(project: ProjectState, titles: Iterable[str]) -> list[str]:
    """Those of the titles that are of a centrality which has not been computed."""
    return [x for x in titles if x in NAMES and NAMES[x] not in project.context.centralities]


def take_measures(
    project: ProjectState,
    titles: Iterable[str],
    run: Callable[[Callable[[], Floats]], Floats] = call,
) -> None:
    """They are then facts of every description. `run` may take the work to another process."""
    context = project.context
    for name in map(NAMES.__getitem__, lacking_measures(project, titles)):
        context.centralities[name] = run(partial(centrality, context.graph, name))


def measure_notes(graph: Graph) -> list[dict[str, str]]:
    return [
        {"title": x.title, "meaning": x.meaning, "caveat": " ".join(sampling_notes(graph, [name]))}
        for name, x in CENTRALITIES.items()
    ]
