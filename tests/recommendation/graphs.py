"""Ordinary graphs, and the checks that every recommendation must pass."""

import itertools

import networkx as nx
import numpy as np
import pytest

import rnbrw_core as rc

of = rc.Graph.from_networkx


def planted(groups, size, inside, outside, seed):
    return nx.planted_partition_graph(groups, size, inside, outside, seed=seed)


def score(network, attribute="block", **options):
    graph = of(network, truth=attribute)
    return rc.ami(graph.truth, rc.recommend(graph, **options).partition)


def groups(partition, among=None):
    """As a set of sets, so that neither the labels nor the order of the nodes matter."""
    return {frozenset(x) for x in partition.communities if among is None or x <= set(among)}


def shuffled(network, seed):
    """The same edges in another order, and some of them turned round."""
    rng, edges = np.random.default_rng(seed), list(network.edges(data=True))
    rows = (edges[k] for k in rng.permutation(len(edges)))
    return nx.Graph([(u, v, x) if rng.random() < 0.5 else (v, u, x) for u, v, x in rows])


def is_nested(found):
    for coarse, fine in itertools.pairwise(level.partition.labels for level in found.levels):
        assert len(set(zip(fine, coarse, strict=True))) == fine.max() + 1 > coarse.max() + 1
    views = [found.levels.index(x) for x in (found.broad, found.level, found.fine) if x]
    assert views == sorted(set(views))
    return True


def is_sound(found):
    """For an unweighted graph and no known nodes."""
    network = found.graph.to_networkx().to_undirected()
    resolutions = [level.resolution for level in found.levels]
    assert resolutions == sorted(resolutions)
    for level in found.levels:
        for members in level.partition.communities:
            assert nx.is_connected(network.subgraph(members))
            assert len(members) > 1 or not network.degree[next(iter(members))]
        if nx.is_connected(network):
            assert level.bits_saved == pytest.approx(rc.bits_saved(found.graph, level.partition))
    return is_nested(found)
