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
    assert "Found 30 communities. The evidence is strong" in ran.err


def test_another_level_can_be_written(rnbrw, ring):
    about = rnbrw("recommend ring.graphml --json").json
    assert (about["communities"], about["has_structure"], about["ami"]) == (30, True, 1)
    coarsest = about["levels"][0]["communities"]
    rows = rnbrw("recommend ring.graphml --level 1").rows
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
