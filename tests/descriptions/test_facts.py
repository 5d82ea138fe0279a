"""The table of facts, held to networkx."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rnbrw_core as rc
from tests.walk.twins import small_graphs

CLUB = nx.karate_club_graph()


@given(small_graphs(nodes=12, edges=35), st.integers(2, 7))
def test_the_facts_agree_with_networkx(graph, count):
    network, labels = nx.Graph(graph.to_networkx()), np.arange(graph.n) % count
    groups = [set(np.flatnonzero(labels == k).tolist()) for k in range(count)]
    described = rc.describe(graph, labels)
    for k, row in described.to_pandas().iterrows():
        cuts = [0 if x is groups[k] else nx.cut_size(network, groups[k], x) for x in groups]
        inside = network.subgraph(groups[k]).size()
        assert (row.nodes, row.edges_inside, row.edges_leaving) == (
            len(groups[k]),
            inside,
            sum(cuts),
        )
        if any(cuts):
            assert row.share_inside == inside / len(network.edges(groups[k]))
            assert (row.most_tied_to, row.most_tied_to_name) == (
                np.argmax(cuts),
                described.names[np.argmax(cuts)],
            )
    for row in described.to_pandas("nodes").itertuples():
        theirs = labels[list(network[row.node])]
        outside = theirs[theirs != row.community]
        participation = 1 - ((np.bincount(theirs) / len(theirs)) ** 2).sum() if len(theirs) else 0
        assert (row.edges_leaving, row.communities_reached) == (len(outside), len(set(outside)))
        assert row.bridge_score == pytest.approx(participation * len(outside))
        assert (row.degree, row.community_name) == (
            graph.degrees[row.node],
            described.names[row.community],
        )


def test_a_recommendation_brings_each_nodes_confidence_and_its_mean():
    found = rc.recommend(graph := rc.lfr(300, 0.55))
    described = rc.describe(graph, found)
    means = found.to_pandas().groupby("community").confidence.mean()
    assert (
        described.to_pandas().mean_confidence.tolist() == pytest.approx(means.tolist())
        and means.nunique() > 3
    )
    assert described.to_pandas("nodes")["confidence"].tolist() == found.confidence.tolist()
    assert "mean_confidence" not in rc.describe(graph, found.partition).to_pandas()


def test_any_form_of_a_partition_gives_the_same_names():
    by_club = dict(CLUB.nodes(data="club"))
    sets = [{x for x in CLUB if by_club[x] == club} for club in ("Mr. Hi", "Officer")]
    for partition in (sets, by_club, [int(by_club[x] == "Officer") for x in CLUB]):
        assert rc.describe(CLUB, partition).names == ["Mr. Hi", "Officer"]
    assert rc.describe(CLUB, sets[::-1]).names == ["Officer", "Mr. Hi"]
    table = rc.describe(CLUB, by_club).to_pandas()
    assert [table[x].tolist() for x in ("community", "most_tied_to")] == [
        ["Mr. Hi", "Officer"],
        ["Officer", "Mr. Hi"],
    ]


@pytest.mark.parametrize(
    ("partition", "words"),
    [([{0, 1}], '"2" has none'), ([0, 1], "each of 34 nodes"), ({"Jon": 1}, "graph lacks")],
)
def test_a_partition_of_other_nodes_is_refused(partition, words):
    with pytest.raises(rc.InputError, match=words):
        rc.describe(CLUB, partition)


def test_lone_nodes_are_counted_the_same_way_everywhere():
    graph = rc.Graph.from_networkx(nx.disjoint_union(nx.ring_of_cliques(4, 5), nx.empty_graph(3)))
    found = rc.recommend(graph)
    assert found.summary.startswith("Found 4 communities, beside 3 lone nodes.")
    for partition in (found.partition, rc.detect(graph)):
        described = rc.describe(graph, partition)
        assert "4 communities and 3 lone nodes" in repr(partition)
        assert repr(described) == "<Description: 4 communities and 3 lone nodes>"
        assert described.to_pandas()["set_aside"].tolist() == [False] * 4 + [True] * 3


def test_the_links_of_a_thinned_graph_are_those_that_were_kept():
    truth = np.arange(60) // 20
    matrix = 1 + (truth == truth[:, None]) - np.eye(60) * 2
    graph = rc.Graph.from_scipy(matrix)
    assert rc.describe(graph, rc.recommend(graph)).to_pandas()["edges_leaving"].tolist() == [0] * 3
    assert rc.describe(graph, truth).to_pandas()["edges_leaving"].tolist() == [800] * 3


def test_a_notebook_shows_the_names_as_text():
    shown = rc.describe([("<b>", "x"), ("x", "y")], [0, 0, 1])._repr_html_()
    assert "x, &lt;b&gt;" in shown and "<b>" not in shown
