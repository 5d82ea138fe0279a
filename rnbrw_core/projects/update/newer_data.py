"""The answer for newer data: the earlier partition brought up to date, or a fresh one."""

from dataclasses import replace

import numpy as np

from rnbrw_core.arrays import Ints, label_numbers
from rnbrw_core.communities.partition import matched, overlaps, set_aside
from rnbrw_core.descriptions.description import basis_of
from rnbrw_core.projects.edits.context import EditContext
from rnbrw_core.projects.edits.steps import Edited, Step
from rnbrw_core.projects.model.answer import Answer, Inherited
from rnbrw_core.projects.model.changes import Changes, Side, Versions, versions_of
from rnbrw_core.projects.model.record import Display, Record
from rnbrw_core.projects.model.state import ProjectState
from rnbrw_core.projects.update.carrying import as_answer, as_edits, carried_edits, fresh_depth


def carried_over(record: Record, fresh: EditContext, old: ProjectState) -> Answer | None:
    """None if the earlier partition, brought up to date, would not meet the steering."""
    depth, rival = old.depth, fresh_depth(old.context, old.depth, fresh)
    edited = carried_edits(old.context, Edited(old.tree, old.appearance), depth, fresh, rival)
    found, depths = as_answer(fresh, edited.tree, depth, rival, old.title)
    context, before = EditContext(found), _as_it_stood(old)
    edits = as_edits(context, edited, [context.level_ref(x) for x in depths], depth)
    inherited = Inherited(Step(f"Carry over from {old.title}", edits), before)
    state = _unedited(record, Answer(context, inherited))
    if _unmet(state) - _unmet(old):
        return None
    changes = _changes(before, state, edited.tree.levels[depth])
    return Answer(context, inherited._replace(changes=changes))


def inherited_from(old: ProjectState) -> Inherited:
    level_refs = [old.context.level_ref(x) for x in range(len(old.tree.levels))]
    edits = as_edits(old.context, Edited(old.tree, old.appearance), level_refs, old.depth)
    return Inherited(Step(f"Carry over from {old.title}", edits), _as_it_stood(old))


def afresh(record: Record, fresh: EditContext, inherited: Inherited) -> Answer:
    """A fresh search, with the user's earlier work as edits of it."""
    state = _unedited(record, Answer(fresh, inherited))
    changes = _changes(inherited.changes, state, None)
    return Answer(fresh, inherited._replace(changes=changes))


def _unedited(record: Record, answer: Answer) -> ProjectState:
    return ProjectState.of(replace(record, edits=(), display=Display()), answer)


def _as_it_stood(old: ProjectState) -> Changes:
    ids = old.tree.levels[old.depth]
    side = Side(ids, _names_by_id(old, ids))
    return Changes(old.title, Versions(old.context.graph.names, side, side))


def _changes(earlier: Changes, state: ProjectState, ids: Ints | None) -> Changes:
    """Since the first side of `earlier`. Without `ids`, two searches are matched by overlap."""
    nodes, (old_ids, old_names), *_ = versions_of(earlier)
    is_of_two_searches = ids is None
    later, n = state.context.numbers_of(nodes), state.context.graph.n
    before, left = np.full(n, -1), np.flatnonzero((later < 0) & (old_ids >= 0))
    before[later[later >= 0]] = old_ids[later >= 0]
    if ids is None:
        ids = matched(state.partition(state.depth).labels, before)
        ids = np.where(ids > before.max(), ids + old_ids.max() + 1, ids)  # no id of one that ended
    versions = Versions(
        (*state.context.graph.names, *(nodes[k] for k in left)),
        Side(np.r_[before, old_ids[left]], old_names),
        Side(np.r_[ids, np.full(len(left), -1)], _names_by_id(state, ids)),
        is_of_two_searches,
    )
    return Changes(earlier.since, versions)


def _names_by_id(state: ProjectState, ids: Ints) -> dict[int, str]:
    described = state.description(state.depth)
    is_aside = set_aside(described.partition).tolist()
    rows = zip(basis_of(described).members, described.names, is_aside, strict=True)
    return {int(ids[members[0]]): name for members, name, aside in rows if not aside}


def _unmet(state: ProjectState) -> set[object]:
    """The parts of its steering that a partition does not meet, as edits may have it."""
    (settings, asked), partition = state.record.request, state.partition(state.depth)
    sizes, known = partition.sizes[~set_aside(partition)], state.found.known
    nodes = state.context.nodes(known)
    is_free = ~state.tree.placed[nodes]
    groups, labels = label_numbers(known.values())[is_free], partition.labels[nodes][is_free]
    pairs = len(overlaps(groups, labels).nodes) if len(groups) else 0
    is_met = {
        ("communities", settings.communities): settings.communities in (None, len(sizes)),
        ("min_size", settings.min_size): (sizes >= (settings.min_size or 0)).all(),
        ("known", asked): pairs == len(set(groups)) == len(set(labels)),
    }
    return {part for part, is_so in is_met.items() if not is_so}
