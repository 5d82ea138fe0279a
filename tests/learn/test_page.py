"""What the Learn and Sketch pages send, and do for the browser."""

import json

import pytest

from rnbrw_app.channel.messages import SendFigures, SendFile, Withdraw
from rnbrw_app.classroom.content import classroom_data
from rnbrw_app.classroom.page import REQUEST
from rnbrw_app.learn import walkers
from tests.app.pages import held, opened, until


def answered(request):
    app = opened("pages/learn.py")
    app.session_state["visitor"].put(REQUEST, "lesson", request)
    return until(app.run(), lambda: held(app, "classroom").is_done).run()


def test_the_sliders_keep_their_released_names_and_labels_in_the_address():
    lessons = classroom_data("lesson")["lessons"]
    sliders = [case["slider"] for each in lessons for case in each["cases"] if case["slider"]]
    assert {x["key"]: x["labels"][x["opening"]] for x in sliders} == {
        "learn_house_walkers": "100,000",
        "learn_chance": "2%",
        "learn_cliques": "30",
        "learn_per_edge": "1",
        "learn_case_mixing": "0.7",
        "learn_case_walkers": "0.1",
        "learn_case_tree": "10",
        "learn_structure": "0%",
    }


@pytest.mark.parametrize("is_own", [False, True])
def test_a_lesson_studies_the_visitors_graph_only_if_asked_and_only_once(is_own, monkeypatch):
    walkers._sample_study()
    studied, real = [], walkers.study
    monkeypatch.setattr(walkers, "study", lambda *given: studied.append(given) or real(*given))
    app = answered(SendFigures("walkers", "", is_own, id="a")).run()
    figures = json.loads(json.dumps(held(app, "classroom").result))
    assert (len(studied), len(figures)) == (is_own, len(walkers.PER_EDGE))
    edges = studied[0][0].m if is_own else 1201
    assert figures[2]["finding"].startswith(f"After {edges:,} walkers on {edges:,} edges")


def test_a_file_with_a_bad_question_is_refused_in_plain_text_until_it_is_withdrawn():
    app = answered(SendFile("", ["edges=![x](y)&ask=cut"], id="a"))
    assert app.error[0].value.startswith('` "![x](y)" ` is not an edge')
    app.session_state["visitor"].put(REQUEST, "lesson", Withdraw(id="a"))
    assert not app.run().error and held(app, "classroom") is None
