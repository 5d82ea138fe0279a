"""One short journey through every page in Firefox. The other tests use Chromium."""

import csv
import xml.etree.ElementTree as ET

import networkx as nx
import pytest
from marionette_driver.keys import Keys

import rnbrw_core as rc
from rnbrw_app.learn import walk
from tests.browser.firefox import FIREFOX, open_firefox
from tests.browser.test_explore import HUES
from tests.scripts.write_data import TEAMS, staff

pytestmark = pytest.mark.skipif(not FIREFOX, reason="this test needs firefox on the PATH")

LISTED = "[data-label] > .rn-row b"


def test_every_page_does_its_job_in_firefox(server, tmp_path):
    with open_firefox(tmp_path) as window:
        window.driver.navigate(f"{server.url}/?sample=house")
        for visit_page in (explore, communities, sketch, learn, experiments):
            try:
                visit_page(window, tmp_path)
                window.settle()
            finally:  # for a person to look at, in pytest's temporary folder
                screenshot = window.driver.screenshot(format="binary", full=False)
                (tmp_path / f"{visit_page.__name__}.png").write_bytes(screenshot)
            assert not window.faults


def hues(window, canvas):
    return window.driver.execute_script(f"return ({HUES})(arguments[0])", [canvas], sandbox=None)


def download(window, folder, button, pattern):
    """Firefox makes an empty file first, and puts the whole one in its place."""
    window.click("button", button)
    files = window.until(lambda: [x for x in folder.glob(pattern) if x.stat().st_size], pattern)
    return files[0].read_text(encoding="utf-8")


def explore(window, folder):
    graph = staff()
    nx.write_gexf(graph, path := folder / "staff.gexf")
    window.find("h1", "The house")
    window.click("[role=radio]", "Upload")
    window.upload('[class*="st-key-graph_file"] input', path)
    window.find(".rn-heading", f"57 nodes · {graph.number_of_edges()} edges")
    window.find("figcaption", "RNBRW + CNM")
    window.settle()
    assert hues(window, window.find(".st-key-weights canvas")) >= 5
    window.click("button", "Download")
    rows = list(csv.DictReader(download(window, folder, "Weights (CSV)", "*.csv").splitlines()))
    assert len(rows) == graph.number_of_edges()
    bridges = {frozenset(edge) for edge in nx.bridges(graph)}
    unclosed = {frozenset((x["source"], x["target"])) for x in rows if x["count"] == "0"}
    assert unclosed == bridges != set()


def communities(window, folder):
    window.click("header a", "Communities")
    window.expect_texts(LISTED, TEAMS)
    window.settle()
    window.click(LISTED, "Design")
    window.type("Name of the community", "Studio")
    window.type("Find a node by name", "Re3")
    window.click("button", "Move to…")
    window.type("which community", f"Studio{Keys.ENTER}")
    window.find(".rn-verdict", "1 node placed by you")
    window.settle()

    window.driver.refresh()
    window.expect_texts(LISTED, ["Studio", *TEAMS[1:]])
    window.find(".rn-verdict", "1 node placed by you")
    window.settle()
    assert hues(window, window.find(".st-key-answer canvas")) >= len(TEAMS)
    window.click("button", "Figure")
    assert "Studio" in ET.fromstring(download(window, folder, "Save as SVG", "*.svg")).itertext()


def sketch(window, _):
    window.click("header a", "Sketch")
    window.use("[role=button]", "Edge C–D: 7/24", lambda edge: edge.send_keys(Keys.DELETE))
    window.find("[role=button]", "Edge A–B: 1/5")
    window.settle()
    window.drag(window.find("[role=button]", "Node C"), window.find("[role=button]", "Node D"))
    window.find("[role=button]", "Edge C–D: 7/24")
    window.find("[role=button]", "Edge A–B: 1/12")


def learn(window, _):
    window.click("header a", "Learn")
    window.find("[aria-live]", "Walk 1 starts")
    window.use("input", "Speed", lambda slider: slider.send_keys(Keys.END))
    window.click("button", "Play")
    window.find("[aria-live]", "the last of the 1,000 walks")
    counts = rc.estimate(walk.GRAPH, walk.WALKERS, seed=walk.SEED).counts
    window.expect_texts("tr td:last-child", [str(count) for count in counts])


def experiments(window, _):
    window.click("header a", "Experiments")
    window.click("label", "Against other algorithms")
    window.find("p", "Recorded: 90 cells")
    window.until(lambda: len(window.all(".scatterlayer .point")) == 45, "9 methods at 5 mixings")
