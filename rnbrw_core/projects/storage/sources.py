"""A history's files and graphs as members of a project file."""

from collections.abc import Mapping, Sequence
from typing import Any

from rnbrw_core.arrays import Values, objects
from rnbrw_core.formats.carried_columns import CarriedColumns
from rnbrw_core.formats.choices import ReadChoices
from rnbrw_core.formats.project.archive import Members, ProjectArchive, json_member
from rnbrw_core.formats.project.graphs import GRAPH, graph_in, graph_members
from rnbrw_core.formats.project.values import from_json, of_type, to_json
from rnbrw_core.formats.source import FileContent
from rnbrw_core.graph import Graph
from rnbrw_core.projects.model.graph_source import GraphSource

SOURCES, UNPREPARED = "sources.json", "unprepared"


def source_members(sources: Sequence[GraphSource], present: GraphSource, graph: Graph) -> Members:
    """`graph` is the present one, prepared. What several sources share is stored once."""
    folders, files = {present.graph: UNPREPARED, graph: GRAPH}, dict[FileContent, str]()
    carried: dict[CarriedColumns, int] = {}

    def stored(given: FileContent | Graph | str | None) -> object:
        if isinstance(given, FileContent):
            member = files.setdefault(given, f"files/{len(files)}")
            return {"file": member, "name": given.name, "is_text": isinstance(given.data, str)}
        if isinstance(given, Graph):
            return {"graph": folders.setdefault(given, f"graph-{len(folders)}")}
        return given

    listed = [
        {
            "title": x.title,
            "given": stored(x.given),
            "as_read": stored(x.graph) if x is present else None,
            "options": to_json(x.choices.options.items()),
            "guessed": to_json(x.choices.guessed.items()),
            "nodes": stored(x.choices.nodes),
            "truth": stored(x.choices.truth),
            "carried": x.choices.carried and carried.setdefault(x.choices.carried, len(carried)),
            "address": dict(x.address),
            "is_on_disk": x.is_on_disk,
            "earlier_steps": x.earlier_steps,
        }
        for x in sources
    ]
    members = {SOURCES: json_member({"sources": listed, "carried": [*map(_columns_json, carried)]})}
    for each, folder in folders.items():
        members |= graph_members(each, folder)
    for file, member in files.items():
        data = file.data
        members[member] = data.encode(errors="surrogatepass") if isinstance(data, str) else data
    return members


def sources_in(archive: ProjectArchive, graph: Graph) -> list[GraphSource]:
    """`graph` is that of the folder GRAPH, which has been read already."""
    about, opened = archive.json(SOURCES), dict[str, FileContent | Graph]({GRAPH: graph})
    carried = list(map(_columns_from, about["carried"]))

    def given(stored: Any) -> Any:
        if stored is None or isinstance(stored, str):
            return stored
        if (member := stored.get("graph") or stored["file"]) not in opened:
            opened[member] = graph_in(archive, member) if "graph" in stored else file(stored)
        return opened[member]

    def file(stored: Any) -> FileContent:
        data = archive.file(stored["file"])
        text = data.decode(errors="surrogatepass") if stored["is_text"] else data
        return FileContent(of_type(str, stored["name"]), text)

    def source(stored: Any) -> GraphSource:
        choices = ReadChoices(
            dict(from_json(stored["options"])),
            stored["nodes"] and of_type(FileContent, given(stored["nodes"])),
            given(stored["truth"]),
            None if stored["carried"] is None else carried[stored["carried"]],
            dict(from_json(stored["guessed"])),
        )
        made = GraphSource(
            of_type(str, stored["title"]),
            given(of_type(dict, stored["given"])),
            choices,
            of_type(dict, stored["address"]),
            of_type(bool, stored["is_on_disk"]),
            tuple(of_type(str, x) for x in stored["earlier_steps"]),
        )
        return made.read_as(of_type(Graph, given(stored["as_read"]))) if stored["as_read"] else made

    return list(map(source, about["sources"]))


def _columns_json(carried: CarriedColumns) -> Mapping[str, Any]:
    return {
        "nodes": to_json(carried.nodes),
        "columns": {name: to_json(x) for name, x in carried.columns.items()},
        "truth": None if carried.truth is None else to_json(carried.truth),
        "lone": to_json(carried.lone),
    }


def _columns_from(stored: Any) -> CarriedColumns:
    nodes = tuple(from_json(stored["nodes"]))

    def column(values: Any) -> Values:
        return objects(from_json(values)).reshape(len(nodes))

    columns = {name: column(x) for name, x in stored["columns"].items()}
    truth = None if stored["truth"] is None else column(stored["truth"])
    return CarriedColumns(nodes, columns, truth, tuple(from_json(stored["lone"])))
