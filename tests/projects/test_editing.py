"""Edits of networks whose communities are known."""

import networkx as nx
import numpy as np
import pytest

import rnbrw_core as rc
from tests.scripts.write_data import TEAMS, staff


@pytest.fixture(scope="module")
def teams():
    """Six teams of 12 down to 7, which make three pairs at the coarser level."""
    return rc.Project.of(rc.recommend(rc.Graph.from_networkx(staff())))


@pytest.fixture(scope="module")
def pairs(teams):
    return teams.at_level([level.count for level in teams.recommendation.levels].index(3))


@pytest.fixture(scope="module")
def novel():
    return rc.Project.of(rc.recommend(rc.Graph.from_networkx(nx.les_miserables_graph())))


def members(project, name):
    return project.partition.communities[project.names.index(name)]


def home(project, node):
    return project.names[project.partition.labels[project.graph.names.index(node)]]


def team(prefix, size):
    return {f"{prefix}{k}" for k in range(size)}


def test_a_new_project_is_its_recommendation(teams):
    found = teams.recommendation
    assert (teams.partition, teams.summary, teams.names) == (found.partition, found.summary, TEAMS)


def test_a_moved_node_is_marked_and_the_verdict_gives_both_scores(teams):
    moved = teams.move(["Sa10"], to="Law")
    assert members(moved, "Law") == team("La", 10) | {"Sa10"}
    nodes = moved.describe().to_pandas("nodes").set_index("node")
    assert nodes.index[nodes.placed_by_user].tolist() == moved.placed == ["Sa10"]
    before, after = (rc.bits_saved(teams.graph, x.partition) for x in (teams, moved))
    assert f"1 node placed by you. Its score fell from {before:.2f} to {after:.2f}" in moved.summary
    assert "placed_by_user" not in teams.describe().to_pandas("nodes")


def test_an_edit_that_helps_is_said_to():
    worse = rc.Project.of(rc.recommend(rc.ring_of_cliques(8, 6), communities=4))
    assert "score rose" in worse.split(0).summary


def test_a_move_shows_at_every_level(teams, pairs):
    moved = teams.move(["Sa10"], to="Law").at_level(pairs._state.depth)
    assert members(moved, home(moved, "La0")) == team("La", 10) | team("St", 9) | {"Sa10"}
    # From above, it joins the finer community that it has edges to.
    down = pairs.move(["De0"], to=home(pairs, "La0")).at_level(teams._state.depth)
    assert home(down, "De0") == "Law"


def test_nodes_can_found_a_community(teams):
    founded = teams.move(["De3", "Sa3"])
    assert {"De3", "Sa3"} in founded.partition.communities and len(founded.names) == 7


def test_a_merge_keeps_the_first_name_and_the_other_lives_on_inside(teams):
    named = teams.rename("Design", "Studio").rename("Press", "Desk")
    merged = named.merge("Desk", "Studio")
    assert members(merged, "Desk") == team("De", 12) | team("Pr", 8)
    parts = merged.split("Desk")
    assert parts.partition.communities == teams.partition.communities
    other = named.merge("Studio", "Desk")._state
    assert {"Studio: Design", "Desk"} <= set(other.description(other.depth + 1).names)


def test_a_split_gives_the_children_and_a_clique_has_none(teams, pairs):
    assert team("Sa", 11) in pairs.split(home(pairs, "Sa0")).partition.communities
    with pytest.raises(rc.InputError, match="no parts"):
        teams.split("Design")


def test_a_community_of_the_finest_level_is_split_by_a_search_of_its_own():
    ring = rc.ring_of_cliques(8, 6)
    found = rc.recommend(ring, min_size=12)
    finest = rc.Project.of(found).at_level(len(found.levels) - 1)
    size = finest.partition.sizes[0]
    assert len(finest.split(0).names) == len(finest.names) + size // 6 - 1 > len(finest.names)


def test_a_childs_name_never_passes_to_its_parent_and_a_parents_leads_its_childrens(teams, pairs):
    assert not [
        x for x in teams.rename(0, "Studio").at_level(pairs._state.depth).names if "Studio" in x
    ]
    down = pairs.rename(0, "Front").at_level(teams._state.depth)
    assert down.names[:3] == ["Front: Design", "Front: Sales", "Law"]


def test_an_empty_name_brings_ours_back_and_each_name_is_a_step(teams):
    typed = teams.rename(0, "S").rename(0, "St").rename(0, " Studio ")
    assert (typed.names[0], typed.undo().names[0], len(typed.edits)) == ("Studio", "St", 3)
    assert not typed.notices
    assert typed.rename(1, "Shop").rename(0, "").names[:2] == ["Design", "Shop"]


def test_undo_and_redo_walk_the_history_and_a_new_edit_ends_it(teams):
    first = teams.move(["De1"], to="Law")
    second = first.merge("Press", "Research")
    assert second.edits == ["Move De1 to “Law”", "Merge “Press” and “Research”"]
    assert second.undo().partition.communities == first.partition.communities
    assert second.undo().undo().undo().partition is teams.partition
    assert second.undo().undo().redo().redo().redo().names == second.names
    assert second.undo().rename(0, "x").redo().edits[-1] == "Name a community “x”"


def test_those_who_depend_on_a_placed_node_follow_it_and_nobody_else_moves():
    graph = nx.ring_of_cliques(5, 7)
    graph.add_edges_from([(3, "boss"), (4, "boss"), (5, "boss"), (10, "boss"), (11, "boss")])
    graph.add_edges_from(("boss", aide) for aide in "abc")
    project = rc.Project.of(rc.recommend(rc.Graph.from_networkx(graph), communities=5))
    assert home(project, "a") == home(project, 3)
    placed = project.move(["boss"], to=home(project, 10))
    followed = placed.follow()
    assert members(followed, home(followed, 10)) == {*range(7, 14), "boss", "a", "b", "c"}
    assert (followed.edits[-1], followed.placed) == ("Let 3 nodes follow", ["boss"])
    assert np.isnan(followed.describe().confidence).sum() == 3
    assert followed.follow().edits == followed.edits


@pytest.mark.parametrize("change", [{"seed": 1}, {"seed": 2, "communities": 6}, {"core": 2}])
def test_names_and_edits_outlast_another_search(novel, change):
    barricade, paris = home(novel, "Enjolras"), home(novel, "Tholomyes")
    edited = novel.rename(barricade, "Barricade").move(["Javert"], to=paris)
    graph = rc.prepare(novel.graph, core=change.pop("core", None))
    again = edited.with_recommendation(rc.recommend(graph, **change))
    assert (home(again, "Enjolras"), again.placed) == ("Barricade", ["Javert"])
    assert home(again, "Javert") == home(again, "Tholomyes") != home(again, "Valjean")
    back = again.with_recommendation(novel.recommendation)
    assert (back.names, back.partition.communities) == (edited.names, edited.partition.communities)


def test_a_name_that_fits_no_community_is_kept_and_said_to_be(teams):
    named = teams.rename("Research", "Lab")
    others = [edge for edge in staff().edges if not any(x.startswith("Re") for x in edge)]
    without = named.with_recommendation(rc.recommend(others))
    assert "Lab" not in without.names and '"Lab"' in without.notices[0]
    assert "Lab" in without.with_recommendation(teams.recommendation).names
