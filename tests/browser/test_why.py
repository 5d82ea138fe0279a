"""From the verdict to its reason, and everything on the way can be taken along."""

import csv
import xml.etree.ElementTree as ET

import numpy as np
import pytest
from playwright.sync_api import expect

import rnbrw_core as rc
from tests.browser.driving import Watched, download, downloaded, press, settle, view

GRAPH = rc.lfr(120, 0.5, max_degree=20)
RUN = rc.estimate(GRAPH)
BETWEEN = np.flatnonzero(np.not_equal(*GRAPH.truth[GRAPH.edges].T))
HEAVIEST = BETWEEN[RUN.weights[BETWEEN].argmax()]


def follow_the_heaviest_edge(page):
    page.locator(".rn-odd-edge").first.click()
    network = page.locator(".rn-network").filter(has=page.locator(".rn-cycle-row"))
    ends = [str(GRAPH.names[end]) for end in GRAPH.edges[HEAVIEST]]
    expect(network.locator(".rn-details b")).to_have_text(" – ".join(ends))
    commonest = rc.closed_cycles(GRAPH, [GRAPH.names[x] for x in GRAPH.edges[HEAVIEST]]).cycles[0]
    row = network.locator(".rn-cycle-row").first
    expect(row).to_contain_text(" – ".join(map(str, commonest.nodes)))
    expect(row).to_be_in_viewport()


def test_why_explains_marks_and_offers_better_walks_also_in_the_report(visit, browser, tmp_path):
    page = visit("/?generator=lfr&n=120&mu=0.5&max_degree=20")
    why, network = view(page, "why"), view(page, "weights")
    expect(why).to_contain_text(rc.diagnose(GRAPH, RUN).summary)

    why.locator(".nsewdrag").scroll_into_view_if_needed()
    box = why.locator(".nsewdrag").bounding_box()
    page.mouse.move(box["x"] + box["width"] * 0.51, box["y"] + 40)
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] + 9, box["y"] + 45, steps=4)
    page.mouse.up()
    half = why.locator(".js-plotly-plot").evaluate("x => x.data[0].x[9] + x.data[0].x[10]") / 2
    expect(network).to_contain_text(f"up: {(RUN.weights >= half).sum()} of the edges")
    follow_the_heaviest_edge(page)

    chart = downloaded(page, "Save as SVG", why)
    assert chart.suggested_filename.endswith("-weights-inside-and-between-communities.svg")
    assert f"Between ({len(BETWEEN)})" in ET.parse(chart.path()).getroot().itertext()
    assert download(page, "Save as PNG", view(page, "estimates")).startswith(b"\x89PNG")
    network.get_by_role("slider").fill("50")
    picture = downloaded(page, "Save as SVG", network)
    assert picture.suggested_filename.endswith("-weights.svg")
    assert (
        f"Edges below weight {half:g} are hidden" in ET.parse(picture.path()).getroot().itertext()
    )

    rows = list(
        csv.DictReader(download(page, "This table as CSV").decode("utf-8-sig").splitlines())
    )
    shuffled = rc.compare(GRAPH, RUN, controls=True).controls["shuffled"].ami
    assert [float(rows[-1][x]) for x in ("AMI", "AMI sd")] == pytest.approx(shuffled, abs=0.001)

    (report := tmp_path / "report.html").write_bytes(download(page, "Report (HTML)"))
    press(page, "Try whole-cycle credit")
    expect(why).to_contain_text(rc.diagnose(GRAPH, rc.estimate(GRAPH, credit="cycle")).summary)
    settle(page)
    assert "credit=cycle" in page.url

    reader = Watched(browser, "file://")
    reader.page.goto(report.as_uri())
    follow_the_heaviest_edge(reader.page)
    with reader.page.expect_download() as pending:
        reader.page.get_by_role("link", name="This table as CSV").click()
    assert list(csv.DictReader(pending.value.path().read_text("utf-8-sig").splitlines())) == rows
    reader.context.close()
    assert not reader.faults


def test_the_houses_plot_labels_its_exact_values(visit):
    labels = view(visit("/?sample=house"), "estimates").locator(".annotation-text")
    expect(labels).to_have_text(["7/24", "1/6", "1/12"])


def test_an_edge_on_explore_and_on_communities_says_why_it_weighs_what_it_does(visit):
    page = visit("/?sample=house")
    stage = view(page, "weights").locator(".rn-stage")
    box = stage.bounding_box()
    ceiling = 28 + (box["height"] - 56) * 0.7 / 1.7
    stage.click(position={"x": box["width"] / 2, "y": ceiling})
    rows = page.locator(".rn-cycle-row")
    expect(rows).to_contain_text(["3 edges2 – 4 – 3", "4 edges2 – 0 – 1 – 3"])

    page = visit("/communities?sample=les-miserables")
    page.get_by_label("Find a node by name").fill("Napoleon")
    press(page, "Why?")
    expect(page.locator(".rn-cycles")).to_contain_text("is a bridge")
    page.get_by_label("Find a node by name").fill("Valjean")
    press(page, "Why?")
    expect(page.locator(".rn-cycle-row").first).to_contain_text("Cosette")
