"""Steps as JSON, and back with every value checked."""

from collections.abc import Callable
from typing import Any

from rnbrw_core.errors import real_number, whole_number
from rnbrw_core.formats.project.values import from_json, of_type, to_json
from rnbrw_core.projects.edits.steps import KINDS, Edit, Step
from rnbrw_core.projects.edits.tree import LevelRef, Nodes
from rnbrw_core.projects.model.figure import COLOUR, clean_name

DEEPEST = 100


def step_json(step: Step) -> dict[str, Any]:
    return {"title": step.title, "edits": list(map(_edit_json, step.edits))}


def step_from(stored: Any) -> Step:
    return Step(of_type(str, stored["title"]), tuple(map(_edit_from, stored["edits"])))


def _edit_from(stored: Any) -> Any:
    fields = {name: FIELDS[name](x) for name, x in stored.items() if name not in ("kind", "scale")}
    return KINDS[stored["kind"]](_level_ref(stored["scale"]), **fields)


def _edit_json(edit: Edit) -> dict[str, Any]:
    fields = {name: x for name, x in vars(edit).items() if name != "level"}
    nodes = {name: to_json(x) for name, x in fields.items() if FIELDS[name] is _nodes}
    parts = {"parts": list(map(to_json, edit.parts))} if hasattr(edit, "parts") else {}
    about = {"kind": type(edit).__name__.lower(), "scale": edit.level._asdict()}
    return about | fields | nodes | parts


def _nodes(stored: Any) -> Nodes:
    hash(nodes := tuple(from_json(stored)))
    return nodes


def _level_ref(stored: Any) -> LevelRef:
    count = whole_number("count", stored["communities"], 0, 2**40)
    deeper = whole_number("depth", stored["deeper"], 0, DEEPEST)
    return LevelRef(count, of_type(bool, stored["was_recommended"]), deeper)


def _colour(stored: Any) -> str:
    if not COLOUR.fullmatch(stored):
        raise ValueError("not a colour")
    return str(stored)


def _shift(stored: Any) -> tuple[float, float]:
    across, up = (real_number("shift", x, -1e6, 1e6) for x in stored)
    return across, up


FIELDS: dict[str, Callable[[Any], Any]] = {
    **dict.fromkeys(("nodes", "to", "members"), _nodes),
    "parts": lambda stored: tuple(map(_nodes, stored)),
    **dict.fromkeys(("name", "picture"), clean_name),
    "names": lambda stored: tuple(map(clean_name, stored)),
    "replaces": lambda stored: stored if stored is None else clean_name(stored),
    "colour": _colour,
    "by": _shift,
    **dict.fromkeys(("is_placed", "is_per_level", "is_community"), bool),
}
