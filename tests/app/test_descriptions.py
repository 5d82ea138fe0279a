"""Names, ties, colours and places of communities."""

import itertools
import json
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

import rnbrw_core as rc
from rnbrw_app.answer_exports import recommendation_html, shown_results
from rnbrw_app.descriptions import drawn_part
from rnbrw_app.descriptions.answer import describe
from rnbrw_app.descriptions.attributes import attributes_of, by_agreement, most_followed
from rnbrw_app.descriptions.naming import community_names
from rnbrw_app.descriptions.ties import bridges_of, ties_of
from rnbrw_app.descriptions.view_data import answer_data
from rnbrw_app.descriptions.view_state import ViewState, read_state
from rnbrw_app.graph_source import sample
from rnbrw_app.layouts import lay_out
from rnbrw_app.views import palette
from rnbrw_core.arrays import objects
from rnbrw_core.formats import WRITERS, serialise
from tests.walk.twins import small_graphs

STARS = np.repeat([0, 1, 2], 4)


def stars(names="abcdefghijkl", **attributes):
    """Three stars, whose hubs are the second, sixth and tenth node."""
    edges = [(names[hub], names[hub + step]) for hub in (1, 5, 9) for step in (-1, 1, 2)]
    graph = rc.Graph.from_edges(edges, nodes=list(names))
    return replace(graph, node_attributes={key: objects(x) for key, x in attributes.items()})


@pytest.mark.parametrize(
    ("graph", "expected"),
    [
        (stars(), ["b, a, c", "f, e, g", "j, i, k"]),
        (stars(range(12)), ["Nodes 1, 0, 2", "Nodes 5, 4, 6", "Nodes 9, 8, 10"]),
        (stars(land="XXXYXXXXYYZZ"), ["X", "X · f", "Y and Z"]),
        (stars(land="XXXXXXXXXXXY"), ["b, a, c", "f, e, g", "j, i, k"]),
        (stars(floor=[7] * 4 + [8] * 4 + [None] * 4), ["floor 7", "floor 8", "j, i, k"]),
        (
            stars([f"{p}.C{i}" for p in ("io", "net", "sql") for i in range(4)]),
            ["io", "net", "sql"],
        ),
    ],
)
def test_a_community_is_named_for_what_sets_it_apart_or_for_its_leaders(graph, expected):
    assert community_names(graph, STARS, attributes_of(graph)) == expected


def test_the_attribute_that_is_followed_most_is_found():
    graph = stars(noise="xyxy" * 3, unique="abcdefghijkl", team="ppppqqqqrrrr")
    scored = by_agreement(attributes_of(graph), STARS)
    assert [attribute.title for attribute, _ in scored] == ["team", "noise"]
    assert most_followed(scored) == "The communities follow “team” most (AMI 1.00)."
    assert "none" in most_followed(scored[1:])


def test_ties_and_bridges_agree_with_networkx():
    club = nx.karate_club_graph()
    edges, labels = np.array(club.edges), np.arange(34) % 7
    groups = [set(np.flatnonzero(labels == k).tolist()) for k in range(7)]
    ties, bridges = ties_of(edges, labels), bridges_of(edges, labels)
    for k, group in enumerate(groups):
        cuts = sorted((-nx.cut_size(club, group, x), j) for j, x in enumerate(groups) if j != k)
        assert ties.strongest[k] == [(j, -cut) for cut, j in cuts[:5] if cut]
        assert ties.share_inside[k] == club.subgraph(group).size() / len(club.edges(group))
    for node in club:
        shares = np.bincount(labels[list(club[node])]) / club.degree[node]
        assert bridges.participation[node] == pytest.approx(1 - (shares**2).sum())
        assert bridges.reached[node] == len(set(labels[list(club[node])]) - {labels[node]})


@pytest.fixture(scope="module")
def answer():
    return describe(rc.recommend(sample("lfr-1000").graph))


def gaps_of(discs):
    apart = np.linalg.norm(discs.centres[:, None] - discs.centres, axis=2)
    return apart - discs.radii[:, None] - discs.radii + 9 * np.eye(len(apart))


def test_each_community_has_a_disc_to_itself(answer):
    assert len(answer.levels) > 2
    for level in answer.levels:
        discs, labels = level.discs, level.labels[answer.part.nodes]
        assert gaps_of(discs).min() > 0
        reach = np.linalg.norm(discs.positions - discs.centres[labels], axis=1)
        assert (reach < discs.radii[labels]).all()


def test_tied_communities_lie_near_each_other():
    ring = describe(rc.recommend(rc.ring_of_cliques(30, 5)))
    level = ring.levels[ring.recommended]
    gaps = gaps_of(level.discs)
    tied = [gaps[k, other] for k, ties in enumerate(level.ties.strongest) for other, _ in ties]
    assert np.mean(tied) < 0.3 * gaps[gaps < 5].mean()


def test_neighbours_differ_in_colour_and_colours_stay_with_their_communities(answer):
    level = answer.levels[answer.recommended]
    nearest = np.argsort(gaps_of(level.discs), axis=1)[:, :4]
    assert len(level.styles) > 3 * len(palette.COLOURS)
    assert (level.styles[nearest] != level.styles[:, None]).all()
    for coarse, fine in itertools.pairwise(answer.levels):
        whole = {frozenset(np.flatnonzero(coarse.labels == k)) for k in range(len(coarse.names))}
        kept = [
            list(x)
            for k in range(len(fine.names))
            if (x := frozenset(np.flatnonzero(fine.labels == k))) in whole
        ]
        assert all(
            coarse.styles[coarse.labels[x[0]]] == fine.styles[fine.labels[x[0]]] for x in kept
        )
        assert np.mean(coarse.styles[coarse.labels] == fine.styles[fine.labels]) > 0.5


def test_small_components_keep_to_the_side():
    dust = [(f"u{i}", f"v{i}") for i in range(300)]
    graph = rc.Graph.from_edges([*rc.lfr(300).edges.tolist(), *dust])
    described = describe(rc.recommend(graph))
    discs = described.levels[described.recommended].discs.positions[
        np.argsort(described.part.nodes)
    ]
    for x in (lay_out(graph, "force")[:, 0], discs[:, 0]):
        assert x[:300].max() < x[300:].min()
        assert np.ptp(x[:300]) > 0.7 * np.ptp(x)


def test_an_outlier_does_not_shrink_the_rest():
    graph = rc.lfr(200)
    at = np.random.default_rng(0).random((200, 2))
    at[0] = 1000
    drawn = lay_out(replace(graph, positions=at), "stored")
    assert np.ptp(drawn[1:, 0]) > 1
    assert np.corrcoef(drawn[1:, 0], at[1:, 0])[0, 1] == pytest.approx(1)


def test_a_graph_too_large_to_draw_keeps_its_true_sizes_and_all_its_members(monkeypatch):
    for name, limit in (("MAX_NODES", 100), ("MAX_EDGES", 90), ("MAPPED", 10)):
        monkeypatch.setattr(drawn_part, name, limit)
    large = describe(found := rc.recommend(sample("lfr-small").graph))
    data = answer_data(large, "key", "title", "stem")
    level = data["levels"][large.recommended]
    assert (len(data["names"]) <= 100, len(data["edges"]), len(level["discs"])) == (True, 90, 10)
    assert level["sizes"] == found.partition.sizes.tolist()
    assert "of 300 nodes" in data["note"]
    results = shown_results(large, ViewState(large.recommended), found.confidence, "gexf")
    assert serialise(results, "gexf").count(b"<node ") == 300


def test_the_gexf_has_the_picture_on_screen(answer):
    graph, level = answer.found.graph, answer.levels[0]
    results = shown_results(answer, ViewState(0), np.ones(graph.n), "gexf")
    reach = np.linalg.norm(results.positions - level.discs.centres[level.labels], axis=1)
    assert (reach < level.discs.radii[level.labels]).all()
    assert results.node_colours == [palette.COLOURS[x] for x in level.styles[level.labels]]
    assert results.node_sizes.argmax() in np.flatnonzero(graph.degrees == graph.degrees.max())
    known = shown_results(
        answer, ViewState(0, "force", "Known community"), np.ones(graph.n), "gexf"
    )
    assert len(set(zip(graph.truth, known.node_colours, strict=True))) == len(set(graph.truth))
    assert not np.allclose(known.positions, results.positions)


GOOD = {
    "level": 1,
    "layout": "force",
    "colour": "Confidence",
    "renames": [],
    "names": {"0": "A\ud83d"},
}


@pytest.mark.parametrize(
    "change",
    [
        {"level": 99},
        {"level": -1},
        {"layout": "stored"},
        {"colour": "none such"},
        {"names": {"0": 5}},
        {"renames": [{"level": 0, "label": 999, "name": "x"}]},
        {"renames": None},
    ],
)
def test_a_state_that_does_not_fit_the_answer_is_dropped(answer, change):
    assert read_state(answer, GOOD).all_names(answer)[:2] == ["A?", answer.levels[1].names[1]]
    assert read_state(answer, GOOD | change) is None


@settings(max_examples=40)
@given(small_graphs(nodes=9))
def test_every_small_graph_can_be_described_drawn_and_written(graph):
    described = describe(found := rc.recommend(graph))
    for level in described.levels:
        assert len(set(level.names)) == len(level.level.partition.sizes)
        assert gaps_of(level.discs).min() > 0
    state = ViewState(described.recommended)
    for format in WRITERS:
        results = shown_results(described, state, found.confidence, format)
        assert serialise(results, format, table="communities")
    report = recommendation_html("", described, state, found.confidence, [])
    data = report.split('"application/json">')[1].split("</script>")[0]
    assert len(json.loads(data, parse_constant=pytest.fail)["data"]["names"]) == graph.n


def test_nodes_are_shown_by_the_labels_of_their_table():
    graph = rc.ring_of_cliques(3, 4)
    labels = np.array([f"Person {name}" for name in graph.names], object)
    answer = describe(rc.recommend(replace(graph, node_attributes={"Label": labels}, truth=None)))
    assert sorted(answer.part.graph.names) == sorted(labels)
    assert all(name.startswith("Person ") for name in answer.levels[answer.recommended].names)
