"""The library takes a network in any form, and gives its results back in the caller's."""

import html
import io
import random
import warnings

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rnbrw_core as rc

pytestmark = pytest.mark.filterwarnings("error::rnbrw_core.NoticeWarning")


def noisy_groups(weighted):
    """So mixed that the order of the edges would show. Its nodes first appear as 0, 1, 2, …"""
    graph, rng = nx.planted_partition_graph(6, 15, 0.3, 0.04, seed=1), random.Random(0)
    nx.add_path(graph, range(90))
    path = [(k, k + 1) for k in range(89)]
    others = [edge for edge in graph.edges if abs(edge[0] - edge[1]) > 1]
    rows = path + [edge[:: rng.choice([1, -1])] for edge in rng.sample(others, len(others))]
    return [(u, v, rng.randint(1, 4) if weighted else 1) for u, v in rows]


def forms(rows, tmp_path):
    graph = nx.Graph()
    graph.add_weighted_edges_from(rows)
    frame = pd.DataFrame(rows, columns=["source", "target", "weight"])
    frame.to_csv(path := tmp_path / "edges.csv", index=False)
    distracted = frame.set_axis(["i", "j", "Weight"], axis=1)[["Weight", "i", "j"]]
    return graph, {
        "igraph": igraph.Graph.from_networkx(graph),
        "sparse": nx.to_scipy_sparse_array(graph),
        "dense": nx.to_numpy_array(graph),
        "lists": nx.to_numpy_array(graph).tolist(),
        "edges": frame,
        "other headings": distracted,
        "adjacency": nx.to_pandas_adjacency(graph).iloc[:, ::-1],
        "triples": iter(rows),
        "with dicts": [(u, v, {"weight": w}) for u, v, w in rows],
        "array": np.array(rows),
        "path": path,
        "Graph": rc.Graph.from_networkx(graph),
    }


@pytest.mark.parametrize("weighted", [False, True])
def test_each_kind_of_input_gives_the_same_partition(weighted, tmp_path):
    rows = noisy_groups(weighted)
    graph, others = forms(rows, tmp_path)
    others |= {} if weighted else {"pairs": [row[:2] for row in rows]}
    expected = rc.find_communities(graph)
    assert nx.community.is_partition(graph, expected)
    assert nx.community.modularity(graph, expected) > 0.3
    assert expected == rc.recommend(graph).partition.communities
    for kind, network in others.items():
        assert [set(map(int, x)) for x in rc.find_communities(network)] == expected, kind


def test_the_callers_own_nodes_come_back_lone_ones_included():
    graph = nx.relabel_nodes(nx.ring_of_cliques(4, 6), lambda k: (k, frozenset([k])))
    graph.add_node(lone := object())
    found = rc.find_communities(graph, seed=None)
    assert nx.community.is_partition(graph, found)
    assert found[-1] == {lone}
    assert rc.find_communities(nx.empty_graph(2)) == [{0}, {1}]


def test_every_step_takes_a_networkx_graph():
    graph = nx.ring_of_cliques(30, 5)
    estimate = rc.estimate(graph)
    assert estimate.counts.tolist() == rc.estimate(rc.Graph.from_networkx(graph)).counts.tolist()
    assert len(rc.detect(graph, weights=estimate).sizes) == 30
    assert rc.compare(graph, estimate).first.weighted.communities.mean == 30


CLIQUES = list(nx.ring_of_cliques(4, 6).edges)


@pytest.mark.parametrize(
    ("call", "network", "warning"),
    [
        (rc.find_communities, nx.DiGraph(CLIQUES), "direction, which was ignored"),
        (rc.find_communities, [*CLIQUES, (0, 0)], "Dropped 1 self-loop"),
        (rc.find_communities, nx.gnm_random_graph(200, 800, seed=0), "nothing to find"),
        (rc.recommend, np.add.outer(range(40), range(40)) * (1 - np.eye(40)), "strongest edges"),
        (rc.estimate, nx.karate_club_graph(), "weights, which are ignored"),
        (rc.estimate, nx.path_graph(4), "cycle"),
    ],
)
def test_a_notice_that_changes_the_answer_is_a_warning_at_the_callers_line(call, network, warning):
    with warnings.catch_warnings(record=True, action="always") as caught:
        call(network)
    assert [x.filename for x in caught if warning in str(x.message)] == [__file__]


@pytest.mark.parametrize(
    "network",
    [7, {"a": ["b"]}, [1, 2], [("a", "b", "heavy")], np.ones((5, 6)), pd.DataFrame({"a": [1, 2]})],
)
def test_what_is_no_network_is_refused(network):
    with pytest.raises(rc.InputError):
        rc.find_communities(network)


def test_a_frame_keeps_its_types_and_brings_its_attributes():
    edges = pd.DataFrame({"t": [9, 8, 7], "a": [1, 2, 3], "b": [2, 3, 1], "w": [0.5, 1, 2]})
    nodes = pd.DataFrame({"team": ["x", None]}, index=[4, 2])
    graph = rc.Graph.from_pandas(edges, weight="w", nodes=nodes)
    assert list(map(repr, graph.names)) == ["4", "2", "1", "3"]
    assert graph.node_attributes["team"].tolist() == ["x", None, None, None]
    assert 'Took "a" and "b"' in graph.notices[0] and "from_pandas(" in graph.notices[0]
    renamed = edges.set_axis(["t", "source", "target", "weight"], axis=1)
    pd.testing.assert_frame_equal(graph.to_pandas(), renamed, check_like=True)


def test_a_frame_is_told_by_its_labels_and_not_by_its_shape():
    square = pd.DataFrame({"a": [0, 1, 2, 3], "b": [1, 2, 3, 0], "t": [9, 8, 7, 6], "weight": 2})
    assert rc.Graph.from_pandas(square).edges.tolist() == square[["a", "b"]].to_numpy().tolist()
    table = rc.Graph.from_pandas(pd.crosstab(list("aabb"), list("xyyy"))).to_pandas()
    assert table.to_numpy().tolist() == [["a", "x", 1], ["a", "y", 1], ["b", "y", 2]]
    table = rc.Graph.from_pandas(pd.crosstab(list("aab"), list("bcd"))).to_pandas()
    assert table.to_numpy().tolist() == [["a", "b"], ["a", "c"], ["b", "d"]]


@given(st.lists(st.tuples(*[st.integers(0, 7)] * 2), min_size=1, max_size=20), st.booleans())
def test_weights_come_back_as_networkx_would_lay_them_out(pairs, directed):
    graph = rc.Graph.from_edges([(9, 8), *pairs], directed=directed)
    estimate = rc.estimate(graph, 200)
    expected = nx.to_numpy_array(graph.to_networkx(estimate), graph.names)
    assert np.array_equal(estimate.to_scipy().toarray(), expected)
    assert estimate.to_scipy().nnz == graph.m * (1 if directed else 2)


@pytest.fixture(scope="module")
def results():
    names = {0: "<img src=x>", 1: "$x$ & y"}
    graph = rc.Graph.from_networkx(nx.relabel_nodes(nx.ring_of_cliques(30, 5), names))
    estimate = rc.estimate(graph)
    found = rc.recommend(graph)
    return graph, estimate, rc.detect(graph), rc.compare(graph, estimate), found


def test_every_result_becomes_a_frame(results):
    graph, estimate, partition, comparison, found = results
    assert estimate.to_pandas()["weight"].tolist() == estimate.weights.tolist()
    assert estimate.to_pandas().iloc[:, :2].equals(graph.to_pandas())
    assert rc.nmi(partition.to_pandas().set_index("node")["community"], partition) == 1
    assert comparison.to_pandas()["bits_saved"].tolist() == [
        outcome.bits_saved.mean for outcome in comparison.outcomes
    ]
    assert found.to_pandas().to_dict("list") == {
        "node": list(graph.names),
        "community": found.partition.labels.tolist(),
        "confidence": found.confidence.tolist(),
    }


def test_every_result_prints_briefly_and_displays_its_names_as_text(results):
    *_, comparison, found = results
    for result in (*results, found.level, comparison.first):
        assert len(repr(result)) < 300
    pages = [result._repr_html_() for result in results]
    assert all("<table>" in page and "<img" not in page for page in pages)
    assert html.escape("<img src=x>") in pages[0]
    assert html.escape("<img src=x>") in pages[-1]


@pytest.mark.parametrize("call", [rc.estimate, rc.recommend, rc.find_communities])
def test_a_bar_is_shown_on_request(call, monkeypatch):
    monkeypatch.setattr("sys.stderr", stream := io.StringIO())
    call(CLIQUES)
    assert not stream.getvalue()
    call(CLIQUES, progress=True)
    assert "100%" in stream.getvalue()


@pytest.mark.parametrize("score", [rc.modularity, rc.bits_saved])
def test_a_score_takes_each_kind_of_input(score, tmp_path):
    graph, others = forms(noisy_groups(weighted=True), tmp_path)
    labels = np.arange(90) // 15
    expected = score(others["Graph"], labels)
    assert score(graph, [set(range(k, k + 15)) for k in range(0, 90, 15)]) == expected > 0
    for kind, network in others.items():
        assert score(network, labels) == pytest.approx(expected), kind


def test_weights_that_are_in_use_and_a_graphs_notices_raise_no_warning():
    club = nx.karate_club_graph()
    run = rc.estimate(club, 1000, input_weights="bias")
    assert list(rc.iter_estimates(club, 1000, input_weights="bias"))[-1].closed == run.closed
    assert len(rc.detect(club, weights=run).sizes) > 1
    assert rc.estimate(rc.Graph.from_networkx(nx.path_graph(4))).notices
