"""What the page says of an upload."""

import pytest

from tests.app.pages import held, opened, upload, work


@pytest.mark.parametrize(
    ("text", "sentence"),
    [
        ("from,to,Count\na,b,2\nb,c,5\n", '3 nodes, 2 edges; "Count" is the strength of an edge.'),
        ("from,to,km\na,b,2\nb,c,5\n", '"km" is a distance'),
        ("from,to,met\na,b,yes\nb,c,no\n", '3 nodes, 1 edge; "met" says whether'),
        ("from,to,tie\na,b,+\nb,c,-\n", '"tie" is the sign and strength'),
        ("a,b\na,b\na,b\nb,c\n", "the number of times it is listed"),
        ("a,b\nb,c\n", "all edges count alike"),
    ],
)
def test_the_page_says_back_what_was_understood(text, sentence):
    app = upload(opened(sample="house"), "graph_file", "links.csv", text)
    assert any(sentence in x.value for x in app.markdown)


def test_a_node_table_of_another_graph_is_refused_and_the_graph_stays():
    app = upload(opened(sample="house"), "graph_file", "links.csv", "a,b\nb,c\n")
    upload(app, "node_file", "old.csv", "id,team\nx,1\ny,2\n")
    assert (held(app, "run").graph.names, work(app).has_steps) == (("a", "b", "c"), False)
    assert "not a table of this graph's nodes" in app.error[0].value
