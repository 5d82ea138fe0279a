"""Which of the known groups each of the other nodes should follow."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from rnbrw_core.arrays import Ints, Values
from rnbrw_core.communities.refinement import planted_resolution
from rnbrw_core.communities.scores import ami
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.recommendation.candidates import Candidate
from rnbrw_core.recommendation.leiden import Adjacency

DAMPING, WALK_STEPS = 0.9, 30
SETTLING_ROUNDS, PULL, TEMPERATURE = 10, 3.0, 0.5
"""PULL is how much a node's edges count against its earlier score; see `_settled`."""


def group_scores(
    graph: Adjacency, groups: Ints, candidates: Sequence[Candidate], check: Callable[[], None]
) -> Values:
    """A row for each node and a column for each group. `groups` is -1 for an unknown node."""
    is_known, links = groups >= 0, graph.matrix()
    placed = np.zeros((graph.n, groups.max() + 1), np.float32)
    placed[is_known, groups[is_known]] = 1
    fits = [max(ami(groups[is_known], x.labels[is_known]), 0.01) ** 2 for x in candidates]

    def votes(members: Values) -> Values:
        """The share of each group in a node's community, over all candidates by their fit."""
        total = np.zeros_like(placed)
        for candidate, fit in zip(candidates, fits, strict=True):
            total += fit * _shares(_sums(members, candidate.labels))[candidate.labels]
            check()
        return _shares(total)

    first = _shares(2 * votes(placed) + _nearness(links, placed, check))
    settled = _settled(links, first, placed, check)
    # A community with no known node had no vote. Now its members' groups give it one.
    members = (settled == settled.max(axis=1, keepdims=True)) * np.sign(settled)
    return _settled(links, _shares(votes(members) + first), placed, check)


def nearest_group(lengths: Pairs, groups: Ints) -> Ints:
    """The group of the nearest known node, or -1 if none can be reached.

    >>> nearest_group(Pairs(np.array([[0, 1], [1, 2], [2, 3]]), None), np.array([7, -1, -1, 4, -1]))
    array([ 7,  7,  4,  4, -1])
    """
    from scipy.sparse import csgraph, csr_array

    edges, n = lengths.edges.astype(np.int32), len(groups)
    values = np.ones(len(edges)) if lengths.weights is None else lengths.weights
    links = csr_array((values, tuple(edges.T)), shape=(n, n))
    known = np.flatnonzero(groups >= 0)
    sources = csgraph.dijkstra(links, False, known, return_predecessors=True, min_only=True)[2]
    return np.where(sources >= 0, groups[sources.clip(0)], -1)


def _nearness(links: Any, placed: Values, check: Callable[[], None]) -> Values:
    """Personalised PageRank from each group, over a node's strength and over the group's mean."""
    strengths, start = links.sum(axis=1)[:, None], placed / placed.sum(axis=0)
    visits = start
    for _ in range(WALK_STEPS):
        visits = (1 - DAMPING) * start + DAMPING * (links @ (visits / strengths))
        check()
    visits = visits / strengths * ~placed.any(axis=1, keepdims=True)
    return _shares(_shares(visits.T).T)


def _settled(links: Any, scores: Values, placed: Values, check: Callable[[], None]) -> Values:
    """Draw each node toward the groups that it is linked to beyond chance.

    Each round goes only half way, or the two sides of a two-mode graph would swap for ever.
    """
    strengths, is_known = links.sum(axis=1)[:, None], placed.any(axis=1, keepdims=True)
    total, is_reached = float(strengths.sum()), scores.any(axis=1, keepdims=True)
    shares = np.where(is_known, placed, scores)
    for _ in range(SETTLING_ROUNDS):
        linked, own = links @ shares, shares * strengths
        volumes = own.sum(axis=0)
        inside, expected = float((linked * shares).sum()), float(volumes @ volumes) / total
        resolution = planted_resolution(inside, expected, total) or 1.0
        pulls = scores + PULL * (linked / strengths - resolution * (volumes - own) / total)
        drawn = _shares(np.exp((pulls - pulls.max(axis=1, keepdims=True)) / TEMPERATURE))
        shares = np.where(is_known, placed, (shares + drawn * is_reached) / 2)
        check()
    return shares


def _sums(rows: Values, labels: Values) -> Values:
    from scipy.sparse import csc_array

    n = len(labels)
    return np.asarray(csc_array((np.ones(n, rows.dtype), labels, np.arange(n + 1))) @ rows)


def _shares(rows: Values) -> Values:
    """Each row over its sum. A row of zeros stays so."""
    sums = rows.sum(axis=1, keepdims=True)
    return np.asarray(rows / np.where(sums > 0, sums, 1))
