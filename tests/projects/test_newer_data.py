"""What newer data changes, and what it does not."""

import itertools

import networkx as nx
import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_app.community_view.view import CommunityView
from rnbrw_core.projects.model import editing
from rnbrw_core.projects.model.commands import NewerData
from rnbrw_core.projects.results import state_of
from tests.projects.months import next_month


def cliques(*groups):
    """In a ring, each linked to the next by one edge."""
    graph = nx.Graph(pair for group in groups for pair in itertools.combinations(group, 2))
    graph.add_edges_from((a[0], b[1]) for a, b in zip(groups, groups[1:] + groups[:1], strict=True))
    return rc.Graph.from_networkx(graph)


A, B, C, D, E, F = ([f"{letter}{k}" for k in range(10)] for letter in "abcdef")


@pytest.fixture(scope="module")
def april():
    project = rc.Project.of(rc.recommend(cliques(A, B, C, D, E)), "April")
    for group in (A, B, C, D, E):
        label = project.partition.labels[project.graph.names.index(group[0])]
        project = project.rename(label, group[0][0].upper())
    return project


def by_name(project):
    return dict(zip(project.names, project.partition.communities, strict=True))


@pytest.mark.parametrize("seed", [200, 201, 202])
def test_movers_are_reported_and_others_are_not(seed):
    graph = rc.lfr(2000, 0.3, seed=seed)
    newer, movers = next_month(graph, seed)
    reported = set(rc.Project.of(rc.recommend(graph)).with_data(newer).changes.moved)
    assert len(reported & movers) >= 0.9 * len(movers)
    assert len(reported - movers) <= 0.01 * (graph.n - len(movers))


@pytest.mark.parametrize("request_", [{}, {"communities": 9}])
def test_the_same_edges_in_another_order_show_no_change_where_the_search_itself_varies(request_):
    graph = rc.lfr(400, 0.6)
    project = rc.Project.of(rc.recommend(graph, **request_))
    assert rc.ami(project.partition, rc.recommend(graph, seed=1, **request_).partition) < 0.9
    again = project.with_data(np.array(graph.names)[graph.edges[::-1, ::-1]])
    changes = again.changes
    assert (changes.joined, changes.left, changes.moved, changes.events) == ([], [], [], [])
    assert rc.ami(again.partition, project.partition) == 1


def test_who_joined_left_and_moved(april):
    may = april.with_data(cliques([*A[:9], "new"], B[:9], [*C, "b9"], D, E), "May")
    assert may.changes.to_pandas().fillna("").values.tolist() == [
        ["new", "joined", "", "A"],
        ["b9", "moved", "B", "C"],
        ["a9", "left", "A", ""],
    ]
    assert may.changes.summary == "Since April, 1 node joined, 1 node left and 1 node moved."
    assert by_name(may)["C"] == {*C, "b9"} and may.summary.startswith(may.changes.summary)


def test_which_communities_split_merged_appeared_and_ended(april):
    may = april.with_data(cliques(A[:6], A[6:], B + C, D, F))
    events = {event.kind: event for event in may.changes.events}
    assert [event.kind for event in may.changes.events] == ["split", "merged", "appeared", "ended"]
    assert [by_name(may)[name] for name in events["split"].after] == [set(A[:6]), set(A[6:])]
    assert (events["split"].after[0], sorted(events["merged"].before)) == ("A", ["B", "C"])
    assert by_name(may)[events["appeared"].after[0]] == set(F)
    assert (str(events["ended"]), may.changes.moved) == ("“E” ended.", [])


def test_placements_and_merges_hold_against_the_data_month_after_month(april):
    project = april.move(["a5"], to="B").merge("D", "E")
    for month in range(12):  # by the end, none of the first members of C is left
        turned = [f"c{k}" for k in range(month + 1, month + 11)]
        project = project.with_data(cliques(A, B, turned, D, E))
        assert not project.changes.moved and not project.changes.events
    assert by_name(project) == {
        "A": set(A) - {"a5"},
        "B": {*B, "a5"},
        "C": set(turned),
        "D": {*D, *E},
    }
    afresh = project.with_recommendation(rc.recommend(project.graph, seed=1))
    assert (by_name(afresh), afresh.placed) == (by_name(project), ["a5"])


def test_colours_and_positions_carry_over(april):
    state = april._state.apply(editing.recolour(april._state, april._key("B"), "#123456"))
    nodes = state.tree.members(april._key("C"))
    dragged = editing.drag(state, state.depth, nodes, "communities", (0, 1.5), True)
    old = CommunityView(state.apply(dragged))
    # In another order and with other sizes, a fresh picture would differ.
    newer = NewerData(cliques([*E, "x", "y"], D, [*C, "z"], B, A), "May", old.as_earlier_picture())
    new = CommunityView(state_of(newer.apply(old.project.record)))

    def looks(view):
        depth = view.opening_depth
        rows = zip(view.colours(depth), view.drawing(depth).discs.centres, strict=True)
        return dict(zip(view.description(depth).names, rows, strict=True))

    assert looks(new)["B"][0] == "#123456"
    for name, (colour, centre) in looks(old).items():
        assert looks(new)[name][0] == colour
        assert np.hypot(*(looks(new)[name][1] - centre)) < 0.15
