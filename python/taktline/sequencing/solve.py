"""`sequence`: from a mix to a checked launch order."""

from typing import Any

from taktline import _core
from taktline.common.errors import TaktlineError
from taktline.common.limits import DEFAULT_TIME_LIMIT, OnProgress, Run
from taktline.common.methods import Found, load_method
from taktline.sequencing.day import Day, scale
from taktline.sequencing.given import find_violations
from taktline.sequencing.mix import Mix
from taktline.sequencing.result import SequenceResult, describe

METHODS = {
    "auto": "taktline.sequencing.solve:auto",
    "rule": "taktline.sequencing.chains:by_rule",
    "hh1": "taktline.sequencing.chains:hh1",
    "hh2": "taktline.sequencing.chains:hh2",
    "milp": "taktline.sequencing.milp:milp",
}


def auto(day: Day, run: Run) -> Found:
    found = _core.least_overload(day.core, run.options, run.budget)
    return Found(found.sequence, found.bound, {"moves": found.moves})


def sequence(
    mix: Mix,
    *,
    return_to_start: bool = False,
    method: str = "auto",
    time_limit: float = DEFAULT_TIME_LIMIT,
    threads: int | None = None,
    seed: int = 0,
    iterations: int | None = None,
    on_progress: OnProgress | None = None,
    **parameters: Any,
) -> SequenceResult:
    """Order the units of a mix so that the least work is left unfinished.

    With `return_to_start`, workers must be back at the start of their stations after the last
    unit, as for a sequence that repeats. `parameters` go to the method, as in
    `method="hh1", improve="pool"`.

    `time_limit` is in wall seconds. Ctrl-C ends the search and returns the best sequence so far,
    with `interrupted` set.
    """
    with Run(time_limit, threads, seed, iterations, on_progress) as run:
        search = load_method(METHODS, method, parameters)
        day = scale(mix, return_to_start)
        run.aim("overload", day.grid.number)
        # For the check at the end.
        run.hold_back(6e-7 * sum(mix.demands) * (len(mix.stations) + 2))
        found = search(day, run)
        total, fields = describe(day, [day.wanted[model] for model in found.answer])
        if find_violations(mix, fields["sequence"]) or found.bound > total:
            raise TaktlineError(f"a fault in Taktline: {method} gave a wrong sequence or bound")
        fields["lower_bound"] = day.grid.number(found.bound)
        return SequenceResult(
            status="optimal" if found.bound == total else "feasible",
            method=method.lower(),
            details=found.details,
            **run.finish(fields),
        )
