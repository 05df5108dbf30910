import os
import shutil

import pytest

from graders.web.classroom import Classroom, Options
from graders.web.site import exam_site
from tests.web.helpers import Site, write_exam

# Chromium otherwise calls its maker's hosts.
OFFLINE = (
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
)


@pytest.fixture
def folder(tmp_path):
    return write_exam(tmp_path / "exam")


@pytest.fixture
def serve(folder):
    """Starts the site of `folder`, as often as it is called."""
    rooms = []

    def start(**options):
        rooms.append(Classroom(folder, Options("http://localhost", **options)))
        return Site(rooms[-1], exam_site(rooms[-1]).test_client())

    yield start
    for room in rooms:
        room.database.close()


@pytest.fixture
def site(serve):
    return serve()


# Not for the whole session: Playwright's event loop would stay running under other tests.
@pytest.fixture(scope="module")
def browser():
    without = pytest.fail if os.environ.get("CI", "").lower() in ("true", "1") else pytest.skip
    try:
        from playwright.sync_api import Error, sync_playwright
    except ImportError:
        without("the browser tests need Playwright: pip install playwright")
    with sync_playwright() as playwright:
        try:
            chromium = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=OFFLINE)
        except Error:
            without("the browser tests need `chromium` on PATH, or `playwright install chromium`")
        yield chromium
        chromium.close()


@pytest.fixture
def open_page(browser):
    """Opens an address. The test fails if a script does, or if a page asks anything of another host."""
    contexts, faults = [], []

    def open_page(address, width=1280, **options):
        contexts.append(browser.new_context(viewport={"width": width, "height": 800}, **options))
        page, own = contexts[-1].new_page(), "/".join(address.split("/")[:3])
        page.on("pageerror", faults.append)
        page.on("console", lambda line: "Content Security Policy" in line.text and faults.append(line.text))
        page.on("request", lambda one: one.url.startswith((own, "data:")) or faults.append(one.url))
        page.goto(address)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not faults
