import networkx
import pytest

from rnbrw_core import InputError, house
from rnbrw_core.formats import Results, read_truth, serialise
from tests.formats.samples import read, said, upload, workbook

TRIANGLE = "a,b\nb,c\nc,a\n"
LINKS = [["from", "to"], ["a", "b"], ["b", "c"]]
LABELLED = """graph [ node [ id 0 label "1" team "x" ] node [ id 1 label "2" team "y" ]
node [ id 2 label "3" team "y" ] ]"""


@pytest.mark.parametrize(
    "content",
    [
        "a\t1 \nb\t1 \nc\t2 \n",
        "a 1 2\nb 1\nc 2\n",
        "Teams\n\nwho;team\na;1\nb;1\nc;2\nd;NA\n",
        "community,node\n1,a\n1,b\n2,c\n",
        ",name,cluster\n0,a,1\n1,b,1\n2,c,2\n",
        '"","x"\n"a",1\n"b",1\n"c",2\n',
        "paper,label\na,1\nb,1\nc,2\n",
        "Id,Label,timeset,Degree,modularity_class\na,Ann,,2,1\nb,Bo,,2,1\nc,Cy,,2,2\n",
        workbook(S=[["node", "group"], ["a", 1], ["b", 1], ["c", 2]]),
    ],
    ids=lambda content: content[:12] if isinstance(content, str) else "xlsx",
)
def test_known_communities_are_found_in_each_kind_of_table(content):
    assert read_truth(upload(content)) == {"a": "1", "b": "1", "c": "2"}


SQUARES = "a,b\nb,c\nc,d\nd,e\ne,f\n"


@pytest.mark.parametrize(
    ("content", "labels"),
    [
        ("a\tb\tc\nd\te\tf\n", "111222"),
        ("a b c d\ne f\n", "111122"),
        ("x: a b c\ny: d e f\n", "xxxyyy"),
        ("x a b c\ny d e f\n", "xxxyyy"),
        ("# node_id module flow\na 1 0.1\nb 1 0.2\nc 1 0.1\nd 2 0.2\ne 2 0.1\nf 2 0.3\n", "111222"),
        ('[["a", "b", "c"], ["d", "e", "f"]]', "111222"),
        ('{"communities": [["a", "b", "c"], ["d", "e", "f"]], "overlap": false}', "111222"),
        ('{"x": ["a", "b", "c"], "y": ["d", "e", "f"]}', "xxxyyy"),
        ('{"a": 0, "b": 0, "c": 0, "d": 1, "e": 1, "f": 1}', "000111"),
        ('[{"name": "x", "members": ["a", "b", "c"]}, {"members": ["d", "e", "f"]}]', "xxx222"),
    ],
)
def test_communities_may_be_listed_with_their_members(content, labels):
    assert "".join(read(SQUARES, truth=upload(content)).truth) == labels


@pytest.mark.parametrize("content", ["a b c\nc d e f\n", '[["a","b","c"], ["c","d","e","f"]]'])
def test_where_communities_overlap_a_notice_says_which_was_kept(content):
    graph = read(SQUARES, truth=upload(content))
    assert "".join(graph.truth) == "111222"
    assert '1 node had several, and kept the first: "c" in "1"' in said(graph)
    assert read_truth(upload(content))["f"] == "2"


def test_a_second_file_may_be_the_table_of_the_nodes():
    graph = read(TRIANGLE, nodes=upload("Id,age,club\nc,30,y\na,10,x\nz,5,x\n"))
    assert (graph.names, graph.truth.tolist()) == (tuple("abcz"), ["x", None, "y", "x"])
    assert graph.node_attributes["age"].tolist() == [10, None, 30, 5]
    with pytest.raises(InputError, match="not a table of this graph's nodes"):
        read(TRIANGLE, nodes=upload("source,target\na,b\n"))


def test_na_among_words_is_a_community():
    assert read_truth(upload("a,NA\nb,EU\n")) == {"a": "NA", "b": "EU"}


def test_known_communities_may_cover_some_nodes_and_name_others():
    graph = read(TRIANGLE, truth=upload("a,x\nc,x\nz,y\n"))
    assert graph.truth.tolist() == ["x", None, "x"]
    assert "2 of 3 nodes" in said(graph)
    assert '"z"' in said(graph)


def test_a_node_table_brings_its_other_columns():
    graph = read(TRIANGLE, truth=upload("id,age,group\nc,30,y\na,10,x\n"))
    assert graph.node_attributes["age"].tolist() == [10, None, 30]


@pytest.mark.parametrize(
    "table", ["Id,group\n0,p\n1,q\n2,r\n", "1,p\n2,q\n3,r\n", "0,p\n1,q\n2,r\n"]
)
def test_a_table_may_use_ids_or_labels_even_where_they_overlap(table):
    assert read(LABELLED, truth=upload(table)).truth.tolist() == ["p", "q", "r"]


def test_a_pajek_partition_follows_the_vertex_numbers():
    graph = read("*Vertices 2\n2 b\n1 a\n", truth=upload("*Vertices 2\n5\n6\n"))
    assert dict(zip(graph.names, graph.truth, strict=True)) == {"a": "5", "b": "6"}


def test_an_attribute_is_used_unasked_only_if_its_name_says_community():
    assert read(LABELLED).truth is None
    assert read(LABELLED, truth="Team").truth.tolist() == ["x", "y", "y"]
    graph = read(LABELLED.replace("team", "community"))
    assert graph.truth.tolist() == ["x", "y", "y"]
    assert "truth=" in said(graph)


def test_a_second_sheet_gives_communities_and_lone_nodes():
    graph = read(workbook(Nodes=[["id", "club"], ["a", "x"], ["d", "y"]], Links=LINKS))
    assert (graph.names, graph.truth.tolist()) == (tuple("abcd"), ["x", None, None, "y"])


def test_a_sheet_can_be_named_as_the_truth():
    book = workbook(Links=LINKS, Old=[["a", 1], ["b", 1]], New=[["a", 2], ["c", 2]])
    assert read(book).truth.tolist() == ["1", "1", None]
    assert read(book, truth="New").truth.tolist() == ["2", None, "2"]


def test_a_like_name_finds_its_sheet_and_not_the_sheet_of_that_number():
    book = workbook(Links=LINKS, **{"#1": [["a", "x"], ["c", "y"]]})
    assert read(book, truth="1").truth.tolist() == ["x", None, "y"]


def test_a_second_sheet_of_edges_is_not_taken_for_communities():
    assert read(workbook(May=[["a", "b"], ["b", "c"]], June=[["a", "c"], ["b", "a"]])).truth is None


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a,1\nb,1\na,2\n", r't.csv, line 3: "a" is in the community "2" here and in "1" above'),
        ("1\n1\n2\n", "only one column"),
        ("x,1\ny,2\n", "name no node of this graph"),
        ("id,age,height\na,1,2\n", "clearly the community"),
        ("", "it is empty. Give a file with one node on each line"),
        ("node,community\n", "a header, but no rows"),
        ("person;group\n", "a header, but no rows"),
        ("[0, 1, 1]", "does not say which node"),
    ],
)
def test_unusable_communities_are_refused(content, message):
    with pytest.raises(InputError, match=message):
        read(TRIANGLE, truth=upload(content, "t.csv"))


def test_an_unknown_truth_lists_the_choices():
    with pytest.raises(InputError, match=r'no file, node attribute or sheet "tean".*"team"'):
        read(LABELLED, truth="tean")


@pytest.mark.parametrize("format", ["gexf", "graphml", "json", "xlsx"])
def test_our_own_partition_is_known_communities_only_on_request(format):
    found = Results(house(), {}, {"community": [0, 0, 1, 1, 1]})
    graph = read(serialise(found, format))
    assert graph.truth is None
    assert '"community" is a detected partition' in said(graph)
    assert read(serialise(found, format), truth="community").truth.tolist() == [0, 0, 1, 1, 1]
    assert read(serialise(Results(graph), format)).truth is None


def test_our_partition_is_recognised_after_another_program_saved_it():
    values = {"count": [1] * 6, "probability": [1 / 6] * 6}
    ours = serialise(Results(house(), values, {"community": [0, 0, 1, 1, 1]}), "gexf")
    theirs = "\n".join(networkx.generate_gexf(networkx.read_gexf(upload(ours))))
    assert "rnbrw" not in theirs
    assert read(theirs).truth is None


@pytest.mark.parametrize("name", ["modularity_class", "ModularityClass"])
def test_gephis_modularity_class_is_known_communities_only_on_request(name):
    content = LABELLED.replace("team", name)
    assert read(content).truth is None
    assert read(content, truth=name).truth.tolist() == ["x", "y", "y"]
    book = workbook(Links=LINKS, Communities=[["id", name], ["a", 1], ["b", 2]])
    assert read(book).truth is None


def test_real_classes_are_preferred_to_gephis():
    table = "Id,modularity_class,class\na,0,x\nb,0,y\nc,1,y\n"
    assert read(TRIANGLE, truth=upload(table)).truth.tolist() == ["x", "y", "y"]
