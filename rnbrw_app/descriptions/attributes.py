"""What is known of the nodes, in a form that can name communities and colour a picture."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from numbers import Real

import numpy as np

from rnbrw_core import Graph, ami
from rnbrw_core.arrays import Floats, Ints, Values, is_missing, label_numbers, objects
from rnbrw_core.formats.assembly import (
    ID,
    LABEL,
    can_name,
    display_names,
    first_named,
    labels_or_ids,
    unused,
)

KNOWN, PREFIX = "Known community", "Start of the name"
LONGEST_TEXT = 200
MOST_CODES, BINS = 12, 5
"""Whole numbers with at most so many values are codes. Others are measures, compared in bins."""
FOLLOWED_AMI = 0.05
QUALIFIED = re.compile(r"(.*[^\W\d].*)[./:\\]([^./:\\ ]+)")
"""A name such as java.util.List or src/main."""


@dataclass(frozen=True, eq=False)
class NodeAttribute:
    title: str
    codes: Ints
    """Each node's place in `values`, or -1 for none."""
    values: list[str]
    """From the commonest down."""
    numbers: Floats | None = None
    """Each node's value, if it is a measure."""

    @property
    def groups(self) -> Ints:
        """The codes; or for a measure, its quantiles."""
        if self.numbers is None:
            return self.codes
        cuts = np.nanquantile(self.numbers, np.arange(1, BINS) / BINS)
        return np.where(self.codes < 0, -1, np.searchsorted(cuts, self.numbers))


def shown_names(graph: Graph) -> Sequence[Hashable]:
    """The labels of a node table, where the edges name the nodes by their ids."""
    column = first_named([LABEL], graph.node_attributes)
    if column is None or ID in graph.node_attributes:
        return graph.names
    ids = list(map(str, graph.names))
    labels = labels_or_ids(ids, graph.node_attributes[column])
    return display_names(ids, labels) if can_name(labels) else graph.names


def attributes_of(graph: Graph) -> list[NodeAttribute]:
    """The known communities, the graph's own attributes, and the start of qualified names."""
    found: dict[str, NodeAttribute] = {}

    def take(title: str, values: Values, *, is_code: bool = False) -> None:
        title = unused(title, ["Community", "Confidence", *found])
        if (attribute := _attribute(title, values, is_code)).values:
            found[title] = attribute

    own = {name: x for name, x in graph.node_attributes.items() if name not in (ID, LABEL)}
    known = None if graph.truth is None else label_numbers(graph.truth)
    same = [x for x in own if known is not None and np.array_equal(label_numbers(own[x]), known)]
    if graph.truth is not None and not same:
        take(KNOWN, graph.truth, is_code=True)
    for name, values in own.items():
        take(name, values, is_code=name in same)
    matches = [QUALIFIED.fullmatch(str(name)[:LONGEST_TEXT]) for name in graph.names]
    prefixes = objects(match and match[1] for match in matches)
    if sum(map(bool, matches)) > 0.8 * graph.n and len(set(prefixes)) < graph.n / 2:
        take(PREFIX, prefixes, is_code=True)
    return list(found.values())


def _attribute(title: str, values: Values, is_code: bool) -> NodeAttribute:
    given = [None if is_missing(x) or x == "" else x for x in values.tolist()]
    texts = [None if x is None else _text(x) for x in given]
    distinct, codes = [x for x in dict.fromkeys(texts) if x is not None], label_numbers(texts)
    order = np.argsort(-np.bincount(codes[codes >= 0]), kind="stable")
    codes = np.append(np.argsort(order), -1)[codes]
    numbers = None if is_code else _measure(given, len(distinct))
    return NodeAttribute(title, codes, [distinct[i] for i in order], numbers)


def _text(value: object) -> str:
    return f"{value:.10g}" if isinstance(value, float) else str(value)[:LONGEST_TEXT]


def _measure(given: list[object], distinct: int) -> Floats | None:
    if not all(x is None or (isinstance(x, Real) and abs(x) < 1e300) for x in given):  # type: ignore[operator]
        return None
    numbers = np.array(given, float)
    return numbers if distinct > MOST_CODES or np.nansum(numbers % 1) else None


def by_agreement(
    attributes: Sequence[NodeAttribute], labels: Ints
) -> list[tuple[NodeAttribute, float]]:
    """Those that sort the nodes into groups, each with its AMI, from the highest down."""
    scored = []
    for attribute in attributes:
        groups = attribute.groups
        has_value = groups >= 0
        if 0 < groups.max() < has_value.sum() / 2:
            scored.append((attribute, ami(groups[has_value], labels[has_value])))
    return sorted(scored, key=lambda pair: -round(pair[1], 9))


def most_followed(scored: Sequence[tuple[NodeAttribute, float]]) -> str:
    """A sentence on the first of `by_agreement`."""
    if not scored:
        return ""
    attribute, score = scored[0]
    if score < FOLLOWED_AMI:
        return "The communities follow none of the attributes."
    ours = {KNOWN: "the known ones", PREFIX: "the start of the names"}
    what = ours.get(attribute.title, f"“{attribute.title}”")
    return f"The communities follow {what}{' most' if len(scored) > 1 else ''} (AMI {score:.2f})."
