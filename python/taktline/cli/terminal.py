"""The standard streams: the answer, messages, and on a terminal a line of live progress."""

import errno
import io
import os
import shutil
import sys
import time
from contextlib import suppress
from typing import TextIO

from taktline.common import decimals
from taktline.common.limits import OnProgress, Progress
from taktline.report.common.text import printable

_QUIET_SECONDS = 0.4  # a short solve shows no progress


def _print(text: str, stream: TextIO, end: str = "\n") -> None:
    """Raises BrokenPipeError on every system if the reader has left."""
    try:
        if isinstance(stream, io.TextIOWrapper) and not stream.isatty():
            # Windows gives a file or a pipe the code page, which lacks most of the world's names.
            try:
                text.encode(stream.encoding)
            except UnicodeEncodeError:
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        print(text, end=end, file=stream, flush=True)
    except OSError as error:
        # Or Python would try the same stream again as it exits.
        with suppress(OSError, ValueError, AttributeError), open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), stream.fileno())
        if error.errno == errno.EINVAL:  # what Windows calls a closed pipe
            raise BrokenPipeError from None
        raise


def show(text: str, end: str = "\n") -> None:
    """To standard output."""
    _print(text, sys.stdout, end)


def width_of_output(usual: int = 100) -> int:
    return shutil.get_terminal_size((usual, 24)).columns


def show_status(text: str) -> None:
    """Whatever comes next overwrites it."""
    if sys.stderr.isatty():
        try:
            width = (os.get_terminal_size(sys.stderr.fileno()).columns or 80) - 1
        except OSError:  # Windows takes NUL for a terminal
            return
        print(f"\r{printable(text)[:width]:<{width}}\r", end="", file=sys.stderr, flush=True)


def tell(message: str) -> None:
    with suppress(OSError):  # the answer may still have a reader
        show_status("")
        _print(printable(message), sys.stderr)


def show_notice(message: Warning | str, *_: object, **__: object) -> None:
    tell(f"note: {message}")


def progress_display() -> OnProgress | None:
    # A sweep or a plan is several solves, each with its own clock.
    start = time.perf_counter()

    def show_progress(progress: Progress) -> None:
        if (elapsed := time.perf_counter() - start) >= _QUIET_SECONDS:
            best = "-" if progress.value is None else decimals.show(progress.value)
            bound = "-" if progress.lower_bound is None else decimals.show(progress.lower_bound)
            objective = progress.objective.replace("_", " ")
            show_status(f"  {objective}: best {best}, bound {bound}, {elapsed:.1f} s")

    return show_progress if sys.stderr.isatty() else None
