"""The lessons that run in the browser, and getting to and from them."""

import re

import pytest
from playwright.sync_api import expect

import rnbrw_core as rc
from rnbrw_app.learn import LESSONS, walk
from rnbrw_core.walk.tracing import trace_walks
from tests.browser.driving import Watched, press, serving, settle, upload, view
from tests.browser.test_sketch import edge


def go_to(page, title):
    page.get_by_role("link", name=title).click()
    page.wait_for_timeout(300)
    settle(page)
    return page


@pytest.fixture
def page(visit):
    return go_to(visit("/?sample=house"), "Learn")


def tally(player):
    return [int(text) for text in player.locator("tr td:last-child").all_inner_texts()]


def counts(walkers):
    return rc.estimate(walk.GRAPH, walkers, seed=walk.SEED).counts.tolist()


def test_the_tally_of_the_walks_on_screen_is_that_of_the_estimate(page):
    player = view(page, "learn_walk_0")
    caption, picture = player.locator("[aria-live]"), player.get_by_role("img")
    walks = trace_walks(walk.GRAPH, rc.WalkSettings(walk.WALKERS, walk.SEED))
    expect(caption).to_contain_text("Walk 1 starts")
    player.get_by_role("button", name="Step").focus()
    for number, one in enumerate(walks[:3], 1):
        for _ in one.edges[number == 1 :]:
            page.keyboard.press("Enter")
        expect(caption).to_contain_text("closes a cycle" if one.closed else "dies")
        expect(picture.locator(".rn-cycle, .rn-closing")).to_have_count(2 * one.closed)
        assert tally(player) == counts(number)

    press(player, "Skip to a walk that dies")
    expect(caption).to_contain_text("to J. That is a leaf")
    expect(picture.locator(".rn-death, .rn-back")).to_have_count(2)
    assert tally(player) == counts(
        next(i for i, one in enumerate(walks) if i > 2 and not one.closed)
    )

    player.get_by_role("slider", name="Speed").press("End")
    press(player, "Play")
    expect(caption).to_contain_text("the last of the 1,000 walks")
    assert tally(player) == counts(walk.WALKERS)
    press(player, "Reset")
    assert not any(tally(player))


def test_editing_the_house_moves_its_fractions(page):
    press(page, "Next: The house")
    house = view(page, "house")
    assert "/learn?lesson=house" in page.url
    edge(house, "C–D: 7/24").press("Delete")
    expect(house.get_by_role("button", name=": 1/5, up")).to_have_count(5)
    expect(page.get_by_text("Every edge scores 1/5")).to_be_visible()
    page.get_by_role("radio", name="Whole cycle").click()
    settle(page)
    page.reload()
    expect(house.get_by_role("button", name=": 1/5")).to_have_count(5)
    expect(page.get_by_role("radio", name="Whole cycle")).to_be_checked()

    press(page, "Reset")
    expect(edge(house, "C–D: 5/24")).to_be_visible()
    page.go_back()
    expect(page.locator(".rn-heading h1")).to_have_text("The house")


def test_an_upload_follows_the_visitor_through_the_lessons_and_back(visit):
    page, name = visit("/?sample=house"), "<img src=x onerror=alert(1)>"
    edges = f"source,target\n{name},b\nb,c\nc,{name}\n".encode()
    upload(page, {"name": "**mine**.csv", "mimeType": "text/csv", "buffer": edges})
    verdict = page.locator(".rn-verdict").inner_text()

    go_to(page, "Learn").get_by_text("Use your graph").click()
    expect(page.get_by_test_id("stSidebar")).to_contain_text("**mine**.csv")
    expect(view(page, "learn_walk_0").locator("th").first).to_have_text(f"{name}–b")
    for key, lesson in list(LESSONS.items())[1:]:
        press(page, f"Next: {lesson.title}")
        view(page, f"learn_{key}_1")

    press(page, "Next: explore a network")
    expect(page.get_by_role("heading", name="**mine**.csv")).to_be_visible()
    expect(page.locator(".rn-verdict")).to_have_text(verdict)


def test_the_house_and_its_controls_fit_the_screen_under_either_credit(visit):
    page = visit("/learn?lesson=house", viewport={"width": 1280, "height": 720})
    page.get_by_role("radio", name=re.compile("whole cycle", re.I)).click()
    expect(page.get_by_text("Share of the credit")).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("button", name="Reset")).to_be_in_viewport()
    page.get_by_role("link", name="Try a question").click()
    expect(page.locator(".rn-question")).to_contain_text("Add one edge, so that A–C")


def test_a_lesson_opens_on_a_fresh_server_and_leads_to_explore(browser):
    with serving() as fresh:
        watched = Watched(browser, fresh.url)
        watched.page.goto(f"{fresh.url}/learn?lesson=limits")
        view(watched.page, "learn_limits_1")
        expect(
            watched.page.get_by_role("banner").get_by_role("link", name="Experiments")
        ).to_be_visible()
        press(watched.page, "Next: ")
        view(watched.page, "learn_belief_0")
        press(watched.page, "Next: explore a network")
        view(watched.page, "partitions")
        watched.page.goto(f"{fresh.url}/explore?sample=house")
        expect(watched.page.locator(".rn-heading h1")).to_have_text("The house")
        expect(watched.page.get_by_text("Page not found")).to_have_count(0, timeout=1)
        watched.context.close()
    assert not watched.faults
