"""Driving a stock Firefox through Marionette. Playwright drives only a build of its own."""

import os
import re
import shutil
from contextlib import contextmanager
from unittest.mock import patch

from marionette_driver import By, Wait, errors
from marionette_driver.marionette import Marionette

from tests.browser.driving import BUSY, PATIENCE_MS

FIREFOX = next(filter(None, map(shutil.which, ["firefox-esr", "firefox"])), None)
# Marionette's profile turns off updates, telemetry and the like. These add to it.
PREFERENCES = {
    "network.dns.disabled": True,  # no name but localhost leads anywhere
    "browser.safebrowsing.downloads.enabled": False,
    "devtools.console.stdout.content": True,  # the page's console goes to the log
    "devtools.console.stdout.chrome": False,
}
ENVIRONMENT = {
    # Without this, a released Firefox ignores the profile's wish to fetch no remote settings.
    "MOZ_REMOTE_SETTINGS_DEVTOOLS": "1",
    "MOZ_REMOTE_ALLOW_SYSTEM_ACCESS": "1",  # for go_offline
}
# Firefox logs its own errors too, under its own addresses or under the bare name of a module.
FAULT = re.compile(r'JavaScript error: (?!resource:|chrome:|moz-src:).*|console\.error: ["(\[].*')
# An element can be replaced or covered between being found and being used.
NOT_YET = (
    errors.NoSuchElementException,
    errors.StaleElementException,
    errors.ElementNotInteractableException,
    errors.ElementClickInterceptedException,
)
VISIBLE = """
  const [selector, text] = arguments;
  const words = (x) => `${x.getAttribute("aria-label") ?? ""} ${x.innerText ?? x.textContent}`;
  return [...document.querySelectorAll(selector)]
    .filter((x) => x.checkVisibility({ visibilityProperty: true }) && words(x).includes(text));
"""


@contextmanager
def open_firefox(folder):
    """A window with a new profile, which keeps its files and its downloads in `folder`."""
    log = folder / "firefox.log"
    downloads = {"browser.download.folderList": 2, "browser.download.dir": str(folder)}
    with patch.dict(os.environ, ENVIRONMENT):
        driver = Marionette(
            bin=FIREFOX,
            app="fxdesktop",
            port=0,
            headless=True,
            prefs=PREFERENCES | downloads,
            workspace=str(folder),
            gecko_log=str(log),
        )
    try:
        driver.start_session()
        driver.set_window_rect(width=1366, height=860)
        yield Window(driver, log)
    finally:
        driver.cleanup()
        driver.instance = None  # or its profiles try to tidy themselves up while Python exits


class Window:
    """Elements are named by a selector and a part of their text or label, and are waited for."""

    def __init__(self, driver, log):
        self.driver, self._log = driver, log

    @property
    def faults(self):
        """Errors that the page's scripts raised or logged, without those of Firefox's own."""
        return FAULT.findall(self._log.read_text(errors="replace"))

    def go_offline(self):
        """As File › Work Offline does."""
        with self.driver.using_context(self.driver.CONTEXT_CHROME):
            self.driver.execute_script("Services.io.offline = true")

    def until(self, condition, what):
        wait = Wait(self.driver, PATIENCE_MS / 1000, ignored_exceptions=NOT_YET)
        return wait.until(lambda _: condition(), message=f"waiting for {what}")

    def all(self, selector, text=""):
        return self.driver.execute_script(VISIBLE, [selector, text])

    def find(self, selector, text=""):
        return self.until(lambda: self.all(selector, text), f"{selector} {text}")[0]

    def use(self, selector, text, action):
        def attempt():
            if found := self.all(selector, text):
                action(found[0])
            return found

        self.until(attempt, f"{selector} {text}")

    def click(self, selector, text=""):
        self.use(selector, text, lambda element: element.click())

    def type(self, label, keys):
        def replace(field):
            field.clear()
            field.send_keys(keys)

        self.use("input", label, replace)

    def upload(self, selector, path):
        self.until(lambda: self.driver.find_element(By.CSS_SELECTOR, selector), selector).send_keys(
            str(path)
        )

    def drag(self, start, end):
        mouse = self.driver.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
        mouse.pointer_move(0, 0, origin=start).pointer_down()
        mouse.pointer_move(0, 0, duration=200, origin=end).pointer_up().perform()

    def expect_texts(self, selector, expected):
        def texts():
            return [element.get_property("textContent") for element in self.all(selector)]

        try:
            self.until(lambda: texts() == expected, selector)
        except errors.TimeoutException:
            assert texts() == expected

    def settle(self):
        """Wait until the page has had no work for four looks in a row."""
        looks = []

        def is_quiet():
            looks.append(bool(self.driver.find_elements(By.CSS_SELECTOR, BUSY)))
            return looks[-4:] == [False] * 4

        self.until(is_quiet, "the page to finish its work")
        assert not self.all('[data-testid="stException"]')
