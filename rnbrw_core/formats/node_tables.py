"""What a second sheet or a second file says about a graph's nodes."""

from dataclasses import replace

from rnbrw_core.arrays import Values, objects
from rnbrw_core.errors import InputError
from rnbrw_core.formats.assembly import ID, LABELS, first_named, with_columns, with_notices, word
from rnbrw_core.formats.faults import FileError, error_context
from rnbrw_core.formats.memberships import from_infomap
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.source import NODES, Source, decode
from rnbrw_core.formats.tables.delimited import text_table
from rnbrw_core.formats.tables.nodes import NodeTable, node_table, pajek_partition
from rnbrw_core.formats.tables.opening import open_table
from rnbrw_core.formats.tables.table import Table
from rnbrw_core.formats.tables.vocabulary import COMMUNITIES, is_heading, plain_id
from rnbrw_core.graph import Graph
from rnbrw_core.wording import a_few, counted, quoted

NODE_SHEETS = ("nodes", "vertices", "nodelist", "elements")


def with_node_sheet(graph: Graph, source: Source, options: ReadOptions) -> Graph:
    """Add what a second sheet, or a second file of the archive, plainly says about the nodes."""
    if source.node_file:
        try:
            return with_node_file(graph, decode(source.node_file, wanted=NODES))
        except InputError as error:
            return with_notices(graph, f"Left out {error.message.template}")
    if (found := node_sheet(graph, source, options)) is None:
        return graph
    name, nodes = found
    if word(name) in NODE_SHEETS:
        graph = with_lone_nodes(graph, best_match(graph, nodes)[0], f"the sheet {quoted(name)}")
    return with_attributes(graph, nodes)


def with_node_file(graph: Graph, source: Source) -> Graph:
    with error_context(source.name):
        nodes = node_table(table := table_in(source), set(map(str, graph.names)))
        keys = best_match(graph, nodes)[0]
        if is_heading(table.sample[0]) or set(keys).isdisjoint(map(str, graph.names)):
            raise FileError(
                "it is not a table of this graph's nodes. Start each row with a name such as "
                f"{a_few(map(quoted, graph.names), min(graph.n, 3))}."
            )
        said = (f"Node table: {notice}" for notice in nodes.body.notices)
        graph = with_notices(graph, f"Took {quoted(source.name)} as the table of the nodes.", *said)
        return with_attributes(with_lone_nodes(graph, keys, "it"), nodes)


def table_in(source: Source) -> Table:
    """That of a file about nodes."""
    if source.is_workbook:
        named = first_named((*COMMUNITIES, *NODE_SHEETS), source.sheets)
        table = source.sheets[named or next(iter(source.sheets))]
    elif source.table is not None:
        table = source.table
    elif source.binary:
        raise FileError("it is an array, and names no nodes. Save a table of them as CSV.")
    elif source.data[:200].lstrip().lower().startswith((b"*vertices", b"*partition")):
        table = pajek_partition(source.text)
    else:
        table = from_infomap(source) or text_table(source.data)
    return table.with_notices(*source.notices)


def node_sheet(graph: Graph, source: Source, options: ReadOptions) -> tuple[str, NodeTable] | None:
    if len(source.sheets) < 2:
        return None
    edges = open_table(source, options)[0]
    others = [name for name in source.sheets if name != edges]
    for name in sorted(others, key=lambda name: word(name) not in NODE_SHEETS):
        nodes = node_table(source.sheets[name], set(map(str, graph.names)))
        if _is_about_nodes(graph, nodes, best_match(graph, nodes)[0]):
            return name, nodes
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


def best_match(graph: Graph, nodes: NodeTable) -> tuple[list[str], list[str]]:
    """The node that each row is about. A table may use the graph's labels or its file's ids."""
    keys, names = nodes.texts(nodes.key), set(map(str, graph.names))
    spelled = {plain_id(name): name for name in names}
    found = [key if key in names else spelled.get(plain_id(key), plain_id(key)) for key in keys]
    ways = [(len(names.intersection(found)), found, list[str]())]
    if ID in graph.node_attributes:
        by_id = dict(zip(map(str, graph.node_attributes[ID]), map(str, graph.names), strict=True))
        keys = [key if key in by_id else plain_id(key) for key in keys]
        found = [by_id.get(key, f"id {key}") for key in keys]
        way = (len(by_id.keys() & keys), found, ["Matched the rows to the nodes by id."])
        ways.insert(0 if word(nodes.names[nodes.key]) == ID else 1, way)
    if label := first_named(LABELS, (nodes.names[k] for k in nodes.others)):
        found = nodes.texts(nodes.names.index(label))
        how = [f"Matched the rows to the nodes by the column {quoted(label)}."]
        ways.append((len(names.intersection(found)), found, how))
    if nodes.key:
        how = [f"Matched the rows to the nodes by the column {quoted(nodes.names[0])}."]
        ways.append((len(names.intersection(nodes.texts(0))), nodes.texts(0), how))
    return max(ways, key=lambda way: way[0])[1:]


def with_attributes(graph: Graph, nodes: NodeTable) -> Graph:
    return with_columns(graph, best_match(graph, nodes)[0], nodes.attributes())


def with_lone_nodes(graph: Graph, keys: list[str], place: str) -> Graph:
    known = {"", *map(str, graph.names)}
    if not (lone := [key for key in dict.fromkeys(keys) if key not in known]):
        return graph
    notice = f"Added {counted(len(lone), 'node')} with no edges from {place}."

    def padded(values: Values) -> Values:
        return objects([*values.tolist(), *[None] * len(lone)])

    longer = replace(
        graph,
        names=(*graph.names, *lone),
        node_attributes={name: padded(x) for name, x in graph.node_attributes.items()},
        truth=None if graph.truth is None else padded(graph.truth),
        positions=None,
    )
    return with_notices(longer, notice)
