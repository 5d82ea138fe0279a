"""The steps that prepare a graph, against networkx."""

import itertools
import json
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import rnbrw_core as rc
from rnbrw_app.cli import main
from rnbrw_core.formats import Results, write_results
from rnbrw_core.preparing import projection
from rnbrw_core.preparing.advice import advice_for

WOMEN = nx.davis_southern_women_graph()
SIGNED = rc.Graph.from_edges(
    [("a", "b"), ("b", "c"), ("c", "d"), ("a", "d")], weights=[3, -2, 0.5, 1]
)
PAIRS = st.lists(st.tuples(st.integers(0, 12), st.integers(0, 12)), min_size=3, max_size=40)


def weights_of(graph):
    graph = graph.to_networkx() if isinstance(graph, rc.Graph) else graph
    return {frozenset((u, v)): w for u, v, w in graph.edges(data="weight", default=1)}


@pytest.mark.parametrize(
    ("steps", "weights"),
    [
        ({"negative": "drop"}, [3, 0.5, 1]),
        ({"negative": "absolute"}, [3, 2, 0.5, 1]),
        ({"above": 0.5}, [3, 1]),
        ({"negative": "absolute", "above": 1}, [3, 2]),
        ({"strongest": 1}, [3, 0.5, 1]),
    ],
)
def test_edges_are_kept_by_their_weights(steps, weights):
    graph = rc.prepare(SIGNED, **steps)
    assert (graph.names, graph.input_weights.tolist()) == (SIGNED.names, weights)
    assert f"to 4 nodes and {len(weights)} edges." in " ".join(graph.notices)
    assert "cannot use negative" not in " ".join(graph.notices)


@given(PAIRS, st.integers(1, 3), st.booleans())
def test_the_core_and_the_largest_component_are_networkxs(pairs, k, directed):
    graph = rc.Graph.from_edges(pairs, directed=directed)
    simple = nx.Graph(graph.to_networkx())
    assume((core := nx.k_core(simple, k)).edges)
    graph = graph.with_truth({name: name % 3 for name in graph.names})
    kept = rc.prepare(graph, core=k)
    assert weights_of(kept) == weights_of(core)
    assert kept.truth.tolist() == [name % 3 for name in kept.names]
    largest = rc.prepare(graph, largest_component=True)
    assert set(largest.names) == max(nx.connected_components(simple), key=len)


@pytest.mark.parametrize(("side", "nodes"), [("first", "top"), ("second", "bottom")])
@pytest.mark.parametrize("products", [40, 10**6])
def test_a_projection_is_networkxs(side, nodes, products, monkeypatch):
    monkeypatch.setattr(projection, "PRODUCTS_AT_ONCE", products)
    expected = weights_of(nx.bipartite.weighted_projected_graph(WOMEN, WOMEN.graph[nodes]))
    for graph in (rc.Graph.from_networkx(WOMEN), rc.Graph.from_edges(WOMEN.edges)):
        assert weights_of(rc.prepare(graph, project=side)) == expected


@pytest.mark.parametrize(
    ("graph", "steps", "cause"),
    [
        (rc.house(), {"project": "first"}, "not two-mode"),
        (rc.house(), {"strongest": 2}, "no weights"),
        (rc.house(), {"core": 3}, "No edge is left after core=3"),
        (rc.house(), {"core": 0}, "k-core"),
        (SIGNED, {"negative": "flip"}, "drop"),
        (rc.Graph.from_networkx(WOMEN), {"project": "first", "max_edges": 138}, "more than 138"),
    ],
)
def test_a_step_that_does_not_apply_is_refused(graph, steps, cause):
    with pytest.raises(rc.InputError, match=cause):
        rc.prepare(graph, **steps)


def test_advice_is_given_where_a_step_helps_and_only_there():
    dense = rc.Graph.from_scipy(np.corrcoef(np.random.default_rng(0).normal(size=(30, 9))))
    for graph, finding in ((dense, "nearly complete"), (rc.Graph.from_networkx(WOMEN), "two-mode")):
        advice = advice_for(graph)
        assert finding in advice.finding
        assert rc.prepare(graph, **advice.remedies[0].steps).m != graph.m
    assert advice_for(rc.prepare(dense, **advice_for(dense).remedies[0].steps)) is None
    assert advice_for(rc.lfr(300)) is advice_for(rc.Graph.from_networkx(nx.path_graph(9))) is None


def test_the_command_prepares_and_records_the_steps_through_shards(tmp_path, capsys):
    write_results(Results(rc.Graph.from_edges(WOMEN.edges)), source := tmp_path / "women.csv")
    assert main(["info", str(source)]) == 0
    assert "--project first" in capsys.readouterr().err
    steps, shard = ["--project=first", "--above=2", "--largest-component"], str(tmp_path / "0.npz")
    assert main(["weights", str(source), *steps, "--walkers=99", "--shard=0/1", "-o", shard]) == 0
    assert "from 32 nodes and 89 edges to 18 nodes and 139 edges" in capsys.readouterr().err
    out = tmp_path / "out.json"
    assert main(["merge", shard, "-o", str(out)]) == 0
    about = json.loads(out.read_text())["graph"]
    assert about["prepared"] == "project=first, above=2.0, largest_component=True"


def test_no_structure_is_claimed_for_the_clusters_that_a_step_makes_of_noise():
    noise = rc.Graph.from_scipy(np.corrcoef(np.random.default_rng(0).normal(size=(60, 5))))
    members = nx.bipartite.random_graph(60, 40, 0.04, seed=0)
    for graph, cause in (
        (rc.prepare(noise, strongest=4), "Thinning"),
        (rc.prepare(noise, above=0.7), "Thinning"),
        (rc.prepare(members, project="first"), "Projection"),
    ):
        found = rc.recommend(graph)
        assert (found.has_structure, f"{cause} makes clusters" in found.summary) == (None, True)
    assert rc.recommend(rc.prepare(rc.ring_of_cliques(9, 6), core=2)).has_structure


@pytest.mark.parametrize("step", [{"core": 3}, {"largest_component": True}, {"project": "second"}])
def test_each_node_keeps_its_own_values_when_others_are_dropped(step):
    network = nx.Graph(
        [("lone", "pair"), ("leaf", "a1"), *itertools.product("ABC", ["a1", "a2", "a3"])]
    )
    nx.set_node_attributes(network, {x: f"of {x}" for x in network}, "note")
    nx.set_edge_attributes(
        network, {edge: "+".join(sorted(edge)) for edge in network.edges}, "note"
    )
    graph = rc.Graph.from_networkx(network, truth="note")
    places = np.arange(2.0 * graph.n).reshape(-1, 2)
    kept = rc.prepare(replace(graph, positions=places), **step)
    assert 0 < kept.n < graph.n
    assert (
        kept.node_attributes["note"].tolist()
        == kept.truth.tolist()
        == [f"of {x}" for x in kept.names]
    )
    assert kept.positions.tolist() == [places[graph.names.index(x)].tolist() for x in kept.names]
    for (u, v), note in zip(kept.edges, kept.edge_attributes.get("note", ()), strict=False):
        assert note == "+".join(sorted([kept.names[u], kept.names[v]]))
