"""Regions, the tables between groups, the measures and the filters, as the server provides them."""

import json
from dataclasses import replace

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import rnbrw_core as rc
from rnbrw_app.community_view import tables, view_data
from rnbrw_app.community_view.measuring import take_measures
from rnbrw_app.community_view.view import CommunityView
from rnbrw_app.community_view.view_data import level_of, standalone_view, table_of
from rnbrw_app.community_view.workbench import Workbench
from rnbrw_app.picture import palette
from rnbrw_app.work import Work
from rnbrw_core.projects.model.figure import FigureOptions, Filter
from tests.app.pages import project_of
from tests.app.test_workbench import Browser
from tests.projects.layers import layered

TEAMS = ("Ops",) * 7 + ("Law",) * 12 + ("Ops", None) + ("Art",) * 19
"""Most edges of the nodes 5, 6 and 19 go to Law."""
FILTERS = (Filter("attribute", "team", ("Law",)), Filter("fact", "PageRank", low=0.01))


@pytest.fixture
def project():
    return rc.Project.of(layered(team=TEAMS))


@pytest.fixture
def browser(project):
    return Browser(Workbench(Work("ring", project._history), project._state))


@pytest.mark.parametrize(
    "edit",
    [
        lambda x: x,
        lambda x: x.at_level(2).merge(0, 7),
        lambda x: x.at_level(2).move([0, 1], to=None),
        lambda x: x.at_level(0).move(range(5), to=1),
    ],
    ids=["unedited", "merged across regions", "a new community", "moved to another region"],
)
def test_a_regions_communities_lie_together_in_shades_of_its_colour(project, edit):
    view = CommunityView(edit(project).at_level(2)._state)
    level, (_, discs, styles) = level_of(view, 2), view.drawing(2)
    parents = np.array(level["broad"]["parents"])
    assert (parents[level["labels"]] == view.project.tree.labels(0)[view.part.nodes]).all()
    assert list(map(palette.colour, styles)) == [level["broad"]["colours"][x] for x in parents]
    assert len(set(level["colours"])) == len(parents)
    for region in (0, 1):
        is_own = parents == region
        middle = discs.centres[is_own].mean(axis=0)
        distances = np.hypot(*(discs.centres - middle).T)
        assert distances[is_own].max() < distances[~is_own].min()


def test_many_communities_are_folded_and_the_matrix_is_then_of_the_regions(project, monkeypatch):
    monkeypatch.setattr(view_data, "MOST_AT_A_GLANCE", 4)
    view = CommunityView(project._state)
    assert [(level_of(view, k)["broad"] or {}).get("isFolded") for k in range(3)] == [
        None,
        False,
        True,
    ]
    quarters, halves = (table_of(view, depth, "links") for depth in (1, 2))
    assert (quarters["isBroad"], quarters["counts"][0]) == (False, [21, 1, 0, 1])
    assert (halves["isBroad"], halves["counts"]) == (True, [[43, 2], [2, 43]])
    assert halves["ratios"][0] == pytest.approx([43 / 22, 2 / 44], abs=1e-4)


def test_the_cross_table_is_that_of_pandas_and_its_misfits_have_their_counts(project):
    view = CommunityView(project._state)
    table = table_of(view, 1, "by team")
    teams = pd.Series(TEAMS).fillna("unknown")
    assert table["columns"] == ["Ops", "Law", "Art", "unknown"]
    assert (
        table["counts"] == pd.crosstab(np.arange(40) // 10, teams)[table["columns"]].values.tolist()
    )
    assert [table["columns"][x] for x in table["columnOf"]] == teams[view.part.nodes].tolist()
    assert [x["name"] for x in table["misfits"]] == ["19", "6", "5"]
    assert table["misfits"][:1] == [
        {"name": "19", "node": view.part.graph.names.index(19), "edges": 5}
        | {"own": "Ops", "other": "Law", "toOwn": 0, "toOther": 4}
    ]
    inside = table_of(CommunityView(project._state.shown(inside=(project._key(0),))), 2, "by team")
    assert (inside["counts"], inside["misfitCount"]) == ([[5, 0], [2, 3]], 2)


def test_a_large_cross_table_counts_the_rows_that_it_omits_and_adds_up_the_rare_values(
    project, monkeypatch
):
    monkeypatch.setattr(tables, "MOST_CROSSED", 1)
    table = table_of(CommunityView(project._state), 0, "by team")
    assert (table["omitted"], table["columns"], table["counts"]) == (1, ["Law", "other"], [[12, 8]])


def test_a_table_is_made_only_while_the_browser_shows_it(browser):
    def sent(table):
        return list(browser.do("report", viewer="v", revision="", has={}, table=table)["tables"])

    assert [sent(x) for x in (None, "by nothing", "by team")] == [[], [], ["1 by team"]]


def test_a_measure_is_computed_when_a_list_or_the_figure_asks_for_it(browser):
    def facts(state):
        return {x["title"]: x["values"] for x in state["details"]["1"]["nodeFacts"]}

    first = browser.do("level")
    asked = browser.do("measure", title="Betweenness")
    assert (facts(asked), browser.bench.awaited_measures) == (facts(first), ["Betweenness"])
    take_measures(browser.bench.project, browser.bench.awaited_measures)
    second = browser.do("level")
    assert set(facts(second)) - set(facts(first)) == {"Betweenness"}
    assert second["revision"] != first["revision"]
    view = browser.bench.view
    expected = nx.betweenness_centrality(nx.Graph(view.graph.edges.tolist()))
    expected = [expected[node] for node in view.part.nodes]
    assert facts(second)["Betweenness"] == pytest.approx(expected, abs=1e-4)
    assert "Clustering" in facts(browser.do("figure", figure={"size": "Clustering"}))
    part = browser.bench.view.part
    assert ((part.sizes > 1) == (view.graph.degrees[part.nodes] == 4)).all()


def test_a_filter_changes_no_partition_and_has_no_level_sent_again(browser, project):
    first = browser.do("level")
    second = browser.do("figure", figure={"filters": [{"of": "edge", "title": "", "low": 2}]})
    assert (second["revision"], second["levels"]) == (first["revision"], first["levels"])
    assert second["figure"]["filters"][0]["low"] == 2
    assert browser.project.partition is project.partition


@pytest.mark.parametrize(
    "wrong", [{"of": "mood"}, {"low": "3"}, {"high": float("inf")}, {"values": (1,)}]
)
def test_a_filter_that_makes_no_sense_is_refused(wrong):
    with pytest.raises(rc.InputError, match="A filter needs"):
        replace(FILTERS[0], **wrong)


def test_filters_are_kept_in_the_project_unless_they_might_quote_a_column_left_out(
    project, tmp_path
):
    filtered = project_of(project._state.shown(figure=FigureOptions(filters=FILTERS)))

    def reopened(**options):
        filtered.save(path := tmp_path / "ring.rnbrw", **options)
        return rc.open_project(path)._state

    assert reopened(leave_out=["team"]).figure.filters == FILTERS[1:]
    state = reopened()
    assert state.figure.filters == FILTERS
    report = standalone_view(CommunityView(state))["data"]["viewState"]
    assert list(report["tables"]) == ["1 links", "1 by team"]
    assert "PageRank" in json.dumps(report["details"][1])
