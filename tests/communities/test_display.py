"""What a result shows of itself in a notebook."""

import re

import networkx as nx

import rnbrw_core as rc

RING = rc.ring_of_cliques(30, 5)


def table_in(result):
    rows = re.findall("<tr>(.*?)</tr>", result._repr_html_())
    return [re.findall(">([^<]*)</t[dh]>", row) for row in rows]


def test_a_partition_lists_its_largest_communities_with_their_hubs_first():
    network = nx.disjoint_union(nx.star_graph([1, 2, 0]), nx.star_graph(3))
    graph = rc.Graph.from_edges(network.edges, nodes=[6, 5, 4, 3, 2, 1, 0])
    assert table_in(rc.detect(graph)) == [
        ["community", "nodes", "members"],
        ["0", "4", "3, 6, 5, 4"],
        ["1", "3", "0, 2, 1"],
    ]


def test_an_estimate_lists_its_heaviest_edges_first():
    assert table_in(rc.estimate(rc.house()))[1][:2] == ["2", "3"]


def test_a_comparison_shows_the_mean_of_each_score():
    comparison = rc.compare(RING, rc.estimate(RING))
    head, _, weighted, *_ = table_in(comparison)
    assert head == ["method", "weighting", "communities", "modularity", "bits_saved", "nmi", "ami"]
    assert weighted == ["louvain", "rnbrw", "30", "0.876", "1.84", "1", "1"]
    assert "louvain, plain, " in repr(comparison.first.plain)
    assert "louvain, with rnbrw, 30 communities, AMI 1.00" in repr(comparison.first.weighted)
