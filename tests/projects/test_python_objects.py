"""Whatever a caller keeps on their nodes can be described, drawn, saved and pickled."""

import pickle

import networkx as nx
import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_app import show
from rnbrw_core.formats import WRITERS, Results, serialise


def test_a_node_attribute_may_be_an_array(tmp_path):
    network = nx.ring_of_cliques(4, 6)
    nx.set_node_attributes(network, at := nx.spring_layout(network, seed=0), "pos")
    found = rc.recommend(network)
    assert rc.describe(network, found).to_pandas().nodes.tolist() == [6] * 4
    assert "pos" in show(found).html
    rc.Project.of(found).save(path := tmp_path / "work.rnbrw")
    back = rc.open_project(path).graph
    assert np.array_equal(np.stack(back.node_attributes["pos"]), [at[x] for x in back.names])
    for format in (name for name, x in WRITERS.items() if not x.is_one_table):
        assert serialise(Results(found.graph), format)


@pytest.mark.parametrize(
    "name",
    [
        lambda k: np.datetime64("2026-01-01", "ns") + k,
        lambda k: np.datetime64("2026-01-01") + k,
        lambda k: np.timedelta64(k, "ns"),
    ],
)
def test_numpys_times_reopen_as_the_names_that_they_were(name, tmp_path):
    network = nx.relabel_nodes(nx.ring_of_cliques(3, 6), name)
    rc.Project.of(rc.recommend(network)).move([name(4)]).save(path := tmp_path / "work.rnbrw")
    back = rc.open_project(path)
    assert list(map(repr, back.graph.names)) == list(map(repr, network))
    assert back.placed == [name(4)]


def test_a_description_and_an_edited_project_can_be_pickled():
    graph = rc.Graph.from_networkx(nx.karate_club_graph())
    project = rc.Project.of(rc.recommend(graph)).rename(0, "Dojo").move([8], to=1)
    described = project.describe()
    for of in ("communities", "nodes"):
        assert pickle.loads(pickle.dumps(described)).to_pandas(of).equals(described.to_pandas(of))
    back = pickle.loads(pickle.dumps(project))
    assert (back.names, back.placed, back.undo().placed) == (project.names, [8], [])
