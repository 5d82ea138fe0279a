"""Gaps, extremes and pictures arrive in each format as what they were."""

import csv
import io
import json
import math

import networkx
import numpy as np
import openpyxl
import pytest

from rnbrw_core import Graph, InputError
from rnbrw_core.formats import Results, serialise, write_results
from rnbrw_core.formats.writers import workbook
from tests.formats.samples import upload

PATH = Graph.from_edges([("a", "b"), ("b", "c")])


def on_nodes(values):
    return Results(PATH, node_values={"value": values})


def rows_of(results, table):
    return list(csv.reader(io.StringIO(serialise(results, "csv", table=table).decode())))


def sheet_of(results, title):
    return list(openpyxl.load_workbook(upload(serialise(results, "xlsx")))[title].values)


@pytest.mark.parametrize(
    ("values", "cells"),
    [
        (np.array([0.5, np.nan, 2]), ["0.5", "", "2"]),
        ([1, None, 2.5], ["1", "", "2.5"]),
        (["x", None, 3], ["x", "", "3"]),
        ([2**63, 1, None], [str(2**63), "1", ""]),
    ],
)
def test_a_gap_is_an_empty_cell_and_costs_no_row(values, cells):
    both = Results(PATH, node_values={"middle": values, "last": values})
    assert rows_of(both, "nodes")[1:] == [[n, x, x] for n, x in zip("abc", cells, strict=True)]


@pytest.mark.parametrize(
    ("values", "back"),
    [
        ([1, 2.5, None], [1.0, 2.5, None]),
        ([2**63 - 1, 1, 2], [2**63 - 1, 1, 2]),
        ([2**63, 1, 2], [str(2**63), "1", "2"]),
        ([True, "x", 2], ["True", "x", "2"]),
        ([math.inf, -math.inf, 0.5], [math.inf, -math.inf, 0.5]),
    ],
)
def test_a_column_has_a_type_that_holds_all_its_values(values, back):
    network = networkx.read_graphml(upload(serialise(on_nodes(values), "graphml")))
    assert repr([value for _, value in network.nodes.data("value")]) == repr(back)


def test_infinity_is_spelled_for_java_in_xml_and_is_text_in_json_and_a_workbook():
    results = on_nodes([math.inf, -math.inf, 0.5])
    assert b">-Infinity<" in serialise(results, "graphml")
    nodes = json.loads(serialise(results, "json"))["nodes"]
    assert [node["value"] for node in nodes] == ["inf", "-inf", 0.5]
    assert [row[1] for row in sheet_of(results, "nodes")[1:]] == ["inf", "-inf", 0.5]


def test_a_number_that_a_spreadsheet_would_round_is_text():
    rows = sheet_of(on_nodes([10**15 - 1, 10**15, -(10**15)]), "nodes")
    assert [row[1] for row in rows[1:]] == [10**15 - 1, str(10**15), str(-(10**15))]


def test_what_a_workbook_cannot_hold_is_refused(monkeypatch):
    assert len(sheet_of(on_nodes(["x" * 32_767, "y", "z"]), "nodes")[1][1]) == 32_767
    with pytest.raises(InputError, match="too long for a cell"):
        serialise(on_nodes(["x" * 32_768, "y", "z"]), "xlsx")
    monkeypatch.setattr(workbook, "SHEET_ROWS", 3)
    with pytest.raises(InputError, match="at most 2 rows, and the graph has 3 nodes"):
        serialise(Results(PATH), "xlsx")


def test_the_table_of_communities_is_written_only_where_there_is_one():
    results = Results(PATH, community_values={"name": ["=left", "right"], "nodes": [2, 1]})
    assert rows_of(results, "communities") == [["name", "nodes"], ["'=left", "2"], ["right", "1"]]
    assert sheet_of(results, "communities") == [("name", "nodes"), ("=left", 2), ("right", 1)]
    with pytest.raises(InputError, match="no table of communities"):
        rows_of(Results(PATH), "communities")


def test_an_unknown_table_is_refused(tmp_path):
    with pytest.raises(InputError, match="table"):
        serialise(Results(PATH), "csv", table="node")
    with pytest.raises(InputError, match="table"):
        write_results(Results(PATH), tmp_path / "out.csv", table="node")


def test_a_graphs_own_attributes_can_be_left_out():
    results = Results(
        PATH.with_truth([0, 0, 1]), node_values={"value": [1, 2, 3]}, attributes=False
    )
    assert rows_of(results, "nodes")[0] == ["node", "value"]


@pytest.mark.parametrize(("n", "width"), [(3, 1000), (800, 2000)])
def test_a_picture_keeps_its_shape_and_gets_the_room_that_its_nodes_need(n, width):
    places = np.linspace([0, 50], [4, 51], n)
    results = Results(Graph.from_networkx(networkx.path_graph(n)), positions=places)
    nodes = json.loads(serialise(results, "json"))["nodes"]
    written = np.array([[node["x"], node["y"]] for node in nodes])
    assert written == pytest.approx(places * width / 4)


@pytest.mark.parametrize(("sizes", "written"), [(None, [10, 10, 10]), ([0.5, 1, 3], [5, 10, 30])])
def test_a_usual_node_has_gephis_usual_size(sizes, written):
    results = Results(PATH, positions=np.eye(3, 2), node_sizes=sizes)
    network = networkx.read_gexf(upload(serialise(results, "gexf")))
    assert [look["size"] for _, look in network.nodes.data("viz")] == written


@pytest.mark.parametrize(
    ("picture", "words"),
    [
        ({"positions": [[0, 0], [1, math.nan], [2, 2]]}, "finite numbers"),
        ({"node_colours": ["#00ff00", "red", "#0000ff"]}, 'not "red"'),
    ],
)
def test_a_picture_that_cannot_be_drawn_is_refused(picture, words):
    with pytest.raises(InputError, match=words):
        serialise(Results(PATH, **picture), "gexf")


def test_a_packed_file_holds_no_time(tmp_path):
    write_results(Results(PATH), tmp_path / "out.csv.gz")
    assert (tmp_path / "out.csv.gz").read_bytes()[4:8] == bytes(4)


def test_names_of_different_types_are_written_if_they_differ_as_text():
    assert rows_of(Results(Graph.from_edges([(1, "one")])), "edges")[1] == ["1", "one"]
