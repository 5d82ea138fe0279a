"""Taking back the partition and the names that one of our own exports holds."""

from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import Ints, is_missing, label_numbers
from rnbrw_core.communities.partition import is_same_division, members_of, overlaps
from rnbrw_core.graph import Graph
from rnbrw_core.projects.edits.operations import Regroup, Rename, placements
from rnbrw_core.projects.edits.steps import Edit, Step
from rnbrw_core.projects.edits.tree import LevelRef
from rnbrw_core.projects.model.commands import AddEdits, Show
from rnbrw_core.projects.model.figure import clean_name
from rnbrw_core.projects.model.state import ProjectState


class ExportedPartition(NamedTuple):
    labels: Ints
    names: list[str]
    placed: np.ndarray


def exported_partition(graph: Graph) -> ExportedPartition | None:
    """It goes by our columns, which outlast a save by Gephi or a spreadsheet."""
    columns = graph.node_attributes
    if not {"community", "confidence"} <= columns.keys():
        return None
    if (labels := label_numbers(columns["community"])).min() < 0:
        return None
    given = columns.get("community_name", np.full(graph.n, None))
    names = given[np.unique(labels, return_index=True)[1]].tolist()
    flags = columns.get("placed_by_user", np.zeros(graph.n)).tolist()
    return ExportedPartition(
        labels,
        ["" if is_missing(x) else clean_name(str(x)) for x in names],
        np.array([str(x).lower() in ("true", "1") for x in flags]),
    )


def taking(state: ProjectState, exported: ExportedPartition) -> tuple[AddEdits, Show]:
    """One step of edits, and the level that equals the export's or else is of its scale."""
    context, labels = state.context, exported.labels
    own = (level.partition.labels for level in state.found.levels)
    levels = (k for k, x in enumerate(own) if is_same_division(x, labels))
    count = int((np.bincount(labels) > 1).sum())
    depth = next(levels, context.depth(LevelRef(count, was_recommended=True)))
    level, groups = context.level_ref(depth), members_of(labels, len(exported.names))
    ids = state.tree.levels[depth]
    shared = overlaps(labels, ids)
    is_same = (shared.nodes == np.bincount(labels)[shared.first]) & (
        shared.nodes == np.bincount(ids)[shared.second]
    )
    parts = tuple(context.names(groups[k]) for k in sorted(set(shared.first[~is_same].tolist())))
    edits: list[Edit] = [Regroup(level, parts)] if parts else []
    edits += placements(context, level, groups, exported.placed)

    ours = state.apply(AddEdits(Step("", tuple(edits)))).description(depth)
    for members, name in zip(groups, exported.names, strict=True):
        if name and name != ours.names[ours.partition.labels[members[0]]]:
            edits.append(Rename(level, context.names(members), name))
    step = Step("Take the file's communities", tuple(edits))
    return AddEdits(step), Show({"level": depth, "inside": ()})
