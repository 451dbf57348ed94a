import shutil
import threading
from contextlib import contextmanager

import pytest

from boards import Client
from taktline.board.desk import Desk
from taktline.board.state.store import Store
from taktline.board.web.server import listen, make_server


@contextmanager
def _serving(folder):
    desk = Desk(Store(folder), {"threads": 1})
    with listen(0) as listener:
        server, address = make_server(desk, listener)
        thread = threading.Thread(target=server.run, args=([listener],))
        thread.start()
        try:
            client = Client(address)
            client.desk = desk
            yield client
        finally:
            server.should_exit = True
            thread.join()
            desk.close()


@pytest.fixture(scope="session")
def serving():
    """Starts a server of a test's own on a data folder."""
    return _serving


@pytest.fixture(scope="module")
def _shared(tmp_path_factory):
    with _serving(tmp_path_factory.mktemp("boards")) as client:
        yield client


@pytest.fixture
def client(_shared):
    yield _shared
    _shared.desk.close()  # ends the searches that the test leaves running


@pytest.fixture(scope="module")
def chromium():
    """Not for the whole run: Playwright keeps an event loop going on the main thread."""
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        pytest.skip("needs a browser: install chromium")
    api = pytest.importorskip("playwright.sync_api", reason="needs Playwright to drive a browser")
    with api.sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        yield browser
        browser.close()


@pytest.fixture
def page(chromium, client):
    """It fails a test that raises in a script, breaks the policy or reaches for another address."""
    context = chromium.new_context(viewport={"width": 1366, "height": 768})
    faults = []
    context.on("weberror", lambda error: faults.append(str(error.error)))
    context.on("console", lambda log: "Security Policy" in log.text and faults.append(log.text))
    own = (f"http://127.0.0.1:{client.port}/", "blob:")
    context.on("request", lambda sent: sent.url.startswith(own) or faults.append(sent.url))
    yield context.new_page()
    context.close()
    assert faults == []
