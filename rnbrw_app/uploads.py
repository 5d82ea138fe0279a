"""From a visitor's file to their work on it. Nothing here can take a name as a path."""

import hashlib
from collections.abc import Sequence
from contextlib import suppress
from secrets import token_hex
from typing import Any, NamedTuple

from rnbrw_app.work import MAX_EDGES, Work
from rnbrw_core import Graph, InputError
from rnbrw_core.formats.choices import ReadChoices, preview_as_chosen
from rnbrw_core.formats.faults import error_context
from rnbrw_core.formats.parsing import Preview
from rnbrw_core.formats.project.archive import ProjectArchive
from rnbrw_core.formats.source import FileContent, project_content
from rnbrw_core.projects.model.graph_source import GraphSource
from rnbrw_core.projects.model.history import UndoHistory
from rnbrw_core.projects.model.record import Record
from rnbrw_core.projects.storage.project_file import history_in
from rnbrw_core.wording import printable

MAX_PROJECT_BYTES = 400 * 2**20
"""Unpacked. A project at the app's limit of edges takes a fraction of that."""


class Upload(NamedTuple):
    file: FileContent
    is_on_disk: bool = True
    """False for what was pasted or drawn."""
    truth: FileContent | None = None


class ReadUpload(NamedTuple):
    preview: Preview | None
    error: str
    """Why there is no graph."""


def work_on(upload: Upload) -> Work:
    """The same file finds its work again. A project file opens as it was saved, every time."""
    file = upload.file
    if (content := project_content(file)) is not None:
        history = open_parts(file.name, [content], needs_work=True)
        return Work(f"project {token_hex(12)}", history, may_be_kept=False)
    data = file.data if isinstance(file.data, bytes) else file.data.encode()
    choices = ReadChoices(truth=upload.truth)
    source = GraphSource(file.name, file, choices, is_on_disk=upload.is_on_disk)
    return Work(f"file {hashlib.sha256(data).hexdigest()[:24]}", UndoHistory.of(Record(source)))


def open_parts(name: str, parts: Sequence[bytes], *, needs_work: bool) -> UndoHistory:
    with error_context(name):
        archive = ProjectArchive(*parts, most=MAX_PROJECT_BYTES)
        history = history_in(archive, MAX_EDGES, needs_work=needs_work)
    for graph in (history.record.source.graph, *history.record.cache.graphs.values()):
        _check_size(name, graph)
    return history


def read_upload(source: GraphSource) -> ReadUpload:
    """A table that gives no graph may still have a preview, in which to pick other columns."""
    preview, options = None, source.choices.options
    guessed = {"columns": source.choices.guessed.get("columns")}
    attempts: Sequence[dict[str, Any]] = ({**guessed, **options}, {**options, "columns": None}, {})
    for attempt in attempts if source.file else ():
        with suppress(InputError):
            assert source.file
            preview = preview_as_chosen(source.file, attempt)
            break
    try:
        _check_size(source.title, source.graph)
    except InputError as error:
        return ReadUpload(preview, error.message)
    return ReadUpload(preview, "")


def _check_size(name: str, graph: Graph) -> None:
    name = printable(name)
    if not graph.m:
        raise InputError(f"{name} has no edge between two different nodes. Check the columns.")
    if max(graph.n, graph.m) > MAX_EDGES:
        raise InputError(
            f"{name} has {graph.n:,} nodes and {graph.m:,} edges, and the app takes up to "
            f"{MAX_EDGES:,} of each. Use the rnbrw command for it."
        )
