"""What a project file holds, since it gets handed on, and how to leave things out of it."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from rnbrw_core.arrays import label_numbers
from rnbrw_core.errors import InputError
from rnbrw_core.formats.source import FileContent
from rnbrw_core.graph import Graph
from rnbrw_core.projects.edits.operations import Rename
from rnbrw_core.projects.edits.steps import Step
from rnbrw_core.projects.model.answer import Answer, Inherited
from rnbrw_core.projects.model.changes import Changes, Side, versions_of
from rnbrw_core.projects.model.commands import Show
from rnbrw_core.projects.model.figure import ATTRIBUTE
from rnbrw_core.projects.model.graph_source import GraphSource
from rnbrw_core.projects.model.history import UndoHistory
from rnbrw_core.projects.model.record import Record, ResultCache
from rnbrw_core.projects.results import answer_at_hand, graph_of, without_earlier_data
from rnbrw_core.wording import a_few, counted, listed, quoted

TRUTH = "known communities"
"""It can be left out like a column."""
AS_RECEIVED = Show({"left_out": (), "originals": False})


def columns_of(graph: Graph) -> list[str]:
    truth = [] if graph.truth is None else [TRUTH]
    return list(dict.fromkeys([*graph.node_attributes, *graph.edge_attributes, *truth]))


def original_files(source: GraphSource) -> list[FileContent]:
    given = source.given, source.choices.nodes, source.choices.truth
    return [x for x in given if isinstance(x, FileContent)]


def contents(record: Record, leave_out: Collection[str] = (), originals: bool = False) -> str:
    """What the project file holds, in a sentence or two."""
    graph = _stripped(record.source.graph, leave_out)
    weights = "" if graph.input_weights is None else " with their weights"
    parts = [f"the names of {counted(graph.n, 'node')}", f"{counted(graph.m, 'edge')}{weights}"]
    if names := [quoted(x) for x in columns_of(graph) if x != TRUTH]:
        parts.append(f"the column{'s' if names[1:] else ''} {a_few(names, len(names), 12)}")
    if graph.truth is not None:
        parts.append(f"the {TRUTH}")
    if record.since:
        parts.append("who was in which community of the earlier data")
    files = [quoted(x.name) for x in original_files(record.source) if originals]
    whole = f"It also holds all of {listed(files)}." if files else "It holds no original file."
    return f"The project holds your settings and edits, {listed(parts)}. {whole}"


def to_hand_on(history: UndoHistory, leave_out: Collection[str], originals: bool) -> UndoHistory:
    """With the present data alone: no earlier version, no other reading, no file since removed."""
    _check(history.record.source, leave_out, originals)
    history = without_earlier_data(history).throughout(AS_RECEIVED.apply)
    old = history.record
    source = old.source if originals else old.source.without_files()
    if leave_out:
        return UndoHistory.of(_without_columns(old, source, leave_out))
    source = replace(source, address={}, is_on_disk=False).read_as(source.graph)
    held = {**old.cache.answers, **old.cache.stored}
    cache = ResultCache(
        stored={
            ((source, preparation), request): answer
            for ((own, preparation), request), answer in held.items()
            if own is old.source
        },
        graphs={(source, old.preparation): graph_of(old)},
    )
    return history.throughout(lambda x: replace(x, source=source, cache=cache))


def _check(source: GraphSource, leave_out: Collection[str], originals: bool) -> None:
    columns = columns_of(source.graph)
    if lacking := [name for name in leave_out if name not in columns]:
        have = a_few(map(quoted, columns), len(columns), 12) or "none"
        raise InputError(
            f"There is no column {quoted(lacking[0])} to leave out. There are: {have}."
        )
    if originals and leave_out:
        raise InputError("The original files hold every column. Leave them out too.")
    if originals and not original_files(source):
        raise InputError("This project has no original files to hold.")


def _without_columns(old: Record, source: GraphSource, columns: Collection[str]) -> Record:
    """Names and filters quote columns, so the steps, changes and filters that might do so go."""
    columns = _with_copies(source.graph, columns)
    data, graph = _stripped(source.graph, columns), _stripped(graph_of(old), columns)
    carried = source.choices.carried
    carried = carried and carried.without(columns, keeps_truth=data.truth is not None)
    choices = replace(source.choices, carried=carried)
    steps = (Step("Your edits", tuple(edit for step in old.edits for edit in step.edits)),)
    filters = tuple(x for x in old.display.figure.filters if x.of != ATTRIBUTE)
    record = replace(
        old,
        source=GraphSource(old.title, data, choices).read_as(data),
        edits=steps if old.edits else (),
        display=replace(old.display, figure=replace(old.display.figure, filters=filters)),
        since=_anonymous(old.since) if isinstance(old.since, Inherited) else None,
        cache=ResultCache(),
    )
    record.cache.graphs[record.graph_key] = graph
    if (answer := answer_at_hand(old)) and (same := answer.on_graph(graph)):
        inherited = same.inherited and _anonymous(same.inherited)
        record.cache.stored[record.answer_key] = Answer(same.context, inherited)
    return record


def _with_copies(graph: Graph, columns: Collection[str]) -> set[str]:
    """The known communities and any column that is a copy of them go together."""
    if graph.truth is None or not columns:
        return set(columns)
    truth, attributes = label_numbers(map(str, graph.truth)), graph.node_attributes.items()
    same = {TRUTH, *(k for k, x in attributes if np.array_equal(label_numbers(map(str, x)), truth))}
    return set(columns) if same.isdisjoint(columns) else same.union(columns)


def _stripped(graph: Graph, columns: Collection[str]) -> Graph:
    if not (columns := _with_copies(graph, columns)):
        return graph
    return replace(
        graph,
        truth=None if TRUTH in columns else graph.truth,
        node_attributes={k: x for k, x in graph.node_attributes.items() if k not in columns},
        edge_attributes={k: x for k, x in graph.edge_attributes.items() if k not in columns},
    )


def _anonymous(inherited: Inherited) -> Inherited:
    edits, changes = inherited
    versions = versions_of(changes)
    own = {edit.name for edit in edits.edits if isinstance(edit, Rename)}
    before, after = (
        Side(side.ids, {k: x if x in own else f"Community {k}" for k, x in side.names.items()})
        for side in (versions.before, versions.after)
    )
    return Inherited(edits, Changes(changes.since, versions._replace(before=before, after=after)))
