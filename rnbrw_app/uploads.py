"""From a visitor's file to a graph. Nothing here can take a name as a path."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from secrets import token_hex
from typing import Any, NamedTuple

from rnbrw_app.graph_source import MAX_EDGES, GraphSource
from rnbrw_app.layouts import default_layout
from rnbrw_app.views.snippet import call
from rnbrw_core import Graph, InputError
from rnbrw_core.formats.assembly import with_notices
from rnbrw_core.formats.binary import PROJECT
from rnbrw_core.formats.faults import error_context
from rnbrw_core.formats.meanings import understood
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.parsing import Preview, parse_graph, parse_preview
from rnbrw_core.formats.project.archive import ProjectArchive
from rnbrw_core.formats.source import NODES, FileContent, Source, decode
from rnbrw_core.projects.project_file import WORK, ProjectData, data_in, state_in
from rnbrw_core.projects.state import ProjectState
from rnbrw_core.wording import printable

MAX_PROJECT_BYTES = 400 * 2**20
"""Unpacked. A project at the app's limit of edges takes a fraction of that."""


class KeptWork(NamedTuple):
    """What a browser hands back."""

    id: str
    title: str
    code: str
    parts: tuple[bytes, ...]
    """Of a project file: its data, and any work."""


@dataclass(frozen=True, eq=False)
class Upload(FileContent):
    token: str = field(default_factory=token_hex)
    """Tells the widgets of this file from those of an earlier one with the same name."""
    kept: KeptWork | None = None
    """In place of the data."""
    is_given: bool = False
    """Whether it is the file of `rnbrw app FILE`."""
    is_newer: bool = False
    """Whether it came as newer data. It then begins work of its own, even if it was seen before."""

    @cached_property
    def source(self) -> Source:
        return decode(self)

    @cached_property
    def work_id(self) -> str:
        """The same file finds its work again."""
        if self.is_newer:
            return f"newer {self.token[:24]}"
        content = self.data if isinstance(self.data, bytes) else self.data.encode()
        return self.kept.id if self.kept else f"file {hashlib.sha256(content).hexdigest()[:24]}"


def open_parts(name: str, parts: Sequence[bytes]) -> tuple[ProjectData, ProjectState | None]:
    with error_context(name):
        archive = ProjectArchive(*parts, most=MAX_PROJECT_BYTES)
        stored = data_in(archive)
    _check_size(printable(name), stored.data)
    _check_size(printable(name), stored.graph)
    with error_context(name):
        return stored, state_in(archive, stored) if WORK in archive else None


@dataclass(frozen=True, eq=False)
class ParsedUpload:
    file: Upload
    options: Mapping[str, Any]
    preview: Preview | None
    graph: Graph | None
    error: str = ""
    """Why there is no graph."""
    nodes: Upload | None = None
    stored: ProjectData | None = None
    project: ProjectState | None = None

    @property
    def sentence(self) -> str:
        """What was understood."""
        seen = self.preview
        names = [seen.column_names[k - 1] for k in (seen.columns or ())[2:]] if seen else []
        meaning = self.options.get("meaning")
        return understood(self.graph, "".join(names), meaning) if self.graph else ""


def parse_upload(
    file: Upload, options: Mapping[str, Any], nodes: Upload | None = None
) -> ParsedUpload:
    """A table that gives no graph may still have a preview, in which to pick other columns."""
    from rnbrw_core.formats.node_tables import with_node_file

    preview, stored, project = None, None, None
    try:
        if file.kept or file.source.binary == PROJECT:
            parts = file.kept.parts if file.kept else [file.source.data]
            stored, project = open_parts(file.name, parts)
            graph = stored.data
        else:
            preview = parse_preview(file.source, ReadOptions(**options))
            graph = parse_graph(file.source, ReadOptions(**options))
        try:
            graph = with_node_file(graph, decode(nodes, wanted=NODES)) if nodes else graph
        except InputError as error:  # it may be left over from an earlier graph
            notice = f"The node table was not used. {error.message.template}"
            graph, nodes = with_notices(graph, notice), None
        _check_size(printable(file.name), graph)
    except InputError as error:
        return ParsedUpload(file, options, preview, None, error.message)
    return ParsedUpload(file, options, preview, graph, "", nodes, stored, project)


def uploaded(parsed: ParsedUpload, truth: Upload | str | None) -> GraphSource:
    """`truth` is a second file, or the name of a node attribute."""
    from rnbrw_core.formats.truth import with_guessed_truth, with_truth_file

    file, graph, named = parsed.file, parsed.graph, dict(parsed.options)
    if graph is None:
        raise InputError(parsed.error)
    if parsed.nodes:
        named["nodes"] = parsed.nodes.name
    if truth is None:
        if not parsed.stored:
            graph = with_guessed_truth(graph, file.source, ReadOptions(**parsed.options))
    elif isinstance(truth, Upload):
        graph, named["truth"] = with_truth_file(graph, decode(truth, wanted=NODES)), truth.name
    else:
        graph, named["truth"] = graph.with_truth(truth), truth
    code = call("rc.read_graph", repr(file.name), **named)
    source = GraphSource(graph, file.name, "", code, default_layout(graph), work_id=file.work_id)
    if not parsed.stored:
        return source
    code = file.kept.code if file.kept else f"rc.open_project({file.name!r}).data"
    return replace(
        source, title=parsed.stored.title, code=code, stored=parsed.stored, project=parsed.project
    )


def _check_size(name: str, graph: Graph) -> None:
    if not graph.m:
        raise InputError(f"{name} has no edge between two different nodes. Check the columns.")
    if max(graph.n, graph.m) > MAX_EDGES:
        raise InputError(
            f"{name} has {graph.n:,} nodes and {graph.m:,} edges, and the app takes up to "
            f"{MAX_EDGES:,} of each. Use the rnbrw command for it."
        )
