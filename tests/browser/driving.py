"""Starting the real app, and driving it in Chromium."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path

from playwright.sync_api import expect

ROOT = Path(__file__).parents[2]
CHROMIUM = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)
FLAGS = ["--disable-gpu", "--disable-background-networking", "--disable-component-update"]
PATIENCE_MS = int(os.environ.get("RNBRW_PATIENCE_MS", 90_000))  # a first start compiles the kernels
COMMAND = [sys.executable, "-m", "rnbrw_app.cli"]
ON_EXPLORE = ("Weights (CSV)", "Partitions (CSV)", "Report (HTML)", "GEXF")
RUNNING = '[data-test-script-state="running"]'
BUSY = (
    f'{RUNNING}, [data-testid="stProgress"], [data-testid="stSkeleton"], '
    ".rn-view:not([data-drawn]), .rn-stage:not([data-camera]), .rn-stage[data-detail=draft], "
    '[class*="st-key-rn-"][class*="-opening"], [data-pending]'
)

expect.set_options(timeout=PATIENCE_MS)


class Server:
    def __init__(self, process, url, log):
        self.process, self.url, self._log = process, url, log
        self.port = int(url.rpartition(":")[2])

    @property
    def output(self):
        return self._log.read_text(errors="replace")

    @property
    def faults(self):
        """Our frames in tracebacks. Streamlit logs some of its own when a page closes midway."""
        return re.findall(r'File ".*\b(?:rnbrw_core|rnbrw_app)\b.*', self.output)


@contextmanager
def serving(command=(*COMMAND, "app", "--port={port}"), cwd=ROOT, env=None, port=0):
    """Run a server until the block ends: by default on a free port, and as `make run` does."""
    with socket.create_server(("localhost", port)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder, (log := Path(folder, "log")).open("ab") as sink:
        line = [str(part).replace("{port}", str(port)) for part in command]
        env = _at_a_desk(Path(folder), env or os.environ)
        process = subprocess.Popen(line, cwd=cwd, env=env, stdout=sink, stderr=sink)
        try:
            server = Server(process, f"http://localhost:{port}", log)
            _wait_until_up(server)
            yield server
        finally:
            process.kill()
            process.wait()


def _at_a_desk(home, env):
    """A user with a screen, a browser that only logs its address, and a coding agent.

    Streamlit shows its advert only to those who have one.
    """
    (home / ".cursor").mkdir()
    for opener in ("xdg-open", "open"):
        (home / opener).write_text(f'#!/bin/sh\necho "Opened $1" >> "{home / "log"}"\n')
        (home / opener).chmod(0o755)
    return {**env, "HOME": str(home), "DISPLAY": ":99", "PATH": f"{home}{os.pathsep}{env['PATH']}"}


def _wait_until_up(server):
    direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    for _ in range(PATIENCE_MS // 100):
        assert server.process.poll() is None, server.output
        try:
            return direct.open(f"{server.url}/_stcore/health", timeout=5).close()
        except OSError:
            time.sleep(0.1)
    raise TimeoutError(server.output)


class Watched:
    """A fresh visitor's page, with all that went wrong in it."""

    def __init__(self, browser, origin, **options):
        self.context = browser.new_context(
            **{"viewport": {"width": 1366, "height": 768}, **options}
        )
        self.context.set_default_timeout(PATIENCE_MS)
        self.page, self.faults = self.context.new_page(), []
        own = (f"{origin}/", "blob:", "data:")
        self.page.on("request", lambda r: r.url.startswith(own) or self.faults.append(r.url))
        self.page.on("console", self._hear)
        self.page.on("pageerror", lambda error: self.faults.append(str(error)))
        self.page.on(
            "dialog", lambda dialog: (self.faults.append(dialog.message), dialog.dismiss())
        )

    def _hear(self, message):
        # On any address but the root, Streamlit first looks for its server under the page's path.
        is_probe = re.search(r"//[^/]+/\w+/_stcore/(health|host-config)$", message.location["url"])
        if message.type == "error" and not is_probe:
            self.faults.append(f"{message.text} {message.location['url']}")


def view(page, key):
    """A view, once it has been drawn."""
    found = page.locator(f".st-key-{key} .rn-view[data-drawn]")
    expect(found).to_be_visible()
    return found


def settle(page):
    """Wait until the page has no work left."""
    quiet = 0
    for _ in range(PATIENCE_MS // 100):
        is_up = page.locator('[class*="st-key-rn-"][class*="-bundles"]').count()
        quiet = quiet + 1 if is_up and not page.locator(BUSY).count() else 0
        if quiet == 4:
            for intruder in ("stException", "stSkillsNudge"):
                expect(page.get_by_test_id(intruder)).to_have_count(0, timeout=1)
            return
        page.wait_for_timeout(100)
    raise TimeoutError("The page is still busy.")


def press(page, name):
    page.get_by_role("button", name=name).locator("visible=true").first.click()


def swipe(page, *points):
    """Draw one finger along the points. Playwright itself can only tap."""
    screen = page.context.new_cdp_session(page)
    path = [
        {"x": x + (next_x - x) * step / 4, "y": y + (next_y - y) * step / 4}
        for (x, y), (next_x, next_y) in pairwise(points)
        for step in range(5)
    ]
    for place, point in enumerate(path):
        kind = "touchMove" if place else "touchStart"
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def choose(page, label, option):
    open_list(page, label)
    page.get_by_role("option", name=option, exact=True).click()


def show_the_reading(page):
    page.get_by_text("Show the reading", exact=True).click()


def give_role(page, heading, role):
    column = page.get_by_role("radiogroup", name=f"The role of {heading}", exact=True)
    column.get_by_text(role, exact=True).click()


def open_list(page, label):
    box = page.get_by_role("combobox", name=label)
    box.scroll_into_view_if_needed()
    page.wait_for_timeout(300)  # a scroll that is still under way would close the list
    box.click()


def enter(page, label, value):
    field = page.get_by_role("spinbutton", name=label, exact=True)
    field.fill(str(value))
    field.press("Enter")


def upload(page, graph, truth=None):
    page.get_by_role("radio", name="Upload").click()
    give(page, "graph_file", graph)
    if truth:
        unfold(page, "Known groups, node table")
        give(page, "truth_file", truth)


def give(page, field, file):
    """The uploader is replaced by an empty one as soon as the server has the file."""
    uploader = page.locator(f'[class*="st-key-{field}"]')
    key = uploader.get_attribute("class").partition("st-key-")[2].split()[0]
    uploader.locator("input").set_input_files(file)
    expect(page.locator(f".st-key-{key}")).to_have_count(0)
    settle(page)


def downloaded(page, button, within=None):
    """It opens the menu that the button is in: a picture's Save, or Explore's Download."""
    place, menu = within or page, page.get_by_test_id("stPopoverButton").filter(has_text="Download")
    if button.startswith("Save as") and place.locator(".rn-save").count():
        place.locator(".rn-save summary").first.click()
    is_in_menu = not within and button in ON_EXPLORE and menu.count()
    if is_in_menu:
        menu.first.click()
    with page.expect_download() as pending:
        press(place, button)
    if is_in_menu:
        page.keyboard.press("Escape")
        expect(page.get_by_test_id("stPopoverBody")).to_have_count(0)
    return pending.value


def download(page, button, within=None):
    return Path(downloaded(page, button, within).path()).read_bytes()


def unfold(page, title):
    fold = page.locator("details").filter(has_text=title).first
    if fold.get_attribute("open") is None:
        fold.locator("summary").first.click()


@contextmanager
def saving(page, tab):
    """A tab of the Communities page's "Save and export"."""
    press(page, "Save and export")
    page.get_by_role("tab", name=tab).click()
    yield page.get_by_test_id("stPopoverBody")
    page.keyboard.press("Escape")
    expect(page.get_by_test_id("stPopoverBody")).to_have_count(0)


def exported(page, button):
    with saving(page, "Project" if button == "Project file" else "Exports") as panel:
        return download(page, button, panel)


@contextmanager
def figure_options(page):
    press(page, "Figure")
    yield page.locator(".rn-figure")
    press(page, "Figure")


def picture(page, format="SVG"):
    with figure_options(page) as panel:
        return download(page, f"Save as {format}", panel)
