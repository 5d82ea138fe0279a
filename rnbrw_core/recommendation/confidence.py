"""How often a node stays with its community when the search is run again."""

import numpy as np

from rnbrw_core.arrays import Floats, Ints, Values
from rnbrw_core.communities.partition import overlaps
from rnbrw_core.recommendation.candidates import Searcher
from rnbrw_core.recommendation.thread_pool import SearchPool

RERUNS = 12
UNSURE = 8 / RERUNS
"""A node with this confidence or less is called unsure."""


def node_confidence(
    searcher: Searcher, labels: Ints, resolution: float, is_steered: bool, pool: SearchPool
) -> Floats:
    """For the searched nodes.

    A steered community may be a union of those that a rerun finds. A node then also stays if most
    of its community in the rerun is in its own.
    """

    def rerun(number: int) -> Values:
        graph = searcher.plain if number % 2 else searcher.weighted
        rng = searcher.rng("rerun", number)
        found = searcher.run(graph, resolution, rng, pool.check).astype(np.int64)
        return stayed(labels, found) | (is_steered and stayed(found, labels))

    return np.asarray(np.sum(pool.map(rerun, range(RERUNS)), axis=0) / RERUNS)


def stayed(own: Ints, rerun: Ints) -> Values:
    """Whether each node lies in the rerun's community that holds most of its own.

    >>> stayed(np.array([0, 0, 0, 1, 1]), np.array([1, 1, 0, 0, 0])).tolist()
    [True, True, False, True, True]
    """
    shared = overlaps(own, rerun)
    greatest_first = np.lexsort((-shared.nodes, shared.first))
    leaders = greatest_first[np.diff(shared.first[greatest_first], prepend=-1) > 0]
    leader_of = np.zeros(own.max() + 1, np.int64)
    leader_of[shared.first[leaders]] = shared.second[leaders]
    return np.asarray(rerun == leader_of[own])
