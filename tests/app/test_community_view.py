"""The places, colours and data of a view of communities."""

import itertools
import json
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings

import rnbrw_core as rc
from rnbrw_app.community_view.exports import community_report, community_results
from rnbrw_app.community_view.view import CommunityView
from rnbrw_app.community_view.view_data import level_of, partition_view, standalone_view
from rnbrw_app.picture import drawn_part, palette
from rnbrw_app.picture.layouts import lay_out
from rnbrw_app.samples import sample
from rnbrw_core.formats import WRITERS, serialise
from rnbrw_core.projects.model.figure import FigureOptions
from tests.app.pages import project_of
from tests.walk.twins import small_graphs


def view_of(graph):
    return CommunityView(rc.Project.of(rc.recommend(graph))._state)


@pytest.fixture
def view():
    return view_of(sample("lfr-1000").graph)


def levels_of(view):
    return [(view.project.partition(k).labels, view.drawing(k)) for k in view.depths]


def gaps_of(discs):
    apart = np.linalg.norm(discs.centres[:, None] - discs.centres, axis=2)
    return apart - discs.radii[:, None] - discs.radii + 9 * np.eye(len(apart))


def test_each_community_has_a_disc_to_itself(view):
    assert len(view.depths) > 2
    for every, (_, discs, _) in levels_of(view):
        labels = every[view.part.nodes]
        assert gaps_of(discs).min() > 0
        reach = np.linalg.norm(discs.positions - discs.centres[labels], axis=1)
        assert (reach < discs.radii[labels]).all()


def test_tied_communities_lie_near_each_other():
    ring = view_of(rc.ring_of_cliques(30, 5))
    gaps = gaps_of(ring.drawing(ring.opening_depth).discs)
    linked = gaps[
        range(30), ring.description(ring.opening_depth).to_pandas()["most_tied_to"].tolist()
    ]
    assert np.mean(linked) < 0.3 * gaps[gaps < 5].mean()


def test_neighbours_differ_in_colour_and_colours_stay_with_their_communities(view):
    _, discs, styles = view.drawing(view.opening_depth)
    nearest = np.argsort(gaps_of(discs), axis=1)[:, :4]
    assert len(styles) > 3 * len(palette.COLOURS)
    regions = np.array(level_of(view, view.opening_depth)["broad"]["parents"])
    is_alike = (styles[nearest] - styles[:, None]) % len(palette.COLOURS) == 0
    assert (is_alike == (regions[nearest] == regions[:, None])).all()
    assert (styles[nearest] != styles[:, None]).all()
    for (coarse, first), (fine, second) in itertools.pairwise(levels_of(view)):
        is_same = first.styles[coarse] == second.styles[fine]
        assert is_same[np.bincount(coarse)[coarse] == np.bincount(fine)[fine]].all()
        assert is_same.mean() > 0.4


def test_small_components_keep_to_the_side():
    dust = [(f"u{i}", f"v{i}") for i in range(300)]
    view = view_of(graph := rc.Graph.from_edges([*rc.lfr(300).edges.tolist(), *dust]))
    discs = view.drawing(view.opening_depth).discs.positions[np.argsort(view.part.nodes)]
    for x in (lay_out(graph, "force")[:, 0], discs[:, 0]):
        assert x[:300].max() < x[300:].min()
        assert np.ptp(x[:300]) > 0.7 * np.ptp(x)
    level = standalone_view(view)["data"]["viewState"]["levels"][view.opening_depth]
    assert level["aside"] == "300 small separate pieces"
    assert sum(not disc["isAside"] for disc in level["discs"]) == level["count"] < 30


def test_an_outlier_does_not_shrink_the_rest():
    graph = rc.lfr(200)
    at = np.random.default_rng(0).random((200, 2))
    at[0] = 1000
    drawn = lay_out(replace(graph, positions=at), "stored")
    assert np.ptp(drawn[1:, 0]) > 1
    assert np.corrcoef(drawn[1:, 0], at[1:, 0])[0, 1] == pytest.approx(1)


def test_each_node_of_the_view_has_its_own_values():
    graph = rc.lfr(300, 0.55)
    graph = replace(graph, node_attributes={"height": np.arange(300) + 0.5})
    view = view_of(graph)
    data, found = standalone_view(view)["data"], view.project.found
    nodes, level = list(map(int, data["names"])), data["viewState"]["levels"][view.opening_depth]
    details, table = (
        data["viewState"]["details"][view.opening_depth],
        rc.describe(graph, found).to_pandas("nodes"),
    )
    assert nodes != sorted(nodes) and len(set(found.confidence)) > 5
    assert details["confidence"] == pytest.approx(found.confidence[nodes], abs=1e-4)
    assert level["labels"] == found.partition.labels[nodes].tolist()
    assert details["nodeFacts"][0] == {
        "title": "Degree",
        "isShare": False,
        "values": graph.degrees[nodes].tolist(),
    }
    [height] = (x for x in data["attributes"] if x["title"] == "height")
    assert height["measure"]["numbers"] == [node + 0.5 for node in nodes]
    assert {frozenset((nodes[u], nodes[v])) for u, v in data["edges"]} == set(
        map(frozenset, graph.edges.tolist())
    )
    assert details["leaving"] == table["edges_leaving"][nodes].tolist()
    assert details["reached"] == table["communities_reached"][nodes].tolist()


def test_a_graph_too_large_to_draw_keeps_its_true_sizes_and_all_its_members(monkeypatch):
    for name, limit in (("MAX_NODES", 100), ("MAX_EDGES", 90), ("MAPPED", 10)):
        monkeypatch.setattr(drawn_part, name, limit)
    large = view_of(sample("lfr-small").graph)
    partition = large.project.found.partition
    for data in (standalone_view(large)["data"], partition_view(large.graph, partition)["data"]):
        level = data["viewState"]["levels"][data["viewState"]["depth"]]
        assert (len(data["names"]) <= 100, len(data["edges"]), len(level["discs"])) == (
            True,
            90,
            10,
        )
        assert level["sizes"] == partition.sizes.tolist()
        assert "of 300 nodes" in data["note"]
    assert serialise(community_results(large, "gexf"), "gexf").count(b"<node ") == 300


def test_the_gexf_has_the_picture_on_screen(view):
    graph, (labels, (_, discs, styles)) = view.graph, levels_of(view)[0]
    view = CommunityView(view.project.shown(level=0))
    results = community_results(view, "gexf")
    reach = np.linalg.norm(results.positions - discs.centres[labels], axis=1)
    assert (reach < discs.radii[labels]).all()
    assert results.node_colours == list(map(palette.shaded, styles[labels]))
    assert results.node_sizes.argmax() in np.flatnonzero(graph.degrees == graph.degrees.max())
    view = CommunityView(view.project.shown(figure=FigureOptions("", "force", "Known community")))
    known = community_results(view, "gexf")
    assert len(set(zip(graph.truth, known.node_colours, strict=True))) == len(set(graph.truth))
    assert not np.allclose(known.positions, results.positions)


def test_an_edit_hardly_moves_the_picture_and_leaves_the_colours(view):
    depth, project = view.opening_depth, project_of(view.project)
    edited = CommunityView(project.move(list(project.partition.communities[3])[:3])._state, view)
    (old, before), (new, after) = (levels_of(each)[depth] for each in (view, edited))
    stays = ~edited.project.tree.placed
    assert (before.styles[old] == after.styles[new])[stays].all()
    drift = np.hypot(*(before.discs.centres[old] - after.discs.centres[new]).T)[stays]
    assert np.median(drift) < 0.03 and gaps_of(after.discs).min() > 0


def test_size_follows_any_column_of_numbers_and_arcs_keep_their_direction():
    arcs = [(u, v) for u in "abcd" for v in "abcd" if u < v] + [("b", "a")]
    graph = rc.Graph.from_edges(arcs, directed=True)
    graph = replace(graph, node_attributes={"staff": np.array([1, 1, 900, 5])})
    project = rc.Project.of(rc.recommend(graph))._state
    for size, largest in (("staff", "c"), ("Degree in", "d"), ("Degree out", "ab")):
        data = standalone_view(CommunityView(project.shown(figure=FigureOptions(size=size))))[
            "data"
        ]
        assert data["names"][np.argmax(data["sizes"])] in largest
    ends = [[data["names"][node] for node in edge] for edge in data["edges"]]
    drawn = [(u, v) for (u, v), way in zip(ends, data["arrows"], strict=True) if way & 1]
    drawn += [(v, u) for (u, v), way in zip(ends, data["arrows"], strict=True) if way & 2]
    assert sorted(drawn) == sorted(arcs)
    facts = rc.Project(project).describe().to_pandas("nodes")
    assert (facts.in_degree.tolist(), facts.out_degree.tolist()) == ([1, 1, 2, 3], [3, 3, 1, 0])


@settings(max_examples=40)
@given(small_graphs(nodes=9))
def test_every_small_graph_can_be_described_drawn_and_written(graph):
    view = view_of(graph)
    for k, (labels, drawing) in enumerate(levels_of(view)):
        assert len(set(view.description(k).names)) == labels.max() + 1
        assert gaps_of(drawing.discs).min() > 0
    for format in WRITERS:
        assert serialise(community_results(view, format), format, table="communities")
    data = community_report(view, []).split('"application/json">')[1].split("</script>")[0]
    assert len(json.loads(data, parse_constant=pytest.fail)["data"]["names"]) == graph.n
