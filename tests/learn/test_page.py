import html

import pytest
from streamlit.testing.v1 import AppTest

from rnbrw_app.learn import LESSONS, walkers
from rnbrw_app.locations import HOME
from tests.app.pages import control, until


def opened(**query):
    app = AppTest.from_file(HOME / "pages" / "learn.py", default_timeout=120)
    app.query_params.update(query)
    return app.run()


def shows(app, text):
    return any(text in html.unescape(element.proto.body) for element in app.get("html"))


@pytest.mark.parametrize("name", LESSONS)
def test_each_lesson_has_an_address_and_stands_alone(name):
    app = opened(lesson=name)
    assert not app.exception
    assert not app.warning
    assert shows(app, LESSONS[name].title)


def test_an_address_may_give_a_lesson_by_its_number():
    app = opened(lesson="4")
    assert shows(app, "4. The resolution limit")
    assert not app.warning


def test_a_malformed_address_opens_the_first_lesson_and_says_so():
    app = opened(lesson="![x](y)")
    assert app.warning[0].value.startswith('There is no lesson ` "![x](y)", `')
    assert shows(app, "1. One walk")


def test_the_list_and_the_buttons_move_the_address():
    app = opened()
    assert app.button(key="learn_previous").disabled
    control(app, "learn_lesson").set_value("resolution").run()
    app.button(key="learn_previous").click().run()
    assert app.query_params["lesson"] in ("communities", ["communities"])
    assert control(app, "learn_lesson").value == "communities"


def test_a_lesson_studies_the_visitors_graph_once_however_often_the_page_runs(monkeypatch):
    studied, real = [], walkers.study
    app = opened(lesson="walkers")
    until(app, lambda: not app.get("progress"))
    monkeypatch.setattr(walkers, "study", lambda *given: studied.append(given) or real(*given))
    app.toggle(key="learn_own_walkers").set_value(True).run().run().run()
    assert len(studied) == 1
