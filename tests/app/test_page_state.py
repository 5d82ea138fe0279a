import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from streamlit.testing.v1 import AppTest

from rnbrw_app.locations import HOME
from rnbrw_app.ui import address, runs, uploading
from rnbrw_app.ui.text import as_markdown
from rnbrw_core.generators import GENERATORS


def opened(page="app.py", **query):
    app = AppTest.from_file(HOME / page, default_timeout=120)
    app.query_params.update(query)
    return app.run()


def until_compared(app):
    for _ in range(300):
        if any('rn-verdict">' in element.proto.body for element in app.get("html")):
            return app
        assert not app.run().exception
    raise TimeoutError


def test_display_and_detection_options_never_rerun_the_walks(monkeypatch):
    started, real = [], runs.iter_estimates
    monkeypatch.setattr(runs, "iter_estimates", lambda *a, **k: started.append(a) or real(*a, **k))
    app = until_compared(opened(sample="karate"))
    app.selectbox(key="layout").select("weighted").run()
    app.number_input(key="floor").set_value(0.2).run()
    app.toggle(key="refine").set_value(True).run()
    app.multiselect[0].set_value([3]).run()
    until_compared(app)
    assert len(started) == 1
    assert set(app.query_params) == {"sample", "layout", "floor", "refine"}


def test_the_explore_page_stands_alone():
    assert not until_compared(opened("pages/explore.py", sample="house")).exception


def test_an_upload_past_the_apps_limit_is_sent_to_the_command(monkeypatch):
    monkeypatch.setattr(uploading, "MAX_EDGES", 3)
    app = opened(sample="house")
    app.segmented_control(key="source").set_value("Upload").run()
    app.text_area(key="pasted").set_value("a b\nb c\nc d\nd a").run()
    assert "Use the rnbrw command" in app.error[0].value


def test_every_generator_parameter_has_limits_that_hold_its_default():
    for generator in GENERATORS.values():
        for name in generator.parameters:
            default = generator.defaults[name]
            assert address.PARAMETERS[name].read(str(default)) == default


@pytest.mark.parametrize(
    "query",
    [
        {"generator": "lfr", "n": "100001"},
        {"generator": "lfr", "mu": "nan"},
        {"generator": "house", "n": "5"},
        {"walkers": "2000000001"},
        {"seed": "9" * 5000},
        {"refine": "yes"},
    ],
)
def test_a_value_past_its_limit_is_refused_and_the_default_stays(query):
    state, refused = address.parse(query)
    *others, (name, text) = query.items()
    assert refused == [f"{name}={text}"]
    assert state == address.parse(dict(others))[0]


@given(st.text("ab1 *_`[]()<>!:$#|~&\\.-w/@\n"))
def test_no_markdown_mark_survives_outside_a_code_span(text):
    outside = re.sub(r"(`+) .*? \1(?!`)", "", as_markdown(text))
    assert not re.search(r"[*_`\[\]<>!$#|~&/@]|www\.|--|:\w", outside)
