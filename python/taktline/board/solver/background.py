"""Work on a thread of its own, which can be asked to stop."""

import threading
import time
from collections.abc import Callable

from taktline.board.wording import on_the_board
from taktline.common.limits import OnProgress, Progress, Stop


class Background:
    def __init__(self, work: Callable[[OnProgress], None]) -> None:
        self.progress: Progress | None = None
        self._start = time.perf_counter()
        self._stop = Stop()
        self._thread = threading.Thread(target=self._run, args=(work,), daemon=True)
        self._thread.start()

    def _run(self, work: Callable[[OnProgress], None]) -> None:
        with self._stop, on_the_board():
            work(self._report)

    def _report(self, progress: Progress) -> None:
        self.progress = progress

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._start

    def stop(self) -> None:
        """A solve then ends with its best so far."""
        self._stop.request()

    def wait(self, seconds: float | None = None) -> None:
        self._thread.join(seconds)
