"""Known communities from a node attribute, a second sheet or a second file."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from rnbrw_core.arrays import objects
from rnbrw_core.errors import InputError
from rnbrw_core.formats.assembly import ID, LABELS, first_named, unused, with_notices, word
from rnbrw_core.formats.faults import FileError, error_context
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.source import Source
from rnbrw_core.formats.tables.delimited import text_table
from rnbrw_core.formats.tables.nodes import NodeTable, communities, node_table, pajek_partition
from rnbrw_core.formats.tables.opening import find_sheet, open_table
from rnbrw_core.formats.tables.vocabulary import COMMUNITIES, DETECTED, KNOWN, is_heading
from rnbrw_core.graph import Graph
from rnbrw_core.messages import option
from rnbrw_core.wording import a_few, counted, quoted

NODE_SHEETS = ("nodes", "vertices", "nodelist")


def truth_by_name(source: Source) -> dict[str, str]:
    with error_context(source.name):
        nodes = _node_file(source)
        pairs = zip(nodes.texts(nodes.key), communities(nodes)[0], strict=True)
        return {name: label for name, label in pairs if name and label is not None}


def with_node_sheet(graph: Graph, source: Source, options: ReadOptions) -> Graph:
    """Add what a second sheet says about the nodes, if one is plainly about them."""
    if (name := _node_sheet(graph, source, options)) is None:
        return graph
    nodes = node_table(source.sheets[name])
    if word(name) in NODE_SHEETS:
        graph = _with_lone_nodes(graph, _best_match(graph, nodes)[0], name)
    return _with_attributes(graph, nodes)


def _node_sheet(graph: Graph, source: Source, options: ReadOptions) -> str | None:
    if len(source.sheets) < 2:
        return None
    edges = open_table(source, options)[0]
    others = [name for name in source.sheets if name != edges]
    for name in sorted(others, key=lambda name: word(name) not in NODE_SHEETS):
        nodes = node_table(source.sheets[name])
        if _is_about_nodes(graph, nodes, _best_match(graph, nodes)[0]):
            return name
    return None


def _is_about_nodes(graph: Graph, nodes: NodeTable, keys: list[str]) -> bool:
    """Whether a sheet has one row for each of some nodes, and is not just more edges."""
    names = set(graph.names)
    if is_heading(nodes.names) or len(set(keys)) < len(keys) or names.isdisjoint(keys):
        return False
    if nodes.has_header or not nodes.others:
        return True
    partners = set(nodes.texts(nodes.others[0]))
    return not partners <= names or 2 * len(partners) <= len(keys)


def with_guessed_truth(graph: Graph, source: Source, options: ReadOptions) -> Graph:
    """Use a sheet or an attribute that plainly holds communities, unless a program found them."""
    advice = f"as the known communities. To choose another, use {option('truth')}."
    detected = _detected_attributes(graph, source)
    with error_context(source.name):
        if (sheet := _node_sheet(graph, source, options)) and word(sheet) not in NODE_SHEETS:
            nodes = node_table(source.sheets[sheet])
            if _is_only_communities(nodes, sheet) and set(detected).isdisjoint(nodes.names):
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
    return detected


def _is_only_communities(nodes: NodeTable, sheet: str) -> bool:
    is_named_so = word(sheet) in KNOWN if nodes.has_header else word(sheet) not in DETECTED
    return len(nodes.others) == 1 and is_named_so


def with_truth_file(graph: Graph, source: Source) -> Graph:
    with error_context(source.name):
        nodes = _node_file(source)
        return _with_attributes(_with_table(graph, nodes), nodes)


def with_named_truth(graph: Graph, truth: str, source: Source) -> Graph:
    """Use an attribute or a sheet of the graph's own file."""
    with error_context(source.name):
        if truth in graph.node_attributes:
            return graph.with_truth(truth)
        if truth in source.sheets:
            return _with_table(graph, node_table(source.sheets[truth]))
        return _by_loose_name(graph, truth, source)


def _by_loose_name(graph: Graph, truth: str, source: Source) -> Graph:
    if attribute := first_named([word(truth)], graph.node_attributes):
        return graph.with_truth(attribute)
    if first_named([word(truth)], source.sheets):
        return _with_table(graph, node_table(source.sheets[find_sheet(truth, source.sheets)]))
    choices = [*graph.node_attributes, *source.sheets]
    raise FileError(
        f"there is no file, node attribute or sheet {quoted(truth, 200)} to take known communities "
        f"from. Check the name ({option('truth')})"
        + (f"; the file has {a_few(map(quoted, choices), len(choices), 12)}." if choices else ".")
    )


def _node_file(source: Source) -> NodeTable:
    if source.is_workbook:
        sheet = first_named((*COMMUNITIES, *NODE_SHEETS), source.sheets) or next(
            iter(source.sheets)
        )
        table = source.sheets[sheet]
    elif source.data[:200].lstrip().lower().startswith((b"*vertices", b"*partition")):
        table = pajek_partition(source.text)
    else:
        table = text_table(source.data)
    return node_table(table.with_notices(*source.notices))


def _with_table(graph: Graph, nodes: NodeTable) -> Graph:
    labels, notices = communities(nodes)
    keys, how = _best_match(graph, nodes)
    graph = with_notices(graph, *(f"Known communities: {notice}" for notice in (*notices, *how)))
    return graph.with_truth(
        {k: x for k, x in zip(keys, labels, strict=True) if k and x is not None}
    )


def _best_match(graph: Graph, nodes: NodeTable) -> tuple[list[str], list[str]]:
    """The node that each row is about. A table may use the graph's labels or its file's ids."""
    keys, names = nodes.texts(nodes.key), set(graph.names)
    ways = [(len(names.intersection(keys)), keys, list[str]())]
    if ID in graph.node_attributes:
        by_id = dict(zip(map(str, graph.node_attributes[ID]), map(str, graph.names), strict=True))
        found = [by_id.get(key, f"id {key}") for key in keys]
        way = (len(by_id.keys() & keys), found, ["Matched the rows to the nodes by id."])
        ways.insert(0 if word(nodes.names[nodes.key]) == ID else 1, way)
    if label := first_named(LABELS, (nodes.names[k] for k in nodes.others)):
        found = nodes.texts(nodes.names.index(label))
        how = [f"Matched the rows to the nodes by the column {quoted(label)}."]
        ways.append((len(names.intersection(found)), found, how))
    return max(ways, key=lambda way: way[0])[1:]


def _with_attributes(graph: Graph, nodes: NodeTable) -> Graph:
    if not (columns := nodes.attributes()):
        return graph
    row_of = {key: row for row, key in enumerate(_best_match(graph, nodes)[0])}
    rows = np.array([row_of.get(str(name), -1) for name in graph.names])
    attributes = dict(graph.node_attributes)
    for name, values in columns.items():
        attributes[unused(name, attributes)] = objects([*values.tolist(), None])[rows]
    return replace(graph, node_attributes=attributes)


def _with_lone_nodes(graph: Graph, keys: list[str], sheet: str) -> Graph:
    known = {"", *graph.names}
    if not (lone := [key for key in keys if key not in known]):
        return graph
    notice = f"Added {counted(len(lone), 'node')} with no edges from the sheet {quoted(sheet)}."
    return with_notices(replace(graph, names=(*graph.names, *lone)), notice)
