import io
import json

import networkx
import numpy as np
import pytest
import scipy.io
from scipy import sparse

from rnbrw_core.formats import read_graph
from tests.formats.samples import read, said, spelled, weighted

MM = "%%MatrixMarket matrix "


@pytest.mark.parametrize(
    ("text", "edges", "nodes"),
    [
        ("*Vertices 4\n*Arcs\n1 2\n", "1-2", 4),
        ('*vertices 3\n1 "a b"\n2 c\n*Edgeslist\n1 2 3\n', "a b-c a b-3", 3),
        ("% note\n*Vertices 2\n0 a\n1 b\n*Edges\n0 1\n", "a-b", 2),
        ("*Vertices 3 1\n*Matrix\n1 1\n", "1-2 1-3", 3),
        ("%MatrixMarket matrix coordinate pattern symmetric\n% 4 4 2\n2 1\n3 2\n", "2-1 3-2", 4),
        (MM + "coordinate real general\n2 3 2\n1 1 5\n2 3 0\n", "row 1-column 1", 5),
        ("strict digraph { a -> b -> {c; d}; e; rankdir=LR }", "a-b b-c b-d", 5),
        ('/* x */ graph "G" { a:p:n -- "b" + "c" // y\n <<b>d</b>> -- -1.5 }', "a-bc d--1.5", 4),
        ('graph { node [label="\\N"]; a [label="A\\"1"]; a, b -- subgraph s {c} }', 'A"1-c b-c', 3),
        ('graph [ node [ id 1 label "R&amp;D &#233;" ] edge [ source 1 target 2 ] ]', "R&D é-2", 2),
        ("DL n=3\ndata:\n011\n100\n100\n", "1-2 1-3", 3),
        ("dl n=3 format=lowerhalf diagonal=absent\nlabels:\na,b,c\ndata:\n1\n0 1\n", "b-a c-b", 3),
        ("dl n=3, format=upperhalf\ndata:\n0 1 0\n0 1\n0\n", "1-2 2-3", 3),
        ("dl n=2 labels embedded\ndata:\na b\na 0 1\nb 1 0\n", "a-b", 2),
        ("dl nr=1 nc=2\nrow labels:\na\ncolumn labels:\nx y\ndata:\n0 1\n", "a-y", 3),
        ('dl n=3 format=nodelist1\nlabels embedded:\ndata:\n"a b" c d\n', "a b-c a b-d", 3),
        ('{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":1,"target":0}]}', "b-a", 2),
        ('{"nodes":[{"name":"a"},{"name":"b"}],"links":[{"source":"a","target":"b"}]}', "a-b", 2),
        ('{"nodes":[{"id":1},{"id":0}],"links":[{"source":0,"target":1}]}', "0-1", 2),
        ('{"nodes":[{"id":"a"},{"id":"b"}],"links":[{"source":1,"target":0}]}', "b-a", 2),
        ('{"nodes":[{"id":"a"}],"links":[{"source":{"id":"a"},"target":{"id":"b"}}]}', "a-b", 2),
        (
            '{"nodes":[{"key":"a","attributes":{"label":"A"}}],"edges":[{"from":"a","to":2}]}',
            "A-2",
            2,
        ),
        (
            '[{"data":{"source":"a","target":"b"}},{"data":{"id":"b"}},{"data":{"id":"c"}}]',
            "a-b",
            3,
        ),
        ("[[1, 2], [2, 3]]", "1-2 2-3", 3),
    ],
)
def test_each_dialect_gives_its_edges_and_lone_nodes(text, edges, nodes):
    graph = read(text)
    assert (spelled(graph), graph.n) == (edges, nodes)


@pytest.mark.parametrize("form", [np.asarray, sparse.coo_array])
@pytest.mark.parametrize("is_symmetric", [True, False])
def test_matrix_market_reads_as_scipy_wrote_it(form, is_symmetric):
    matrix = np.random.default_rng(0).integers(3, size=(6, 6)) * (1 - np.eye(6)) / 2
    matrix, stream = matrix + matrix.T * is_symmetric, io.BytesIO()
    scipy.io.mmwrite(stream, form(matrix))
    graph, found = read_graph(stream, directed=True), np.zeros((6, 6))
    found[tuple(graph.edges.T)] = graph.input_weights
    assert np.array_equal(found, matrix)


@pytest.mark.parametrize(
    "export", [networkx.node_link_data, networkx.adjacency_data, networkx.cytoscape_data]
)
def test_every_json_of_networkx_gives_the_karate_club_with_its_factions(export):
    club = networkx.karate_club_graph()
    graph = read(json.dumps(export(club)))
    assert weighted(graph) == {frozenset(map(str, e[:2])): e[2] for e in club.edges(data="weight")}
    assert graph.truth.tolist() == [faction for _, faction in club.nodes(data="club")]


def gml(*labels):
    return "graph [" + "".join(f'node [ id {k} label "{x}" ] ' for k, x in enumerate(labels)) + "]"


def test_two_nodes_with_one_label_stay_apart():
    graph = read(gml("Ann", "Ann", "Ann (0)", ""))
    assert graph.names == ("Ann (0) (0)", "Ann (1)", "Ann (0)", "3")
    assert graph.node_attributes["id"].tolist() == ["0", "1", "2", "3"]


def test_a_label_that_most_nodes_share_is_not_a_name():
    assert read(gml(*"xxxyy")).names == tuple("01234")


YED = """<graphml xmlns:y="y"><key id="g" for="node" yfiles.type="nodegraphics"/>
<key id="k" for="node" attr.name="size" attr.type="int"><default>3</default></key><graph>
<node id="n0"><data key="g"><y:ShapeNode><y:Geometry x="0" y="0" width="2" height="4"/>
  <y:NodeLabel>Top<y:LabelModel/></y:NodeLabel></y:ShapeNode></data>
  <graph><node id="n1"><data key="k">5</data>
    <data key="g"><y:Geometry x="9" y="9" width="2" height="2"/></data></node></graph></node>
<edge source="n0" target="n1"/><hyperedge/></graph></graphml>"""


def test_yed_gives_labels_defaults_nested_nodes_and_centres_with_y_up():
    graph = read(YED)
    assert graph.names == ("n1", "Top")
    assert graph.node_attributes["size"].tolist() == [5, 3]
    assert graph.positions.tolist() == [[10, -10], [1, -2]]
    assert "Skipped 1 element (line 7)" in said(graph)


@pytest.mark.parametrize(
    ("text", "second"),
    [
        ("*Vertices 2\n1 a 0 0\n2 b 1 2 0.5 ic Red\n", [1, -2]),
        ('graph { a [pos="0,0"]; b [pos="1,2!"] }', [1, 2]),
        ('{"nodes":[{"id":1,"x":0,"y":0},{"id":2,"x":1,"y":2}],"edges":[]}', [1, 2]),
        (
            "graph [ node [ id 1 graphics [ x 0 y 0 ] ] node [ id 2 graphics [ x 1 y 2 ] ] ]",
            [1, -2],
        ),
    ],
)
def test_stored_positions_are_kept_with_y_up(text, second):
    assert read(text).positions.tolist() == [[0, 0], second]


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", 'only edges mention: "2"'),
        ("graph [ node [ id 1 ] node [ id 1 ] ]", "id already in use"),
        ("graph [ node [ id 1 ] ] graph [ ]", "first of the file's 2 graphs"),
        ("graph { a -- b [weight=heavy] }", '(line 1): the weight "heavy" is not a number'),
        ("digraph { a -> b }", "directed=True"),
        ("*Vertices 2\n*Edges\n1 2\n*Vertices 3\n", "another starts on line 4"),
        (MM + "coordinate pattern general\n3 3 2\n1 2\n", "promises 2 entries, but 1 follow"),
        ('<gexf><graph><edge source="a" target="b" start="1"/></graph></gexf>', "over time"),
        ("dl n=2 nm=2\ndata:\n0 1 1 0\n0 0 0 0", "first of the file's 2 relations"),
    ],
)
def test_what_is_changed_or_left_out_is_noticed(text, notice):
    assert notice in said(read(text))


def test_edges_among_arcs_go_both_ways_in_a_directed_graph():
    graph = read("*Vertices 3\n*Arcs\n1 2 5\n*Edges\n2 3 7\n", directed=True)
    assert (spelled(graph), graph.input_weights.tolist()) == ("1-2 2-3 3-2", [5, 7, 7])
