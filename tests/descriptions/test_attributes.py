"""What is known of the nodes, how far the communities follow it, and the names that it gives."""

from dataclasses import replace

import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_core.arrays import objects
from rnbrw_core.descriptions.attributes import attributes_of

RING = replace(rc.ring_of_cliques(4, 10), truth=None)
CLIQUES = np.arange(40) // 10


def with_columns(truth=None, **columns):
    truth = None if truth is None else objects(truth)
    return replace(RING, truth=truth, node_attributes={k: objects(x) for k, x in columns.items()})


def test_values_go_from_the_commonest_down_and_a_blank_has_none():
    [found] = attributes_of(with_columns(a=["x", "", None, np.nan, 2.0, 2, "y" * 300] + ["z"] * 33))
    assert found.values == ["z", "2", "x", "y" * 200] and found.numbers is None
    assert found.groups[:8].tolist() == [2, -1, -1, -1, 1, 1, 3, 0]


@pytest.mark.parametrize(
    ("values", "is_measure"),
    [
        (range(12), False),
        (range(13), True),
        ([0.5, None], True),
        ([0.5, 1e300], False),
        ([0.5, "a"], False),
    ],
)
def test_a_measure_has_fractions_or_over_twelve_values(values, is_measure):
    [found] = attributes_of(with_columns(a=(list(values) * 20)[:40]))
    assert (found.numbers is not None) == is_measure


def test_a_measure_is_compared_in_fifths():
    [found] = attributes_of(with_columns(a=[*np.arange(35) ** 2 / 2, *[None] * 5]))
    assert found.groups.tolist() == [*np.arange(35) // 7, *[-1] * 5]


@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"truth": CLIQUES, "a": CLIQUES // 2}, {"Known community": False, "a": False}),
        ({"truth": CLIQUES, "community": CLIQUES + 1}, {"input_community": False}),
        ({"louvain": CLIQUES, "leiden": ["a"] * 40}, {"louvain": True, "leiden": False}),
        ({"change": ["a"] * 40, "Id": CLIQUES, "empty": [""] * 40}, {"change": False}),
        ({"change": ["a"] * 40, "confidence": CLIQUES}, {"change": True, "input_confidence": True}),
    ],
)
def test_which_columns_are_attributes_and_which_a_program_computed(columns, expected):
    assert {x.title: x.is_computed for x in attributes_of(with_columns(**columns))} == expected


def test_a_column_never_takes_a_title_that_the_picture_has():
    titles = [x.title for x in attributes_of(with_columns(Community=CLIQUES, Confidence=CLIQUES))]
    assert len({*titles, "Community", "Confidence"}) == 4


@pytest.mark.parametrize(
    ("qualified", "prefixes", "is_taken"), [(33, 4, 1), (32, 4, 0), (40, 19, 1), (40, 20, 0)]
)
def test_the_start_of_names_counts_if_most_have_one_and_share_it(qualified, prefixes, is_taken):
    names = tuple(f"p{k % prefixes}.n{k}" if k < qualified else f"n{k}" for k in range(40))
    assert len(attributes_of(replace(RING, names=names))) == is_taken


def test_the_sentence_names_the_attribute_that_is_followed_most():
    def follows(graph):
        return rc.describe(graph, CLIQUES).follows

    half, none = CLIQUES // 2, np.arange(40) % 5
    score = f"(AMI {rc.ami(half, CLIQUES):.2f})."
    assert follows(with_columns(a=none, b=half)) == f"The communities follow “b” most {score}"
    assert follows(with_columns(half)) == f"The communities follow the known ones {score}"
    assert follows(with_columns(a=none)) == "The communities follow none of the attributes."
    assert follows(with_columns(a=[f"x{k}" for k in range(40)], b=["x"] * 40)) == ""
    qualified = replace(RING, names=tuple(f"p{k // 20}.n{k}" for k in range(40)))
    assert follows(qualified) == f"The communities follow the start of the names {score}"


def test_the_make_up_lists_three_values_and_a_measures_median():
    team = [*"aaabbccde", None, *"f" * 30]
    graph = with_columns(team=team, age=[*np.arange(30) * 100.5, *[None] * 10])
    table = rc.describe(graph, CLIQUES).to_pandas().fillna("")
    assert table["make_up: team"][:2].tolist() == [
        "a (3), b (2), c (2), other (2), unknown (1)",
        "f (10)",
    ]
    assert table["make_up: age"].tolist() == [
        "median 452.25",
        "median 1,457.25",
        "median 2,462.25",
        "",
    ]


@pytest.mark.parametrize(
    ("first", "name", "reason"),
    [
        ("aaaaaabbbb", "a", "team, in 6 of 10 members"),
        ("aaaaabbbcd", "a and b", "team, in 8 of 10 members"),
        ("aaaabbbcde", "a and b", "team, in 7 of 10 members"),
        ("aaabbbcdef", "Nodes 0, 1, 2", "its best-connected members"),
        ("aaaaabcdef", "Nodes 0, 1, 2", "its best-connected members"),
        ("1111111111", "team 1", "team, in 10 of 10 members"),
        ("1111122222", "Nodes 0, 1, 2", "its best-connected members"),
    ],
)
def test_a_name_is_the_value_of_most_members_or_two_that_cover_two_thirds(first, name, reason):
    described = rc.describe(with_columns(team=[*first, *"x" * 10, *"y" * 10, *"z" * 10]), CLIQUES)
    assert (described.names, described.to_pandas().named_after[0]) == ([name, *"xyz"], reason)


def test_communities_of_one_name_are_told_apart_by_their_leaders():
    labels = np.array([0, 1, 2, 2]).repeat(10)
    described = rc.describe(with_columns(CLIQUES // 2), labels)
    assert described.names == ["Group 0", "Group 0 · 10", "Group 1"]


def test_leaders_rank_by_degree_and_then_by_weight_and_arcs_are_counted_each_way():
    arcs = [("hub", x) for x in "abcde"] + [("e", "d")]
    graph = rc.Graph.from_edges(arcs, weights=[1, -5, 2, 1, 3, 1], directed=True)
    described = rc.describe(graph, [0] * 6)
    assert (described.names, described.to_pandas().leading_members[0]) == (
        ["hub, e, d"],
        "hub; e; d; b; c",
    )
    nodes = described.to_pandas("nodes").set_index("node")
    assert nodes.in_degree.to_dict() == {"hub": 0, "a": 1, "b": 1, "c": 1, "d": 2, "e": 1}
    assert nodes.out_degree.to_dict() == {"hub": 5, "a": 0, "b": 0, "c": 0, "d": 0, "e": 1}
    with pytest.raises(rc.InputError, match="table"):
        described.to_pandas("arcs")


def test_a_notebook_shows_the_count_the_sentence_and_the_facts():
    described = rc.describe(with_columns(team=list("abcd" * 10)), CLIQUES)
    for text in ("4 communities", described.follows, ">Name<", ">Edges inside<", ">Nodes 0, 1, 2<"):
        assert text in described._repr_html_()
