import os
import shutil
from importlib.util import find_spec
from urllib.parse import urlencode

import pytest

from support.programs import missing
from support.served import serving

PATIENCE_MS = 180_000
BROWSERS = (
    *("chromium", "chromium-browser", "google-chrome"),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "C:/Program Files/Google/Chrome/Application/chrome.exe",
    "C:/Program Files (x86)/Microsoft/Edge/Application/msedge.exe",
)
FLAGS = [
    *("--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"),
    *("--use-angle=swiftshader", "--enable-unsafe-swiftshader"),  # WebGL with no graphics card
]


@pytest.fixture(scope="session")
def server():
    if not find_spec("fastapi"):
        missing('the configurator needs FastAPI: pip install ".[web]"')
    with serving("--allow-host", "gears.test", "--timeout", 300) as running:
        yield running


@pytest.fixture(scope="module")
def browser():
    path = os.environ.get("GEARGEOM_BROWSER") or next(filter(None, map(shutil.which, BROWSERS)), None)
    if not path or not find_spec("playwright"):
        missing("the browser tests need playwright, and Chromium on PATH or in GEARGEOM_BROWSER")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture
def visit(browser, server):
    """Open the page in a state. A script error, a breach of the security policy or a foreign request fails the test."""
    pages, faults = [], []

    def open_page(state=(), width=1280, before=None):
        page = browser.new_page(viewport={"width": width, "height": 800})
        pages.append(page)
        page.set_default_timeout(PATIENCE_MS)
        page.on("pageerror", faults.append)
        page.on("console", lambda said: "Content Security Policy" in said.text and faults.append(said.text))
        page.on("request", lambda r: r.url.removeprefix("blob:").startswith(server.url) or faults.append(r.url))
        if before:
            page.add_init_script(before)
        page.goto(state if isinstance(state, str) else f"{server.url}?{urlencode(state)}")
        return page

    yield open_page
    for page in pages:
        page.close()
    assert faults == []
