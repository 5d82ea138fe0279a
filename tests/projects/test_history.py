"""A record changes only through commands, and every result follows from it."""

import pytest

import rnbrw_core as rc
from rnbrw_core.formats.source import FileContent
from rnbrw_core.projects import results
from rnbrw_core.projects.model import answer, editing
from rnbrw_core.projects.model.commands import NewerData, SetReading, SetSettings, Show
from rnbrw_core.projects.model.figure import FigureOptions
from rnbrw_core.projects.model.graph_source import GraphSource
from rnbrw_core.projects.model.history import UndoHistory
from rnbrw_core.projects.model.record import Record
from rnbrw_core.projects.results import answer_of, graph_of, state_of
from tests.projects.office import STAFF, mail

BY_EMAILS = SetReading({"options": {"columns": ("From", "To", "Emails")}})


@pytest.fixture
def history():
    return UndoHistory.of(Record(GraphSource("april.csv", FileContent("april.csv", mail()))))


def test_every_kind_of_change_is_a_step_with_a_title(history):
    history = history.apply(BY_EMAILS).apply(SetReading({"nodes": FileContent("staff.csv", STAFF)}))
    history = history.apply(SetSettings({"seed": 7, "resolution": 2.0}))
    history = history.apply(SetSettings({"communities": 3}, {"p0": "A"}))
    history = rc.Project(history).rename(0, "North")._history
    history = history.apply(NewerData(FileContent("may.csv", mail(["p9"])), "may.csv"))
    assert history.titles == [
        "Another reading (columns)",
        "Node table: staff.csv",
        "Seed: 7; Resolution: 2",
        "Number of communities: 3; 1 known member",
        "Name a community “North”",
        "Newer data: may.csv",
    ]
    sizes = []
    while history.position:
        sizes.append(graph_of(history.record).n)
        history = history.undo()
    assert (sizes, history.record.settings) == ([36, 37, 37, 37, 37, 36], {})


def test_a_default_is_not_chosen_and_a_change_to_nothing_is_no_step(history):
    seeded = history.apply(SetSettings({"seed": 3, "floor": 0.01}))
    assert seeded.record.settings == {"seed": 3}
    assert seeded.apply(SetSettings({"seed": 3})) is seeded
    assert seeded.apply(SetSettings({"seed": None})).record.settings == {}
    assert not seeded.amend(SetSettings({"seed": 0})).titles
    with pytest.raises(rc.InputError, match="at least 0"):
        history.apply(SetSettings({"seed": -1}))


def test_the_figure_outlasts_undo_and_a_level_belongs_to_its_answer(history):
    figure = FigureOptions("Mail")
    history = history.apply(Show({"level": 0})).apply(SetSettings({"floor": 0.5}))
    assert history.record.display.level == 0
    history = history.apply(SetSettings({"seed": 1})).apply(Show({"figure": figure}))
    assert (history.record.display.level, len(history.titles)) == (None, 2)
    assert (history.undo().record.display.level, history.undo().record.display.figure) == (
        0,
        figure,
    )


def test_a_result_is_computed_again_only_if_a_part_that_it_reads_has_changed(history, monkeypatch):
    first = answer_of(history.record)
    other = history.apply(SetSettings({"seed": 1}))
    assert answer_of(other.record) is not first
    monkeypatch.delattr(results, "find_recommendation")
    assert answer_of(other.apply(SetSettings({"seed": 0, "resolution": 3})).record) is first
    truth = FileContent("truth.csv", "p0,a\np1,b\n")
    described = state_of(history.apply(SetReading({"truth": truth})).record)
    assert described.context.graph.truth[:2].tolist() == ["a", "b"]


def test_undo_replays_nothing_and_old_trees_are_let_go(monkeypatch):
    projects = [rc.Project.of(rc.recommend(rc.ring_of_cliques(6, 6)))]
    monkeypatch.setattr(answer, "KEPT_IDS", 0)
    for node in range(20):
        projects.append(projects[-1].move([node], to=0))
    expected = [x.placed for x in projects]
    assert len(projects[-1]._state.answer._trees) == answer.FEWEST_TREES
    with monkeypatch.context() as patch:
        patch.delattr(answer.Edited, "apply")
        assert projects[-1].undo().undo().undo().placed == expected[-4] == list(range(17))
    assert projects[2].placed == [0, 1]


def test_one_command_may_go_to_two_records():
    project = rc.Project.of(rc.recommend(rc.ring_of_cliques(6, 6)))
    command = editing.rename(project._state, project._key(0), "North")
    assert project._apply(command).names[0] == "North"
    assert project.move([35], to=1)._apply(command).placed == [35]
