"""What a visitor has chosen follows them from page to page."""

import networkx as nx
import pytest
from playwright.sync_api import expect

from tests.browser.driving import COMMAND, RUNNING, serving


def go_to_explore(page):
    page.get_by_role("link", name="Explore", exact=True).click()
    expect(page.get_by_role("heading", name="Look closer")).to_be_visible()
    expect(page.locator(RUNNING)).to_have_count(0)


@pytest.mark.parametrize(
    "query", ["sample=karate&seed=5&core=2", "generator=ring-of-cliques&cliques=7"]
)
def test_the_graph_of_a_link_follows_to_the_next_page(visit, query):
    page = visit(f"/communities?{query}")
    go_to_explore(page)
    assert set(page.url.partition("?")[2].split("&")) >= set(query.split("&"))


def test_the_file_of_the_command_follows_to_the_next_page(visit, tmp_path):
    nx.write_edgelist(nx.barbell_graph(6, 0), path := tmp_path / "barbell.txt", data=False)
    with serving([*COMMAND, "app", path, "--port={port}"]) as server:
        page = visit("/communities", at=server.url)
        go_to_explore(page)
        expect(page.get_by_test_id("stMain")).to_contain_text("12 nodes")
        page.close()
