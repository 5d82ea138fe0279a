"""The matrix, the cross-table and the misfits are what a few lines of pandas give."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import rnbrw_core as rc
from rnbrw_core.arrays import objects
from rnbrw_core.descriptions.attributes import attributes_of
from rnbrw_core.descriptions.misfits import cross_table, misfits
from rnbrw_core.descriptions.mixing import community_matrix, counted_edges
from rnbrw_core.recommendation.scales import broad_depth


@pytest.fixture(params=[False, True], ids=["edges", "arcs"])
def case(request):
    """A description, a row for each node, and a row for each edge with the facts of its ends."""
    rng = np.random.default_rng(3)
    network = nx.gnm_random_graph(80, 170, seed=2, directed=request.param)
    teams = objects(rng.choice(["Sales", "Design", "Legal", None], 80))
    graph = rc.Graph.from_networkx(network, directed=request.param)
    graph = replace(graph, node_attributes={"team": teams})
    nodes = pd.DataFrame({"community": rng.integers(5, size=80), "team": teams})
    edges = pd.DataFrame(graph.edges, columns=["u", "v"])
    edges = edges.join(nodes.add_suffix("_u"), on="u").join(nodes.add_suffix("_v"), on="v")
    return rc.describe(graph, nodes.community.to_numpy()), nodes, edges


def test_the_matrix_counts_edges_against_what_the_degrees_predict(case):
    described, _, edges = case
    counts, m = pd.crosstab(edges.community_u, edges.community_v).to_numpy(), len(edges)
    out, into = counts.sum(axis=1), counts.sum(axis=0)
    expected = np.outer(out, into) / m
    if not described.graph.directed:
        counts = counts + counts.T - np.diag(counts.diagonal())
        expected = np.outer(out + into, out + into) / (2 * m)
        np.fill_diagonal(expected, (out + into) ** 2 / (4 * m))
    among = np.array([3, 0, 4])
    matrix, cells = community_matrix(described, among), np.ix_(among, among)
    assert matrix.edges.tolist() == counts[cells].tolist()
    assert matrix.ratios == pytest.approx((counts / expected)[cells])


def test_the_cross_table_counts_the_nodes_of_each_value(case):
    described, nodes, _ = case
    [team] = attributes_of(described.graph)
    names = [*team.group_names, "none"]
    cells = {(x, names[k]): n for x, k, n in zip(*cross_table(described, team), strict=True)}
    assert cells == nodes.fillna("none").value_counts(["community", "team"]).to_dict()


def test_a_misfit_has_most_of_its_edges_to_one_other_value(case):
    described, nodes, edges = case
    ends = pd.concat([edges.team_v.set_axis(edges.u), edges.team_u.set_axis(edges.v)]).fillna("?")
    counts = ends.groupby(level=0).value_counts().unstack(fill_value=0)
    expected = {
        (node, own, row.idxmax(), row.sum(), row[own], row.max())
        for node, own in nodes.team.dropna().items()
        if node in counts.index
        and (row := counts.loc[node]).max() > row.sum() / 2
        and row.idxmax() not in (own, "?")
    }
    [team] = attributes_of(described.graph)
    found, names = misfits(described, team), objects(team.group_names)
    named = found._replace(own=names[found.own], other=names[found.other])
    assert len(expected) > 5
    assert set(zip(*named, strict=True)) == expected
    assert (np.diff(found.to_other - found.to_own) <= 0).all()


def test_a_measure_is_crossed_by_its_fifths():
    graph = rc.ring_of_cliques(cliques=4, size=5)
    ages = attributes_of(replace(graph, node_attributes={"age": np.arange(20.0, 40)}))[-1]
    assert ages.group_names == ["20 to 23", "24 to 27", "28 to 31", "32 to 35", "36 to 39"]


def test_an_edge_that_the_search_left_out_is_not_counted():
    ring = rc.ring_of_cliques(cliques=4, size=5)
    graph = replace(ring, input_weights=np.r_[0.0, np.ones(ring.m - 1)])
    described = rc.describe(graph, rc.recommend(graph))
    assert counted_edges(described).tolist() == graph.edges[1:].tolist()


def test_the_regions_of_a_level_are_the_broad_view_or_a_level_like_it():
    found = rc.recommend(rc.ring_of_cliques(cliques=40, size=4))
    broad, middle = found.levels.index(found.broad), found.levels.index(found.level)
    assert [broad_depth(found, x) for x in (0, broad, middle)] == [None, None, broad]
    others = [abs(np.log(x.count / 40**0.6)) for x in found.levels[:middle]]
    assert broad_depth(replace(found, broad=None), middle) == np.argmin(others)
