"""The results of a record. Each is a function of it, and is cached by the parts that it reads."""

from dataclasses import replace
from typing import TypeVar

from rnbrw_core.errors import InputError
from rnbrw_core.graph import Graph
from rnbrw_core.preparing.steps import MAX_PROJECTED_EDGES, prepare
from rnbrw_core.projects.edits.context import EditContext
from rnbrw_core.projects.model.answer import Answer
from rnbrw_core.projects.model.commands import FIRST_SIGHT, SetSettings, Show
from rnbrw_core.projects.model.graph_source import GraphSource
from rnbrw_core.projects.model.history import UndoHistory
from rnbrw_core.projects.model.record import Earlier, Record, ResultCache
from rnbrw_core.projects.model.state import ProjectState
from rnbrw_core.projects.update.newer_data import afresh, carried_over, inherited_from
from rnbrw_core.recommendation.known import known_among
from rnbrw_core.recommendation.recommending import find_recommendation
from rnbrw_core.recommendation.result import Recommendation
from rnbrw_core.settings import PreparationSettings
from rnbrw_core.walk.estimation import IN_PROCESS, Execution
from rnbrw_core.wording import a_few, quoted

K = TypeVar("K")
V = TypeVar("V")
CACHED = 3
"""Of the graphs and of the answers, so many are kept."""


def graph_of(record: Record, max_edges: int = MAX_PROJECTED_EDGES) -> Graph:
    """As read and prepared. Newer data that has none of the earlier nodes is refused."""
    if not (graph := record.cache.graphs.get(record.graph_key)):
        graph, steps = record.source.graph, record.preparation.changed()
        if isinstance(record.since, Earlier):
            _require_shared_node(record.since.record.source.graph, graph)
        graph = prepare(graph, **steps, max_edges=max_edges) if steps else graph
    return _kept(record.cache.graphs, record.graph_key, graph)


def answer_at_hand(record: Record) -> Answer | None:
    key = record.answer_key
    return record.cache.stored.get(key) or record.cache.answers.get(key)


def answer_of(record: Record, execution: Execution = IN_PROCESS) -> Answer:
    answer = answer_at_hand(record) or _of_the_same_edges(record) or _searched(record, execution)
    if answer.is_carried:
        return record.cache.stored.setdefault(record.answer_key, answer)
    return _kept(record.cache.answers, record.answer_key, answer)


def state_of(record: Record, execution: Execution = IN_PROCESS) -> ProjectState:
    return ProjectState.of(record, answer_of(record, execution))


def without_earlier_data(history: UndoHistory) -> UndoHistory:
    """It keeps what came over from earlier data, and the steps that were taken since."""
    present, since = history.record, history.record.since
    if isinstance(since, Earlier):
        answer = answer_of(present)
        present.cache.stored[present.answer_key], since = answer, answer.inherited
    return history.throughout(
        lambda x: replace(x, since=since) if x.since is present.since else None
    )


def with_search_result(history: UndoHistory, found: Recommendation, graph: Graph) -> UndoHistory:
    """As if the caller's own search had always been the answer. `graph` is the present one."""
    old, cache = history.record, ResultCache()
    source, settings = old.source, vars(found.settings)
    if found.graph is not graph:
        source = GraphSource.of(found.graph, old.title)
        settings = settings | vars(PreparationSettings())
    asked, shown = SetSettings(settings, found.known), Show(FIRST_SIGHT)
    history = history.throughout(
        lambda x: replace(shown.apply(asked.apply(x)), source=source, cache=cache)
    )
    record, context = history.record, EditContext(found)
    cache.graphs[record.graph_key] = found.graph
    inherited = answer_of(old).inherited if old.since else None
    answer = Answer(context, inherited)
    if inherited and not answer.is_carried:
        answer = afresh(record, context, inherited)
    cache.stored[record.answer_key] = answer
    return history


def _searched(record: Record, execution: Execution) -> Answer:
    graph, since = graph_of(record), record.since
    known = known_among(graph, record.known)
    fresh = EditContext(find_recommendation(graph, record.request.settings, execution, known))
    if not isinstance(since, Earlier):
        return afresh(record, fresh, since) if since else Answer(fresh)
    old = state_of(Show({"inside": ()}).apply(since.record), execution)
    carried = carried_over(record, fresh, old) if record.request == since.request else None
    return carried or afresh(record, fresh, inherited_from(old))


def _of_the_same_edges(record: Record) -> Answer | None:
    """Another node table, or a reading that comes to the same, needs no search."""
    held = [*list(record.cache.stored.items()), *list(record.cache.answers.items())]
    answers = (x.on_graph(graph_of(record)) for (_, asked), x in held if asked == record.request)
    return next(filter(None, answers), None)


def _require_shared_node(earlier: Graph, newer: Graph) -> None:
    if set(map(str, earlier.names)).isdisjoint(map(str, newer.names)):
        ours, theirs = (a_few(map(quoted, x.names[:2]), 0) for x in (earlier, newer))
        raise InputError(
            f"The newer data has none of the project's nodes. The project has names such as "
            f"{ours}, and the newer data {theirs}."
        )


def _kept(cache: dict[K, V], key: K, value: V) -> V:
    cache.pop(key, None)
    cache[key] = value
    for old in list(cache)[:-CACHED]:
        cache.pop(old, None)
    return value
