import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rnbrw_core.formats import preview
from rnbrw_core.formats.tables.cells import split
from tests.formats.samples import DOCUMENTS, pairs, read, said, spelled, upload, workbook


@pytest.mark.parametrize(
    ("text", "edges", "notice"),
    [
        ("a b\nb a\nb b\n", "a-b", "Dropped 1 self-loop. Merged 1 repeated edge"),
        ("1 20\n20 5000\n", "1-20 20-5000", ""),
        ("01 1\n1 001\n", "01-1 1-001", ""),
        ("#1,#2\n#2,c\nc,#1\n", "#1-#2 #2-c c-#1", ""),
        ("#1 a\na b\nb c\n", "#1-a a-b b-c", "leading # or % as part of a name (line 1)"),
        ("#note here\n1 2\n2 3\n#3 1\n", "1-2 2-3", "Skipped 2 rows taken for a comment"),
        ("#,from,to\n1,a,b\n2,b,c\n", "a-b b-c", ""),
        ("x,y\na,b\nb,c\n", "x-y a-b b-c", "If it is a header, use header=True"),
        ("gene1,gene2\na,b\nb,c\n", "a-b b-c", "If it is an edge, use header=False"),
        ("node1,node2\nnode3,node4\n", "node1-node2 node3-node4", "for an edge"),
        ("start,a\na,b\nstart,end\n", "start-a a-b start-end", ""),
        ("start,end\nstart,a\na,end\n", "start-a a-end", "header=False"),
        ("a,knows,b\nb,knows,c\n", "a-b b-c", "Took column 1 and column 3 as the ends"),
        ("id,a,b\n1,5,6\n2,6,7\n", "5-6 6-7", 'Took "a" and "b"'),
        ("from,to,year\na,b,1999\n", "a-b", 'Did not take "year" as the weight'),
        ("a|x,b|y\nb|y,c|z\n", "a|x-b|y b|y-c|z", ""),
        ("a|x,b|y\nc|y,d|z\n", "a|x-b|y c|y-d|z", "the pipe would fit too"),
        ("n1,n2,secs\nn1,n2,secs\n1,2,40\n2,3,35\n3,4,9\n", "1-2 2-3 3-4", "repeating the"),
        ("Doe, J;Roe, K\nRoe, K;Poe, E A\n", "Doe, J-Roe, K Roe, K-Poe, E A", ""),
        ("New York\tSan Jose\nSan Jose\tEl Paso\n", "New York-San Jose San Jose-El Paso", ""),
        ('5" disk,"a, b"\n"Al" Y,5" disk\n', '5" disk-a, b "Al" Y-5" disk', ""),
        ('"a\nb",c\nc,d\nnot an edge\n', "a\nb-c c-d", "Skipped 1 row with no separator (line 4)"),
        ("a,b,1\nb,c,\n", "a-b b-c", "Gave the weight 1 to 1 row with none (line 2)"),
        ("Oak,elm\nelm,oak\n", "Oak-elm elm-oak", 'such as "Oak" and "oak"'),
        ("a,b\nb,2.0\n2,a\n", "a-b b-2.0 2-a", 'such as "2.0" and "2"'),
        ("4 3\n1 2\n2 3\n1 4\n", "4-3 1-2 2-3 1-4", "If it is a header, use header=True"),
        ("# top\na b\n# below\nb c\n", "a-b b-c", "Skipped 1 row of comment (line 3)"),
        ("| from | to |\n|---|---|\n| a | b |\n", "a-b", "Skipped 1 row of dashes"),
        ("Shell,BP\nTotal,BP\n", "Shell-BP Total-BP", ""),
        ("a,b\nb,c\nTotal,2\n", "a-b b-c", "Skipped 1 row of totals (line 3)"),
        ("x,a,b,c\na,0,1,0\nb,1,0,0\nd,0,0,0\n", "a-b", 'only a column has the name "d", "c"'),
        ("# Directed graph\n1 2\n", "1-2", "directed=True"),
        ("% bip unweighted\n1 1\n1 2\n", "left 1-right 1 left 1-right 2", ""),
        ("1 2 5\n2 3 7\n3 1 4\n", "1-2 2-3 3-1", "Took column 3 as the weight"),
        ("0 1 1\n1 0 0\n1 0 0\n", "1-2 1-3", "If it lists edges, use format='edgelist'"),
        (",0,1,2\n0,0,1,1\n1,1,0,0\n2,1,0,0\n", "0-1 0-2", ""),
        (",0,1\n0,5,6\n1,6,7\n2,7,5\n", "5-6 6-7 7-5", "for a header"),
        (",B,A\na,1,0\nb,0,1\n", "a-b", ""),
        ("who,a,b,c\na,-,1,0\nb,1,-,1\nc,0,1,-\n", "a-b b-c", ""),
        (",a,b,Total\na,0,1,1\nb,1,0,1\nTotal,1,1,2\n", "a-b", "Skipped the column of totals"),
        (",x,y\nann,1,0\nbo,1,1\ncy,0,1\n", "ann-x bo-x bo-y cy-y", "different nodes"),
        ("a pp b\nb pp c\nc pd a d\ne\n", "a-b b-c c-a c-d", ""),
    ],
)
def test_a_guess_is_right_and_says_so_where_it_could_be_wrong(text, edges, notice):
    graph = read(text)
    assert spelled(graph) == edges
    assert notice in said(graph) if notice else not graph.notices


@pytest.mark.parametrize(
    ("cells", "weights", "is_doubtful"),
    [
        (["1,5", "2"], [1.5, 2], False),
        (["1.234,5", "1.000"], [1234.5, 1000], False),
        (["1,234.5", "1.5"], [1234.5, 1.5], False),
        (["1 234,5", "−1e-3"], [1234.5, -0.001], False),
        (["1,234", "2"], [1.234, 2], True),
        (["1.234", "2"], [1.234, 2], True),
    ],
)
def test_a_column_of_numbers_follows_one_convention(cells, weights, is_doubtful):
    graph = read("from;to;weight\na;b;{}\nb;c;{}".format(*cells))
    assert graph.input_weights.tolist() == weights
    assert ("If that is wrong" in said(graph)) == is_doubtful


def test_columns_are_chosen_by_name_or_number():
    text = "year,A,B,size\n1999,x,y,5\n2001,y,z,7\n"
    assert read(text, columns=("b", 2, "4")).input_weights.tolist() == [5, 7]
    graph = read(text, columns=(3, 2))
    assert (spelled(graph), graph.input_weights) == ("y-x z-y", None)
    assert graph.edge_attributes["size"].tolist() == [5, 7]


def test_options_override_the_guesses():
    assert spelled(read("from,to\nto,fro\n", header=False)) == "from-to to-fro"
    assert spelled(read("a,b\nb,c\n", header=True)) == "b-c"
    assert spelled(read("a b:c,d\n", separator=":")) == "a b-c,d"
    assert spelled(read("0 1 1\n1 0 0\n2 0 0\n", format="edgelist")) == "0-1 2-0"
    assert "Ignored sheet=" in said(read("a,b", sheet="Links"))


def test_an_attribute_is_a_number_only_if_that_loses_nothing():
    graph = read("from,to,code,year\na,b,007,1999\nb,c,8,\n")
    found = {name: values.tolist() for name, values in graph.edge_attributes.items()}
    assert found == {"code": ["007", "8"], "year": [1999, None]}


def test_a_row_with_one_name_is_a_lone_node():
    graph = read("from,to\na,b\nNew York,\n,d\n")
    assert (graph.names, graph.m) == (("a", "b", "New York", "d"), 1)
    assert "(lines 3, 4)" in said(graph)


def test_an_adjacency_list_is_read_on_request():
    graph = read("# by hand\n1: 2 3 4\n2: 3\n5\n", format="adjlist")
    assert (spelled(graph), graph.n) == ("1-2 1-3 1-4 2-3", 5)


def test_a_tab_in_sif_lets_names_have_spaces():
    graph = read("a b\tbinds to\tc\td e\n", "x.sif")
    assert pairs(graph) == [("a b", "c"), ("a b", "d e")]
    assert graph.edge_attributes["interaction"].tolist() == ["binds to"] * 2


def test_an_edge_that_the_file_calls_undirected_is_walked_both_ways():
    text = "Source,Target,Type\na,b,Directed\nb,c,Undirected\n"
    assert spelled(read(text, directed=True)) == "a-b b-c c-b"


def test_a_workbook_shows_numbers_as_the_sheet_does():
    assert read(workbook(S=[[7, 8.0], [8, "007"], [" 7 ", 1.5]])).names == ("7", "8", "007", "1.5")


def test_a_sheet_is_chosen_by_name_or_number():
    book = workbook(Old=[["a", "b"]], New=[["c", "d"]])
    assert 'Read the sheet "Old"' in said(read(book))
    assert read(book, sheet="new").names == read(book, sheet=2).names == ("c", "d")
    assert preview(upload(book)).sheets == ("Old", "New")


def test_a_preview_shows_a_table_that_cannot_be_read_yet():
    shown = preview(upload("Title\nto;from;weight\na;b;heavy\n"))
    assert (shown.rows, shown.column_names) == ((("a", "b", "heavy"),), ("to", "from", "weight"))
    assert (shown.separator, shown.header, shown.columns) == (";", True, (2, 1, 3))


def test_only_tables_have_a_preview():
    assert preview(upload(DOCUMENTS["gml"])) is None


CELLS = st.text('ab,;" \n\r#é', min_size=1).filter(lambda text: text == text.strip())


@given(
    st.lists(st.lists(CELLS, min_size=1, max_size=4), min_size=1, max_size=6),
    st.sampled_from(",;\t"),
    st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
)
def test_cells_are_cut_as_the_csv_module_wrote_them(rows, separator, quoting):
    rows, stream = [["first"], *rows], io.StringIO()
    csv.writer(stream, delimiter=separator, quoting=quoting).writerows(rows)
    assert split(stream.getvalue().encode(), separator)[0].sample == rows


def test_a_long_file_is_cut_alike_in_every_block():
    n = 150_000
    graph = read("".join(f'"{k}",{k + 1}\r\n' for k in range(n)))
    assert graph.names == tuple(map(str, range(n + 1)))
    assert graph.edges.tolist() == [[k, k + 1] for k in range(n)]


@pytest.mark.parametrize("text", ["source,target,weight\na,b,2.5\nb,c,\n", "a b 2.5\nb c\n"])
def test_a_blank_weight_is_1(text):
    assert read(text).input_weights.tolist() == [2.5, 1]
