"""What goes over to newer data, and who follows a placement, on levels that are known."""

from dataclasses import replace
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_core.projects.edits import followers
from rnbrw_core.projects.edits.context import EditContext
from rnbrw_core.projects.model import editing
from rnbrw_core.projects.model.commands import NewerData, SetSettings
from rnbrw_core.projects.model.graph_source import GraphSource
from rnbrw_core.projects.model.record import Record
from rnbrw_core.projects.results import answer_at_hand, answer_of, graph_of, state_of
from rnbrw_core.projects.update.carrying import fresh_depth
from rnbrw_core.projects.update.newer_data import _unmet
from tests.projects.layers import EDGES, layered


@pytest.fixture(scope="module")
def project():
    return rc.Project.of(layered(), "Ring").rename(0, "Bay").rename(1, "Hill")


def without(*nodes):
    return [edge for edge in EDGES if {*edge}.isdisjoint(nodes)]


def members(project, name):
    return project.partition.communities[project.names.index(name)]


def test_the_fresh_level_is_the_recommended_one_or_has_communities_of_the_same_size():
    new = EditContext(layered())

    def depth(at, count, nodes):
        old = SimpleNamespace(recommended=0, graph=SimpleNamespace(n=nodes))
        old.level_ref = lambda _: SimpleNamespace(communities=count)
        return fresh_depth(old, at, new)

    assert [depth(0, 2, 40), depth(1, 4, 20), depth(1, 4, 80), depth(1, 6, 40)] == [1, 2, 0, 2]


def test_every_level_goes_over_with_its_names_colours_and_drags(project):
    state = project.at_level(2).rename(7, "Cove").at_level(0).rename(1, "East").at_level(1)._state
    state = state.apply(editing.recolour(state, project._key("Hill"), "#123456"))
    state = state.apply(editing.drag(state, 1, np.array([12]), "force", (1, 2), False))
    newer = state_of(
        NewerData(rc.Graph.from_edges([*without(0)[::-1], (40, 38)]), "May").apply(state.record)
    )
    tree, names = newer.tree, np.array(newer.context.graph.names)
    for depth, size in enumerate((20, 10, 5)):
        assert rc.ami(tree.levels[depth], names.clip(max=39) // size) == 1
    assert {name: (key.depth, {*names[tree.members(key)]}) for key, name in tree.names.items()} == {
        "Bay": (1, {*range(1, 10)}),
        "Hill": (1, {*range(10, 20)}),
        "Cove": (2, {*range(35, 41)}),
        "East": (0, {*range(20, 41)}),
    }
    assert newer.appearance.colours_at(tree, 1) == {tree.levels[1][names == 12][0]: "#123456"}
    assert newer.appearance.shifts["force", None].tolist() == np.outer(names == 12, [1, 2]).tolist()
    assert not (tree.placed.any() or tree.regrouped.any() or newer.is_edited(1))
    assert newer.answer.inherited.edits.title == "Carry over from Ring"


@pytest.mark.parametrize("node", [0, 7])
def test_a_placement_goes_with_its_community_through_a_version_that_lacks_its_node(project, node):
    placed = project.move([node], to="Hill")
    present = placed.with_data(layered().graph).with_data(layered().graph)
    assert (present.placed, members(present, "Hill")) == ([node], {node, *range(10, 20)})
    gone = placed.with_data(without(node)).with_data(without(node, 12))
    assert (gone.placed, gone._state.homeless_placements) == ([], [node])
    back = gone.with_data(EDGES)
    assert (back.placed, node in members(back, "Hill"), back.notices) == ([node], True, [])


def test_nodes_that_founded_a_community_together_found_it_again_when_they_return(project):
    back = project.move([1, 2]).move([11]).with_data(without(1, 2, 11)).with_data(EDGES)
    assert back.partition.communities[-2:] == [{1, 2}, {11}]


def test_a_merge_comes_apart_by_name_after_newer_data_and_holds_in_a_fresh_search(project):
    newer = project.merge("Hill", "Bay").with_data(without(3))
    parted = newer.split("Hill")
    assert (members(parted, "Bay"), members(parted, "Hill")) == (
        {*range(10)} - {3},
        {*range(10, 20)},
    )
    afresh = newer.with_recommendation(rc.recommend(newer.graph, seed=1))
    like = afresh._state.context.depth(newer._state.context.level_ref(1))
    assert members(afresh.at_level(like), "Hill") == {*range(20)} - {3}
    assert afresh.changes.summary.endswith(
        "two separate searches, which can differ even on the same data."
    )
    assert (afresh.changes.left, afresh.changes.joined, afresh.changes.since) == ([3], [], "Ring")


@pytest.mark.parametrize(
    ("settings", "known", "unmet"),
    [
        ({"communities": 4, "min_size": 10}, {0: "a", 1: "a", 10: "b"}, set()),
        ({"communities": 5}, {}, {"communities"}),
        ({"min_size": 11}, {}, {"min_size"}),
        ({}, {0: "a", 10: "a"}, {"known"}),
        ({}, {0: "a", 1: "b"}, {"known"}),
        ({}, {0: "a", 39: "a"}, set()),
    ],
)
def test_the_steering_that_a_partition_misses_leaves_out_what_the_user_placed(
    settings, known, unmet
):
    found = replace(layered(), known=known, settings=replace(layered().settings, **settings))
    assert {name for name, _ in _unmet(rc.Project.of(found).move([39], to=3)._state)} == unmet


def test_a_node_follows_only_if_the_placements_make_the_difference(project, monkeypatch):
    asked = []

    def search(graph, settings, execution, known, resolution):
        asked.append((known, settings.communities, settings.min_size, resolution))
        labels = np.arange(40) // 10
        labels[[2, 27]] = 1  # in both searches
        labels[[1, 3, 37]] = (1, 1, 2) if 1 in known else (0, 0, 3)
        return SimpleNamespace(partition=rc.Partition(3 - labels, graph.names))

    monkeypatch.setattr(followers, "find_recommendation", search)
    steered = replace(layered(), settings=replace(layered().settings, communities=4, min_size=2))
    followed = project.with_recommendation(steered).move([1], to="Hill").follow()
    assert (members(followed, "Hill"), followed.placed) == ({1, 3, *range(10, 20)}, [1])
    assert followed.edits[-1] == "Let 1 node follow"
    anchors = {x: x // 10 for x in (5, 4, 6, 14, 15, 10, 24, 25, 20, 34, 35, 30)}
    assert asked == [(anchors | {1: 1}, None, None, 0.5), (anchors, None, None, 0.5)]
    confidence = followed.describe().confidence
    assert confidence[1] == 1 and np.isnan(confidence).nonzero()[0].tolist() == [3]
    assert len(followed.follow().edits) == len(followed.edits)


@pytest.mark.parametrize(
    ("part", "sizes"),
    [
        (nx.path_graph(4), [2, 2]),
        (nx.barbell_graph(3, 0), [3, 3]),
        (nx.lollipop_graph(4, 2), None),
        (nx.empty_graph(2), [1, 1]),
    ],
)
def test_a_community_is_split_into_parts_of_three_or_of_two_if_it_is_under_six(part, sizes):
    network = nx.disjoint_union(part, nx.complete_graph(9))
    found = rc.recommend(network)
    project = rc.Project.of(found).at_level(len(found.levels) - 1).move(list(part))
    own = project.partition.labels[0]
    if sizes:
        assert [len(x) for x in project.split(own).partition.communities if x < {*part}] == sizes
    else:
        with pytest.raises(rc.InputError, match="no parts"):
            project.split(own)


def test_the_three_latest_graphs_and_answers_are_kept():
    first = Record(GraphSource.of(rc.ring_of_cliques(3, 6), ""))
    records = [SetSettings({"core": k}).apply(first) for k in range(1, 5)]
    for record in (*records[:3], records[0], records[3]):
        answer_of(record), graph_of(record)
    assert [bool(answer_at_hand(x)) for x in records] == [True, False, True, True]
    assert [x.graph_key in first.cache.graphs for x in records] == [True, False, True, True]


def test_another_node_table_keeps_the_levels_and_the_confidence():
    found, graph = layered(), replace(layered().graph, node_attributes={"a": np.arange(40)})
    confidence, answer = found.confidence, rc.Project.of(found)._state.answer
    same = answer.on_graph(graph).context.found
    assert (same.graph, same.confidence is confidence) == (graph, True)
    assert (same.broad, same.level, same.fine) == same.levels and same.level is not found.level
    others = [replace(graph, steps=("core=2",)), replace(graph, names=tuple(map(str, graph.names)))]
    assert [answer.on_graph(x) for x in (found.graph, *others)] == [answer, None, None]


def test_a_step_that_newer_data_cannot_take_is_passed_over_with_a_notice():
    source = GraphSource("", rc.house(), earlier_steps=("project=first", "core=2"))
    assert source.graph.steps == ("core=2",)
    assert "The earlier data's step project=first does not apply here." in source.graph.notices


def test_the_papers_recipe_sets_the_walk_and_the_detection_of_a_record():
    chosen = SetSettings({"walkers": 99, "seed": 2, "input_weights": "bias"}).apply(Record(None))
    paper, house = SetSettings({"recipe": "paper"}).apply(chosen), rc.house()
    assert (chosen.walk(house), chosen.detection.floor) == (rc.WalkSettings(99, 2), 0.01)
    weighted = replace(house, input_weights=np.ones(6))
    assert (paper.walk(weighted), paper.detection.floor) == (rc.WalkSettings(6, 2, "bias"), 0)
    with pytest.raises(rc.InputError, match="setting"):
        SetSettings({"colour": 1}).apply(chosen)


def test_in_a_fresh_search_a_new_community_does_not_take_the_id_of_one_that_ended():
    earlier = rc.Project.of(rc.recommend(layered().graph))
    last = earlier.partition.communities[-1]
    newer = earlier.with_data([[x + 40 if x in last else x for x in edge] for edge in EDGES])
    afresh = newer.with_recommendation(rc.recommend(newer.graph, seed=1))
    assert [event.kind for event in afresh.changes.events] == ["appeared", "ended"]


def test_newer_data_without_structure_gets_its_score_and_a_warning():
    earlier = rc.Project.of(rc.recommend(nx.planted_partition_graph(3, 20, 0.5, 0.02, seed=0)))
    summary = earlier.with_data(nx.gnm_random_graph(60, 300, seed=1)).summary
    assert "Brought up to date, your partition has" in summary
    assert summary.endswith(". Do not rely on it: the new data is no more clustered than chance.")
