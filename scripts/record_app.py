"""Make the pictures of the README and the tutorial from the real app.

python -m scripts.record_app
"""

import io
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from PIL import Image
from playwright.sync_api import FloatRect, Page, expect, sync_playwright

from tests.browser.driving import (
    CHROMIUM,
    FLAGS,
    ROOT,
    enter,
    give,
    press,
    serving,
    settle,
    upload,
    view,
)
from tests.browser.test_communities import listed

IMAGES = ROOT / "docs" / "images"
SCREENSHOT: FloatRect = {"x": 0, "y": 0, "width": 1366, "height": 756}
ANIMATION_SIZE = (1024, 576)
Frame = tuple[Image.Image, int]  # with its milliseconds


def picture(page: Page) -> Image.Image:
    return Image.open(io.BytesIO(page.screenshot())).convert("RGB")


def film(page: Page) -> list[Frame]:
    """A run from its start, the weak edges hidden, and then the comparison."""
    frames = [(picture(page), 900)]
    press(page, "Run")
    page.get_by_text("Walking:").wait_for()
    while not page.get_by_text("Finished:").count():
        began = time.monotonic()
        frames.append((picture(page), round(1500 * (time.monotonic() - began))))
    settle(page)
    slider = view(page, "weights").get_by_label("Hide edges below a weight")
    for position in range(0, 36, 5):
        slider.fill(str(position))
        frames.append((picture(page), 1200 if position == 35 else 200))
    page.locator("h2").first.evaluate("heading => heading.scrollIntoView()")
    page.get_by_test_id("stMain").evaluate("main => main.scrollBy(0, -64)")
    return [*frames, (picture(page), 3500)]


def follow_the_tutorial(page: Page, folder: Path) -> None:
    """Step by step, so that it fails if the app no longer does what the tutorial says."""
    tutorial = (IMAGES.parent / "tutorial.md").read_text("utf-8")
    [code] = re.findall(r"```python\n(.*?)```", tutorial, re.S)
    subprocess.run([sys.executable, "-c", code], cwd=folder, check=True)
    upload(page, folder / "characters.xlsx")
    page.wait_for_timeout(500)
    page.screenshot(path=IMAGES / "tutorial-upload.png", clip=SCREENSHOT)
    press(page, "Steer the answer")
    enter(page, "Number of communities", 8)
    settle(page)
    page.keyboard.press("Escape")
    listed(page).filter(has_text="Enjolras, Courfeyrac").click()
    page.get_by_label("Name of the community").fill("The barricade")
    page.get_by_label("Find a node by name").fill("Marius")
    page.locator(".rn-offer", has_text="The barricade").get_by_text("Move").click()
    settle(page)
    view(page, "answer").screenshot(path=IMAGES / "tutorial-community.png")
    press(page, "Let the others follow")
    settle(page)
    page.reload()
    settle(page)
    press(page, "Save and export")
    page.get_by_role("tab", name="Newer data").click()
    give(page, "newer_file", folder / "later.xlsx")
    expect(page.locator(".rn-changes")).to_have_text(re.compile("^MovedCosette.*LeftNapoleon"))


def main() -> None:
    with serving() as server, sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=CHROMIUM, args=FLAGS)
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.goto(server.url)
        settle(page)
        pictures, durations = zip(*film(page), strict=True)
        page.goto(f"{server.url}/communities?sample=les-miserables")
        settle(page)
        page.screenshot(path=IMAGES / "communities.png", clip=SCREENSHOT)
        with tempfile.TemporaryDirectory() as folder:
            follow_the_tutorial(page, Path(folder))
    first, *rest = (frame.resize(ANIMATION_SIZE, Image.Resampling.LANCZOS) for frame in pictures)
    first.save(
        IMAGES / "explore.webp",
        save_all=True,
        append_images=rest,
        duration=durations,
        loop=0,
        quality=70,
    )


if __name__ == "__main__":
    main()
