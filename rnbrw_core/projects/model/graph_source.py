"""Where a record's graph comes from: its files as they were given, and how each is read."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from rnbrw_core.errors import InputError
from rnbrw_core.formats.assembly import with_notices
from rnbrw_core.formats.choices import (
    ReadChoices,
    choices_for_newer_data,
    read_as_chosen,
    with_choices,
)
from rnbrw_core.formats.source import FileContent
from rnbrw_core.graph import Graph
from rnbrw_core.graph.model import how_read
from rnbrw_core.preparing.steps import prepare, steps_of


@dataclass(frozen=True, eq=False)
class GraphSource:
    title: str
    given: FileContent | Graph
    """A graph stands where there is no file: it was generated, or the file was not kept."""
    choices: ReadChoices = field(default_factory=ReadChoices)
    address: Mapping[str, Any] = field(default_factory=dict)
    """The name of a sample, or a generator with its parameters."""
    is_on_disk: bool = False
    """Whether the user has the files under their names, so that a script can read them."""
    earlier_steps: tuple[str, ...] = ()
    """What earlier data had been through before it came here, as in `Graph.steps`."""

    @classmethod
    def of(cls, graph: Graph, title: str, **more: Any) -> "GraphSource":
        return cls(title, graph, ReadChoices(how_read(graph).chosen), **more).read_as(graph)

    @property
    def file(self) -> FileContent | None:
        return self.given if isinstance(self.given, FileContent) else None

    @property
    def is_read(self) -> bool:
        return "_graph" in vars(self)

    @property
    def graph(self) -> Graph:
        """As it was read. `cached_property` would make all threads wait for one file."""
        if not self.is_read:
            vars(self).setdefault("_graph", self._read())
        return vars(self)["_graph"]

    def read_as(self, graph: Graph) -> "GraphSource":
        """With the graph that it gave when it was stored, which a later release may not give."""
        vars(stored := replace(self))["_graph"] = graph
        return stored

    def _read(self) -> Graph:
        if isinstance(self.given, Graph):
            graph = with_choices(self.given, self.title, self.choices)
        else:
            graph = read_as_chosen(self.given, self.choices)
        done = dict(steps_of(graph.steps))  # the caller may have prepared it too
        for name, value in steps_of(self.earlier_steps):
            try:
                graph = graph if name in done else prepare(graph, **{name: value})
            except InputError:  # as a projection does, if another program has made it already
                step = f"{name}={value}"
                graph = with_notices(graph, f"The earlier data's step {step} does not apply here.")
        return graph

    def newer(self, given: FileContent | Graph, title: str) -> "GraphSource":
        """Newer data, to be read as this was."""
        choices = choices_for_newer_data(self.graph, self.choices)
        if isinstance(given, Graph):  # which has been read already
            truth = choices.truth if given.truth is None and choices.truth else None
            choices = replace(choices, options=how_read(given).chosen, truth=truth, guessed={})
        return GraphSource(title, given, choices, earlier_steps=self.graph.steps)

    def without_files(self) -> "GraphSource":
        """It gives the same graph, and reads newer data alike."""
        graph, carried = self.graph, self.choices.carried
        choices = ReadChoices(
            how_read(graph).chosen, carried=carried and carried.absent_from(graph)
        )
        return GraphSource(self.title, graph, choices).read_as(graph)
