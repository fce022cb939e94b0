"""Armado's server and a Chromium page on it, for the benchmarks, the tests and the pictures."""

import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "chrome"))), None)
WINDOW = {"width": 1366, "height": 768}


@contextmanager
def served() -> Iterator[str]:
    """The address of a server on a free port."""
    command = [sys.executable, "-m", "armado", "serve", "--port", "0", "--no-browser", "--lang=en"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield re.search(r"http://[\d.:]+/", server.stdout.readline())[0]
        finally:
            server.terminate()


@contextmanager
def browser() -> Iterator[Any]:
    """The system's own, since Playwright's download is not needed."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


def settled(page: Any) -> Any:
    """Once the page shows the answer to its last change."""
    page.wait_for_selector("body[aria-busy=false]")
    return page
