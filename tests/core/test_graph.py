import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import sparse

from rnbrw_core import Graph, InputError


def named_edges(graph):
    return [(graph.names[u], graph.names[v]) for u, v in graph.edges]


@given(st.lists(st.tuples(st.integers(-3, 8), st.integers(-3, 8))), st.booleans())
def test_edges_are_the_first_of_each_pair_in_input_order(pairs, directed):
    first = {}
    for pair in pairs:
        if pair[0] != pair[1]:
            first.setdefault(pair if directed else frozenset(pair), pair)
    for given_as in (pairs, np.array(pairs, dtype=int)):
        graph = Graph.from_edges(given_as, directed=directed)
        assert named_edges(graph) == list(first.values())
        assert graph.names == tuple(dict.fromkeys(name for pair in pairs for name in pair))


def test_loops_and_repeats_are_counted_in_notices():
    graph = Graph.from_edges([(1, 1), (1, 2), (2, 1), (1, 2), (2, 3)], weights=[9, 1, 2, 3, 4])
    assert graph.input_weights.tolist() == [6, 4]
    assert graph.notices[:2] == (
        "Dropped 1 self-loop.",
        "Merged 2 repeated edges, adding up the weights.",
    )


def test_an_edge_listed_both_ways_keeps_its_weight():
    graph = Graph.from_edges([(1, 2), (2, 1), (2, 3), (3, 2)], weights=[5, 5, 7, 7])
    assert graph.input_weights.tolist() == [5, 7]


def test_lone_nodes_are_kept():
    graph = Graph.from_edges([("a", "b")], nodes=["z"])
    assert graph.names == ("z", "a", "b")
    assert graph.degrees.tolist() == [0, 1, 1]


def test_a_data_frame_is_read_by_row():
    frame = pd.DataFrame({"to": ["a", "b"], "by": ["b", "c"]})
    assert named_edges(Graph.from_edges(frame)) == [("a", "b"), ("b", "c")]


@pytest.mark.parametrize("pairs", [[(1, 2, 3)], ["ab"], [(1, None)], [1], np.ones((2, 3), int)])
def test_rows_that_are_not_pairs_are_refused(pairs):
    with pytest.raises(InputError, match=r"pair|shape"):
        Graph.from_edges(pairs)


def test_a_weight_that_is_not_finite_is_refused_by_name():
    with pytest.raises(InputError, match='"b" – "c" has the weight nan'):
        Graph.from_edges([("a", "b"), ("b", "c")], weights=[1, float("nan")])


def test_a_graph_neither_changes_nor_follows_its_input():
    pairs, weights = np.array([[0, 1], [1, 2]]), np.array([2.0, 3.0])
    graph = Graph.from_edges(pairs, weights=weights)
    pairs[0], weights[0] = 7, 7
    assert graph.edges.tolist() == [[0, 1], [1, 2]]
    assert graph.input_weights.tolist() == [2, 3]
    with pytest.raises(ValueError, match="read-only"):
        graph.edges[0, 0] = 1


def test_networkx_gets_its_own_node_objects_back():
    grid = nx.grid_2d_graph(2, 2)
    grid.nodes[0, 0]["colour"] = "red"
    grid.edges[(0, 0), (0, 1)]["weight"] = 5
    back = Graph.from_networkx(grid).to_networkx([1, 2, 3, 4], communities=[0, 0, 1, 1])
    assert list(back.edges) == list(grid.edges)
    assert back.nodes[0, 0] == {"colour": "red", "community": 0}
    assert back.edges[(0, 0), (0, 1)] == {"input_weight": 5, "weight": 2}
    assert grid.edges[(0, 0), (0, 1)] == {"weight": 5}


def test_direction_is_used_only_on_request():
    arcs = nx.DiGraph([(0, 1), (1, 0), (1, 2)])
    assert Graph.from_networkx(arcs, directed=True).m == 3
    assert Graph.from_networkx(arcs).m == 2
    assert "directed=True" in Graph.from_networkx(arcs).notices[-1]


def test_igraph_round_trip_keeps_names_and_attributes():
    source = igraph.Graph.Formula("a-b-c, d")
    source.vs["side"] = ["x", "x", "y", None]
    graph = Graph.from_igraph(source, truth="side")
    assert graph.truth.tolist() == ["x", "x", "y", None]
    back = graph.to_igraph(weights=[0.5, 1.5])
    assert back.vs["name"] == ["a", "b", "c", "d"]
    assert back.get_edgelist() == source.get_edgelist()
    assert back.es["weight"] == [0.5, 1.5]


@pytest.mark.parametrize("kind", [np.array, sparse.csr_array, sparse.coo_matrix])
def test_a_symmetric_matrix_gives_each_edge_once(kind):
    graph = Graph.from_scipy(kind(np.array([[0, 2, 0], [2, 0, 3], [0, 3, 0]])), names="abc")
    assert named_edges(graph) == [("a", "b"), ("b", "c")]
    assert graph.input_weights.tolist() == [2, 3]


def test_truth_may_cover_some_nodes_and_says_so():
    graph = Graph.from_edges([("a", "b"), ("b", "c")]).with_truth({"a": 1, "c": 2, "q": 3})
    assert graph.truth.tolist() == [1, None, 2]
    assert '"q"' in graph.notices[0]
    assert graph.notices[1] == "2 of 3 nodes have a known community."


def test_truth_for_another_graph_is_refused():
    with pytest.raises(InputError, match="name no node"):
        Graph.from_edges([("a", "b")]).with_truth({1: "x"})


def test_the_fingerprint_changes_with_all_that_a_walk_depends_on():
    triangle = [(0, 1), (1, 2), (2, 0)]
    graphs = [
        Graph.from_edges(triangle),
        Graph.from_edges(triangle, weights=[1, 2, 3]),
        Graph.from_edges(triangle, weights=[1, 2, 4]),
        Graph.from_edges(triangle, directed=True),
        Graph.from_edges(triangle[::-1], nodes=range(3)),
        Graph.from_edges(triangle, nodes=range(4)),
    ]
    assert len({graph.fingerprint for graph in graphs}) == len(graphs)
    assert Graph.from_edges(triangle).fingerprint == graphs[0].fingerprint
