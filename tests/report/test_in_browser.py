"""The report in headless Chromium."""

import contextlib
import functools
import io
import os
import re
import shutil

import numpy as np
import pytest
from PIL import Image
from report_cases import HOSTILE, results_of

from gearcad.report import html_report

FLAGS = [
    *("--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update"),
    *("--disable-sync", "--use-angle=swiftshader"),
]
A4_TEXT_WIDTH = 672  # px between the margins


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if not path:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("chromium is not on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=path, args=FLAGS)


@pytest.fixture
def opened(browser, tmp_path):
    """Opens a report from a file. On leaving, it must have logged no error and asked for nothing."""

    @contextlib.contextmanager
    def opened(html, before=""):
        file, errors, requests = tmp_path / "report.html", [], []
        file.write_text(html, encoding="utf-8")
        page = browser.new_page(viewport={"width": 1000, "height": 1400})
        page.set_default_timeout(120_000)
        page.on("console", lambda message: message.type == "error" and errors.append(message.text))
        page.on("pageerror", errors.append)
        page.on("request", lambda request: requests.append(request.url))
        page.add_init_script(before)
        page.goto(file.as_uri())
        yield page
        page.close()
        assert errors == []
        assert requests == [file.as_uri()]

    return opened


@functools.cache
def with_viewer(kind):
    from gearcad.cad.model import Model
    from gearcad.cad.viewer import viewer_html

    results = results_of(kind)
    return html_report(results, HOSTILE, viewer_html(Model(results.drivetrain, HOSTILE, tolerance=0.2)))


def picture(page):
    page.wait_for_selector("#viewer[data-state=drawn]")
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")
    return np.asarray(Image.open(io.BytesIO(page.locator("canvas").screenshot())).convert("RGB"), dtype=int)


def changed(first, second):
    """The share of the pixels that differ."""
    return (np.abs(first - second).max(axis=2) > 24).mean()


def test_viewer_opens_explodes_and_turns(opened):
    with opened(with_viewer("reducer")) as page:
        start = picture(page)
        assert 0.05 < changed(start, 255) < 0.6
        page.get_by_role("button", name="Close").click()
        closed = picture(page)
        assert changed(start, closed) > 0.02
        page.get_by_role("button", name="Open").click()
        assert changed(start, picture(page)) == 0
        page.get_by_label("Explode").fill("100")
        exploded = picture(page)
        assert changed(start, exploded) > 0.02
        page.locator("canvas").drag_to(page.locator("canvas"), target_position={"x": 600, "y": 260})
        assert changed(exploded, picture(page)) > 0.02
        page.get_by_role("button", name="Reset view").click()
        assert changed(start, picture(page)) < 0.001


def test_names_stay_text_in_the_page_and_the_viewer(opened):
    with opened(with_viewer("by hand")) as page:
        assert page.inner_text("h1") == HOSTILE
        assert page.title().startswith(HOSTILE)
        rows, columns = np.nonzero(picture(page).max(axis=2) < 200)
        page.locator("canvas").click(position={"x": int(columns[len(rows) // 2]), "y": int(rows[len(rows) // 2])})
        assert page.inner_text("#viewer-part").startswith(HOSTILE)


def test_without_webgl_the_scheme_stands_alone(opened):
    with opened(with_viewer("planetary"), "HTMLCanvasElement.prototype.getContext = () => null") as page:
        page.wait_for_selector("#viewer[data-state=unavailable]", state="attached")
        assert not page.is_visible("#viewer")
        assert page.is_visible("svg[aria-label=scheme]")


@pytest.mark.parametrize("kind", ["reducer", "planetary", "worm", "by hand"])
def test_prints_within_a4(opened, kind):
    with opened(html_report(results_of(kind), kind)) as page:
        page.emulate_media(media="print")
        page.set_viewport_size({"width": A4_TEXT_WIDTH, "height": 1000})
        assert page.evaluate("document.documentElement.scrollWidth") <= A4_TEXT_WIDTH
        cut_off = """texts => texts.filter(text => {
            const box = text.getBBox(), frame = text.ownerSVGElement.viewBox.baseVal;
            return Math.min(box.x, box.y, frame.width - box.x - box.width, frame.height - box.y - box.height) < -1;
        }).map(text => text.textContent)"""
        assert page.eval_on_selector_all("svg text", cut_off) == []
        width, height = re.search(rb"/MediaBox \[0 0 (\S+) (\S+)\]", page.pdf(prefer_css_page_size=True)).groups()
        assert (float(width), float(height)) == pytest.approx((595, 842), abs=1)
