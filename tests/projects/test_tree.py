"""Nested levels under edits, on trees that are small enough to work by hand."""

import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.projects.edits.appearance import Drag, Recolour, appearance_edits
from rnbrw_core.projects.edits.context import EditContext
from rnbrw_core.projects.edits.operations import (
    Divide,
    Move,
    Regroup,
    Release,
    RememberMerge,
    Rename,
)
from rnbrw_core.projects.edits.parts import division, merger_of, parts_depth
from rnbrw_core.projects.edits.steps import Edited
from rnbrw_core.projects.edits.tree import CommunityKey, CommunityTree, LevelRef, most_linked
from tests.projects.layers import layered
from tests.recommendation.parts import sets

CONTEXT = EditContext(layered())
HALVES, QUARTERS, CLIQUES = (CONTEXT.level_ref(depth) for depth in range(3))


def nodes(start, stop):
    return tuple(range(start, stop))


def after(*edits):
    return Edited(CONTEXT.tree()).apply(CONTEXT, edits)


def runs(*sizes):
    return sets(np.repeat(range(len(sizes)), sizes))


@pytest.mark.parametrize(
    ("level", "depth"),
    [
        (LevelRef(6, True), 1),
        (LevelRef(7, True), 2),
        (LevelRef(6, False), 2),
        (LevelRef(0, False), 0),
        (LevelRef(90, False, 2), 4),
    ],
)
def test_an_edit_finds_the_level_of_its_scale(level, depth):
    assert CONTEXT.depth(level) == depth
    assert [CONTEXT.level_ref(k) for k in (0, 1, 4)] == [(2, False, 0), (4, True, 0), (8, False, 2)]


@pytest.mark.parametrize(
    ("members", "depth", "like"),
    [
        (range(5, 10), 0, (2, 1)),
        (range(3, 10), 1, (1, 0)),  # about 7/10 like a quarter, and 5/7 like a clique
        (range(3, 10), 2, (2, 1)),
        (range(4, 10), 1, (2, 1)),
        ([0, 4], 2, (2, 0)),
        ([2, 3], 2, None),  # without their edges to other cliques, they are 10/27 of it
        ([], 2, None),
    ],
)
def test_a_community_is_found_again_by_its_likeness(members, depth, like):
    assert CONTEXT.most_like(CONTEXT.tree(), np.array(members, np.int64), depth) == like


def test_a_node_is_found_by_its_name_or_its_text():
    assert CONTEXT.numbers_of([7, "8", "x"]).tolist() == [7, 8, -1]
    assert CONTEXT.nodes(["x", 0]).tolist() == [0]


def test_an_unlabelled_node_is_linked_by_weight():
    pairs = Pairs(np.array([[0, 1], [0, 2], [3, 0], [4, 5], [0, 4]]), np.array([1.0, 1, 3, 1, 9]))
    labels = np.array([-1, 0, 0, 1, -1, -1])
    assert most_linked(pairs, labels).tolist() == [1, 0, 0, 1, -1, -1]
    assert most_linked(Pairs(pairs.edges, None), labels).tolist() == [0, 0, 0, 1, -1, -1]


@pytest.mark.parametrize(("start", "finest"), [(19, (4, 6)), (17, (2, 3, 5)), (15, (5, 5))])
def test_three_nodes_bring_their_finer_community_along_and_one_joins_a_neighbours(start, finest):
    tree = after(Move(QUARTERS, nodes(start, 20), nodes(20, 30))).tree
    assert tree.levels[0].tolist() == [0] * start + [1] * (40 - start)
    assert tree.levels[1].tolist() == np.repeat(range(4), [10, start - 10, 30 - start, 10]).tolist()
    assert sets(tree.levels[2]) == runs(5, 5, 5, *finest, 5, 5, 5) and tree.levels[2][15] == 3
    assert (
        np.flatnonzero(tree.placed).tolist() == list(range(start, 20)) and not tree.followed.any()
    )


def test_a_follower_is_marked_as_one_and_never_moves_a_placed_node():
    tree = after(Move(QUARTERS, (0,), (30,)), Move(QUARTERS, (0, 1), (10,), is_placed=False)).tree
    assert tree.levels[1][:3].tolist() == [3, 1, 0] and list(tree.placements) == [0]
    assert (tree.placed.nonzero()[0].tolist(), tree.followed.nonzero()[0].tolist()) == ([0], [1])


def test_a_move_goes_where_its_best_connected_companions_are_or_else_waits():
    assert after(Move(QUARTERS, (0,), (12, 20))).tree.levels[1][0] == 2
    waiting = after(Move(QUARTERS, (0,), ("gone",))).tree
    assert (waiting.levels[1][0], waiting.placed.any(), list(waiting.placements)) == (0, False, [0])
    assert after(Move(QUARTERS, nodes(0, 10), ())).tree.levels[1][0] == 0
    assert after(Move(QUARTERS, nodes(0, 5), ())).tree.levels[1][:6].tolist() == [4] * 5 + [0]


def test_a_released_community_comes_back_at_every_level():
    moves = Move(QUARTERS, (*nodes(0, 10), 12), (30,)), Release(QUARTERS, (*nodes(0, 10), 20))
    tree, only_12 = after(*moves).tree, after(Move(QUARTERS, (12,), (30,))).tree
    assert list(map(sets, tree.levels[:2])) == list(map(sets, only_12.levels[:2]))
    assert (list(tree.placements), tree.placed.nonzero()[0].tolist()) == ([12], [12])


@pytest.mark.parametrize(
    ("parts", "sizes", "ids"),
    [
        ((nodes(0, 16),), (20, 10, 10), {0: 1}),
        ((nodes(0, 15),), (15, 5, 10, 10), {0: 0, 15: 1}),
        ((nodes(0, 3), nodes(5, 9)), (5, 5, 10, 10, 10), {0: 0, 5: 5}),
        ((nodes(0, 2), nodes(2, 6)), (2, 8, 10, 10, 10), {0: 4, 9: 0}),
        ((("gone",),), (10,) * 4, {0: 0}),
    ],
)
def test_a_community_that_lies_mostly_in_the_parts_brings_its_other_nodes(parts, sizes, ids):
    tree = after(Regroup(QUARTERS, parts)).tree
    assert sets(tree.levels[1]) == runs(*sizes)
    assert {node: tree.levels[1][node] for node in ids} == ids
    assert not tree.regrouped[20:].any() and tree.regrouped[0] == (parts != (("gone",),))


def test_a_name_shows_on_the_same_nodes_and_leads_those_below():
    tree = after(Rename(HALVES, nodes(0, 20), "West"), Rename(QUARTERS, nodes(0, 10), "Bay")).tree
    assert [tree.names_at(k) for k in range(3)] == [
        ({0: "West"}, {}),
        ({0: "Bay"}, {1: "West"}),
        ({}, {0: "Bay", 1: "Bay", 2: "West", 3: "West"}),
    ]


@pytest.mark.parametrize(
    ("name", "replaces", "shown", "given"),
    [
        ("New", None, {0: "Bay", 1: "New"}, {"Bay", "New"}),
        ("", None, {0: "Bay"}, {"Bay"}),
        ("New", "", {0: "Bay", 1: "New"}, {"Bay", "Old", "New"}),
        ("", "Bay", {1: "Old"}, {"Old"}),
        ("Bay", "Bay", {1: "Bay"}, {"Bay", "Old"}),
    ],
)
def test_a_name_ends_only_where_it_is_replaced(name, replaces, shown, given):
    named = Rename(QUARTERS, nodes(0, 10), "Bay"), Rename(QUARTERS, nodes(10, 20), "Old")
    tree = after(*named, Rename(QUARTERS, nodes(10, 20), name, replaces)).tree
    assert (tree.names_at(1)[0], set(tree.given_names)) == (shown, given)


def test_of_two_communities_with_one_name_only_the_one_meant_loses_it():
    named = [Rename(QUARTERS, nodes(k, k + 10), "Twin") for k in (0, 10)]
    tree = after(*named, Rename(QUARTERS, nodes(10, 20), "", "Twin")).tree
    assert (tree.names_at(1)[0], list(tree.given_names)) == ({0: "Twin"}, ["Twin"])


def test_a_merged_communitys_marks_go_to_an_unnamed_heir_or_down_to_where_it_lives_on():
    first, second = (Rename(CLIQUES, nodes(k, k + 5), f"from {k}") for k in (0, 5))
    merge, paint = Regroup(CLIQUES, (nodes(0, 10),)), Recolour(CLIQUES, nodes(0, 5), "#111111")
    tree, appearance = after(first, paint, merge)
    assert (tree.names, appearance.colours_at(tree, 2)) == ({(2, 1): "from 0"}, {1: "#111111"})
    assert after(first, second, merge).tree.names == {(2, 1): "from 5", (3, 0): "from 0"}


def test_a_community_keeps_the_name_that_it_showed_from_below_when_it_changes():
    levels = [np.array([0, 0, 0, 1, 1, 1])] * 2
    tree = CommunityTree(levels, Pairs(np.array([[2, 3]]), None))
    tree.names[CommunityKey(1, 0)] = "Bay"
    tree.assign(0, np.array([0, 0, 0, 0, 0, 0]))
    assert tree.names == {(0, 0): "Bay"}


def test_a_colour_passes_to_the_largest_child_and_the_nearest_level_wins():
    move = Move(CLIQUES, (5,), (0,))
    red, blue = (
        Recolour(QUARTERS, nodes(0, 10), "#ff0000"),
        Recolour(CLIQUES, nodes(0, 6), "#0000ff"),
    )
    tree, looks = after(move, red)
    assert [looks.colours_at(tree, k) for k in (1, 2)] == [{0: "#ff0000"}] * 2
    tree, looks = after(move, red, blue, Recolour(CLIQUES, nodes(6, 10), "#00ff00"))
    assert [looks.colours_at(tree, k) for k in (1, 2)] == [
        {0: "#ff0000"},
        {0: "#0000ff", 1: "#00ff00"},
    ]
    tree, looks = after(red, Recolour(QUARTERS, nodes(0, 10), ""))
    assert looks.colours_at(tree, 1) == {}


def test_drags_add_up_and_a_node_lands_where_its_new_community_was_dragged():
    edited = after(
        Drag(QUARTERS, nodes(0, 9), "discs", (1, 2), True, True),
        Drag(QUARTERS, (1,), "discs", (0, 9), True, False),
        Drag(QUARTERS, nodes(20, 25), "discs", (7, 7), True, True),  # no community of this level
        Drag(QUARTERS, nodes(0, 9), "force", (3, 0), False, True),
        Move(QUARTERS, (10,), (0,)),
    )
    shifts = edited.appearance.shifts
    assert shifts["discs", 1].tolist() == [[1, 2], [1, 11], *[[1, 2]] * 9, *[[0, 0]] * 29]
    assert shifts["force", None].tolist() == [[3, 0]] * 9 + [[0, 0]] * 31


def test_an_appearance_is_made_again_from_its_edits():
    edits = [
        Recolour(CLIQUES, nodes(5, 10), "#123456"),
        Drag(HALVES, (3,), "discs", (0, 9), True, False),
        Drag(HALVES, nodes(20, 40), "discs", (1, 2), True, True),
        Drag(QUARTERS, nodes(0, 10), "force", (3, 0), False, False),
    ]
    tree, looks = after(*edits)
    assert list(appearance_edits(looks, tree, CONTEXT, [HALVES, QUARTERS, CLIQUES], 1)) == edits


def test_the_parts_are_those_of_the_most_modular_finer_level_unless_others_were_given():
    tree, half, clique = CONTEXT.tree(), CommunityKey(0, 0), CommunityKey(2, 0)
    assert (parts_depth(tree, half), parts_depth(tree, clique)) == (2, None)
    assert division(CONTEXT, tree, half) is None
    assert division(CONTEXT, tree, clique) == Divide(CLIQUES, (nodes(0, 5),))
    same = after(Divide(HALVES, (nodes(0, 10), nodes(10, 20)))).tree
    assert (parts_depth(same, half), same.levels[1].tolist()) == (1, tree.levels[1].tolist())
    other = after(Divide(HALVES, (nodes(0, 4), nodes(5, 20), ("gone",)))).tree
    assert (parts_depth(other, half), sets(other.levels[1])) == (1, runs(5, 15, 10, 10))
    assert division(CONTEXT, other, half) is None
    assert parts_depth(after(Divide(HALVES, (nodes(0, 20),))).tree, half) is None


@pytest.mark.parametrize(
    ("parts", "is_its"),
    [
        ((nodes(0, 3), nodes(3, 6)), True),
        ((nodes(0, 3), nodes(3, 5)), False),
        ((nodes(0, 7), nodes(7, 12)), True),
        ((nodes(0, 7), nodes(7, 13)), False),
    ],
)
def test_a_merge_is_remembered_for_the_community_that_mostly_is_it(parts, is_its):
    older = RememberMerge(QUARTERS, (nodes(0, 5), nodes(5, 10)), ("", ""))
    tree = after(older, RememberMerge(QUARTERS, parts, ("a", "b"))).tree
    assert merger_of(CONTEXT, tree, CommunityKey(1, 0)).parts == (parts if is_its else older.parts)


def test_the_context_weighs_edges_as_the_search_does_and_those_aside_as_1():
    edges = [*rc.ring_of_cliques(2, 4).edges.tolist(), ("x", "y")]
    graph = rc.Graph.from_edges(edges, weights=[1, 3] * 7 + [50])
    context = EditContext(rc.recommend(graph))
    found = dict(
        zip(map(frozenset, context.pairs.edges.tolist()), context.pairs.weights, strict=True)
    )
    tempered = np.log1p(graph.input_weights[:-1] / 3)
    expected = [*tempered / tempered.mean(), 1]
    assert [found[frozenset(x)] for x in graph.edges.tolist()] == pytest.approx(expected)
    labels = np.array([name in range(4) for name in graph.names]).astype(int)
    assert context.bits_saved(labels) == pytest.approx(rc.bits_saved(edges[:-1], labels[:8]))
