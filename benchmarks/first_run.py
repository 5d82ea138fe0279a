"""From a fresh clone with empty caches to the first picture, beside another commit.

    python -m benchmarks.first_run [COMMIT]

The default is release 0.3.0. Both download from the package index, so the times depend on the link.
"""

import argparse
import os
import re
import signal
import subprocess
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Browser, Error, sync_playwright

from tests.browser.driving import CHROMIUM, FLAGS, ROOT

RELEASE = "234a654"


def seconds_to_first_picture(commit: str, browser: Browser) -> float:
    with tempfile.TemporaryDirectory() as scratch:
        clone = Path(scratch, "clone")
        subprocess.run(["git", "clone", "--quiet", ROOT, clone], check=True)
        subprocess.run(["git", "checkout", "--quiet", commit], cwd=clone, check=True)
        caches = {name: f"{scratch}/{name}" for name in ("PIP_CACHE_DIR", "UV_CACHE_DIR")}
        began = time.perf_counter()
        with subprocess.Popen(
            ["make", "run", "ARGS=--no-browser"],
            cwd=clone,
            env=os.environ | caches,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            text=True,
            start_new_session=True,
        ) as make:
            try:
                found = (re.search(r"http://localhost:\d+", line) for line in make.stdout or ())
                _wait_for_picture(browser, next(filter(None, found))[0])
                return time.perf_counter() - began
            finally:
                os.killpg(make.pid, signal.SIGKILL)


def _wait_for_picture(browser: Browser, url: str) -> None:
    page = browser.new_page()
    for _ in range(600):
        try:
            page.goto(url)
            break
        except Error:
            time.sleep(0.1)
    page.locator(".st-key-weights .rn-view[data-drawn]").wait_for(timeout=180_000)
    page.close()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("commit", nargs="?", default=RELEASE)
    other = parser.parse_args().commit
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=CHROMIUM, args=FLAGS)
        now, then = (seconds_to_first_picture(commit, browser) for commit in ("HEAD", other))
    print(f"{other}: {then:.0f} s\nHEAD: {now:.0f} s, {now / then:.2f} ×")


if __name__ == "__main__":
    main()
