"""A graph as members of a project file, with all that came with it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from rnbrw_core.arrays import Values, frozen, has_repeats, narrowed, objects
from rnbrw_core.errors import InputError
from rnbrw_core.formats.assembly import with_notices
from rnbrw_core.formats.binary import PROJECT
from rnbrw_core.formats.faults import FileError, refusing_damage
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.project.archive import DAMAGED, ProjectArchive, array_member, json_member
from rnbrw_core.formats.project.values import from_json, of_type, to_json
from rnbrw_core.formats.source import Source
from rnbrw_core.graph import Graph
from rnbrw_core.graph.how_read import HowRead
from rnbrw_core.graph.model import how_read, with_how_read
from rnbrw_core.graph.notices import stored_notice
from rnbrw_core.graph.simplify import pair_keys
from rnbrw_core.messages import option, template_of

GRAPH = "graph"
"""The folder of the graph that the project shows."""
NUMBERS = "biufmM"
UNKNOWN_READING = HowRead(is_truth_guessed=True)
"""For version 1, which did not say. Known groups in a newer file then count for more."""


def graph_members(graph: Graph, folder: str) -> dict[str, bytes]:
    names = to_json(graph.names)
    if len(set(from_json(names))) < graph.n:
        raise InputError("Two nodes have the same name as text. Rename them before saving.")
    arrays = {
        "edges": narrowed(graph.edges),
        "weights": graph.input_weights,
        "positions": graph.positions,
    }

    def column(name: str, values: Values) -> object:
        """The name of its member, or else its values."""
        if values.dtype.kind not in NUMBERS:
            return to_json(values.tolist())
        arrays[name] = values
        return f"{name}.npy"

    def columns(of: str, attributes: Mapping[str, Values]) -> dict[str, object]:
        return {name: column(f"{of}-{k}", x) for k, (name, x) in enumerate(attributes.items())}

    about = {
        "directed": graph.directed,
        "format": graph.format,
        "steps": graph.steps,
        "notices": list(map(template_of, graph.notices)),
        "read": _how_read_json(how_read(graph)),
        "names": names,
        "truth": None if graph.truth is None else column("truth", graph.truth),
        "node_attributes": columns("node", graph.node_attributes),
        "edge_attributes": columns("edge", graph.edge_attributes),
    }
    stored = {
        f"{folder}/{name}.npy": array_member(x) for name, x in arrays.items() if x is not None
    }
    return {f"{folder}/graph.json": json_member(about), **stored}


def graph_in(archive: ProjectArchive, folder: str) -> Graph:
    about = archive.json(f"{folder}/graph.json")
    names = tuple(from_json(about["names"]))
    edges = archive.array(f"{folder}/edges.npy", "iu", -1, 2).astype(np.int64)
    n, m = len(names), len(edges)

    def numbers(name: str, *shape: int) -> Values | None:
        member = f"{folder}/{name}.npy"
        return archive.array(member, "iuf", *shape).astype(float) if member in archive else None

    def column(stored: Any, count: int) -> Values:
        if isinstance(stored, str):
            return frozen(archive.array(f"{folder}/{stored}", NUMBERS, count))
        return frozen(objects(from_json(stored)).reshape(count))

    graph = Graph(
        names,
        edges,
        of_type(bool, about["directed"]),
        input_weights=numbers("weights", m),
        truth=None if about["truth"] is None else column(about["truth"], n),
        node_attributes={name: column(x, n) for name, x in about["node_attributes"].items()},
        edge_attributes={name: column(x, m) for name, x in about["edge_attributes"].items()},
        positions=numbers("positions", n, 2),
        format=about["format"] and of_type(str, about["format"]),
        notices=tuple(stored_notice(of_type(str, x)) for x in about["notices"]),
        steps=tuple(of_type(str, x) for x in about["steps"]),
    )
    if not _is_sound(graph):
        raise FileError(DAMAGED)
    how = _how_read_from(about["read"]) if "read" in about else UNKNOWN_READING
    return with_how_read(graph, **vars(how))


def _how_read_json(how: HowRead) -> dict[str, Any]:
    return vars(how) | {"chosen": to_json(how.chosen.items())}


def _how_read_from(stored: Any) -> HowRead:
    return HowRead(
        dict(from_json(stored["chosen"])),
        tuple(of_type(str, x) for x in stored["guessed_columns"]),
        of_type(bool, stored["has_node_table"]),
        of_type(bool, stored["is_truth_guessed"]),
        of_type(str, stored.get("shape", "")),
        tuple(of_type(str, x) for x in stored.get("ends", ())),
        of_type(str, stored.get("values", "")),
    )


def _is_sound(graph: Graph) -> bool:
    """The kernels trust a graph to be simple, and its edges to lie among its nodes."""
    edges, weights = graph.edges, graph.input_weights
    return bool(
        len(set(graph.names)) == graph.n
        and 0 <= edges.min() <= edges.max() < graph.n
        and np.not_equal(*edges.T).all()
        and not has_repeats(pair_keys(edges, graph.n, ordered=graph.directed))
        and (weights is None or np.isfinite(weights).all())
    )


def read(source: Source, options: ReadOptions) -> Graph:
    with refusing_damage(DAMAGED):
        graph = replace(graph_in(ProjectArchive(source.data), GRAPH), format=PROJECT)
    if options.directed and not graph.directed:
        notice = f"Ignored {option('directed', True)}: the project was saved without directions."
        return with_notices(graph, notice)
    return graph
