"""Make the README's pictures from real runs. Needs Chromium on the PATH."""

import shutil
import sys
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from grader.cli import main as fdsp

IMAGES = Path(__file__).with_name("images")
PLOTS = {
    "radar_echo": "matched_filter.png",
    "satellite_attitude": "root_locus.png",
    "speech_compression": "spectrograms.png",
}


def shrink(source: Path, target: Path, width: int) -> None:
    image = Image.open(source).convert("RGB")
    image.thumbnail((width, 4 * width))
    image.quantize(128).save(target, optimize=True)


def feedback(folder: Path, chromium: str) -> None:
    fdsp(["demo", str(folder)])
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        page = browser.new_page(viewport={"width": 640, "height": 900}, device_scale_factor=1.5)
        page.goto((folder / "results" / "hw1" / "reports" / "s03.html").as_uri())
        page.locator("section", has=page.locator("svg")).first.screenshot(path=folder / "shot.png")
    shrink(folder / "shot.png", IMAGES / "feedback.png", 900)


def main() -> None:
    chromium = shutil.which("chromium") or sys.exit("Install Chromium, and put it on the PATH.")
    IMAGES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        feedback(Path(scratch, "demo"), chromium)
        for study, plot in PLOTS.items():
            fdsp(["case", study, "--out", str(Path(scratch, study))])
            shrink(Path(scratch, study, plot), IMAGES / f"{study}.png", 640)


if __name__ == "__main__":
    main()
