"""The graph that a run of a page is about, with the record as it stood when the run began."""

from dataclasses import dataclass

from rnbrw_app import samples
from rnbrw_app.picture.layouts import default_layout
from rnbrw_app.server.works import current_works
from rnbrw_app.views.snippet import call
from rnbrw_app.widgets.downloads import file_stem
from rnbrw_app.work import MAX_EDGES, Work
from rnbrw_core import Graph
from rnbrw_core.formats.source import FileContent
from rnbrw_core.projects.model.history import UndoHistory
from rnbrw_core.projects.model.record import Record
from rnbrw_core.projects.results import graph_of


@dataclass(frozen=True, eq=False)
class ChosenGraph:
    work: Work
    record: Record
    graph: Graph

    @property
    def title(self) -> str:
        return self.record.title

    @property
    def project_name(self) -> str:
        return f"{file_stem(self.title)}.rnbrw"

    @property
    def layout(self) -> str:
        """The one that suits it."""
        about = self.work.about
        return (about and about.layout) or default_layout(self.graph)

    @property
    def code(self) -> str | None:
        """Python that follows `graph = `. None if only a project file holds the graph."""
        source, steps = self.record.source, self.record.preparation.changed()
        choices = source.choices
        if about := samples.about(source.address):
            code = about.code
        elif source.file and source.is_on_disk:
            files = {"nodes": choices.nodes, "truth": choices.truth}
            named = {k: x.name if isinstance(x, FileContent) else x for k, x in files.items() if x}
            code = call("rc.read_graph", repr(source.file.name), **choices.options, **named)
        else:
            return None
        return f"{code}\ngraph = {call('rc.prepare', 'graph', **steps)}" if steps else code


def current_graph() -> ChosenGraph:
    """The graph last shown, for a page that has no picker."""
    work = current_works().shown
    if not (work and work.record.source.is_read and work.record is not work.unreadable):
        work = Work("", UndoHistory.of(Record(samples.sample(samples.FIRST_SAMPLE))))
    return ChosenGraph(work, work.record, graph_of(work.record, MAX_EDGES))
