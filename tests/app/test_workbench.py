"""The browser's commands, and what it gets back."""

import json

import pytest

import rnbrw_core as rc
from rnbrw_app.community_view.view_data import view_data
from rnbrw_app.community_view.workbench import Workbench
from rnbrw_app.work import Work
from tests.app.pages import bench as bench_of
from tests.app.pages import control, opened, send, until
from tests.scripts.write_data import TEAMS, staff


class Browser:
    def __init__(self, bench):
        self.bench = bench

    def node(self, name):
        return view_data(self.bench.view)["names"].index(name)

    def do(self, do, **values):
        command = {"do": do, "picture": self.bench.key, "depth": self.bench.depth, **values}
        send("workbench", command, self.bench.receive)
        self.bench.preparing()(lambda share: None)
        return json.loads(json.dumps(self.bench.view_state(), allow_nan=False))

    @property
    def project(self):
        return rc.Project(self.bench.work.history)


@pytest.fixture(scope="module")
def found():
    return rc.recommend(rc.Graph.from_networkx(staff()))


@pytest.fixture
def browser(found):
    project = rc.Project.of(found)
    return Browser(Workbench(Work("staff", project._history), project._state))


def listed(view_state):
    level = view_state["levels"][str(view_state["depth"])]
    return [level["names"][disc["label"]] for disc in level["discs"]]


def test_undo_and_redo_step_through_the_edits_from_any_picture_of_the_work(browser):
    browser.do("move", nodes=[browser.node("La9")], to=browser.node("De0"))
    browser.do("rename", of=browser.node("La9"), name="A\ud83d")
    browser.do("undo", picture="an earlier picture of staff")
    browser.do("undo", picture="a picture of other work")
    assert browser.project.edits == ["Move La9 to “Design”"]
    assert browser.do("redo")["redo"] is None and browser.project.names[0] == "A?"


@pytest.mark.parametrize(
    "command",
    [
        {"do": "move", "nodes": [-1], "to": 0},
        {"do": "move", "nodes": [], "to": None},
        {"do": "move", "nodes": [0, 57], "to": 0},
        {"do": "merge", "of": 0, "into": 57},
        {"do": "rename", "of": 0, "name": 5},
        {"do": "rename", "of": 0, "name": "x", "depth": 99},
        {"do": "drag", "nodes": [0], "by": [float("nan"), 0]},
        {"do": "figure", "figure": {"widths": "yes"}},
        {"do": "explode"},
    ],
)
def test_a_bad_command_is_logged_and_changes_nothing(browser, command, caplog):
    before = browser.bench.project
    assert browser.do(**command)["said"] is None and browser.bench.project is before
    assert "Ignored a message to workbench" in caplog.text


@pytest.mark.parametrize(
    ("command", "text"),
    [
        ({"do": "colour", "of": 0, "colour": "url(x)"}, "#rrggbb"),
        ({"do": "merge", "of": 0, "into": 0}, "two different"),
        ({"do": "follow"}, "nobody to follow"),
    ],
)
def test_a_command_that_is_refused_is_answered_and_changes_nothing(browser, command, text):
    before = browser.bench.project
    assert text in browser.do(**command)["said"]["text"] and browser.bench.project is before
    assert browser.do("level")["said"] is None


def test_the_letters_of_one_name_are_one_step_and_each_name_is_its_own(browser):
    for gesture, name in (("a", "S"), ("a", "Studio"), ("b", "Stud"), ("b", "Shop")):
        browser.do("rename", of=browser.node("De0"), name=name, gesture=gesture)
    project = browser.project
    assert [x.names[0] for x in (project, project.undo(), project.undo().undo())] == [
        "Shop",
        "Studio",
        "Design",
    ]
    assert not project.notices


def test_a_command_for_another_picture_is_dropped(browser):
    browser.do("rename", of=0, name="x", picture="another")
    assert not browser.project.edits


def test_only_what_the_browser_lacks_is_sent(browser):
    first = browser.do("level", depth=0)
    has = {"levels": ["0", "1"], "details": [], "layouts": []}
    second = browser.do("report", viewer="v", revision=first["revision"], has=has)
    assert (first["sentFor"], second["sentFor"]) == (None, "v")
    assert set(first["levels"]) - set(second["levels"]) == {"0", "1"} and second["details"]


def test_inside_a_community_are_its_children_its_links_and_edits_of_its_own(browser, found):
    pairs = [level.count for level in found.levels].index(3)
    whole = browser.do("level", depth=pairs)["levels"][str(pairs)]
    browser.do("rename", of=browser.node("La0"), name="Back office")
    inside = browser.do("open", of=browser.node("La0"))
    names = view_data(browser.bench.view)["names"]
    assert (inside["trail"], listed(inside), len(names)) == (["Back office"], ["Law", "Stores"], 19)
    assert [(x["edges"], [names[k] for k in x["nodes"]]) for x in inside["outside"]] == [
        (1, ["La0"])
    ] * 2
    assert (
        "19 nodes in 2 inner communities. It has 85 edges inside and 2 to"
        in inside["outline"][0]["summary"]
    )
    level = inside["levels"][str(inside["depth"])]
    assert level["colours"][level["names"].index("Law")] == whole["colours"][1]

    browser.do("rename", of=browser.node("La0"), name="Counsel")
    browser.do("move", nodes=[browser.node("St8")], to=browser.node("La0"))
    assert "Back office" in listed(browser.do("up", trail=0))
    assert browser.project.partition.sizes.tolist() == [23, 19, 15]
    below = browser.project.at_level(inside["depth"])
    assert below.partition.sizes[below.names.index("Counsel")] == 11


def test_undoing_the_community_that_is_open_leads_back_up(browser):
    browser.do(
        "move", nodes=[browser.node(x) for x in ("De5", "De6", "De7", "Sa5", "Sa6", "Sa7")], to=None
    )
    assert len(listed(browser.do("open", of=browser.node("De5")))) == 2
    undone = browser.do("undo")
    assert (undone["trail"], listed(undone)) == ([], TEAMS)


def test_edits_outlast_a_new_seed_a_preparing_step_and_a_look_at_another_sample():
    app = opened("pages/communities.py", sample="les-miserables")
    browser = Browser(bench_of(until(app, lambda: app.code)))
    browser.do("rename", of=browser.node("Enjolras"), name="Barricade")
    browser.do("move", nodes=[browser.node("Javert")], to=browser.node("Enjolras"))

    def after(key, value):
        control(app, key).set_value(value).run()
        return rc.Project(bench_of(until(app, lambda: app.code)).work.history)

    for key, value in (("seed", 5), ("core", 2), ("communities", 6)):
        project = after(key, value)
        assert "Javert" in project.partition.communities[project.names.index("Barricade")]
    assert (project.recommendation.settings.seed, project.graph.n) == (5, 59)
    other = after("sample", "karate")
    assert (other.edits, other.graph.n, other.recommendation.settings.communities) == ([], 34, None)
    back = after("sample", "les-miserables")
    assert (back.names, back.graph.n, control(app, "communities").value) == (project.names, 59, 6)
