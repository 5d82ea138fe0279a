"""Every setting of the search changes its result, and reaches it by every road.

A new setting needs no line here: the first of a few usual values that makes a difference is used.
"""

import json
from functools import cache
from urllib.parse import parse_qsl, urlsplit

import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_app.cli import main
from rnbrw_app.cli.flags import as_flag
from rnbrw_app.widgets.query_params import parse
from rnbrw_core.settings import DEFAULTS, OFFERED
from tests.app.pages import bench, control, opened, until, upload

each_setting = pytest.mark.parametrize("name", rc.RecommendationSettings.offered())
PAGE = "pages/communities.py"


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    """A dense table of weights with faint groups, on which every setting has something to do."""
    rng, truth = np.random.default_rng(0), np.arange(60) // 10
    weights = rng.random((60, 60)) ** 4 + 0.3 * rng.random((60, 60)) * (truth == truth[:, None])
    rows = (f"n{i},n{j},{weights[i, j]:.4f}\n" for i in range(60) for j in range(i))
    (file := tmp_path_factory.mktemp("contract") / "dense.csv").write_text("".join(rows))
    return file


def result(found):
    return [level.partition.labels.tolist() for level in (found.level, *found.levels)]


@cache
def other_value(name, path):
    """With the result that it gives."""
    setting, graph = OFFERED[name], rc.read_graph(path)
    usual = {bool: [not DEFAULTS[name]], int: [3, 12, 25], float: [0.5, 2.0]}
    for value in setting.choices or usual[setting.kind]:
        if (found := result(rc.recommend(graph, **{name: value}))) != result(rc.recommend(graph)):
            return value, found
    raise AssertionError(f"{name} changes nothing")


@each_setting
def test_a_setting_has_a_live_control_and_reaches_the_snippet(name, path, monkeypatch):
    value, expected = other_value(name, path)
    app = upload(opened(PAGE), "graph_file", path.name, path.read_text())
    assert not control(app, name).disabled
    control(app, name).set_value(value).run()
    until(app, lambda: app.code and getattr(bench(app).project.found.settings, name) == value)
    assert result(bench(app).project.found) == expected
    monkeypatch.chdir(path.parent)
    exec(app.code[0].value, made := {})
    assert result(made["found"]) == expected


@each_setting
def test_a_setting_survives_the_link(name, path):
    value = other_value(name, path)[0]
    app = opened(PAGE, sample="les-miserables", **{name: str(value)})
    link = until(app, lambda: app.code).code[1].value
    assert parse(dict(parse_qsl(urlsplit(link).query))).commands[0].values[name] == value


@each_setting
def test_a_setting_has_a_flag_and_is_in_the_exports_metadata(name, path, tmp_path):
    (value, expected), out = other_value(name, path), tmp_path / "out.json"
    assert main(["recommend", str(path), *as_flag(name, value).split(), "-o", str(out)]) == 0
    written = json.loads(out.read_text())
    assert [node["community"] for node in written["nodes"]] == expected[0]
    assert written["graph"][name] == value
