import csv
import io
import re

from playwright.sync_api import expect

from tests.browser.driving import Watched, download, press, settle, view


def open_experiments(visit, **parameters):
    page = visit("/?sample=house")
    page.get_by_role("link", name="Experiments").click()
    page.get_by_text("Against other algorithms").click()
    expect(page.get_by_role("heading", name="Against other algorithms")).to_be_visible()
    if parameters:
        press(page, "Parameters")
        for label, text in parameters.items():
            field = page.get_by_role("textbox", name=label)
            field.fill(text)
            field.press("Enter")
            settle(page)
        page.keyboard.press("Escape")
    return page


def rows(page):
    return list(csv.DictReader(io.StringIO(download(page, "CSV").decode())))


def test_an_experiment_is_run_stopped_resumed_and_downloaded(visit, browser, tmp_path):
    page = open_experiments(visit, Mixing="0.2,0.33", Graphs="1")
    stranger = open_experiments(visit, Mixing="0.2,0.33", Graphs="1")
    expect(page.get_by_text("Ready: 0 of 18 cells")).to_be_visible()
    press(page, "Run")
    expect(page.get_by_text(re.compile("Running: [1-9]"))).to_be_visible()
    press(page, "Stop")
    expect(page.get_by_text("Stopped:")).to_be_visible()
    early = [row for row in rows(page) if row["status"] == "done"]
    assert 0 < len(early) < 18

    press(page, "Resume")
    expect(page.get_by_text("Finished: 18 of 18 cells")).to_be_visible()
    final = rows(page)
    assert [row["status"] for row in final] == ["done"] * 18
    assert all(row in final for row in early)  # down to their timings: kept, not run again
    expect(view(page, "experiment_figure").locator(".scatterlayer .point")).to_have_count(18)

    stranger.get_by_role("radio", name="AMI").click()  # makes the page look at the server again
    expect(view(stranger, "experiment_figure").get_by_text("AMI")).to_be_visible()
    expect(stranger.get_by_text("Ready: 0 of 18 cells")).to_be_visible()

    (figure := tmp_path / "figure.html").write_bytes(download(page, "Figure"))
    offline = Watched(browser, tmp_path.as_uri(), offline=True)
    offline.page.goto(figure.as_uri())
    expect(offline.page.locator("#nmi .scatterlayer .point")).to_have_count(18)
    offline.context.close()
    assert not offline.faults


def test_the_page_opens_on_recorded_cells_which_a_run_replaces(visit):
    page = open_experiments(visit)
    expect(page.get_by_text("Recorded: 90 cells")).to_be_visible()
    expect(view(page, "experiment_figure").locator(".scatterlayer .point")).to_have_count(45)
    press(page, "Run")
    expect(page.get_by_text("Running:")).to_be_visible()
    expect(page.get_by_text("Recorded")).to_have_count(0)
    press(page, "Stop")


def test_a_bad_parameter_is_quoted_as_text_and_a_huge_graph_is_left_to_the_command(visit):
    page = open_experiments(visit, Nodes="[a](b)")
    expect(page.get_by_role("alert")).to_contain_text('"[a](b)"')
    expect(page.get_by_role("alert").get_by_role("link")).to_have_count(0)

    page.get_by_text("Table 1", exact=True).click()
    page.get_by_role("radio", name="A million").click()
    expect(page.get_by_text("This page stops at 100,000 nodes")).to_be_visible()
    expect(page.get_by_role("button", name="Run")).to_be_disabled()
    expect(page.get_by_text("rnbrw experiment table --preset million")).to_be_visible()
