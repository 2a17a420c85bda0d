"""What the tests of the page do with it."""

import io
from urllib.parse import parse_qsl, urlsplit

import numpy as np
from PIL import Image

DUTY = {"power": 62, "speed": 1480, "ratio": 45, "machine": "belt conveyor, bulk", "hours": 16, "starts": 8}
# While `holding` is set, answers whose address has that text wait for `release`, deaf to the signal that cancels them.
HOLD_BACK = """
    const plain = fetch;
    window.held = [];
    window.release = () => {
        window.holding = null;
        held.splice(0).reverse().forEach((go) => go());
    };
    window.fetch = async (url, options) => {
        if (!window.holding || !String(url).includes(holding)) return plain(url, options);
        const turn = new Promise((go) => held.push(go));
        return (await Promise.all([plain(url), turn]))[0];
    };"""


def expect(subject):
    from playwright.sync_api import expect

    return expect(subject)


def address(page):
    return dict(parse_qsl(urlsplit(page.evaluate("location.href")).query))


def settled(page):
    expect(page.locator("main .page")).to_be_attached()
    expect(page.locator("[aria-busy=true]")).to_have_count(0)


def drawn(page):
    """The canvas's pixels once the model is there, without the controls that lie over it."""
    expect(page.locator(".stage")).to_have_attribute("aria-busy", "false")
    settled(page)
    assert page.get_by_role("alert").all_inner_texts() == []
    expect(page.locator(".scale")).to_contain_text("mm")
    page.evaluate("new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return np.asarray(Image.open(io.BytesIO(page.locator("canvas").screenshot())).convert("RGB"), int)[50:-45, 5:-5]


def names(page):
    return page.locator(".candidates .name")


def saved(page, name, role="link"):
    with page.expect_download() as download:
        page.get_by_role(role, name=name).click()
    return download.value


def field(page, name):
    return page.locator(f"main [name={name}]")


def message(page, name):
    """What stands under a field."""
    return page.locator(f"main .field:has([name={name}]) .message")
