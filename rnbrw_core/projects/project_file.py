"""A project as the bytes of a file, and back. docs/projects.md describes the layout.

The members fall into two parts, the data and the work, which a browser keeps apart: an edit then
sends it only the small one.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from rnbrw_core.arrays import objects
from rnbrw_core.errors import InputError, whole_number
from rnbrw_core.formats.faults import FileError, refusing_damage
from rnbrw_core.formats.project.archive import (
    DAMAGED,
    Members,
    ProjectArchive,
    array_member,
    json_member,
    manifest_member,
    packed,
)
from rnbrw_core.formats.project.graphs import GRAPH, graph_in, graph_members
from rnbrw_core.formats.project.values import from_json, of_type, to_json
from rnbrw_core.formats.writing import table_csv
from rnbrw_core.graph import Graph
from rnbrw_core.projects.changes import Changes, Side
from rnbrw_core.projects.figure import EarlierPicture, FigureOptions
from rnbrw_core.projects.ground import Ground
from rnbrw_core.projects.state import ProjectState
from rnbrw_core.projects.stored_answer import answer_in, answer_members
from rnbrw_core.projects.stored_edits import step_from, step_json
from rnbrw_core.projects.tree import Place
from rnbrw_core.settings import PreparationSettings

UNPREPARED, WORK = "unprepared", "work.json"


class ProjectData(NamedTuple):
    title: str
    data: Graph
    preparation: PreparationSettings
    graph: Graph
    """After the preparing steps."""


def data_members(
    title: str, data: Graph, preparation: PreparationSettings, graph: Graph
) -> Members:
    return {
        **manifest_member(title=title, preparation=preparation.changed()),
        **graph_members(graph, GRAPH),
        **(graph_members(data, UNPREPARED) if preparation.changed() else {}),
    }


def work_members(state: ProjectState) -> Members:
    picture, changes = state.picture, state.changes
    work = {
        "graph": state.ground.graph.fingerprint,
        "level": state.depth,
        "inside": state.inside,
        "figure": vars(state.figure),
        "carried": state.carried and step_json(state.carried),
        "steps": list(map(step_json, state.steps)),
        "undone": list(map(step_json, state.undone)),
        "changes": changes and _changes_json(changes),
        "picture": picture and list(picture.positions),
    }
    arrays = (
        [np.array([picture.labels, picture.styles]), *picture.positions.values()] if picture else []
    )
    stored = {f"picture/{k}.npy": array_member(x) for k, x in enumerate(arrays)}
    return {WORK: json_member(work), **answer_members(state.found), **stored}


def project_bytes(state: ProjectState) -> bytes:
    graph, described = state.ground.graph, state.description(state.depth)
    labels = described.partition.labels
    names = objects(described.names)[labels]
    # For people and other programs. Reading goes by the answer and the edits.
    members = table_csv(
        {"node": objects(graph.names), "community": labels, "community_name": names}
    )
    data = data_members(state.title, state.data, state.preparation, graph)
    return packed({**data, **work_members(state), "members.csv": members})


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
def data_in(archive: ProjectArchive) -> ProjectData:
    preparation = PreparationSettings(**archive.manifest["preparation"])
    graph = graph_in(archive, GRAPH)
    data = graph_in(archive, UNPREPARED) if preparation.changed() else graph
    return ProjectData(of_type(str, archive.manifest["title"]), data, preparation, graph)


@_refusing_any_fault()
def state_in(archive: ProjectArchive, stored: ProjectData) -> ProjectState:
    work = archive.json(WORK)
    if work["graph"] != stored.graph.fingerprint:
        raise FileError(DAMAGED)
    ground = Ground(answer_in(archive, stored.graph))
    state = ProjectState(
        stored.title,
        stored.data,
        stored.preparation,
        ground,
        whole_number("level", work["level"], 0, len(ground.found.levels) - 1),
        steps=tuple(map(step_from, work["steps"])),
        undone=tuple(map(step_from, work["undone"])),
        carried=work["carried"] and step_from(work["carried"]),
        inside=tuple(Place(int(depth), int(key)) for depth, key in work["inside"]),
        figure=FigureOptions(**work["figure"]),
        changes=work["changes"] and _changes_from(work["changes"]),
        picture=None if work["picture"] is None else _picture_in(archive, work, stored.data.n),
    )
    return state.viewed()  # which applies the edits, so that a fault shows now


def _picture_in(archive: ProjectArchive, work: Any, n: int) -> EarlierPicture:
    positions = {
        of_type(str, layout): archive.array(f"picture/{k}.npy", "f", n, 2).clip(-1e6, 1e6)
        for k, layout in enumerate(work["picture"], 1)
    }
    labels, styles = archive.array("picture/0.npy", "i", 2, n).clip(-1, 2**24)
    return EarlierPicture(labels, styles, positions)


def _changes_json(changes: Changes) -> dict[str, Any]:
    sides = {"before": changes._before, "after": changes._after}
    stored = {k: {"ids": x.ids.tolist(), "names": list(x.names.items())} for k, x in sides.items()}
    return {"since": changes.since, "nodes": to_json(changes._nodes), **stored}


def _changes_from(stored: Any) -> Changes:
    hash(nodes := tuple(from_json(stored["nodes"])))
    before, after = (
        Side(
            np.array(side["ids"], np.int64).reshape(len(nodes)).clip(-1, 2**31),
            {int(key): of_type(str, name) for key, name in side["names"]},
        )
        for side in (stored["before"], stored["after"])
    )
    return Changes(of_type(str, stored["since"]), nodes, before, after)
