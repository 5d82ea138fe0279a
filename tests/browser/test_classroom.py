"""The classroom file, opened from disk with no server and no network."""

import itertools
from urllib.parse import quote

import pytest
from marionette_driver.keys import Keys
from playwright.sync_api import expect

import rnbrw_core as rc
from rnbrw_app.cli import main
from rnbrw_app.learn import LESSONS, walk
from rnbrw_app.learn.house import HOUSE
from rnbrw_core.walk.tracing import trace_walks
from tests.browser.driving import BUSY, Watched, press, swipe
from tests.browser.firefox import FIREFOX, open_firefox
from tests.browser.test_exploring import LIVE_MARKUP

ODD = "<img src=x onerror=alert(1)>"
TITLE = f"</title></script>{ODD} & *more*"
QUESTIONS = [
    f"{HOUSE}&ask=heaviest",
    f"{HOUSE}&ask=probability&edge=C-D",
    "edges=A-B,B-C,C-D,D-E,E-F,F-A&ask=cut",
    f"edges=A-B,B-C,C-A,C-D,B-{quote(ODD)}&ask=add&edge=A-C",
    f"edges=A-B,B-{quote(ODD)},{quote(ODD)}-A&ask=probability&edge={quote(ODD)}-A",
]
# For the first four, a wrong answer and a right one.
ANSWERS = [
    ("pick", ["A–B"], ["C–D"]),
    ("type", "1/2", "0.29"),
    ("pick", ["A–B", "B–C"], ["A–B", "D–E"]),
    ("join", "BD", "AD"),
]
FINDINGS = {
    "walk": "Walk 1 starts",
    "house": "C–D scores 7/24",
    "communities": "edges inside communities",
    "resolution": "the 30 cliques",
    "walkers": "After 1,201 walkers",
    "limits": "mostly lost",
    "belief": "nothing to believe",
}
CORNERS = {"A": (0.3, 0.9), "B": (0.7, 0.9), "C": (0.3, 0.45), "D": (0.7, 0.45), "E": (0.5, 0.1)}
EDGES = ("AB", "AC", "BD", "CD", "CE", "DE")
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True}


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    page, questions = (tmp_path_factory.mktemp("class") / name for name in ("class.html", "q.txt"))
    questions.write_text("\n".join(QUESTIONS), encoding="utf-8")
    assert (
        main(["classroom", "-o", str(page), "--questions", str(questions), "--title", TITLE]) == 0
    )
    assert page.stat().st_size < 3_000_000
    return page.as_uri()


@pytest.fixture
def opened(browser, file):
    """Any request but for the file itself fails the test."""
    visitors = []

    def open_file(address="", **options):
        visitors.append(watched := Watched(browser, "nowhere", offline=True, **options))
        watched.page.goto(f"{file}#{address}")
        quiet(watched.page)
        return watched.page

    yield open_file
    for watched in visitors:
        watched.context.close()
    assert not [x for watched in visitors for x in watched.faults if x.partition("#")[0] != file]


def quiet(page):
    page.wait_for_function("busy => !document.querySelector(busy)", arg=BUSY)


def edge(page, name):
    return page.get_by_role("button", name=f"Edge {name}")


def node(page, name):
    return page.get_by_role("button", name=f"Node {name}", exact=True)


def measured(page, selector, measure="x => x.getBoundingClientRect()"):
    """Found and measured in one step. A locator takes two, and the pad may redraw between them."""
    return page.evaluate(f"s => [...document.querySelectorAll(s)].map({measure})", selector)


def join(page, first, second):
    node(page, first).drag_to(node(page, second))


def follow(page, name):
    page.get_by_role("link", name=name).first.click()


def test_each_lesson_shows_its_figure_and_its_address_keeps_its_settings(opened):
    page = opened("lesson=1", viewport={"width": 1280, "height": 720})
    for name, lesson in LESSONS.items():
        expect(page.get_by_role("heading")).to_contain_text(lesson.title)
        expect(page.locator(".rn-verdict:visible")).to_contain_text(FINDINGS[name])
        expect(page.locator(".rn-lesson-figure > *")).to_have_count(len(lesson.widths))
        quiet(page)
        expect(page.locator(".rn-verdict:visible")).to_be_in_viewport(ratio=1)
        follow(page, "Next: ")
    follow(page, "When it does not help")
    page.get_by_role("radio", name="Nearly a tree").click()
    page.get_by_role("slider").press("ArrowRight")
    page.reload()
    expect(page.locator(".rn-verdict")).to_contain_text("of 319 edges never score")
    expect(page.get_by_text("computed beforehand")).to_be_visible()
    page.go_back()
    expect(page.get_by_role("heading", level=1)).to_have_text(TITLE)


def test_the_tally_of_the_walks_on_screen_is_that_of_the_estimate(opened):
    def is_tallied(walkers):
        shown = map(int, page.locator("tr td:last-child").all_inner_texts())
        return list(shown) == rc.estimate(walk.GRAPH, walkers, seed=walk.SEED).counts.tolist()

    page = opened("lesson=walk")
    caption, picture = page.locator(".rn-walk [aria-live]"), page.get_by_role("img")
    walks = trace_walks(walk.GRAPH, rc.WalkSettings(walk.WALKERS, walk.SEED))
    page.get_by_role("button", name="Step").focus()
    for number, one in enumerate(walks[:3], 1):
        for _ in one.edges[number == 1 :]:
            page.keyboard.press("Enter")
        expect(caption).to_contain_text("closes a cycle" if one.closed else "dies")
        expect(picture.locator(".rn-cycle, .rn-closing")).to_have_count(2 * one.closed)
        assert is_tallied(number)

    press(page, "Skip to a walk that dies")
    expect(caption).to_contain_text("to J. That is a leaf")
    expect(picture.locator(".rn-death, .rn-back")).to_have_count(2)
    assert is_tallied(next(i for i, one in enumerate(walks) if i > 2 and not one.closed))
    press(page, "Reset")
    assert set(page.locator("tr td:last-child").all_inner_texts()) == {"0"}


def test_editing_the_house_moves_its_fractions(opened):
    page = opened("lesson=house")
    edge(page, "C–D: 7/24").press("Delete")
    expect(page.get_by_role("button", name=": 1/5, up")).to_have_count(5)
    expect(page.get_by_text("Every edge scores 1/5")).to_be_visible()
    page.get_by_role("radio", name="Whole cycle").click()
    page.get_by_role("slider").press("Home")
    page.reload()
    expect(page.get_by_role("button", name=": 1/5")).to_have_count(5)
    press(page, "Reset")
    expect(edge(page, "C–D: 5/24")).to_be_visible()
    expect(page.get_by_text("After 10 walkers")).to_be_visible()
    expect(page.get_by_text("Share of the credit")).to_be_visible()


def test_the_house_is_drawn_by_mouse_and_by_keyboard_and_its_link_shows_the_same(opened):
    page = opened("edges=")
    pad = page.locator(".rn-pad .rn-sketch > svg")
    box = pad.bounding_box()
    for across, down in CORNERS.values():
        pad.click(position={"x": across * box["width"], "y": down * box["height"]})
    for ends in EDGES:
        join(page, *ends)
    expect(edge(page, "A–B: 1/12, down")).to_be_visible()
    expect(page.locator(".rn-thumbnails .rn-hint")).to_have_text(["2 groups"] * 4)
    widths = measured(page, ".rn-pad .rn-line", "x => parseFloat(getComputedStyle(x).strokeWidth)")
    assert widths[0] < widths[1] < widths[4] < widths[3]
    edge(page, "C–D: 7/24").click()
    expect(page.locator(".rn-cycle-row").first).to_contain_text("3 edgesC – E – D")
    expect(pad.locator("[role=button].rn-lit")).to_have_count(2)
    page.get_by_label("Decimals").check()
    expect(edge(page, "C–D: 0.292")).to_be_visible()
    press(page, "One walker")
    expect(page.locator(".rn-pad-caption")).to_contain_text("The walker starts")
    press(page, "A thousand")
    expect(page.locator(".rn-pad-side .js-plotly-plot")).to_contain_text("7/24")

    other = opened(page.url.partition("#")[2])
    expect(edge(other, "C–D: 7/24")).to_be_visible()
    places = measured(page, "[data-node]")
    assert len(places) == 5 and measured(other, "[data-node]") == places
    other.get_by_label("Start from").select_option("Nothing")
    other.locator(".rn-pad .rn-sketch > svg").focus()
    other.keyboard.type("nnnnnn")
    other.keyboard.press("Delete")
    for name in "".join(EDGES):
        node(other, name).press("Enter")
    edge(other, "C–D: 7/24").press("Delete")
    expect(edge(other, "A–B: 1/5, up")).to_be_visible()
    other.keyboard.press("Control+z")
    expect(edge(other, "C–D: 7/24")).to_be_visible()


def test_back_finds_a_stroke_that_was_made_just_before_a_link_was_followed(opened):
    page = opened(HOUSE)
    link = page.get_by_role("link", name="Contents").element_handle()
    edge(page, "C–D: 7/24").evaluate(
        """(edge, link) => {
          edge.dispatchEvent(new KeyboardEvent("keydown", { key: "Delete", bubbles: true }));
          link.click();
        }""",
        link,
    )
    page.wait_for_timeout(300)
    assert page.url.endswith("#page=contents")
    page.go_back()
    expect(page.get_by_role("button", name=": 1/5")).to_have_count(5)


def test_on_a_phone_the_house_is_drawn_by_touch_and_no_label_covers_another(opened, file):
    page = opened("edges=", **PHONE)
    box = page.locator(".rn-pad .rn-sketch > svg").bounding_box()
    at = {
        name: (box["x"] + across * box["width"], box["y"] + down * box["height"])
        for name, (across, down) in CORNERS.items()
    }
    for place in at.values():
        page.touchscreen.tap(*place)
    for first, second in EDGES:
        swipe(page, at[first], at[second])
    expect(edge(page, "C–D: 7/24")).to_be_visible()
    expect(page.locator(".rn-thumbnails")).to_be_in_viewport(ratio=1)
    swipe(page, at["A"], (at["A"][0] - 50, at["A"][1] - 40))
    quiet(page)
    [moved] = measured(page, '[aria-label="Node A"]')
    assert moved["x"] + 14 == pytest.approx(at["A"][0] - 50, abs=5)

    for name, nodes, edges in (("communities", 8, 12), ("resolution", 12, 16)):
        page.goto(f"{file}#{LESSONS[name].question.partition('&ask')[0]}")
        expect(edge(page, "G–H: ")).to_be_visible()
        boxes = measured(page, ".rn-label text, .rn-node circle")
        assert len(boxes) == nodes + edges
        for a, b in itertools.combinations(boxes, 2):
            gaps = (
                max(a[x], b[x]) - min(a[y], b[y]) for x, y in (("left", "right"), ("top", "bottom"))
            )
            assert max(gaps) >= -1
    page.goto(f"{file}#lesson=limits")
    expect(page.locator(".js-plotly-plot")).to_be_visible()
    assert page.evaluate("document.documentElement.scrollWidth") == 390


def test_each_kind_of_question_is_missed_and_tried_again_and_the_summary_says_so(opened, file):
    page = opened()
    assert page.title() == TITLE
    follow(page, "Which edge is heaviest?")
    ways = {
        "pick": lambda names: [edge(page, name).click() for name in names],
        "type": page.get_by_label("Your answer").fill,
        "join": lambda ends: join(page, *ends),
    }
    for way, wrong, right in ANSWERS:
        expect(edge(page, "A–B")).to_have_attribute("aria-label", "Edge A–B")
        ways[way](wrong)
        press(page, "This is my answer")
        expect(page.locator(".rn-question b")).to_have_text("Not quite.")
        expect(page.locator(".rn-pad-side h4")).to_be_visible()
        if way != "type":
            assert page.locator("svg .rn-answer:not(.rn-right)").count()
            assert page.locator("svg :is(.rn-right:not(.rn-answer), .rn-missed)").count()
        press(page, "Try again")
        expect(edge(page, "A–B")).to_have_attribute("aria-label", "Edge A–B")
        expect(page.locator(".rn-pad-side")).to_be_empty()
        ways[way](right)
        press(page, "This is my answer")
        expect(page.locator(".rn-question b")).to_have_text("Right.")
        follow(page, "Next: ")
    for text, words in (("a third", "is not a number"), ("1/2", f"{ODD}–A is 1/3")):
        ways["type"](text)
        page.keyboard.press("Enter")
        expect(page.locator(".rn-question")).to_contain_text(words)
    press(page, "A thousand")
    expect(page.locator(".rn-key")).to_contain_text(ODD)
    assert page.evaluate("s => document.querySelectorAll(s).length", LIVE_MARKUP) == 0

    page.goto(f"{file}#{QUESTIONS[4]}&at=10.10,50.90,90.10")  # the same question, by another link
    expect(page.get_by_role("heading", level=1)).to_have_text("A question")
    ways["type"]("0")
    page.keyboard.press("Enter")
    expect(page.locator(".rn-question b")).to_have_text("Not quite.")

    follow(page, "Contents")
    page.get_by_label("Your name").fill("Ada")
    page.reload()
    press(page, "Copy the summary")
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    page.evaluate("addEventListener('paste', x => pasted = x.clipboardData.getData('text'))")
    page.get_by_label("Your name").press("Control+v")
    summary = page.evaluate("pasted")
    assert summary.startswith(f"{TITLE}\nName: Ada") and "for practice" in summary
    assert summary.count("(Right at try 2)") == 4 and summary.count("(Not tried)") == 7
    assert f"5. What is the probability of {ODD}–A? (Not yet right after 2 tries)" in summary


def test_a_question_that_would_be_refused_is_not_offered_and_a_bad_link_says_why(opened, file):
    page = opened("edges=A-B,B-C")
    press(page, "Set a question")
    edge(page, "A–B").press("Enter")
    offers = page.locator(".rn-pad-side a")
    expect(offers).to_have_text(["Add one edge to make A–B the heaviest"])
    page.get_by_label("Start from").select_option(index=3)
    page.get_by_role("button", name="≈").first.press("Enter")
    expect(offers).to_have_count(3)
    expect(page.locator(".rn-pad-side")).to_contain_text("takes up to 14 nodes")
    for address, words in {
        "edges=A-B&ask=cut": "has no cycle",
        "question=6": 'no question "6"',
        f"lesson={ODD}": f'no lesson "{ODD}"',
    }.items():
        page.goto(f"{file}#{address}")
        expect(page.get_by_role("alert")).to_contain_text(words)


@pytest.mark.skipif(not FIREFOX, reason="this test needs firefox on the PATH")
def test_the_file_does_its_job_in_firefox(file, tmp_path):
    def drag(ends):
        window.drag(*(window.find("[role=button]", f"Node {end}") for end in ends))

    def enter(labels):
        for label in labels:
            window.use("[role=button]", label, lambda part: part.send_keys(Keys.ENTER))

    with open_firefox(tmp_path) as window:
        window.go_offline()
        window.driver.navigate(f"{file}#lesson=1")
        assert window.driver.execute_script("return navigator.onLine") is False
        for name, words in FINDINGS.items():
            window.find(".rn-verdict", words)
            window.until(lambda: not window.all(BUSY), f"the figure of {name}")
            window.click("a", "Next: ")
        window.expect_texts("h1", [TITLE])

        window.driver.navigate(f"{file}#edges=")
        for _ in CORNERS:
            window.click("button", "Add a node")
        enter(f"Node {name}" for name in "".join(EDGES))
        window.find("[role=button]", "Edge C–D: 7/24")

        window.driver.navigate(f"{file}#question=1")
        ways = {
            "pick": lambda names: enter(f"Edge {name}" for name in names),
            "type": lambda text: window.type("Your answer", text),
            "join": drag,
        }
        for way, *answers in ANSWERS:
            for answer, verdict in zip(answers, ("Not quite.", "Right."), strict=True):
                ways[way](answer)
                window.click("button", "This is my answer")
                window.find(".rn-question b", verdict)
                window.click("button", "Try again")
            window.click("a", "Next: ")
        window.find(".rn-question", f"{ODD}–A")
        assert not window.faults
