"""`plan`: balance a mixed-model line and sequence it, each with an eye on the other."""

import math
import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from taktline.balancing.model.line import Line
from taktline.balancing.model.problem import Problem, pose
from taktline.balancing.model.stations import StationCount
from taktline.balancing.solve import solve_balance
from taktline.common.decimals import Number
from taktline.common.errors import InputError, counted, notice, option, quoted
from taktline.common.limits import DEFAULT_TIME_LIMIT, OnProgress, Progress, Run, as_time_limit
from taktline.options.table import Question
from taktline.planning import joint
from taktline.planning.joint import Pair
from taktline.planning.launch import Lengths, best_sequence, checking_seconds, mix_on
from taktline.planning.result import PlanResult
from taktline.sequencing.mix import Mix, as_lengths
from taktline.sequencing.result import SequenceResult

# Shares of the time that is left when a step begins. The first sequence is only the mark to beat,
# and the last step is mostly for the bound on the chosen balance.
_BALANCE_SHARE, _FIRST_SEQUENCE_SHARE, _JOINT_SHARE = 0.5, 0.1, 0.92


def plan(
    line: Line,
    cycle_time: Number | None = None,
    *,
    mix: Mapping[str, int] | None = None,
    station_length: Number | Iterable[Number],
    stations: StationCount | None = None,
    operators: StationCount | None = None,
    objective: str | None = None,
    layout: str | None = None,
    parallel: int | None = None,
    crew: int | None = None,
    machine_types: int | None = None,
    limits: Mapping[str, Number] | None = None,
    peak_time: Number | None = None,
    station_order: str | Iterable[str | int] | None = None,
    rebalance: bool = False,
    max_moves: int | None = None,
    smooth: bool | None = None,
    return_to_start: bool = False,
    strict: bool = False,
    method: str = "auto",
    time_limit: float = DEFAULT_TIME_LIMIT,
    threads: int | None = None,
    seed: int = 0,
    iterations: int | None = None,
    on_progress: OnProgress | None = None,
) -> PlanResult:
    """Balance the line for this mix and order the mix's units, so that the least work is left.

    The arguments are those of `balance` and `sequence`. The balance's objective comes first, and
    may take half of `time_limit`. Among the balances on as few stations, or on `stations` if that
    is given, it then looks for the one whose best sequence leaves the least overload. With
    `rebalance` or another `method`, which is for the balance, the first balance stays.

    Each of k `parallel` operators gets every k-th unit, and has k times the station's length for
    it. A U, crews and two sides are refused.
    """
    question = Question.of(locals())
    steps = _Steps(time.perf_counter(), as_time_limit(time_limit), threads, seed, iterations)
    demands: Any = line._demands or None if mix is None and isinstance(line, Line) else mix
    if not isinstance(demands, Mapping):
        wrong = "" if mix is None else f", not {quoted(mix)}"
        raise InputError(f"a plan needs {option('mix')}, with the demand of each model{wrong}")
    # What a later step would refuse is found before the first.
    returning, lengths = question.return_to_start, as_lengths(station_length)
    Mix(demands, [[0]] * len(demands), 1, 1)
    with Run(**steps.next(_BALANCE_SHARE, on_progress)) as run:
        problem = pose(line, question)
        _refuse_layouts(problem)
        balanced = solve_balance(problem, method, {}, run)
    if not balanced.valid:
        return PlanResult(balanced, None, steps.elapsed)
    day = mix_on(balanced, lengths)
    together = balanced.method == "auto" and not rebalance
    # Each further step has a check of its own, which takes seconds on the longest days.
    worthwhile = together and steps.left > 10 * checking_seconds(day)
    share = 0 if balanced.interrupted else _FIRST_SEQUENCE_SHARE if worthwhile else 1
    first = Pair(balanced, best_sequence(day, returning, **steps.next(share, on_progress)))
    best: Pair = first
    bound: Number = 0
    if worthwhile and first.sequence.value and not any(part.interrupted for part in first):
        best, bound = _plan_together(problem, first, lengths, steps, on_progress)
    _tell_unused(lengths, len(best.balance.stations))
    figures = (bound, first.sequence.value) if together else (None, None)
    return PlanResult(*best, steps.elapsed, *figures)


@dataclass(frozen=True)
class _Steps:
    """The limits of a plan. Its steps share the time, and each has the whole of `iterations`."""

    start: float
    seconds: float
    threads: int | None
    seed: int
    iterations: int | None

    @property
    def elapsed(self) -> float:
        return time.perf_counter() - self.start

    @property
    def left(self) -> float:
        return max(0, self.seconds - self.elapsed)

    def next(self, share: float, on_progress: OnProgress | None) -> dict[str, Any]:
        """The arguments for a step that may take this share of the time that is left."""
        return {
            "time_limit": share and share * self.left,
            "threads": self.threads,
            "seed": self.seed,
            "iterations": self.iterations,
            "on_progress": on_progress,
        }


def _refuse_layouts(problem: Problem) -> None:
    question = problem.question
    if question.layout == "straight" and question.crew == 1:
        return
    straight = question.layout == "straight"
    given = option("crew", question.crew) if straight else option("layout", question.layout)
    why = "an operator there has two units at a time"
    if question.layout != "u":
        why = "operators there wait for each other"
    raise InputError(
        f"a plan cannot be combined with {given}: {why}, which the sequence's overload does not "
        "count. Use balance, or plan the line as a straight one with "
        + (option("parallel") if straight else option("layout", "straight"))
    )


def _plan_together(
    problem: Problem, first: Pair, lengths: Lengths, steps: _Steps, on_progress: OnProgress | None
) -> tuple[Pair, Number]:
    with Run(**steps.next(_JOINT_SHARE, on_progress)) as run:
        (balanced, ordered), bound = joint.search(problem, first, lengths, run)
    bounds = [bound, first.sequence.lower_bound if balanced is first.balance else 0]
    interrupted, mark = run.interrupted, ordered.value or 0

    def tell(progress: Progress) -> None:
        if on_progress is not None:
            value = mark if progress.value is None else min(mark, progress.value)
            on_progress(replace(progress, value=value, lower_bound=bound))

    if interrupted or mark in bounds:
        tell(Progress("overload", mark, bound, run.elapsed))
    else:
        limits = steps.next(1, tell)
        if math.isinf(steps.seconds) and steps.iterations is None:
            # Nothing says that this balance's sequence can be proved, as the first one's was.
            limits["time_limit"] = steps.elapsed
        again = best_sequence(ordered.mix, ordered.return_to_start, **limits)
        bounds.append(again.lower_bound)
        interrupted, ordered = again.interrupted, again if (again.value or 0) < mark else ordered
    return Pair(balanced, _with_bound(ordered, max(b or 0 for b in bounds), interrupted)), bound


def _with_bound(ordered: SequenceResult, bound: Number, interrupted: bool) -> SequenceResult:
    if bound == ordered.value:
        ordered = replace(ordered, status="optimal")
    return replace(ordered, lower_bound=bound, interrupted=interrupted)


def _tell_unused(lengths: Lengths, stations: int) -> None:
    if isinstance(lengths, tuple) and len(lengths) > stations:
        notice(
            f"the balance needs {counted(stations, 'station')}, "
            f"so the last {counted(len(lengths) - stations, 'length')} went unused"
        )
