"""Integer programs on HiGHS.

HiGHS can overrun its time limit by seconds and cannot be stopped from outside. So the model is
built and solved in a process of its own, which reports each better answer and bound as it comes,
and is ended when the budget is.
"""

import math
import os
import queue
from collections.abc import Callable, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from functools import partial

from taktline import _core
from taktline.errors import InputError, TaktlineError, notice, quoted
from taktline.files import MODEL_FORMATS, require_writable, suffix_of, write_whole
from taktline.methods import Found
from taktline.run import Run
from taktline.worker import Message, Worker

MOST_ENTRIES = 20_000_000
# Beyond this, one tick is within the solver's tolerances and its proofs cannot be trusted.
_MOST_TICKS = 10**6


@dataclass
class Model:
    """Minimise a whole-number objective. `decode` turns the variables' values into an answer."""

    decode: Callable[[Sequence[float]], list[int]]
    columns: list[tuple[str, float, float, float, bool]] = field(default_factory=list)
    rows: list[tuple[float, float]] = field(default_factory=list)
    starts: list[int] = field(default_factory=lambda: [0])
    indices: list[int] = field(default_factory=list)
    entries: list[float] = field(default_factory=list)

    def variable(
        self, name: str, low: float = 0, high: float = 1, cost: float = 0, whole: bool = True
    ) -> int:
        self.columns.append((name, low, high, cost, whole))
        return len(self.columns) - 1

    def row(
        self, terms: Iterable[tuple[int, float]], low: float = -math.inf, high: float = math.inf
    ) -> None:
        for column, entry in terms:
            if entry:
                self.indices.append(column)
                self.entries.append(entry)
        self.starts.append(len(self.indices))
        self.rows.append((low, high))


def _export_paths(export: object) -> list[str]:
    paths = []
    for path in export if isinstance(export, list | tuple) else [] if export is None else [export]:
        paths.append(os.fsdecode(path) if isinstance(path, str | os.PathLike) else "")
        if not paths[-1].lower().endswith(MODEL_FORMATS):
            raise InputError(f"a model is exported to a .lp or .mps file, not to {quoted(path)}")
        require_writable(paths[-1])
    return paths


def solve(
    build: Callable[[], Model],
    start: Found,
    value_of: Callable[[Sequence[int]], int | None],
    run: Run,
    *,
    entries: int,
    largest: int,
    export: object,
    enough: int = 0,
) -> Found:
    """Improve on `start`. `build` must be picklable, `value_of` gives None for an answer that is
    not valid, and `entries` and `largest` say how large the model and its numbers are. An answer
    with a value of `enough` or less ends the search."""
    paths = _export_paths(export)
    if entries > MOST_ENTRIES:
        raise InputError(f"the method milp would need a model of {entries:,} entries; use auto")
    trusted = largest <= _MOST_TICKS
    if not trusted:
        notice(
            "the times have too many digits for HiGHS to prove anything; its bounds are not used"
        )
    answer, bound = start.answer, start.bound
    best = value_of(answer) if answer else None
    settings = {"threads": run.threads, "random_seed": run.seed % 2**31}
    if run.iterations is not None:
        settings["mip_max_nodes"] = min(run.iterations, 2**31 - 1)
    messages: queue.Queue[Message] = queue.Queue()
    with closing(Worker(messages)) as worker:
        suffixes = [suffix_of(path) for path in paths]
        worker.submit(partial(_in_worker, build, settings, suffixes))
        # An export is not cut short by the time limit.
        while (paths and not run.interrupted) or not (
            run.budget.expired() or (best is not None and best <= max(bound, enough))
        ):
            run.budget.report(_core.NO_VALUE if best is None else best, bound)
            try:
                _, kind, content = messages.get(timeout=0.01)
            except queue.Empty:
                continue
            if kind in ("error", "died"):
                raise TaktlineError(f"HiGHS failed: {content}")
            if kind == "file":
                write_whole(paths.pop(0), content)
            elif kind == "answer" and (value := value_of(content)) is not None:
                answer, best = (content, value) if best is None or value < best else (answer, best)
            elif kind == "bound" and trusted and (best is None or content <= best):
                bound = max(bound, content)
            elif kind == "result":
                break
    return Found(answer, bound)


def _in_worker(build: Callable[[], Model], settings: dict[str, int], suffixes: list[str]) -> None:
    from taktline.highs_worker import solve_here

    solve_here(build(), settings, suffixes)
