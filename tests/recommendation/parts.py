"""The search's own objects, made by hand, for tests of one step at a time."""

import numpy as np

from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.recommendation.candidates import Candidate, Searcher
from rnbrw_core.recommendation.leiden import LABEL, Adjacency
from rnbrw_core.recommendation.thread_pool import SearchPool


def adjacency(edges, weights=None):
    edges = np.array(edges, np.int64)
    weights = None if weights is None else np.array(weights, float)
    return Adjacency.of(Pairs(edges, weights), edges.max() + 1)


def searcher(graph, seed=0):
    return Searcher(plain := adjacency(graph.edges), plain, seed)


def pool():
    return SearchPool(1, 1, lambda done: None)


def candidate(labels, *, bits=1.0, inside=0.8, expected=0.3, resolution=1.0, origin="plain"):
    labels = np.array(labels, LABEL)
    return Candidate(labels, resolution, origin, np.bincount(labels), bits, inside, expected)


def equal_groups(count, **scores):
    return candidate(np.arange(count).repeat(2), **scores)


def sets(labels):
    return {frozenset(np.flatnonzero(labels == x).tolist()) for x in set(labels.tolist())}
