"""What a project says of its steps, its edits, its changes and its file."""

from dataclasses import replace

import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_core.formats.source import FileContent
from rnbrw_core.projects.edits.summary import SCORE
from rnbrw_core.projects.model import editing
from rnbrw_core.projects.model.changes import Changes, Side, Versions
from rnbrw_core.projects.model.commands import NewerData, SetReading, SetSettings, SetSource
from rnbrw_core.projects.model.figure import FigureOptions
from rnbrw_core.projects.model.graph_source import GraphSource
from rnbrw_core.projects.model.history import UndoHistory
from rnbrw_core.projects.model.record import Record
from rnbrw_core.projects.storage.sharing import contents
from tests.projects.layers import EDGES, layered
from tests.projects.office import STAFF, mail


@pytest.fixture(scope="module")
def project():
    return rc.Project.of(layered(), "Ring").rename(0, " Bay ").rename(1, "Hill")


def test_each_edit_is_titled_by_what_it_did(project):
    state, bay = project._state, project._key("Bay")
    commands = {
        "Move 20, 21 and 1 more to “Bay”": editing.move(state, 1, np.arange(20, 23), bay),
        "Move 20 to a new community": editing.move(state, 1, np.array([20]), None),
        "Merge “Bay” and “Hill”": editing.merge(state, [bay, project._key("Hill")]),
        "Split “Bay” in 2": editing.split(state, bay),
        "Remove a name": editing.rename(state, bay, ""),
        "Forget the name “Hill”": editing.give_name(state, "Hill", None),
        "Name a community “Hill”": editing.give_name(state, "Hill", bay),
        "Colour “Bay”": editing.recolour(state, bay, "#a0B1c2"),
        "Drag 3": editing.drag(state, 1, np.array([3]), "force", (999, -999), False),
    }
    assert [x.step.title for x in commands.values()] == list(commands)
    assert project.move([0, 1, 2]).release([0, 1, 2]).edits[-1] == "Release 0, 1 and 1 more"
    assert repr(project) == '<Project "Ring": 4 communities, 2 edits>'
    names = {title: state.apply(x).tree.names_at(1)[0] for title, x in commands.items()}
    assert (names["Forget the name “Hill”"], names["Name a community “Hill”"]) == (
        {0: "Bay"},
        {0: "Hill"},
    )


@pytest.mark.parametrize(
    ("nodes", "is_community"), [(range(10), True), (range(5), False), ([0], False)]
)
def test_a_drag_knows_whether_it_took_a_whole_community(project, nodes, is_community):
    [edit] = editing.drag(project._state, 1, np.array(nodes), "discs", (1, 2), True).step.edits
    assert vars(edit) == {
        "level": (4, True, 0),
        "nodes": tuple(nodes),
        "picture": "discs",
        "by": (1, 2),
        "is_per_level": True,
        "is_community": is_community,
    }


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda x: x.move([]), "Give at least one node to move."),
        (lambda x: x.release([]), "Give at least one node to release."),
        (lambda x: x.move([0, "x", "y"]), 'The graph has no node "x", "y".'),
        (lambda x: x.move(0).release([0, 1, 2]), 'You have not placed "1", "2".'),
        (lambda x: x.merge("Bay", 0), "Give two different communities to merge."),
        (lambda x: x.follow(), "There is nobody to follow yet. Move a node first."),
        (lambda x: x.rename(0, 7), "A name must be text, not int."),
        (lambda x: x.split(4), "The community must be at most 3, not 4."),
        (lambda x: x.at_level(3), "The level must be at most 2, not 3."),
        (lambda x: x.at_level(-1), "The level must be at least 0, not -1."),
        (
            lambda x: x.rename(2, "C").split("A"),
            'No community is named "A". The names are "Bay", "Hill", "C" and 1 more.',
        ),
        (
            lambda x: x.rename(2, "Bay").split("Bay"),
            'Several communities are named "Bay". The names are "Bay", "Hill", "Bay" and 1 more.',
        ),
        (lambda x: x.with_recommendation(x.partition), "A project takes what `recommend` returns."),
        (lambda x: rc.Project.of(x), "A project takes what `recommend` returns."),
        (
            lambda x: editing.recolour(x._state, x._key(0), "red"),
            "Give a colour as #rrggbb, not 'red'.",
        ),
        (
            lambda x: editing.drag(x._state, 1, np.arange(2), "", (0, -1000), True),
            "That is too far to drag.",
        ),
        (lambda x: FigureOptions(widths="yes"), "The figure's widths is not of the right kind."),
        (
            lambda x: x.with_data([("a", "b"), ("b", "c")]),
            'The newer data has none of the project\'s nodes. The project has names such as "0", '
            '"1", and the newer data "a", "b".',
        ),
        (
            lambda x: x.save("", leave_out="age"),
            'There is no column "age" to leave out. There are: none.',
        ),
        (lambda x: x.save("", originals=True), "This project has no original files to hold."),
    ],
)
def test_a_refusal_says_what_is_wrong(project, call, message):
    with pytest.raises(rc.InputError) as refusal:
        call(project)
    assert str(refusal.value) == message


def test_a_title_is_cut_and_cleaned():
    assert FigureOptions(" a\ud83d" + "b" * 200).title == "a?" + "b" * 118


def test_an_edited_level_gives_both_scores_to_the_digit_at_which_they_differ():
    def summary(before, **found):
        level = replace(layered().level, bits_saved=before)
        changed = replace(layered(), levels=(level,), level=level, broad=None, fine=None, **found)
        return rc.Project.of(changed).merge(0, 1).summary

    after = rc.bits_saved(layered().graph, np.repeat([0, 1, 2], [20, 10, 10]))
    opening, unit = (
        "You have edited this partition. It has 3 communities.",
        "bits saved for each edge",
    )
    assert summary(after) == f"{opening} Its score is still {after:.2f} {unit}."
    assert summary(-1) == (
        f"{opening} Its score rose from -1.00 to {after:.2f} {unit}, so it fits the edges better "
        "than before."
    )
    assert summary(after + 0.04).endswith(
        f"to {after:.2f} {unit}, so it fits the edges a little less well than before."
    )
    assert f"fell from {after + 0.0001:.4f} to {after:.4f} bits" in summary(after + 0.0001)
    assert summary(after, has_structure=False).endswith(
        ". The network is no more clustered than chance would make it."
    )


def test_an_edit_keeps_what_was_said_before_it_in_the_details(project):
    state = project.move([0], to="Bay")._state
    summary, details = state.summary_and_details(1)
    assert summary.startswith(
        "You have edited this partition. It has 4 communities, with 1 node placed by you."
    )
    assert details == f"{SCORE} Before your edits: Groups of 10. Details of 10."
    assert project._state.summary_and_details(2) == ("Groups of 5.", "Details of 5.")
    table = project.move([0], to="Bay").describe().to_pandas()
    assert table.named_after.tolist() == ["your choice"] * 2 + ["its best-connected members"] * 2


def test_what_has_no_home_is_counted_and_named(project):
    without_bay = [edge for edge in EDGES if min(edge) >= 10]
    assert project.move([0], to=2).with_data(without_bay).notices == [
        '1 of your names has no community here: "Bay".',
        'Your placement of "0" has no home in this data.',
    ]
    assert project.with_data([x for x in EDGES if min(x) >= 20]).notices == [
        '2 of your names have no community here: "Bay", "Hill".'
    ]


def test_data_that_is_brought_up_to_date_is_scored_beside_a_fresh_search(project):
    newer, fresh = project.with_data(layered().graph, "May"), rc.recommend(layered().graph)
    assert newer.summary == (
        "No node and no community has changed since Ring. Brought up to date, your partition has 4 "
        f"communities. Its score is {layered().bits_saved:.2f} bits saved for each edge; a fresh "
        f"search would give {fresh.bits_saved:.2f} with 8 communities."
    )
    found = newer.recommendation
    assert (
        found.details == f"It is carried over from Ring. {SCORE} The fresh search: {fresh.summary}"
    )
    assert [(x.count, x.candidate) for x in found.levels] == [(k, "carried") for k in (2, 4, 8)]
    assert (newer.title, found.broad, found.fine, found.resolution) == (
        "May",
        None,
        None,
        fresh.resolution,
    )
    assert newer.at_level(2).summary.startswith("Brought up to date, your partition has 8")
    assert project.with_data(layered().graph).title == "Ring"


def test_changes_tell_of_each_kind_of_event_and_of_node():
    before = [0, 0, 0, 0, 0, 1, 1, 2, 2, 2, 3, 3, -1, -1, 9, 0]
    after = [0, 0, 0, 4, 4, 1, 1, 1, 1, 0, -1, 9, 5, 5, 9, 5]
    names = dict(enumerate("abcdef"))
    sides = (Side(np.array(x), {k: names[k] for k in x if k in names}) for x in (before, after))
    changes = Changes("May", Versions(tuple(range(16)), *sides, is_of_two_searches=True))
    assert list(map(str, changes.events)) == [
        "“a” split into “a” and “e”.",
        "“b” and “c” merged into “b”.",
        "“f” appeared.",
        "“d” ended.",
    ]
    assert (changes.joined, changes.left, changes.moved) == ([12, 13], [10], [9, 11, 15])
    assert repr(changes) == (
        "<Changes: Since May, 2 nodes joined, 1 node left, 3 nodes moved, 1 community split, 1 "
        "community came of a merge, 1 community appeared and 1 community ended. That compares two "
        "separate searches, which can differ even on the same data.>"
    )
    row = {"node": 11, "change": "moved", "before": "d", "after": "Set aside"}
    assert changes.to_pandas().to_dict("records")[2] == row


APRIL = GraphSource("april.csv", FileContent("april.csv", mail()))
STAFF_FILE = FileContent("staff.csv", STAFF)


def test_each_change_of_the_reading_or_the_steering_has_its_title():
    steps = {
        "Node table: staff.csv; Known communities: floor": SetReading(
            {"nodes": STAFF_FILE, "truth": "floor"}
        ),
        "Known communities: removed": SetReading({"truth": None}),
        "Another reading (two-mode, header)": SetReading(
            {"options": {"two_mode": False, "header": True}}
        ),
        "2 known members": SetSettings(known={"p0": "A", "p9": "B"}),
        "No known members": SetSettings(known={}),
        "Newer data: May": NewerData(FileContent("may.csv", mail()), "May"),
        "Remove the earlier data's columns": SetReading({"carried": None}),
        "Read april.csv again": SetSource(APRIL),
    }
    history = UndoHistory.of(Record(APRIL))
    for command in steps.values():
        history = history.apply(command)
    assert history.titles == list(steps)
    assert [history.title(k) for k in (0, 9)] == [None, None]
    earlier = history.without_last_step()
    assert earlier.redo().titles == earlier.titles == list(steps)[:-1]


def test_the_contents_list_all_that_the_file_holds():
    record = SetReading({"nodes": STAFF_FILE, "truth": "floor"}).apply(Record(APRIL))
    opening = "The project holds your settings and edits, the names of 37 nodes"
    assert contents(record, originals=True) == (
        f'{opening}, 180 edges, the columns "floor", "salary", "Calls", "Emails" and the '
        'known communities. It also holds all of "april.csv" and "staff.csv".'
    )
    weighted = SetReading({"options": {"columns": ("From", "To", "Emails")}}).apply(record)
    newer = NewerData(FileContent("may.csv", mail(columns=("From", "To", "Emails"))), "May").apply(
        weighted
    )
    # The floors are the known communities, and go with them.
    assert contents(newer, ["salary", "known communities"]) == (
        f"{opening}, 180 edges with their weights and who was in which "
        "community of the earlier data. It holds no original file."
    )
    assert contents(Record(GraphSource.of(rc.house(), ""))).endswith(
        "5 nodes and 6 edges. It holds no original file."
    )
