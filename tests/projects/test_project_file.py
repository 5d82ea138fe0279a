"""Project files open whole, or are refused."""

import datetime
import io
import json
import subprocess
import sys
import zipfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_app.community_view.view import CommunityView
from rnbrw_core.arrays import objects
from rnbrw_core.formats.project.archive import array_member, packed
from rnbrw_core.projects.storage.project_file import project_bytes
from rnbrw_core.recommendation import recommending

STORED = Path(__file__).parents[1] / "stored" / "project-1.rnbrw"


@pytest.fixture(scope="module")
def content():
    return STORED.read_bytes()


def members_of(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def with_json(content, member, **changes):
    members = members_of(content)
    return packed(members | {member: json.dumps(json.loads(members[member]) | changes).encode()})


def test_a_project_of_version_1_opens_as_it_stood_and_runs_no_search(monkeypatch):
    """A ring of cliques, cut to its 2-core, given a sixth clique as newer data, and edited."""
    monkeypatch.delattr(recommending, "_search")
    project = rc.open_project(STORED)
    assert dict(zip(project.names, map(sorted, project.partition.communities), strict=True)) == {
        "<b>Zoë</b>": sorted(map(str, range(12, 24))),
        "=North": sorted(map(str, [*range(6), 8])),
        "Nodes 24, 25, 26": sorted(map(str, range(24, 30))),
        "Nodes 30, 31, 32": sorted(map(str, range(30, 36))),
        "Nodes 6, 7, 9": sorted(map(str, [6, 7, 9, 10, 11])),
    }
    assert (project.title, project.placed, project.data.n, project.graph.n) == (
        "May",
        ["8"],
        37,
        36,
    )
    assert project.changes.summary == "Since April, 6 nodes joined and 1 community appeared."
    assert len(project.undo().undo().names) == 6 and project.redo().names[2] == "Undone"
    view = CommunityView(project._state)
    assert (view.figure.title, view.colours(view.opening_depth)[1]) == ("A ring", "#123456")
    table = members_of(STORED.read_bytes())["members.csv"].decode().splitlines()
    assert table[1] == "0,1,'=North"


def test_a_graph_comes_back_with_all_that_came_with_it(tmp_path):
    names = [7, "7", (1, "a"), 2.5, frozenset("ab"), "=x\ud83d"]
    odd = [datetime.date(2026, 1, 2), None, float("inf"), [1, 2], {"a": 1}, np.int64(3)]
    pairs = [(u, v) for k, u in enumerate(names) for v in names[:k]]
    graph = replace(
        rc.Graph.from_edges(pairs, nodes=names, weights=np.arange(15) + 0.1, directed=True),
        node_attributes={"odd": objects(odd), "age": np.arange(6) / 3},
        edge_attributes={"../kind": objects("abcdefghijklmno")},
        truth=objects(["x", "x", None, "y", "y", "y"]),
        positions=np.arange(12.0).reshape(6, 2),
    )
    rc.Project.of(rc.recommend(graph)).save(path := tmp_path / "odd.rnbrw")
    for back in (rc.open_project(path).graph, rc.read_graph(path)):
        assert (back.names, back.fingerprint, back.notices) == (
            graph.names,
            graph.fingerprint,
            graph.notices,
        )
        assert back.node_attributes["odd"].tolist() == odd
        assert back.node_attributes["age"].tolist() == graph.node_attributes["age"].tolist()
        assert "".join(back.edge_attributes["../kind"]) == "abcdefghijklmno"
        assert (back.truth.tolist(), back.positions[5, 1]) == (graph.truth.tolist(), 11)


def test_a_file_that_packs_very_well_is_not_taken_for_a_bomb():
    ring = rc.ring_of_cliques(20, 30)
    graph = replace(ring, edge_attributes={"kind": objects(["the same words"] * ring.m)})
    content = project_bytes(rc.Project.of(rc.recommend(graph))._history)
    assert rc.open_project(io.BytesIO(content)).graph.m == ring.m


def test_a_save_that_fails_leaves_the_earlier_file(tmp_path, content, monkeypatch):
    (path := tmp_path / "work.rnbrw").write_bytes(content)
    project = rc.open_project(path).rename(0, "New")

    def fail(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", fail)
    with pytest.raises(rc.InputError, match="No space left"):
        project.save(path)
    assert ([x.name for x in tmp_path.iterdir()], path.read_bytes()) == (["work.rnbrw"], content)


def test_a_newer_file_is_refused_as_newer(content):
    newer = io.BytesIO(with_json(content, "rnbrw.json", version=3, written_by="9.0"))
    for read in (rc.open_project, rc.read_graph):
        with pytest.raises(rc.InputError, match=r'a newer release, "9\.0".*Upgrade'):
            read(newer)


@pytest.mark.parametrize(
    ("member", "array"),
    [
        ("graph/edges.npy", np.array([[0, 99]])),
        ("graph/edges.npy", np.array([[0, 1], [1, 0]])),
        ("graph/edges.npy", np.array([[0.5, 1]])),
        ("answer/levels.npy", np.zeros((1, 3), np.uint8)),
        ("answer/aside.npy", np.array([400], np.uint16)),
    ],
)
def test_arrays_that_do_not_fit_are_refused(content, member, array):
    with pytest.raises(rc.InputError, match="damaged"):
        rc.open_project(io.BytesIO(packed(members_of(content) | {member: array_member(array)})))


@pytest.mark.parametrize(
    "changes",
    [
        {"level": 99},
        {"figure": {"widths": "yes"}},
        {"steps": [{"title": "", "edits": [{"kind": "exec"}]}]},
        {"undone": [{"title": "", "edits": [{"kind": "recolour", "colour": "url(x)"}]}]},
        {"graph": "another"},
    ],
)
def test_work_that_does_not_fit_is_refused(content, changes):
    with pytest.raises(rc.InputError, match="damaged"):
        rc.open_project(io.BytesIO(with_json(content, "work.json", **changes)))


# Each file opens as it was saved or is refused, with 300 MB to spare beyond what is in use.
UNDER_A_CAP = """
import io, random, resource, sys, zipfile
import numpy as np
import rnbrw_core as rc

content = open(sys.argv[1], "rb").read()
def state(project):
    return project.names, project.partition.labels.tolist(), project.edits, project.graph.names
expected, rng = state(rc.open_project(io.BytesIO(content))), random.Random(0)

def with_member(name, chunks, method=zipfile.ZIP_DEFLATED):
    stream, old = io.BytesIO(), zipfile.ZipFile(io.BytesIO(content))
    with zipfile.ZipFile(stream, "w", method, compresslevel=1) as archive:
        for member in old.namelist():
            with archive.open(member, "w") as sink:
                for chunk in chunks if member == name else [old.read(member)]:
                    sink.write(chunk)
    return stream.getvalue()

header, pickled = io.BytesIO(), io.BytesIO()
huge = dict(descr="<i8", fortran_order=False, shape=(2**33, 2))
np.lib.format.write_array_header_1_0(header, huge)
np.save(pickled, np.array([[0, None]]), allow_pickle=True)
refused = [
    *(content[:size] for size in range(0, len(content), 53)),
    with_member("graph/graph.json", [b"[" + b"[]," * 2**20] * 60),
    with_member("graph/edges.npy", [bytes(2**24)] * 30),
    with_member("graph/edges.npy", [header.getvalue()]),
    with_member("graph/edges.npy", [pickled.getvalue()]),
    with_member("work.json", [b"[" * 50_000], zipfile.ZIP_STORED),
]
flipped = []
for _ in range(400):
    flipped.append(changed := bytearray(content))
    changed[rng.randrange(len(content))] ^= 1 << rng.randrange(8)

in_use = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (in_use + 300 * 2**20,) * 2)
counts = [0, 0]
for kind, files in enumerate((refused, flipped)):
    for data in files:
        (file := io.BytesIO(data)).name = "work.rnbrw"
        try:
            assert state(rc.open_project(file)) == expected and kind
        except rc.InputError as error:
            assert str(error).startswith("work.rnbrw: it "), error
            while error := error.__context__:
                assert not isinstance(error, MemoryError)
            counts[kind] += 1
print(counts[0] == len(refused), counts[1])
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory is Linux's")
def test_cut_corrupt_and_swollen_files_are_refused_under_a_cap_on_memory():
    ran = subprocess.run(
        [sys.executable, "-c", UNDER_A_CAP, STORED], capture_output=True, text=True
    )
    assert not ran.returncode, ran.stderr
    all_refused, flips_refused = ran.stdout.split()
    assert all_refused == "True" and int(flips_refused) > 200


@pytest.mark.parametrize(
    "fault",
    [
        {"resolution": -0.5},
        {"count": -1},
        {"count": 37},
        {"summary": 7},
        {"bits_saved": "many"},
        lambda levels: levels[::-1],
        lambda levels: levels + 1,
        lambda levels: levels + 36,
    ],
)
def test_stored_levels_must_be_nested_partitions_with_sound_scores(content, fault):
    members = members_of(content)
    if callable(fault):
        levels = fault(np.load(io.BytesIO(members["answer/levels.npy"])))
        damaged = packed(members | {"answer/levels.npy": array_member(levels)})
    else:
        levels = [x | fault for x in json.loads(members["answer/answer.json"])["levels"]]
        damaged = with_json(content, "answer/answer.json", levels=levels)
    with pytest.raises(rc.InputError, match="damaged"):
        rc.open_project(io.BytesIO(damaged))
