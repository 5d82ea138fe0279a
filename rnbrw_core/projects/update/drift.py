"""Bringing a partition up to date with newer data.

A change is made only if the new edges call for it and the old ones did not. Whatever the search
might do differently on the same edges is therefore never reported as change.
"""

from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import Floats, Ints, Values, group_numbers
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.projects.edits.tree import commonest, most_linked
from rnbrw_core.recommendation.leiden import LABEL, Adjacency, leiden, without_small
from rnbrw_core.recommendation.merging import joined

SMALLEST_PART = 3
DEVIATIONS = 2.5
"""The edges between two groups must change by so many deviations of a count to split or merge."""
LEAST_GAIN, LEAST_SWING = 0.5, 0.25
"""To move, a node must gain so many edges, and so much of its own strength more than it did."""
SWEEPS = 4


class Drift(NamedTuple):
    """The old and the new edges, on the new graph's node numbers."""

    old: Pairs
    """Only those between nodes that are in both."""
    new: Pairs
    is_new: Values
    is_fixed: Values
    """The nodes that the user placed or gave as known. They never move."""
    is_regrouped: Values
    """The nodes that the user merged or split. The data undoes neither."""
    groups: Ints
    """Each node's group if it is a known member, and else -1. Two groups never merge."""
    resolution: float

    @property
    def growth(self) -> float:
        """How many times as strongly linked a usual node now is."""
        old, new = (pairs.strengths(len(self.is_new)) for pairs in (self.old, self.new))
        return float(np.median(new[old > 0] / old[old > 0])) if old.any() else 1.0


def updated_ids(drift: Drift, ids: Ints, fresh: Ints, first_free: int) -> Ints:
    """`ids` has -1 for a new node. `fresh` is the answer of a search of the new data alone."""
    ids = _with_newcomers(drift, ids, fresh, first_free)
    if not len(drift.new.edges):
        return ids
    # One hub that moves takes enough edges along to pass for a merge, so movers are left out here.
    stays = _moved(drift, ids) == ids
    old, new = (x.only(stays[x.edges].all(axis=1)) for x in (drift.old, drift.new))
    if len(new.edges):
        steady = drift._replace(old=old, new=new)
        ids = _merged(steady, _split(steady, ids, max(first_free, ids.max() + 1)))
    for _ in range(SWEEPS):
        if np.array_equal(ids, ids := _moved(drift, ids)):
            break
    return ids


def _with_newcomers(drift: Drift, ids: Ints, fresh: Ints, first_free: int) -> Ints:
    """They found a community where they are most of a fresh one, and else join their neighbours."""
    counts = np.bincount(fresh, drift.is_new)
    is_founded = (counts >= SMALLEST_PART) & (counts > np.bincount(fresh) / 2)
    ids = np.where(drift.is_new & is_founded[fresh], first_free + fresh, ids)
    if (is_known := drift.groups >= 0).any():  # a known member joins its group, or founds it
        homes = first_free + fresh.max() + 1 + np.arange(drift.groups.max() + 1)
        for has_home in (is_known & (ids >= 0), is_known & ~drift.is_new):
            homes = commonest(drift.groups[has_home], ids[has_home], otherwise=homes)
        ids = np.where(is_known & drift.is_new, homes[drift.groups], ids)
    while not np.array_equal(linked := most_linked(drift.new, ids), ids):
        ids = linked
    return np.where(ids < 0, first_free + fresh, ids)


def _split(drift: Drift, ids: Ints, first_free: int) -> Ints:
    """Detach each piece that Leiden proposes, if its edges to the rest have clearly fallen."""
    inside = Adjacency.of(drift.new, len(ids)).within(ids.astype(LABEL))
    pieces = leiden(inside, drift.resolution, np.random.default_rng(0))
    pieces = without_small(inside, pieces, SMALLEST_PART, drift.resolution).astype(np.int64)
    owner, is_large = commonest(pieces, ids), np.bincount(pieces) >= SMALLEST_PART

    def to_the_rest(pairs: Pairs) -> tuple[Values, Values]:
        """Each piece's edges to its community's other large pieces, and what chance would give."""
        ends = pieces[pairs.edges]
        is_cut = np.equal(*owner[ends].T) & np.not_equal(*ends.T) & is_large[ends].all(axis=1)
        volumes = np.bincount(pieces, pairs.strengths(len(ids)))
        rest = np.bincount(owner, volumes * is_large)[owner] - volumes
        cut = np.bincount(pieces, pairs.only(is_cut).strengths(len(ids)))
        return cut, volumes * rest / (volumes.sum() or 1)

    (now, chance), expected = to_the_rest(drift.new), to_the_rest(drift.old)[0] * drift.growth
    has_fallen = _is_clearly_more(expected, now) | ((now == 0) & (expected > 0))
    is_loose = has_fallen & (now < drift.resolution * chance) & is_large
    is_loose &= ~_are_regrouped(drift, ids)[owner] & (np.bincount(pieces, drift.groups >= 0) == 0)
    # What stays keeps the id. If all of a community's pieces are loose, the largest one does.
    merit = np.where(is_loose, 1.0, len(ids) * is_large)[pieces]
    is_loose[commonest(ids, pieces, merit)[ids]] = False
    return np.where(is_loose[pieces], first_free + pieces, ids)


def _merged(drift: Drift, ids: Ints) -> Ints:
    """Join two communities if their edges have clearly risen to those within one."""
    # The edges of a community that is itself new have not risen from anything.
    is_earlier = (np.bincount(ids, ~drift.is_new) > np.bincount(ids) / 2)[ids]
    pairs, now = drift.new.only(np.logical_and(*is_earlier[drift.new.edges].T)).between(ids)
    assert now is not None
    old_pairs, old_weights = drift.old.between(ids)
    earlier = dict(zip(map(frozenset, old_pairs.tolist()), np.asarray(old_weights), strict=True))
    before = np.array([earlier.get(frozenset(pair), 0.0) for pair in pairs.tolist()])
    is_bound = _is_clearly_more(now, before * drift.growth)
    is_bound &= now > drift.resolution * _chance(drift.new, ids, pairs)
    is_bound &= ~_are_regrouped(drift, ids)[pairs].all(axis=1)

    # The community that has most of the earlier nodes gives its id to those that it joins.
    unions = joined(pairs[is_bound], np.bincount(ids, drift.groups >= 0) > 0)[ids].astype(np.int64)
    return commonest(unions, ids, ~drift.is_new)[unions]


def _are_regrouped(drift: Drift, ids: Ints) -> Values:
    return np.asarray(np.bincount(ids, drift.is_regrouped) > np.bincount(ids) / 2)


def _chance(pairs: Pairs, ids: Ints, ends: Ints) -> Floats:
    volumes = np.bincount(ids, pairs.strengths(len(ids)))
    return np.asarray(volumes[ends].prod(axis=1) / (volumes.sum() or 1))


def _is_clearly_more(more: Floats, less: Floats) -> Values:
    return np.asarray(more - less > DEVIATIONS * np.sqrt(more + less))


def _moved(drift: Drift, ids: Ints) -> Ints:
    """Move each node whose best community is now another, by a margin that it did not have."""
    arcs = drift.new.edges.ravel(), ids[drift.new.edges[:, ::-1].ravel()]
    first = group_numbers(arcs[0] * (ids.max() + 1) + arcs[1])[1]
    nodes, to = arcs[0][first], arcs[1][first]
    gain, share = _gains(drift.new, ids, nodes, to, drift.resolution)
    _, old_share = _gains(drift.old, ids, nodes, to, drift.resolution)
    may = (gain >= LEAST_GAIN) & (share - old_share >= LEAST_SWING) & ~drift.is_fixed[nodes]
    moved = commonest(nodes[may], to[may], gain[may], otherwise=ids)
    # Two lone nodes that have only each other would swap for ever.
    is_deserted = np.bincount(ids, moved == ids) == 0
    return np.where(is_deserted[moved] & (moved > ids), ids, moved)


def _gains(
    pairs: Pairs, ids: Ints, nodes: Ints, to: Ints, resolution: float
) -> tuple[Floats, Floats]:
    """What modularity gains if each node goes `to` a community: in edges, and of its strength."""
    from scipy.sparse import csr_array

    n, strengths = len(ids), pairs.strengths(len(ids))
    weights = np.ones(len(pairs.edges)) if pairs.weights is None else pairs.weights
    arcs = pairs.edges.ravel(), ids[pairs.edges[:, ::-1].ravel()]
    links = csr_array((np.repeat(weights, 2), arcs), shape=(n, ids.max() + 1))
    volumes, own = np.bincount(ids, strengths), strengths[nodes]
    chance = own * (volumes[to] - volumes[ids[nodes]] + own) / (strengths.sum() or 1)
    gain = np.ravel(links[nodes, to] - links[nodes, ids[nodes]]) - resolution * chance
    return gain, gain / np.where(own > 0, own, np.inf)
