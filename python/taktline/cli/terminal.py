"""Standard error: messages, and on a terminal a line of live progress under them."""

import os
import sys
import time

from taktline.common.decimals import show
from taktline.common.limits import OnProgress, Progress
from taktline.report.common.text import printable

_QUIET_SECONDS = 0.4  # a short solve shows no progress


def show_status(text: str) -> None:
    """Whatever comes next overwrites it."""
    if sys.stderr.isatty():
        try:
            width = (os.get_terminal_size(sys.stderr.fileno()).columns or 80) - 1
        except OSError:  # Windows takes NUL for a terminal
            return
        print(f"\r{printable(text)[:width]:<{width}}\r", end="", file=sys.stderr, flush=True)


def tell(message: str) -> None:
    show_status("")
    print(printable(message), file=sys.stderr)


def show_notice(message: Warning | str, *_: object, **__: object) -> None:
    tell(f"note: {message}")


def progress_display() -> OnProgress | None:
    # A sweep or a plan is several solves, each with its own clock.
    start = time.perf_counter()

    def show_progress(progress: Progress) -> None:
        if (elapsed := time.perf_counter() - start) >= _QUIET_SECONDS:
            best = "-" if progress.value is None else show(progress.value)
            bound = "-" if progress.lower_bound is None else show(progress.lower_bound)
            objective = progress.objective.replace("_", " ")
            show_status(f"  {objective}: best {best}, bound {bound}, {elapsed:.1f} s")

    return show_progress if sys.stderr.isatty() else None
