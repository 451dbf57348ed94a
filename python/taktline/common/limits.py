"""One solve call: its limits, its progress reports and Ctrl-C."""

import atexit
import math
import os
import signal
import time
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from threading import get_ident
from types import FrameType
from typing import Any

from taktline import _core
from taktline.common.decimals import Number, as_number, as_whole
from taktline.common.errors import InputError, quoted

DEFAULT_TIME_LIMIT = 10
_MOST_THREADS = 1024
_SECONDS_AT_EXIT = 1  # for solves to end; it runs out only if an `on_progress` blocks


@dataclass(frozen=True)
class Progress:
    """What `on_progress` gets, some twenty times a second and once at the end."""

    objective: str
    value: Number | None
    lower_bound: Number | None
    elapsed: float


OnProgress = Callable[[Progress], object]


def usable_cores() -> int:
    """The cores that this process may run on, within a container's share."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    cores = cores or 1
    try:
        with open("/sys/fs/cgroup/cpu.max", "rb") as file:
            quota, period = file.read().split()
        return min(cores, math.ceil(int(quota) / int(period)))
    except (OSError, ValueError):
        return cores


def as_time_limit(value: object) -> float:
    if isinstance(value, float) and value == math.inf:
        return value
    return float(as_number(value, "the time limit"))


class Stop:
    """Lets another thread do what Ctrl-C does: end solves, which return their best so far.

    It holds for every solve that starts inside `with stop:`, on the thread that entered it.
    """

    def __init__(self) -> None:
        self.requested = False

    def request(self) -> None:
        """From any thread, before or during a solve."""
        self.requested = True

    def __enter__(self) -> "Stop":
        self._token = _stop.set(self)
        return self

    def __exit__(self, *_: object) -> None:
        _stop.reset(self._token)


_stop: ContextVar[Stop | None] = ContextVar("stop", default=None)


class _Watcher:
    """What the core calls. It holds no budget: Python could not collect such a cycle."""

    def __init__(self, on_progress: OnProgress | None) -> None:
        self.on_progress = on_progress
        self.start = time.perf_counter()
        self.objective = ""
        self.number: Callable[[int], Number] = int
        self.standing: tuple[Number | None, Number] | None = None  # in place of the core's
        self.signalled = False
        self._stop = _stop.get() or Stop()

    @property
    def interrupted(self) -> bool:
        return self.signalled or self._stop.requested

    def __call__(self, value: int, bound: int) -> bool:
        if self.standing:
            self.tell(*self.standing)
        else:
            self.tell(
                None if value == _core.NO_VALUE else self.number(value),
                None if bound == _core.INFEASIBLE else self.number(bound),
            )
        return self.interrupted

    def tell(self, value: Number | None, bound: Number | None) -> None:
        if self.on_progress is None:
            return
        try:
            elapsed = time.perf_counter() - self.start
            self.on_progress(Progress(self.objective, value, bound, elapsed))
        except KeyboardInterrupt:
            self.signalled = True


class _Exit:
    """Interrupts the solves on several threads as Python exits.

    Before 3.14, Python then ends a daemon thread that calls its watcher. Windows frees that
    thread's stack at once, and the solve's other threads, which still read it, crash the process.
    """

    def __init__(self) -> None:
        self.runs: set[Run] = set()
        self.thread: int | None = None  # the one that outlives the others

    def __call__(self) -> None:
        self.thread = get_ident()
        runs, deadline = self.runs.copy(), time.monotonic() + _SECONDS_AT_EXIT
        for run in runs:
            run.abandon()
        while runs & self.runs and time.monotonic() < deadline:
            time.sleep(0.005)


_exit = _Exit()
atexit.register(_exit)


class Run:
    """Holds the budget of a solve. Inside its `with`, a first Ctrl-C only ends the budget."""

    def __init__(
        self,
        time_limit: object,
        threads: object,
        seed: object,
        iterations: object,
        on_progress: OnProgress | None,
    ) -> None:
        if on_progress is not None and not callable(on_progress):
            raise InputError(f"on_progress must be a function, not {quoted(on_progress)}")
        self._watcher = _Watcher(on_progress)
        seconds = as_time_limit(time_limit)
        self.threads = (
            usable_cores() if threads is None else as_whole(threads, "threads", 1, _MOST_THREADS)
        )
        self.seed = as_whole(seed, "the seed", 0, 2**64 - 1)
        self.iterations = (
            None if iterations is None else as_whole(iterations, "iterations", 0, 10**18)
        )
        self.options = _core.SearchOptions(self.threads, self.seed)
        self._hooked = self._abandoned = False
        self.start(seconds)

    def start(self, time_limit: float) -> None:
        """Set the clock and the budget. A call that solves several times does so for each."""
        self.time_limit, self._held_back = time_limit, 0.0
        self.share_allowed = 1.0  # of the iterations
        self._watcher.start = time.perf_counter()
        iterations = _core.UNLIMITED if self.iterations is None else self.iterations
        self.budget = _core.Budget(time_limit, iterations, self._watcher)
        if self._abandoned:
            self.budget.cancel()

    def __enter__(self) -> "Run":
        if self.threads > 1:
            _exit.runs.add(self)
            if _exit.thread not in (None, get_ident()):
                self.threads, self.options = 1, _core.SearchOptions(1, self.seed)
        # A program that has its own handler keeps it.
        self._hooked = signal.getsignal(signal.SIGINT) is signal.default_int_handler
        if self._hooked:
            try:
                signal.signal(signal.SIGINT, self._interrupt)
            except ValueError:  # only the main thread gets signals
                self._hooked = False
        return self

    def __exit__(self, *_: object) -> None:
        _exit.runs.discard(self)
        if self._hooked:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    def abandon(self) -> None:
        """End this and each later budget, so that the core calls the watcher no more."""
        self._abandoned = self._watcher.signalled = True
        self.budget.cancel()

    def _interrupt(self, number: int, frame: FrameType | None) -> None:
        self._watcher.signalled = True
        self.budget.cancel()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    def aim(self, objective: str, number: Callable[[int], Number] = int) -> None:
        """Say what the core's values mean from now on."""
        self._watcher.objective, self._watcher.number = objective, number
        self._watcher.standing = None
        self.budget.report(_core.NO_VALUE, 0)

    def show(self, objective: str, value: Number | None, bound: Number) -> None:
        """Report these until the next `aim`, while the core works on another question."""
        self._watcher.objective, self._watcher.standing = objective, (value, bound)

    def hold_back(self, seconds: float) -> None:
        """Keep this much of the time limit for the work after the searches."""
        self._held_back = min(seconds, self.time_limit / 2)
        self.allow(1)

    def allow(self, share: float, *, seconds: float | None = None) -> None:
        """Let the next search run until this share of the limits is gone, or of the time alone."""
        part = share if seconds is None else seconds
        self.share_allowed = share
        self.budget.allow(share, (self.time_limit - self._held_back) * part)

    def allow_turn(self, share: float, until: float, last: float = 1) -> None:
        """Give one of many searches this share of the time from now, but none past the share
        `last`. Iterations go by no clock, so it has those up to the share `until`."""
        seconds = self.time_limit - self._held_back
        turn = share * (DEFAULT_TIME_LIMIT if math.isinf(seconds) else seconds)
        # A run that is to repeat must not have its turns cut by the clock.
        end = self.elapsed + turn if self.iterations is None else math.inf
        self.share_allowed = until
        self.budget.allow(until, min(end, last * seconds))

    def closing_phase(self) -> None:
        """For a last step that ends by itself: it has the rest of the time, and counts nothing."""
        self.allow(1)
        self.budget.ignore_iterations()

    def finish(self, fields: dict[str, Any]) -> dict[str, Any]:
        """Give the last progress report, and add the run's own fields to a result's."""
        self._watcher.objective = fields["objective"]
        self._watcher.tell(fields.get("value"), fields.get("lower_bound"))
        return {
            **fields,
            "seed": self.seed,
            "interrupted": self.interrupted,
            "runtime": self.elapsed,
        }

    @property
    def interrupted(self) -> bool:
        return self._watcher.interrupted

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self._watcher.start

    @property
    def share_left(self) -> float:
        """Of the time that the searches have."""
        seconds = self.time_limit - self._held_back
        return max(0.0, 1 - self.elapsed / seconds) if seconds else 0.0

    @property
    def seconds_left(self) -> float:
        return 0.0 if self.interrupted else max(0.0, self.time_limit - self.elapsed)
