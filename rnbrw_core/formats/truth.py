"""Known communities from a node attribute, a second sheet or a second file."""

import re
from contextlib import suppress

from rnbrw_core.errors import InputError
from rnbrw_core.formats.assembly import first_named, with_notices, word
from rnbrw_core.formats.binary import PROJECT
from rnbrw_core.formats.faults import FileError, error_context
from rnbrw_core.formats.memberships import from_json, from_lines
from rnbrw_core.formats.node_tables import (
    NODE_SHEETS,
    best_match,
    node_sheet,
    table_in,
    with_attributes,
)
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.source import Source
from rnbrw_core.formats.tables.nodes import NodeTable, communities, node_table
from rnbrw_core.formats.tables.vocabulary import DETECTED, KNOWN
from rnbrw_core.graph import Graph
from rnbrw_core.messages import option
from rnbrw_core.wording import a_few, quoted

JSON = re.compile(rb'\s*(\{\s*["}]|\[\s*([{\[\]"]|\d+\s*,))')
VOSVIEWER = re.compile(rb'"network"\s*:\s*\{\s*"(items|links|clusters)"')


def truth_by_name(source: Source) -> dict[str, str]:
    with error_context(source.name):
        nodes = _node_file(source, set())
        return _by_name(nodes.texts(nodes.key), communities(nodes)[0])


def known_members(graph: Graph, source: Source) -> dict[str, str]:
    """The group of each node that a file lists. It may name them by the graph's labels or ids."""
    with error_context(source.name):
        names = set(map(str, graph.names))
        nodes = _node_file(source, names)
        if nodes.has_header and len(nodes.names) == 2 and nodes.names[0] in names:
            nodes = node_table(table_in(source), names, has_header=False)  # such as "Ann,Class"
        return _by_name(best_match(graph, nodes)[0], communities(nodes)[0])


def _by_name(names: list[str], labels: list[str | None]) -> dict[str, str]:
    return {name: x for name, x in zip(names, labels, strict=True) if name and x is not None}


def with_guessed_truth(graph: Graph, source: Source, options: ReadOptions) -> Graph:
    """Use a sheet or an attribute that plainly holds communities, unless a program found them."""
    if source.binary == PROJECT:  # the guess was made when its data was first read
        return graph
    advice = f"as the known communities. To choose another, use {option('truth')}."
    detected = _detected_attributes(graph, source)
    with error_context(source.name):
        sheet, nodes = node_sheet(graph, source, options) or ("", None)
        if nodes and _is_only_communities(nodes, sheet) and set(detected).isdisjoint(nodes.names):
            notice = f"Took the sheet {quoted(sheet)} {advice}"
            return _with_table(with_notices(graph, notice), nodes)
    # Newman's GML files, which most courses use, keep them in "value".
    wanted = (*KNOWN, "value") if graph.format == "gml" else KNOWN
    if name := first_named(wanted, (x for x in graph.node_attributes if x not in detected)):
        labels = graph.node_attributes[name].tolist()
        if word(name) != "value" or 2 * len(set(labels)) <= graph.n:
            notice = f"Took the node attribute {quoted(name)} {advice}"
            with suppress(InputError):  # it may be empty
                return with_notices(graph, notice).with_truth(name)
    if not detected:
        return graph
    return with_notices(
        graph,
        f"The node attribute {quoted(detected[0])} is a detected partition, so it was not taken "
        f"as the known communities. To score against it, use {option('truth')}.",
    )


def _detected_attributes(graph: Graph, source: Source) -> list[str]:
    """Scored against its own earlier output, a method would always seem to succeed."""
    detected = [name for name in graph.node_attributes if word(name) in DETECTED]
    # Another program that saves our export again drops its metadata, but keeps its columns.
    has_our_columns = {"count", "probability"} <= graph.edge_attributes.keys()
    if "community" in graph.node_attributes and (has_our_columns or source.is_our_export):
        detected.append("community")
    if graph.format == "json" and "cluster" in graph.node_attributes:
        detected += ["cluster"] * bool(VOSVIEWER.search(source.data))
    return detected


def _is_only_communities(nodes: NodeTable, sheet: str) -> bool:
    is_named_so = word(sheet) in KNOWN if nodes.has_header else word(sheet) not in DETECTED
    return len(nodes.others) == 1 and is_named_so and word(sheet) not in NODE_SHEETS


def with_truth_file(graph: Graph, source: Source) -> Graph:
    with error_context(source.name):
        nodes = _node_file(source, set(map(str, graph.names)))
        return with_attributes(_with_table(graph, nodes), nodes)


def with_named_truth(graph: Graph, truth: str, source: Source) -> Graph:
    """Use an attribute or a sheet of the graph's own file, by its exact name or else a like one."""
    choices = [*graph.node_attributes, *source.sheets]
    name = truth if truth in choices else first_named([word(truth)], choices) or truth
    with error_context(source.name):
        if name in graph.node_attributes:
            return graph.with_truth(name)
        if name in source.sheets:
            return _with_table(graph, node_table(source.sheets[name], set(map(str, graph.names))))
        have = f"; the file has {a_few(map(quoted, choices), len(choices), 12)}" if choices else ""
        raise FileError(
            f"there is no file, node attribute or sheet {quoted(truth, 200)} to take known "
            f"communities from. Check the name ({option('truth')}){have}."
        )


def _node_file(source: Source, names: set[str]) -> NodeTable:
    """`names` are the graph's, where it is known."""
    if not source.binary and JSON.match(source.data):
        return node_table(from_json(source), names)
    table = table_in(source)
    return node_table(from_lines(table, names) or table, names)


def _with_table(graph: Graph, nodes: NodeTable) -> Graph:
    labels, notices = communities(nodes)
    keys, how = best_match(graph, nodes)
    graph = with_notices(graph, *(f"Known communities: {notice}" for notice in (*notices, *how)))
    return graph.with_truth(_by_name(keys, labels))
