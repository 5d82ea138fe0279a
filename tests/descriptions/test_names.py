"""Names are true: they come from an attribute only where chance cannot explain the match."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rnbrw_core as rc
from rnbrw_core.arrays import objects

THREE = np.repeat([0, 1, 2], 12)
LEADERS = ["Nodes 0, 1, 2", "Nodes 12, 13, 14", "Nodes 24, 25, 26"]


def described(labels, names=None, **attributes):
    """Each community is a ring, and the nodes are in order."""
    names = list(range(len(labels))) if names is None else names
    rings = (np.flatnonzero(labels == k) for k in range(labels.max() + 1))
    edges = [(names[a], names[b]) for x in rings for a, b in zip(x, np.roll(x, 1), strict=True)]
    graph = rc.Graph.from_edges(edges, nodes=names)
    own = {title: objects(values) for title, values in attributes.items()}
    return rc.describe(replace(graph, node_attributes=own), labels)


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ({}, LEADERS),
        ({"land": "X" * 12 + "Y" * 12 + "Z" * 6 + "W" * 6}, ["X", "Y", "Z and W"]),
        ({"type": ["Person"] * 24 + ["Firm"] * 12}, [*LEADERS[:2], "Firm"]),
        ({"community": objects(["c1", "c2", "c3"])[THREE]}, ["Group c1", "Group c2", "Group c3"]),
        ({"land": "X" * 35 + "Y"}, LEADERS),
        ({"floor": [7] * 12 + [8] * 12 + [None] * 12}, ["floor 7", "floor 8", LEADERS[2]]),
        ({"modularity_class": THREE}, LEADERS),
        ({"degree": objects(["BA", "MA", "PhD"])[THREE]}, ["BA", "MA", "PhD"]),
        ({"Modularity Class": THREE, "team": objects("PQR")[THREE]}, ["P", "Q", "R"]),
        ({"community": THREE, "louvain_rnbrw": THREE, "Degree": THREE}, LEADERS),
    ],
)
def test_a_community_is_named_for_what_sets_it_apart_or_for_its_leaders(attributes, expected):
    assert described(THREE, **attributes).names == expected


def test_two_communities_of_one_value_are_told_apart_by_a_leader():
    names = described(np.repeat(range(4), 12), land="X" * 24 + "Y" * 12 + "Z" * 12).names
    assert names == ["X", "X · 12", "Y", "Z"]


def test_the_larger_of_two_camps_keeps_its_name():
    camps = np.repeat([0, 1], [20, 16])
    assert described(camps, party=objects(["Left", "Right"])[camps]).names == ["Left", "Right"]


def test_the_start_of_qualified_names_is_an_attribute():
    names = [f"{package}.C{i}" for package in ("io", "net", "sql") for i in range(12)]
    assert described(THREE, names).names == ["io", "net", "sql"]


@given(st.integers(5, 30), st.integers(2, 5), st.integers(0, 9999))
def test_an_attribute_that_is_drawn_by_lot_names_no_community(size, values, seed):
    labels = np.repeat(np.arange(100), size)
    drawn = np.random.default_rng(seed).choice(list("FMXYZ"[:values]), len(labels))
    assert all(name.startswith("Nodes ") for name in described(labels, sex=drawn).names)


def test_a_true_match_among_many_of_chance_keeps_its_name():
    labels = np.repeat(np.arange(100), 25)
    drawn = np.random.default_rng(0).choice(["Female", "Male"], len(labels))
    drawn[labels == 7] = "Female"
    names = described(labels, sex=drawn).names
    assert [k for k, name in enumerate(names) if not name.startswith("Nodes ")] == [7]


def test_whole_numbers_are_codes_if_the_communities_follow_them_and_a_measure_if_not():
    labels = np.repeat(np.arange(20), 15)
    ages = 20 + 2 * labels + np.random.default_rng(0).integers(-15, 15, 300)
    found = described(labels, age=ages, department=labels * 7 % 20)
    assert found.follows == "The communities follow “department” most (AMI 1.00)."
    assert found.names[:2] == ["department 0", "department 7"]
    assert found.to_pandas()["make_up: age"][0] == f"median {np.median(ages[:15]):g}"


def test_a_name_that_only_some_members_hold_says_so():
    labels = np.repeat([0, 1, 2], 20)
    team = [*["Law"] * 12, *["Art"] * 4, "Sea", "Sky", None, None, *["Art"] * 20, *["Sea"] * 20]
    first = {name: values[0] for name, values in described(labels, team=team).to_pandas().items()}
    assert (first["community_name"], first["named_after"]) == ("Law", "team, in 12 of 20 members")
    assert first["make_up: team"] == "Law (12), Art (4), Sea (1), other (1), unknown (2)"


def test_an_earlier_partition_is_not_what_the_communities_are_said_to_follow():
    found = described(THREE, modularity_class=THREE, noise="xy" * 18)
    assert found.follows == "The communities follow none of the attributes."


def test_known_members_name_their_community_before_any_attribute():
    ring = rc.ring_of_cliques(4, 6)
    found = rc.recommend(ring, known={1: "Choir", 8: 7})
    assert rc.describe(ring, found.partition).names == ["Choir", "Group 7", "Group 2", "Group 3"]


def test_nodes_are_named_by_the_labels_of_their_table():
    found = described(THREE, Label=[f"Person {k}" for k in range(36)])
    assert found.names[1] == "Person 12, Person 13"
    assert found.to_pandas()["leading_members"][0].startswith("Person 0; Person 1;")
    assert found.to_pandas("nodes").loc[5, ["node", "label"]].tolist() == [5, "Person 5"]
