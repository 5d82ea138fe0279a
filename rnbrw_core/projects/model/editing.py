"""From what a user asks of a partition to the command that records it.

A community is given by its key in the tree, and nodes by their numbers.
"""

from collections.abc import Hashable, Sequence

import numpy as np

from rnbrw_core.arrays import Ints, group_numbers
from rnbrw_core.errors import InputError
from rnbrw_core.formats.assembly import shown_names
from rnbrw_core.projects.edits.appearance import Drag, Recolour
from rnbrw_core.projects.edits.followers import followers
from rnbrw_core.projects.edits.operations import Move, Regroup, Release, RememberMerge, Rename
from rnbrw_core.projects.edits.parts import division, merger_of, parts_depth
from rnbrw_core.projects.edits.steps import Edit, Edited, Step
from rnbrw_core.projects.edits.tree import CommunityKey, Nodes
from rnbrw_core.projects.model.commands import AddEdits
from rnbrw_core.projects.model.figure import COLOUR, clean_name
from rnbrw_core.projects.model.state import ProjectState
from rnbrw_core.walk.estimation import IN_PROCESS, Execution
from rnbrw_core.wording import a_few, counted, listed, quoted

NO_PARTS = (
    "This community has no parts to split it into. Select some of its nodes, and move them to a "
    "new community."
)


def name_of(state: ProjectState, community: CommunityKey) -> str:
    label = state.tree.ids_by_size(community.depth).tolist().index(community.id)
    return state.description(community.depth).names[label]


def move(state: ProjectState, depth: int, nodes: Ints, to: CommunityKey | None) -> AddEdits:
    """Without `to`, the nodes make a new community."""
    others = np.setdiff1d(state.tree.members(to), nodes) if to else nodes[:0]
    edit = Move(
        state.context.level_ref(depth), state.context.names(nodes), state.context.names(others)
    )
    where = f"“{name_of(state, to)}”" if to else "a new community"
    return _step(state, f"Move {_some(state, nodes)} to {where}", edit)


def release(state: ProjectState, nodes: Sequence[Hashable]) -> AddEdits:
    """By their names, since a placed node may be absent from this data."""
    placed = set(map(str, state.tree.placements))
    if free := [name for name in nodes if str(name) not in placed]:
        raise InputError(f"You have not placed {a_few(map(quoted, free), len(free))}.")
    title = f"Release {a_few((str(name)[:40] for name in nodes), len(nodes), 2)}"
    return _step(state, title, Release(state.context.level_ref(state.depth), tuple(nodes)))


def merge(state: ProjectState, communities: Sequence[CommunityKey]) -> AddEdits:
    """The result has the user's name of the first that has one."""
    if len(communities := list(dict.fromkeys(communities))) < 2:
        raise InputError("Give two different communities to merge.")
    context, level = state.context, state.context.level_ref(communities[0].depth)
    parts = tuple(_members(state, community) for community in communities)
    members, names = sum(parts, ()), tuple(_own_name(state, community) for community in communities)
    edits: list[Edit] = [Regroup(level, (members,)), RememberMerge(level, parts, names)]
    if len(named := [(part, x) for part, x in zip(parts, names, strict=True) if x]) > 1:
        cleared = (Rename(level, part, "", replaces=name) for part, name in named)
        edits = [*cleared, *edits, Rename(level, members, named[0][1], replaces="")]
        merged = Edited(state.tree).apply(context, edits).tree
        for part, name in named[1:]:  # these go down, to any level that still has their communities
            homes = list(merged.keys_of(context.nodes(part)))
            edits += [
                Rename(context.level_ref(x.depth), part, name, replaces="") for x in homes[:1]
            ]
    return _step(state, f"Merge {listed([f'“{name_of(state, x)}”' for x in communities])}", *edits)


def split(state: ProjectState, community: CommunityKey) -> AddEdits:
    """Into the parts that going inside shows. Those that were merged get their names back."""
    context, tree, level = state.context, state.tree, state.context.level_ref(community.depth)
    members, merger = tree.members(community), merger_of(context, tree, community)
    if edit := division(context, tree, community):
        tree = Edited(tree).apply(context, [edit]).tree
    if (depth := parts_depth(tree, community)) is None:
        raise InputError(NO_PARTS)
    labels = group_numbers(tree.levels[depth][members])[0]
    parts = context.parts(members, labels)
    edits: list[Edit] = [Regroup(level, parts)]
    for earlier, name in zip(merger.parts, merger.names, strict=True) if merger else ():
        if name:
            heir = np.bincount(labels[np.isin(members, context.nodes(earlier))]).argmax()
            edits.append(Rename(level, parts[heir], name, replaces=name))
    return _step(state, f"Split “{name_of(state, community)}” in {len(parts):,}", *edits)


def rename(state: ProjectState, community: CommunityKey, name: str) -> AddEdits:
    name, level = clean_name(name), state.context.level_ref(community.depth)
    edit = Rename(level, _members(state, community), name, replaces=_own_name(state, community))
    return _step(state, f"Name a community “{name}”" if name else "Remove a name", edit)


def give_name(state: ProjectState, name: str, to: CommunityKey | None) -> AddEdits:
    """One that has no home. A name that was there is then without one. None forgets it."""
    level = state.context.level_ref(state.depth)
    if to is None:
        return _step(state, f"Forget the name “{name}”", Rename(level, (), "", replaces=name))
    edit = Rename(level, _members(state, to), name, replaces=name)
    return _step(state, f"Name a community “{name}”", edit)


def recolour(state: ProjectState, community: CommunityKey, colour: str) -> AddEdits:
    if not (isinstance(colour, str) and COLOUR.fullmatch(colour)):
        raise InputError(f"Give a colour as #rrggbb, not {colour!r}.")
    edit = Recolour(state.context.level_ref(community.depth), _members(state, community), colour)
    return _step(state, f"Colour “{name_of(state, community)}”", edit)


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
    is_whole = len(nodes) > 1 and any(x.depth == depth for x in state.tree.keys_of(nodes))
    names = state.context.names(nodes)
    edit = Drag(state.context.level_ref(depth), names, picture, by, is_per_level, is_whole)
    return _step(state, f"Drag {_some(state, nodes)}", edit)


def follow(state: ProjectState, depth: int, execution: Execution = IN_PROCESS) -> AddEdits:
    """It has no edits if no node follows."""
    if not state.tree.placed.any():
        raise InputError("There is nobody to follow yet. Move a node first.")
    context, ids = state.context, state.tree.levels[depth]
    wanted = followers(context, state.tree, depth, execution)
    if not (has_moved := wanted != ids).any():
        return AddEdits(Step("", ()))
    edits = [
        Move(
            context.level_ref(depth),
            context.names(np.flatnonzero(has_moved & (wanted == own))),
            context.names(np.flatnonzero(~has_moved & (ids == own))),
            is_placed=False,
        )
        for own in sorted(set(wanted[has_moved].tolist()))
    ]
    return _step(state, f"Let {counted(int(has_moved.sum()), 'node')} follow", *edits)


def _step(state: ProjectState, title: str, *edits: Edit) -> AddEdits:
    return AddEdits(Step(title, (*state.divisions, *edits)))


def _own_name(state: ProjectState, community: CommunityKey) -> str:
    return state.tree.names_at(community.depth)[0].get(community.id, "")


def _members(state: ProjectState, community: CommunityKey) -> Nodes:
    return state.context.names(state.tree.members(community))


def _some(state: ProjectState, nodes: Ints) -> str:
    names = shown_names(state.context.graph)
    return a_few((str(names[node])[:40] for node in nodes), len(nodes), 2)
