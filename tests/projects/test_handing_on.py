"""A project file holds what it says that it holds."""

import json
from pathlib import Path

import pytest

import rnbrw_core as rc
from rnbrw_app.cli import main
from tests.projects.office import STAFF, mail
from tests.projects.test_project_file import members_of

MAKE = ["recommend", "april.csv", "--columns=From,To,Emails", "--nodes=staff.csv", "-o", "a.rnbrw"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("april.csv").write_text(mail())
    Path("may.csv").write_text(mail(["p9"]))
    Path("staff.csv").write_text(STAFF)


def held(name="a.rnbrw"):
    return b"".join(members_of(Path(name).read_bytes()).values())


def test_it_says_what_it_holds_and_has_the_files_only_on_request(capsys):
    assert main(MAKE) == 0
    said = capsys.readouterr().err
    assert 'the columns "floor", "salary", "Calls". It holds no original file.' in said
    assert mail().encode() not in held()
    assert main([*MAKE, "--originals"]) == 0
    assert 'all of "april.csv" and "staff.csv"' in capsys.readouterr().err
    assert mail().encode() in held() and STAFF.encode() in held()

    assert main(["recommend", "a.rnbrw", "--columns=From,To,Calls", "-o", "b.rnbrw"]) == 0
    assert "Emails" in rc.open_project("b.rnbrw").graph.edge_attributes
    assert mail().encode() not in held("b.rnbrw")
    assert main(["recommend", "b.rnbrw", "--columns=From,To,Emails"]) == 0
    assert "Ignored --columns: the project does not hold" in capsys.readouterr().err


@pytest.mark.filterwarnings("ignore::rnbrw_core.NoticeWarning")
def test_a_column_that_is_left_out_leaves_no_trace():
    assert main([*MAKE, "--truth=floor"]) == 0
    project = rc.open_project("a.rnbrw").rename(0, "Ours").with_data("may.csv").move(["p0"], to=2)
    project.save("all.rnbrw")
    assert b"floor 1" in held("all.rnbrw") and b"91009" in held("all.rnbrw")
    project.save("a.rnbrw", leave_out=["floor", "salary", "Calls"])
    assert b"floor 1" not in held() and b"91009" not in held()
    back = rc.open_project("a.rnbrw")
    assert (back.graph.node_attributes, back.graph.edge_attributes, back.graph.truth) == (
        {},
        {},
        None,
    )
    assert back.partition.communities == project.partition.communities
    assert ("Ours" in back.names, back.placed, back.changes.left) == (True, ["p0"], ["p9"])


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--leave-out=age"], 'no column "age" to leave out'),
        (["--leave-out=salary", "--originals"], "hold every column"),
        (["--originals", "-o", "out.csv"], "are for a project"),
    ],
)
def test_a_request_that_cannot_be_met_writes_nothing(flags, words, capsys):
    assert main([*MAKE, *flags]) == 2
    assert words in capsys.readouterr().err and not Path("a.rnbrw").exists()


def test_a_project_of_version_2_opens_as_it_stood(capsys):
    """The office's mail, read by its emails, given newer data, edited, and with its files."""
    path = Path(__file__).parents[1] / "stored" / "project-2.rnbrw"
    project = rc.open_project(path)
    teams = [{f"p{k}" for k in range(start, start + 6)} for start in range(0, 36, 6)]
    groups = dict(zip(project.names, project.partition.communities, strict=True))
    assert groups["=North"] == teams[0] | {"p30"} and groups["East"] == teams[2] | teams[3]
    assert (project.title, project.changes.left, project.graph.n) == ("may.csv", ["p9"], 36)
    assert project.edits == ["Merge “East” and “West”", "Resolution: 2"]
    assert "Undone" in project.redo().names and "West" in project.split("East").names
    assert project.notices == ['Your placement of "p9" has no home in this data.']
    assert project._history.record.source.file.name == "may.csv"
    assert main(["compare", str(path), "--json"]) == 0
    said = json.loads(capsys.readouterr().out)
    assert (said["seed"], said["resolution"], said["walkers"]) == (7, 2, 5000)


def test_known_communities_that_are_left_out_take_the_column_that_they_came_from(tmp_path):
    (edges := tmp_path / "e.csv").write_text("source,target\na,b\nb,c\nc,a\nc,d\n")
    (truth := tmp_path / "t.csv").write_text("node,group,age\na,X1,1\nb,X1,2\nc,X2,3\nd,X2,4\n")
    project = rc.Project.of(rc.recommend(rc.read_graph(edges, truth=truth)))
    project.save(tmp_path / "p.rnbrw", leave_out=["known communities"])
    graph = rc.open_project(tmp_path / "p.rnbrw").graph
    assert graph.truth is None and list(graph.node_attributes) == ["age"]
