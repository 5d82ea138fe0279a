"""The sketchpad, its questions, and "why this weight?", in a real browser."""

from urllib.parse import quote

import pytest
from playwright.sync_api import expect

from tests.browser.driving import choose, press, settle, swipe, view
from tests.browser.test_exploring import LIVE_MARKUP

CORNERS = {"A": (0.3, 0.9), "B": (0.7, 0.9), "C": (0.3, 0.45), "D": (0.7, 0.45), "E": (0.5, 0.1)}
EDGES = ("AB", "AC", "BD", "CD", "CE", "DE")
# In one step, since each reply of the server draws the nodes anew.
BOX_OF = """label => document.querySelector(`[aria-label="${label}"]`).getBoundingClientRect()"""


def edge(page, name):
    return page.get_by_role("button", name=f"Edge {name}")


def node(page, name):
    return page.get_by_role("button", name=f"Node {name}", exact=True)


def join(page, first, second):
    node(page, first).drag_to(node(page, second))


def test_the_house_is_drawn_by_mouse_and_by_keyboard_and_its_link_shows_the_same(visit, server):
    page = visit("/sketch?edges=")
    pad = page.locator(".rn-pad .rn-sketch > svg")
    box = pad.bounding_box()
    for across, down in CORNERS.values():
        pad.click(position={"x": across * box["width"], "y": down * box["height"]})
    for ends in EDGES:
        join(page, *ends)
    expect(edge(page, "C–D: 7/24")).to_be_visible()
    expect(edge(page, "A–B: 1/12, down")).to_be_visible()
    edge(page, "C–D").click()
    expect(page.locator(".rn-cycle-row").first).to_contain_text("3 edgesC – E – D")
    expect(pad.locator("[role=button].rn-lit")).to_have_count(2)
    press(page, "One walker")
    expect(page.locator(".rn-pad-caption")).to_contain_text("scores a point")
    press(page, "A thousand")
    expect(page.locator(".rn-pad-side .js-plotly-plot")).to_contain_text("Walkers")
    settle(page)

    other = visit(page.url.removeprefix(server.url))
    expect(edge(other, "C–D: 7/24")).to_be_visible()
    assert node(other, "E").bounding_box() == node(page, "E").bounding_box()

    choose(other, "Start from", "Nothing")
    expect(node(other, "A")).to_have_count(0)
    other.locator(".rn-pad .rn-sketch > svg").focus()
    other.keyboard.type("nnnnnn")
    other.keyboard.press("Delete")
    for ends in EDGES:
        for name in ends:
            node(other, name).press("Enter")
    expect(edge(other, "C–D: 7/24")).to_be_visible()
    edge(other, "C–D").press("Delete")
    expect(edge(other, "A–B: 1/5, up")).to_be_visible()
    other.keyboard.press("Control+z")
    expect(edge(other, "C–D: 7/24")).to_be_visible()
    press(other, "Open in Explore")
    expect(other.locator(".rn-heading")).to_contain_text("5 nodes · 6 edges")


def test_the_house_is_drawn_by_touch_on_a_phone(visit):
    page = visit("/sketch?edges=", viewport={"width": 390, "height": 844}, has_touch=True)
    pad = page.locator(".rn-pad .rn-sketch > svg")
    pad.scroll_into_view_if_needed()

    def place(across, down):
        box = pad.bounding_box()
        return box["x"] + across * box["width"], box["y"] + down * box["height"]

    def middle(name):
        box = page.evaluate(BOX_OF, f"Node {name}")
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    for corner in CORNERS.values():
        page.touchscreen.tap(*place(*corner))
    for first, second in EDGES:
        swipe(page, middle(first), middle(second))
    expect(edge(page, "C–D: 7/24")).to_be_visible()

    before = middle("A")
    swipe(page, before, (before[0] - 50, before[1] - 40))
    assert middle("A") == pytest.approx((before[0] - 50, before[1] - 40), abs=5)
    node(page, "E").tap()
    page.get_by_role("button", name="Delete").tap()
    expect(edge(page, "C–D: 1/4")).to_be_visible()
    page.get_by_role("button", name="Undo").tap()
    expect(edge(page, "C–D: 7/24")).to_be_visible()


def test_each_kind_of_question_is_set_and_answered_wrongly_and_rightly(visit):
    odd = "<img src=x onerror=alert(1)>"
    page = visit(f"/sketch?edges=A-B,B-C,C-A,C-D,D-E,E-{quote(odd)},{quote(odd)}-D,D-G,G-E")
    press(page, "Set a question")
    edge(page, "C–A").click()
    links = page.locator(".rn-pad-side input")
    expect(links).to_have_count(4)
    heaviest, probability, cut, add = links.evaluate_all("all => all.map(x => x.value)")
    exact = edge(page, "C–A").get_attribute("aria-label").partition(": ")[2]

    def pick(name):
        return lambda: edge(page, name).click()

    def typed(text):
        return lambda: page.get_by_label("Your answer").fill(text)

    for link, wrong, right in (
        (heaviest, pick("C–D"), pick("D–E")),
        (probability, typed("1/2"), typed(exact)),
        (cut, pick("A–B"), pick("C–D")),
        (add, lambda: join(page, "B", "G"), None),
    ):
        for answer, verdict in ((wrong, "Not quite."), (right, "Right.")):
            page.goto(link)
            expect(edge(page, "A–B")).to_have_attribute("aria-label", "Edge A–B")
            if answer:
                answer()
            press(page, "This is my answer" if answer else "No edge will do")
            expect(page.locator(".rn-question b")).to_have_text(verdict)
            expect(page.locator(".rn-cycles")).to_be_visible()
    assert node(page, odd).count() == 1
    assert page.evaluate("s => document.querySelectorAll(s).length", LIVE_MARKUP) == 0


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
