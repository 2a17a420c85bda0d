"""Draw the tutorial's pictures by running its commands. With `--page`, photograph the page in Chromium instead."""

import json
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from urllib.parse import urlencode

import pypdfium2
from PIL import Image, ImageChops, ImageOps

DOCS = Path(__file__).parent
GEARGEOM = [sys.executable, "-m", "geargeom"]
A3 = (0, 0, 420, 297)  # left, top, right and bottom, in mm on the paper
SIDE_VIEW = (188, 52, 288, 144)
TITLE_BLOCK = (229.5, 213, 410.4, 287.4)
DUTY = {
    "power": 37,
    "speed": 1480,
    "belt_speed": 1.6,
    "drum_diameter": 630,
    "machine": "belt conveyor, bulk",
    "hours": 16,
    "starts": 5,
    "ambient": 35,
    "start": "soft",
}


def save(picture: Image.Image, name: str, colours: int = 16) -> None:
    """With few colours, a picture is a third of the size."""
    small = picture.convert("RGB").quantize(colours, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE)
    small.save(DOCS / "images" / f"{name}.png", optimize=True)


def trimmed(picture: Image.Image) -> Image.Image:
    return ImageOps.expand(picture.crop(ImageChops.invert(picture).getbbox()), 20, "white")


def detail(folder: Path, sheet: int, box: tuple[int, ...], pixels_per_mm: float) -> Image.Image:
    """Part of one sheet of the folder's PDF."""
    with pypdfium2.PdfDocument(next(folder.glob("*.pdf"))) as document:
        whole = document[sheet - 1].render(scale=pixels_per_mm * 25.4 / 72).to_pil().convert("RGB")
    return whole.crop([round(mm * pixels_per_mm) for mm in box])


def side_by_side(left: Image.Image, right: Image.Image) -> Image.Image:
    both = Image.new("RGB", (left.width + right.width, left.height))
    both.paste(left)
    both.paste(right, (left.width, 0))
    return both


def draw_tutorial(folder: Path) -> None:
    shutil.copytree(DOCS.parent / "examples/tutorial", folder / "examples/tutorial")
    for line in re.findall(r"^geargeom (.* --out .*)", (DOCS / "tutorial.md").read_text("utf-8"), re.M):
        subprocess.run([*GEARGEOM, *shlex.split(line)], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    made = folder / "outputs/tutorial"
    drive = trimmed(Image.open(made / "first/cv-101.png").convert("RGB"))
    save(ImageOps.contain(drive, (800, 800), Image.Resampling.LANCZOS), "drive", 256)
    save(detail(made / "first", 2, A3, 3.4), "tutorial-foundation")
    views = (detail(made / state, 1, SIDE_VIEW, 4) for state in ("unconfirmed", "confirmed"))
    save(side_by_side(*views), "tutorial-confirmed")
    save(detail(made / "issued", 2, TITLE_BLOCK, 4.4), "tutorial-title-block")


def photograph_page(folder: Path) -> None:
    from playwright.sync_api import sync_playwright

    with subprocess.Popen([*GEARGEOM, "serve", "--port", "0", "--json"], stdout=subprocess.PIPE) as server:
        try:
            url = json.loads(server.stdout.readline())["url"]
            with sync_playwright() as playwright:
                browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
                page = browser.new_page(viewport={"width": 1280, "height": 780})
                page.goto(f"{url}?{urlencode(DUTY)}")
                page.locator(".candidates .name").first.wait_for()
                page.wait_for_load_state("networkidle")
                page.screenshot(path=folder / "page.png")
        finally:
            server.terminate()
    save(Image.open(folder / "page.png"), "page", 128)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        (photograph_page if "--page" in sys.argv else draw_tutorial)(Path(scratch))
