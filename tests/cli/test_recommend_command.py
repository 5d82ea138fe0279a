import os
import subprocess
import sys
from pathlib import Path

import pytest

import rnbrw_core as rc
from rnbrw_core.formats import WRITERS


@pytest.fixture
def ring(rnbrw):
    rnbrw("generate ring-of-cliques --cliques 30 --size 5 -o ring.graphml")
    return rc.read_graph("ring.graphml")


def test_the_command_writes_what_the_library_finds(rnbrw, ring):
    ran, found = rnbrw("recommend ring.graphml --seed 3"), rc.recommend(ring, seed=3)
    assert list(ran.rows[0]) == ["node", "community", "confidence"]
    assert [int(row["community"]) for row in ran.rows] == found.partition.labels.tolist()
    assert [float(row["confidence"]) for row in ran.rows] == found.confidence.tolist()
    assert "Found 30 communities. They are much clearer" in ran.err


def test_another_level_can_be_written(rnbrw, ring):
    about = rnbrw("recommend ring.graphml --json").json
    assert (about["communities"], about["has_structure"], about["ami"]) == (30, True, 1)
    coarsest = about["levels"][0]["communities"]
    assert about["broad_level"] < about["recommended_level"] == about["level"]
    ran = rnbrw("recommend ring.graphml --level 1")
    assert f"has {coarsest} communities, against the 30 recommended" in ran.err
    rows = ran.rows
    assert len({row["community"] for row in rows}) == coarsest < 30
    refused = rnbrw("recommend ring.graphml --level 99 -o out.csv")
    assert refused.status == 2
    assert f"at most {len(about['levels'])}" in refused.err
    assert not Path("out.csv").exists()


@pytest.mark.parametrize("format", [name for name, w in WRITERS.items() if not w.is_one_table])
def test_each_rich_format_carries_the_recommendation(rnbrw, ring, format):
    assert rnbrw(f"recommend ring.graphml -o out.{format}").status == 0
    back, known = rc.read_graph(f"out.{format}"), dict(zip(ring.names, ring.truth, strict=True))
    assert rc.ami(dict(zip(back.names, back.node_attributes["community"], strict=True)), known) == 1
    assert set(map(float, back.node_attributes["confidence"])) == {1}


def test_own_weights_can_be_turned_off_as_the_notice_says(rnbrw):
    Path("heavy.txt").write_text("a b 1\nb c 2\na c 3\nc d 9\n")
    assert "use --no-own-weights" in rnbrw("recommend heavy.txt").err
    assert "weights" not in rnbrw("recommend heavy.txt --no-own-weights").err


@pytest.mark.parametrize(
    ("flags", "asked"),
    [
        ("--communities 7", {"communities": 7}),
        ("--min-size 12", {"min_size": 12}),
        ("--known known.csv", {"known": {"0": "class", "1": "b", "77": "b"}}),
    ],
)
def test_the_command_is_steered_as_the_library_is(rnbrw, ring, flags, asked):
    Path("known.csv").write_text("0,class\n1,b\n77,b\n")  # whose first line looks like a header
    labels = [int(row["community"]) for row in rnbrw(f"recommend ring.graphml {flags}").rows]
    assert labels == rc.recommend(ring, **asked).partition.labels.tolist()
    assert labels != rc.recommend(ring).partition.labels.tolist()


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--communities 99", "Lower --communities to 75 or fewer"),
        ("--known strangers.csv", 'lacks 1 known node: "Jon"'),
        ("--known twice.csv", "twice.csv, line 3"),
        ("--known absent.csv", "absent.csv"),
    ],
)
def test_a_request_that_cannot_be_met_is_refused_and_writes_nothing(rnbrw, ring, flags, words):
    Path("strangers.csv").write_text("node,group\n0,a\nJon,b\n")
    Path("twice.csv").write_text("node,group\n0,a\n0,b\n")
    ran = rnbrw(f"recommend ring.graphml {flags} -o out.csv")
    assert (ran.status, words in ran.err, Path("out.csv").exists()) == (2, True, False)


def test_the_command_says_that_it_compiles_only_when_it_does(rnbrw, ring, tmp_path):
    command = [sys.executable, "-m", "rnbrw_app.cli", "recommend", "ring.graphml"]
    env = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "kernels")}
    first, second = (
        subprocess.run(command, env=env, capture_output=True, text=True, check=True) for _ in "12"
    )
    assert (first.stderr.count("Compiling"), second.stderr.count("Compiling")) == (1, 0)
    assert first.stdout == second.stdout


def test_direction_is_not_advised(rnbrw):
    Path("arcs.dot").write_text("digraph { a -> b -> c -> a }")
    assert "--directed" in rnbrw("weights arcs.dot").err
    assert "--directed" not in rnbrw("recommend arcs.dot").err
