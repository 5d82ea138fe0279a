from urllib.parse import parse_qsl, urlsplit

import pytest

import rnbrw_core as rc
from rnbrw_app.graph_source import sample
from tests.app.pages import held, opened, until

PAGE = "pages/communities.py"


def shown_level(app):
    shown = held(until(app, lambda: app.code), "shown")
    return shown.answer.levels[shown.state.level].level


@pytest.mark.parametrize("changed", [{}, {"seed": 3}, {"own_weights": False}])
def test_a_setting_and_the_level_survive_the_link_and_the_snippet(changed):
    app = opened(
        PAGE, sample="les-miserables", level="3", **{k: str(x) for k, x in changed.items()}
    )
    expected = rc.recommend(sample("les-miserables").graph, **changed).levels[2].partition.labels
    assert shown_level(app).partition.labels.tolist() == expected.tolist()
    snippet, link = (block.value for block in app.code)
    other = opened(PAGE, **dict(parse_qsl(urlsplit(link).query)))
    exec(snippet, made := {})
    for partition in (shown_level(other).partition, made["partition"]):
        assert partition.labels.tolist() == expected.tolist()


def test_a_level_that_the_graph_lacks_gives_way_to_the_recommended_one():
    app = opened(PAGE, sample="karate", level="40")
    assert shown_level(app) is held(app, "shown").answer.found.level
