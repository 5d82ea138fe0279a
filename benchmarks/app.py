"""The Explore page beside a bare Streamlit page, both on warm servers, in Chromium.

    python -m benchmarks.app

Each load is by a new visitor with an empty browser cache. The clock runs from the request until
the browser has painted the bare page's text, or the network with its final weights.
"""

import statistics
import sys
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

from tests.browser.driving import CHROMIUM, FLAGS, open_list, serving, settle

ROUNDS = 5
GRAPHS = {
    "500 edges": "?generator=lfr&n=125&average_degree=8&max_degree=20",
    "5,000 edges": "?generator=lfr&n=1000&average_degree=10",
}
BARE = 'import streamlit as st\nst.text("Bare " + st.radio("Pick", ["one", "two"]))\n'
SHOWS = "text => document.body.textContent.includes(text)"
HAS_WEIGHTS = """() => document.querySelector(".st-key-weights .rn-view[data-drawn] .rn-ramp")
    && document.body.textContent.includes("Finished:")"""
PAINTED = "() => new Promise(done => requestAnimationFrame(() => setTimeout(done)))"
# Milliseconds from a slider's input event to the end of the frame that shows it.
SLIDE = """async (slider) => {
  const began = performance.now();
  slider.value = 10;
  slider.dispatchEvent(new Event("input"));
  await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
  return performance.now() - began;
}"""


def until(page: Page, condition: str, argument: object, began: float) -> float:
    page.wait_for_function(condition, arg=argument, polling=10, timeout=120_000)
    page.evaluate(PAINTED)
    return time.perf_counter() - began


def bare_visit(browser: Browser, url: str) -> dict[str, float]:
    with browser.new_context() as context:
        page, began = context.new_page(), time.perf_counter()
        page.goto(url, wait_until="commit")
        load = until(page, SHOWS, "Bare one", began)
        began = time.perf_counter()
        page.get_by_text("two").dispatch_event("click")
        return {"first picture": load, "server control": until(page, SHOWS, "Bare two", began)}


def explore_visit(browser: Browser, url: str) -> dict[str, float]:
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page, began = context.new_page(), time.perf_counter()
        page.goto(url, wait_until="commit")
        times = {"first picture": until(page, HAS_WEIGHTS, None, began)}
        page.wait_for_selector(".st-key-partitions [data-drawn]")
        times["partitions too"] = time.perf_counter() - began
        settle(page)
        for key in ("weights", "partitions"):
            slider = page.locator(f".st-key-{key} input[type=range]")
            times[f"slider, {key}"] = slider.evaluate(SLIDE) / 1000

        page.evaluate('window.old = document.querySelector(".st-key-weights canvas")')
        open_list(page, "Layout")
        option = page.get_by_role("option", name="Circle").element_handle()
        began = time.perf_counter()
        option.click(force=True)
        redrawn = '() => (document.querySelector(".st-key-weights canvas") ?? old) !== old'
        return {**times, "server control": until(page, redrawn, None, began)}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "bare.py").write_text(BARE, encoding="utf-8")
        options = ["--server.port={port}", "--server.address=localhost", "--server.headless=true"]
        bare_line = [
            sys.executable,
            "-m",
            "streamlit",
            "run",
            "bare.py",
            *options,
            "--browser.gatherUsageStats=false",
        ]
        with serving(bare_line, cwd=folder) as bare, serving() as app, sync_playwright() as driver:
            browser = driver.chromium.launch(executable_path=CHROMIUM, args=FLAGS)
            rounds = [
                {
                    "bare page": bare_visit(browser, bare.url),
                    **{
                        name: explore_visit(browser, f"{app.url}/{query}")
                        for name, query in GRAPHS.items()
                    },
                }
                for _ in range(ROUNDS + 1)
            ][1:]
    medians = {
        name: {what: statistics.median(r[name][what] for r in rounds) for what in times}
        for name, times in rounds[0].items()
    }
    for name, times in medians.items():
        print(name)
        for what, seconds in times.items():
            peer = medians["bare page"].get(what)
            print(
                f"  {what:<20}{seconds:7.3f} s" + (f"{seconds / peer:7.1f} × bare" if peer else "")
            )


if __name__ == "__main__":
    main()
