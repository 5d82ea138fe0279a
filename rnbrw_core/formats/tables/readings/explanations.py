"""Readings in words: what was guessed, and what else the table could be."""

from collections.abc import Sequence
from typing import Any

from rnbrw_core.formats.assembly import word
from rnbrw_core.formats.options import Alternative, ReadOptions
from rnbrw_core.formats.tables.layout import are_dicts, has_index
from rnbrw_core.formats.tables.numerals import mostly_numbers
from rnbrw_core.formats.tables.readings.signs import Reading, Sign
from rnbrw_core.formats.tables.vocabulary import end_columns
from rnbrw_core.graph import Graph
from rnbrw_core.graph.notices import NoticeKind
from rnbrw_core.messages import kind_of, option
from rnbrw_core.wording import a_few, counted, quoted

DRAWN_EDGES = 60
Outcome = tuple[Reading, Graph]


def described(reading: Reading) -> str:
    layout = reading.layout
    if reading.shape == "adjlist" and layout.columns:
        key, *places = (_column_names(reading)[k] for k in layout.columns)
        return f"a survey in which {key} names others under {a_few(places, len(places))}"
    if reading.shape == "adjlist":
        return "a node and its neighbours on each row"
    if reading.shape == "matrix":
        return f"a matrix {'with' if layout.header or layout.has_side else 'without'} names"
    source, target = (_column_names(reading)[k] for k in layout.columns[:2])
    return f"edges between {source} and {target}"


def alternatives(outcomes: Sequence[Outcome]) -> tuple[Alternative, ...]:
    differ = len({reading.layout.header is None for reading, _ in outcomes}) > 1
    return tuple(
        Alternative(
            described(reading) + (_header_phrase(reading) if differ else ""),
            _choices(reading, graph),
            graph.n,
            graph.m,
            tuple((graph.names[u], graph.names[v]) for u, v in graph.edges[:DRAWN_EDGES].tolist()),
        )
        for reading, graph in outcomes
    )


def notices(outcomes: Sequence[Outcome], options: ReadOptions) -> list[str]:
    """Of the guesses behind the first reading, and of each reading that came close."""
    (best, _), *rivals = outcomes
    said = _header_notice(best, [reading for reading, _ in rivals], options)
    if best.shape == "adjlist" and options.format is None:
        said.append(
            f"Read the table as {described(best)}. If the rows are edges, use {option('columns')}."
        )
    if best.shape == "edgelist" and options.columns is None:
        said += _column_notice(best)
    if not rivals:
        return said
    taken, *others = alternatives(outcomes)
    sentences = [f"The table is ambiguous. It was read as {taken.title}: {_counts(taken)}."]
    for other, (reading, _) in zip(others, rivals, strict=True):
        changed = {k: x for k, x in other.options.items() if k != "header" or x != taken.options[k]}
        if reading.shape == "edgelist":  # as columns alone are taken to mean
            del changed["format"]
        how = " and ".join(option(name, value) for name, value in changed.items())
        sentences.append(f"As {other.title}, it has {_counts(other)}; for that, use {how}.")
    return [*said, " ".join(sentences)]


def _counts(alternative: Alternative) -> str:
    return f"{counted(alternative.nodes, 'node')} and {counted(alternative.edges, 'edge')}"


def _header_phrase(reading: Reading) -> str:
    if reading.shape == "matrix":
        return ""
    return ", with no header" if reading.layout.header is None else ", below a header"


def _choices(reading: Reading, graph: Graph) -> dict[str, Any]:
    layout = reading.layout
    choices: dict[str, Any] = {"format": reading.shape, "header": layout.header is not None}
    choices |= {"columns": tuple(k + 1 for k in layout.columns)} if layout.columns else {}
    is_log = NoticeKind.AS_LOG in map(kind_of, graph.notices)
    return choices | ({"meaning": "count"} if is_log else {})


def _column_names(reading: Reading) -> list[str]:
    layout = reading.layout
    return [quoted(name) if layout.header else name for name in layout.column_names]


def _header_notice(best: Reading, rivals: list[Reading], options: ReadOptions) -> list[str]:
    layout, signs = best.layout, best.signs
    if best.shape == "matrix" or options.header is not None or not len(layout.body):
        return []
    if layout.header is None:
        if not any(x.layout.header and x.shape == best.shape for x in rivals):
            return []
        took = _took(int(layout.body.lines[0]), layout.body.sample[0])
        return [f"{took} an edge. If it is a header, use {option('header', True)}."]
    is_named = any(not str(column).isdecimal() for column in options.columns or ())
    is_plain = end_columns(layout.header) and not signs.get(Sign.NAMES_A_NODE)
    if is_named or is_plain or Sign.IN_A_COMMENT in signs:
        return []
    took = _took(layout.body.line_above, layout.header)
    return [f"{took} a header. If it is an edge, use {option('header', False)}."]


def _took(line: int, row: list[str]) -> str:
    return f"Took line {line} ({a_few(map(quoted, row), len(row))}) for"


def _column_notice(reading: Reading) -> list[str]:
    header, body, columns = reading.layout.header, reading.layout.body, reading.layout.columns
    if len(names := _column_names(reading)) < 3:
        return []
    source, target, *weight = (names[k] for k in columns)
    said = []
    has_rivals = not weight or (columns[:2] != (0, 1) and (len(names) > 3 or not header))
    if end_columns(header or ()) != columns[:2] and has_rivals:
        said.append(f"Took {source} and {target} as the ends of each edge.")
    if weight and word(weight[0]) != "weight" and not are_dicts(body.sampled(columns[2])):
        said.append(f"Took {weight[0]} as the weight.")
    spare = (k for k in range(int(has_index(header, body)), len(names)) if k not in columns)
    numeric = [names[k] for k in spare if mostly_numbers(body.sampled(k))]
    if not weight and (numeric := [name for name in numeric if word(name) != "id"]):
        said.append(f"Did not take {a_few(numeric, len(numeric))} as the weight.")
    advice = f"To choose, use {option('columns')}: the source, the target and any weight."
    return [" ".join([*said, advice])] if said else []
