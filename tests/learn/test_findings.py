"""A lesson's sentence, its charts and its controls agree with the library and with each other."""

import networkx as nx
import numpy as np
import plotly.graph_objects as go
import pytest

import rnbrw_core as rc
from rnbrw_app.classroom.content import figures_of
from rnbrw_app.learn import LESSONS, belief, communities, resolution, walk, walkers
from rnbrw_app.learn.walkers import Study, StudyPoint


def charts(figure):
    """Each chart's axis titles, and its curves by name. A marker of the setting has no name."""
    assert all(x["data"]["description"] for x in figure.views if x["view"] == "chart")
    drawn = [go.Figure(x["data"]["figure"]) for x in figure.views if x["view"] == "chart"]
    return [
        (
            x.layout.xaxis.title.text,
            x.layout.yaxis.title.text,
            {t.name: (t.x, t.y) for t in x.data if t.name},
        )
        for x in drawn
    ]


def panels(figure):
    return [(x["title"], x["note"], x["weighted"]) for x in figure.views[0]["data"]["panels"]]


@pytest.mark.parametrize(
    ("percent", "verb", "judgement"),
    [
        (0, "waste", "There is nothing to believe."),
        (40, "waste", "The evidence is weak."),
        (50, "waste", "Something is there, but it is faint."),
        (90, "save", "They are real."),
    ],
)
def test_belief_grows_with_the_structure_that_is_mixed_in(percent, verb, judgement):
    figure, (graph, found, _, test) = belief.lesson_figure(percent), belief.evidence(percent)
    inside = percent / 100 + (1 - percent / 100) * 39 / 159
    assert np.equal(*graph.truth[graph.edges].T).mean() == pytest.approx(inside, abs=0.06)
    assert graph.degrees.mean() == pytest.approx(8, abs=0.9)
    bits, count = rc.bits_saved(graph, rc.detect(graph)), len(found.sizes)
    assert figure.finding == (
        f"Louvain finds {count} communities, which {verb} {abs(bits):.2f} bits for each edge. The "
        f"graph's modularity is {test.modularity:.2f}, and that of 19 shuffles of it "
        f"{np.mean(test.shuffled):.2f}. {judgement}"
    )
    assert test.modularity == pytest.approx(rc.modularity(graph, found), abs=0.03)
    assert panels(figure) == [("Louvain", f"{count} communities", False)]
    expected = [
        ("Bits saved for each edge", bits, 0),
        ("Deviations above the shuffles", test.deviations, 4),
    ]
    for (across, up, curves), (title, value, needed) in zip(charts(figure), expected, strict=True):
        assert (across, up, dict(zip(*curves["Found"], strict=True))[percent]) == (
            "Structure",
            title,
            value,
        )
        assert curves["Needed"] == (belief.STRUCTURE, (needed,) * 9)


def test_the_bars_are_the_shares_of_the_edges_inside_and_between():
    figure, graph = communities.lesson_figure(0.05), rc.planted_partition(4, 16, 0.5, 0.05)
    weights, is_inside = rc.estimate(graph).weights, np.equal(*graph.truth[graph.edges].T)
    inside, between = weights[is_inside], weights[~is_inside]
    assert figure.finding == (
        f"The {len(inside)} edges inside communities have a mean weight of {inside.mean():.2f}, "
        "and "
        f"the {len(between)} between them {between.mean():.2f}. Pick one of each, and the inside "
        f"edge is the heavier {np.mean([a > b for a in inside for b in between]):.1%} of the time."
    )
    [(across, up, bars)] = charts(figure)
    assert (across, up) == ("Weight", "Share of such edges")
    half = max(weights.max(), 3.5) / 40  # of the width of each of 20 bars
    for name, own in {"Inside": inside, "Between": between}.items():
        middles, shares = bars[f"{name} ({len(own)})"]
        assert shares == pytest.approx([np.mean(abs(own - x) < half + 1e-9) for x in middles])
        assert (middles[:2], sum(shares)) == (pytest.approx((half, 3 * half)), pytest.approx(1))
    assert panels(figure) == [
        ("Before", "all edges alike", False),
        ("After", "RNBRW weights", True),
    ]
    data = figure.views[0]["data"]
    at = np.array([data["positions"][x] for x in "xy"]).T
    assert (
        np.sign(at).tolist() == np.repeat([(-1, -1), (1, -1), (-1, 1), (1, 1)], 16, axis=0).tolist()
    )
    assert (abs(at).max(), data["tools"], data["weights"]) == (
        500,
        False,
        pytest.approx(weights, rel=1e-4),
    )
    assert np.sort(np.linalg.norm(at[:, None] - at, axis=2))[:, 1].min() > 65  # evenly spread


def test_the_ring_is_drawn_as_polygons_with_a_halo_round_each_merger():
    figure, (walked, plain, _) = resolution.lesson_figure(30), resolution.ring(30)
    count, is_link = len(plain.sizes), np.not_equal(*(walked.graph.edges // 5).T)
    assert figure.finding == (
        f"Modularity gives {10 / 11 - 1 / 30:.3f} to the 30 cliques and {21 / 22 - 2 / 30:.3f} to "
        f"pairs of them, and Louvain finds {count} communities. The links weigh "
        f"{walked.weights[is_link].mean():.2f} on average and the other edges "
        f"{walked.weights[~is_link].mean():.2f}; with those weights it finds 30."
    )
    merged = f"{count} found, {(plain.sizes > 5).sum()} merged"
    assert panels(figure) == [
        ("Louvain", merged, False),
        ("RNBRW + Louvain", "30 found, none merged", True),
    ]
    [(across, up, curves)] = charts(figure)
    assert (across, up, curves["Louvain"][1][12]) == (
        "Cliques in the ring",
        "Communities found",
        count,
    )
    assert curves["RNBRW + Louvain"] == (tuple(range(6, 42, 2)),) * 2
    data = figure.views[0]["data"]
    at = np.array(data["positions"]["x"]) + 1j * np.array(data["positions"]["y"])
    corners, centres = at.reshape(30, 5), at.reshape(30, 5).mean(axis=1, keepdims=True)
    assert abs(corners / centres - 1) == pytest.approx(2.2 / 30, abs=1e-3)
    assert centres / np.roll(centres, -1) == pytest.approx(np.exp(2j * np.pi / 30), abs=1e-3)
    assert (
        abs(at).max() == pytest.approx(500, abs=0.1)
        and abs(at[walked.graph.edges[is_link]]).max() < abs(centres).min()
    )
    halos, none = (panel["halos"] for panel in data["panels"])
    assert (len(halos), none) == ((plain.sizes > 5).sum(), []) and len(halos) > 5
    for halo in halos:
        reach = abs(at[plain.labels == halo["label"]] - complex(halo["x"], halo["y"])).max()
        assert halo["radius"] == pytest.approx(reach + 10, abs=0.2)


@pytest.mark.parametrize(
    ("is_exact", "plain", "match"),
    [
        (True, 0.5, "the known communities at NMI 0.80 with these weights, and 0.50 without"),
        (False, None, "its own partition from the settled weights at NMI 0.80"),
    ],
)
def test_the_study_is_drawn_and_read_at_the_chosen_number_of_walkers(is_exact, plain, match):
    points = dict.fromkeys(walkers.PER_EDGE, StudyPoint(18, 0.012, 0.34, 0.8)) | {
        0.1: StudyPoint(1, None, None, 0.7)
    }
    found, x = Study(rc.house(), is_exact, plain, points), walkers.PER_EDGE
    figure = walkers.lesson_figure(found, 3)
    assert figure.finding == (
        "After 18 walkers on 6 edges, the largest error is 0.012, where the bound allows 0.34. "
        f"Louvain matches {match}."
    )
    assert walkers.lesson_figure(found, 0.1).finding.startswith(
        "After 1 walker on 6 edges, no walk has closed a cycle. "
    )
    errors = {"Paper's bound": (x, (None, *[0.34] * 6)), "Mean probability": (x, (1 / 6,) * 7)}
    errors["Real error" if is_exact else "Measured error"] = x, (None, *[0.012] * 6)
    scores = {"RNBRW + Louvain": (x, (0.7, *[0.8] * 6))} | (
        {"Louvain": (x, (0.5,) * 7)} if plain else {}
    )
    assert charts(figure) == [
        ("Walkers for each edge", "Largest error in a probability", errors),
        ("Walkers for each edge", "NMI, mean of 5 seeds", scores),
    ]
    first, second = (view["data"]["figure"]["layout"] for view in figure.views)
    assert (first["xaxis"]["type"], first["yaxis"]["type"], first["xaxis"]["tickvals"]) == (
        "log",
        "log",
        x,
    )
    assert second["yaxis"]["range"] == pytest.approx([(plain or 0.7) - 0.03, 1.01])


def test_without_exact_values_the_error_is_measured_from_a_long_run_of_another_seed(monkeypatch):
    monkeypatch.setattr(walkers, "exact_if_quick", lambda *_: None)
    graph, shares = rc.ring_of_cliques(3, 4), []
    found, run = walkers.study(graph, shares.append), rc.estimate(graph, 63)
    error = np.abs(run.probabilities - rc.estimate(graph, 2000 * 21, seed=1).probabilities).max()
    assert (found.is_exact, found.plain_nmi, found.points[3][:3], shares[-1]) == (
        False,
        1,
        (63, error, run.bound),
        1,
    )


def test_the_walk_is_played_on_the_graphs_own_places_within_the_limits():
    [view] = walk.lesson_figure(walk.GRAPH).views
    data = view["data"]
    assert (view["view"], data["names"], data["seed"], len(data["walks"])) == (
        "walk",
        list("ABCDEFGHIJ"),
        0,
        1000,
    )
    assert data["positions"] == pytest.approx(
        np.array([*walk.PLACES.values()]) / 2.3 - [1, 0.5], abs=1e-4
    )
    sizes = [(40, 120), (41, 120), (40, 121)]
    refusals = [
        walk._refusal(rc.Graph.from_networkx(nx.gnm_random_graph(*x, seed=0))) for x in sizes
    ]
    assert refusals == [None, *["It takes undirected graphs of up to 40 nodes and 120 edges."] * 2]
    graphs = nx.cycle_graph(5000), nx.cycle_graph(5001), nx.path_graph(3)
    assert [walkers._refusal(rc.Graph.from_networkx(x)) for x in graphs] == [
        None,
        "It takes up to 5,000 nodes and as many edges.",
        "It needs a graph with a cycle.",
    ]


@pytest.mark.parametrize(
    ("name", "place", "finding"),
    [
        ("belief", -1, "They are real"),
        ("resolution", 1, "the 8 cliques"),
        ("walkers", 4, "After 12,010 walkers"),
    ],
)
def test_a_lessons_figures_follow_its_slider(name, place, finding):
    figure = figures_of(LESSONS[name].cases[""])[place]
    assert finding in figure["finding"] and len(figure["views"]) == len(LESSONS[name].widths)
