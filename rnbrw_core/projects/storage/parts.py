"""The display, the changes and the earlier picture as JSON and arrays, and back."""

from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np

from rnbrw_core.errors import whole_number
from rnbrw_core.formats.project.archive import Members, ProjectArchive, array_member
from rnbrw_core.formats.project.values import from_json, of_type, to_json
from rnbrw_core.projects.edits.tree import CommunityKey
from rnbrw_core.projects.model.changes import Changes, Side, Versions, versions_of
from rnbrw_core.projects.model.figure import EarlierPicture, FigureOptions, Filter
from rnbrw_core.projects.model.record import Display


def display_from(stored: Any) -> Display:
    filters = tuple(Filter(**x) for x in stored["figure"].get("filters", ()))
    return Display(
        None if stored["level"] is None else whole_number("level", stored["level"], 0),
        tuple(CommunityKey(int(depth), int(key)) for depth, key in stored["inside"]),
        FigureOptions(**stored["figure"] | {"filters": filters}),
        **{name: of_type(str, stored[name]) for name in ("layout", "method") if name in stored},
        left_out=tuple(of_type(str, x) for x in stored.get("left_out", ())),
        originals=bool(stored.get("originals")),
    )


def changes_json(changes: Changes) -> dict[str, Any]:
    nodes, before, after, is_of_two_searches = versions_of(changes)
    sides = {"before": before, "after": after}
    stored = {k: {"ids": x.ids.tolist(), "names": list(x.names.items())} for k, x in sides.items()}
    about = {"since": changes.since, "is_of_two_searches": is_of_two_searches}
    return {**about, "nodes": to_json(nodes), **stored}


def changes_from(stored: Any) -> Changes:
    hash(nodes := tuple(from_json(stored["nodes"])))
    before, after = (
        Side(
            np.array(side["ids"], np.int64).reshape(len(nodes)).clip(-1, 2**31),
            {int(key): of_type(str, name) for key, name in side["names"]},
        )
        for side in (stored["before"], stored["after"])
    )
    is_of_two_searches = bool(stored.get("is_of_two_searches"))
    return Changes(
        of_type(str, stored["since"]), Versions(nodes, before, after, is_of_two_searches)
    )


def picture_members(picture: EarlierPicture, folder: str) -> Members:
    arrays = [np.array([picture.labels, picture.styles]), *picture.positions.values()]
    return {f"{folder}/{k}.npy": array_member(x) for k, x in enumerate(arrays)}


def picture_in(
    archive: ProjectArchive, folder: str, nodes: Sequence[Hashable], layouts: Any
) -> EarlierPicture:
    positions = {
        of_type(str, layout): archive.array(f"{folder}/{k}.npy", "f", len(nodes), 2).clip(-1e6, 1e6)
        for k, layout in enumerate(layouts, 1)
    }
    labels, styles = archive.array(f"{folder}/0.npy", "i", 2, len(nodes)).clip(-1, 2**24)
    return EarlierPicture(tuple(nodes), labels, styles, positions)
