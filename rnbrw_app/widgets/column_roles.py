"""The role of each column of an upload, and the options of reading that would give it another."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from rnbrw_core import Graph
from rnbrw_core.formats import Preview
from rnbrw_core.formats.meanings import DISTANCES
from rnbrw_core.formats.options import Alternative
from rnbrw_core.graph.model import how_read
from rnbrw_core.graph.notices import NoticeKind
from rnbrw_core.messages import kind_of

FROM, TO, ALSO_TO, VALUE, OTHER = "From", "To", "Also to", "Value", "Other"
SHOWN_ROWS = 4
Options = Mapping[str, Any]
Name = str | int


class Column(NamedTuple):
    heading: str
    cells: Sequence[object]
    role: str | None
    """None in a matrix, whose columns are all alike."""
    choices: Mapping[str, Options]
    """For each role that it can have, all the options that then hold."""


def _names(seen: Preview) -> list[Name]:
    """A column is chosen by its heading, so that newer data may have it in another place."""
    numbered = enumerate(seen.column_names, 1)
    return [name if seen.header and not name.isdecimal() else k for k, name in numbered]


def by_headings(way: Alternative, seen: Preview) -> Alternative:
    """With names for the numbers of its columns, where it has the header that was seen."""
    columns, names = way.options.get("columns"), _names(seen)
    if not (columns and seen.columns and way.options["header"]):
        return way
    return replace(way, options={**way.options, "columns": tuple(names[k - 1] for k in columns)})


def table_columns(seen: Preview, options: Options, graph: Graph | None) -> list[Column]:
    names = _names(seen)
    by_number = {str(k): name for k, name in enumerate(names, 1)}
    given = options.get("columns") or seen.columns or (names if seen.format == "adjlist" else ())
    used = [by_number.get(str(x), x) for x in given]  # newer data may lack one of them
    if graph and NoticeKind.AS_LOG in map(kind_of, graph.notices):
        options = {**options, "meaning": "count"}  # which is not guessed for chosen columns
    is_survey = "columns" not in options and seen.format == "adjlist"
    is_survey |= options.get("format") == "adjlist"
    columns = []
    for k, (heading, name) in enumerate(zip(seen.column_names, names, strict=True)):
        role, choices = _roles(name, used or names[:2], is_survey and bool(used), options)
        cells = [row[k] for row in seen.rows[:SHOWN_ROWS]]
        columns.append(Column(heading, cells, role if used else None, choices))
    return columns


def _roles(
    name: Name, used: list[Name], is_survey: bool, options: Options
) -> tuple[str, dict[str, Options]]:
    """Its role, and those that it can take. Each leaves a column at both ends."""
    source, targets, value = used[0], used[1:] if is_survey else used[1:2], used[2:3]
    value = [] if is_survey else value
    rest, kept = [x for x in targets if x != name], [x for x in value if x != name]
    role = FROM if name == source else TO if name in targets else VALUE if name in value else OTHER

    def edges(*columns: Name) -> Options:
        chosen = {**options, "format": None, "columns": columns, "weight": None}
        is_same_meaning = list(columns[2:]) == value
        return chosen if is_same_meaning else {**chosen, "meaning": None}

    def survey(*columns: Name) -> Options:
        return {**options, "format": "adjlist", "columns": columns, "meaning": None, "weight": None}

    choices: dict[str, Options] = {}
    if is_survey:
        choices[FROM] = survey(name, *(rest or [source]))
        choices[TO] = survey(*((*targets, name) if role == FROM else (source, *rest, name)))
    else:
        choices[FROM] = edges(name, *(rest or [source]), *kept)
        choices[TO] = edges(targets[0] if role == FROM else source, name, *kept)
    if role != FROM and rest:
        if not is_survey:
            choices[ALSO_TO] = survey(source, *rest, name)
        choices[VALUE] = edges(source, rest[0], name)
        choices[OTHER] = survey(source, *rest) if is_survey else edges(source, *rest, *kept)
    return role, choices


def attribute_columns(graph: Graph, options: Options) -> list[Column]:
    """For a file that is no table: its first edges, of which only the values are a guess."""
    heading, first = how_read(graph).values, graph.edges[:SHOWN_ROWS]
    columns = [
        Column(title, [graph.names[k] for k in ends], role, {role: options})
        for title, role, ends in zip(("source", "target"), (FROM, TO), first.T, strict=True)
    ]
    cells = {name: x[:SHOWN_ROWS].tolist() for name, x in graph.edge_attributes.items()}
    if heading:
        weights = [] if graph.input_weights is None else graph.input_weights[:SHOWN_ROWS].tolist()
        cells[heading] = [f"{1 / x if DISTANCES in graph.steps else x:g}" for x in weights]
    for name in sorted(cells):  # so that a column keeps its place when its role changes
        chosen, declined = {"weight": name, "meaning": None}, {"weight": None, "meaning": "none"}
        choices = {VALUE: {**options, **chosen}, OTHER: {**options, **declined}}
        shown = ["" if x is None else x for x in cells[name]]
        columns.append(Column(name, shown, VALUE if name == heading else OTHER, choices))
    return columns
