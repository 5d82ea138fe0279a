"""Gathers a document's nodes and edges, and settles their names and positions."""

import math
import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from rnbrw_core.arrays import Floats, Values, objects
from rnbrw_core.formats.assembly import (
    ID,
    LABEL,
    LABELS,
    can_name,
    display_names,
    first_named,
    labels_or_ids,
    unused,
)
from rnbrw_core.formats.attributes import graph_of
from rnbrw_core.formats.faults import FileError, check_implied
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.graph import Graph
from rnbrw_core.graph.interop import Parts
from rnbrw_core.wording import a_few, counted, quoted

Attributes = Mapping[str, Any]
Sparse = dict[str, dict[int, Any]]
NUMBER = re.compile(
    r"[+-]?(?:(0|[1-9]\d{0,17})|(?:\d+\.\d*|\.\d+|\d+(?=[eE]))(?:[eE][+-]?\d+)?)", re.ASCII
)


def scalar(text: str) -> str | int | float:
    """An untyped value as a number, unless that would change how it reads.

    >>> scalar("12"), scalar("1.5e3"), scalar("007"), scalar("nan")
    (12, 1500.0, '007', 'nan')
    """
    if match := NUMBER.fullmatch(text):
        return int(text) if match[1] else float(text)
    return text


def as_number(value: Any) -> float | None:
    """A finite number, or None for anything else. Exports made abroad have decimal commas."""
    try:
        number = float(value.replace(",", ".") if isinstance(value, str) else value)
    except (TypeError, ValueError, OverflowError):
        return None
    return number if math.isfinite(number) else None


class Collector:
    """Nodes are known by the file's ids until `graph` gives them their names."""

    def __init__(self, file_size: int, *, declares_nodes: bool = True) -> None:
        self.notices: list[str] = []
        self._file_size = file_size
        self._implied = 0
        self._declares_nodes = declares_nodes
        self._nodes: dict[str, None] = {}
        self._numbers: dict[str, int] = {}
        self._repeated: list[str] = []
        self._places: dict[int, tuple[float, float]] = {}
        self._ends: list[int] = []
        self._lines: list[int | None] = []
        self._is_arc: list[bool | None] = []
        self._on_nodes: Sparse = defaultdict(dict)
        self._on_edges: Sparse = defaultdict(dict)

    def __contains__(self, key: str) -> bool:
        return key in self._numbers

    def node(self, key: str | None, attributes: Attributes, line: int | None = None) -> None:
        if not key:
            raise FileError("a node has no id. Give every node one.", line)
        if key in self._nodes and self._declares_nodes:
            self._repeated.append(key)
        self._nodes[key] = None
        self.describe(key, attributes)

    def describe(self, key: str, attributes: Attributes) -> None:
        _record(self._on_nodes, self._number(key), attributes)

    def place(self, key: str, x: Any, y: Any, *, y_down: bool = False) -> None:
        x, y = as_number(x), as_number(y)
        if x is not None and y is not None:
            self._places[self._number(key)] = (x, -y if y_down else y)

    def edge(
        self,
        source: str | None,
        target: str | None,
        attributes: Attributes,
        is_arc: bool | None,
        line: int | None = None,
    ) -> None:
        """`is_arc` is None where the file does not say."""
        if not source or not target:
            raise FileError("an edge has no source or no target. Give every edge both.", line)
        _record(self._on_edges, len(self._lines), attributes)
        self._ends += (self._number(source), self._number(target))
        self._lines.append(line)
        self._is_arc.append(is_arc)

    def charge(self, count: int, noun: str, line: int) -> None:
        """Count what the file implies, since a default lets a few bytes stand for a great deal."""
        self._implied += count
        check_implied(self._implied, noun, self._file_size, line)

    def graph(self, options: ReadOptions) -> Graph:
        n, m = len(self._numbers), len(self._lines)
        check_implied(
            n * len(self._on_nodes) + m * len(self._on_edges),
            "attribute values",
            2 * self._file_size,
        )
        on_nodes, on_edges = _dense(self._on_nodes, n), _dense(self._on_edges, m)
        self._note_odd_nodes()
        positions = self._positions(on_nodes)
        names = self._names(on_nodes)
        ends = np.array(self._ends, dtype=np.int64).reshape(-1, 2)
        two_way = np.array([is_arc is False for is_arc in self._is_arc], dtype=bool)
        parts = Parts(names, ends, None, True in self._is_arc, on_nodes, on_edges, two_way)
        return replace(graph_of(parts, options, self.notices, self._lines), positions=positions)

    def _number(self, key: str) -> int:
        return self._numbers.setdefault(key, len(self._numbers))

    def _note_odd_nodes(self) -> None:
        undeclared = [key for key in self._numbers if key not in self._nodes]
        if not self._declares_nodes or not self._nodes:
            return
        for keys, what in (
            (undeclared, "Added {} that only edges mention: {}."),
            (self._repeated, "Merged {} with an id already in use: {}."),
        ):
            if keys:
                self.notices.append(
                    what.format(counted(len(keys), "node"), a_few(map(quoted, keys), len(keys)))
                )

    def _positions(self, on_nodes: dict[str, Values]) -> Floats | None:
        n = len(self._numbers)
        axes = [name for axis in "xy" if (name := first_named([axis], on_nodes))]
        if not self._places and len(axes) == 2:
            for key, x, y in zip(self._numbers, *(on_nodes[name] for name in axes), strict=True):
                self.place(key, x, y)
            if len(set(self._places.values())) > 1 and len(self._places) == n:
                del on_nodes[axes[0]], on_nodes[axes[1]]
        if len(set(self._places.values())) < 2:
            return None
        if len(self._places) < n:
            self.notices.append(
                f"Ignored the positions: only {len(self._places):,} of {n:,} nodes have one."
            )
            return None
        return np.array([self._places[k] for k in range(n)])

    def _names(self, on_nodes: dict[str, Values]) -> list[str]:
        """Labels become names, and the ids an attribute."""
        ids = list(self._numbers)
        for column in filter(None, (first_named([wanted], on_nodes) for wanted in LABELS)):
            labels = labels_or_ids(ids, on_nodes[column])
            if not can_name(labels):
                self.notices.append(
                    f"Did not name the nodes by {quoted(column)}, which many share."
                )
                continue
            names = display_names(ids, labels)
            if shared := sum(name != label for name, label in zip(names, labels, strict=True)):
                self.notices.append(
                    f"Added the id to the names of {shared:,} nodes that share a label."
                )
            elif column.lower() == LABEL:
                del on_nodes[column]
            if names != ids:
                if ID in on_nodes:
                    on_nodes[unused(ID, on_nodes)] = on_nodes[ID]
                on_nodes[ID] = objects(ids)
            return names
        return ids


def _record(columns: Sparse, row: int, attributes: Attributes) -> None:
    for name, value in attributes.items():
        if value is not None:
            columns[name][row] = value


def _dense(columns: Sparse, count: int) -> dict[str, Values]:
    return {name: objects(map(values.get, range(count))) for name, values in columns.items()}
