"""What the picture of the communities and its exports are given, on levels that are known."""

from dataclasses import replace

import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_app.community_view.exports import community_report, community_results
from rnbrw_app.community_view.flows import flow_panels
from rnbrw_app.community_view.inside import DETAILS
from rnbrw_app.community_view.view import CommunityView
from rnbrw_app.community_view.view_data import (
    details_of,
    level_of,
    partition_view,
    standalone_view,
    view_data,
    view_state_data,
)
from rnbrw_app.picture import palette
from rnbrw_core.projects.model import editing
from rnbrw_core.projects.model.figure import FigureOptions
from tests.projects.layers import EDGES, layered

AGES, TEAMS = (None, *(k + 0.5 for k in range(1, 40))), ("x", "y", "y", None) * 10
MEASURES = ["Betweenness", "Closeness", "PageRank", "Clustering"]
COLOURS = ["#0072b2", "#66aad1", "#e69f00", "#f0c566"]
"""Of the quarters: each half's colour, and that colour 40% of the way to white."""


@pytest.fixture(scope="module")
def project():
    return rc.Project.of(layered(age=AGES, team=TEAMS), "Ring").rename(0, "Bay").rename(1, "Hill")


def view_of(project, **display):
    return CommunityView(project._state.shown(**display))


def own_nodes(view, places):
    return sorted(view.part.nodes[places].tolist())


def test_the_fixed_data_has_each_nodes_attributes_and_each_edges_strength(project):
    view = view_of(project)
    data, nodes = view_data(view, "ring"), view.part.nodes.tolist()
    expected = {
        **{"names": list(map(str, nodes)), "ids": None, "shortNames": None, "arrows": None},
        **{"stem": "ring", "panels": [{"title": "Ring"}], "note": "", "changes": None},
        **{"layouts": {"communities": "Communities", "force": "Forces"}, "key": view.key},
        **{"sizeTitles": ["Degree", "age", *MEASURES, "Same for all"]},
        "strengthTitle": "RNBRW weight",
        **{"unsure": pytest.approx(2 / 3, abs=1e-4), "longestName": 120, "world": 500},
        "strengths": pytest.approx(view.part.graph.input_weights, rel=1e-4),
    }
    assert {key: data[key] for key in expected} == expected
    age, team = data["attributes"]
    assert age["measure"] == {"low": 1.5, "high": 39.5, "numbers": [AGES[x] for x in nodes]}
    codes = [{"y": 0, "x": 1, None: -1}[TEAMS[x]] for x in nodes]
    assert team == {"title": "team", "codes": codes, "values": ["y", "x"]}


def test_a_level_has_its_discs_its_links_its_regions_and_its_bridges(project):
    view = view_of(project)
    level, discs = level_of(view, 1), view.drawing(1).discs
    rows = zip(level.pop("discs"), discs.centres * 500, discs.radii * 500, strict=True)
    for label, (disc, (x, y), radius) in enumerate(rows):
        expected = {"label": label, "x": x, "y": -y, "radius": radius, "scale": 1, "isAside": False}
        assert disc == pytest.approx(expected, abs=0.06)
    at, details = level.pop("positions"), details_of(view, 1)
    assert at["x"] == pytest.approx(500 * discs.positions[:, 0], abs=0.06)
    assert at["extent"] == pytest.approx(1000 * (abs(discs.centres).T + discs.radii).max(axis=1))
    assert own_nodes(view, np.flatnonzero(details["leaving"])) == [0, 9, 10, 19, 20, 29, 30, 39]
    assert (details["reached"], max(details["leaving"])) == (details["leaving"], 1)
    assert level == {
        **{"count": 4, "aside": "", "follows": project.describe().follows, "sizes": [10] * 4},
        **{"labels": (view.part.nodes // 10).tolist(), "names": project.names},
        "colours": COLOURS,
        "broad": {
            **{"parents": [0, 0, 1, 1], "count": 2, "isFolded": False, "sizes": [20, 20]},
            **{"names": project.at_level(0).names, "colours": COLOURS[::2]},
            "inside": pytest.approx([43 / 45] * 2, abs=1e-4),
        },
        "inside": pytest.approx([21 / 23] * 4, abs=1e-4),
        "links": [[{"community": x, "edges": 1} for x in pair] for pair in [(1, 3), (0, 2)] * 2],
    }
    facts = {x["title"]: (x["isShare"], x["values"]) for x in details_of(view, 1)["communityFacts"]}
    assert (facts["Nodes"], facts["Mean confidence"][0]) == ((False, [10] * 4), True)


def test_the_outline_has_each_level_and_marks_the_one_that_was_edited(project):
    moved = project.move([3], to="Hill")
    view = view_of(moved, figure=FigureOptions("T", "stored", "height", size="team"))
    state = view_state_data(view, 2)
    assert (own_nodes(view, state.pop("placed")), state.pop("time") > 0) == ([3], True)
    texts = [moved._state.summary_and_details(k) for k in range(3)]
    assert state == {
        **{"revision": view.revision, "depth": 2, "tables": {}, "undo": None, "redo": None},
        **{"trail": [], "outside": [], "levels": {}, "details": {}, "layouts": {}},
        "figure": vars(FigureOptions("T")),
        "outline": [
            {
                "depth": k,
                "count": 2 << k,
                "summary": texts[k][0],
                "details": texts[k][1],
                "title": x,
            }
            for k, x in enumerate([None, "Edited", None])
        ],
    }
    assert view_state_data(view_of(project), 1)["outline"][1]["title"] == "Recommended"


def test_inside_a_community_are_its_parts_and_its_neighbours(project):
    bay = project._key("Bay")
    view = view_of(project, inside=(bay,))
    state, level = view_state_data(view, 2), level_of(view, 2)
    summary = (
        "“Bay” has 10 nodes in 2 inner communities. It has 21 edges inside and 2 to the rest of "
        "the network."
    )
    assert state["outline"] == [
        {"depth": 2, "count": 2, "summary": summary, "details": DETAILS, "title": None}
    ]
    assert (state["trail"], view.opening_depth, view.picture_name("force")) == (
        ["Bay"],
        2,
        "force, inside level 1",
    )
    assert [x | {"nodes": own_nodes(view, x["nodes"])} for x in state["outside"]] == [
        {"name": project.names[k], "colour": COLOURS[k], "edges": 1, "nodes": [node]}
        for k, node in ((1, 9), (3, 0))
    ]
    assert (level["count"], level["aside"], level["follows"], level["names"][0]) == (
        2,
        "",
        "",
        "Nodes 0, 4, 1",
    )
    assert (
        level["colours"] == view.whole.colours(2)
        and view.whole.description(2).names[0] == "Bay: Nodes 0, 4, 1"
    )
    deeper = view_of(project, inside=(bay, bay._replace(depth=2)))
    assert (deeper.trail_names, deeper.depths) == (["Bay", "Nodes 0, 4, 1"], [3])
    assert (
        " has 5 nodes that the search did not divide. "
        in view_state_data(deeper, 3)["outline"][0]["summary"]
    )
    half = view_of(project, inside=(bay._replace(depth=0),))
    assert (half.depths, half.opening_depth) == ([1, 2], 2)
    assert half.description(2).names == half.whole.description(2).names


def test_a_picture_keeps_its_key_and_its_drawings_through_edits_only(project):
    first = view_of(project)
    edited = CommunityView(project.merge(0, 1)._state, first)
    assert (edited.key, edited.revision != first.revision) == (first.key, True)
    assert edited.drawings is first.drawings
    resized = CommunityView(project._state.shown(figure=FigureOptions(size="age")), first)
    others = [
        rc.Project.of(project.recommendation, "Other"),
        rc.Project.of(layered(age=AGES, team=TEAMS[::-1]), "Ring"),
    ]
    views = [first, resized, view_of(project, inside=(project._key(0),)), *map(view_of, others)]
    assert len({view.key for view in views}) == 5


@pytest.mark.parametrize("layout", ["communities", "force"])
def test_what_was_dragged_is_exported_there_but_is_not_part_of_the_earlier_picture(project, layout):
    before = view_of(project, figure=FigureOptions(layout=layout))
    drag = editing.drag(before.project, 1, np.array([7]), layout, (1, 2), layout == "communities")
    after = CommunityView(before.project.apply(drag), before)
    first, second = (community_results(view, "gexf") for view in (before, after))
    assert second.positions - first.positions == pytest.approx(np.outer(np.arange(40) == 7, [1, 2]))
    assert (first.node_sizes > 1).tolist() == (project.graph.degrees == 5).tolist()
    picture = after.as_earlier_picture()
    assert (list(picture.positions), picture.nodes) == (
        [*dict.fromkeys(["communities", layout])],
        project.graph.names,
    )
    assert picture.labels.tolist() == [*np.arange(40) // 10]
    assert list(map(palette.shaded, picture.styles[::10])) == COLOURS
    expected = (
        first.positions if layout == "force" else before.drawing(1).discs.packing[picture.labels]
    )
    assert picture.positions[layout] == pytest.approx(expected)


def test_an_export_is_coloured_as_the_figure_is(project):
    def colours(by):
        return community_results(
            view_of(project, figure=FigureOptions(colour=by)), "gexf"
        ).node_colours

    assert colours("Community") == [COLOURS[k // 10] for k in range(40)]
    assert colours("team") == [palette.COLOURS[1], *[palette.COLOURS[0]] * 2, palette.NEUTRAL] * 10
    assert colours("age") == [palette.NEUTRAL, *palette.weight_colours(np.arange(39) / 38)]
    assert colours("Confidence") == palette.weight_colours(1 - project.recommendation.confidence)


def test_an_export_says_which_level_it_holds_and_whether_it_was_edited(project):
    fine, merged = project.recommendation.fine, project.at_level(2).merge(0, 1)
    about = {"seed": 0, "own_weights": True, "thin": True, "level": 3, "recommended_level": 2}
    about |= {"resolution": 1, "bits_saved": fine.bits_saved, "candidate": fine.candidate}
    table, rich = (
        community_results(view_of(x), y)
        for x, y in ((project.at_level(2), "csv"), (merged, "json"))
    )
    assert (table.metadata, table.attributes, rich.attributes) == (about, False, True)
    assert rich.metadata == about | {
        "bits_saved": pytest.approx(rc.bits_saved(merged.graph, merged.partition)),
        "bits_saved_before_edits": fine.bits_saved,
        "edited": True,
    }
    steered = rc.Project.of(rc.recommend(project.graph, known={0: "a"}))
    assert community_results(view_of(steered), "csv").metadata["known_nodes"] == 1
    clashing = view_of(rc.Project.of(layered(Degree=TEAMS, confidence=TEAMS)))
    assert {"rnbrw_degree", "confidence"} <= community_results(clashing, "json").node_values.keys()
    assert "degree" in community_results(clashing, "csv").node_values


def test_a_page_without_a_server_has_every_level_and_layout(project):
    view = view_of(project, inside=(project._key(0),), figure=FigureOptions("My title"))
    alone = standalone_view(view)
    state = alone["data"]["viewState"]
    assert (alone["view"], alone["data"]["isEditable"], alone["data"]["stem"]) == (
        "communities",
        False,
        "network",
    )
    assert ([*state["levels"]], [*state["details"]], [*state["layouts"]]) == (
        [0, 1, 2],
        [0, 1, 2],
        ["force"],
    )
    assert (state["depth"], state["trail"], len(state["details"][1]["confidence"])) == (1, [], 40)
    page = community_report(view, ["A notice."], "print(1)")
    assert [
        x
        for x in ("<title>My title", "A notice.", "print(1)", "1, broad", "recommended level: 2")
        if x not in page
    ] == []


def test_a_bare_partition_is_shown_in_the_same_form(project):
    names = tuple(f"p{k // 10}.n{k}" for k in range(40))
    graph = replace(
        project.graph,
        names=names,
        input_weights=np.full(88, 3.0),
        node_attributes={"id": np.arange(40)},
    )
    data = partition_view(graph, rc.Partition(np.arange(40) // 10, names))["data"]
    full = standalone_view(view_of(project))["data"]
    state = data["viewState"]
    assert (data.keys(), state.keys()) == (full.keys(), full["viewState"].keys())
    assert data["shortNames"] == [f"n{x}" for x in data["ids"]] == [x[3:] for x in data["names"]]
    expected = {"strengths": [3] * 88, "strengthTitle": "weight", "stem": "network", "unsure": None}
    expected |= {
        "layouts": {"communities": "Communities"},
        "sizeTitles": ["Degree"],
        "changes": None,
    }
    assert {key: data[key] for key in expected} == expected
    assert state["outline"] == [
        {"depth": 0, "count": 4, "summary": "", "details": "", "title": None}
    ]
    assert (state["depth"], state["figure"]) == (0, vars(FigureOptions()))
    assert (state["levels"][0]["colours"], [*state["details"]]) == (list(palette.COLOURS[:4]), [0])


def test_newer_data_lists_who_moved_joined_and_left_and_draws_their_flow(project):
    edges = (
        [x for x in EDGES if not {2, 7} & {*x}]
        + [(2, k) for k in (11, 12, 13)]
        + [("new", 0), ("x", "y")]
    )
    newer = project.with_data(edges, "May")
    view = view_of(newer)
    changes, place = view_data(view)["changes"], view.part.graph.names.index
    assert changes == {
        **{"isNews": True, "summary": newer.changes.summary, "events": []},
        "moved": [{"name": "2", "node": place(2), "before": "Bay"}],
        "joined": [{"name": x, "node": place(x), "before": None} for x in ("new", "x", "y")],
        "left": [{"name": "7", "node": None, "before": "Bay"}],
    }
    assert not view_data(view_of(newer.rename(0, "A")))["changes"]["isNews"]
    columns, row = community_results(view, "csv").node_values, newer.graph.names.index(2)
    assert (columns["change"][row], columns["earlier_community"][row]) == ("moved", "Bay")
    before, after = flow_panels(view, newer.changes)
    assert [(x.title, x.note, x.weighted) for x in (before, after)] == [
        ("Ring", "4", False),
        ("May", "4", False),
    ]
    styles = dict(zip(newer.names, view.drawing(1).styles, strict=True))
    for panel, others in ((before, {"Joined": 3}), (after, {"Set aside": 2, "Left": 1})):
        blocks = zip(panel.community_names, np.bincount(panel.labels), panel.styles, strict=True)
        found = {name: (size, style) for name, size, style in blocks}
        assert {x: found[x] for x in others} == {x: (size, -1) for x, size in others.items()}
        assert found["Hill"] == (10 + (panel is after), styles["Hill"])
