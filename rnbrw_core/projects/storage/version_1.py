"""Opening what release 0.3.0 stored: a project file, or the parts of one that a browser kept."""

from dataclasses import replace

from rnbrw_core.errors import whole_number
from rnbrw_core.formats.project.archive import ProjectArchive
from rnbrw_core.formats.project.graphs import graph_in
from rnbrw_core.formats.project.values import of_type
from rnbrw_core.graph import Graph
from rnbrw_core.projects.edits.context import EditContext
from rnbrw_core.projects.model.answer import Answer, Inherited
from rnbrw_core.projects.model.commands import AddEdits, SetSettings
from rnbrw_core.projects.model.graph_source import GraphSource
from rnbrw_core.projects.model.history import UndoHistory
from rnbrw_core.projects.model.record import Record
from rnbrw_core.projects.storage.answer import ANSWER, answer_in
from rnbrw_core.projects.storage.edits import step_from
from rnbrw_core.projects.storage.parts import changes_from, display_from, picture_in
from rnbrw_core.projects.storage.records import WORK
from rnbrw_core.projects.storage.sources import UNPREPARED


def history_of_version_1(archive: ProjectArchive, graph: Graph) -> UndoHistory:
    """A browser kept an upload without any work, if it was only seen on the Explore page."""
    steps = SetSettings(archive.manifest["preparation"])
    data = graph_in(archive, UNPREPARED) if steps.values else graph
    record = steps.apply(Record(GraphSource.of(data, of_type(str, archive.manifest["title"]))))
    record.cache.graphs[record.graph_key] = graph
    if WORK not in archive:
        return UndoHistory.of(record)

    work, context = archive.json(WORK), EditContext(answer_in(archive, ANSWER, graph))
    if work["graph"] != graph.fingerprint:
        raise ValueError("another graph")
    level = whole_number("level", work["level"], 0, len(context.found.levels) - 1)
    work["level"] = None if level == context.recommended else level
    record = SetSettings(vars(context.found.settings), context.found.known).apply(record)
    since = work["changes"] and Inherited(step_from(work["carried"]), changes_from(work["changes"]))
    layouts = work["picture"]
    picture = None if layouts is None else picture_in(archive, "picture", data.names, layouts)
    records = [replace(record, since=since, picture=picture, display=display_from(work))]
    record.cache.stored[record.answer_key] = Answer(context, since)
    done, undone = ([x for x in map(step_from, work[k]) if x.edits] for k in ("steps", "undone"))
    for step in (*done, *reversed(undone)):
        records.append(AddEdits(step).apply(records[-1]))
    return UndoHistory(tuple(records), len(done))
