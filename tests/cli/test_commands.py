import io
import re
import socket
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

import rnbrw_core as rc
from rnbrw_app.cli import terminal
from rnbrw_app.cli.app import free_port
from rnbrw_core.walk import estimation
from tests.cli.conftest import READ_AS_PAIRS


def test_help_loads_neither_numba_nor_streamlit():
    ran = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "rnbrw_app.cli", "--help"],
        capture_output=True,
        text=True,
        check=True,
    )
    imported = {line.rpartition("|")[2].strip() for line in ran.stderr.splitlines()}
    assert "rnbrw_core" in imported
    assert not imported & {"numba", "streamlit", "plotly", "pandas"}


def test_weights_are_those_of_the_library(rnbrw):
    ran = rnbrw("weights house.txt --walkers 1e3 --seed 7 --threads 3")
    expected = rc.estimate(rc.house(), 1000, seed=7)
    assert ran.out.startswith("source,target,count,probability,weight\n0,1,")
    assert [int(row["count"]) for row in ran.rows] == expected.counts.tolist()
    assert [float(row["weight"]) for row in ran.rows] == expected.weights.tolist()
    assert ran.err == f"{READ_AS_PAIRS}1,000 walkers, 1,000 closed, seed 7.\n"


def test_exact_weights_have_no_counts(rnbrw):
    ceiling = rnbrw("weights house.txt --exact").rows[3]
    assert ceiling["count"] == ""
    assert (float(ceiling["probability"]), float(ceiling["weight"])) == pytest.approx((7 / 24, 3.5))


def test_a_rival_weighting_has_only_weights(rnbrw):
    assert rnbrw("weights house.txt --weighting radicchi").out.endswith("3,4,,,3\n")


def test_the_papers_recipe_starts_m_walkers_and_has_no_floor(rnbrw):
    found = rnbrw("compare house.txt --paper --json").json
    assert (found["walkers"], found["floor"]) == (6, 0)


def test_a_graph_can_come_from_standard_input(rnbrw, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b"a b\nb a\nb b\nb c\n")))
    found = rnbrw("info - --json").json
    assert (found["nodes"], found["edges"], found["format"]) == (3, 2, "edgelist")
    assert found["notices"] == ["Dropped 1 self-loop.", "Merged 1 repeated edge."]


@pytest.mark.parametrize("command", ["info", "recommend"])
def test_the_reading_is_said_with_the_flags_of_a_close_one(rnbrw, command):
    Path("two.csv").write_text("a,b,x,y\nb,c,y,z\nc,a,z,w\nc,d,w,x\nd,a,x,z\nb,d,v,y\n")
    said = rnbrw(f"{command} two.csv").err
    assert "Each row links column 1 to column 2, and all edges count alike.\n" in said
    flags = re.search(r"for that, use ([^.]*)", said)[1].replace(" and ", " ")
    assert "Each row links column 3 to column 4" in rnbrw(f"info two.csv {flags}").err


def test_the_values_can_be_named_in_any_format(rnbrw):
    Path("two.dot").write_text("graph { a -- b [x=2 y=5]; b -- c [x=3 y=7] }")
    assert (
        'Did not take "x", "y" as the weight. To choose, use --weight' in rnbrw("info two.dot").err
    )
    assert '"y" is the strength of an edge' in rnbrw("info two.dot --weight y").err


def test_columns_are_chosen_by_name_or_number(rnbrw):
    Path("wide.csv").write_text("a,b,c\nx,p,q\nx,q,r\nx,r,p\n")
    for columns in ("b,c", "2,3"):
        rows = rnbrw(f"weights wide.csv --header --columns {columns}").rows
        assert [row["source"] for row in rows] == ["p", "q", "r"]


def test_generate_detect_and_compare_work_together(rnbrw):
    assert rnbrw("generate ring-of-cliques -o ring.tsv --truth-out truth.csv").status == 0
    found = {row["node"]: row["community"] for row in rnbrw("communities ring.tsv").rows}
    assert rc.nmi(found.values(), [int(node) // 5 for node in found]) == 1
    plain = rnbrw("communities ring.tsv --weighting none").rows
    assert len({row["community"] for row in plain}) < 20
    ran = rnbrw("compare ring.tsv --truth truth.csv -o both.csv")
    assert "RNBRW + Louvain  1.000 ± 0.000" in ran.out
    assert "the weights helped Louvain" in ran.out
    assert Path("both.csv").read_text().startswith("node,louvain,louvain_rnbrw,cnm,cnm_rnbrw\n")


def test_a_generated_graph_keeps_its_lone_nodes(rnbrw):
    rnbrw("generate erdos-renyi --nodes 50 --average-degree 1 -o sparse.csv")
    found = rnbrw("info sparse.csv --json").json
    assert (found["nodes"], found["edges"], found["lone_nodes"] > 0) == (50, 25, True)


def test_the_extension_picks_the_format(rnbrw):
    assert rnbrw("communities house.txt --exact -o house.graphml").out == ""
    graph = nx.read_graphml("house.graphml")
    assert graph.edges["2", "3"]["weight"] == pytest.approx(3.5)
    assert graph.nodes["4"]["community"] == graph.nodes["3"]["community"]


@pytest.mark.parametrize("command", ["weights", "communities", "compare"])
@pytest.mark.parametrize(("text", "words"), [("a b\n", "single edge"), ("a b\nb c\n", "forest")])
def test_a_graph_without_cycles_is_explained(rnbrw, command, text, words):
    Path("tree.txt").write_text(text)
    ran = rnbrw(f"{command} tree.txt")
    assert (ran.status, words in ran.err, bool(ran.out)) == (0, True, True)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("weights empty.csv", "empty"),
        ("weights picture.csv", "picture.csv"),
        ("weights missing.csv", "missing.csv"),
        ("weights house.txt --walkers 0", "walkers must be at least 1"),
        ("weights house.txt --walkers many", "--walkers"),
        ("weights house.txt --walkers 5 --exact", "not allowed with"),
        ("weights house.txt --walkers 5 --weighting cosine", "belong to RNBRW"),
        ("weights house.txt --input-weights bias", "no edge weights"),
        ("communities house.txt --floor -1", "floor"),
        ("compare house.txt --weighting none", "nothing to compare"),
        ("generate lfr --max-community 20", "Raise that to at least 36"),
        ("generate house --truth-out t.csv", "no known communities"),
    ],
)
def test_bad_input_gets_one_message_and_leaves_the_output_alone(rnbrw, line, words):
    Path("empty.csv").touch()
    Path("picture.csv").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)))
    Path("out.csv").write_text("earlier")
    ran = rnbrw(f"{line} -o out.csv")
    assert (ran.status, ran.out, ran.err.removeprefix(READ_AS_PAIRS).count("\n")) == (2, "", 1)
    assert words in ran.err
    assert Path("out.csv").read_text() == "earlier"


def test_a_bad_destination_is_refused_before_the_work(rnbrw):
    ran = rnbrw("weights house.txt --walkers 1e14 -o nowhere/out.csv")
    assert (ran.status, "folder does not exist" in ran.err) == (2, True)


def test_long_work_shows_a_progress_bar_with_the_time_left(rnbrw, monkeypatch):
    monkeypatch.setattr(terminal, "QUIET_SECONDS", 0)
    assert "Walking 100%" in (err := rnbrw("weights house.txt").err)
    assert "left" in err


def test_names_cannot_send_escapes_to_a_terminal(rnbrw, monkeypatch):
    Path("odd.csv").write_text("source,target\n\x1b[31mred,b\nb,c\nc,\x1b[31mred\n")
    assert "\x1b[31mred" in rnbrw("weights odd.csv").out
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    ran = rnbrw("weights odd.csv")
    assert "\x1b" not in ran.out + ran.err
    assert "\\x1b[31mred" in ran.out


def test_a_busy_port_gives_way_to_a_later_one():
    with socket.create_server(("localhost", 0)) as taken:
        port = taken.getsockname()[1]
        assert free_port("localhost", port) > port


@pytest.mark.parametrize("command", ["weights", "communities", "compare"])
def test_weights_are_said_to_be_ignored_only_while_they_are(rnbrw, command):
    Path("heavy.txt").write_text("a b 2\nb c 1\nc a 1\n")
    assert "unless you use them with --input-weights" in rnbrw(f"{command} heavy.txt").err
    assert "ignored" not in rnbrw(f"{command} heavy.txt --input-weights bias").err


def test_an_error_of_the_library_names_the_flag(rnbrw):
    assert (
        "Leave out --resolution" in rnbrw("communities house.txt --method cnm --resolution 2").err
    )


def test_a_report_shows_the_run_that_was_compared_and_only_the_verdict_walks_more(
    rnbrw, monkeypatch
):
    threads, real = [], estimation.Runner
    monkeypatch.setattr(estimation, "Runner", lambda *a: threads.append(a[-1]) or real(*a))
    assert rnbrw("compare house.txt --threads 3 -o report.html").status == 0
    assert threads == [3] * (1 + 40)
    assert "<h2>Convergence</h2>" in Path("report.html").read_text(encoding="utf-8")
