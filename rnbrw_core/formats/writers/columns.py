"""What every writer writes: names, ids, and typed columns whose names do not clash."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

import numpy as np

from rnbrw_core.arrays import Floats, Values, is_missing, objects
from rnbrw_core.errors import InputError
from rnbrw_core.formats.assembly import (
    ID,
    LABEL,
    can_name,
    display_names,
    labels_or_ids,
    shown_names,
    unused,
)
from rnbrw_core.formats.provenance import PREPARED
from rnbrw_core.formats.results import Results
from rnbrw_core.formats.source import EXPORT_KEY
from rnbrw_core.graph import Graph
from rnbrw_core.version import __version__

EXPORT_VERSION = 3
PICTURE_SIZE = 1000
"""The width that a layout gets, at which Gephi's nodes of size 10 are in proportion."""


@dataclass(frozen=True)
class ExportColumn:
    kind: str
    """As GraphML and GEXF call it: "boolean", "long", "double" or "string"."""
    values: Values

    def tolist(self) -> list[Any]:
        """Python values of the column's kind, with None for a gap."""
        convert = {"boolean": bool, "long": int, "double": float, "string": str}[self.kind]
        return [None if is_missing(x) else convert(x) for x in self.values.tolist()]


Columns = dict[str, ExportColumn]


def column(given: Any) -> ExportColumn:
    values = given if isinstance(given, np.ndarray) else objects(given)
    if kind := {"b": "boolean", "i": "long", "u": "long", "f": "double"}.get(values.dtype.kind):
        return ExportColumn(kind, values)
    kinds = {_kind(x) for x in values.tolist() if not is_missing(x)}
    if kinds == {"long", "double"}:
        return ExportColumn("double", values)
    return ExportColumn(kinds.pop() if len(kinds) == 1 else "string", values)


def _kind(value: object) -> str:
    if isinstance(value, bool | np.bool_):
        return "boolean"
    if isinstance(value, Integral):
        return "long" if abs(int(value)) < 2**63 else "string"
    return "double" if isinstance(value, Real) else "string"


def names_of(graph: Graph) -> list[str]:
    names = list(map(str, graph.names))
    is_of_one_type = len(set(map(type, graph.names))) < 2
    if "" in names or (not is_of_one_type and len(set(names)) < len(names)):
        raise InputError(
            'A node has an empty name, or two have the same name as text, like 1 and "1". '
            "Rename them before writing the graph."
        )
    return names


def edge_columns(results: Results, reserved: Sequence[str] = ()) -> dict[str, ExportColumn | None]:
    """The values, and then what came with the graph. None is a column that was left empty."""
    graph = results.graph
    own: list[tuple[str, Any]] = []
    if graph.input_weights is not None and (results.attributes or not results.edge_values):
        own.append(("weight", graph.input_weights))
    if results.attributes:
        own += graph.edge_attributes.items()
    values = {name: None if x is None else column(x) for name, x in results.edge_values.items()}
    return {**values, **_renamed(own, ["source", "target", *reserved, *values])}


def node_columns(results: Results, reserved: Sequence[str], used: Sequence[str] = ()) -> Columns:
    """`used` are the attributes that the format has already written in a place of their own."""
    graph = results.graph
    own = {name: x for name, x in graph.node_attributes.items() if name not in used}
    if graph.truth is not None and not np.array_equal(own.get("truth", ()), graph.truth):
        own = {"truth": graph.truth, **{unused(name, ["truth"]): x for name, x in own.items()}}
    values = {name: column(x) for name, x in results.node_values.items()}
    return values | _renamed(own.items() if results.attributes else (), [*reserved, *values])


def community_columns(results: Results) -> tuple[Columns, int]:
    """With the number of rows."""
    if not results.community_values:
        raise InputError("These results have no table of communities.")
    columns = {name: column(values) for name, values in results.community_values.items()}
    return columns, len(next(iter(columns.values())).values)


def identities(graph: Graph) -> tuple[list[str], list[str], list[str]]:
    """The ids and labels that the graph's own file had, and the attributes that kept them."""
    names = names_of(graph)
    ids = [str(x) for x in graph.node_attributes.get(ID, ()) if not is_missing(x) and x != ""]
    if len(set(ids)) < graph.n:
        return names, list(map(str, shown_names(graph))), []
    if LABEL in graph.node_attributes:
        labels = labels_or_ids(ids, graph.node_attributes[LABEL])
        if can_name(labels) and display_names(ids, labels) == names:
            return ids, labels, [ID, LABEL]
    return ids, names, [ID]


def labelled_nodes(results: Results) -> tuple[list[str], Columns]:
    """The ids and the columns, for a format in which labels and positions are attributes."""
    ids, labels, used = identities(results.graph)
    first = {LABEL: column(labels)}
    if (positions := positions_of(results)) is not None:
        first |= {"x": column(positions[:, 0]), "y": column(positions[:, 1])}
    return ids, first | node_columns(results, [ID, *first], used)


def filled(columns: Mapping[str, ExportColumn | None]) -> Columns:
    return {name: values for name, values in columns.items() if values is not None}


def records(columns: Columns, count: int) -> Iterator[dict[str, Any]]:
    """Each node's or edge's values, without the gaps."""
    lists = {name: values.tolist() for name, values in columns.items()}
    for k in range(count):
        yield {name: values[k] for name, values in lists.items() if values[k] is not None}


def metadata_of(results: Results) -> dict[str, Any]:
    given = {key: column([value]).tolist()[0] for key, value in results.metadata.items()}
    prepared = {PREPARED: ", ".join(results.graph.steps)} if results.graph.steps else {}
    return {"rnbrw_version": __version__, EXPORT_KEY: EXPORT_VERSION, **prepared, **given}


def positions_of(results: Results) -> Floats | None:
    """A layout scaled for Gephi, or else the graph's own positions as they came."""
    if results.positions is None:
        return results.graph.positions
    positions = np.asarray(results.positions, dtype=np.float64)
    if not np.isfinite(positions).all():
        raise InputError("Every position must be a pair of finite numbers.")
    extent = float(np.ptp(positions, axis=0).max()) if len(positions) else 0
    return positions * (PICTURE_SIZE * max(1, results.graph.n / 200) ** 0.5 / (extent or 2))


def _renamed(own: Iterable[tuple[str, Any]], taken: list[str]) -> Columns:
    columns: Columns = {}
    for name, values in own:
        columns[unused(name, [*taken, *columns])] = column(values)
    return columns
