"""The pictures in docs/paper.md, from the figures that `rnbrw experiment NAME -o FOLDER` wrote.

    python -m benchmarks.paper_pictures FOLDER

It needs Playwright, and Chromium on the PATH.
"""

import argparse
import shutil
from pathlib import Path

from playwright.sync_api import sync_playwright

from rnbrw_core.experiments.catalogue import EXPERIMENTS

IMAGES = Path(__file__).parents[1] / "docs" / "images"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder.resolve()
    IMAGES.mkdir(parents=True, exist_ok=True)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1100, "height": 900})
        for name, experiment in EXPERIMENTS.items():
            if experiment.is_table or not (folder / f"{name}.html").exists():
                continue
            page.goto((folder / f"{name}.html").as_uri())
            page.wait_for_selector("#nmi .legend")
            page.locator("#nmi").screenshot(path=IMAGES / f"experiment-{name}.png")
            print(f"experiment-{name}.png")


if __name__ == "__main__":
    main()
