"""Each command of a picture reaches the record, and the reply has what is wanted first."""

import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_app.community_view import workbench
from rnbrw_app.community_view.workbench import Workbench
from rnbrw_app.work import Work
from rnbrw_core.projects.edits.tree import CommunityKey
from rnbrw_core.projects.model import editing
from rnbrw_core.projects.model.commands import SetSettings
from tests.app.pages import send
from tests.projects.layers import layered


@pytest.fixture
def bench():
    project = rc.Project.of(layered()).rename(0, "Bay").rename(1, "Hill")
    return Workbench(Work("ring", project._history), project._state)


def do(bench, kind, handle=None, **values):
    """Nodes are given by their names."""
    place = bench.view.part.graph.names.index
    values |= {key: place(values[key]) for key in ("of", "into", "to") if key in values}
    values |= {key: list(map(place, values[key])) for key in ("nodes",) if key in values}
    command = {"do": kind, "picture": bench.key, "depth": bench.depth, **values}
    send("workbench", command, handle or bench.receive)
    return bench.view_state()


def test_each_command_makes_its_step(bench):
    steps = {
        "Colour “Hill”": ("colour", {"of": 12, "colour": "#123456"}),
        "Move 3, 4 to “Hill”": ("move", {"nodes": [4, 3, 4], "to": 12}),
        "Release 3, 4": ("release", {"nodes": [3, 4]}),
        "Merge “Hill” and “Bay”": ("merge", {"of": 0, "into": 12}),
        "Split “Hill” in 2": ("split", {"of": 0}),
    }
    assert [do(bench, kind, **values)["undo"] for kind, values in steps.values()] == list(steps)
    state = do(bench, "undo")
    assert (state["undo"], state["redo"]) == tuple(steps)[-2:]
    assert state["levels"][1]["colours"][0] == "#123456"


def test_a_drag_belongs_to_the_picture_on_screen(bench):
    do(bench, "drag", nodes=[3], by=[1, 2])
    do(bench, "figure", figure={"layout": "force"})
    do(bench, "open", of=3)
    do(bench, "drag", nodes=[3], by=[3, 4])
    assert {key: x[3].tolist() for key, x in bench.project.appearance.shifts.items()} == {
        ("communities", 1): [1, 2],
        ("force, inside level 1", None): [3, 4],
    }


def test_the_level_is_the_records_outside_and_only_the_pictures_inside(bench):
    def levels(*command, **values):
        return do(bench, *command, **values)["depth"], bench.work.record.display.level

    assert [levels("level", depth=k) for k in (1, 0)] == [(1, None), (0, 0)]
    assert [levels("open", of=0), levels("level", depth=1)] == [(2, 0), (1, 0)]
    assert [levels("rename", of=0, name="Cove"), levels("open", of=0)] == [(1, 0), (2, 0)]
    assert (do(bench, "up", trail=1)["trail"][1:], levels("up", trail=0)) == ([], (0, 0))


def test_the_picture_stays_until_another_answer_is_there(bench):
    view, outline = bench.view, bench.outline
    bench.work.send(SetSettings({"seed": 1}))
    assert (do(bench, "level", depth=0)["depth"], bench.work.record.display.level) == (0, None)
    assert (bench.is_current, bench.view, bench.outline != outline) == (False, view, True)


@pytest.mark.parametrize(
    ("nodes", "text"),
    [
        ([3, 4], "2 nodes followed your placements."),
        ([12], "Nobody followed: the other nodes fit best where they are."),
    ],
)
def test_the_reply_says_who_followed(bench, nodes, text):
    def follow(project, depth):
        return editing.move(project, depth, np.array(nodes), CommunityKey(1, 1))

    said = do(bench, "follow", lambda message: bench.receive(message, follow))["said"]
    moved = [x for x in nodes if x < 10]
    assert (said["text"], sorted(bench.view.part.nodes[said["nodes"]])) == (text, moved)
    assert bench.project.tree.placed[nodes].all()


@pytest.mark.parametrize(("most", "levels"), [(120, [2, 1, 0]), (119, [2])])
def test_what_is_on_screen_is_ready_first_and_a_large_edit_sends_no_other_level(
    bench, most, levels, monkeypatch
):
    monkeypatch.setattr(workbench, "PREFETCHED", most)
    do(bench, "level", depth=2)
    do(bench, "figure", figure={"layout": "force"})
    shares, is_large = [], len(levels) == 1
    bench.preparing()(shares.append)
    state = bench.view_state()
    assert (bench.should_wait, [*state["levels"]], shares[-1]) == (
        is_large,
        [] if is_large else levels,
        1,
    )
    assert ([*state["details"]], len(state["layouts"]["force"]["x"])) == ([2], 40)
    assert len(state["details"][2]["confidence"]) == 40
    first = bench.view_state(is_first=True)
    assert ([*first["levels"]], first["details"], first["layouts"]) == ([2], {}, {})
    stale = {"do": "report", "viewer": "v", "revision": "earlier", "has": {"levels": ["2"]}}
    send("workbench", stale, bench.receive)
    assert (bench.should_wait, [*bench.view_state()["levels"]]) == (False, levels)
