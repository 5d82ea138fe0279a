"""Workbooks of every kind, Parquet, NumPy's and SciPy's files, METIS, and dialects."""

import io
import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

from rnbrw_core import InputError, read_graph
from rnbrw_core.formats import preview
from tests.formats.binary_samples import ods, saved, strict_xlsx, xls, zipped
from tests.formats.samples import EDGES, EXPECTED, read, said, spelled, upload, weighted, workbook

ROWS = [("source", "target", "weight"), *EDGES]
FRAME = pd.DataFrame(EDGES, columns=ROWS[0])
KARATE = nx.karate_club_graph()
ADJACENCY = nx.to_scipy_sparse_array(KARATE)
PAIRS = np.array(KARATE.edges)
TABLES = {
    "xls": xls(ROWS),
    "ods": ods(ROWS),
    "xlsx": strict_xlsx(ROWS),
    "parquet": FRAME.to_parquet(),
    "npy": saved(np.save, np.array(EDGES, [("from", "U9"), ("to", "U9"), ("weight", "f8")])),
}


def karate(first=0, weight=None):
    rows = KARATE.edges(data="weight")
    return {frozenset((str(u + first), str(v + first))): weight or w for u, v, w in rows}


@pytest.mark.parametrize("format", TABLES)
def test_a_binary_table_is_known_by_its_content(format):
    graph = read(TABLES[format])
    assert (graph.format, weighted(graph)) == (format, EXPECTED)
    assert weighted(read(zipped({"data/x": TABLES[format]}), format=format)) == EXPECTED


def test_parquet_keeps_its_headings_and_skips_lists():
    frame = pd.DataFrame({"x": list("abc"), "y": list("bcd"), "via": [[1], [], [2]]}, [4, 7, 9])
    graph = read(content := frame.astype({"y": "category"}).to_parquet())
    assert spelled(graph) == "a-b b-c c-d"
    assert 'lists or bytes: "via"' in said(graph)
    assert preview(upload(content)).column_names[1:] == ("x", "y")


@pytest.mark.parametrize("layout", ["csr", "csc", "coo", "bsr", "dia"])
def test_what_scipy_saves_is_read(layout):
    assert weighted(read(saved(sparse.save_npz, ADJACENCY.asformat(layout)))) == karate()


@pytest.mark.parametrize("save", [np.save, np.savez_compressed])
@pytest.mark.parametrize(
    ("array", "weight"),
    [
        (ADJACENCY.toarray(), None),
        (np.asfortranarray(ADJACENCY.toarray()).astype(">f4"), None),
        (ADJACENCY.toarray() > 0, 1),
        (PAIRS, 1),
        (PAIRS.T, 1),
        (np.array(list(KARATE.edges(data="weight")), float), None),
    ],
    ids=["matrix", "big-endian", "flags", "pairs", "two rows", "weighted rows"],
)
def test_what_numpy_saves_is_read(save, array, weight):
    assert weighted(read(saved(save, array))) == karate(weight=weight)


def test_an_array_of_edges_takes_a_weight_and_a_meaning_as_a_table_does():
    columns = [("from", "U1"), ("to", "U1"), ("met", "i8"), ("calls", "i8")]
    rows = [("a", "b", 1, 3), ("b", "c", 0, 4), ("c", "a", 1, 9)]
    content = saved(np.save, np.array(rows, columns))
    by_calls = read(content, weight="calls")
    assert (by_calls.format, by_calls.input_weights.tolist()) == ("npy", [3, 4, 9])
    met = read(content, weight="met", meaning="yes-no")
    assert (spelled(met), met.input_weights) == ("a-b c-a", None)


def test_an_array_of_two_kinds_of_node_claims_no_direction():
    graph = read(saved(np.save, np.eye(6, 9)))
    assert (graph.n, graph.m) == (15, 6)
    assert "not square" in said(graph)
    assert "direction" not in said(graph)


def metis(flags):
    lines = [f"34 78 {flags}".strip()]
    for node, neighbours in KARATE.adjacency():
        each = "{} {weight}" if flags.endswith("1") else "{}"
        listed = (each.format(k + 1, **edge) for k, edge in neighbours.items())
        lines.append(" ".join([str(node)] * (flags[-2:-1] == "1") + list(listed)))
    return "% a club\n" + "\n".join(lines) + "\n"


@pytest.mark.parametrize(("flags", "weight"), [("", 1), ("1", None), ("10", 1), ("011", None)])
def test_metis_is_known_by_its_counts(flags, weight):
    graph = read(metis(flags))
    assert (graph.format, weighted(graph)) == ("metis", karate(1, weight))


def test_a_blank_line_of_metis_is_a_lone_node():
    graph = read("5 3\n2 4\n1 4\n\n1 2\n\n")
    assert (graph.n, spelled(graph)) == (5, "1-2 1-4 2-4")


def test_an_edge_list_that_starts_like_metis_is_not_metis():
    assert read("3 3\n1 2\n2 3\n3 1\n", "x.graph").format == "edgelist"


@pytest.mark.parametrize(
    ("text", "cause"),
    [("3 2\n2\n1 3 9\n2 1\n", "line 3: .* from 1 to 3"), ("9000000000 1\n2\n1\n", "it asks for")],
)
def test_faulty_metis_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, format="metis")


def test_vosviewers_clusters_are_an_attribute_and_not_the_truth():
    items = [{"id": k, "label": x, "cluster": 1} for k, x in enumerate("abc", 1)]
    links = [{"source_id": 1, "target_id": 3, "strength": 2.5}]
    graph = read(json.dumps({"network": {"items": items, "links": links}}))
    assert (weighted(graph), graph.truth) == ({frozenset("ac"): 2.5}, None)
    assert graph.node_attributes["cluster"].tolist() == [1, 1, 1]


def test_a_kumu_project_is_named_by_its_labels():
    elements = [{"_id": f"elem-{x}", "attributes": {"label": x}} for x in "ab"]
    connections = [{"_id": "conn-1", "from": "elem-a", "to": "elem-b", "attributes": {}}]
    assert spelled(read(json.dumps({"elements": elements, "connections": connections}))) == "a-b"


def test_infomaps_pajek_needs_no_vertices():
    assert weighted(read("# by Infomap\n*Links\n1 2 0.5\n")) == {frozenset("12"): 0.5}


def test_a_formula_with_no_value_outside_the_graph_is_only_noticed():
    graph = read(workbook(S=[["from", "to", "note"], ["a", "b", "=A2"]]))
    assert (spelled(graph), "no stored value as blank cells (column 3)" in said(graph)) == (
        "a-b",
        True,
    )


def test_a_node_table_in_the_archive_that_is_about_something_else_is_left_out():
    graph = read(zipped({"edges.csv": "from,to\na,b\n", "nodes.csv": "id,age\nz,3\n"}))
    assert (graph.names, "Left out nodes.csv" in said(graph)) == (("a", "b"), True)


@pytest.mark.parametrize(
    ("flags", "before"), [("011", "9"), ("011 3", "9 8 7"), ("111 2", "5 9 8")]
)
def test_metis_skips_as_many_node_weights_as_its_header_counts(flags, before):
    lines = [f"3 2 {flags}", f"{before} 2 4", f"{before} 1 4 3 6", f"{before} 2 6"]
    graph = read_graph(io.StringIO("\n".join(lines)), format="metis")
    assert (graph.edges.tolist(), graph.input_weights.tolist()) == ([[0, 1], [1, 2]], [4, 6])


@pytest.mark.parametrize(
    ("dtype", "ids"),
    [
        ("<f8", (10_000_000_000, 123_456_789_012_345, 7)),
        (">f8", (30_000_000_001, 0, 7)),
        ("f2", (1, 2000, 7)),
    ],
)
def test_whole_ids_in_an_array_of_floats_keep_their_digits(dtype, ids, tmp_path):
    a, b, c = ids
    rows = [[a, b, 0.5], [b, c, 1.5], [c, a, 2], [c, 9, 0.25]]
    np.save(path := tmp_path / "edges.npy", np.array(rows, dtype))
    graph = read_graph(path)
    assert graph.names == tuple(map(str, (*ids, 9)))
    assert graph.input_weights.tolist() == [0.5, 1.5, 2, 0.25]
