"""Make the pictures of the README and the tutorial from the real app.

python -m scripts.record_app
"""

import io
import tempfile
import time
from pathlib import Path

import networkx as nx
from PIL import Image
from playwright.sync_api import FloatRect, Page, sync_playwright

from tests.browser.driving import CHROMIUM, FLAGS, ROOT, press, serving, settle, upload, view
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


def follow_the_tutorial(page: Page) -> None:
    links = nx.to_pandas_edgelist(nx.les_miserables_graph())
    with tempfile.TemporaryDirectory() as folder:
        sheet = Path(folder, "characters.xlsx")
        links.set_axis(["From", "To", "Weight"], axis=1).to_excel(sheet, index=False)
        upload(page, sheet)
    page.wait_for_timeout(500)
    page.screenshot(path=IMAGES / "tutorial-upload.png", clip=SCREENSHOT)
    viewer = view(page, "answer")
    listed(viewer).filter(has_text="Enjolras").click()
    viewer.get_by_label("Name of the community").fill("The barricade")
    settle(page)
    viewer.screenshot(path=IMAGES / "tutorial-community.png")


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
        follow_the_tutorial(page)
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
