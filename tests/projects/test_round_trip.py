"""A history comes back from its file with every field of every record as it was."""

import dataclasses
import io
import json
import zipfile
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_core.formats.project.archive import ProjectArchive, packed
from rnbrw_core.formats.source import FileContent
from rnbrw_core.projects import results
from rnbrw_core.projects.edits.appearance import Drag, Recolour
from rnbrw_core.projects.edits.operations import (
    Divide,
    Move,
    Regroup,
    Release,
    RememberMerge,
    Rename,
)
from rnbrw_core.projects.edits.steps import KINDS, Step
from rnbrw_core.projects.edits.tree import CommunityKey, LevelRef
from rnbrw_core.projects.model.commands import NewerData, SetReading, SetSettings, Show
from rnbrw_core.projects.model.figure import EarlierPicture, FigureOptions
from rnbrw_core.projects.model.from_export import exported_partition, taking
from rnbrw_core.projects.model.graph_source import GraphSource
from rnbrw_core.projects.model.history import UndoHistory
from rnbrw_core.projects.model.record import Display, Record
from rnbrw_core.projects.results import answer_at_hand, state_of
from rnbrw_core.projects.storage.edits import step_from, step_json
from rnbrw_core.projects.storage.project_file import (
    comparison_settings,
    data_members,
    history_in,
    project_bytes,
    work_members,
)
from rnbrw_core.recommendation.result import search_of
from tests.projects.layers import layered
from tests.projects.office import PEOPLE, STAFF, TEAMS, mail


def plain(value):
    """Nested values as lists and dicts, which compare by what they hold."""
    if isinstance(value, rc.Graph):
        return plain(
            [value.names, value.edges, value.input_weights, value.truth, value.node_attributes]
        )
    if isinstance(value, rc.Partition):
        return [value.labels.tolist(), repr(value)]
    if dataclasses.is_dataclass(value):
        names = (x.name for x in dataclasses.fields(value) if x.name not in ("cache", "_search"))
        return {name: plain(getattr(value, name)) for name in names}
    if isinstance(value, Mapping):
        return {key: plain(x) for key, x in value.items()}
    if isinstance(value, np.ndarray):
        return plain(value.tolist())
    return list(map(plain, value)) if isinstance(value, list | tuple) else value


LEVEL, TOP = LevelRef(2**40, True, 100), LevelRef(0, False)
EDITS = (
    Move(LEVEL, (1, "a"), ((2, 3),), is_placed=False),
    Release(TOP, (1.5,)),
    Regroup(TOP, ((1,), ((2, "b"),))),
    RememberMerge(TOP, ((1,), (2,)), ("North", "")),
    Divide(TOP, ((1,), (2,))),
    Rename(TOP, (1,), "North"),
    Rename(TOP, (1,), "South", "North"),
    Recolour(TOP, (1,), "#123456"),
    Drag(TOP, (1,), "force", (-1e6, 1e6), False, True),
)


def test_every_kind_of_edit_comes_back_from_json():
    step = step_from(json.loads(json.dumps(step_json(Step("All", EDITS)))))
    assert (step.title, step.edits) == ("All", EDITS) and {*map(type, EDITS)} == {*KINDS.values()}


@pytest.mark.parametrize(
    "fault",
    [
        {"scale": {"communities": -1, "was_recommended": True, "deeper": 0}},
        {"scale": {"communities": 2**40 + 1, "was_recommended": True, "deeper": 0}},
        {"scale": {"communities": 1, "was_recommended": True, "deeper": 101}},
        {"scale": {"communities": 1, "was_recommended": True, "deeper": -1}},
        {"by": [0, 1e6 + 1]},
        {"by": [-1e6 - 1, 0]},
        {"colour": "red"},
    ],
)
def test_a_stored_value_just_past_its_limit_is_refused(fault):
    edit = step_json(Step("", EDITS))["edits"][-2 if "colour" in fault else -1]
    with pytest.raises(ValueError):
        step_from({"title": "", "edits": [edit | fault]})


DISPLAY = Display(
    0, (CommunityKey(0, 1),), FigureOptions("Mail", widths=True), "circle", "cnm", ("floor",), True
)


@pytest.fixture(scope="module")
def history():
    """Of every kind of step, with the last one undone."""
    file = FileContent("april.csv", mail())
    source = GraphSource("April", file, address={"sample": "mail"}, is_on_disk=True)
    tables = {
        "nodes": FileContent("staff.csv", STAFF.encode()),
        "truth": FileContent("teams.csv", TEAMS),
    }
    history = UndoHistory.of(Record(source)).apply(
        SetReading({"options": {"header": True}} | tables)
    )
    history = history.apply(
        SetSettings({"seed": 3, "core": 2, "walkers": 500, "floor": 0.1}, {"p0": "A"})
    )
    history = rc.Project(history).rename(1, "North").move(["p8"], to=0)._history
    labels = np.arange(36) // 6 - 1
    picture = EarlierPicture(
        tuple(PEOPLE), labels, labels[::-1], {"force": np.eye(36, 2), "b": -np.eye(36, 2)}
    )
    history = history.apply(NewerData(FileContent("may.csv", mail(["p9"])), "May", picture))
    state_of(history.record)
    history = rc.Project(history.apply(SetSettings({"seed": 4}))).rename(2, "South")._history
    found = state_of(history.record).found
    found.confidence_at(found.levels[-1])
    return history.apply(SetSettings(known={})).undo().apply(Show(vars(DISPLAY)))


def test_the_records_and_their_answers_come_back_with_no_search(history, monkeypatch):
    monkeypatch.delattr(results, "find_recommendation")
    archive = ProjectArchive(packed(work_members(history)), packed(data_members(history)))
    opened = history_in(archive)
    assert plain(opened) == plain(history) and opened.record.display == DISPLAY
    for ours, theirs in zip(opened.records[4:-1], history.records[4:-1], strict=True):
        again, answer = answer_at_hand(ours), answer_at_hand(theirs)
        assert plain([again.context.found, again.inherited]) == plain(
            [answer.context.found, answer.inherited]
        )
        assert plain(ours.source.graph) == plain(theirs.source.graph)
    shares = [search_of(state_of(x.record).found).confidences for x in (opened, history)]
    assert plain([*shares[0].items()]) == plain([*shares[1].items()]) != []
    assert comparison_settings(archive) == {"seed": 4, "walkers": 500, "floor": 0.1}
    assert (archive.manifest["title"], archive.manifest["preparation"]) == ("May", {"core": 2})


@pytest.mark.parametrize("originals", [False, True])
def test_a_file_to_hand_on_has_the_present_data_alone_and_a_list_of_members(history, originals):
    content = project_bytes(history, originals=originals)
    opened, project = history_in(ProjectArchive(content)), rc.Project(history)
    source = opened.record.source
    assert (source.address, source.is_on_disk, bool(source.file)) == ({}, False, originals)
    assert opened.record.display == replace(DISPLAY, left_out=(), originals=False)
    assert opened.titles == ["Seed: 4", "Name a community “South”"]
    assert plain(rc.Project(opened).changes) == plain(project.changes)
    rows = zipfile.ZipFile(io.BytesIO(content)).read("members.csv").decode().splitlines()
    members = zip(project.graph.names, project.partition.labels, strict=True)
    assert rows[0] == "node,community,community_name"
    assert [x.replace('"', "") for x in rows[1:]] == [
        f"{x},{k},{project.names[k]}" for x, k in members
    ]


def test_without_a_column_only_the_users_own_names_of_earlier_communities_stay(history):
    opened = history_in(ProjectArchive(project_bytes(history, ["floor"])))
    project = rc.Project(opened)
    assert ({"floor", "salary"} & {*project.graph.node_attributes}, project.title) == (
        {"salary"},
        "May",
    )
    assert project.graph.truth is not None and project.edits == []
    assert plain(project.partition) == plain(rc.Project(history).partition)
    assert [step.title for step in opened.record.edits] == ["Your edits"]
    before = project.changes._versions.before.names
    assert {x for k, x in before.items() if x != f"Community {k}"} == {"North"}


def test_a_picture_follows_its_nodes_by_their_text():
    picture = EarlierPicture((1, 2), np.array([0, 1]), np.array([5, 6]), {"force": np.eye(2)})
    later = picture.of(("2", "new", "1"))
    assert (later.labels.tolist(), later.styles.tolist()) == ([1, -1, 0], [6, -1, 5])
    np.testing.assert_array_equal(later.positions["force"], [[0, 1], [np.nan] * 2, [1, 0]])


def test_an_exports_partition_is_taken_at_the_level_that_it_equals_or_is_nearest_to():
    def taken(labels, **more):
        found = layered(community=tuple(labels), confidence=(1,) * 40, **more)
        project = rc.Project.of(found)
        step, show = taking(project._state, exported_partition(found.graph))
        return project._apply(step)._apply(show)

    cliques = np.arange(40) // 5
    same = taken(7 - cliques)
    assert (same.edits, same._state.depth) == ([], 2)
    names, flags = ("Bay",) * 10 + (None,) * 30, ("TRUE", 1, "false", 0) + (None,) * 36
    other = taken(cliques.clip(1), community_name=names, placed_by_user=flags)
    assert (other.edits, other._state.depth, other.placed) == (
        ["Take the file's communities"],
        2,
        [0, 1],
    )
    assert (other.partition.sizes.tolist(), other.names[0]) == ([10] + [5] * 6, "Bay")
    assert exported_partition(layered(community=tuple(cliques)).graph) is None
    assert (
        exported_partition(layered(community=(None, *cliques[1:]), confidence=(1,) * 40).graph)
        is None
    )
