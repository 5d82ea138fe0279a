"""The app's pages beside a bare Streamlit page, all on warm servers, in Chromium.

    python -m benchmarks.app [ROUNDS [FOLDER]] [--only WORD]

Each load is by a new visitor with an empty browser cache. The clock runs from the request until
the browser has painted the bare page's text, the network with its final weights, or the
communities. An edit, or a frame on the large graph, is held against the bare page's round trip
to the server. What takes only a few frames is repeated within a visit, and averaged. FOLDER
is a checkout of another release, whose server is visited in turn with ours. With --only, just
the pages with WORD in their name are visited.
"""

import argparse
import statistics
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

from tests.browser.driving import CHROMIUM, FLAGS, ROOT, open_list, serving, settle

REPEATS = 3
GRAPHS = {
    "500 edges": "?generator=lfr&n=125&average_degree=8&max_degree=20",
    "5,000 edges": "?generator=lfr&n=1000&average_degree=10",
}
MIDDLING = "?generator=lfr&n=4000&average_degree=10"
LARGE = "?generator=lfr&n=20000&average_degree=10"
SKETCH = ",".join(
    [f"n{k}-n{(k + 1) % 20}" for k in range(20)] + [f"n{k}-n{k + 2}" for k in range(0, 18, 2)]
)
STROKES = (("n0", "n7"), ("n3", "n12"), ("n5", "n16"))
HOUSE, HOUSE_STROKES = "A-B,A-C,B-D,C-D,C-E,D-E", (("A", "D"), ("B", "C"), ("A", "E"))
HAS_EDGE = """label => document.querySelector(`[aria-label^="${label}"]`)"""
# From the next key to the end of the frame that shows its edge, without the driver's own delays.
TIME_STROKE = """label => addEventListener("keydown", () => window.stroke = (async () => {
  const began = performance.now();
  do await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
  while (!document.querySelector(`[aria-label^="${label}"]`));
  return performance.now() - began;
})(), { capture: true, once: true })"""
HAS_CYCLES = '() => document.querySelector(".rn-cycle-row")'
BARE = 'import streamlit as st\nst.text("Bare " + st.radio("Pick", ["one", "two"]))\n'
SHOWS = "text => document.body.textContent.includes(text)"
HAS_WEIGHTS = """() => document.querySelector(".st-key-weights .rn-view[data-drawn] .rn-ramp")
    && document.body.textContent.includes("Finished:")"""
HAS_CONTROLS = '() => document.querySelector("input[aria-label=Walkers]")'
PAINTED = "() => new Promise(done => requestAnimationFrame(() => setTimeout(done)))"
# A panel writes its camera down whenever it paints.
WATCH_PAINT = """() => {
  window.isRepainted = false;
  new MutationObserver(() => { window.isRepainted = true; }).observe(
    document.querySelector(".st-key-weights"), { subtree: true, attributeFilter: ["data-camera"] });
}"""
# Milliseconds from a slider's input event to the end of the frame that shows it.
SLIDE = """async (slider, value) => {
  await new Promise(done => setTimeout(done, 60));
  const began = performance.now();
  slider.value = value;
  slider.dispatchEvent(new Event("input"));
  await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
  return performance.now() - began;
}"""
# The median of the same over a drag across the picture, a sweep of the levels, and a few filters.
FRAMES = """async (view) => {
  const parts = [".rn-stage", "canvas", "[type=range]"];
  const [stage, canvas, slider] = parts.map(part => view.querySelector(part));
  const timed = async (act, read) => {
    const [before, began] = [read(), performance.now()];
    act();
    await new Promise(done => requestAnimationFrame(() => setTimeout(done)));
    const taken = performance.now() - began;
    await new Promise(done => setTimeout(done, 30));
    return read() === before ? [] : [taken];
  };
  const median = (times) => times.sort((a, b) => a - b)[times.length >> 1];
  const { left, top } = canvas.getBoundingClientRect();
  const point = (type, x) => canvas.dispatchEvent(new PointerEvent(type, {
    bubbles: true, pointerType: "mouse", buttons: 1, clientX: left + 200 + x, clientY: top + 200,
  }));
  const [pans, steps] = [[], []];
  point("pointerdown", 0);
  for (let x = 12; x < 150; x += 12) {
    pans.push(...await timed(() => point("pointermove", x), () => stage.dataset.camera));
  }
  point("pointerup", 150);
  for (let level = 0; level <= slider.max; level++) {
    const step = () => { slider.value = level; slider.dispatchEvent(new Event("input")); };
    steps.push(...await timed(step, () => slider.getAttribute("aria-valuetext")));
  }
  const times = { "a frame of panning": median(pans), "a step of the slider": median(steps) };
  const menu = view.querySelector("[aria-label=Filter]");
  if (!menu) return times;
  // A filter has shown when its nodes are gone. The edges are then filled in, as after any change.
  const until = async (isDone) => { while (!isDone()) await new Promise(requestAnimationFrame); };
  const isFull = () => stage.dataset.detail === "full" && !view.querySelector("[data-pending]");
  const figure = view.querySelector(".rn-anchor > button");
  const degree = () => [...menu.options].find(x => x.text === "Degree");
  figure.click();
  await until(degree);
  degree().selected = true;
  menu.dispatchEvent(new Event("change"));
  const [field, filters] = [view.querySelector(".rn-filters input"), []];
  for (const least of [8, 12, 16]) {
    await new Promise(done => setTimeout(done, 400));
    await until(isFull);
    const type = () => { field.value = least; field.dispatchEvent(new Event("input")); };
    filters.push(...await timed(type, () => view.querySelector(".rn-legend").textContent));
  }
  view.querySelector(".rn-filters button").click();
  figure.click();
  await until(isFull);
  return { ...times, "a filter": median(filters) };
}"""
# From an edit to the end of the frame that shows it, and to that of the server's own answer.
EDITS = """async (view) => {
  const painted = () => new Promise(done => requestAnimationFrame(() => setTimeout(done)));
  const pause = (ms) => new Promise(done => setTimeout(done, ms));
  const named = (text) => [...view.querySelectorAll("button")].find(x => x.textContent === text);
  const rows = () => [...view.querySelectorAll("[data-label] > .rn-row")];
  const listed = () => rows().map(row => row.textContent).join();
  const timed = async (act) => {
    await pause(900);
    const [before, began] = [listed(), performance.now()];
    act();
    do await painted(); while (listed() === before);
    const shown = performance.now() - began;
    while (view.querySelector("[data-pending]")) await pause(5);
    await painted();
    return [shown, performance.now() - began];
  };
  const open = () => rows()[0].ariaExpanded === "true" || rows()[0].click();
  const times = {};
  if (!rows().length) view.querySelector(".rn-branch > button").click();
  open();
  view.querySelector(".rn-members button").click();
  times.move = await timed(() => view.querySelectorAll(".rn-offer")[1].click());
  open();
  named("Merge with…").click();
  times.merge = await timed(() => view.querySelector(".rn-chooser .rn-row").click());
  times.split = await timed(() => named("Split").click());
  times.undo = await timed(() => named("Undo").click());
  return Object.fromEntries(Object.entries(times).flatMap(([edit, [shown, confirmed]]) =>
    [[`${edit}, shown`, shown], [`${edit}, confirmed`, confirmed]]));
}"""
LOADS = ("first picture", "controls too", "partitions too")
"""These are held against the bare page's load, and all else against its control."""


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
        times["controls too"] = until(page, HAS_CONTROLS, None, began)
        are_drawn = '() => document.querySelector(".st-key-partitions [data-drawn]")'
        times["partitions too"] = until(page, are_drawn, None, began)
        settle(page)
        for key in ("weights", "partitions"):
            slider = page.locator(f".st-key-{key} input[type=range]")
            slides = (slider.evaluate(SLIDE, value) for value in range(10, 22))
            times[f"slider, {key}"] = statistics.mean(slides) / 1000

        layouts = [change_layout(page, name) for name in ("Circle", "Automatic", "Circle")]
        return {**times, "server control": statistics.mean(layouts)}


def change_layout(page: Page, name: str) -> float:
    open_list(page, "Layout")
    option = page.get_by_role("option", name=name).element_handle()
    page.evaluate(WATCH_PAINT)
    began = time.perf_counter()
    option.click(force=True)
    taken = until(page, "() => isRepainted", None, began)
    settle(page)
    return taken


def communities_visit(browser: Browser, url: str, script: str) -> dict[str, float]:
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page, began = context.new_page(), time.perf_counter()
        page.goto(url, wait_until="commit")
        is_drawn = '() => document.querySelector(".rn-stage[data-detail=full]")'
        times = {"first picture": until(page, is_drawn, None, began)}
        settle(page)
        repeats = [page.locator(".rn-communities").evaluate(script) for _ in range(REPEATS)]
        return times | {
            what: statistics.mean(x[what] for x in repeats) / 1000 for what in repeats[0]
        }


def sketch_visit(browser: Browser, url: str, strokes: list[tuple[str, str]]) -> dict[str, float]:
    """A stroke joins two nodes, and has shown when every edge has its new weight."""
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page, times, own = context.new_page(), [], []
        page.goto(url)
        settle(page)
        for ends in strokes:
            first, second = (page.get_by_label(f"Node {x}", exact=True) for x in ends)
            first.press("Enter")
            page.evaluate(TIME_STROKE, label := "Edge {}–{}: ".format(*ends))
            handle, began = second.element_handle(), time.perf_counter()
            handle.dispatch_event("keydown", {"key": "Enter"})
            times.append(until(page, HAS_EDGE, label, began))
            own.append(page.evaluate("stroke") / 1000)
            settle(page)
        return {
            "a stroke": statistics.median(times),
            "… by the page's clock": statistics.median(own),
        }


def cycles_visit(browser: Browser, url: str) -> dict[str, float]:
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        page.goto(url)
        settle(page)
        page.get_by_label("Find a node by name").fill("17")
        why = page.get_by_role("button", name="Why?").first.element_handle()
        page.wait_for_timeout(3000)  # the other levels are still arriving
        began = time.perf_counter()
        why.dispatch_event("click")
        return {"an edge's cycles": until(page, HAS_CYCLES, None, began)}


def visits(browser: Browser, urls: list[str], only: str) -> dict[str, list[dict[str, float]]]:
    """Each page on each server, one straight after the other."""
    small = GRAPHS["5,000 edges"]
    pages = {
        **{f"Explore, {name}": (explore_visit, f"/{query}") for name, query in GRAPHS.items()},
        "Communities, 5,000 edges": (communities_visit, f"/communities{small}", EDITS),
        "Communities, 100,000 edges": (communities_visit, f"/communities{LARGE}", FRAMES),
        "Communities, 20,000 edges": (cycles_visit, f"/communities{MIDDLING}"),
        "Sketch, the house": (sketch_visit, f"/sketch?edges={HOUSE}", HOUSE_STROKES),
        "Sketch, 20 nodes": (sketch_visit, f"/sketch?edges={SKETCH}", STROKES),
    }
    return {
        name: [visit(browser, url + address, *more) for url in urls]
        for name, (visit, address, *more) in pages.items()
        if only in name
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("rounds", nargs="?", type=int, default=9)
    parser.add_argument("folder", nargs="*")
    parser.add_argument("--only", default="", metavar="WORD")
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder, ExitStack() as running:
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
        bare = running.enter_context(serving(bare_line, cwd=folder))
        urls = [running.enter_context(serving(cwd=x)).url for x in (ROOT, *args.folder)]
        driver = running.enter_context(sync_playwright())
        browser = driver.chromium.launch(executable_path=CHROMIUM, args=FLAGS)
        rounds = []
        for number in range(args.rounds + 1):
            way = -1 if number % 2 else 1  # so that neither server always goes first
            times = {name: x[::way] for name, x in visits(browser, urls[::way], args.only).items()}
            rounds.append({"bare page": [bare_visit(browser, bare.url)], **times})

    def medians(name: str, what: str) -> list[float]:
        servers = zip(*(each[name] for each in rounds[1:]), strict=True)
        return [statistics.median(x[what] for x in each) for each in servers if what in each[0]]

    for name, (times, *_) in rounds[0].items():
        print(name)
        for what in times:
            seconds, *others = medians(name, what)
            [peer] = medians("bare page", "first picture" if what in LOADS else "server control")
            against = "".join(f"{seconds / x:7.2f} × the other's {x:.3f} s" for x in others)
            print(f"  {what:<22}{seconds:7.3f} s{seconds / peer:7.2f} × bare{against}")


if __name__ == "__main__":
    main()
