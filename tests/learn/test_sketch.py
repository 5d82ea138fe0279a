"""Sketches, their addresses, and the questions on them."""

import itertools
import json
from urllib.parse import parse_qsl

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rnbrw_core as rc
from rnbrw_app.sketch.drawing import HOUSE, Sketch, from_address
from rnbrw_app.sketch.pad import Pad
from rnbrw_app.sketch.probabilities import probabilities
from rnbrw_app.sketch.questions import question_in
from tests.app.pages import held, opened, send
from tests.walk.twins import closing_chances

BRIDGED = "A-B,A-C,B-C,C-D,D-E,D-F,E-F"


def answer_with(pad, answer):
    send("sketch", {"do": "answer", "origin": pad.data()["origin"], "answer": answer}, pad.receive)


def test_every_graph_of_five_nodes_shows_its_true_fractions():
    pairs = list(itertools.combinations(range(5), 2))
    for edges in (x for size in range(1, 11) for x in itertools.combinations(pairs, size)):
        if sum(map(sum, edges)) % 4 == 0:  # a quarter of them
            chances = closing_chances(rc.Graph.from_edges(edges))
            shown = list(map(probabilities(5, edges).text, range(len(edges))))
            assert shown == [str(x / (sum(chances) or 1)) for x in chances]


def test_a_graph_with_too_many_walks_gets_a_marked_estimate():
    edges = tuple(itertools.combinations(range(12), 2))
    weights = probabilities(12, edges)
    assert (
        weights.text(0).startswith("≈0.01") and abs(weights.values - 1 / 66).max() < weights.noise
    )


NAMES = st.text(st.sampled_from("ab-,%:.&=+ <é–"), min_size=1, max_size=4)


@given(st.lists(NAMES, min_size=2, max_size=6, unique=True), st.randoms())
def test_the_address_holds_it_all(names, random):
    pairs = list(itertools.combinations(range(len(names)), 2))
    points = tuple((random.randint(0, 150), random.randint(0, 100)) for _ in names)
    sketch = Sketch(
        tuple(names), tuple(random.sample(pairs, random.randint(0, len(pairs)))), points
    )
    assert from_address(dict(parse_qsl(Pad(sketch).data(is_compact=True)["address"]))) == sketch


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ({"edges": "A-B,C"}, '"C" is not an edge'),
        ({"edges": "A-A"}, "two different names"),
        ({"edges": ",".join(f"a{k}-b{k}" for k in range(31))}, "62 nodes.*up to 60"),
        ({"edges": "A-B," * 9000}, "too long"),
        ({"edges": f"A-{'B' * 31}"}, "1 to 30"),
        ({"edges": "A-B", "at": "1.2"}, "each of the 2 nodes"),
        ({"edges": BRIDGED, "ask": "why"}, "no kind of question"),
        ({"edges": BRIDGED, "ask": "probability", "edge": "A-F"}, "which the sketch lacks"),
        ({"edges": "A-B", "ask": "heaviest"}, "no cycle"),
    ],
)
def test_a_bad_address_names_its_fault(query, words):
    with pytest.raises(rc.InputError, match=words):
        question_in(query, from_address(query))


def test_the_page_explains_a_bad_address_in_plain_text_and_shows_the_house():
    app = opened("pages/sketch.py", edges="![x](y)")
    assert app.error[0].value.startswith('` "![x](y)" ` is not an edge')
    assert held(app, "sketch").sketch == HOUSE


@pytest.mark.parametrize(
    ("query", "right", "wrong", "words"),
    [
        ({**HOUSE.address(), "ask": "heaviest"}, [3], [0], "A–B has 1/12. C–D is the heaviest"),
        ({**HOUSE.address(), "ask": "probability", "edge": "D-C"}, "29%", "1/3", "is 7/24"),
        ({"edges": BRIDGED, "ask": "probability", "edge": "C-D"}, "0", "0,1", "C–D is 0."),
        ({"edges": BRIDGED, "ask": "cut"}, [3], [1, 2], "cuts C–D"),
        (
            {"edges": "A-B,B-C,C-A,C-D", "ask": "add", "edge": "A-C"},
            [0, 3],
            [1, 3],
            "would do it: A–D",
        ),
        ({"edges": "A-B,B-C,C-D", "ask": "add", "edge": "C-D"}, [], [0, 2], "No single edge"),
    ],
)
def test_a_question_hides_its_answer_and_then_marks_it(query, right, wrong, words):
    for answer in (right, wrong):
        pad = Pad(sketch := from_address(query), question_in(query, sketch))
        hidden = pad.data()
        assert not {"weights", "partitions", "walks", "cycles"} & set(hidden)
        answer_with(pad, answer)
        shown = json.loads(json.dumps(pad.data()))
        assert shown["question"]["result"]["isRight"] == (answer is right) and shown["cycles"]
    assert words in shown["question"]["result"]["text"]


@pytest.mark.parametrize(
    ("kind", "answer"),
    [("heaviest", []), ("heaviest", [6]), ("cut", "0"), ("probability", [0]), ("add", [0, 5])],
)
def test_an_answer_of_the_wrong_form_is_logged_and_not_marked(kind, answer, caplog):
    pad = Pad(HOUSE, question_in({"ask": kind, "edge": "A-B"}, HOUSE))
    answer_with(pad, answer)
    assert pad.is_hiding and "Ignored a message" in caplog.text


@pytest.mark.parametrize(
    ("change", "edges"),
    [
        ({}, 1),
        ({"origin": "an earlier drawing"}, 6),
        ({"edge": 1}, 6),
        ({"sketch": {"names": ["A"], "edges": [[0, 1]], "points": [[0, 0]]}}, 6),
    ],
)
def test_a_stroke_is_taken_whole_or_not_at_all(change, edges):
    pad = Pad(HOUSE)
    sketch = {"names": ["A", "B"], "edges": [[0, 1]], "points": [[0, 0], [9, 9]]}
    stroke = {"do": "draw", "origin": pad.data()["origin"], "sketch": sketch, "edge": 0}
    send("sketch", stroke | change, pad.receive)
    assert (len(pad.sketch.edges), "cycles" in pad.data()) == (edges, edges == 1)


def test_an_answer_that_is_no_number_is_not_marked():
    query = {**HOUSE.address(), "ask": "probability", "edge": "A-B"}
    pad = Pad(HOUSE, question_in(query, HOUSE))
    answer_with(pad, "9e999999999")
    assert pad.is_hiding and "is not a number" in pad.data()["question"]["prompt"]


@pytest.mark.parametrize("order", list(itertools.permutations("ABCDE"))[::10], ids="".join)
def test_no_unlucky_seed_makes_a_side_miss_the_houses_two_groups(order):
    """Some seeds leave the house whole, with or without the weights."""
    address = {"edges": "A-B,A-C,B-D,C-D,C-E,D-E", "nodes": ",".join(order)}
    sketch = from_address(address)
    assert [each["note"] for each in Pad(sketch).data()["partitions"]] == ["2 groups"] * 4
    assert "cuts A–C, B–D." in question_in({"ask": "cut"}, sketch).mark([0]).text
