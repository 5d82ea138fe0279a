"""The numbers and labels in charts, tables and sentences, read back from what is drawn."""

import math
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import plotly.graph_objects as go
import pytest

import rnbrw_core as rc
from rnbrw_app import notebook
from rnbrw_app.exports import comparison_html, comparison_results, partition_results, weight_results
from rnbrw_app.picture import layouts
from rnbrw_app.picture.palette import COLOURS, NEUTRAL, translucent
from rnbrw_app.views import changes, charts, purpose, snippet
from rnbrw_app.views.convergence import (
    error_figure,
    estimates_figure,
    stability_figure,
    walker_axis,
)
from rnbrw_app.views.cycles import cycles_data
from rnbrw_app.views.facts import size_line
from rnbrw_app.views.leaderboard import leaderboard_note, leaderboard_table
from rnbrw_app.views.network import network_view, partitions_view, scale_top, weights_view
from rnbrw_app.views.panels import Panel
from rnbrw_app.views.recommendation import level_table, level_titles
from rnbrw_app.views.report import chart_sections
from rnbrw_app.views.scores import outcome_title, score_note
from rnbrw_core.communities.leaderboard import LeaderboardRow
from rnbrw_core.communities.outcome import Spread
from rnbrw_core.communities.stability import Stability
from rnbrw_core.recommendation.working_graph import WEIGHTS_USED
from rnbrw_core.settings import RecommendationSettings
from rnbrw_core.walk.closed_cycles import ClosedCycles, Cycle
from rnbrw_core.walk.history import record_history
from rnbrw_core.weightings import EdgeWeights
from tests.projects.layers import layered

RING = replace(rc.ring_of_cliques(4, 5), truth=np.array([*"aaaaabbbbbcccccdddd", None], object))
AT = layouts.lay_out(RING, "circle")


@pytest.fixture(scope="module")
def weights():
    history = record_history(RING, rc.WalkSettings(2000, 3))
    return EdgeWeights.of(history.latest, history)


@pytest.fixture(scope="module")
def comparison(weights):
    return rc.compare(RING, weights.estimate, runs=2, floor=0.1)


def test_each_piece_of_a_chart_is_what_plotly_takes_for_it():
    traces = [
        charts.line("a", (1, 2), (3, None), "red"),
        charts.band([1, 2], [3, 4], [5, 6], "blue"),
    ]
    note = charts.label("b", 1, 2, "left")
    made = charts.figure(traces, 200, xaxis=charts.axis("c", type="log"), annotations=[note])
    (line, band), layout = go.Figure(made).data, go.Figure(made).layout
    assert (line.name, line.x, line.y, line.mode) == ("a", (1, 2), (3, None), "lines")
    assert (line.line.color, line.line.dash, band.fillcolor, band.fill) == (
        "red",
        "solid",
        "blue",
        "toself",
    )
    assert (band.x, band.y, band.mode) == ((1, 2, 2, 1), (5, 6, 4, 3), "none")
    assert (band.name, band.hoverinfo, band.showlegend) == ("", "skip", False)
    assert (layout.height, layout.xaxis.title.text, layout.xaxis.type, layout.dragmode) == (
        200,
        "c",
        "log",
        False,
    )
    assert note == {"text": "b", "x": 1, "y": 2, "xanchor": "left", "showarrow": False}
    assert layout.legend.orientation == "h" and layout.legend.y > 1
    data = {"figure": made, "description": "d", "narrow": {}}
    assert charts.chart_view(made, "d", {}) == {"view": "chart", "data": data}
    assert [charts.chart_text(x) for x in ('"' * 18, "a" * 19)] == ['"' * 18, "aaaaaa…aaaaaaaaaaa"]


def test_blocks_and_ribbons_are_as_tall_as_their_nodes_and_few_ribbons_cross():
    left = Panel("Before", labels=np.array([0, 0, 0, 1]))
    right = Panel(
        "<After>",
        "two",
        labels=np.array([1, 1, 0, 0]),
        node_styles=np.array([5, 5, 3, 3]),
        community_names="xy",
    )
    figure, unit = go.Figure(changes.alluvial_figure(left, right)), 0.82 / 4
    blocks = {x.text: (x.fillcolor, x.x, pytest.approx(x.y)) for x in figure.data[:4]}

    def block(style, x, top, nodes):
        return COLOURS[style], (x, x + 0.05, x + 0.05, x), (top, top, *[top + nodes * unit] * 2)

    assert blocks == {
        "community 0: 3 nodes": block(0, -0.05, 0.045, 3),
        "community 1: 1 nodes": block(1, -0.05, 0.135 + 3 * unit, 1),
        "y: 2 nodes": block(5, 1, 0.045, 2),
        "x: 2 nodes": block(3, 1, 0.135 + 2 * unit, 2),
    }
    ribbons = {
        "2 from community 0 to y": (5, 0.045, 0.045, 2),
        "1 from community 0 to x": (3, 0.045 + 2 * unit, 0.135 + 2 * unit, 1),
        "1 from community 1 to x": (3, 0.135 + 3 * unit, 0.135 + 3 * unit, 1),
    }
    for trace, (text, (style, start, end, nodes)) in zip(
        figure.data[4:], ribbons.items(), strict=True
    ):
        along = np.array(trace.x)
        upper = start + (end - start) * (3 * along**2 - 2 * along**3)
        assert trace.y == pytest.approx(upper + np.repeat([0, nodes * unit], 21), abs=1e-4)
        assert (trace.text, trace.hoveron, trace.x[::41], trace.x[20]) == (text, "fills", (0, 0), 1)
        assert trace.fillcolor == translucent(COLOURS[style], 0.45)
    assert [(x.text, x.xanchor, x.x, x.y) for x in figure.layout.annotations] == [
        ("Before: 2", "left", -0.05, 0),
        ("&lt;After&gt;: two", "right", 1.05, 0),
        ("0", "left", pytest.approx(0.015), pytest.approx(0.045 + 1.5 * unit)),
        ("1", "left", pytest.approx(0.015), pytest.approx(0.135 + 3.5 * unit)),
        ("x", "right", pytest.approx(0.985), pytest.approx(0.135 + 3 * unit)),
        ("y", "right", pytest.approx(0.985), pytest.approx(0.045 + unit)),
    ]
    across, down = figure.layout.xaxis, figure.layout.yaxis
    assert (across.range, down.range[0], down.range[1] < 0) == ((-0.05, 1.05), 1.08, True)
    assert {across.visible, down.visible, figure.layout.showlegend} == {False}


def test_the_smaller_communities_share_a_grey_block_and_thin_blocks_have_no_label():
    panel = Panel("", labels=np.arange(40))
    figure = go.Figure(changes.alluvial_figure(panel, panel))
    assert (figure.data[30].text, figure.data[30].fillcolor) == (
        "the smaller ones: 10 nodes",
        NEUTRAL,
    )
    assert [x.text for x in figure.layout.annotations[2:]] == ["smaller ones"] * 2


def test_the_nodes_that_moved_are_listed_from_the_best_connected():
    before = np.arange(20) // 5
    after = np.where(np.isin(range(20), [3, 19]), 1, before)
    after[hub := 10 + RING.degrees[10:15].argmax()] = 0
    table = changes.moved_table(RING, Panel("", labels=before), Panel("", labels=after))
    rows = {node: row for node, *row in zip(*table.values(), strict=True)}
    assert list(table) == ["Node", "Degree", "From", "To", "Known"]
    assert rows == {
        str(hub): [5, 2, 0, "c"],
        "3": [4, 0, 1, "a"],
        "19": [RING.degrees[19], 3, 1, ""],
    }
    assert table["Degree"].tolist() == sorted(table["Degree"], reverse=True)


@pytest.mark.parametrize(
    ("first", "last", "start", "ticks"),
    [
        (10, 10_000, 1, [10, 100, 1000, 10_000]),
        (10, 1000, 1, [10, 30, 100, 300, 1000, 3000]),
        (90, 100, 1, [10, 20, 50, 100, 200, 500]),
        (0, 1, 0, [1, 2, 5, 10, 20, 50]),
    ],
)
def test_the_axis_of_walkers_spans_a_decade_or_more_with_fewer_ticks_the_longer_it_is(
    first, last, start, ticks
):
    axis = go.layout.XAxis(walker_axis(first, last))
    assert (axis.title.text, axis.type, list(axis.tickvals)) == ("Walkers", "log", ticks)
    assert axis.range == pytest.approx((start, math.log10(max(last, 10)) + 0.06))


@pytest.mark.parametrize(
    ("credit", "title"), [("closing", "Retracing probability"), ("cycle", "Share of the credit")]
)
def test_each_edge_has_its_band_its_line_its_last_point_and_its_key(credit, title):
    history = record_history(rc.house(), rc.WalkSettings(1000, credit=credit))
    made = estimates_figure(history, [3, 0], 5000, 250)
    figure, x = go.Figure(made), tuple(point.walkers for point in history.points)
    for k, (edge, name) in enumerate({3: "2 – 3", 0: "0 – 1"}.items()):
        (band, line, last), (values, low, high) = (
            figure.data[3 * k : 3 * k + 3],
            history.course(edge),
        )
        assert (band.x, band.y) == (x + x[::-1], (*high, *low[::-1]))
        assert (line.name, line.x, line.y, line.line.color) == (name, x, tuple(values), COLOURS[k])
        assert (last.x, last.y, last.mode, last.marker.color) == (
            (1000,),
            line.y[-1:],
            "markers",
            COLOURS[k],
        )
        assert (last.marker.symbol, band.fillcolor) == (
            charts.SYMBOLS[k],
            translucent(COLOURS[k], 0.11),
        )
        assert figure.layout.meta["key"][k] == {"text": name, "colour": COLOURS[k], "shape": k}
        assert "walkers" in line.hovertemplate and last.hoverinfo == "skip"
    exact, (top, bottom) = figure.data[-1], history.exact[[3, 0]]
    assert (exact.y, exact.line.dash, exact.line.color) == (
        (top, top, None, bottom, bottom, None),
        "dash",
        NEUTRAL,
    )
    assert exact.x[:2] == pytest.approx((10, 5000 * 10**0.06)) and figure.layout.meta["key"][2] == {
        "text": "- - Exact"
    }
    assert (figure.layout.yaxis.title.text, figure.layout.height, figure.layout.showlegend) == (
        title,
        250,
        False,
    )
    ceiling = min(x for x in 1.5 ** -np.arange(9.0) if x >= 1.6 * top)
    assert figure.layout.yaxis.range == pytest.approx((0, ceiling))
    assert estimates_figure(replace(history, exact=None), [3], 1000)["layout"]["yaxis"][
        "range"
    ] == pytest.approx([0, ceiling])


def test_the_error_is_drawn_beside_the_band_and_the_bound():
    history = record_history(rc.house(), rc.WalkSettings(600))
    figure, points = go.Figure(error_figure(history, 600)), history.points
    assert {x.name: (x.line.dash, x.line.color, x.y[-1]) for x in figure.data} == {
        "95% band": ("dot", NEUTRAL, points[-1].reach),
        "Paper's bound": ("dash", COLOURS[5], history.latest.bound),
        "True error": (
            "solid",
            COLOURS[0],
            np.abs(history.latest.probabilities - history.exact).max(),
        ),
    }
    assert {(x.x, bool(x.hovertemplate)) for x in figure.data} == {
        (tuple(x.walkers for x in points), True)
    }
    axis = figure.layout.yaxis
    assert (axis.title.text, axis.type, figure.layout.showlegend) == ("Largest error", "log", True)
    assert axis.range == pytest.approx((math.log10(1 / 60) - 0.6, 0.3))
    assert figure.layout.xaxis == go.layout.XAxis(walker_axis(10, 600))


@pytest.mark.parametrize("truth", [None, 0.3])
def test_stability_has_a_line_for_each_agreement_that_is_known(truth):
    figure = go.Figure(
        stability_figure([Stability(10, 0.9, 0.5, truth), Stability(100, 1, 0.8, truth)], 1000)
    )
    expected = [
        ("Other walks", (0.5, 0.8), "solid", COLOURS[0]),
        ("Same walks, other seed", (0.9, 1), "dot", NEUTRAL),
        ("Known communities", (0.3, 0.3), "dash", COLOURS[1]),
    ]
    assert [(x.name, x.y, x.line.dash, x.line.color) for x in figure.data] == expected[
        : 3 if truth else 2
    ]
    assert {(x.x, x.mode) for x in figure.data} == {((10, 100), "lines+markers")}
    assert (figure.layout.yaxis.title.text, figure.layout.yaxis.range) == (
        "Agreement (NMI)",
        (0, 1.04),
    )
    assert (
        figure.layout.xaxis == go.layout.XAxis(walker_axis(10, 1000)) and figure.layout.showlegend
    )


@pytest.mark.parametrize(
    ("values", "top"),
    [
        ([], 1),
        ([0, 0], 1),
        ([0.1231], 0.13),
        ([2] * 99 + [3], 3),
        ([2] * 99 + [3.1], 2),
        ([0] * 99 + [451], 460),
    ],
)
def test_the_colour_scale_ends_at_two_digits_and_leaves_out_a_far_outlier(values, top):
    assert scale_top(np.array(values, float)) == top


def test_a_network_has_its_values_and_changes_its_keys_only_with_them():
    columns = {x: np.arange(20) for x in "abcde"}
    graph = replace(RING, input_weights=np.full(44, 0.5), node_attributes=columns)

    def data(graph=graph, at=AT, panels=1, **more):
        return network_view(graph, at, [Panel("P")] * panels, **more)["data"]

    found = data(
        weights=np.full(44, 2 / 3), groups={"G": np.arange(2)}, sizes=np.ones(20), tools=False
    )
    assert (found["weights"], found["top"], found["sizes"]) == ([0.66667] * 44, 0.67, [1] * 20)
    assert (found["groups"], found["tools"], found["directed"]) == ({"G": [0, 1]}, False, False)
    assert found["edgeFacts"] == [{"title": "Input weight", "isShare": False, "values": [0.5] * 44}]
    assert [(x["title"], x["values"]) for x in found["nodeFacts"]] == [
        (x, [*range(20)]) for x in "abcd"
    ]
    assert found["positions"]["x"] == pytest.approx(500 * AT[:, 0], abs=0.06)
    plain, renamed = data(), replace(graph, names=tuple("abcdefghijklmnopqrst"))
    assert (plain["weights"], plain["top"], plain["tools"], plain["groups"]) == (None, 1, True, {})
    assert (plain["showLabels"], data(panels=2)["showLabels"]) == (True, False)
    assert plain["key"] == found["key"] and plain["paint"] == data()["paint"] != found["paint"]
    moved = data(at=-AT)
    assert moved["key"] == plain["key"] != data(renamed)["key"] and moved["paint"] != plain["paint"]


def test_the_pictures_of_a_comparison_have_a_panel_for_each_partition(weights, comparison):
    view = weights_view(weights, AT, 300)
    assert (view["view"], view["data"]["height"]) == ("network", 300)
    assert view["data"]["weights"] == pytest.approx(weights.weights, rel=1e-4)
    assert weights.counts.tolist() in [x["values"] for x in view["data"]["edgeFacts"]]
    blank = {"labels": None, "styles": [], "communityNames": None, "halos": ()}
    assert view["data"]["panels"] == [
        {"title": "RNBRW weights", "note": "after 2,000 walkers", "weighted": True} | blank
    ]
    data = partitions_view(weights, AT, comparison)["data"]
    known, *others = data["panels"]
    assert known == blank | {
        **{"title": "Known", "note": "4 communities", "weighted": False, "styles": [0, 1, 2, 3]},
        **{"labels": [*np.arange(19) // 5, -1], "communityNames": list("abcd")},
    }
    assert [(x["title"], x["weighted"]) for x in others] == [
        (f"{prefix}{method}", bool(prefix))
        for method in ("Louvain", "CNM")
        for prefix in ("", "RNBRW + ")
    ]
    for panel in others:
        assert panel["note"] == "4 communities · AMI 1.00"
        assert [panel["styles"][x] for x in panel["labels"]] == [*np.arange(20) // 5]
    assert data["groups"] == {"Moved in Louvain": [], "Moved in CNM": []} and data["weights"]


def test_the_report_has_every_section_and_says_what_each_chart_shows(
    weights, comparison, monkeypatch
):
    sections = chart_sections(weights, comparison)
    assert {
        title: [x["data"]["description"] for x in views] for title, views in sections.items()
    } == {
        "What the weights changed": ["From Louvain to RNBRW + Louvain", "From CNM to RNBRW + CNM"],
        "Convergence": [
            "Estimates against the number of walkers",
            "Error against the number of walkers",
        ],
    }
    page = comparison_html(
        "My ring", weights, comparison, ["A notice."], positions=AT / 4, code="print(1)"
    )
    parts = [
        "<title>My ring",
        "A notice.",
        "print(1)",
        size_line(RING),
        "<h2>Weights</h2>",
        "<h2>Communities</h2>",
    ]
    parts += [
        "Against the known communities",
        "The baseline is",
        "Modularity",
        '"extent": [250.0, 250.0]',
    ]
    assert [x for x in parts if x not in page] == []
    monkeypatch.setattr(layouts, "MAX_NODES", 19)
    page = comparison_html("", weights, comparison, [])
    assert (
        "too large to draw" in page
        and "<h2>Communities</h2>" in page
        and "<h2>Weights</h2>" not in page
    )


@pytest.mark.parametrize(("format", "is_rich"), [("csv", False), ("gexf", True)])
def test_an_export_has_its_columns_and_the_settings_that_made_them(
    weights, comparison, format, is_rich
):
    partition = comparison.pairs["cnm"].weighted.partition
    plain, one = weight_results(weights, format), partition_results(weights, partition, format)
    both = comparison_results(weights, comparison, format)
    assert {plain.attributes, one.attributes, both.attributes} == {is_rich}
    assert (plain.metadata["seed"], one.metadata["method"], both.metadata["floor"]) == (
        3,
        "cnm",
        0.1,
    )
    assert (
        "method" not in both.metadata
        and both.metadata["walkers"] == one.metadata["walkers"] == 2000
    )
    assert list(both.node_values) == ["louvain", "louvain_rnbrw", "cnm", "cnm_rnbrw"]


def test_the_note_and_the_leaderboard_say_how_to_read_the_scores(comparison):
    assert score_note(RING, comparison) == (
        "The baseline is the graph without weights. Mean ± standard deviation over 2 seeds; the "
        "pictures show the first. The verdict rests on 40 other runs, so its means may differ a "
        "little. AMI and NMI are over the 19 nodes with a known community. Plain "
        "methods maximise modularity itself, so it cannot say which side is better."
    )
    once = replace(comparison, outcomes=comparison.outcomes[2:], scored_nodes=20, effects={})
    assert (
        score_note(RING, once).count(". ")
        == score_note(RING, replace(once, scored_nodes=0)).count(". ")
        == 1
    )
    plain, weighted = comparison.pairs["cnm"]
    assert outcome_title(replace(plain, input_weights="bias")) == "Input weights + CNM"
    rows = [
        LeaderboardRow(replace(plain, ami=Spread(0.5, 0), bits_saved=Spread(9, 0)), 1.5),
        LeaderboardRow(weighted, 0.25),
    ]
    unscored = [row._replace(outcome=replace(row.outcome, ami=None)) for row in rows]
    ranked = [("RNBRW + CNM", "0.250"), ("CNM", "1.500")]
    assert [[(x[0], x[-1]) for x in leaderboard_table(each).rows] for each in (rows, unscored)] == [
        ranked,
        ranked[::-1],
    ]
    assert list(leaderboard_table(rows).headings)[-2:] == ["Sizes", "Seconds"]
    assert leaderboard_note(rows, "B") == (
        "Ranked by AMI; a difference inside the spread is no win. Every weighting starts from the "
        "same baseline: B. Random methods give the mean ± standard deviation over seeds. The "
        "rivals are untuned."
    )
    assert leaderboard_note(unscored, "B").startswith(
        "Ranked by bits saved, which is evidence and not proof. "
    )
    arcs = rc.Graph.from_edges([(0, 1)], directed=True)
    assert size_line(arcs) == "2 nodes · 1 arc · no known communities"
    assert (
        size_line(replace(arcs, truth=np.zeros(2), directed=False))
        == "2 nodes · 1 edge · 1 known community"
    )


def test_the_levels_are_tabulated_and_titled_by_how_they_came_about():
    found = layered()
    table = level_table(replace(found, broad=None))
    assert [row[:5] for row in table.rows] == [
        [title, str(40 // size), str(size), f"{level.bits_saved:.3f}", f"{5 / size:.2f}"]
        for title, size, level in zip(
            ("1", "2, recommended", "3, fine"), (20, 10, 5), found.levels, strict=True
        )
    ]
    assert table.rows[0][5].startswith("Leiden") and len(table.headings) == 6
    requests = [
        {"known": {0: "a"}},
        *({"settings": RecommendationSettings(**{x: 4})} for x in ("communities", "min_size")),
    ]
    for request in requests:
        assert level_titles(replace(found, **request)) == {0: "Broad", 1: "As you asked", 2: "Fine"}
        assert purpose.communities_purpose(replace(found, **request)).endswith(
            " and you have steered it."
        )
    assert level_titles(rc.Project.of(found).with_data(found.graph).recommendation) == {
        1: "Carried over"
    }


@pytest.mark.parametrize(
    ("resolution", "notices", "why"),
    [
        (1.2, (), "this answer has resolution 1.2, which gives smaller groups than 1"),
        (0.8, (), "this answer has resolution 0.8, which gives larger groups than 1"),
        (
            0.9,
            (WEIGHTS_USED,),
            "it uses the file's own weights, which Explore ignores unless asked",
        ),
        (0, (), "it takes the best of many runs, and may find that there is nothing"),
    ],
)
def test_communities_says_why_its_groups_differ_from_explores(resolution, notices, why):
    found = replace(
        layered(), level=replace(layered().level, resolution=resolution), notices=notices
    )
    assert purpose.communities_purpose(found) == (
        "This page asks what the best groups are. Explore asks whether RNBRW's weights help two "
        f"standard methods at resolution 1. The groups can differ, because {why}."
    )


@pytest.mark.parametrize(
    ("spread", "use", "is_ignored"), [(1, "ignore", True), (0, "ignore", False), (1, "bias", False)]
)
def test_explore_says_that_it_ignores_weights_only_if_they_matter(spread, use, is_ignored):
    graph = replace(RING, input_weights=1 + spread * np.arange(44.0))
    ignores, uses = (
        (" and ignore the weights in the file", " and uses those weights")
        if is_ignored
        else ("", "")
    )
    assert purpose.explore_purpose(
        graph, rc.WalkSettings(input_weights=use), rc.DetectionSettings(resolution=2.0)
    ) == (
        "This page asks whether RNBRW's weights help two standard methods, Louvain and CNM. They "
        f"run at one fixed scale (resolution 2){ignores}. Communities asks what the best groups "
        f"are: it chooses the scale itself{uses}, so its groups can differ from these."
    )


def test_a_hundred_cycles_are_listed_and_the_rest_are_summed():
    cycles = [Cycle(tuple(range(301)), 1, 0.5), *[Cycle((0, 1, 2), 1, 0.125)] * 101]
    found = ClosedCycles((0, 2), tuple(cycles), 20, 14, False)
    listed = [{"nodes": [7, None, None], "length": 3, "share": 0.125}] * 99
    assert cycles_data(found, {0: 7}.get) == {
        "summary": "Walks that closed on this edge made 102 different cycles. Each has its share.",
        "cycles": [{"nodes": [7] + [None] * 299, "length": 301, "share": 0.5}, *listed],
        "others": {"count": 2, "share": 0.25},
    }


def test_a_long_call_is_wrapped_and_each_snippet_runs(tmp_path, monkeypatch, capsys):
    assert snippet.call("f", "a" * 69) == f"f({'a' * 69})"
    assert (
        snippet.call("f", "a" * 60, "b" * 10, "c", d="e")
        == f"f(\n    {'a' * 60}, {'b' * 10},\n    c, d='e',\n)"
    )
    monkeypatch.chdir(tmp_path)
    found = rc.recommend(RING, seed=2, known={0: "a", 5: "a"}, min_size=4)
    (project := rc.Project.of(found).rename(0, "Bay")).save("ring.rnbrw")
    exec(snippet.project_snippet("ring.rnbrw"), made := {})
    assert (made["names"], made["partition"].sizes.tolist()) == (project.names, [10, 5, 5])
    exec(
        snippet.recommendation_snippet(snippet.project_graph_code("ring.rnbrw"), found, 0),
        made := {},
    )
    assert (made["found"].settings, made["found"].known) == (found.settings, found.known)
    assert made["confidence"].tolist() == found.confidence_at(found.levels[0]).tolist()
    assert capsys.readouterr().out == f"{project.summary}\n{found.levels[0].summary}\n"


def test_a_notebook_draws_each_kind_of_result(weights, comparison, monkeypatch):
    def shown(result):
        monkeypatch.setattr(notebook, "render_document", lambda *_, view, verdict: (view, verdict))
        view, verdict = notebook.show(result).html
        return view["view"], [panel["title"] for panel in view["data"]["panels"]][:2], verdict

    picture = notebook.show(weights.estimate, height=100)
    frame = picture._repr_html_()
    assert frame.startswith('<iframe title="The network" sandbox="allow-scripts allow-downloads" ')
    assert "height: 100px" in frame and frame.count("<") == 2 and "RNBRW weights" in frame
    partition, found = rc.detect(RING), layered()
    assert shown(partition) == ("network", ["Communities"], "")
    assert shown(comparison) == ("network", ["Known", "Louvain"], comparison.verdict)
    assert shown(rc.describe(RING, partition)) == ("communities", ["Communities"], "")
    assert shown(found) == shown(RING) == ("communities", ["Network"], "")
    assert shown(rc.Project.of(found, "Ring")) == ("communities", ["Ring"], "")
    monkeypatch.setattr(layouts, "MAX_NODES", 19)
    assert shown(partition) == ("communities", ["Communities"], "")
    assert shown(comparison) == ("communities", ["Communities"], comparison.verdict)
    with pytest.raises(rc.InputError, match=r"too large to draw.* Show its recommendation instead"):
        shown(weights.estimate)
    with pytest.raises(rc.InputError, match=r"^This result does not know its graph\. Show what"):
        shown(rc.Partition(partition.labels, RING.names))
    with pytest.raises(rc.InputError, match="at least 100"):
        notebook.show(partition, height=99)


def test_a_picture_is_displayed_once_in_its_own_cell_and_again_in_a_later_one(weights, monkeypatch):
    shown, shell = [], SimpleNamespace(kernel=None, execution_count=1)
    monkeypatch.setattr("IPython.get_ipython", lambda: shell)
    monkeypatch.setattr("IPython.display.display", lambda x, raw: shown.append((x, raw)))
    picture = notebook.show(weights.estimate)
    picture._ipython_display_()
    assert shown == [({"text/html": picture._repr_html_(), "text/plain": repr(picture)}, True)]
    shell.execution_count = 2
    picture._ipython_display_()
    del shell.kernel  # a terminal
    assert (notebook.show(rc.detect(RING)).shown_in, len(shown)) == (None, 2)
    assert repr(picture) == "<Picture: a notebook displays it, and its `html` can be saved>"
