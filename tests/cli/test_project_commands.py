"""Project files in the command."""

import csv
import io
import json
import shutil
from pathlib import Path

import pytest

import rnbrw_core as rc
from rnbrw_app.cli import main
from tests.projects.test_project_file import STORED


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(STORED, "may.rnbrw")


def rows(capsys, *words):
    assert main(list(words)) == 0
    return list(csv.DictReader(io.StringIO(capsys.readouterr().out)))


def labels(capsys, *words):
    return [int(row["community"]) for row in rows(capsys, "recommend", *words)]


@pytest.mark.parametrize("command", ["info", "weights", "communities", "compare"])
def test_every_command_takes_the_graph_that_a_project_shows(command, capsys):
    assert (
        main([command, "may.rnbrw", *(["--json"] if command in ("info", "compare") else [])]) == 0
    )
    out = capsys.readouterr().out
    if command in ("info", "compare"):
        assert json.loads(out)["nodes"] == 36
    else:
        assert len(out.splitlines()) - 1 == {"weights": 96, "communities": 36}[command]


def test_recommend_writes_the_partition_that_a_project_holds(capsys, monkeypatch):
    held = rc.open_project("may.rnbrw")
    assert labels(capsys, "may.rnbrw") == held.partition.labels.tolist()
    assert main(["recommend", "may.rnbrw", "--json", "--seed=0", "-o", "again.rnbrw"]) == 0
    said = json.loads(capsys.readouterr().out)
    assert (said["names"], said["communities"], said["summary"]) == (held.names, 5, held.summary)
    assert rc.open_project("again.rnbrw").edits == said["edits"] == held.edits
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(STORED.read_bytes())))
    assert labels(capsys, "-") == held.partition.labels.tolist()


def test_an_option_that_changes_the_search_keeps_the_edits():
    assert main(["recommend", "may.rnbrw", "--seed=4", "--core=1", "-o", "other.rnbrw"]) == 0
    other = rc.open_project("other.rnbrw")
    assert (other.recommendation.settings.seed, other.graph.n, other.placed) == (4, 37, ["8"])
    assert other.recommendation.level.candidate != "carried" and "=North" in other.names


def test_since_says_what_changed_under_the_projects_own_steps(capsys):
    data = rc.open_project("may.rnbrw").data
    pairs = [(data.names[u], data.names[v]) for u, v in data.edges]
    pairs = [pair for pair in pairs if "26" not in pair and "32" not in pair]
    pairs += [("26", "1"), ("26", "2"), ("26", "3"), ("new", "30"), ("new", "31"), ("leaf", "1")]
    Path("june.csv").write_text("from,to\n" + "".join(f"{u},{v}\n" for u, v in pairs))
    table = {x["node"]: x for x in rows(capsys, "recommend", "june.csv", "--since", "may.rnbrw")}
    assert list(table["26"].values())[3:] == ["moved", "Nodes 24, 25, 26"] and "leaf" not in table

    assert main(["recommend", "june.csv", "--since=may.rnbrw", "--json", "-o", "june.rnbrw"]) == 0
    said = capsys.readouterr()
    changes = json.loads(said.out)["changes"]
    assert [changes[x] for x in ("joined", "left", "moved")] == [["new"], ["32"], ["26"]]
    assert "Since May, 1 node joined" in said.err
    assert "=North" in rc.open_project("june.rnbrw").names


@pytest.mark.parametrize(
    "words", [["info"], ["recommend"], ["app"], ["recommend", "may.rnbrw", "--since"]]
)
def test_a_damaged_project_gets_one_message(words, capsys):
    Path("cut.rnbrw").write_bytes(STORED.read_bytes()[:900])
    assert main([*words, "cut.rnbrw"]) == 2
    assert capsys.readouterr().err.startswith("rnbrw: error: cut.rnbrw: it is damaged or cut short")


@pytest.mark.parametrize(
    ("words", "taken"),
    [
        (["communities"], "--walkers 5000 --seed 7 --resolution 2.0."),
        (["communities", "--seed=1"], "--walkers 5000 --resolution 2.0."),
        (["communities", "--method=cnm"], "--walkers 5000 --seed 7."),
        (["compare", "--weighting=radicchi"], "--seed 7 --resolution 2.0."),
        (["weights", "--paper"], "--seed 7."),
    ],
)
def test_a_projects_settings_stand_in_for_flags_where_they_apply(words, taken, capsys):
    assert main([*words, str(STORED.with_name("project-2.rnbrw"))]) == 0
    assert f"Took the project's settings: {taken}" in capsys.readouterr().err
