"""From a project and newer data to the next project."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from rnbrw_core.arrays import Ints, Values
from rnbrw_core.communities.partition import set_aside
from rnbrw_core.errors import InputError
from rnbrw_core.graph import Graph
from rnbrw_core.projects.carrying import as_answer, as_edits, carried_tree, no_shared_node
from rnbrw_core.projects.changes import Changes, Side
from rnbrw_core.projects.edits import Step
from rnbrw_core.projects.figure import EarlierPicture
from rnbrw_core.projects.ground import Ground
from rnbrw_core.projects.state import ProjectState


def carried_over(
    old: ProjectState, fresh: ProjectState, picture: EarlierPicture | None = None
) -> ProjectState:
    """`fresh` is the unedited project of the newer data, and `picture` is of the old graph."""
    if fault := no_shared_node(old.ground, fresh.ground.graph):
        raise InputError(fault)
    earlier, depth = old.ground.numbers_of(fresh.ground.graph.names), old.depth
    tree = carried_tree(old.ground, old.tree, depth, fresh.ground, earlier)
    found, depths = as_answer(fresh.ground, tree, depth, old.title)
    ground = Ground(found)
    state = replace(
        fresh,
        ground=ground,
        depth=ground.recommended,
        carried=Step(f"Carry over from {old.title}", tuple(as_edits(ground, tree, depth, depths))),
        figure=old.figure,
        picture=picture and _on_new_data(picture, old.ground, fresh.data),
    )
    left = np.setdiff1d(np.arange(old.ground.graph.n), earlier)
    before = np.r_[
        np.where(earlier < 0, -1, old.tree.levels[depth][earlier]), old.tree.levels[depth][left]
    ]
    after = np.r_[tree.levels[depth], np.full(len(left), -1)]
    changes = Changes(
        old.title,
        (*ground.graph.names, *old.ground.names(left)),
        Side(before, _names_by_id(old, old.tree.levels[depth])),
        Side(after, _names_by_id(state, tree.levels[depth])),
    )
    return replace(state, changes=changes)


def _names_by_id(state: ProjectState, ids: Ints) -> dict[int, str]:
    described = state.description(state.depth)
    is_aside = set_aside(described.partition).tolist()
    rows = zip(described._members, described.names, is_aside, strict=True)
    return {int(ids[members[0]]): name for members, name, aside in rows if not aside}


def _on_new_data(picture: EarlierPicture, old: Ground, data: Graph) -> EarlierPicture:
    earlier = old.numbers_of(data.names)

    def taken(values: Values, blank: Any) -> Values:
        values = values[earlier]
        values[earlier < 0] = blank
        return values

    positions: Mapping[str, Values] = {k: taken(x, np.nan) for k, x in picture.positions.items()}
    return EarlierPicture(taken(picture.labels, -1), taken(picture.styles, -1), positions)
