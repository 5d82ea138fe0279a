"""The search's answer as members of a project file, so that opening one runs no search."""

from typing import Any

import numpy as np

from rnbrw_core.arrays import frozen, narrowed
from rnbrw_core.communities.partition import Partition, SearchRecord, searched_partition
from rnbrw_core.errors import real_number, whole_number
from rnbrw_core.formats.project.archive import ProjectArchive, array_member, json_member
from rnbrw_core.formats.project.values import from_json, of_type, to_json
from rnbrw_core.graph import Graph
from rnbrw_core.messages import Message, template_of
from rnbrw_core.projects.edits.context import record_of
from rnbrw_core.projects.edits.tree import is_nested
from rnbrw_core.recommendation.known import checked_known
from rnbrw_core.recommendation.recommending import restored_search
from rnbrw_core.recommendation.result import Level, Recommendation, search_of
from rnbrw_core.settings import RecommendationSettings

ANSWER = "answer"
"""The folder of the answer that the project shows."""
TEXT_FIELDS = ("candidate", "summary", "details")


def answer_members(found: Recommendation, folder: str) -> dict[str, bytes]:
    views = {"recommended": found.level, "broad": found.broad, "fine": found.fine}
    confidences = list(search_of(found).confidences.items())
    about = {
        "settings": vars(found.settings),
        "known": to_json(found.known.items()),
        "has_structure": found.has_structure,
        "notices": list(map(template_of, found.notices)),
        **{name: level and found.levels.index(level) for name, level in views.items()},
        "levels": [
            {k: x for k, x in vars(level).items() if k != "partition"} for level in found.levels
        ],
    }
    arrays = {
        "levels": narrowed(np.array([level.partition.labels for level in found.levels])),
        "aside": narrowed(record_of(found.partition).aside),
        **{f"confidence-{k}": x for k, x in confidences},
    }
    stored = {f"{folder}/{name}.npy": array_member(x) for name, x in arrays.items()}
    return {f"{folder}/answer.json": json_member(about), **stored}


def answer_in(archive: ProjectArchive, folder: str, graph: Graph) -> Recommendation:
    about = archive.json(f"{folder}/answer.json")
    table = archive.array(f"{folder}/levels.npy", "u", len(about["levels"]), graph.n).astype(
        np.int64
    )
    aside = archive.array(f"{folder}/aside.npy", "u", -1).astype(np.int64)
    is_in_range = min(table.min(), aside.min(initial=0)) >= 0
    is_in_range &= max(table.max(), aside.max(initial=0)) < graph.n
    if not (is_in_range and all(np.bincount(labels).all() for labels in table)):
        raise ValueError("not a partition")
    if not all(map(is_nested, table, table[1:])):
        raise ValueError("not nested")

    settings = RecommendationSettings(**about["settings"])
    known = checked_known(graph, dict(from_json(about["known"])))
    search = restored_search(graph, settings, known)
    record = SearchRecord(search.working.kept.edges, known, aside)
    levels = tuple(
        _level(searched_partition(labels, graph, record), stored)
        for labels, stored in zip(table, about["levels"], strict=True)
    )
    for k in range(len(levels)):
        if (name := f"{folder}/confidence-{k}.npy") in archive:
            search.confidences[k] = frozen(archive.array(name, "f", graph.n).clip(0, 1))
    level = levels[about["recommended"]]
    broad, fine = (None if about[x] is None else levels[about[x]] for x in ("broad", "fine"))
    has_structure = None if about["has_structure"] is None else bool(about["has_structure"])
    notices = tuple(Message(of_type(str, x)) for x in about["notices"])
    return Recommendation(
        graph, settings, known, levels, level, broad, fine, has_structure, notices, search
    )


def _level(partition: Partition, stored: Any) -> Level:
    return Level(
        partition,
        resolution=real_number("resolution", stored["resolution"], 0),
        bits_saved=real_number("bits", stored["bits_saved"], -np.inf),
        count=whole_number("count", stored["count"], 0, len(partition.names)),
        **{name: of_type(str, stored[name]) for name in TEXT_FIELDS},
    )
