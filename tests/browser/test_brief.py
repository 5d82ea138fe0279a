"""The brief is one sheet of paper, whatever the names."""

import re

import networkx as nx
from playwright.sync_api import expect

import rnbrw_core as rc
from rnbrw_app.community_view.brief_page import community_brief
from rnbrw_app.community_view.view import CommunityView
from rnbrw_core.projects.model.figure import FigureOptions
from tests.browser.driving import Watched, download, saving

MARKUP = "</script><img src=x onerror=alert(1)>"
CLIPPED = """() => [...document.querySelectorAll("main, .overview")]
    .filter((x) => x.scrollHeight > x.clientHeight + 2 || x.scrollWidth > x.clientWidth)
    .map((x) => x.className || x.tagName)"""


def printed(browser, path, words):
    """Open a brief offline, and hold it to one whole page with `words` in its picture."""
    reader = Watched(browser, path.parent.as_uri(), offline=True, color_scheme="dark")
    reader.page.goto(path.as_uri())
    expect(reader.page.get_by_role("img")).to_contain_text(words)
    sheets = [reader.page.pdf(format=paper) for paper in ("A4", "Letter")]
    assert [len(re.findall(rb"/Type /Page\b", x)) for x in sheets] == [1, 1]
    assert reader.page.evaluate(CLIPPED) == []
    text = reader.page.locator("main").inner_text()
    reader.context.close()
    assert not reader.faults
    return text


def test_the_fullest_brief_with_the_longest_names_is_one_page_of_text(browser, tmp_path):
    long = " Regional Management Office" * 4
    chances = [[0.9 if a == b else 0.06 * ((a + b) % 2) for a in range(12)] for b in range(12)]
    blocks = nx.stochastic_block_model([24] * 12, chances, seed=1)
    network = nx.Graph((f"{a}{MARKUP}", f"{b}{MARKUP}") for a, b in blocks.edges)
    teams = {f"{x}{MARKUP}": f"{(x + 1) // 24}{MARKUP}" for x in blocks}
    nx.set_node_attributes(network, teams, MARKUP + long)
    network.add_node("Visitor")
    project = rc.Project.of(rc.recommend(rc.Graph.from_networkx(network, directed=True)))
    for group in range(12):
        project = project.rename(group, f"<i>{group}{long}")
    state = project.move([f"5{MARKUP}"], to=3)._state.shown(figure=FigureOptions(MARKUP + long))
    (path := tmp_path / "brief.html").write_text(community_brief(CommunityView(state)), "utf-8")
    text = printed(browser, path, "<i>")
    assert text.startswith(MARKUP) and text.count(MARKUP) > 20
    assert all(x in text for x in ("3 other groups", "Usual", "Listed under", "edited by hand"))


def test_the_page_gives_the_brief_and_the_measures(visit):
    page = visit("/communities?sample=karate")
    with saving(page, "Exports") as panel:
        assert b"34 members and 78 ties" in download(page, "One-page brief (HTML)", panel)
        assert b",betweenness,closeness,pagerank," in download(page, "With measures (CSV)", panel)
