"""One server and one Chromium for all browser tests. `page` is a new visitor; `new_page()` gives further ones."""

import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import Browser, Page, expect, sync_playwright

from mmf.cli import main
from tests.browser.driving import CHROMIUM_ARGUMENTS, serving, serving_files

expect.set_options(timeout=30_000)  # no test is about speed, and a shared machine can be slow


@pytest.fixture(scope="session")
def browser() -> Iterator[Browser]:
    names = "chromium-headless-shell", "chromium", "chromium-browser", "google-chrome"
    path = next(filter(None, map(shutil.which, names)), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium is not installed.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=CHROMIUM_ARGUMENTS)


@pytest.fixture(scope="session")
def app_url(browser: Browser) -> Iterator[str]:
    with serving() as url:
        yield url


@pytest.fixture(scope="session")
def folder(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """With the static site in course/mmf. A pytest process that finds it built by another does not build it again."""
    base = tmp_path_factory.getbasetemp()
    served = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "served"
    if not served.exists():
        root = tmp_path_factory.mktemp("building")
        (root / "campus.csv").write_text("from,to,capacity\ns,a,7\na,t,5\n")
        if not shutil.which("npm") or main(["site", str(root / "campus.csv"), "-o", str(root / "course" / "mmf")]):
            (pytest.fail if os.environ.get("CI") else pytest.skip)("Building the site needs npm and a network.")
        with suppress(OSError):  # the other was quicker
            root.rename(served)
    return served


@pytest.fixture(scope="session")
def site(folder: Path) -> Iterator[str]:
    with serving_files(folder) as url:
        yield f"{url}/course/mmf"


@pytest.fixture
def new_page(browser: Browser, app_url: str) -> Iterator[Callable[..., Page]]:
    """Takes Playwright's context options. A request to another host, a page error or a traceback fails the test."""
    pages: list[Page] = []
    faults: list[str] = []

    def foreign(url: str) -> bool:
        return urlsplit(url).scheme in ("http", "https") and urlsplit(url).hostname != "127.0.0.1"

    def open_page(**options: Any) -> Page:
        context = browser.new_context(**{"base_url": app_url, "viewport": {"width": 1366, "height": 768}} | options)
        context.on(
            "request", lambda request: faults.append(f"request: {request.url}") if foreign(request.url) else None
        )
        pages.append(context.new_page())
        pages[-1].on("pageerror", lambda error: faults.append(f"page error: {error.stack or error}"))
        return pages[-1]

    yield open_page
    for page in pages:
        if not page.is_closed():
            faults += page.get_by_test_id("stException").all_inner_texts()
        page.context.close()
    assert faults == []


@pytest.fixture
def page(new_page: Callable[..., Page]) -> Page:
    return new_page()
