import json
import re
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from plotly.graph_objects import Figure

import rnbrw_core as rc
from rnbrw_app.classroom.addresses import checked_question
from rnbrw_app.learn import LESSONS, communities, limits, resolution, walk, walkers

LOST = "With them or without, the known communities are mostly lost."


def checked(lesson_figure):
    """The finding, once the views are known to be sound."""
    json.dumps(lesson_figure.views, allow_nan=False)
    for view in lesson_figure.views:
        if view["view"] == "chart":
            Figure(view["data"]["figure"])
    assert not re.search(r"\b(nan|inf|None)\b(?! of)|\de-\d", lesson_figure.finding)
    return lesson_figure.finding


def numbers(text):
    return [float(number.replace(",", "")) for number in re.findall(r"\d[\d,]*(?:\.\d+)?", text)]


def test_the_walks_on_show_are_those_that_the_estimate_counts():
    walks = walk.lesson_figure(walk.GRAPH).views[0]["data"]["walks"]
    closing = [one["edges"][-1] for one in walks if one["closed"]]
    counts = rc.estimate(walk.GRAPH, len(walks), seed=walk.SEED).counts
    assert np.bincount(closing, minlength=walk.GRAPH.m).tolist() == counts.tolist()
    assert {walk.GRAPH.degrees[one["nodes"][-1]] for one in walks if not one["closed"]} == {1}


def test_on_a_forest_every_walk_on_show_dies():
    forest = rc.Graph.from_edges([(0, 1), (2, 3), (3, 4)], nodes=[5])
    lesson_figure = walk.lesson_figure(forest)
    checked(lesson_figure)
    assert not any(one["closed"] for one in lesson_figure.views[0]["data"]["walks"])
    assert "cycle" in walkers.LESSON.own.refusal(forest)


@pytest.mark.parametrize("name", LESSONS)
def test_each_lesson_ends_on_a_question_that_can_be_set(name):
    assert checked_question(LESSONS[name].question) == LESSONS[name].question


def test_edges_between_communities_fade_only_while_they_are_few():
    odds = []
    for chance in communities.CHANCES_BETWEEN:
        inside, heavy, between, light, heavier = numbers(checked(communities.lesson_figure(chance)))
        assert (inside * heavy + between * light) / (inside + between) == pytest.approx(2, abs=0.01)
        odds.append(heavier)
    assert odds[0] > 95 > 60 > odds[-1]


@pytest.mark.parametrize("cliques", resolution.CLIQUES)
def test_modularity_prefers_pairs_beyond_22_cliques_and_the_weights_do_not(cliques):
    apart, _, paired, plain, *_, weighted = numbers(checked(resolution.lesson_figure(cliques)))
    assert apart == pytest.approx(10 / 11 - 1 / cliques, abs=5e-4)
    assert paired == pytest.approx(21 / 22 - 2 / cliques, abs=5e-4)
    assert weighted == cliques
    assert cliques == 22 or (plain < cliques) == (cliques > 22)  # at 22 they tie


def test_the_real_error_is_measured_from_exact_values_and_stays_under_the_bound():
    found = walkers.study(rc.house())
    for per_edge, point in found.points.items():
        estimated = rc.estimate(rc.house(), point.walkers).probabilities
        error = np.abs(estimated - np.array([4, 7, 7, 14, 8, 8]) / 48).max()
        assert point.error == pytest.approx(error)
        assert point.error < point.bound
        assert "known communities" not in checked(walkers.lesson_figure(found, per_edge))


def test_a_run_in_which_no_walk_closed_has_no_error_to_report():
    leafy = rc.Graph.from_edges([(0, 1), (1, 2), (2, 0), *((i % 3, i) for i in range(3, 90))])
    found = walkers.study(replace(leafy, truth=np.arange(90) % 3))
    assert "no walk has closed" in checked(walkers.lesson_figure(found, 0.1))


def test_the_lessons_say_which_can_take_a_directed_graph():
    arcs = rc.Graph.from_edges([(0, 1), (1, 2), (2, 0), (2, 3), (3, 0), (1, 0)], directed=True)
    assert "undirected" in walk.LESSON.own.refusal(arcs)
    assert walkers.LESSON.own.refusal(arcs) is None
    assert checked(walkers.lesson_figure(walkers.study(arcs), 100)).startswith("After 600 walkers")


def test_a_graph_whose_walks_are_too_long_is_refused_before_the_long_run():
    with pytest.raises(rc.InputError, match="about 1,000 steps"):
        walkers.study(rc.Graph.from_networkx(nx.cycle_graph(1_000)))


@pytest.mark.parametrize(
    ("name", "setting", "judgement"),
    [
        ("mixing", 0.1, ""),
        *(("mixing", mu, LOST) for mu in (0.5, 0.6, 0.7)),
        ("walkers", 0.1, "They harm Louvain."),
        ("walkers", 30, ""),
        ("tree", 10, f"They harm Louvain and CNM. {LOST}"),
    ],
)
def test_a_limit_is_told_in_the_charts_figures_and_never_as_help(name, setting, judgement):
    figure = limits.lesson_figure(name, setting)
    curves = figure.views[1]["data"]["figure"]["data"]
    scores = [f"{x['y'][x['x'].index(setting)]:.2f}" for x in curves]
    moves = "of Louvain from {} to {}, and of CNM from {} to {}.".format(*scores)
    assert checked(figure).endswith(f"{moves} {judgement}".strip())


def test_the_near_tree_has_as_many_extra_edges_as_its_slider_says():
    for extra in limits.LIMITS["tree"].settings:
        graph = limits.trial("tree", extra)[0].graph.to_networkx()
        assert nx.is_connected(graph)
        assert len(nx.cycle_basis(graph)) == extra
