"""The linked pairs that detection works on, against networkx."""

import networkx as nx
import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_core.communities.undirected import Pairs, linked_pairs

NETWORK = nx.convert_node_labels_to_integers(nx.les_miserables_graph())
PAIRS = Pairs(np.array(NETWORK.edges), np.array([w for *_, w in NETWORK.edges.data("weight")]))
LABELS = np.random.default_rng(0).integers(0, 9, len(NETWORK))
GROUPS = [set(np.flatnonzero(label == LABELS).tolist()) for label in range(9)]


@pytest.mark.parametrize("weight", ["weight", None])
def test_the_graph_of_the_communities_has_each_cut_once(weight):
    edges, weights = Pairs(PAIRS.edges, PAIRS.weights if weight else None).between(LABELS)
    cuts = [
        ([a, b], nx.cut_size(NETWORK, GROUPS[a], GROUPS[b], weight))
        for a in range(9)
        for b in range(a + 1, 9)
    ]
    found = sorted(zip(np.sort(edges).tolist(), weights.tolist(), strict=True))
    assert found == [(pair, size) for pair, size in cuts if size]


def test_the_weights_of_two_arcs_are_added_also_where_every_arc_has_its_reverse():
    graph = rc.Graph.from_edges([(0, 1), (1, 0), (1, 2), (2, 1)], directed=True)
    assert linked_pairs(graph).weights is None
    assert linked_pairs(graph, np.array([1.0, 2, 4, 8])).weights.tolist() == [3, 12]
