import json
import re
import threading

import pytest
from hypothesis import given
from hypothesis import strategies as st

import rnbrw_core as rc
from rnbrw_app import uploads
from rnbrw_app.explore import layout_picker, partitions
from rnbrw_app.server import live_run as runs
from rnbrw_app.widgets import query_params
from rnbrw_app.widgets.messages import as_markdown
from rnbrw_core.formats import choices
from rnbrw_core.generators import GENERATORS
from tests.app.pages import (
    control,
    held,
    opened,
    put,
    settled,
    until,
    until_compared,
    upload,
)


def test_display_and_detection_options_never_rerun_the_walks(monkeypatch):
    started, real = [], runs.iter_history
    monkeypatch.setattr(runs, "iter_history", lambda *a, **k: started.append(a) or real(*a, **k))
    app = until_compared(opened(sample="karate"))
    control(app, "layout").select("weighted").run()
    control(app, "floor").set_value(0.2).run()
    control(app, "refine").set_value(True).run()
    app.multiselect[0].set_value([3]).run()
    until_compared(app)
    assert len(started) == 1
    assert set(app.query_params) == {"sample", "layout", "floor", "refine"}


def test_a_layout_is_worked_out_again_only_for_other_weights_or_another_graph(monkeypatch):
    made, real = [], layout_picker.lay_out
    monkeypatch.setattr(
        layout_picker, "lay_out", lambda *a: made.append((a[0].n, a[1])) or real(*a)
    )
    app = until_compared(opened(sample="karate"))
    for layout in ("circle", "auto", "weighted", "circle", "weighted"):
        put(app, "layout", layout)
    assert made == [(34, "force"), (34, "circle"), (34, "weighted")]
    until_compared(put(app, "seed", 1))
    assert set(made[3:]) == {(34, "weighted")}
    put(put(app, "sample", "house"), "layout", "circle")
    assert made[-1] == (5, "circle")


@pytest.mark.parametrize(("name", "value"), [("floor", 0.9), ("refine", True), ("resolution", 3)])
def test_the_comparison_is_renewed_when_a_setting_of_detection_changes(name, value):
    app = until_compared(opened(sample="karate"))
    before, weights = held(app, "verdict").result.judged, held(app, "run").result
    control(app, name).set_value(value).run()
    after = held(until_compared(app), "verdict").result.judged
    expected = rc.compare(weights.graph, weights.estimate, controls=True, **{name: value})
    assert after.to_dict() == expected.to_dict() != before.to_dict()


def test_the_partitions_can_be_taken_away_though_the_verdict_never_comes(monkeypatch):
    def give_up(*_):
        raise TimeoutError("It took too long.")

    monkeypatch.setattr(partitions, "judge", give_up)
    app = until_compared(opened(sample="karate"))
    is_offered = {x.proto.label: not x.proto.disabled for x in app.get("download_button")}
    assert (is_offered["Partitions (CSV)"], is_offered["Report (HTML)"]) == (True, False)


def test_continuing_the_papers_recipe_adds_walkers_and_no_floor():
    app = until_compared(opened(sample="karate", recipe="paper"))
    next(button for button in app.button if button.label == "Continue").click().run()
    until(app, lambda: held(app, "run").result)
    comparison = held(until_compared(app.run()), "comparison").result
    assert (comparison.walk_settings.walkers, comparison.settings.floor) == (2 * 78, 0)
    assert app.query_params["floor"] in ("0.0", ["0.0"])


@pytest.mark.parametrize(("use", "is_said"), [("ignore", True), ("bias", False)])
def test_weights_are_said_to_be_ignored_only_while_they_are(use, is_said):
    app = until_compared(opened(sample="karate", input_weights=use))
    notice = 'ignored unless you use them with "Input weights"'
    assert any(notice in caption.value for caption in app.caption) == is_said


def test_a_heading_that_is_a_path_is_never_opened(tmp_path):
    (secret := tmp_path / "secret.csv").write_text("a,hidden\nb,hidden\nc,words\n")
    app = opened(sample="house")
    upload(app, "graph_file", "edges.csv", "a,b\nb,c\nc,a\n")
    upload(app, "truth_file", "nodes.csv", f"node,group,{secret}\na,x,1\nb,x,1\nc,y,2\n")
    settled(app.button(key="remove truth").click().run())
    assert not [box for box in app.selectbox if str(secret) in box.options]

    # The same heading in the graph's own file means that attribute.
    nodes = [{"id": name, str(secret): name == "c"} for name in "abc"]
    links = [{"source": u, "target": v} for u, v in ("ab", "bc", "ca")]
    upload(app, "graph_file", "graph.json", json.dumps({"nodes": nodes, "links": links}))
    box = next(x for x in app.selectbox if x.label == "Known communities from")
    settled(box.select(str(secret)).run())
    assert held(until_compared(app), "run").graph.truth.tolist() == [False, False, True]


@pytest.mark.parametrize("text", ["a,b\nb,c\n", "source,target,weight\nx,y,1\ny,z,much\n"])
def test_an_upload_is_parsed_once_in_the_job_queue_also_when_it_fails(text, monkeypatch):
    threads, real = [], choices.parse_graph
    monkeypatch.setattr(
        choices, "parse_graph", lambda *a: threads.append(threading.current_thread()) or real(*a)
    )
    app = opened(sample="house")
    upload(app, "graph_file", "edges.csv", text)
    control(app, "seed").set_value(3).run().run()
    assert [thread.name for thread in threads] == ["rnbrw-job"]
    assert bool(app.error) == ("much" in text)


def test_the_explore_page_stands_alone():
    assert not until_compared(opened("pages/explore.py", sample="house")).exception


def test_an_upload_past_the_apps_limit_is_sent_to_the_command(monkeypatch):
    monkeypatch.setattr(uploads, "MAX_EDGES", 3)
    app = opened(sample="house")
    control(app, "source").set_value("Upload").run()
    control(app, "pasted").set_value("a b\nb c\nc d\nd a").run()
    assert "Use the rnbrw command" in app.error[0].value


def test_every_generator_parameter_has_limits_that_hold_its_default():
    for generator in GENERATORS.values():
        for name in generator.parameters:
            default = generator.defaults[name]
            assert query_params.PARAMETERS[name].read(str(default)) == default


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
    link = query_params.parse(query)
    *others, (name, text) = query.items()
    assert link.refused == [f"{name}={text}"]
    assert link[:2] == query_params.parse(dict(others))[:2]


@given(st.text("ab1 *_`[]()<>!:$#|~&\\.-w/@\n"))
def test_no_markdown_mark_survives_outside_a_code_span(text):
    outside = re.sub(r"(`+) .*? \1(?!`)", "", as_markdown(text))
    assert not re.search(r"[*_`\[\]<>!$#|~&/@]|www\.|--|:\w", outside)
