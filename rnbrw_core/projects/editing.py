"""From what a user asks for to the next state of a project.

A community is given by its place in the tree, and nodes by their numbers.
"""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rnbrw_core.arrays import Ints
from rnbrw_core.errors import InputError
from rnbrw_core.formats.assembly import shown_names
from rnbrw_core.projects.edits import Drag, Edit, Move, Nodes, Recolour, Regroup, Rename, Step
from rnbrw_core.projects.figure import clean_name
from rnbrw_core.projects.searches import followers, parts_of
from rnbrw_core.projects.state import ProjectState
from rnbrw_core.projects.tree import Place
from rnbrw_core.walk.estimation import HERE, Execution
from rnbrw_core.wording import a_few, counted, listed

COLOUR = re.compile("(#[0-9a-fA-F]{6})?")


def name_of(state: ProjectState, place: Place) -> str:
    label = state.tree.ids_by_size(place.depth).tolist().index(place.id)
    return state.description(place.depth).names[label]


def move(state: ProjectState, depth: int, nodes: Ints, to: Place | None) -> ProjectState:
    """Without `to`, the nodes make a new community."""
    others = np.setdiff1d(state.tree.members(to), nodes) if to else nodes[:0]
    edit = Move(state.ground.scale(depth), state.ground.names(nodes), state.ground.names(others))
    where = f"“{name_of(state, to)}”" if to else "a new community"
    return state.edited(Step(f"Move {_some(state, nodes)} to {where}", (edit,)))


def merge(state: ProjectState, places: Sequence[Place]) -> ProjectState:
    """The result has the user's name of the first that has one."""
    if len(places := list(dict.fromkeys(places))) < 2:
        raise InputError("Give two different communities to merge.")
    depth, tree = places[0].depth, state.tree
    scale, parts = state.ground.scale(depth), [_members(state, place) for place in places]
    members = sum(parts, ())
    edits: list[Edit] = [Regroup(scale, (members,))]
    own = tree.names_at(depth)[0]
    named = [(part, own[x.id]) for part, x in zip(parts, places, strict=True) if x.id in own]
    if len(named) > 1:  # the others' names go down, to any level that still has their communities
        cleared = (Rename(scale, part, "") for part, _ in named)
        edits = [*cleared, *edits, Rename(scale, members, named[0][1])]
        merged = state.edited(Step("", tuple(edits))).tree
        for part, name in named[1:]:
            homes = list(merged.places_of(state.ground.nodes(part)))
            edits += [Rename(state.ground.scale(x.depth), part, name) for x in homes[:1]]
    title = listed([f"“{name_of(state, place)}”" for place in places])
    return state.edited(Step(f"Merge {title}", tuple(edits)))


def split(state: ProjectState, place: Place) -> ProjectState:
    parts = tuple(map(state.ground.names, parts_of(state.ground, state.tree, place)))
    edit = Regroup(state.ground.scale(place.depth), parts)
    return state.edited(Step(f"Split “{name_of(state, place)}” in {len(parts):,}", (edit,)))


def rename(state: ProjectState, place: Place, name: str) -> ProjectState:
    edit = Rename(state.ground.scale(place.depth), _members(state, place), name := clean_name(name))
    return _restyled(state, f"Name a community “{name}”" if name else "Remove a name", edit)


def recolour(state: ProjectState, place: Place, colour: str) -> ProjectState:
    if not (isinstance(colour, str) and COLOUR.fullmatch(colour)):
        raise InputError(f"Give a colour as #rrggbb, not {colour!r}.")
    edit = Recolour(state.ground.scale(place.depth), _members(state, place), colour)
    return _restyled(state, f"Colour “{name_of(state, place)}”", edit)


def _restyled(state: ProjectState, title: str, edit: Rename | Recolour) -> ProjectState:
    """Typing a name, or sliding through colours, makes one step and not many."""
    match state.steps[-1].edits if state.steps else None:
        case (Rename() | Recolour() as last,) if type(last) is type(edit):
            if (last.scale, last.members) == (edit.scale, edit.members):
                state = replace(state, steps=state.steps[:-1])
    return state.edited(Step(title, (edit,)))


def drag(
    state: ProjectState,
    depth: int,
    nodes: Ints,
    picture: str,
    by: tuple[float, float],
    is_per_level: bool,
) -> ProjectState:
    if not (np.abs(by) < 1e3).all():
        raise InputError("That is too far to drag.")
    is_whole = len(nodes) > 1 and any(x.depth == depth for x in state.tree.places_of(nodes))
    names = state.ground.names(nodes)
    edit = Drag(state.ground.scale(depth), names, picture, by, is_per_level, is_whole)
    return state.edited(Step(f"Drag {_some(state, nodes)}", (edit,)))


def follow(state: ProjectState, depth: int, execution: Execution = HERE) -> ProjectState:
    """The same state, if no node follows."""
    if not state.tree.placed.any():
        raise InputError("There is nobody to follow yet. Move a node first.")
    ground, ids = state.ground, state.tree.levels[depth]
    wanted = followers(ground, state.tree, depth, execution)
    if not (has_moved := wanted != ids).any():
        return state
    edits = [
        Move(
            ground.scale(depth),
            ground.names(np.flatnonzero(has_moved & (wanted == own))),
            ground.names(np.flatnonzero(~has_moved & (ids == own))),
            is_placed=False,
        )
        for own in sorted(set(wanted[has_moved].tolist()))
    ]
    return state.edited(Step(f"Let {counted(int(has_moved.sum()), 'node')} follow", tuple(edits)))


def _members(state: ProjectState, place: Place) -> Nodes:
    return state.ground.names(state.tree.members(place))


def _some(state: ProjectState, nodes: Ints) -> str:
    names = shown_names(state.ground.graph)
    return a_few((str(names[node])[:40] for node in nodes), len(nodes), 2)
