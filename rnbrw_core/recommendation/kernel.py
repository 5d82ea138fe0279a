"""The loops of the search, compiled. `leiden.py` puts them together.

Each takes an `Adjacency` and arrays that its caller has made, so none allocates, which keeps them
quick to compile. The gain of joining a node to a community is the weight between them, less
`scale` × the node's strength × the community's strength.
"""

from typing import Any

import numpy as np
from numpy import uint32 as u32
from numpy import uint64 as u64

from rnbrw_core.arrays import Ints, Values
from rnbrw_core.runtime.jit import inlined, kernel, prefetch

Adjacency = Any
"""That of `leiden.py`, of which Numba sees only the four arrays."""
COMMUNITY = np.dtype([("strength", "f8"), ("link", "f4"), ("size", "u4")], align=True)
"""`link` is the weight from the node in hand, and 0 between nodes. One read fetches all three."""
MARGIN = 1e-5
"""A move must gain this share of the weight at stake, so that rounding cannot undo it for ever."""
AHEAD = 4
"""How many nodes apart the stages of prefetching are."""


@kernel
def place_arcs(edges: Ints, weights: Values, graph: Adjacency, free: Values) -> None:
    """Fill in the arcs of `graph`. `free` is a copy of its offsets."""
    for edge in range(len(edges)):
        for end in range(2):
            tail = edges[edge, end]
            graph.heads[free[tail]], graph.weights[free[tail]] = edges[edge, 1 - end], weights[edge]
            free[tail] += 1


@kernel
def move_nodes(
    graph: Adjacency,
    labels: Values,
    scale: float,
    queue: Values,
    is_queued: Values,
    communities: Values,
    near: Values,
    vacant: Values,
) -> None:
    """Move each node in the queue to its best community, and queue the neighbours that it leaves.

    The queue is a ring that begins with every node in it.
    """
    n, vacancies = len(labels), 0
    _add_up(graph, labels, communities)
    for label in range(n):
        vacant[vacancies] = label
        vacancies += communities[label].size == 0
    front, waiting = 0, n
    while waiting:
        _prefetch_ahead(graph, labels, queue, front)
        node = queue[front]
        front, waiting, is_queued[node] = _wrapped(front + 1, n), waiting - 1, False
        own, strength, count = labels[node], graph.strengths[node], 0
        for arc in range(graph.offsets[node], graph.offsets[node + 1]):
            count = _tie(communities, near, count, labels[graph.heads[arc]], graph.weights[arc])
        communities[own].strength -= strength
        communities[own].size -= 1
        staying = (
            communities[own].link * (1 + MARGIN) - scale * strength * communities[own].strength
        )
        best, gain = _best(communities, near, count, scale * strength, own, staying)
        if gain < 0 and communities[own].size:  # it is better off alone
            vacancies -= 1
            best = vacant[vacancies]
        communities[best].strength += strength
        communities[best].size += 1
        if best == own:
            continue
        labels[node] = best
        if not communities[own].size:
            vacant[vacancies] = own
            vacancies += 1
        for arc in range(graph.offsets[node], graph.offsets[node + 1]):
            other = graph.heads[arc]
            # The ring has a free place, since this node is not in it. So write without a branch.
            is_new = (labels[other] != best) & ~is_queued[other]
            back = _wrapped(front + waiting, n)
            queue[back] = other
            is_queued[other] |= is_new
            waiting += is_new


@kernel
def refine(
    graph: Adjacency,
    labels: Values,
    scale: float,
    order: Values,
    parts: Values,
    communities: Values,
    near: Values,
) -> None:
    """Grow connected parts inside each community. `parts` begins with each node alone."""
    _add_up(graph, parts, communities)
    for place in range(len(order)):
        _prefetch_ahead(graph, labels, order, place)
        node = order[place]
        if communities[node].size != 1:  # another node has joined it
            continue
        strength, inside, count = graph.strengths[node], 0, 0
        for arc in range(graph.offsets[node], graph.offsets[node + 1]):
            near[inside] = arc
            inside += labels[graph.heads[arc]] == labels[node]
        for i in range(inside):
            arc = near[i]
            count = _tie(communities, near, count, parts[graph.heads[arc]], graph.weights[arc])
        best = _best(communities, near, count, scale * strength, node, 0.0)[0]
        communities[node].size -= 1
        communities[best].size += 1
        communities[best].strength += strength * (best != node)
        parts[node] = best


@kernel
def renumber(labels: Values, numbers: Values) -> int:
    """Number the labels from 0 in order of appearance, and count them. `numbers` begins as 0s."""
    count = 0
    for node in range(len(labels)):
        if not numbers[labels[node]]:
            count += 1
            numbers[labels[node]] = count
        labels[node] = numbers[labels[node]] - 1
    return count


@kernel
def contract(
    graph: Adjacency,
    labels: Values,
    merged: Adjacency,
    members: Values,
    communities: Values,
    near: Values,
) -> None:
    """Fill in `merged`, which has a node for each community. Its offsets begin as 0s."""
    for node in range(len(labels)):
        merged.offsets[labels[node]] += 1
        merged.strengths[labels[node]] += graph.strengths[node]
    for label in range(len(communities)):
        communities[label].size = merged.offsets[label]
    for label in range(1, len(communities)):
        merged.offsets[label] += merged.offsets[label - 1]
    for node in range(len(labels)):
        merged.offsets[labels[node]] -= 1
        members[merged.offsets[labels[node]]] = node

    place, filled = 0, 0
    for label in range(len(communities)):
        count = 0
        for _ in range(communities[label].size):
            _prefetch_ahead(graph, labels, members, place)
            node, place = members[place], place + 1
            for arc in range(graph.offsets[node], graph.offsets[node + 1]):
                count = _tie(communities, near, count, labels[graph.heads[arc]], graph.weights[arc])
        for i in range(count):
            merged.heads[filled], merged.weights[filled] = near[i], communities[near[i]].link
            filled += near[i] != label
            communities[near[i]].link = 0
        merged.offsets[label + 1] = filled


@kernel
def absorb(
    graph: Adjacency,
    labels: Values,
    scale: float,
    smallest: int,
    order: Values,
    groups: Ints,
    members: Ints,
    communities: Values,
    near: Values,
) -> None:
    """Join each community of under `smallest` nodes, in `order`, to its best neighbour.

    Two communities that both have a group, from 0 up, stay apart. `members` begins as -1s, and
    links each community's nodes in a list: it has the next of each node, then the first of each.
    """
    n = len(labels)
    _add_up(graph, labels, communities)
    for node in range(n):
        members[node], members[n + labels[node]] = members[n + labels[node]], node
    for own in order:
        if communities[own].size >= smallest:
            continue
        node, count = members[n + own], 0
        while node >= 0:
            for arc in range(graph.offsets[node], graph.offsets[node + 1]):
                label = labels[graph.heads[arc]]
                if label != own and (groups[own] < 0 or groups[label] < 0):
                    count = _tie(communities, near, count, label, graph.weights[arc])
            node = members[node]
        best = _best(communities, near, count, scale * communities[own].strength, own, -np.inf)[0]
        if best == own:
            continue
        communities[best].size += communities[own].size
        communities[best].strength += communities[own].strength
        groups[best] = max(groups[best], groups[own])
        node = members[n + own]
        while node >= 0:
            following = members[node]
            labels[node], members[node], members[n + best] = best, members[n + best], node
            node = following


@kernel
def add_inside(graph: Adjacency, labels: Values, arcs: Ints) -> float:
    """Count the arcs inside each community, and return the weight of them all."""
    total = 0.0
    for node in range(len(labels)):
        count, weight = 0, 0.0
        for arc in range(graph.offsets[node], graph.offsets[node + 1]):
            is_inside = labels[graph.heads[arc]] == labels[node]
            count += is_inside
            weight += is_inside * graph.weights[arc]
        arcs[labels[node]] += count
        total += weight
    return total


@kernel
def peel(graph: Adjacency, degrees: Ints) -> None:
    """Cut off leaves until none is left. A node that is cut off gets the degree 0."""
    for leaf in range(len(degrees)):
        node = np.int64(leaf)
        while degrees[node] == 1:
            degrees[node], arc = 0, np.int64(graph.offsets[node])
            while not degrees[graph.heads[arc]]:
                arc += 1
            node = np.int64(graph.heads[arc])
            degrees[node] -= 1


@inlined
def _add_up(graph: Adjacency, labels: Values, communities: Values) -> None:
    for node in range(len(labels)):
        communities[labels[node]].strength += graph.strengths[node]
        communities[labels[node]].size += 1


@inlined
def _tie(communities: Values, near: Values, count: int, label: Any, weight: Any) -> int:
    """Add to the link with a community, and list it in `near` if it is new. Returns their count."""
    near[u64(count)] = label
    is_new = communities[label].link == 0
    communities[label].link += weight
    return count + is_new


@inlined
def _best(
    communities: Values, near: Values, count: int, cost: float, best: Any, gain: float
) -> tuple[Any, float]:
    """The listed community that gains most, if any beats `gain`. It sets their links back to 0."""
    for i in range(count):
        label = near[i]
        offered = communities[label].link - cost * communities[label].strength
        communities[label].link = 0
        if offered > gain:
            best, gain = label, offered
    return u32(best), gain


@inlined
def _prefetch_ahead(graph: Adjacency, labels: Values, order: Values, place: int) -> None:
    """Start to load where a later node's arcs lie, and the arcs of a nearer one."""
    if place + 2 * AHEAD < len(order):
        later = u64(order[place + 2 * AHEAD])
        prefetch(graph.offsets, later)
        prefetch(graph.strengths, later)
        prefetch(labels, later)
        nearer = u64(graph.offsets[order[place + AHEAD]])
        prefetch(graph.heads, nearer)
        prefetch(graph.weights, nearer)
        prefetch(graph.heads, nearer + u64(15))
        prefetch(graph.weights, nearer + u64(15))


@inlined
def _wrapped(place: int, n: int) -> int:
    return place - n if place >= n else place
