"""The board's latencies, in Chromium: its first picture, and its answers to a drag and a drop.

python -m bench.board [--drops N]
"""

import argparse
import os
import random
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Locator, Page, sync_playwright

import taktline as tl
from bench.generate import equipped_line, random_line
from bench.run import print_table

_WASHER_DRYER = Path(__file__).parent.parent / "examples" / "washer-dryer.csv"

# The milliseconds from a pointer's event to the end of the frame that shows a change.
_TIMER = """([event, selector, changes]) => {
  window.measured = new Promise((done) => addEventListener(event, ({timeStamp}) => {
    const observer = new MutationObserver(() => {
      observer.disconnect();
      requestAnimationFrame(() => setTimeout(() => done(performance.now() - timeStamp)));
    });
    observer.observe(document.querySelector(selector), {subtree: true, ...changes});
  }, {once: true, capture: true}));
}"""


@contextmanager
def _served(path: Path, options: str, folder: str) -> Iterator[str]:
    command = [sys.executable, "-m", "taktline", "board", str(path), "--no-browser"]
    with subprocess.Popen(
        command + options.split(),
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        text=True,
        env={**os.environ, "XDG_DATA_HOME": folder, "HOME": folder},
    ) as process:
        try:
            assert process.stdout
            yield process.stdout.readline().strip()
        finally:
            process.terminate()


def _middle(element: Locator) -> tuple[float, float]:
    box = element.bounding_box()
    assert box
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def _drag(page: Page, source: int, target: int) -> tuple[float, float]:
    """The milliseconds until the stations are marked, and until the figures are fresh."""
    page.mouse.move(*_middle(page.locator(f"[data-station='{source}'] .task").first))
    page.mouse.down()
    page.evaluate(_TIMER, ["pointermove", "#stations", {"attributeFilter": ["data-verdict"]}])
    page.mouse.move(*_middle(page.locator(f"[data-station='{target}'] .foot")))
    marked = page.evaluate("window.measured")
    page.evaluate(_TIMER, ["pointerup", "#stations", {"childList": True}])
    page.mouse.up()
    return marked, page.evaluate("window.measured")


def _measure(page: Page, path: Path, options: str, drops: int) -> list[str]:
    rng = random.Random(0)
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        with _served(path, options, folder) as address:
            page.goto(address, wait_until="commit")
            page.wait_for_selector(".station .task")
            first = time.perf_counter() - start
            times = []
            for _ in range(drops):
                filled = [
                    n for n in range(1, 9) if page.locator(f"[data-station='{n}'] .task").count()
                ]
                times.append(_drag(page, *rng.sample(filled, 2)))
    figures = (f(column) for column in zip(*times, strict=True) for f in (statistics.median, max))
    return [f"{first:.2f}", *(f"{figure:.0f}" for figure in figures)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--drops", type=int, default=20, help="for each line")
    drops = parser.parse_args().drops
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        plain, equipped = Path(folder, "plain.csv"), Path(folder, "equipped.json")
        tl.write(random_line(1000), plain)
        tl.write(equipped_line(1000), equipped)
        cases = {
            "washer-dryer": (_WASHER_DRYER, "--cycle-time 83.22"),
            "1,000 tasks": (plain, ""),
            "1,000 tasks, every column, U, parallel": (
                equipped,
                "--layout u --parallel 2 --mix A=2,B=1",
            ),
            "1,000 tasks, every column, crews": (equipped, "--crew 3 --mix A=2,B=1"),
            "1,000 tasks, every column, two sides": (equipped, "--layout two-sided --mix A=2,B=1"),
        }
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        rows = [[name, *_measure(page, *case, drops)] for name, case in cases.items()]
        browser.close()
    heads = ["First picture (s)", "Drag to marks (ms)", "worst", "Drop to figures (ms)", "worst"]
    print_table(["Line", *heads], rows)


if __name__ == "__main__":
    main()
