"""Integer programs on HiGHS.

HiGHS can overrun its time limit by seconds and cannot be stopped from outside. So the model is
built and solved in a process of its own, which reports each better answer and bound as it comes,
and is ended when the budget is.
"""

import os
import queue
from collections.abc import Callable, Sequence
from contextlib import closing
from functools import partial

from taktline import _core
from taktline.common.errors import InputError, TaktlineError, notice, quoted
from taktline.common.files import MODEL_FORMATS, require_writable, suffix_of, write_whole
from taktline.common.highs.program import Model
from taktline.common.limits import Run
from taktline.common.methods import Found
from taktline.common.worker import Message, Worker

MOST_ENTRIES = 20_000_000
# Beyond this, one tick is within the solver's tolerances and its proofs cannot be trusted.
_MOST_TICKS = 10**6


def _export_paths(export: object) -> list[str]:
    paths = []
    for path in export if isinstance(export, list | tuple) else [] if export is None else [export]:
        paths.append(os.fsdecode(path) if isinstance(path, str | os.PathLike) else "")
        if not paths[-1].lower().endswith(MODEL_FORMATS):
            raise InputError(f"a model is exported to a .lp or .mps file, not to {quoted(path)}")
        require_writable(paths[-1])
    return paths


def solve_model(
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
    from taktline.common.highs.process import solve_here

    solve_here(build(), settings, suffixes)
