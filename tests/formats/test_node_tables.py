"""A table of nodes is read as one of edges is, and is told from one."""

import io
import zipfile

import pytest

from rnbrw_core import InputError
from tests.formats.samples import read, said, spelled, upload

RING = "".join(f"{k},{k % 6 + 1}\n" for k in range(1, 7))
SIZES = [1.5, 1200.25, 3, 0.75, 8, 2.5]


def nodes_with(*above, below="", key="{}", separator="\t"):
    sizes = [f"{x:,}".replace(",", " ").replace(".", ",") for x in SIZES]
    rows = [f"{x}|{key.format(k)}|{'ab'[k % 2]}" for k, x in enumerate(sizes, 1)]
    return upload("\n".join([*above, *rows, below]).replace("|", separator), "nodes.txt")


@pytest.mark.parametrize(
    "table",
    [
        nodes_with("Größe|id|Haus"),
        nodes_with("Größe|id|Haus", "in Metern|Nummer des Kindes|wo es wohnt", separator=";"),
        nodes_with("Größe|id|Haus", "(m)|(id)|-"),
        nodes_with("Größe|id|Haus", below="1 216||"),
        nodes_with("Größe|id|Haus", below="1 216|Summe|\n2 432|Summe|"),
        nodes_with("Größe|id|Haus", key="{}.0"),
    ],
    ids=["decimal commas", "two rows of headings", "units", "sums", "totals", "ids as floats"],
)
def test_a_node_table_gives_numbers_and_no_stray_node(table):
    graph = read(RING, nodes=table)
    assert (graph.names, graph.node_attributes["Größe"].tolist()) == (tuple("123456"), SIZES)


@pytest.mark.parametrize("last", ["Total", "Summe", "Somme", "Suma"])
def test_a_row_of_totals_is_no_node_unless_the_graph_has_it(last):
    table = f"nom;visites\na;1\nb;2\nc;4\n{last};7\n"
    assert read("a,b\nb,c\n", nodes=upload(table)).names == ("a", "b", "c")
    graph = read(f"a,b\nb,c\n{last},c\n", nodes=upload(table))
    assert graph.node_attributes["visites"].tolist() == [1, 2, 4, 7]


def test_headings_are_known_in_any_language_by_naming_no_node():
    graph = read("Ana,Bo\nBo,Cy\n", nodes=upload("Kind;Haus\nAna;Rot\nBo;Blau\nCy;Rot\n"))
    assert (graph.n, graph.node_attributes["Haus"].tolist()) == (3, ["Rot", "Blau", "Rot"])


def test_a_word_in_the_first_nodes_row_does_not_make_it_the_header():
    graph = read("a,b\nb,c\nc,d\n", nodes=upload("id,visits\na,n/a\nb,9\nc,22\nd,5\n"))
    assert graph.node_attributes["visits"].tolist() == ["n/a", "9", "22", "5"]


def test_a_number_that_could_be_read_in_two_ways_stays_text():
    graph = read("a,b\n", nodes=upload('id,pay\na,"1,200"\nb,"2,500"\n'))
    assert graph.node_attributes["pay"].tolist() == ["1,200", "2,500"]


def test_123_with_a_fraction_is_123_in_edges_and_in_known_communities():
    assert spelled(read("from,to\n1,2.0\n2,3.0\n3,\n3,1.0\n")) == "1-2 2-3 3-1"
    graph = read("from,to\n1.0,2.0\n2.0,3.0\n", truth=upload("node,group\n1,x\n2,x\n3,y\n"))
    assert (graph.names, graph.truth.tolist()) == (("1.0", "2.0", "3.0"), ["x", "x", "y"])
    assert read("from,to\n1.0,1.1\n1.1,1\n").n == 3


@pytest.mark.parametrize(
    ("spelling", "is_rounded"),
    [("{},23457E+17", True), ("{}234567890123450000", True), ("{}234567890123456789", False)],
)
def test_ids_that_a_spreadsheet_rounded_get_a_notice(spelling, is_rounded):
    a, b, c = map(spelling.format, "123")
    assert ("rounded" in said(read(f"to;from\n{a};{b}\n{b};{c}\n"))) == is_rounded
    table = upload(f"id;age\n7;30\n{a};41\n")
    assert ("rounded" in said(read("7,8\n", nodes=table))) == is_rounded


@pytest.mark.parametrize(
    "text",
    [
        "Klasse\tSchüler\tAlter\n"
        + "".join(f"{'ab'[k % 2]}\tKind {k}\t1{k % 3}\n" for k in range(30)),
        "id;âge;sexe;niveau\n"
        + "".join(f"{k};1{k % 3};{'FM'[k % 2]};CM{k % 2}\n" for k in range(30)),
        "nombre;altura\n" + "".join(f"P{k};1,{k + 11}\n" for k in range(30)),
    ],
)
def test_a_table_of_nodes_alone_is_called_that(text):
    try:
        message = said(read(text))
    except InputError as error:
        message = str(error)
    assert "looks like a table of nodes" in message and "nodes=" in message


def test_a_tree_and_a_list_of_members_are_no_tables_of_nodes():
    tree = "name,boss\n" + "".join(f"p{k},p{k // 3}\n" for k in range(1, 20))
    members = "name,club\n" + "".join(f"p{k // 2},c{k % 5}\n" for k in range(20))
    assert "table of nodes" not in said(read(tree)) + said(read(members))


@pytest.mark.parametrize("ending", ["\r\n", "\r"])
def test_infomaps_top_modules_are_known_communities(ending):
    tree = (
        '# path flow name node_id\r\n1:1:1 0.2 "Lee, A." 3\r\n1:2:1 1e-2 "Bo" 1\r\n'
        '2:1 0.3 "Cy Young" 2\r\n10:1 0 "Di" 4\r\n*Links undirected\r\n1 2 0.1\r\n'
    ).replace("\r\n", ending)
    graph = read("Bo;Cy Young\nDi;Lee, A.\nBo;Di\n", truth=upload(tree, "out.ftree"))
    assert graph.truth.tolist() == ["1", "2", "10", "1"]
    with pytest.raises(InputError, match=r"Infomap's modules.*truth="):
        read(tree, "out.ftree")


@pytest.mark.parametrize(
    ("members", "advice"),
    [
        (["Workspace_2_xml", "Project_xml"], "a Gephi project. In Gephi, export"),
        (["CytoscapeSession-2024/networks/1-links.xgmml"], "Cytoscape session. In Cytoscape, exp"),
    ],
)
def test_another_programs_project_is_called_that(members, advice):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for member in members:
            archive.writestr(member, "filler")
    with pytest.raises(InputError, match=advice):
        read(file.getvalue(), "work.zip")
