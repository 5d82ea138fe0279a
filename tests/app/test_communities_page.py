from urllib.parse import parse_qsl, urlsplit

import pytest

import rnbrw_core as rc
from rnbrw_app.samples import sample
from tests.app.pages import bench, control, opened, project_of, until, work

PAGE = "pages/communities.py"


def shown_level(app):
    project = bench(until(app, lambda: app.code)).project
    return project.level(project.depth)


@pytest.mark.parametrize("changed", [{}, {"seed": 3}])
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
    assert shown_level(app) is bench(app).project.found.level


def test_a_generators_number_of_communities_and_the_one_asked_for_stay_apart_in_the_link():
    app = opened(PAGE, generator="planted-partition", communities="6")
    shown_level(app)
    control(app, "communities").set_value(2).run()
    assert shown_level(app).count == 2
    other = opened(PAGE, **dict(parse_qsl(urlsplit(app.code[1].value).query)))
    assert (shown_level(other).count, len(set(work(other).record.source.graph.truth))) == (2, 6)


def test_known_members_steer_the_page_name_their_communities_and_reach_the_snippet():
    app = opened(PAGE, sample="les-miserables")
    control(app, "known_text").set_value("Valjean\tHunted\nJavert\tHunter").run()
    known = {"Valjean": "Hunted", "Javert": "Hunter"}
    expected = rc.recommend(sample("les-miserables").graph, known=known).partition.labels.tolist()
    assert shown_level(app).partition.labels.tolist() == expected
    assert {"Hunted", "Hunter"} <= set(project_of(bench(app).project).names)
    [snippet] = (block.value for block in app.code)  # and no link, which would lack them
    exec(snippet, made := {})
    assert made["partition"].labels.tolist() == expected

    control(app, "sample").set_value("karate").run()
    assert (app.error.len, shown_level(app) and bench(app).project.found.known) == (0, {})


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [("communities", 30, "17 or fewer"), ("known_text", "0, a\nJon, b", "lacks 1 known node")],
)
def test_a_request_that_cannot_be_met_is_explained_above_the_unsteered_answer(key, value, words):
    app = opened(PAGE, sample="karate")
    expected = shown_level(app).partition.labels.tolist()
    until(control(app, key).set_value(value).run(), lambda: app.error)
    assert words in app.error[0].value
    assert shown_level(app).partition.labels.tolist() == expected
