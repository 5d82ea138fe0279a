"""The example notebook in a real kernel, and what it displays in a real browser."""

import nbformat
import networkx as nx
import pytest
from jupyter_client.manager import start_new_kernel
from nbclient import NotebookClient
from playwright.sync_api import expect

import rnbrw_core as rc
from rnbrw_app import show
from tests.browser.driving import ROOT, Watched
from tests.browser.test_exploring import AWKWARD, LIVE_MARKUP

EXAMPLE = ROOT / "examples" / "communities.ipynb"


@pytest.fixture
def displayed(browser, tmp_path):
    """Open HTML as a notebook would hold it. An outside request or an error fails the test."""
    reader = Watched(browser, tmp_path.as_uri())

    def open_page(markup):
        (path := tmp_path / "outputs.html").write_text(f"<meta charset=utf-8>{markup}", "utf-8")
        reader.page.goto(path.as_uri())
        return reader.page

    yield open_page
    reader.context.close()
    assert not reader.faults


def test_the_example_runs_and_shows_its_picture(displayed):
    book = nbformat.read(EXAMPLE, 4)
    assert not any(cell.get("outputs") for cell in book.cells)
    NotebookClient(book, timeout=240, resources={"metadata": {"path": ROOT}}).execute()
    outputs = [x for cell in book.cells for x in cell.get("outputs", [])]
    assert not [x for x in outputs if "Warning" in x.get("text", "")]
    page = displayed("".join(x.get("data", {}).get("text/html", "") for x in outputs))
    expect(page.locator("body")).to_contain_text("Valjean, ")
    expect(page.locator("iframe")).to_have_count(1)
    page.locator("iframe").scroll_into_view_if_needed()
    picture = page.frame_locator("iframe").locator(".rn-view[data-drawn]")
    expect(picture).to_contain_text("Valjean")
    colours = picture.locator("canvas").evaluate_all(
        """canvases => Math.max(...canvases.map(c => new Set(new Uint32Array(
            c.getContext("2d").getImageData(0, 0, c.width, c.height).data.buffer)).size))"""
    )
    assert colours > 100
    with page.expect_download():
        picture.get_by_role("button", name="Figure").click()
        picture.get_by_role("button", name="Save as SVG").click()


def test_each_kind_of_result_is_drawn_with_its_names_as_text(displayed):
    graph = nx.relabel_nodes(nx.ring_of_cliques(4, 6), dict(enumerate(AWKWARD)))
    estimate, found = rc.estimate(graph), rc.recommend(graph)
    results = estimate, rc.detect(graph), rc.compare(graph, estimate), found.partition, found
    for result in (*results, rc.describe(graph, found)):
        page = displayed(show(result)._repr_html_() + result._repr_html_())
        picture = page.frame_locator("iframe")
        expect(picture.locator(".rn-view[data-drawn] canvas").first).to_be_visible()
        assert not picture.locator(LIVE_MARKUP).count() + page.locator("a, img, script").count()


def test_an_interrupt_stops_long_work_and_leaves_the_kernel_well():
    manager, client = start_new_kernel(cwd=ROOT)
    try:
        client.execute_interactive("import rnbrw_core as rc; graph = rc.lfr(2000)", timeout=120)
        heard = []

        def interrupt_at_the_bar(message):
            heard.append(message["content"].get("text", ""))
            if sum("Walking" in text for text in heard) == 1 and "Walking" in heard[-1]:
                manager.interrupt_kernel()

        endless = "rc.estimate(graph, 10**13, progress=True)"
        reply = client.execute_interactive(endless, timeout=120, output_hook=interrupt_at_the_bar)
        assert reply["content"]["ename"] == "KeyboardInterrupt"
        again = client.execute_interactive("rc.estimate(graph, 1000)", timeout=120)
        assert again["content"]["status"] == "ok"
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
