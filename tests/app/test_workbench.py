"""The browser's commands, and what it gets back."""

import json

import pytest

import rnbrw_core as rc
from rnbrw_app.community_view.view_data import view_data
from rnbrw_app.community_view.workbench import Workbench
from rnbrw_app.work import Work
from tests.app.pages import bench as bench_of
from tests.app.pages import control, opened, until
from tests.scripts.write_data import TEAMS, staff


class Browser:
    def __init__(self, bench):
        self.bench, self.count = bench, 0

    def node(self, name):
        return view_data(self.bench.view)["names"].index(name)

    def message(self, do, **values):
        self.count += 1
        command = {"do": do, "number": self.count, "depth": self.bench.depth, **values}
        return {"viewer": "v", "key": self.bench.key, "commands": [command]}

    def send(self, message):
        self.bench.receive(message)
        assert self.bench.carry_out()
        self.bench.preparing()(lambda share: None)
        return json.loads(json.dumps(self.bench.edition(), allow_nan=False))

    def do(self, do, **values):
        return self.send(self.message(do, **values))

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


def listed(edition):
    level = edition["levels"][str(edition["depth"])]
    return [level["names"][disc["label"]] for disc in level["discs"]]


def test_a_message_that_comes_twice_is_carried_out_once(browser):
    browser.do("move", nodes=[browser.node("La9")], to=browser.node("De0"))
    browser.do("rename", of=browser.node("La9"), name="A\ud83d")
    message = browser.message("undo")
    assert (
        browser.send(message)["done"]
        == browser.send(message)["done"]
        == {"viewer": "v", "number": 3}
    )
    assert (browser.project.edits, browser.project.redo().names[0]) == (
        ["Move La9 to “Design”"],
        "A?",
    )


@pytest.mark.parametrize(
    "command",
    [
        {"do": "move", "nodes": [-1], "to": 0},
        {"do": "move", "nodes": [], "to": None},
        {"do": "move", "nodes": [999], "to": 0},
        {"do": "rename", "of": 0, "name": 5},
        {"do": "rename", "of": 0, "name": "x", "depth": 99},
        {"do": "colour", "of": 0, "colour": "url(x)"},
        {"do": "drag", "nodes": [0], "by": [float("nan"), 0]},
        {"do": "figure", "figure": {"widths": "yes"}},
        {"do": "split", "of": 0},
        {"do": "explode"},
    ],
)
def test_a_command_that_does_not_fit_is_answered_and_changes_nothing(browser, command):
    before = browser.bench.project
    assert browser.do(**command)["said"]["text"] and browser.bench.project is before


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
    message = browser.message("rename", of=0, name="x") | {"key": "another"}
    assert browser.send(message)["done"]["number"] == 1 and not browser.project.edits


def test_only_what_the_browser_lacks_is_sent(browser):
    first = browser.do("level", depth=0)
    has = {"levels": ["0", "1"], "details": [], "layouts": []}
    second = browser.send(
        browser.message("level", depth=0) | {"revision": first["revision"], "has": has}
    )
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
