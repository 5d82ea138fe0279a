"""Make the README's screenshot and animation from the real app.

python -m scripts.record_app
"""

import io
import time

from PIL import Image
from playwright.sync_api import FloatRect, Page, sync_playwright

from tests.browser.driving import CHROMIUM, FLAGS, ROOT, press, serving, settle, view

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
