import csv
import gzip
import io
import json
import os
import re
from dataclasses import replace

import igraph
import networkx
import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from rnbrw_core import Graph, InputError, __version__
from rnbrw_core.formats import (
    WRITERS,
    Results,
    atomic_write,
    format_of,
    read_graph,
    read_truth,
    serialise,
    write_results,
)
from tests.formats.samples import pairs, read, upload, weighted

AWKWARD = [
    *(
        "007",
        "7",
        "-5",
        "1e3",
        "NA",
        "nan",
        "true",
        "#1",
        "# x",
        "%",
        "//",
        "{}",
        "{'a': 1}",
        "Total",
    ),
    *(
        "=1+1",
        "'=1",
        "@me",
        "-",
        "+x",
        " =A1",
        "'-5",
        "#N/A",
        "_x000D_",
        "x005F_",
        "source",
        "target",
    ),
    *(
        " a",
        "a ",
        "a  b",
        "a\tb",
        "a\nb",
        "a\r\nb",
        "a,b",
        "a;b",
        '"',
        '""',
        "<b>&amp;",
        "\\",
        "```",
    ),
    *("Zoë", "Zoe\u0308", "東京", "🙂", "\u00a0", "\ufeffa", "a\u2028b", "pp", "*Vertices 1"),
]
TEXT = st.text(st.characters(exclude_categories=["Cc", "Cs", "Cn"]), min_size=1, max_size=4)
NAMES = st.lists(st.sampled_from(AWKWARD) | TEXT, min_size=2, max_size=8, unique=True)
WEIGHTS = st.floats(-1e300, 1e300, allow_subnormal=False)  # igraph refuses those


@st.composite
def graphs(draw):
    names = draw(NAMES)
    pair = st.permutations(names).map(lambda order: tuple(order[:2]))
    edges = draw(st.lists(pair, min_size=1, max_size=10, unique_by=frozenset))
    weights = draw(st.none() | st.lists(WEIGHTS, min_size=len(edges), max_size=len(edges)))
    return Graph.from_edges(edges, nodes=names, weights=weights, directed=draw(st.booleans()))


@pytest.fixture
def results():
    graph = read(
        'graph [ node [ id 5 label "Ann" community "old" ] node [ id 6 label "Ann" age 3 ] '
        'node [ id 7 label "=B" ] edge [ source 5 target 6 weight 9 count "many" ] '
        "edge [ source 6 target 7 weight 8 ] ]"
    )
    return Results(
        graph,
        {"count": np.array([3, 0]), "probability": None, "weight": np.array([0.1 + 0.2, 0.0])},
        {"community": np.array([0, 0, 1])},
        {"seed": 2**62 + 1, "walkers": 10},
        positions=np.array([[-1, 0], [0, 0.5], [1, 0]]),
        node_colours=["#ff0000", "#00ff00", "#0000ff"],
        edge_colours=["#010203", "#040506"],
    )


@pytest.mark.parametrize("format", WRITERS)
@given(graph=graphs())
def test_a_graph_with_awkward_names_reads_back_the_same(format, graph):
    back = read(serialise(Results(graph), format), directed=graph.directed)
    assert (set(back.names), pairs(back)) == (set(graph.names), pairs(graph))
    assert weighted(back) == weighted(graph)


@pytest.mark.parametrize("format", WRITERS)
def test_every_awkward_name_reads_back_in_either_column(format):
    graph = Graph.from_edges(zip(AWKWARD, [*AWKWARD[2:], *AWKWARD[:2]], strict=True))
    assert pairs(read(serialise(Results(graph), format))) == pairs(graph)


@pytest.mark.parametrize("format", ["csv", "tsv", "xlsx"])
def test_a_partition_reads_back_as_known_communities(format):
    graph = Graph.from_edges([], nodes=AWKWARD)
    content = serialise(
        Results(graph, {}, {"community": np.arange(graph.n)}), format, table="nodes"
    )
    assert read_truth(upload(content)) == {name: str(k) for k, name in enumerate(AWKWARD)}


PEERS = {
    "graphml": networkx.read_graphml,
    "gexf": networkx.read_gexf,
    "json": lambda stream: networkx.node_link_graph(json.load(stream), edges="edges"),
}


@pytest.mark.parametrize("format", PEERS)
@given(graph=graphs())
def test_networkx_reads_what_we_write(format, graph):
    weights = np.arange(1, graph.m + 1) / 3
    results = Results(graph, {"weight": weights}, {"community": np.arange(graph.n)})
    back = PEERS[format](upload(serialise(results, format)))
    back = networkx.relabel_nodes(back, dict(back.nodes(data="label")))
    assert list(back.nodes(data="community")) == [(x, k) for k, x in enumerate(graph.names)]
    assert (back.is_directed(), back.number_of_edges()) == (graph.directed, graph.m)
    assert [back.edges[pair]["weight"] for pair in pairs(graph)] == weights.tolist()


@given(graph=graphs())
def test_igraph_reads_our_graphml(tmp_path_factory, graph):
    path, weights = tmp_path_factory.getbasetemp() / "igraph.graphml", np.arange(1, graph.m + 1) / 3
    path.write_bytes(serialise(Results(graph, {"weight": weights}), "graphml"))
    back = igraph.Graph.Read_GraphML(str(path))
    order = tuple if graph.directed else sorted
    assert (back.vs["label"], back.es["weight"]) == (list(graph.names), weights.tolist())
    assert list(map(order, back.get_edgelist())) == list(map(order, graph.edges.tolist()))


def test_the_csv_of_weights_has_exactly_its_columns(results):
    assert serialise(replace(results, attributes=False), "csv").decode() == (
        "source,target,count,probability,weight\n"
        "Ann (5),Ann (6),3,,0.30000000000000004\n"
        "Ann (6),'=B,0,,0\n"
    )


@pytest.mark.parametrize("format", WRITERS)
def test_our_weights_come_back_as_weights_beside_the_users_own(results, format):
    back = read(serialise(results, format))
    assert (back.names, back.input_weights.tolist()) == (results.graph.names, [0.1 + 0.2, 0])
    found = {name: values.tolist() for name, values in back.edge_attributes.items()}
    assert found == {"count": [3, 0], "input_weight": [9, 8], "input_count": ["many", None]}


@pytest.mark.parametrize("format", ["xlsx", "graphml", "gexf", "json"])
def test_partitions_come_back_beside_the_users_attributes_and_ids(results, format):
    back = read(serialise(results, format))
    found = {name: values.tolist() for name, values in back.node_attributes.items()}
    assert (found["community"], found["input_community"]) == ([0, 0, 1], ["old", None, None])
    assert (found["age"], list(map(str, found["id"]))) == ([None, 3, None], ["5", "6", "7"])
    assert back.truth.tolist() == ["old", None, None]


def test_gexf_carries_the_picture_and_no_edge_that_gephi_would_drop(results):
    back = networkx.read_gexf(upload(serialise(results, "gexf")))
    assert back.nodes["6"]["label"] == "Ann"
    assert back.nodes["6"]["viz"]["position"] == {"x": 0, "y": 250, "z": 0}
    assert [back.nodes["6"]["viz"]["color"][channel] for channel in "rgb"] == [0, 255, 0]
    assert 0 < np.float32(back.edges["6", "7"]["weight"]) < 1e-20
    assert b'<viz:color r="4" g="5" b="6"/></edge>' in serialise(results, "gexf")


@pytest.mark.parametrize("format", ["gexf", "graphml"])
@pytest.mark.parametrize("weights", [[0, 2], [0.0, 2.0]])
def test_a_weight_of_0_is_one_that_gephi_keeps_and_reads_back_as_0(format, weights):
    content = serialise(Results(Graph.from_edges([(1, 2), (2, 3)]), {"weight": weights}), format)
    assert 0 < np.float32(PEERS[format](upload(content)).edges["1", "2"]["weight"]) < 1e-20
    assert read(content).input_weights.tolist() == [0, 2]


def test_graphml_ids_are_name_tokens_and_names_that_are_such_stay_as_they_are():
    names = [*AWKWARD, "_x0020_", "_x0041 ", "_x01F642_"]
    content = serialise(Results(Graph.from_edges([], nodes=names)), "graphml")
    ids = dict(zip(names, networkx.read_graphml(upload(content)), strict=True))
    assert all(re.fullmatch(r"[\w.:\u0308-]+", key) for key in ids.values())
    assert all(ids[name] == name for name in ("007", "-5", "NA", "Zoë", "東京"))
    back = read(content)
    assert (list(back.names), back.node_attributes) == (names, {})


def test_another_programs_ids_are_never_unescaped():
    assert read('<graphml><graph><node id="a_x0020_b"/></graph></graphml>').names == ("a_x0020_b",)


def test_the_seed_and_the_version_are_recorded(results):
    wanted = {"seed": 2**62 + 1, "walkers": 10, "rnbrw_version": __version__}
    for format in ("graphml", "json"):
        assert wanted.items() <= PEERS[format](upload(serialise(results, format))).graph.items()
    about = openpyxl.load_workbook(upload(serialise(results, "xlsx")))["about"]
    assert {(k, str(x)) for k, x in wanted.items()} <= {(k, str(x)) for k, x in about.values}
    assert all(f"{k}={x}".encode() in serialise(results, "gexf") for k, x in wanted.items())


def test_a_spreadsheet_is_given_no_formula():
    graph = Graph.from_edges([("=1+1", "-5"), ("@me", "well-known")])
    results = Results(graph, {"=head": ["+cmd", "x"], "weight": [-1.5, 2]})
    assert list(csv.reader(io.StringIO(serialise(results, "csv").decode()))) == [
        ["source", "target", "'=head", "weight"],
        ["'=1+1", "-5", "'+cmd", "-1.5"],
        ["'@me", "well-known", "x", "2"],
    ]
    row = openpyxl.load_workbook(upload(serialise(results, "xlsx")))["edges"][2]
    assert [(cell.value, cell.data_type) for cell in row] == [
        ("=1+1", "s"),
        ("-5", "s"),
        ("+cmd", "s"),
        (-1.5, "n"),
    ]


def test_numbered_nodes_are_written_as_bare_pairs():
    assert serialise(Results(Graph.from_edges([(1, 2), (2, 3)])), "tsv") == b"1\t2\n2\t3\n"


def test_a_control_character_survives_or_is_refused():
    results = Results(Graph.from_edges([("a\x1b[0m", "b")]))
    for format in ("csv", "xlsx", "json"):
        assert read(serialise(results, format)).names == results.graph.names
    with pytest.raises(InputError, match="XML cannot hold"):
        serialise(results, "gexf")


def test_names_that_would_merge_and_values_of_another_graph_are_refused():
    with pytest.raises(InputError, match="same name as text"):
        serialise(Results(Graph.from_edges([(1, "1")])), "csv")
    with pytest.raises(InputError, match="another graph"):
        Results(Graph.from_edges([(1, 2)]), {"weight": [1, 2]})


@pytest.mark.parametrize("format", WRITERS)
def test_the_extension_picks_the_format_and_may_pack_it(results, format, tmp_path):
    path = tmp_path / f"out{WRITERS[format].extension.upper()}.gz"
    write_results(results, path)
    assert format_of(path) == format
    assert (
        read(gzip.decompress(path.read_bytes())).names
        == read_graph(path).names
        == results.graph.names
    )


@pytest.mark.parametrize(
    ("name", "message"),
    [("a.png", "does not say which format"), ("no/a.csv", "does not exist"), ("d.csv", "a folder")],
)
def test_a_bad_destination_is_refused_before_any_work(tmp_path, name, message):
    (tmp_path / "d.csv").mkdir()
    with pytest.raises(InputError, match=message):
        format_of(tmp_path / name)


def test_an_interrupted_write_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "out.csv"
    path.write_bytes(b"old")
    with pytest.raises(KeyboardInterrupt), atomic_write(path) as stream:
        stream.write(b"half")
        raise KeyboardInterrupt
    assert (list(tmp_path.iterdir()), path.read_bytes()) == ([path], b"old")


@pytest.mark.skipif(os.name != "posix", reason="needs links and modes")
def test_writing_keeps_a_link_and_the_files_mode(tmp_path):
    path, link = tmp_path / "out.csv", tmp_path / "link.csv"
    path.touch(0o600)
    link.symlink_to(path)
    with atomic_write(link) as stream:
        stream.write(b"new")
    assert (link.is_symlink(), path.read_bytes(), path.stat().st_mode & 0o777) == (
        True,
        b"new",
        0o600,
    )


@pytest.mark.parametrize("table", ["edges", "nodes"])
def test_no_row_is_lost_at_the_edge_of_a_block(table):
    size = 2 * 2**16 + 1
    graph = Graph.from_edges(np.column_stack([np.arange(size), np.arange(1, size + 1) % size]))
    results = Results(graph, {"weight": np.arange(size)}, {"community": np.arange(size)})
    lines = serialise(results, "csv", table=table).decode().splitlines()[1:]
    assert [int(line.rpartition(",")[2]) for line in lines] == list(range(size))


@pytest.mark.parametrize("gap", [None, ""])
def test_ids_with_a_gap_give_way_to_the_names(gap):
    graph = replace(
        Graph.from_edges([("a", "b")]), node_attributes={"id": np.array(["7", gap], object)}
    )
    written = json.loads(serialise(Results(graph), "json"))
    assert [node["id"] for node in written["nodes"]] == ["a", "b"]


def test_a_lone_node_has_a_full_row():
    graph = Graph.from_edges([("a", "b")], nodes=["New York"], weights=[2])
    assert serialise(Results(graph), "csv").decode().splitlines()[-1] == "New York,,"
