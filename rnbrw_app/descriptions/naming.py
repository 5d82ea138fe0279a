"""A name for each community: a value that most of its members share, or else its leaders."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from rnbrw_app.descriptions.attributes import KNOWN, PREFIX, QUALIFIED, NodeAttribute, shown_names
from rnbrw_app.layouts.packing import members_of
from rnbrw_core import Graph
from rnbrw_core.arrays import Ints
from rnbrw_core.recommendation.known import Known
from rnbrw_core.wording import a_few

LEADERS, ROOM = 3, 22
"""A name has up to so many leaders, while it is within so many characters."""
PAIR_ROOM = 27
LEAST_EXCESS = 0.15
"""A value names a community only if it is this much commoner there than in the whole graph."""
_CODE = re.compile(r"[a-z]?[-\d.]+|True|False")


def prominence(graph: Graph) -> Ints:
    """The nodes from the best connected down: by degree, and then by weight."""
    weights = None if graph.input_weights is None else np.repeat(np.abs(graph.input_weights), 2)
    return np.lexsort((-np.bincount(graph.edges.ravel(), weights, graph.n), -graph.degrees))


def ranked_members(graph: Graph, labels: Ints) -> list[Ints]:
    order = prominence(graph)
    return [order[places] for places in members_of(labels[order], labels.max() + 1)]


def community_names(
    graph: Graph, labels: Ints, attributes: Sequence[NodeAttribute], known: Known | None = None
) -> list[str]:
    """All different. The groups of `known` members come first, and then the attributes in order."""
    groups: dict[int, dict[str, None]] = {}
    for label, name in zip(labels.tolist(), graph.names, strict=True) if known else ():
        if known and name in known:
            groups.setdefault(label, {})[str(known[name])[:60]] = None
    usable = [(x, np.bincount(x.codes + 1)[1:] / graph.n) for x in attributes if x.numbers is None]
    is_qualified = any(attribute.title == PREFIX for attribute in attributes)
    names: list[str] = []
    firsts, shown = [], shown_names(graph)
    for members in ranked_members(graph, labels):
        leaders = [short_name(shown[node], is_qualified) for node in members[:LEADERS]]
        shared = (_shared_value(x, overall, members) for x, overall in usable if len(members) > 1)
        given = a_few(own := groups.get(len(names), {}), len(own))
        given = f"Group {given}" if _CODE.fullmatch(given) else given
        names.append(given or next(filter(None, shared), None) or _after_leaders(leaders))
        firsts.append(leaders[0])
    return _told_apart(_told_apart(names, firsts), [f"#{label}" for label in range(len(names))])


def _told_apart(names: list[str], extras: list[str]) -> list[str]:
    """The largest community of a name keeps it as it is."""
    first = {name: label for label, name in reversed(list(enumerate(names)))}
    return [x if first[x] == label else f"{x} · {extras[label]}" for label, x in enumerate(names)]


def short_name(name: object, is_qualified: bool) -> str:
    text = str(name)[:60]
    match = QUALIFIED.fullmatch(str(name)[:200]) if is_qualified else None
    return match[2][:60] if match else text


def _after_leaders(leaders: list[str]) -> str:
    """
    >>> _after_leaders(["Valjean", "Javert", "Thenardier"]), _after_leaders(["7", "12"])
    ('Valjean, Javert', 'Nodes 7, 12')
    """
    while len(leaders) > 1 and len(", ".join(leaders)) > ROOM:
        leaders = leaders[:-1]
    noun = "Nodes " if len(leaders) > 1 else "Node "
    return (noun if all(map(str.isdecimal, leaders)) else "") + ", ".join(leaders)


def _shared_value(attribute: NodeAttribute, overall: np.ndarray, members: Ints) -> str | None:
    """The value of over half the members; or two that cover two thirds of them."""
    counts = Counter(attribute.codes[members].tolist())
    top = [
        (attribute.values[code], count / len(members))
        for code, count in counts.most_common(2)
        if code >= 0 and count > 1 and count / len(members) >= overall[code] + LEAST_EXCESS
    ]
    if top and top[0][1] > 0.5:
        value, kind = top[0][0][:60], "Group" if attribute.title == KNOWN else attribute.title[:30]
        return f"{kind} {value}" if _CODE.fullmatch(value) else value
    is_pair = sum(share for _, share in top) >= 2 / 3
    both = " and ".join(value for value, _ in top)
    is_readable = len(both) <= PAIR_ROOM and not any(_CODE.fullmatch(value) for value, _ in top)
    return both if is_pair and is_readable else None
