"""Newer data is read, prepared and steered as the earlier data was."""

import io
import json
from pathlib import Path

import networkx as nx
import pytest

import rnbrw_core as rc
from rnbrw_app.cli import main
from tests.projects.office import STAFF, TEAMS, mail
from tests.projects.test_editing import home
from tests.projects.test_homes import all_named
from tests.projects.test_newer_data import A, B, C, D, E, by_name, cliques

pytestmark = pytest.mark.filterwarnings("ignore::rnbrw_core.NoticeWarning")
EMAILS = ["From", "To", "Emails"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    files = {"april": mail(), "staff": STAFF, "teams": TEAMS}
    files["may"] = mail(["p9"], ("Emails", "To", "Calls", "From"))
    for name, text in files.items():
        Path(f"{name}.csv").write_text(text)


def reopened(project):
    project.save("work.rnbrw")
    return rc.open_project("work.rnbrw")


def recommended(capsys, *words):
    assert main(["recommend", *words, "--json"]) == 0
    return json.loads(capsys.readouterr().out)


def test_the_reading_the_node_table_and_the_known_groups_carry_over():
    graph = rc.read_graph("april.csv", columns=EMAILS, nodes="staff.csv", truth="teams.csv")
    may = reopened(rc.Project.of(rc.recommend(graph), "April")).with_data("may.csv", "May")
    assert may.changes.summary == "Since April, 1 node left."
    nodes = dict(zip(may.graph.names, may.graph.node_attributes["floor"], strict=True))
    assert (nodes["p30"], nodes["guest"], len(nodes)) == ("floor 2", "lobby", 36)
    assert rc.ami(may.graph.truth, may.partition) == 1

    june = reopened(may).with_data("april.csv")
    row = june.graph.names.index("p9")
    assert (june.graph.node_attributes["salary"][row], june.graph.truth[row]) == (91009, "team 1")


def test_a_column_that_was_chosen_and_is_lacking_is_named():
    project = rc.Project.of(rc.recommend(rc.read_graph("april.csv", columns=EMAILS)))
    with pytest.raises(rc.InputError, match='no column "Emails"'):
        project.with_data(io.StringIO(mail(columns=("From", "To", "Calls"))))


def test_a_guess_holds_for_newer_data_while_it_fits():
    graph = rc.read_graph(io.StringIO(mail(columns=EMAILS)))
    project = reopened(rc.Project.of(rc.recommend(graph)))
    assert rc.read_graph("april.csv").input_weights is None
    assert project.with_data("april.csv").graph.fingerprint == graph.fingerprint
    other = project.with_data(io.StringIO(mail(columns=("From", "To", "Calls"))))
    assert any('"Emails", which this file lacks' in x for x in other.graph.notices)


@pytest.mark.parametrize(
    "flags",
    [
        ["--columns=From,To,Emails", "--meaning=distance"],
        ["--columns=1,2,3"],
        ["--nodes=staff.csv", "--truth=floor"],
        ["--directed"],
        ["--columns=1,2,4", "--core=2", "--communities=3", "--seed=4"],
    ],
)
def test_since_finds_no_change_in_the_same_file_whatever_the_flags_were(flags, capsys):
    recommended(capsys, "april.csv", *flags, "-o", "a.rnbrw")
    said = recommended(capsys, "april.csv", "--since=a.rnbrw", "-o", "b.rnbrw")
    assert said["changes"]["summary"].startswith("No node and no community has changed")
    first, second = (rc.open_project(f"{x}.rnbrw") for x in "ab")
    assert first.graph.fingerprint == second.graph.fingerprint
    assert first.graph.node_attributes.keys() == second.graph.node_attributes.keys()
    assert str(first.graph.truth) == str(second.graph.truth)
    assert first.recommendation.settings == second.recommendation.settings


def test_a_flag_beside_since_counts(capsys):
    recommended(capsys, "april.csv", "--columns=From,To,Emails", "--directed", "-o", "a.rnbrw")
    since = ("april.csv", "--since=a.rnbrw")
    steered = recommended(capsys, *since, "--communities=3")
    assert steered["communities"] == 3 and "two separate searches" in steered["changes"]["summary"]
    seeded = recommended(capsys, *since, "--seed=3")
    assert (seeded["seed"], seeded["candidate"]) == (3, "carried")
    recommended(capsys, *since, "--columns=From,To,Calls", "--no-directed", "-o", "b.rnbrw")
    by_calls = rc.read_graph("april.csv", columns=["From", "To", "Calls"])
    assert rc.open_project("b.rnbrw").graph.fingerprint == by_calls.fingerprint


def test_a_meaning_is_never_applied_twice_and_can_be_taken_back(capsys):
    recommended(capsys, "april.csv", "--columns=1,2,4", "--meaning=distance", "-o", "a.rnbrw")
    given = rc.read_graph("april.csv", columns=EMAILS).input_weights
    for meaning, expected in (("distance", 1 / given), ("strength", given)):
        recommended(capsys, "a.rnbrw", f"--meaning={meaning}", "-o", "b.rnbrw")
        for graph in (rc.open_project("b.rnbrw").graph, rc.read_graph("a.rnbrw", meaning=meaning)):
            assert graph.input_weights.tolist() == expected.tolist()


def test_a_node_table_leaves_a_prepared_project_its_unprepared_data(capsys):
    recommended(capsys, "april.csv", "--columns=1,2,4", "--above=5", "-o", "a.rnbrw")
    recommended(capsys, "a.rnbrw", "--nodes=staff.csv", "-o", "b.rnbrw")
    project = rc.open_project("b.rnbrw")
    assert (project.data.m, project.graph.m) == (180, 90)
    assert "floor" in project.graph.node_attributes


def test_a_project_of_a_prepared_graph_prepares_newer_data_alike_and_only_once():
    women = nx.davis_southern_women_graph()
    prepared = rc.prepare(rc.prepare(women, core=3), project="first")
    project = reopened(rc.Project.of(rc.recommend(prepared)))
    for newer in (women, prepared):
        for each in (project, reopened(project.with_data(women))):
            graph = each.with_data(newer).graph
            assert (graph.fingerprint, graph.steps) == (prepared.fingerprint, prepared.steps)
    projected = project.with_data(prepared.to_networkx()).graph
    assert projected.m == prepared.m and "project=first does not apply" in projected.notices[-1]


@pytest.mark.parametrize("seed", range(5))
def test_eight_communities_that_grow_to_sixteen_are_sixteen(seed):
    grown = nx.planted_partition_graph(16, 25, 0.4, 0.01, seed=seed)
    project = rc.Project.of(rc.recommend(grown.subgraph(range(200)))).with_data(grown)
    assert project.partition.sizes.tolist() == [25] * 16
    assert [event.kind for event in project.changes.events] == ["appeared"] * 8
    fresh = rc.recommend(grown)
    assert f"would give {fresh.bits_saved:.2f} with 16 communities" in project.summary


def test_a_count_that_was_asked_for_holds_as_the_data_grows():
    project = rc.Project.of(rc.recommend(cliques(A, B, C), communities=3))
    assert len(project.with_data(cliques(A, B, C, D, E)).names) == 3


def test_known_members_of_different_groups_stay_apart_where_their_communities_fuse():
    project = rc.Project.of(
        rc.recommend(cliques(A, B, C, D, E), known={"b5": "Bees", "c5": "Seas"})
    )
    fused = project.with_data(cliques(A, B + C, D, E))
    assert fused.recommendation.level.candidate == "carried"
    assert (home(fused, "b5"), home(fused, "c5")) == ("Bees", "Seas")


def test_a_known_member_that_returns_rejoins_its_group():
    known = {"b5": "Bees", "c5": "Seas", "a5": "Bees"}
    project = rc.Project.of(rc.recommend(cliques(A, B, C, D, E), known=known))
    fused = project.with_data(cliques(A[:5] + A[6:], B + C, D, E))
    assert fused.recommendation.level.candidate == "carried"
    assert (home(fused, "b5"), home(fused, "c5")) == ("Bees", "Seas")
    back = reopened(fused).with_data(cliques(A, B + C, [*D, "a5"], E))
    assert (home(back, "a5"), home(back, "b5"), home(back, "c5")) == ("Bees", "Bees", "Seas")


def test_what_is_absent_for_a_version_gets_its_placement_and_its_name_back():
    project = all_named(cliques(A, B, C, D, E)).move(["a5"], to="G1").move(["c5", "d5"])
    project = project.rename(home(project, "c5"), "Pair")
    absent = project.with_data(cliques(A[:5] + A[6:], B, C[:5] + C[6:], D[:5] + D[6:]))
    assert sorted(absent._state.homeless_names) == ["G4", "Pair"]
    assert sorted(absent._state.homeless_placements) == ["a5", "c5", "d5"]
    for missed in (absent, absent.with_data(absent.data)):
        back = reopened(missed).with_data(cliques(A, B, C, D, E))
        assert (by_name(back), back.placed, back.notices) == (by_name(project), project.placed, [])


def test_a_name_that_a_merge_in_the_data_leaves_over_is_listed():
    may = all_named(cliques(A, B, C, D, E)).with_data(cliques(A, B + C, D, E))
    assert sorted([*may.names, *may._state.homeless_names]) == [f"G{k}" for k in range(5)]


def test_a_file_of_known_groups_replaces_its_earlier_column(capsys):
    Path("new.csv").write_text(TEAMS.replace("team 1", "desk 1"))
    recommended(capsys, "april.csv", "--truth=teams.csv", "-o", "a.rnbrw")
    recommended(capsys, "april.csv", "--truth=new.csv", "--since=a.rnbrw", "-o", "b.rnbrw")
    before, after = (rc.open_project(f"{x}.rnbrw").graph for x in "ab")
    [column] = before.node_attributes
    assert list(after.node_attributes) == [column]
    assert "desk 1" in after.node_attributes[column] and "team 1" not in after.truth
