"""A history's records as members of a project file. Each holds how it differs from the last."""

from contextlib import suppress
from dataclasses import asdict, replace
from itertools import takewhile
from typing import Any

from rnbrw_core.errors import InputError, whole_number
from rnbrw_core.formats.project.archive import Members, ProjectArchive, json_member
from rnbrw_core.formats.project.values import from_json, to_json
from rnbrw_core.graph import Graph
from rnbrw_core.projects.edits.context import EditContext
from rnbrw_core.projects.model.answer import Answer, Inherited
from rnbrw_core.projects.model.commands import SetSettings
from rnbrw_core.projects.model.figure import EarlierPicture
from rnbrw_core.projects.model.graph_source import GraphSource
from rnbrw_core.projects.model.history import UndoHistory
from rnbrw_core.projects.model.record import Earlier, Record, ResultCache, SearchRequest
from rnbrw_core.projects.results import answer_at_hand, graph_of
from rnbrw_core.projects.storage.answer import ANSWER, answer_in, answer_members
from rnbrw_core.projects.storage.edits import step_from, step_json
from rnbrw_core.projects.storage.parts import (
    changes_from,
    changes_json,
    display_from,
    picture_in,
    picture_members,
)
from rnbrw_core.settings import RecommendationSettings

WORK = "work.json"


def sources_of(history: UndoHistory) -> tuple[GraphSource, ...]:
    sources: dict[GraphSource, None] = {}
    for record in history.records:
        sources[record.source] = None
        while isinstance(record.since, Earlier):
            sources[(record := record.since.record).source] = None
    return tuple(sources)


class RecordWriter:
    def __init__(self, history: UndoHistory) -> None:
        self._history, self._sources = history, sources_of(history)
        self._members: dict[str, bytes] = {}
        self._inherited: dict[Inherited, int] = {}
        self._answers = {answer_at_hand(history.record): ANSWER}
        """The folder of each."""

    def members(self) -> Members:
        records, present = self._history.records, self._history.record
        listed = [self._difference(x, y) for x, y in zip((None, *records), records, strict=False)]
        inherited = [
            {"edits": step_json(x.edits), "changes": changes_json(x.changes)}
            for x in self._inherited
        ]
        work = {"graph": graph_of(present).fingerprint, "position": self._history.position}
        work |= {"records": listed, "inherited": inherited}
        return {WORK: json_member(work), **self._members}

    def _difference(self, last: Record | None, record: Record, is_earlier: bool = False) -> Any:
        base, stored = last or Record(record.source), dict[str, Any]()
        if not last or record.source is not base.source:
            stored["source"] = self._sources.index(record.source)
        if record.settings != base.settings:
            stored["settings"] = dict(record.settings)
        if record.known is not base.known and record.known != base.known:
            stored["known"] = to_json(record.known.items())
        if record.edits != base.edits:
            same = takewhile(lambda x: x[0] is x[1], zip(base.edits, record.edits, strict=False))
            kept = len(list(same))
            stored["edits"] = {"kept": kept, "added": list(map(step_json, record.edits[kept:]))}
        if record.display != base.display:
            stored["display"] = asdict(record.display)
        if record.since is not base.since:
            stored["since"] = self._since(last, record.since)
        if record.picture is not base.picture:
            stored["picture"] = record.picture and self._picture(record.picture)
        # Any other answer comes back with a search, if Undo ever asks for it.
        answer = answer_at_hand(record)
        if answer and (record is self._history.record or is_earlier or answer.is_carried):
            stored["answer"] = self._answer(answer)
        return stored

    def _since(self, last: Record | None, since: Earlier | Inherited | None) -> Any:
        if not isinstance(since, Earlier):
            return since and {"inherited": self._number(since)}
        settings, known = since.request
        record = self._difference(last, since.record, is_earlier=True)
        return {"record": record, "settings": settings.changed(), "known": to_json(known)}

    def _number(self, inherited: Inherited) -> int:
        return self._inherited.setdefault(inherited, len(self._inherited))

    def _picture(self, picture: EarlierPicture) -> Any:
        self._members |= picture_members(picture, folder := f"picture-{len(self._members)}")
        return {"folder": folder, "nodes": to_json(picture.nodes), "layouts": [*picture.positions]}

    def _answer(self, answer: Answer) -> Any:
        folder = self._answers.setdefault(answer, f"{ANSWER}-{len(self._answers)}")
        if f"{folder}/answer.json" not in self._members:
            self._members |= answer_members(answer.context.found, folder)
        inherited = answer.inherited and self._number(answer.inherited)
        return {"folder": folder, "graph": answer.context.graph.fingerprint, "inherited": inherited}


class RecordReader:
    def __init__(self, archive: ProjectArchive, sources: list[GraphSource]) -> None:
        self._archive, self._sources, self._work = archive, sources, archive.json(WORK)
        self._inherited = [
            Inherited(step_from(x["edits"]), changes_from(x["changes"]))
            for x in self._work["inherited"]
        ]
        self._answers: list[tuple[Record, Any]] = []

    def history(self, graph: Graph, max_edges: int) -> UndoHistory:
        """`graph` is the present one, prepared."""
        records: list[Record] = []
        for stored in self._work["records"]:
            records.append(self._record(records[-1] if records else None, stored))
        position = whole_number("position", self._work["position"], 0, len(records) - 1)
        if self._work["graph"] != graph.fingerprint or not records[position].source.is_read:
            raise ValueError("another graph")
        records[position].cache.graphs[records[position].graph_key] = graph
        for record, stored in sorted(self._answers, key=lambda x: x[0] is not records[position]):
            if record.answer_key not in record.cache.stored:
                self._take_answer(record, stored, max_edges)
        return UndoHistory(tuple(records), position)

    def _record(self, last: Record | None, stored: Any) -> Record:
        record = last or Record(self._sources[stored["source"]])
        known = dict(from_json(stored["known"])) if "known" in stored else record.known
        if "settings" in stored:
            record = SetSettings(stored["settings"]).apply(replace(record, settings={}))
        parts: dict[str, Any] = {"known": known, "display": (last or record).display}
        if "source" in stored:
            parts["source"] = self._sources[stored["source"]]
        if edits := stored.get("edits"):
            parts["edits"] = (*record.edits[: edits["kept"]], *map(step_from, edits["added"]))
        if "display" in stored:
            parts["display"] = display_from(stored["display"])
        if "since" in stored:
            parts |= {"since": self._since(last, stored["since"]), "cache": ResultCache()}
        if "picture" in stored:
            parts["picture"] = stored["picture"] and self._picture(**stored["picture"])
        hash((record := replace(record, **parts)).answer_key)
        if "answer" in stored:
            self._answers.append((record, stored["answer"]))
        return record

    def _since(self, last: Record | None, stored: Any) -> Earlier | Inherited | None:
        if stored is None or "inherited" in stored:
            return stored and self._inherited[stored["inherited"]]
        settings, known = RecommendationSettings(**stored["settings"]), from_json(stored["known"])
        return Earlier(self._record(last, stored["record"]), SearchRequest(settings, tuple(known)))

    def _picture(self, folder: str, nodes: Any, layouts: Any) -> EarlierPicture:
        return picture_in(self._archive, folder, from_json(nodes), layouts)

    def _take_answer(self, record: Record, stored: Any, max_edges: int) -> None:
        """This release may read a file of an earlier step in another way. It then searches anew."""
        graph = None
        with suppress(InputError):
            graph = graph_of(record, max_edges)
        if graph and graph.fingerprint == stored["graph"]:
            context = EditContext(answer_in(self._archive, stored["folder"], graph))
            inherited = (
                None if stored["inherited"] is None else self._inherited[stored["inherited"]]
            )
            record.cache.stored[record.answer_key] = Answer(context, inherited)
