"""A name for each community: a value that sets its members apart, or else its leaders."""

import math
import re
from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import compress
from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import Ints
from rnbrw_core.communities.partition import overlaps
from rnbrw_core.descriptions.attributes import PREFIX, QUALIFIED, NodeAttribute
from rnbrw_core.formats.assembly import shown_names
from rnbrw_core.graph import Graph
from rnbrw_core.wording import a_few

LEADERS, ROOM = 3, 22
"""A name has up to so many leaders, while it is within so many characters."""
PAIR_ROOM, LONGEST_PART = 27, 60
LEAST_EXCESS = 0.15
"""A value names a community only if it is this much commoner there than in the whole graph."""
NEARLY_ALL = 0.9
"""A value that most nodes share, such as "Person", names only a community with so many of them."""
FALSE_NAMES = 0.01
"""At most this share of the names that an attribute gives is expected to be due to chance."""
BY_LEADERS = "its best-connected members"
_CODE = re.compile(r"[a-z]?[-\d.]+|True|False")


class Name(NamedTuple):
    text: str
    reason: str


def prominence(graph: Graph) -> Ints:
    """The nodes from the best connected down: by degree, and then by weight."""
    weights = None if graph.input_weights is None else np.repeat(np.abs(graph.input_weights), 2)
    return np.lexsort((-np.bincount(graph.edges.ravel(), weights, graph.n), -graph.degrees))


def community_names(
    graph: Graph,
    labels: Ints,
    ranked: Sequence[Ints],
    attributes: Sequence[NodeAttribute],
    known: Mapping[Hashable, Hashable],
) -> list[Name]:
    """All different. The groups of `known` members come first, and then the attributes in order."""
    chosen = dict(_after_known(graph, labels, known))
    for attribute in (x for x in attributes if x.numbers is None and not x.is_computed):
        chosen = dict(_after_attribute(attribute, labels)) | chosen
    is_qualified, shown = any(x.title == PREFIX for x in attributes), shown_names(graph)
    leaders = [[short_name(shown[node], is_qualified) for node in x[:LEADERS]] for x in ranked]
    names = [chosen.get(label) or _after_leaders(each) for label, each in enumerate(leaders)]
    names = _told_apart(names, [each[0] for each in leaders])
    return _told_apart(names, [f"#{label}" for label in range(len(names))])


def _told_apart(names: list[Name], extras: list[str]) -> list[Name]:
    """The first community of a name keeps it as it is."""
    first = {name.text: label for label, name in reversed(list(enumerate(names)))}
    return [
        name if first[name.text] == label else name._replace(text=f"{name.text} · {extras[label]}")
        for label, name in enumerate(names)
    ]


def short_name(name: object, is_qualified: bool) -> str:
    match = QUALIFIED.fullmatch(str(name)[:200]) if is_qualified else None
    return (match[2] if match else str(name))[:LONGEST_PART]


def _after_leaders(leaders: list[str]) -> Name:
    """
    >>> _after_leaders(["Valjean", "Javert", "Thenardier"]).text, _after_leaders(["7", "12"]).text
    ('Valjean, Javert', 'Nodes 7, 12')
    """
    while len(leaders) > 1 and len(", ".join(leaders)) > ROOM:
        leaders = leaders[:-1]
    noun = "Nodes " if len(leaders) > 1 else "Node "
    text = (noun if all(map(str.isdecimal, leaders)) else "") + ", ".join(leaders)
    return Name(text, BY_LEADERS)


def _after_known(
    graph: Graph, labels: Ints, known: Mapping[Hashable, Hashable]
) -> Iterator[tuple[int, Name]]:
    groups: dict[int, dict[str, None]] = {}
    for node in (node for node, name in enumerate(graph.names) if name in known):
        groups.setdefault(int(labels[node]), {})[_worded(known[graph.names[node]], "Group")] = None
    return ((x, Name(a_few(own, len(own)), "your known members")) for x, own in groups.items())


def _worded(value: object, kind: str) -> str:
    text = str(value)[:LONGEST_PART]
    return f"{kind[:30]} {text}" if _CODE.fullmatch(text) else text


def value_name(attribute: NodeAttribute, value: str) -> str:
    """A bare code gets a noun, as in "floor 7"."""
    return _worded(value, "Group" if attribute.is_partition else attribute.heading)


def commonest_values(attribute: NodeAttribute, labels: Ints) -> list[list[tuple[int, int]]]:
    """For each community, the code of each value with its members, from the commonest down."""
    found: list[list[tuple[int, int]]] = [[] for _ in range(labels.max() + 1)]
    label, code, count = overlaps(labels, attribute.codes)
    rows = np.column_stack([label, code, count])[np.lexsort((code, -count))]
    for own, value, members in rows[rows[:, 1] >= 0].tolist():
        found[own].append((value, members))
    return found


def _after_attribute(attribute: NodeAttribute, labels: Ints) -> Iterator[tuple[int, Name]]:
    """The value of over half the members, or two that cover two thirds; if chance would not.

    The chance of so many members is hypergeometric. It is multiplied by the number of ways to pick
    the values, and corrected for the number of communities as Benjamini and Hochberg do.
    """
    from scipy.stats import false_discovery_control, hypergeom

    n, sizes, totals = len(labels), np.bincount(labels), np.bincount(attribute.codes + 1)[1:]
    is_usual, names, tests = totals > n / 2, {}, []
    for label, counts in enumerate(commonest_values(attribute, labels)):
        size = sizes[label]
        top = [(x, k) for x, k in counts[:2] if k > 1 and k / size >= totals[x] / n + LEAST_EXCESS]
        top = [(x, k) for x, k in top if not is_usual[x] or k >= NEARLY_ALL * totals[x]]
        top = top[:1] if top and top[0][1] > size / 2 else top
        values, held = [attribute.values[x] for x, _ in top], sum(k for _, k in top)
        text = " and ".join(value_name(attribute, value) for value in values)
        is_pair = held >= 2 / 3 * size and len(text) <= PAIR_ROOM
        if (len(top) == 1 and held > size / 2) or (
            is_pair and not any(map(_CODE.fullmatch, values))
        ):
            names[label] = Name(text, f"{attribute.heading}, in {held:,} of {size:,} members")
            tests.append(
                (held, sum(totals[x] for x, _ in top), size, math.comb(len(totals), len(top)))
            )
    if names:
        held, total, size, ways = np.array(tests).T
        chances = np.ones(int((sizes > 1).sum()))
        chances[: len(names)] = np.minimum(hypergeom.sf(held - 1, n, total, size) * ways, 1)
        yield from compress(names.items(), false_discovery_control(chances) <= FALSE_NAMES)
