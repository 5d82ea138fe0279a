"""The page, the command and Python tell the same story, in the columns that were released."""

import csv
import io
import json
import re
from pathlib import Path

import networkx as nx
import openpyxl
import pytest

import rnbrw_core as rc
from rnbrw_app.cli import main
from rnbrw_app.communities.saving import compute_measures
from rnbrw_app.community_view.exports import community_report, community_results
from rnbrw_app.community_view.view import CommunityView
from rnbrw_app.community_view.view_data import standalone_view
from rnbrw_core.descriptions import centrality, facts
from rnbrw_core.descriptions.description import Fact
from rnbrw_core.formats import WRITERS, serialise
from rnbrw_core.projects.model.figure import FigureOptions
from rnbrw_core.projects.model.from_export import exported_partition, taking
from rnbrw_core.recommendation.recommending import all_notices
from tests.app.pages import bench, opened, project_of, put, until, upload
from tests.scripts.write_data import TEAMS, staff

COMMUNITIES = (
    "community,community_name,nodes,edges_inside,edges_leaving,share_inside,mean_confidence,"
    "most_tied_to,leading_members,"
)


@pytest.fixture
def view(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    nx.write_gexf(staff(), "staff.gexf")
    graph = rc.read_graph("staff.gexf")
    return CommunityView(rc.Project.of(rc.recommend(graph), "staff.gexf")._state)


def content(view, format, table="nodes"):
    return serialise(community_results(view, format), format, table=table)


def sheet_of(book, name):
    headings, *rows = book[name].values
    return [dict(zip(headings, row, strict=False)) for row in rows]


def test_new_columns_come_after_the_released_ones(view):
    assert content(view, "csv", "communities").decode().startswith(COMMUNITIES)
    assert content(view, "csv").decode().startswith("node,community,confidence,community_name,")


def test_the_page_the_command_and_python_give_the_same_names(capsys, tmp_path):
    text = "\n".join(
        f"{a},{b},{x['weight']}" for a, b, x in nx.les_miserables_graph().edges(data=True)
    )
    (path := tmp_path / "edges.csv").write_text(text)
    graph = rc.read_graph(path)
    expected = rc.describe(graph, rc.recommend(graph, seed=5).partition).names
    app = upload(opened("pages/communities.py"), "graph_file", "edges.csv", text)
    put(app, "seed", 5)
    shown = bench(until(app, lambda: bench(app) and bench(app).view.graph.n == 77))
    assert project_of(shown.project).names == expected
    assert main(["recommend", str(path), "--seed=5", "--json"]) == 0
    said = capsys.readouterr()
    assert json.loads(said.out)["names"] == expected and f"The largest: {expected[0]} (" in said.err


@pytest.mark.parametrize("format", ["gexf", "graphml", "json"])
def test_the_commands_file_is_the_pages(view, format):
    assert main(["recommend", "staff.gexf", "-o", f"out.{format}"]) == 0
    assert Path(f"out.{format}").read_bytes() == content(view, format)


def test_the_workbook_opens_on_the_communities_and_refers_to_them_by_name(view):
    view = CommunityView(project_of(view.project).rename(1, "=Shop")._state)
    book = openpyxl.load_workbook(io.BytesIO(content(view, "xlsx")))
    assert (book.sheetnames, book.active.title) == (
        ["edges", "nodes", "communities", "about"],
        "communities",
    )
    first, second = sheet_of(book, "communities")[:2]
    assert (first["community_name"], first["most_tied_to_name"]) == ("Design", "=Shop")
    assert (first["make_up: team"], second["named_after"]) == ("Design (12)", "your choice")
    node = {row["node"]: row for row in sheet_of(book, "nodes")}["Sa1"]
    assert (node["community_name"], node["degree"], node["confidence"]) == ("=Shop", 11, 1)
    assert node["bridge_score"] == pytest.approx(1 - (10 / 11) ** 2 - (1 / 11) ** 2)

    assert main(["recommend", "staff.gexf", "-o", "out.xlsx"]) == 0
    rows = sheet_of(openpyxl.load_workbook("out.xlsx"), "communities")
    assert [row["community_name"] for row in rows] == TEAMS
    assert rc.read_graph("out.xlsx").m == view.graph.m


@pytest.mark.parametrize("format", [name for name, w in WRITERS.items() if not w.is_one_table])
def test_a_node_tables_labels_and_columns_reach_the_exports(format, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    nx.write_edgelist(nx.ring_of_cliques(3, 4), "edges.txt", data=False)
    Path("nodes.csv").write_text(
        "Id,Label,Degree\n" + "".join(f"{k},Ann {k},BSc\n" for k in range(12))
    )
    assert main(["recommend", "edges.txt", "--nodes", "nodes.csv", "-o", f"out.{format}"]) == 0
    if format == "xlsx":
        node = sheet_of(openpyxl.load_workbook("out.xlsx"), "nodes")[2]
    elif format == "json":
        node = json.loads(Path("out.json").read_text())["nodes"][2]
    else:
        node = getattr(nx, f"read_{format}")(f"out.{format}").nodes["2"]
    assert (node.get("label") or node["Label"], node["Degree"], node["rnbrw_degree"]) == (
        "Ann 2",
        "BSc",
        3,
    )
    assert node["community_name"].startswith("Ann ")


def test_one_line_in_the_table_of_facts_reaches_every_face(view, monkeypatch, capsys):
    fact = Fact(lambda it: it.partition.sizes**2, "Size squared")
    monkeypatch.setitem(facts.COMMUNITY_FACTS, "size_squared", fact)
    expected = [size**2 for size in range(12, 6, -1)]
    cards = standalone_view(view)["data"]["viewState"]["details"][view.opening_depth]
    assert {"title": "Size squared", "isShare": False, "values": expected} in cards[
        "communityFacts"
    ]
    assert main(["recommend", "staff.gexf", "--json", "-o", "out.xlsx"]) == 0
    for rows in (
        json.loads(capsys.readouterr().out)["facts"],
        sheet_of(openpyxl.load_workbook("out.xlsx"), "communities"),
        csv.DictReader(io.StringIO(content(view, "csv", "communities").decode())),
        rc.describe(view.graph, view.project.found).to_pandas().to_dict("records"),
    ):
        assert [int(row["size_squared"]) for row in rows] == expected


@pytest.mark.parametrize("format", ["gexf", "xlsx", "graphml", "json"])
def test_an_export_marks_the_placements_and_offers_back_its_partition_and_names(view, format):
    edited = project_of(view.project).rename(0, "=Studio").move(["La9"], to=0).merge(4, 5)
    Path(name := f"out.{format}").write_bytes(content(CommunityView(edited._state), format))
    graph = rc.read_graph(name)
    fresh = rc.Project.of(rc.recommend(graph, seed=2))
    edits, level = taking(fresh._state, exported_partition(graph))
    back = fresh._apply(edits)._apply(level)
    assert back.partition.communities == edited.partition.communities
    assert (back.names, back.placed) == (edited.names, ["La9"])
    assert back.undo().names == TEAMS and exported_partition(view.graph) is None


def test_the_page_offers_an_exports_communities_and_takes_them_on_a_click(view):
    edited = project_of(view.project).rename(0, "Studio").merge(4, 5)
    text = content(CommunityView(edited._state), "gexf").decode()
    app = upload(opened("pages/communities.py"), "graph_file", "out.gexf", text)

    def offer():
        return [x for x in app.button if x.label == "Use the file's"]

    assert project_of(bench(until(app, offer)).project).names == TEAMS
    offer()[0].click().run()
    assert (project_of(bench(app).project).names, offer()) == (edited.names, [])


def test_the_report_keeps_the_figure_and_names_no_control():
    found = rc.recommend(rc.Graph.from_networkx(nx.les_miserables_graph()))
    figure = FigureOptions("<Paris>", "force", size="Total weight", widths=True)
    view = CommunityView(rc.Project.of(found).move(["Javert"])._state.shown(figure=figure))
    report = community_report(view, all_notices(found))
    assert "<h1>&lt;Paris&gt;</h1>" in report
    assert re.findall("<li>(.*?)</li>", report) == ["The edges&#39; weights were used."]
    data = json.loads(report.split('"application/json">')[1].split("</script>")[0])["data"]
    assert data["viewState"]["figure"] == vars(figure) | {"filters": []}
    assert not data["isEditable"]
    assert [data["names"][node] for node in data["viewState"]["placed"]] == ["Javert"]


def test_the_measures_reach_the_exports_once_they_are_asked_for(view, monkeypatch, capsys):
    expected = nx.betweenness_centrality(staff())
    assert b"betweenness" not in content(view, "csv")
    compute_measures(view.project)
    assert main(["recommend", "staff.gexf", "--measures"]) == 0
    printed = capsys.readouterr().out
    assert printed.startswith("node,community,confidence,betweenness,closeness,pagerank,clustering")
    for text in (printed, content(view, "csv").decode()):
        found = {x["node"]: float(x["betweenness"]) for x in csv.DictReader(io.StringIO(text))}
        assert found == pytest.approx(expected)

    monkeypatch.setattr(centrality, "MOST_STEPS", 0)
    monkeypatch.setattr(centrality, "FEWEST_SOURCES", 20)
    assert main(["recommend", "staff.gexf", "--measures", "-o", "out.json"]) == 0
    note = "Closeness is estimated from the paths that start at 20 of the 57 nodes."
    assert note in capsys.readouterr().err
    assert note in json.loads(Path("out.json").read_text())["graph"]["estimates"]
    assert main(["recommend", "staff.gexf", "--measures", "--json"]) == 2
