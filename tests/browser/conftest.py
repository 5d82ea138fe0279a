import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.driving import CHROMIUM, FLAGS, Watched, serving, settle

# The shell is the same engine without the browser's own window, which each new visitor would build.
PROGRAM = shutil.which("chromium-headless-shell") or CHROMIUM


@pytest.fixture(scope="module")
def browser():
    """Not for the whole session: Playwright's event loop would stay in other tests' way."""
    if not CHROMIUM:
        pytest.skip("browser tests need chromium on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=PROGRAM, args=FLAGS)


@pytest.fixture(scope="session")
def server():
    with serving() as running:
        yield running
        assert not running.faults, running.output


@pytest.fixture
def visit(browser, server):
    """Open an address as a new visitor. A console error or an outside request fails the test."""
    visitors = []

    def open_page(address="/", at=server.url, **options):
        visitors.append(watched := Watched(browser, at, **options))
        watched.page.goto(at + address)
        settle(watched.page)
        return watched.page

    yield open_page
    faults = [fault for watched in visitors for fault in watched.faults]
    for watched in visitors:
        watched.context.close()
    assert not faults
