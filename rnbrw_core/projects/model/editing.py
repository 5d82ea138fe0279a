"""From what a user asks of a partition to the command that records it.

A community is given by its place in the tree, and nodes by their numbers.
"""

from collections.abc import Hashable, Sequence

import numpy as np

from rnbrw_core.arrays import Ints, group_numbers
from rnbrw_core.communities.partition import members_of
from rnbrw_core.errors import InputError
from rnbrw_core.formats.assembly import shown_names
from rnbrw_core.projects.edits.followers import followers
from rnbrw_core.projects.edits.operations import (
    Drag,
    Edit,
    Move,
    Recolour,
    Regroup,
    Release,
    RememberMerge,
    Rename,
    Step,
    edited,
)
from rnbrw_core.projects.edits.parts import division, merger_of, parts_depth
from rnbrw_core.projects.edits.tree import Nodes, Place
from rnbrw_core.projects.model.commands import AddEdits
from rnbrw_core.projects.model.figure import COLOUR, clean_name
from rnbrw_core.projects.model.state import ProjectState
from rnbrw_core.walk.estimation import HERE, Execution
from rnbrw_core.wording import a_few, counted, listed, quoted

NO_PARTS = (
    "This community has no parts to split it into. Select some of its nodes, and move them to a "
    "new community."
)


def name_of(state: ProjectState, place: Place) -> str:
    label = state.tree.ids_by_size(place.depth).tolist().index(place.id)
    return state.description(place.depth).names[label]


def move(state: ProjectState, depth: int, nodes: Ints, to: Place | None) -> AddEdits:
    """Without `to`, the nodes make a new community."""
    others = np.setdiff1d(state.tree.members(to), nodes) if to else nodes[:0]
    edit = Move(state.ground.scale(depth), state.ground.names(nodes), state.ground.names(others))
    where = f"“{name_of(state, to)}”" if to else "a new community"
    return _step(state, f"Move {_some(state, nodes)} to {where}", edit)


def release(state: ProjectState, nodes: Sequence[Hashable]) -> AddEdits:
    """By their names, since a placed node may be absent from this data."""
    placed = set(map(str, state.tree.placements))
    if free := [name for name in nodes if str(name) not in placed]:
        raise InputError(f"You have not placed {a_few(map(quoted, free), len(free))}.")
    title = f"Release {a_few((str(name)[:40] for name in nodes), len(nodes), 2)}"
    return _step(state, title, Release(state.ground.scale(state.depth), tuple(nodes)))


def merge(state: ProjectState, places: Sequence[Place]) -> AddEdits:
    """The result has the user's name of the first that has one."""
    if len(places := list(dict.fromkeys(places))) < 2:
        raise InputError("Give two different communities to merge.")
    ground, scale = state.ground, state.ground.scale(places[0].depth)
    parts = tuple(_members(state, place) for place in places)
    members, names = sum(parts, ()), tuple(_own_name(state, place) for place in places)
    edits: list[Edit] = [Regroup(scale, (members,)), RememberMerge(scale, parts, names)]
    if len(named := [(part, x) for part, x in zip(parts, names, strict=True) if x]) > 1:
        cleared = (Rename(scale, part, "", replaces=name) for part, name in named)
        edits = [*cleared, *edits, Rename(scale, members, named[0][1], replaces="")]
        merged = edited(state.tree, ground, edits)
        for part, name in named[1:]:  # these go down, to any level that still has their communities
            homes = list(merged.places_of(ground.nodes(part)))
            edits += [Rename(ground.scale(x.depth), part, name, replaces="") for x in homes[:1]]
    return _step(state, f"Merge {listed([f'“{name_of(state, x)}”' for x in places])}", *edits)


def split(state: ProjectState, place: Place) -> AddEdits:
    """Into the parts that going inside shows. Those that were merged get their names back."""
    ground, tree, scale = state.ground, state.tree, state.ground.scale(place.depth)
    members, merger = tree.members(place), merger_of(ground, tree, place)
    if edit := division(ground, tree, place):
        tree = edited(tree, ground, [edit])
    if (depth := parts_depth(tree, place)) is None:
        raise InputError(NO_PARTS)
    labels = group_numbers(tree.levels[depth][members])[0]
    parts = tuple(ground.names(members[x]) for x in members_of(labels, labels.max() + 1))
    edits: list[Edit] = [Regroup(scale, parts)]
    for earlier, name in zip(merger.parts, merger.names, strict=True) if merger else ():
        if name:
            heir = np.bincount(labels[np.isin(members, ground.nodes(earlier))]).argmax()
            edits.append(Rename(scale, parts[heir], name, replaces=name))
    return _step(state, f"Split “{name_of(state, place)}” in {len(parts):,}", *edits)


def rename(state: ProjectState, place: Place, name: str) -> AddEdits:
    name, scale = clean_name(name), state.ground.scale(place.depth)
    edit = Rename(scale, _members(state, place), name, replaces=_own_name(state, place))
    return _step(state, f"Name a community “{name}”" if name else "Remove a name", edit)


def give_name(state: ProjectState, name: str, to: Place | None) -> AddEdits:
    """One that has no home. A name that was there is then without one. None forgets it."""
    scale = state.ground.scale(state.depth)
    if to is None:
        return _step(state, f"Forget the name “{name}”", Rename(scale, (), "", replaces=name))
    edit = Rename(scale, _members(state, to), name, replaces=name)
    return _step(state, f"Name a community “{name}”", edit)


def recolour(state: ProjectState, place: Place, colour: str) -> AddEdits:
    if not (isinstance(colour, str) and COLOUR.fullmatch(colour)):
        raise InputError(f"Give a colour as #rrggbb, not {colour!r}.")
    edit = Recolour(state.ground.scale(place.depth), _members(state, place), colour)
    return _step(state, f"Colour “{name_of(state, place)}”", edit)


def drag(
    state: ProjectState,
    depth: int,
    nodes: Ints,
    picture: str,
    by: tuple[float, float],
    is_per_level: bool,
) -> AddEdits:
    if not (np.abs(by) < 1e3).all():
        raise InputError("That is too far to drag.")
    is_whole = len(nodes) > 1 and any(x.depth == depth for x in state.tree.places_of(nodes))
    names = state.ground.names(nodes)
    edit = Drag(state.ground.scale(depth), names, picture, by, is_per_level, is_whole)
    return _step(state, f"Drag {_some(state, nodes)}", edit)


def follow(state: ProjectState, depth: int, execution: Execution = HERE) -> AddEdits:
    """It has no edits if no node follows."""
    if not state.tree.placed.any():
        raise InputError("There is nobody to follow yet. Move a node first.")
    ground, ids = state.ground, state.tree.levels[depth]
    wanted = followers(ground, state.tree, depth, execution)
    if not (has_moved := wanted != ids).any():
        return AddEdits(Step("", ()))
    edits = [
        Move(
            ground.scale(depth),
            ground.names(np.flatnonzero(has_moved & (wanted == own))),
            ground.names(np.flatnonzero(~has_moved & (ids == own))),
            is_placed=False,
        )
        for own in sorted(set(wanted[has_moved].tolist()))
    ]
    return _step(state, f"Let {counted(int(has_moved.sum()), 'node')} follow", *edits)


def _step(state: ProjectState, title: str, *edits: Edit) -> AddEdits:
    return AddEdits(Step(title, (*state.divisions, *edits)))


def _own_name(state: ProjectState, place: Place) -> str:
    return state.tree.names_at(place.depth)[0].get(place.id, "")


def _members(state: ProjectState, place: Place) -> Nodes:
    return state.ground.names(state.tree.members(place))


def _some(state: ProjectState, nodes: Ints) -> str:
    names = shown_names(state.ground.graph)
    return a_few((str(names[node])[:40] for node in nodes), len(nodes), 2)
