import datetime
import json
import shutil
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_core.walk.estimation import Execution
from rnbrw_core.walk.shards import merge_shards, walk_shard
from tests.cli.conftest import READ_AS_PAIRS
from tests.walk import twins

STORED = Path(__file__).with_name("shards_v1")
"""Written by release 0.1.0. Never write them again: every later release must open them."""
RICH = {
    "nodes": [
        {"id": "=a", "size": 1, "tags": ["x", 2], "x": 0.5, "y": 1, "community": "left"},
        {"id": "Zoë", "size": 2**70, "seen": True, "x": 1.5, "y": 0, "community": "left"},
        {"id": 7, "x": 2, "y": 2, "community": "right"},
        {"id": "d", "x": 3, "y": 1},
        {"id": "lone", "x": 4, "y": 4},
    ],
    "links": [
        {"source": "=a", "target": "Zoë", "weight": 0.1, "kind": "old"},
        {"source": "Zoë", "target": 7, "weight": 3},
        {"source": 7, "target": "=a", "weight": 1, "year": 1999},
        {"source": 7, "target": "d", "weight": 2},
        {"source": "d", "target": "=a", "weight": 2},
    ],
}


@pytest.fixture
def cut(rnbrw):
    def run(line, shards, prefix="part"):
        for i in range(shards):
            assert rnbrw(f"weights {line} --shard {i}/{shards} -o {prefix}{i}").status == 0
        return " ".join(f"{prefix}{i}" for i in reversed(range(shards)))

    return run


@pytest.mark.parametrize(
    ("line", "shards"),
    [
        ("house.txt --walkers 10000 --seed 5", 7),
        ("house.txt --walkers 2", 3),
        ("house.txt --paper", 1),
        ("tree.txt --walkers 50", 2),
        ("house.txt --walkers 10000 --credit cycle", 7),
        ("rich.json --walkers 999 --weighting rnbrw-cycle --input-weights bias --directed", 2),
        ("rich.json --walkers 999 --input-weights multiply", 2),
        ("rich.json --walkers 999 --input-weights bias --directed", 2),
    ],
)
def test_merged_shards_are_what_one_run_prints(rnbrw, cut, line, shards):
    Path("tree.txt").write_text("a b\nb c\n")
    Path("rich.json").write_text(json.dumps(RICH))
    whole = rnbrw(f"weights {line}")
    reading, _, whole.err = whole.err.partition("\n")  # a merge reads no graph file
    assert whole.status == 0 and reading.startswith(("Each row links", "The file lists"))
    assert rnbrw(f"merge {cut(line, shards)}") == whole


@pytest.mark.parametrize("extension", ["graphml", "gexf", "json", "tsv.gz"])
def test_a_merge_writes_the_graphs_attributes_without_its_file(rnbrw, cut, extension):
    Path("rich.json").write_text(json.dumps(RICH))
    parts = cut("rich.json --walkers 100", 2)
    rnbrw(f"weights rich.json --walkers 100 -o whole.{extension}")
    Path("rich.json").unlink()
    rnbrw(f"merge {parts} -o merged.{extension}")
    assert Path(f"merged.{extension}").read_bytes() == Path(f"whole.{extension}").read_bytes()


def test_merged_shards_have_the_steps_of_one_run(cut):
    merged = merge_shards(cut("house.txt --walkers 1000", 3).split())
    assert merged.steps == rc.estimate(rc.house(), 1000).steps


def test_shards_of_format_version_1_still_merge(rnbrw):
    shutil.copytree(STORED, "old")
    rows = rnbrw("merge old/house-0.shard old/house-1.shard").rows
    assert [int(row["count"]) for row in rows] == twins.counts(rc.house(), 1000, seed=42)
    assert (rows[3]["source"], rows[3]["target"]) == ("2", "3")


def test_a_notice_that_version_1_stored_as_text_is_worded_for_the_command(rnbrw):
    shutil.copytree(STORED, "old")
    assert "unless you use them with --input-weights" in rnbrw("merge old/weighted-0.shard").err


def test_shards_of_format_version_2_still_merge(rnbrw):
    """Of a triangle with a leaf and input weights, under whole-cycle credit."""
    shutil.copytree(STORED.with_name("shards_v2"), "old")
    ran = rnbrw("merge old/leaf-0.shard old/leaf-1.shard")
    assert [float(row["probability"]) for row in ran.rows] == pytest.approx([1 / 3] * 3 + [0])
    assert "unless you use them with --input-weights" in ran.err


def test_shards_of_two_credits_do_not_merge(rnbrw, cut):
    cut("house.txt --walkers 10", 2), cut("house.txt --walkers 10 --credit cycle", 2, "cycle")
    assert "the credit cycle, not closing" in refusal(rnbrw, "merge part0 cycle1")


def refusal(rnbrw, line):
    Path("out.csv").write_text("earlier")
    ran = rnbrw(f"{line} -o out.csv")
    lines = ran.err.removeprefix(READ_AS_PAIRS).count("\n")
    assert (ran.status, lines, Path("out.csv").read_text()) == (2, 1, "earlier")
    return ran.err


@pytest.mark.parametrize(
    ("other", "words"),
    [
        ("house.txt --walkers 100 --seed 1 --shard 0/3", "the seed 1, not 0"),
        ("house.txt --walkers 1000 --shard 0/3", "1,000 walkers in all, not 100"),
        ("house.txt --walkers 100 --shard 0/4", "4 shards, not 3"),
        ("house.txt --walkers 100 --directed --shard 0/3", "another graph"),
        ("renamed.txt --walkers 100 --shard 0/3", "other node names"),
    ],
)
def test_a_shard_of_another_run_is_refused_by_name(rnbrw, cut, other, words):
    Path("renamed.txt").write_text(Path("house.txt").read_text().replace("4", "9"))
    cut("house.txt --walkers 100", 3)
    rnbrw(f"weights {other} -o stray")
    message = refusal(rnbrw, "merge stray part1 part2")
    assert "stray is from another run than part1" in message and words in message


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ("part0 part1 copy", "Shard 1/6 is repeated: it is in part1 and in copy"),
        ("part1 part5", "shards 0, 2-4 are missing"),
        ("part0 part1 part2 part4 part5", "shard 3 is missing"),
        ("part0 house.txt", "house.txt is not a shard"),
        ("part0 arrays.npz", "arrays.npz is not a shard"),
        ("part0 nothing", "Cannot read nothing"),
    ],
)
def test_a_wrong_set_of_files_is_refused_by_name(rnbrw, cut, files, words):
    cut("house.txt --walkers 100", 6)
    shutil.copy("part1", "copy")
    np.savez("arrays.npz", counts=[1, 2])
    assert words in refusal(rnbrw, f"merge {files}")


@pytest.mark.parametrize("victim", ["part0", "part1"])
def test_a_truncated_shard_is_refused_and_no_flipped_bit_changes_the_counts(cut, victim):
    parts = cut("house.txt --walkers 100", 2).split()
    counts, whole = merge_shards(parts).counts, Path(victim).read_bytes()
    for place in range(0, len(whole), 5):
        Path(victim).write_bytes(whole[:place])
        with pytest.raises(rc.InputError, match=f"{victim} is truncated"):
            merge_shards(parts)
        Path(victim).write_bytes(whole[:place] + bytes([whole[place] ^ 1]) + whole[place + 1 :])
        try:
            assert np.array_equal(merge_shards(parts).counts, counts)
        except rc.InputError as error:
            assert victim in str(error)


def test_a_shard_of_a_later_format_asks_for_an_upgrade(rnbrw):
    header = json.dumps({"format": "rnbrw-shard", "version": 99}).encode()
    np.savez("later.npz", header=np.frombuffer(header, np.uint8))
    assert "later.npz is a shard of format version 99" in refusal(rnbrw, "merge later.npz")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--shard 0/2", "needs --walkers"),
        ("--shard 2/2 --walkers 9", "at most 1, not 2"),
        ("--shard 0/0 --walkers 9", "number of shards"),
        ("--shard half --walkers 9", "takes I/K"),
        ("--shard 0/2 --walkers 0", "walkers must be at least 1"),
        ("--shard 0/2 --exact", "Leave out --shard"),
        ("--shard 0/2 --walkers 9 --weighting cosine", "Leave out --shard"),
    ],
)
def test_a_shard_that_cannot_be_made_is_explained(rnbrw, options, words):
    assert words in refusal(rnbrw, f"weights house.txt {options}")


def in_header(**changes):
    def change(header):
        return np.frombuffer(json.dumps(json.loads(header.tobytes()) | changes).encode(), np.uint8)

    return change


@pytest.mark.parametrize(
    ("member", "change"),
    [
        ("header", in_header(index=2)),
        ("header", in_header(steps="many")),
        ("counts", lambda counts: counts + 1),
        ("counts", lambda counts: counts[1:]),
        ("counts", lambda counts: counts / 2),
        ("edges", lambda edges: edges[::-1]),
        ("edges", lambda edges: edges.astype(object)),  # a pickle
        ("edges", lambda edges: edges + 1),
    ],
)
def test_a_sound_archive_with_wrong_contents_is_refused(rnbrw, cut, member, change):
    parts = cut("house.txt --walkers 100", 2)
    with np.load("part0") as archive:
        members = {**archive, member: change(archive[member])}
    with Path("part0").open("wb") as stream:
        np.savez(stream, **members)
    assert "part0 is truncated or damaged" in refusal(rnbrw, f"merge {parts}")


def test_a_merge_reports_its_progress(cut):
    shares = []
    merge_shards(cut("house.txt --walkers 100", 4).split(), shares.append)
    assert shares == [0.25, 0.5, 0.75, 1]


def test_a_shard_reports_its_progress_and_keeps_values_that_json_lacks(tmp_path):
    network, shares, path = nx.cycle_graph(3), [], str(tmp_path / "part")
    nx.set_node_attributes(network, {0: datetime.date(2020, 1, 2), 1: np.int64(5), 2: "x"}, "odd")
    graph, execution = rc.Graph.from_networkx(network), Execution(progress=shares.append)
    walk_shard(graph, rc.WalkSettings(100_000), 0, 1, execution).write(path)
    assert 0 < shares[0] < shares[-1] == 1
    assert merge_shards([path]).graph.node_attributes["odd"].tolist() == ["2020-01-02", 5, "x"]
