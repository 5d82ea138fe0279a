"""Edits mean what they say, and no name or placement goes without a word."""

import networkx as nx
import pytest

import rnbrw_core as rc
from rnbrw_app.community_view.view import CommunityView
from tests.projects.test_editing import home, members
from tests.projects.test_newer_data import A, B, C, D, E, by_name, cliques

GRAPHS = {
    "novel": lambda: rc.Graph.from_networkx(nx.les_miserables_graph()),
    "karate": lambda: rc.Graph.from_networkx(nx.karate_club_graph()),
    "mixed": lambda: rc.lfr(300, 0.45, seed=1),
}


@pytest.fixture(scope="module", params=GRAPHS)
def named(request):
    return all_named(GRAPHS[request.param]())


def all_named(graph):
    project = rc.Project.of(rc.recommend(graph))
    for label in range(len(project.names)):
        project = project.rename(label, f"G{label}")
    return project


def check_names_after(named, **request):
    again = named.with_recommendation(rc.recommend(named.graph, **request))
    homeless = again._state.homeless_names
    assert sorted([*homeless, *set(named.names) & set(again.names)]) == sorted(named.names)
    assert bool(again.notices) == bool(homeless)
    for name in homeless[:1]:
        given = again.rename(0, name)
        assert given.names[0] == name and name not in given._state.homeless_names
    return homeless


def test_each_name_is_on_a_community_or_is_listed(named):
    for seed in (1, 2, 3):
        check_names_after(named, seed=seed)
    assert len(check_names_after(named, communities=2)) >= len(named.names) - 2


def test_so_it_is_on_the_political_books(test_data):
    named = all_named(rc.read_graph(test_data / "networks/polbooks/edges.tsv"))
    assert sum(len(check_names_after(named, seed=seed)) for seed in (1, 2, 3))


def test_a_merge_and_then_a_split_give_both_communities_and_both_names_back(named):
    for first, second in ((0, 1), (len(named.names) - 1, 0)):
        merged = named.merge(first, second)
        assert not merged.notices
        assert by_name(merged.split(f"G{first}")) == by_name(named)


def test_merges_come_apart_in_the_opposite_order():
    named = all_named(cliques(A, B, C, D, E))
    apart = named.merge("G0", "G1").merge("G0", "G2").rename("G0", "All").split("All")
    assert len(members(apart, "G0")) == 20 and apart._state.homeless_names == ["All"]
    assert by_name(apart.split("G0")) == by_name(named)


def parts_inside(project, label):
    view = CommunityView(project._state.shown(inside=(project._key(label),)))
    communities = view.project.partition(view.opening_depth).communities
    return {frozenset(x) for x in communities if x <= project.partition.communities[label]}


@pytest.mark.parametrize("level", ["recommended", "finest", "merged"])
def test_split_and_go_inside_agree_on_the_parts(named, level):
    project = {
        "recommended": named,
        "finest": named.at_level(len(named.recommendation.levels) - 1),
        "merged": named.merge(0, 1),
    }[level]
    for label, whole in enumerate(project.partition.communities[:8]):
        try:
            parts = [x for x in project.split(label).partition.communities if x <= whole]
        except rc.InputError:
            parts = [whole]
        assert parts_inside(project, label) == set(map(frozenset, parts))


def test_one_placement_is_released_and_what_came_after_it_stays(named):
    one, other = (min(named.partition.communities[k], key=str) for k in (0, 1))
    edited = named.move([one], to="G1").move([other], to="G0").rename("G0", "Later")
    released = edited.release([one])
    assert (released.placed, home(released, one), home(released, other)) == (
        [other],
        "Later",
        "Later",
    )
    for level, found in enumerate(named.recommendation.levels):
        assert rc.nmi(released.release([other]).at_level(level).partition, found.partition) == 1
    with pytest.raises(rc.InputError, match="You have not placed"):
        released.release([one])


def test_a_placement_that_came_from_earlier_data_is_released_too():
    project = all_named(cliques(A, B, C, D, E)).move(["a5"], to="G1")
    released = project.with_data(cliques(A, B, C, D, E)).release(["a5"])
    assert (released.placed, home(released, "a5")) == ([], home(released, "a0"))


def test_edits_that_change_a_count_that_was_asked_for_say_so():
    project = rc.Project.of(rc.recommend(rc.ring_of_cliques(8, 6), communities=4))
    assert "You asked for 4, and your edits have made that 3." in project.merge(0, 1).summary
    assert "You asked" not in project.move([0], to=1).move([1], to=2).summary


def test_a_placement_whose_node_or_community_is_gone_is_listed():
    project = rc.Project.of(rc.recommend(cliques(A, B, C, D, E)))
    project = project.move(["a5"], to=home(project, "b0")).move(["c5"], to=home(project, "d0"))
    without = project.with_recommendation(rc.recommend(cliques(A[:5] + A[6:], B, C, E)))
    assert without._state.homeless_placements == ["a5", "c5"]
    assert without.notices == ['Your placement of "a5", "c5" has no home in this data.']
    mended = without.move(["c5"], to=0).release(["a5"])
    assert (mended.notices, mended.placed) == ([], ["c5"])
