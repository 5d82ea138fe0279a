"""Every field of the settings changes the result, and reaches it by every road."""

import json
from dataclasses import fields
from functools import cache
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_app.cli import main
from rnbrw_app.cli.flags import flag
from rnbrw_app.samples import sample
from rnbrw_core.formats import Results, write_results
from rnbrw_core.settings import PreparationSettings
from tests.app.pages import control, held, opened, until_compared, work

SAMPLE, WALKERS = "les-miserables", 2000
GRAPH = sample(SAMPLE).graph
KINDS = (rc.WalkSettings, rc.DetectionSettings)
each_field = pytest.mark.parametrize(
    "name", dict.fromkeys(field.name for kind in KINDS for field in fields(kind))
)
OTHER_VALUES = {
    "walkers": 300,
    "seed": 5,
    "input_weights": "multiply",
    "credit": "cycle",
    "method": "cnm",
    "resolution": 2.5,
    "floor": 1.0,
    "refine": True,
}
"""A new setting needs a line here."""


def in_python(kind, **changed):
    """The weights and the partition, with the change made in the settings of that kind."""
    walk, detection = (
        {key: x for key, x in changed.items() if key in each.offered() and kind in (each, None)}
        for each in KINDS
    )
    estimate = rc.estimate(GRAPH, **{"walkers": WALKERS} | walk)
    return estimate.weights.tolist(), rc.detect(
        GRAPH, weights=estimate, **detection
    ).labels.tolist()


@cache
def expected(name):
    return in_python(None, **{name: OTHER_VALUES[name]})


@pytest.mark.parametrize(("kind", "name"), [(k, f.name) for k in KINDS for f in fields(k)])
def test_a_setting_changes_the_result(kind, name):
    assert in_python(kind, **{name: OTHER_VALUES[name]}) != in_python(kind)


def on_page(app):
    comparison = held(until_compared(app), "comparison").result
    partition = comparison.pairs[work(app).record.display.method].weighted.partition
    return held(app, "run").result.weights.tolist(), partition.labels.tolist()


@each_field
def test_a_setting_has_a_control_and_survives_the_link_and_the_snippet(name):
    app = until_compared(opened(sample=SAMPLE, walkers=str(WALKERS)))
    control(app, name).set_value(OTHER_VALUES[name]).run()
    assert on_page(app) == expected(name)

    snippet, link = (block.value for block in app.code)
    assert on_page(opened(**dict(parse_qsl(urlsplit(link).query)))) == expected(name)
    exec(snippet, made := {})
    assert (made["estimate"].weights.tolist(), made["partition"].labels.tolist()) == expected(name)


@each_field
def test_a_setting_has_a_flag_and_is_in_the_exports_metadata(name, tmp_path):
    write_results(Results(GRAPH), source := tmp_path / "graph.json")
    value, out = OTHER_VALUES[name], tmp_path / "out.json"
    words = [flag(name)] if value is True else [flag(name), str(value)]
    assert main(["communities", str(source), f"--walkers={WALKERS}", *words, "-o", str(out)]) == 0
    written = json.loads(out.read_text())
    weights, labels = expected(name)
    assert np.array_equal([edge["weight"] for edge in written["edges"]], weights)
    assert [node["community"] for node in written["nodes"]] == labels
    assert written["graph"][name] == value


STEPS = {
    "negative": "absolute",
    "project": "first",
    "above": 2.0,
    "strongest": 2,
    "core": 3,
    "largest_component": True,
}


@pytest.mark.parametrize("name", PreparationSettings.offered())
def test_a_preparing_step_has_a_control_and_survives_the_link_and_the_snippet(name):
    chosen = "southern-women" if name == "project" else SAMPLE
    wanted = rc.prepare(sample(chosen).graph, **{name: STEPS[name]})
    app = until_compared(opened(sample=chosen, walkers=str(WALKERS)))
    until_compared(control(app, name).set_value(STEPS[name]).run())
    snippet, link = (block.value for block in app.code)
    exec(snippet, made := {})
    again = until_compared(opened(**dict(parse_qsl(urlsplit(link).query))))
    for graph in (held(app, "run").result.graph, held(again, "run").result.graph, made["graph"]):
        assert (graph.fingerprint, graph.steps) == (wanted.fingerprint, wanted.steps)


def test_the_steps_do_not_follow_to_another_graph():
    app = opened(sample="southern-women", project="first")
    control(app, "sample").set_value("karate").run()
    assert (app.error.len, held(app, "run").graph.steps) == (0, ())
