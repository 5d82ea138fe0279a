"""A graph that a visitor has chosen, with what it takes to get the same graph again."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

import numpy as np

from rnbrw_app.layouts import default_layout
from rnbrw_app.locations import HOME
from rnbrw_app.views.snippet import call
from rnbrw_core import Graph, prepare
from rnbrw_core.generators import GENERATORS
from rnbrw_core.projects.project_file import ProjectData
from rnbrw_core.projects.state import ProjectState
from rnbrw_core.settings import PreparationSettings

SAMPLES: dict[str, dict[str, Any]] = tomllib.loads(
    (HOME / "sample_graphs" / "samples.toml").read_text(encoding="utf-8")
)
FIRST_SAMPLE = next(iter(SAMPLES))
MAX_EDGES = 2_000_000


@dataclass(frozen=True, eq=False)
class GraphSource:
    graph: Graph
    title: str
    about: str
    code: str
    """Python that follows `graph = `."""
    layout: str
    address: Mapping[str, Any] = field(default_factory=dict)
    """The query parameters that restore it; none for an upload."""
    work_id: str = ""
    """Under which a visitor's work on it is kept, however it is read or prepared."""
    stored: ProjectData | None = None
    project: ProjectState | None = None
    """These two come from a project file, or from the visitor's browser."""
    unprepared: Graph | None = None
    preparation: PreparationSettings = field(default_factory=PreparationSettings)

    @property
    def data(self) -> ProjectData:
        return ProjectData(self.title, self.unprepared or self.graph, self.preparation, self.graph)


@cache
def sample(name: str) -> GraphSource:
    entry = SAMPLES[name]
    if "generator" in entry:
        made = generated(entry["generator"], entry.get("parameters", {}))
        graph, code = made.graph, made.code
    else:
        import networkx

        truth = entry.get("truth")
        graph = Graph.from_networkx(getattr(networkx, entry["networkx"])(), truth=truth)
        code = f"rc.Graph.from_networkx(nx.{entry['networkx']}(), truth={truth!r})"
    if "positions" in entry:
        graph = replace(graph, positions=np.array(entry["positions"], float))
    layout = entry.get("layout", default_layout(graph))
    return GraphSource(
        graph, entry["title"], entry["shows"], code, layout, {"sample": name}, f"sample {name}"
    )


def prepared(source: GraphSource, steps: Mapping[str, Any]) -> GraphSource:
    if not steps:
        return source
    stored, preparation = source.stored, PreparationSettings(**steps)
    if stored and stored.data is source.graph and stored.preparation == preparation:
        graph = stored.graph
    else:
        graph = prepare(source.graph, **steps, max_edges=MAX_EDGES)
    return replace(
        source,
        graph=graph,
        unprepared=source.graph,
        preparation=preparation,
        code=f"{source.code}\ngraph = {call('rc.prepare', 'graph', **steps)}",
        address={**source.address, **steps} if source.address else {},
    )


def generated(kind: str, parameters: Mapping[str, Any]) -> GraphSource:
    generator = GENERATORS[kind]
    graph = generator.make(**parameters)
    about = (generator.make.__doc__ or "").partition("\n")[0].replace("`", "")
    code = call(f"rc.{generator.make.__name__}", **parameters)
    address = {
        "graph_seed" if name == "seed" else name: value for name, value in parameters.items()
    }
    return GraphSource(
        graph, generator.title, about, code, "force", {"generator": kind, **address}, code
    )
