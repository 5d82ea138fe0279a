"""All that decides which graph a file gives, and the reading that follows. No path is opened."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from rnbrw_core.errors import InputError
from rnbrw_core.formats.assembly import with_notices
from rnbrw_core.formats.carried_columns import (
    CarriedColumns,
    columns_to_carry,
    with_carried_columns,
    with_carried_nodes,
    with_carried_truth,
)
from rnbrw_core.formats.faults import error_context
from rnbrw_core.formats.meanings import DISTANCES, with_meaning
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.parsing import Preview, parse_graph, parse_preview
from rnbrw_core.formats.source import NODES, FileContent, FileOrColumn, Source, decode
from rnbrw_core.graph import Graph
from rnbrw_core.graph.model import how_read, with_how_read
from rnbrw_core.messages import option
from rnbrw_core.wording import listed, quoted


@dataclass(frozen=True, eq=False)
class ReadChoices:
    options: Mapping[str, Any] = field(default_factory=dict)
    """What the user chose in place of a guess: fields of `ReadOptions`."""
    nodes: FileContent | None = None
    truth: FileContent | str | None = None
    """A second file, or the name of a node attribute or a sheet."""
    carried: CarriedColumns | None = None
    guessed: Mapping[str, Any] = field(default_factory=dict)
    """The options that were guessed for earlier data. They hold for as long as they fit."""

    def __post_init__(self) -> None:
        given = {name: x for name, x in self.options.items() if x is not None}
        if not given.get("directed"):
            given.pop("directed", None)
        if isinstance(given.get("columns"), list):
            given["columns"] = tuple(given["columns"])
        ReadOptions(**given)  # which refuses a bad choice
        object.__setattr__(self, "options", given)


def choices_for_newer_data(graph: Graph, choices: ReadChoices) -> ReadChoices:
    """`graph` is what those choices gave."""
    how = how_read(graph)
    guessed: dict[str, Any] = {"columns": how.guessed_columns} if how.guessed_columns else {}
    if DISTANCES in graph.steps and "meaning" not in how.chosen:
        guessed["meaning"] = "distance"
    carried = columns_to_carry(graph, choices.carried)
    return ReadChoices(how.chosen, None, choices.truth, carried, guessed)


def read_as_chosen(file: FileContent, choices: ReadChoices) -> Graph:
    from rnbrw_core.formats.truth import with_guessed_truth

    options = ReadOptions(**choices.options)
    source = decode(file, options.encoding)
    graph = _as_guessed_before(parse_graph(source, options), source, options, choices.guessed)
    chosen = {**how_read(graph).chosen, **choices.options}  # a project's graph has its own
    graph = _with_node_data(with_how_read(graph, chosen=chosen), source, choices)
    if choices.truth is not None:
        return graph
    if choices.carried and choices.carried.truth is not None:
        return with_carried_truth(graph, choices.carried)
    guessed = with_guessed_truth(graph, source, options)
    is_guessed = guessed.truth is not graph.truth
    return with_how_read(guessed, is_truth_guessed=True) if is_guessed else guessed


def with_choices(graph: Graph, title: str, choices: ReadChoices) -> Graph:
    """For a graph whose file is not at hand. Of the options, only the meaning can still change."""
    chosen, meaning = how_read(graph).chosen, choices.options.get("meaning")
    if meaning not in (None, chosen.get("meaning")):
        with error_context(title):
            graph = with_meaning(graph, meaning)
        graph = with_how_read(graph, chosen={**chosen, "meaning": meaning})
    graph = _with_node_data(graph, Source(title, b""), choices)
    is_lacking = graph.truth is None
    return with_carried_truth(graph, choices.carried) if choices.carried and is_lacking else graph


def preview_as_chosen(file: FileContent, options: Mapping[str, Any]) -> Preview | None:
    return parse_preview(file, ReadOptions(**options))


def _as_guessed_before(
    graph: Graph, source: Source, options: ReadOptions, guessed: Mapping[str, Any]
) -> Graph:
    """Or a column more, or other values, would pass for a change in the network."""
    columns, notices = tuple(guessed.get("columns", ())), []
    is_open = not (options.columns or options.weight)
    if is_open and columns not in ((), how_read(graph).guessed_columns):
        try:
            graph = parse_graph(source, replace(options, columns=columns))
            graph = with_how_read(graph, guessed_columns=columns)
        except InputError:
            notices.append(
                f"The earlier data was read from the columns {listed([*map(quoted, columns)])}, "
                f"which this file lacks. Check {option('columns')}."
            )
    if "meaning" in guessed and not (options.meaning or notices):
        with suppress(InputError):
            graph = with_meaning(graph, guessed["meaning"])
    return with_notices(graph, *notices) if notices else graph


def _with_node_data(graph: Graph, source: Source, choices: ReadChoices) -> Graph:
    """The files come before the earlier data's columns, which only fill in what they lack."""
    from rnbrw_core.formats.node_tables import with_node_file
    from rnbrw_core.formats.truth import with_named_truth, with_truth_file

    encoding, truth = choices.options.get("encoding"), choices.truth
    carried = choices.carried or CarriedColumns((), {})
    if choices.nodes:
        table = decode(choices.nodes, encoding, NODES)
        graph = with_how_read(with_node_file(graph, table), has_node_table=True)
    graph = with_carried_nodes(graph, carried)
    columns = (*graph.node_attributes, *carried.columns, *source.sheets)
    if isinstance(truth, FileOrColumn) and truth.name in columns:
        truth = truth.name
    if isinstance(truth, FileContent):
        graph = with_truth_file(graph, decode(truth, encoding, NODES))
    graph = with_carried_columns(graph, carried)
    if isinstance(truth, str):
        graph = with_named_truth(graph, truth, source)
    return graph if truth is None else with_how_read(graph, is_truth_guessed=False)
