"""Colours and dragged positions follow the communities of a tree that knows neither."""

import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_core.projects.edits.appearance import Drag, Recolour
from rnbrw_core.projects.edits.context import EditContext
from rnbrw_core.projects.edits.operations import Move, Regroup
from rnbrw_core.projects.edits.steps import Edited

A, B, C = (tuple(range(k, k + 6)) for k in (0, 6, 12))


@pytest.fixture(scope="module")
def context():
    return EditContext(rc.recommend(rc.ring_of_cliques(cliques=4, size=6)))


@pytest.fixture
def level(context):
    return context.level_ref(context.recommended)


def colour_of_each(context, edits, nodes):
    tree, appearance = Edited(context.tree()).apply(context, edits)
    colours = appearance.colours_at(tree, context.recommended)
    return [colours.get(own) for own in tree.levels[context.recommended][nodes].tolist()]


def test_each_community_has_the_last_colour_that_it_was_given(context, level):
    given = [(A, "#111111"), (B, "#222222"), (C, "#333333"), (A, "#444444"), (C, "")]
    edits = [Recolour(level, *x) for x in given]
    assert colour_of_each(context, edits, [0, 6, 12]) == ["#444444", "#222222", None]


@pytest.mark.parametrize("coloured", [A, B])
def test_a_merge_keeps_the_colour_of_either_part(context, level, coloured):
    edits = [Recolour(level, coloured, "#111111"), Regroup(level, (A + B,))]
    assert colour_of_each(context, edits, [0, 6, 12]) == ["#111111", "#111111", None]


@pytest.mark.parametrize(("is_per_level", "moved"), [(True, (1, 2)), (False, (0, 0))])
def test_a_moved_node_lands_where_its_disc_was_dragged(context, level, is_per_level, moved):
    edits = [Drag(level, A, "discs", (1, 2), is_per_level, True), Move(level, (8,), A)]
    (shifts,) = Edited(context.tree()).apply(context, edits).appearance.shifts.values()
    expected = np.zeros((24, 2))
    expected[:6], expected[8] = (1, 2), moved
    assert shifts.tolist() == expected.tolist()
