"""A sketch's limits and places, what each answer is told, and what the pad is sent."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_app.sketch.drawing import HOUSE, Sketch, from_address, from_graph
from rnbrw_app.sketch.pad import Pad
from rnbrw_app.sketch.questions import KINDS, Question, question_in

TRIANGLES = from_address({"edges": "A-B,A-C,B-C,C-D,D-E,D-F,E-F"})
SQUARE = from_address({"edges": "A-B,B-C,C-D,D-A"})
CEILING = "C–D is the heaviest, with a probability of 7/24."
SAID = "The probability of C–D is 7/24, or about 0.292."
CUT = (
    "With the weights, Louvain cuts C–D. The mean probability is 0.000 on the cut, and 0.167 on "
    "the other edges."
)


@pytest.mark.parametrize(
    ("question", "answer", "is_right", "text", "edges"),
    [
        (Question("heaviest", HOUSE), [3], True, CEILING, [3]),
        (Question("heaviest", HOUSE), [0], False, f"A–B has 1/12. {CEILING}", [3]),
        (
            Question("heaviest", SQUARE),
            [2],
            True,
            "A–B, B–C, C–D, D–A are the heaviest, each with a probability of 1/4.",
            [2],
        ),
        (Question("probability", HOUSE, 3), " 7 / 24 ", True, f"You said 7 / 24. {SAID}", [3]),
        (Question("probability", HOUSE, 3), "29,6%", True, f"You said 29.6%. {SAID}", [3]),
        (Question("probability", HOUSE, 3), "0.286", False, f"You said 0.286. {SAID}", [3]),
        (
            Question("probability", TRIANGLES, 3),
            "0",
            True,
            "You said 0. The probability of C–D is 0.",
            [3],
        ),
        (Question("cut", TRIANGLES), [3, 3], True, CUT, [3]),
        (Question("cut", TRIANGLES), [], False, CUT, [3]),
        (
            Question("cut", from_address({"edges": "A-B,B-C,C-A"})),
            [],
            True,
            "With the weights, Louvain cuts no edge.",
            [],
        ),
        (Question("add", SQUARE, 0), [], True, "No single edge would do it.", [0]),
    ],
)
def test_an_answer_is_marked_with_the_true_values(question, answer, is_right, text, edges):
    assert question.mark(answer) == (is_right, text, edges, question.sketch)


def test_each_new_edge_is_judged_by_the_exact_probabilities():
    kite = from_address({"edges": "A-B,A-C,B-C,C-D"})
    question, added = Question("add", kite, 1), [(0, 3), (1, 3)]
    exact = {x: rc.exact_probabilities(kite.with_edge(x).graph) for x in added}
    good = [x for x, values in exact.items() if (values[1] > np.delete(values, 1) + 1e-9).all()]
    ways = f"These would do it: {', '.join(kite.with_edge(x).edge_name(-1) for x in good)}."
    assert question.mark([]) == (False, ways, [1], kite) and 0 < len(good) < len(added)
    for ends in added:
        marked, weights = question.mark(ends), Question("", tried := kite.with_edge(ends)).weights
        names = ", ".join(
            tried.edge_name(x) for x in np.flatnonzero(np.isclose(exact[ends], exact[ends].max()))
        )
        verdict = f"the most is {weights.text(exact[ends].argmax())}, on {names}. {ways}"
        verdict = "it is heavier than every other edge." if ends in good else verdict
        assert marked == (ends in good, f"Now A–C has {weights.text(1)}, and {verdict}", [1], tried)


def path(nodes):
    return from_graph(rc.Graph.from_networkx(nx.path_graph(nodes)))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (
            lambda: Question("probability", HOUSE, 0).mark("1E-1"),
            '"1E-1" is not a number. Type one such as 1/6, 0.17 or 17%.',
        ),
        (
            lambda: question_in({"ask": "add", "edge": "A-E"}, HOUSE),
            'The question is on "A-E", which the sketch lacks.',
        ),
        (
            lambda: question_in({"ask": "add", "edge": "0-1"}, path(15)),
            "This kind of question takes up to 14 nodes.",
        ),
        (
            lambda: question_in({"ask": "cut"}, path(3)),
            "The sketch has no cycle, so there is nothing to ask about it.",
        ),
        (
            lambda: HOUSE.with_edge((1, 0)),
            "Each edge must join two different nodes of the sketch, once.",
        ),
        (
            lambda: HOUSE.with_edge((1, 1)),
            "Each edge must join two different nodes of the sketch, once.",
        ),
        (
            lambda: HOUSE.with_edge((1, 5)),
            "Each edge must join two different nodes of the sketch, once.",
        ),
        (
            lambda: Sketch(("a" * 31,), (), ((0, 0),)),
            f'The name "{"a" * 31}" cannot be drawn. Use 1 to 30 letters.',
        ),
        (
            lambda: from_address({"edges": "A-B-C"}),
            '"A-B-C" is not an edge. Join two different names, such as edges=A-B,B-C,C-A.',
        ),
        (
            lambda: from_address(dict.fromkeys(("edges", "nodes", "at"), " " * 10001)),
            "The address is too long. A sketch has up to 60 nodes.",
        ),
        (
            lambda: path(61),
            "That graph has 61 nodes and 60 edges, and a sketch takes up to 60 and 300. Upload "
            "it on the Explore page instead.",
        ),
        (
            lambda: from_address({"edges": "A-B", "at": "1.2"}),
            'Give "at" a place for each of the 2 nodes, as in at=20.80,75.10 where the pad is 150 '
            "wide and 100 high. Or leave it out.",
        ),
    ],
)
def test_a_refusal_names_its_cause(call, message):
    with pytest.raises(rc.InputError) as refusal:
        call()
    assert str(refusal.value) == message


def test_what_is_just_within_the_limits_is_taken():
    assert (
        len(from_graph(rc.Graph.from_networkx(nx.gnm_random_graph(60, 300, seed=0))).edges) == 300
    )
    assert question_in({"ask": "add", "edge": "2-1"}, sketch := path(14)) == Question(
        "add", sketch, 1
    )
    assert from_graph(rc.Graph.from_edges([("a" * 31, "b")])).names == ("a" * 30, "b")
    assert from_address({"edges": "A-B", "at": "999.0,0.999"}).points == ((150, 0), (0, 100))
    assert (from_address({}), Sketch().address()) == (Sketch(), {"edges": ""})


@pytest.mark.parametrize(
    ("nodes", "width", "corners"),
    [
        (4, 2, [(12, 88), (138, 12)]),
        (4, 1, [(18, 88), (132, 12)]),
        (12, 1, [(2, 98), (148, 2)]),
        (12, 0.25, [(39, 98), (111, 2)]),
    ],
)
def test_a_graph_fills_the_pad_with_its_top_up_and_is_stretched_only_so_far(nodes, width, corners):
    at = np.linspace(0, 1, nodes)[:, None] * [width, 1]
    sketch = from_graph(replace(rc.Graph.from_networkx(nx.path_graph(nodes)), positions=at))
    assert [sketch.points[0], sketch.points[-1]] == corners
    assert sketch.graph.positions[-1].tolist() == [corners[1][0], -corners[1][1]]


def test_a_graph_without_places_lies_along_the_pad():
    across, down = np.ptp(path(8).points, axis=0)
    assert across == 126 > down


def test_the_pad_is_sent_the_weights_the_walks_and_four_partitions():
    data = Pad(TRIANGLES).data()
    assert data["weights"] == {
        "probabilities": pytest.approx(rc.exact_probabilities(TRIANGLES.graph)),
        "texts": [Question("", TRIANGLES).weights.text(k) for k in range(7)],
        "noise": pytest.approx(0, abs=1e-8),
        "note": "Each edge shows its exact share of the cycles that walkers close.",
    }
    assert data["limits"] == {"nodes": 60, "edges": 300, "width": 150, "height": 100}
    assert data["kinds"][1] == {
        "kind": "probability",
        "title": KINDS["probability"].title,
        "needsEdge": True,
    }
    assert data["address"].startswith("edges=A-B,A-C,") and data["sketch"] == vars(
        replace(TRIANGLES)
    )
    assert (len(data["walks"]), data["isCompact"], data["question"]) == (25, False, None)
    colours = ["#0072b2"] * 3 + ["#e69f00"] * 3
    assert data["partitions"] == [
        {"title": title, "note": "2 groups", "colours": colours}
        for title in ("Louvain", "RNBRW + Louvain", "CNM", "RNBRW + CNM")
    ]
    compact = Pad(HOUSE).data(credit="cycle", is_compact=True)
    assert compact["weights"]["probabilities"] == pytest.approx(
        rc.exact_probabilities(HOUSE.graph, credit="cycle")
    )
    assert compact["isCompact"] and "partitions" not in compact
    assert (
        Pad(path(3)).data()["weights"]["note"]
        == "Without a cycle, every walk dies and nothing scores."
    )
    prompt = "Of the walks that close a cycle, what share close it on the edge C–D?"
    asked = Pad(HOUSE, Question("probability", HOUSE, 3)).data()["question"]
    assert asked == {"kind": "probability", "prompt": prompt, "edge": 3, "result": None}
