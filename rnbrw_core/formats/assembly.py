"""The steps that every reader shares on the way from a file's parts to a graph."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace

from rnbrw_core.arrays import Values, objects, rows_by_text
from rnbrw_core.graph import Graph

ID = "id"
"""The node attribute that keeps a file's own ids when its labels have become the names."""
LABEL = "label"
LABELS = (LABEL, "name", "sharedname")
_WEIGHT_ABROAD = ("gewicht", "poids", "peso")
WEIGHTS = ("weight", "weights", "edgeweight", "wt", "w", *_WEIGHT_ABROAD, "value", "strength")


def word(name: str) -> str:
    """A column or attribute name without its case and punctuation.

    >>> word("Modularity Class"), word("# from_id")
    ('modularityclass', 'fromid')
    """
    return re.sub(r"[\W_]+", "", name.casefold())


def first_named(wanted: Iterable[str], names: Iterable[str]) -> str | None:
    """The one of `names` that matches the earliest of the wanted words."""
    by_word = {word(name): name for name in reversed(list(names))}
    return next((by_word[w] for w in wanted if w in by_word), None)


def unused(name: str, taken: Iterable[str]) -> str:
    """A name for a user's own column that would clash with one of ours.

    >>> unused("weight", ["weight", "count"]), unused("year", ["weight"])
    ('input_weight', 'year')
    """
    folded = {other.casefold() for other in taken}
    while name.casefold() in folded:
        name = f"input_{name}"
    return name


def labels_or_ids(ids: Sequence[str], labels: Iterable[object]) -> list[str]:
    return [key if x is None or x == "" else str(x) for key, x in zip(ids, labels, strict=True)]


def can_name(labels: Sequence[str]) -> bool:
    """Labels that most nodes share are kinds of node, and not their names."""
    return 2 * len(set(labels)) >= len(labels)


def display_names(ids: Sequence[str], labels: Sequence[str]) -> list[str]:
    """The labels, with the id added where two are the same.

    >>> display_names(["1", "2", "3"], ["Ann", "Bo", "Ann"])
    ['Ann (1)', 'Bo', 'Ann (3)']
    """
    names = list(labels)
    uses = Counter(names)
    taken = set(names)
    for i, name in enumerate(names):
        if uses[name] > 1:
            while name in taken:
                name = f"{name} ({ids[i]})"
            names[i] = name
            taken.add(name)
    return names


def shown_names(graph: Graph) -> Sequence[Hashable]:
    """The labels of a node table, where the edges name the nodes by their ids."""
    column = first_named([LABEL], graph.node_attributes)
    if column is None or ID in graph.node_attributes:
        return graph.names
    ids = list(map(str, graph.names))
    labels = labels_or_ids(ids, graph.node_attributes[column])
    return display_names(ids, labels) if can_name(labels) else graph.names


def with_columns(graph: Graph, keys: Iterable[Hashable], columns: Mapping[str, Values]) -> Graph:
    """With more attributes of the nodes, from columns that have a row for each of `keys`."""
    rows, attributes = rows_by_text(keys, graph.names), dict(graph.node_attributes)
    for name, values in columns.items():
        attributes[unused(name, attributes)] = objects([*values.tolist(), None])[rows]
    return replace(graph, node_attributes=attributes)


def with_notices(graph: Graph, *notices: str) -> Graph:
    return replace(graph, notices=(*graph.notices, *notices))
