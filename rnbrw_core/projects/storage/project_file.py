"""A history of records as the bytes of a file, and back. docs/projects.md describes the layout.

The members fall into two parts, the data and the work, which a browser keeps apart: an edit then
sends it only the small one.
"""

from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import Any

from rnbrw_core.arrays import objects
from rnbrw_core.errors import InputError
from rnbrw_core.formats.faults import FileError, refusing_damage
from rnbrw_core.formats.project.archive import (
    DAMAGED,
    Members,
    ProjectArchive,
    manifest_member,
    packed,
)
from rnbrw_core.formats.project.graphs import GRAPH, graph_in
from rnbrw_core.formats.writing import table_csv
from rnbrw_core.preparing.steps import MAX_PROJECTED_EDGES
from rnbrw_core.projects.model.history import UndoHistory
from rnbrw_core.projects.results import answer_at_hand, graph_of, state_of
from rnbrw_core.projects.storage.records import WORK, RecordReader, RecordWriter, sources_of
from rnbrw_core.projects.storage.sharing import to_hand_on
from rnbrw_core.projects.storage.sources import source_members, sources_in
from rnbrw_core.projects.storage.version_1 import history_of_version_1
from rnbrw_core.settings import DetectionSettings, WalkSettings


def data_members(history: UndoHistory) -> Members:
    return source_members(sources_of(history), history.record.source, graph_of(history.record))


def work_members(history: UndoHistory) -> Members:
    record = history.record
    comparison = record.walk(graph_of(record)).changed() | record.detection.changed()
    about = {"title": record.title, "preparation": record.preparation.changed()}
    return {**manifest_member(**about, comparison=comparison), **RecordWriter(history).members()}


def project_bytes(
    history: UndoHistory, leave_out: Collection[str] = (), originals: bool = False
) -> bytes:
    """It has the answer if the search has been run. The options are those of `Project.save`."""
    history = to_hand_on(history, leave_out, originals)
    members = {**work_members(history), **data_members(history)}
    if answer_at_hand(history.record):  # for people and other programs
        state = state_of(history.record)
        described = state.description(state.depth)
        labels, nodes = described.partition.labels, objects(described.graph.names)
        names = objects(described.names)[labels]
        members["members.csv"] = table_csv(
            {"node": nodes, "community": labels, "community_name": names}
        )
    return packed(members)


@contextmanager
def _refusing_any_fault() -> Iterator[None]:
    """A value that fails a check here came from the file, and not from the caller."""
    try:
        with refusing_damage(DAMAGED):
            yield
    except FileError:
        raise
    except InputError:
        raise FileError(DAMAGED) from None


@_refusing_any_fault()
def history_in(
    archive: ProjectArchive, max_edges: int = MAX_PROJECTED_EDGES, *, needs_work: bool = True
) -> UndoHistory:
    if needs_work and WORK not in archive:
        raise FileError(DAMAGED)
    graph = graph_in(archive, GRAPH)
    if archive.manifest["version"] == 1:
        history = history_of_version_1(archive, graph)
    else:
        history = RecordReader(archive, sources_in(archive, graph)).history(graph, max_edges)
    if answer_at_hand(history.record):
        state_of(history.record)  # which applies the edits, so that a fault shows now
    return history


@_refusing_any_fault()
def comparison_settings(archive: ProjectArchive) -> dict[str, Any]:
    """Those of the walk and the detection, without opening the rest. Version 1 has none."""
    stored = archive.manifest.get("comparison", {})
    walk, detection = (kind.picked_from(stored) for kind in (WalkSettings, DetectionSettings))
    return walk.changed() | detection.changed()
