"""Looking into a result, and taking it away."""

import json
import re
import xml.etree.ElementTree as ET

from playwright.sync_api import expect

from tests.browser.driving import (
    Watched,
    choose,
    download,
    enter,
    press,
    settle,
    upload,
    view,
)

AWKWARD = [
    "<img src=x onerror=alert(1)>",
    "</script><script>alert(2)</script>",
    "![x](/picture.png) [link](/page)",
    '<a href="/page">a</a>',
    "$\\frac{1}{2}$ :smile: **b**",
    "=1+1",
    "\x1b[31mred",
    "%{x} {{7*7}}",
]
LIVE_MARKUP = 'img[src="x"], img[src="/picture.png"], a[href="/page"], a[*|href="/page"], .katex'
COUNT_MESSAGES = """() => {
  window.sent = 0;
  const send = WebSocket.prototype.send;
  WebSocket.prototype.send = function (data) { sent++; send.call(this, data); };
}"""


def cameras(viewer):
    stages = viewer.locator(".rn-stage").all()
    found = [json.loads(stage.get_attribute("data-camera")) for stage in stages]
    return {tuple(round(camera[part], 1) for part in ("x", "y", "zoom")) for camera in found}


def pictures(viewer):
    viewer.page.wait_for_timeout(300)
    return viewer.locator("canvas").evaluate_all("all => all.map(canvas => canvas.toDataURL())")


def all_differ(before, after):
    return all(a != b for a, b in zip(before, after, strict=True))


def test_the_views_pan_zoom_and_highlight_together_without_the_server(visit):
    page = visit("/?sample=karate")
    viewer = view(page, "partitions")
    page.evaluate(COUNT_MESSAGES)
    assert cameras(viewer) == {(0, 0, 1)}

    stage = viewer.locator(".rn-stage").nth(2)
    stage.hover(position={"x": 20, "y": 20})
    page.mouse.down()
    stage.hover(position={"x": 50, "y": 40})
    stage.hover(position={"x": 80, "y": 60})
    page.mouse.up()
    pictures(viewer)
    ((x, y, zoom),) = cameras(viewer)
    assert (x < 0, y < 0, zoom) == (True, True, 1)

    stage.locator(".vis-network").focus()
    page.mouse.wheel(0, -200)
    page.keyboard.press("ArrowLeft", delay=150)
    before = pictures(viewer)
    ((further, _, zoom),) = cameras(viewer)
    assert (further != x, zoom > 1) == (True, True)

    viewer.get_by_label("Find a node by name").fill("33")
    expect(viewer.locator(".rn-details")).to_contain_text(
        re.compile("33.*Degree 17.*Known Officer")
    )
    assert all_differ(before, before := pictures(viewer))
    page.keyboard.press("Escape")
    before = pictures(viewer)
    viewer.get_by_label("Hide edges below a weight").fill("60")
    expect(viewer.locator(".rn-details")).to_contain_text("of 78 edges shown")
    assert all_differ(before, pictures(viewer))
    assert page.evaluate("sent") == 0
    choose(page, "Layout", "Circle")
    page.wait_for_function("sent > 0")  # the counter does see a trip to the server


def test_a_new_layout_keeps_the_slider_and_the_search_and_shows_the_whole_network(visit):
    def looked_into(address):
        viewer = view(visit(address), "partitions")
        viewer.get_by_label("Hide edges below a weight").fill("60")
        viewer.get_by_label("Find a node by name").fill("33")
        return viewer

    fresh = pictures(looked_into("/?sample=karate&layout=circle"))
    viewer = looked_into("/?sample=karate")
    assert all_differ(pictures(viewer), fresh)
    viewer.get_by_role("button", name="Zoom in").click()
    choose(viewer.page, "Layout", "Circle")
    settle(viewer.page)
    assert pictures(viewer) == fresh
    assert cameras(viewer) == {(0, 0, 1)}


def test_hovering_and_clicking_an_edge_give_its_numbers(visit):
    page = visit("/?sample=house")
    viewer = view(page, "weights")
    stage = viewer.locator(".rn-stage")
    box = stage.bounding_box()
    # The house is 1.7 tall with its ceiling at 1, and fills the height but for a margin.
    ceiling = {"x": box["width"] / 2, "y": box["height"] / 2 - (box["height"] - 56) * 0.15 / 1.7}
    stage.hover(position=ceiling)
    expect(viewer.locator(".rn-tooltip")).to_contain_text(re.compile(r"2 – 3.*Probability 0\.29"))
    stage.click(position=ceiling)
    expect(viewer.locator(".rn-details")).to_contain_text(re.compile(r"2 – 3.*Weight 3\.[45]"))

    def lines():
        return len(ET.fromstring(download(page, "Save as SVG", viewer)).findall(".//{*}line"))

    expect(page.locator(".rn-cycle-row").first).to_contain_text("3 edges")
    assert lines() == 6 + 3  # with the cycle that is lit
    stage.press("Escape")
    assert lines() == 6
    assert download(page, "Save as PNG", viewer).startswith(b"\x89PNG")


def test_an_address_restores_the_result_for_another_visitor(visit):
    page = visit()
    page.get_by_role("radio", name="Generate").click()
    choose(page, "Generator", "Planted partition")
    for label, value in (("Communities", 3), ("Graph seed", 8), ("Seed", 2), ("Walkers", 900)):
        settle(page)
        enter(page, label, value)
    press(page, "Run")
    expect(page.get_by_text("Finished: 900 walkers")).to_be_visible()
    choose(page, "Layout", "Circle")
    settle(page)

    other = visit("/?" + page.url.partition("?")[2])
    expect(other.locator(".rn-heading")).to_contain_text("96 nodes")
    expect(other.get_by_role("combobox", name="Layout")).to_have_value("Circle")
    for button in ("Weights (CSV)", "Partitions (CSV)"):
        assert download(other, button) == download(page, button)


def test_a_malformed_address_falls_back_with_a_notice(visit):
    page = visit("/?sample=nowhere&walkers=-3&floor=nan")
    expect(page.get_by_role("alert")).to_contain_text('"walkers=-3"')
    expect(page.get_by_text("Finished: 100,000 walkers")).to_be_visible()


def test_awkward_names_stay_text_in_the_app_and_in_a_report_that_needs_no_server(
    visit, browser, tmp_path
):
    quoted = ['"' + name.replace('"', '""') + '"' for name in AWKWARD]
    ring = [f"{a},{b}" for a, b in zip(quoted, [*quoted[1:], quoted[0]], strict=True)]
    graph, truth = tmp_path / "<img src=x onerror=alert(3)> **b** $x$.csv", tmp_path / "truth.csv"
    graph.write_text("\n".join(["source,target", *ring, f"{quoted[0]},{quoted[3]}"]))
    rows = [f"{name},{quoted[i // 4]}" for i, name in enumerate(quoted)]
    truth.write_text("\n".join(["node,community", *rows, "![x](/picture.png),1"]))

    def reads_as_text(page):
        expect(page.locator("h1")).to_have_text(graph.name)
        expect(page.get_by_text("Ignored the known community")).to_contain_text(
            "![x](/picture.png)"
        )
        expect(page.locator(".rn-key span").first).to_be_visible()
        assert any("<img " in text for text in page.locator(".rn-key span").all_text_contents())
        for viewer in page.locator(".rn-network").all():
            for name in AWKWARD:
                viewer.get_by_label("Find a node by name").fill(name)
                assert viewer.locator(".rn-details b").text_content() == name
            titles = ET.fromstring(download(page, "Save as SVG", viewer)).findall(".//{*}title")
            assert {title.text for title in titles} >= set(AWKWARD[:6])
        assert page.evaluate("s => document.querySelectorAll(s).length", LIVE_MARKUP) == 0

    page = visit("/?sample=house")
    upload(page, graph, truth)
    reads_as_text(page)
    assert b"\n'=1+1," in download(page, "Weights (CSV)")
    (report := tmp_path / "report.html").write_bytes(download(page, "Report (HTML)"))

    reader = Watched(browser, tmp_path.as_uri(), offline=True)
    reader.page.goto(report.as_uri())
    expect(reader.page.locator(".rn-view[data-drawn]")).to_have_count(7)
    expect(reader.page.locator(".rn-verdict")).to_have_text(
        page.locator(".rn-verdict").inner_text()
    )
    reads_as_text(reader.page)
    reader.context.close()
    assert not reader.faults
