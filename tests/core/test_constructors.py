"""Other libraries' objects give the graph that they mean."""

import io

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rnbrw_core as rc
from rnbrw_core import Graph, InputError

PATH = pd.DataFrame([[0, 2, 0], [2, 0, 3], [0, 3, 0]], index=[*"abc"], columns=[*"abc"])
MISSING = [pd.NA, pd.NaT, np.nan, np.datetime64("NaT"), None]


def weights_by_edge(graph):
    kind = tuple if graph.directed else frozenset
    ends = (kind(graph.names[node] for node in edge) for edge in graph.edges)
    return dict(zip(ends, graph.input_weights.tolist(), strict=True))


@given(st.permutations("abc"), st.permutations("abc"))
def test_a_data_frame_is_matched_by_its_labels_in_any_order(rows, columns):
    graph = Graph.from_scipy(PATH.loc[rows, columns])
    assert graph.names == tuple(rows)
    assert weights_by_edge(graph) == {frozenset("ab"): 2, frozenset("bc"): 3}


def test_numbered_rows_match_the_headings_that_read_csv_leaves_as_text():
    frame = pd.read_csv(io.StringIO(",30,10,20\n10,0,0,2\n20,3,2,0\n30,0,0,3"), index_col=0)
    expected = {frozenset({10, 20}): 2, frozenset({20, 30}): 3}
    assert weights_by_edge(Graph.from_scipy(frame)) == expected


def test_a_data_frame_labelled_on_one_side_is_named_from_that_side():
    for frame in (PATH.reset_index(drop=True), PATH.reset_index(drop=True).T):
        assert Graph.from_scipy(frame).names == tuple("abc")


@pytest.mark.parametrize(
    ("frame", "words"),
    [
        (PATH.rename(columns={"c": "z"}), 'the row "c" but no such column'),
        (PATH.rename(columns={"c": "a"}, index={"c": "a"}), "repeats a label"),
        (PATH.astype(object).replace(3, "x"), "must be a number"),
    ],
)
def test_a_data_frame_that_is_no_adjacency_matrix_is_refused(frame, words):
    with pytest.raises(InputError, match=words):
        Graph.from_scipy(frame)


def as_file(matrix):
    np.savetxt(text := io.StringIO(), matrix, delimiter=",", fmt="%.17g")
    return rc.read_graph(text, format="matrix", header=False)


def as_arcs(matrix):
    return Graph.from_networkx(nx.from_numpy_array(matrix, create_using=nx.DiGraph))


@pytest.mark.parametrize("kind", [np.float64, np.float32])
@pytest.mark.parametrize("make", [Graph.from_scipy, as_file, as_arcs])
def test_a_correlation_matrix_is_symmetric_in_spite_of_rounding(make, kind):
    matrix = np.corrcoef(np.random.default_rng(0).random((12, 40)), dtype=kind)
    np.fill_diagonal(matrix, 0)
    assert not np.array_equal(matrix, matrix.T)
    graph = make(matrix)
    assert graph.input_weights == pytest.approx(matrix[np.triu_indices(12, 1)])
    assert make is as_arcs or not any("direction" in notice for notice in graph.notices)


@pytest.mark.parametrize(("there", "back"), [(0.5, 0.501), (10**9, 10**9 + 1), (1e-20, 2e-20)])
def test_a_real_difference_between_the_halves_is_a_direction(there, back):
    graph = Graph.from_scipy([[0, there], [back, 0]])
    assert graph.input_weights.tolist() == [there + back]
    assert any("direction" in notice for notice in graph.notices)


@pytest.mark.parametrize("through_igraph", [False, True])
def test_an_undirected_edge_becomes_an_arc_each_way(through_igraph):
    network = nx.karate_club_graph()
    nx.set_edge_attributes(network, {edge: sum(edge) for edge in network.edges}, "sum")
    if through_igraph:
        graph = Graph.from_igraph(igraph.Graph.from_networkx(network), directed=True)
    else:
        graph = Graph.from_networkx(network, directed=True)
    assert weights_by_edge(graph) == nx.get_edge_attributes(network.to_directed(), "weight")
    assert graph.edge_attributes["sum"].tolist() == graph.edges.sum(axis=1).tolist()


@pytest.mark.parametrize("gap", MISSING, ids=repr)
def test_a_missing_value_is_no_node(gap):
    for make in (
        lambda: Graph.from_edges([("a", "b"), ("b", gap)]),
        lambda: Graph.from_edges([("a", "b")], nodes=[gap]),
        lambda: Graph.from_scipy(np.eye(2), names=["a", gap]),
        lambda: Graph.from_igraph(igraph.Graph(2, vertex_attrs={"name": ["a", gap]})),
    ):
        with pytest.raises(InputError, match="name"):
            make()


def test_a_gap_in_a_nullable_column_is_no_node_by_way_of_networkx_either():
    frame = pd.DataFrame({"source": ["a", "b"], "target": ["b", None]}, dtype="string")
    with pytest.raises(InputError, match="pair of names"):
        Graph.from_edges(frame)
    with pytest.raises(InputError, match="no name"):
        Graph.from_networkx(nx.from_pandas_edgelist(frame))


@pytest.mark.parametrize("gap", MISSING, ids=repr)
def test_a_missing_value_is_no_community(gap):
    labels = ["x", "x", gap, "y", gap]
    assert rc.house().with_truth(labels).truth.tolist() == ["x", "x", None, "y", None]
    assert rc.nmi(labels, [0, 0, 0, 1, 1]) == 1


def test_nodes_that_igraph_took_from_networkx_keep_their_names():
    network = nx.grid_2d_graph(2, 3)
    assert Graph.from_igraph(igraph.Graph.from_networkx(network)).names == tuple(network)
    nx.set_node_attributes(network, "cell", "name")
    assert Graph.from_igraph(igraph.Graph.from_networkx(network)).names == tuple(network)
