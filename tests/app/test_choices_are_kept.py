"""No choice is forgotten, and none leaks into another graph."""

import json
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_app.cli import main
from rnbrw_app.samples import sample
from rnbrw_app.widgets import keeper
from rnbrw_app.widgets.project_file import _content
from rnbrw_core.formats.project.archive import packed
from tests.app.pages import (
    COMMUNITIES,
    EXPLORE,
    bench,
    control,
    edit,
    give_role,
    held,
    press,
    project_of,
    put,
    roles,
    shown_reading,
    upload,
    work,
)
from tests.app.visitor import Visitor
from tests.projects.office import STAFF, TEAMS, mail
from tests.projects.test_project_file import STORED, members_of


def ring(cliques):
    return "".join(f"n{u},n{v}\n" for u, v in rc.ring_of_cliques(cliques, 6).edges)


def with_file(text, name="april.csv", page=COMMUNITIES):
    visitor = Visitor(page, sample="house")
    upload(visitor.app, "graph_file", name, text)
    visitor.wait()
    return visitor


def name_groups(visitor, count=None):
    names = []
    for k, (_, nodes) in enumerate(visitor.communities()[:count]):
        names.append(f"Ours{k}")
        edit(visitor.app, "rename", of=min(nodes), name=names[-1])
    return names


def test_steering_that_was_stopped_stays_stopped_and_the_names_stay(test_data):
    visitor = with_file((test_data / "networks/football/edges.tsv").read_text())
    put(visitor.app, "communities", 4)
    assert len(visitor.names()) == 4
    press(visitor.app, "Stop steering")
    names = name_groups(visitor, 3)
    put(visitor.app, "seed", 1)
    assert 11 <= len(visitor.names()) <= 13 and set(names) <= set(visitor.names())


@pytest.mark.parametrize("is_project", [False, True])
def test_steering_never_reaches_the_next_file(is_project, tmp_path):
    rc.Project.of(rc.recommend(rc.ring_of_cliques(9, 6))).save(saved := tmp_path / "b.rnbrw")
    visitor = with_file(ring(8))
    put(visitor.app, "communities", 5)
    upload(
        visitor.app,
        "graph_file",
        *(("b.rnbrw", saved.read_bytes()) if is_project else ("b.csv", ring(9))),
    )
    put(visitor.app, "seed", 1)
    assert (len(visitor.names()), control(visitor.app, "communities").value) == (9, None)
    upload(visitor.app, "graph_file", "april.csv", ring(8))
    assert (len(visitor.names()), control(visitor.app, "seed").value) == (5, 0)


def test_a_name_without_a_home_is_listed_and_can_be_given_to_a_community():
    visitor = with_file(ring(8))
    names = name_groups(visitor)
    put(visitor.app, "communities", 3)
    homeless = bench(visitor.app).project.homeless_names
    assert sorted({*homeless, *visitor.names()} & {*names}) == names
    assert f"{len(homeless)} of your names have no community here" in visitor.text()
    put(visitor.app, "home.name 0", project_of(bench(visitor.app).project)._key(0))
    assert homeless[0] in visitor.names()
    left = bench(visitor.app).project.homeless_names
    visitor.app.button(key="forget name 0").click().run()
    assert bench(visitor.app).project.homeless_names == left[1:]
    for _ in range(3):
        press(visitor.app, "Undo")
    assert visitor.names() == names and "no community here" not in visitor.text()


@pytest.fixture
def april():
    visitor = with_file(mail())
    give_role(visitor.app, 4, "Value")
    upload(visitor.app, "node_file", "staff.csv", STAFF)
    return visitor


def test_newer_data_is_read_by_the_chosen_column_and_is_a_step_also_after_a_reload(april):
    before = april.communities()
    upload(april.app, "newer_file", "may.csv", mail(["p9"], ("Emails", "To", "Calls", "From")))
    april.wait()
    for app in (april.app, april.reload()):
        project = bench(app).project
        assert project.changes.summary == "Since april.csv, 1 node left."
        assert "floor" in project.context.graph.node_attributes
        assert roles(app) == ["Value", "To", "Other", "From"]
    press(april.app, "Undo")
    assert april.communities() == before


def test_a_graph_files_chosen_attribute_outlasts_a_reload_and_newer_data():
    def dot(n):
        edges = (f"{k} -- {(k + 1) % n} [x={k % 3 + 2} y={k % 2 + 5}]" for k in range(n))
        return f"graph {{ {'; '.join(edges)} }}"

    visitor = with_file(dot(8), "april.dot")
    give_role(visitor.app, 4, "Value")
    visitor.wait()
    app = upload(visitor.reload(), "newer_file", "may.dot", dot(9))
    assert work(app).record.source.graph.input_weights.tolist() == [5, 6] * 4 + [5]


def test_newer_data_that_lacks_the_chosen_column_is_asked_about(april):
    before = april.communities()
    upload(april.app, "newer_file", "may.csv", mail(["p9"]).replace("Emails", "Mails"))
    assert 'no column "Emails"' in april.app.error[0].value and april.communities() == before
    assert roles(april.app) == ["From", "To", "Other", "Other"]
    give_role(april.app, 4, "Value")
    assert (april.app.error.len, bench(april.app).project.changes.left) == (0, ["p9"])
    assert work(april.app).history.titles[-2:] == ["Node table: staff.csv", "Newer data: may.csv"]


def test_the_reading_can_be_changed_and_taken_back_after_a_reload(april):
    by_emails = april.communities()
    april.wait()
    give_role(april.reload(), 3, "Value")
    assert {f"p{k}" for k in range(0, 36, 6)} in [nodes for _, nodes in april.communities()]
    press(april.app, "Undo")
    assert april.communities() == by_emails


def test_remove_removes(april):
    april.app.button(key="remove nodes").click().run()
    assert not bench(april.wait()).project.context.graph.node_attributes
    april.app.button(key="remove graph").click().run()
    april.wait()
    assert work(april.app).record.title == work(april.reload()).record.title == "The house"

    seen = with_file(ring(4))
    seen.app.button(key="remove graph").click().run()
    seen.wait()
    assert not seen.records and "kept" not in held(seen.app, "fields")


def test_a_links_settings_stay_with_its_graph():
    visitor = Visitor(EXPLORE, sample="karate", walkers="200", floor="0")
    put(visitor.app, "sample", "lfr-small")
    visitor.wait()
    assert visitor.counts() == rc.estimate(sample("lfr-small").graph).counts.tolist()
    assert "the weights helped Louvain" in visitor.text() and set(visitor.app.query_params) == {
        "sample"
    }
    put(visitor.app, "sample", "karate")
    assert control(visitor.app, "walkers").value == 200


def test_a_link_with_too_many_walkers_to_start_unasked_keeps_its_other_settings():
    query = {"sample": "karate", "walkers": "30000000", "seed": "4", "credit": "cycle"}
    app = Visitor(EXPLORE, **query).app.run().run()
    assert held(app, "run") is None
    assert {k: x if isinstance(x, str) else x[0] for k, x in app.query_params.items()} == query


def test_an_uploads_settings_outlast_a_reload_and_the_snippet_names_the_files_in_use(
    tmp_path, monkeypatch
):
    visitor = with_file(mail(), page=EXPLORE)
    upload(visitor.app, "truth_file", "old.csv", "p0,a\np1,b\n")
    upload(visitor.app, "truth_file", "teams.csv", TEAMS)
    put(put(visitor.app, "seed", 7), "resolution", 2)
    visitor.wait()
    app = visitor.reload()
    assert (control(app, "seed").value, control(app, "resolution").value) == (7, 2)
    monkeypatch.chdir(tmp_path)
    Path("april.csv").write_text(mail())
    Path("teams.csv").write_text(TEAMS)
    exec(app.code[0].value, made := {})
    assert made["comparison"].to_dict() == held(app, "verdict").result.judged.to_dict() | {
        "controls": {}
    }
    assert made["graph"].truth[0] == "team 0"


def test_the_project_of_pasted_edges_repeats_explores_numbers(tmp_path, monkeypatch, capsys):
    visitor = Visitor(EXPLORE, sample="house")
    text = "\n".join(f"{u} {v}" for u, v in nx.karate_club_graph().edges)
    put(put(visitor.app, "source", "Upload"), "pasted", text)
    for name, value in {
        "seed": 7,
        "resolution": 2,
        "credit": "cycle",
        "core": 2,
        "recipe": "paper",
    }.items():
        put(visitor.wait(), name, value)
    expected = held(visitor.wait(), "verdict").result.judged.to_dict() | {"controls": {}}
    monkeypatch.chdir(tmp_path)
    Path("pasted.rnbrw").write_bytes(_content(work(visitor.app)))
    assert main(["compare", "pasted.rnbrw", "--json"]) == 0
    assert json.loads(capsys.readouterr().out).items() >= json.loads(json.dumps(expected)).items()
    exec(visitor.app.code[0].value, made := {})
    assert made["comparison"].to_dict() == expected
    assert rc.open_project("pasted.rnbrw").recommendation.settings.seed == 7


def test_the_page_leaves_out_of_the_project_what_it_says(april):
    put(april.app, "left_out", ["salary"])
    assert 'the columns "floor", "Calls"' in april.text()
    april.wait()
    assert b"salary" not in b"".join(members_of(_content(work(april.reload()))).values())


def test_a_project_file_opens_as_it_is_every_time():
    visitor = with_file(STORED.read_bytes(), "may.rnbrw")
    before = visitor.communities()
    name_groups(visitor)
    upload(visitor.wait(), "graph_file", "may.rnbrw", STORED.read_bytes())
    assert visitor.communities() == before


def test_a_project_without_its_work_is_refused():
    members = {k: x for k, x in members_of(STORED.read_bytes()).items() if k != "work.json"}
    visitor = with_file(packed(members), "cut.rnbrw")
    assert "damaged" in visitor.app.error[0].value and work(visitor.app).record.title == "The house"


KEPT = json.loads((STORED.parent / "browser-1.json").read_text())
"""Chromium's storage after release 0.3.0: the karate club, a ring of cliques, and a small file."""


def test_what_version_1_kept_in_a_browser_opens_whole():
    visitor = Visitor(kept=KEPT)
    assert visitor.communities()[0] == ("North", {"n8", *(f"n{k}" for k in range(6))})
    assert (control(visitor.app, "seed").value, "no community here" in visitor.text()) == (3, False)
    press(visitor.reload(), "Redo")
    assert "Undone" in visitor.names()
    for _ in range(2):
        press(visitor.app, "Undo")
    assert visitor.names()[0] == "First"

    put(
        visitor.app,
        "kept",
        next(x for x in KEPT["records"] if KEPT["records"][x]["title"] == "seen.csv"),
    )
    assert work(visitor.wait()).record.source.graph.names == tuple("abcd")
    visitor.load(sample="karate")
    assert "Dojo" in visitor.names() and visitor.app.query_params["sample"] in (
        "karate",
        ["karate"],
    )


def test_an_upload_that_version_1_kept_without_work_opens_and_takes_its_file_again():
    [key] = (x for x in KEPT["records"] if KEPT["records"][x]["title"] == "seen.csv")
    records = {key: KEPT["records"][key] | {"work": None}}
    visitor = Visitor(kept=KEPT | {"records": records, "open": key})
    assert work(visitor.app).record.source.graph.m == 4
    upload(visitor.app, "graph_file", "seen.csv", "a,b\nb,c\nc,a\nc,d\n")
    assert bench(
        put(shown_reading(visitor.wait()), "read.directed", True)
    ).project.context.graph.directed


def test_an_upload_takes_over_earlier_work_only_when_the_visitor_says_that_it_is_newer(april):
    names = name_groups(april, 2)
    upload(april.app, "graph_file", "may.csv", mail(["p9"]))
    assert "35 of these nodes are in" in april.text() and not {*names} & {*april.names()}
    press(april.wait(), "Carry my work over")
    project = bench(april.wait()).project
    assert project.changes.summary == "Since april.csv, 1 node left."
    assert {*names} <= {*april.names()}
    assert sorted(x["title"] for x in april.records.values()) == ["april.csv", "may.csv"]


def test_a_placement_whose_community_is_gone_can_be_given_another():
    visitor = with_file(ring(6))
    edit(visitor.app, "move", nodes=["n3"], to="n33")
    upload(
        visitor.app,
        "newer_file",
        "may.csv",
        ring(5).replace("n3,", "n3b,").replace(",n3\n", ",n3b\n"),
    )
    assert 'Your placement of "n3" has no home' in visitor.text()
    upload(visitor.app, "newer_file", "june.csv", ring(5))
    put(visitor.app, "home.node 0", project_of(bench(visitor.app).project)._key(1))
    assert project_of(bench(visitor.app).project).placed == ["n3"]
    assert "has no home" not in visitor.text()


def test_work_that_is_too_large_with_its_files_is_kept_without_them(monkeypatch):
    noise = np.random.default_rng(0).bytes(20_000).hex()
    monkeypatch.setattr(keeper, "MOST_BYTES", 10_000)
    visitor = with_file(f"# {noise}\n{ring(6)}")
    names = name_groups(visitor)
    visitor.wait()
    assert work(visitor.reload()).record.source.file is None
    assert visitor.names() == names and "not being kept" not in visitor.text()
