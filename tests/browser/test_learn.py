"""What the app adds to the classroom. test_classroom.py has what the two share."""

from playwright.sync_api import expect

from tests.browser.driving import Watched, download, press, serving, settle, upload, view
from tests.browser.test_classroom import FINDINGS, ODD, edge, follow


def test_an_upload_follows_the_visitor_through_the_lessons_and_back(visit):
    page = visit("/?sample=house")
    edges = f"source,target\n{ODD},b\nb,c\nc,{ODD}\n".encode()
    upload(page, {"name": "**mine**.csv", "mimeType": "text/csv", "buffer": edges})
    verdict = page.locator(".rn-verdict").inner_text()

    follow(page, "Learn")
    page.get_by_label("Use your graph: **mine**.csv").check()
    expect(page.locator(".rn-tally th").first).to_have_text(f"{ODD}–b")
    assert page.url.endswith("/learn?lesson=walk&learn_own_walk=true")
    for words in list(FINDINGS.values())[1:]:
        follow(page, "Next: ")
        expect(page.locator(".rn-verdict")).to_contain_text(words)

    press(page, "Next: explore a network")
    expect(page.get_by_role("heading", name="**mine**.csv")).to_be_visible()
    expect(page.locator(".rn-verdict")).to_have_text(verdict)
    page.go_back()
    expect(page.locator(".rn-heading h1")).to_contain_text("7. Which partition")


def test_a_teacher_collects_questions_and_saves_them_in_their_order(visit, tmp_path):
    page = visit("/sketch")
    press(page, "Set a question")
    edge(page, "C–D").click()
    for _ in range(3):
        press(page, "Add to the set")
    follow(page, "Hand out")
    page.get_by_label("Title").fill(ODD)
    press(page, "Down")
    page.reload()
    page.get_by_role("button", name="Remove").last.click()
    (tmp_path / "class.html").write_bytes(download(page, "Save the classroom file"))

    student = Watched(page.context.browser, tmp_path.as_uri(), offline=True)
    student.page.goto((tmp_path / "class.html").as_uri())
    expect(student.page.get_by_role("heading", level=1)).to_have_text(ODD)
    expect(student.page.locator("ol").last.locator("li > :first-child")).to_have_text(
        ["What is the probability of C–D?", "Which edge is heaviest?"]
    )
    student.context.close()


def test_a_drawing_outlasts_open_in_explore_a_reload_and_back(visit):
    page = visit("/sketch?edges=A-B,B-C,C-A,C-D,D-%3C%26")
    edge(page, "C–D").press("Delete")
    press(page, "Open in Explore")
    expect(page.locator(".rn-heading")).to_contain_text("5 nodes · 4 edges")
    settle(page)
    page.reload()
    expect(page.locator(".rn-heading")).to_contain_text("5 nodes · 4 edges")
    settle(page)
    page.go_back()
    expect(edge(page, "D–<&: 0")).to_be_visible()
    expect(edge(page, "")).to_have_count(4)


def test_a_released_address_opens_on_a_fresh_server(browser):
    with serving() as fresh:
        watched = Watched(browser, fresh.url)
        page = watched.page
        page.goto(
            f"{fresh.url}/learn?lesson=2&learn_credit=Whole+cycle&learn_house_walkers=1%2C000"
        )
        expect(page.locator(".rn-verdict")).to_contain_text(
            "5/24 (0.208) of the points. After 1,000"
        )
        expect(page.get_by_role("banner").get_by_role("link", name="Experiments")).to_be_visible()
        page.goto(f"{fresh.url}/explore?sample=house")
        view(page, "partitions")
        expect(page.get_by_text("Page not found")).to_have_count(0, timeout=1)
        watched.context.close()
    assert not watched.faults
