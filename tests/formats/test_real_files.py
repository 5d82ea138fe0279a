"""Files as other programs really wrote them."""

import csv
import re
import runpy

import pytest

from rnbrw_core import InputError, recommend
from rnbrw_core.formats import read_graph
from tests.formats.samples import said


@pytest.mark.parametrize("folder", ["formats", "cases"])
def test_every_file_gives_its_published_counts(test_data, folder):
    with (test_data / folder / "expected.tsv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
    graphs = {row["path"]: read_graph(test_data / folder / row["path"]) for row in rows}
    assert rows
    assert {path: (graph.n, graph.m) for path, graph in graphs.items()} == {
        row["path"]: (int(row["nodes"]), int(row["edges"])) for row in rows
    }


@pytest.mark.parametrize(
    ("path", "name", "notice"),
    [
        ("cases/gml_no_labels.gml", "0", ""),
        ("cases/gml_repeated_edge.gml", "oak", "Merged 1 repeated edge"),
        ("cases/pajek_no_vertex_lines.net", "4", ""),
        ("cases/edges_sparse_ids.txt", "5000", ""),
        ("cases/csv_blank_target.csv", "MG", "line 5"),
        ("cases/edges_both_directions.txt", "a", "once in each direction"),
        ("cases/weights_zero.txt", "a", "total weight is 0"),
        ("cases/weights_negative.txt", "a", "2 negative weights"),
        ("formats/graphml/yed_4node.graphml", "A", "directed=True"),
        ("formats/gephi_csv/crisis-edges.csv", "Allison, M. G.", "input_weights="),
        ("formats/nodelink_json/d3_miserables.json", "Valjean", "Dropped 1 self-loop"),
        ("formats/dl/edgelist5.dl", "george", "Gave the weight 1 to 2 edges"),
    ],
)
def test_a_file_behaves_as_its_note_says(test_data, path, name, notice):
    graph = read_graph(test_data / path)
    assert name in graph.names
    assert notice in said(graph) if notice else not graph.notices


def test_every_reported_file_is_read_or_refused_as_expected(test_data):
    folder = test_data / "reported"
    with (folder / "expected.tsv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
    assert rows
    for row in rows:
        if row["nodes"] == "refused":
            with pytest.raises(InputError):
                read_graph(folder / row["path"])
            continue
        graph = read_graph(
            folder / row["path"], truth=folder / row["truth"] if row["truth"] else None
        )
        assert (graph.n, graph.m) == (int(row["nodes"]), int(row["edges"])), row["path"]
        assert "ambiguous" not in said(graph), row["path"]
        if row["truth"]:
            assert None not in set(graph.truth), row["path"]
            assert len(set(graph.truth)) == int(row["communities"]), row["path"]


@pytest.mark.parametrize(
    ("path", "first_weight", "notice"),
    [
        ("bare_matrix.csv", 0.7001, "numbered its nodes"),
        ("biogrid.tab3.txt", None, "Interactor A"),
        ("contacts_classes.dat", 2, "column 2 and column 3 as the ends"),
        ("hash_header.tsv", 0.56, '"combined_score" as the weight'),
        ("matrix_blank_name.csv", 2, "blank name"),
        ("matrix_na.csv", 0.7, '"NA" as no edge'),
        ("nodexl_weights.xlsx", 1, '"Edge Weight" as the weight'),
        ("r_row_names.txt", None, ""),
        ("vosviewer.json", 5, '"cluster" is a detected partition'),
        ("zero_rows.csv", 1, "Skipped 22 rows whose weight is 0"),
    ],
)
def test_a_reported_file_behaves_as_its_note_says(test_data, path, first_weight, notice):
    graph = read_graph(test_data / "reported" / path)
    assert (None if graph.input_weights is None else graph.input_weights[0]) == first_weight
    assert notice in said(graph)


def test_each_file_of_known_communities_covers_its_network(test_data):
    files = [(x.with_name("edges.tsv"), x) for x in test_data.glob("networks/*/truth.tsv")]
    files += [
        (x.with_name("network.dat"), x) for x in test_data.glob("formats/lfr/*/community.dat")
    ]
    assert files
    for edges, truth in files:
        graph = read_graph(edges, truth=truth)
        expected = dict(line.split() for line in truth.read_text(encoding="utf-8").splitlines())
        assert graph.truth.tolist() == [expected.get(name) for name in graph.names]


def test_every_file_of_meanings_is_understood(test_data):
    folder = test_data / "meanings"
    with (folder / "expected.tsv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
    found, expected = {}, {}
    for row in rows:
        graph, total = read_graph(folder / row["path"]), row["total_weight"]
        weight = total and f"{0 if graph.input_weights is None else graph.input_weights.sum():g}"
        found[row["path"]] = (graph.n, graph.m, weight, row["notice"] in said(graph))
        expected[row["path"]] = (int(row["nodes"]), int(row["edges"]), total, True)
    assert rows and found == expected
    towns = recommend(read_graph(folder / "distance_matrix.csv"))
    assert towns.partition.labels.tolist() == [0, 0, 0, 1, 1, 1]


def test_every_survey_node_table_and_graph_file_gives_what_it_should(test_data):
    folder = test_data / "attributes"
    with (folder / "expected.tsv").open(encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
    assert rows
    for row in rows:
        if row["path"].endswith(".py"):
            runpy.run_path(folder / row["path"])
            continue
        files = {x: folder / row[f"{x}_file"] for x in ("nodes", "truth") if row[f"{x}_file"]}
        try:
            message = said(graph := read_graph(folder / row["path"], **files))
            found = facts_of(graph, row["attribute"])
        except InputError as error:
            message, found = str(error), {"nodes": "refused"}
        expected = {x: row[x] for x in ("nodes", *found) if row[x] not in ("", "any")}
        assert {x: found[x] for x in expected} == expected, row["path"]
        assert all(re.search(x.strip(), message) for x in row["notice"].split("&")), row["path"]


def facts_of(graph, attribute):
    column = graph.truth if attribute == "truth" else graph.node_attributes.get(attribute, [])
    values = [x for x in column if x is not None]
    facts = {
        "nodes": graph.n,
        "edges": graph.m,
        "total_weight": graph.m if graph.input_weights is None else graph.input_weights.sum(),
        "attribute_sum": sum(x for x in values if not isinstance(x, str)),
        "covered": len(values),
        "distinct": len(set(values)),
    }
    return {name: f"{x:g}" for name, x in facts.items()}
