"""What the page says of an upload."""

import io
import threading

import pytest

from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.widgets import upload as uploading
from rnbrw_app.widgets.column_roles import table_columns
from rnbrw_core.formats import preview, read_graph
from tests.app.pages import give_role, held, opened, press, roles, upload, work


@pytest.mark.parametrize(
    ("text", "sentence"),
    [
        ("from,to,Count\na,b,2\nb,c,5\n", 'links "from" to "to", and "Count" is the strength'),
        ("from,to,km\na,b,2\nb,c,5\n", '"km" is a distance'),
        ("from,to,met\na,b,yes\nb,c,no\n", '"met" says whether'),
        ("from,to,tie\na,b,+\nb,c,-\n", '"tie" is the sign and strength'),
        ("a,b\na,b\na,b\nb,c\n", "column 1 to column 2, and repeated rows add up."),
        ("a,b\nb,c\n", "all edges count alike"),
    ],
)
def test_the_page_says_back_what_was_understood(text, sentence):
    app = upload(opened(sample="house"), "graph_file", "links.csv", text)
    assert any(sentence in x.value for x in app.markdown)


SURVEY = "who,a,b,c\n" + "".join(f"p{k},p{k + 1},q{k % 3},q{k % 2 + 3}\n" for k in range(9))
GML = "graph [ " + " ".join(
    f"edge [ source {k} target {k + 1} x {k + 2} y 1.{k} ]" for k in (2, 1, 3)
)


def sentence_of(app):
    return next(x.value for x in app.markdown if ", and " in x.value)


def test_each_role_can_be_given_and_is_a_step():
    app = upload(opened(sample="house"), "graph_file", "links.csv", SURVEY)
    assert roles(app) == ["From", "To", "Other", "Other"]
    steps = [
        (3, "Also to", ["From", "To", "To", "Other"], 18),
        (4, "To", ["From", "To", "To", "To"], 27),
        (2, "Other", ["From", "Other", "To", "To"], 18),
        (3, "From", ["Other", "Other", "From", "To"], 6),
    ]
    for column, role, expected, edges in steps:
        assert roles(give_role(app, column, role)) == expected
        assert work(app).record.source.graph.m == edges
    assert len(work(app).history.titles) == len(steps)


def test_a_chosen_picture_names_its_columns_so_that_they_may_move():
    rows = "a,b,x,y\nb,c,y,z\nc,a,z,w\nc,d,w,x\nd,a,x,z\nb,d,v,y\n"
    text = f"user1,user2,team1,team2\n{rows}"
    app = press(upload(opened(sample="house"), "graph_file", "two.csv", text), "Read it this way")
    assert work(app).record.source.choices.options["columns"] == ("team1", "team2")


def test_an_adjacency_list_has_roles_too():
    text = "1 2 3 4 5\n2 3\n3 4 5\n4 5\n"
    columns = table_columns(preview(io.StringIO(text)), {}, None)
    assert [column.role for column in columns] == ["From", "To", "To", "To", "To"]
    assert read_graph(io.StringIO(text), **columns[4].choices["Other"]).m == 7


def test_a_log_stays_one_when_its_ends_are_swapped():
    app = upload(opened(sample="house"), "graph_file", "log.csv", "from,to\na,b\na,b\na,b\nb,c\n")
    give_role(app, 2, "From")
    assert sentence_of(app) == 'Each row links "to" to "from", and repeated rows add up.'
    assert work(app).record.source.graph.input_weights.tolist() == [3, 1]


def test_a_graph_files_attribute_can_be_made_the_value_and_declined():
    app = upload(opened(sample="house"), "graph_file", "links.gml", f"{GML} ]")
    assert roles(app) == ["From", "To", "Other", "Other"]
    assert roles(give_role(app, 4, "Value")) == ["From", "To", "Other", "Value"]
    assert work(app).record.source.graph.input_weights.tolist() == [1.2, 1.1, 1.3]
    assert sentence_of(give_role(app, 4, "Other")).endswith("all edges count alike.")


def test_a_node_table_of_another_graph_is_refused_and_the_graph_stays():
    app = upload(opened(sample="house"), "graph_file", "links.csv", "a,b\nb,c\n")
    upload(app, "node_file", "old.csv", "id,team\nx,1\ny,2\n")
    assert (held(app, "run").graph.names, work(app).has_steps) == (("a", "b", "c"), False)
    assert "not a table of this graph's nodes" in app.error[0].value


def test_a_reading_that_ends_while_the_page_is_drawn_is_still_awaited(monkeypatch):
    may_end, read, show = threading.Event(), uploading.read_upload, uploading.show_reading

    def show_as_it_ends(*given):
        show(*given)
        may_end.set()
        current_visitor().held("reading").wait(60)

    monkeypatch.setattr(uploading, "read_upload", lambda source: may_end.wait(60) and read(source))
    monkeypatch.setattr(uploading, "show_reading", show_as_it_ends)
    app = upload(opened(sample="house"), "graph_file", "links.csv", "a,b\nb,c\n")
    assert any("all edges count alike" in x.value for x in app.markdown)
