"""The shortest cycle at each of a range of station counts or head counts."""

import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

from taktline.balancing.model.line import Line
from taktline.balancing.model.problem import Exact, Problem, pose, tell_unused
from taktline.balancing.model.result import BalanceResult
from taktline.balancing.model.stations import StationCount, as_station_count
from taktline.balancing.solve import choose_solver
from taktline.balancing.solver import UNDECIDED, Solved, Solver, closing_seconds
from taktline.common.assumptions import Assuming, Assumption
from taktline.common.decimals import Number
from taktline.common.errors import InputError, option
from taktline.common.limits import DEFAULT_TIME_LIMIT, OnProgress, Run
from taktline.common.outcome import Status
from taktline.common.stored import Stored
from taktline.options.table import Question

_MOST_POINTS = 1000
_GRACE_SECONDS = 0.02  # beyond the time limit, so that a small line gets a balance at every count


@dataclass(frozen=True)
class SweepPoint:
    """The best balance on at most `stations` stations.

    In a sweep by operators it is the best with at most `operators`, on the `stations` it needs.
    """

    stations: int
    result: BalanceResult
    operators: int | None = None

    @property
    def cycle_time(self) -> Number | None:
        return self.result.value

    @property
    def status(self) -> Status:
        return self.result.status

    @property
    def lower_bound(self) -> Number | None:
        return self.result.lower_bound

    @property
    def units_per_hour(self) -> float | None:
        """Times count as seconds on a line without a unit."""
        return self.result.units_per_hour

    @property
    def efficiency(self) -> float | None:
        """Over all of the `stations` or `operators`, whether the balance needs them or not."""
        result = self.result
        if result.efficiency is None or (self.operators is None and result._question.several):
            return result.efficiency
        return result.efficiency * (result.operators or 0) / (self.operators or self.stations)


@dataclass(frozen=True)
class SweepResult(Stored, Assuming):
    """What `sweep` returns. After Ctrl-C, `points` ends at the count in hand."""

    FORMAT = "taktline.sweep/1"
    _NEWEST = 2

    points: tuple[SweepPoint, ...]
    runtime: float

    @property
    def line(self) -> Line:
        return self.points[0].result.line

    @property
    def by(self) -> str:
        """What was varied: "stations" or "operators"."""
        return "stations" if self.points[0].operators is None else "operators"

    @property
    def valid(self) -> bool:
        return any(point.result.valid for point in self.points)

    @property
    def interrupted(self) -> bool:
        return self.points[-1].result.interrupted

    @property
    def _assumptions(self) -> Sequence[Assumption]:
        return self.points[0].result._assumptions

    def _version(self) -> int:
        return 2 if self.by == "operators" else self.points[0].result._version()

    def _fields(self) -> dict[str, Any]:
        figures = (
            "stations",
            "operators",
            "cycle_time",
            "units_per_hour",
            "efficiency",
            "status",
            "lower_bound",
        )
        points = [
            {**{name: getattr(point, name) for name in figures}, "result": point.result.to_dict()}
            for point in self.points
        ]
        for point in points:
            del point["result"]["line"]
        return {
            "by": self.by,
            "points": points,
            "runtime": self.runtime,
            "assumptions": self.assumptions,
            "line": self.line.to_dict(),
        }

    @classmethod
    def _from_fields(cls, data: Mapping[str, Any]) -> "SweepResult":
        points = tuple(
            SweepPoint(
                p["stations"],
                BalanceResult.from_dict({**p["result"], "line": data["line"]}),
                p.get("operators"),
            )
            for p in data["points"]
        )
        return cls(points, data["runtime"])


def sweep(
    line: Line,
    stations: StationCount | None = None,
    *,
    operators: StationCount | None = None,
    layout: str | None = None,
    parallel: int | None = None,
    crew: int | None = None,
    machine_types: int | None = None,
    limits: Mapping[str, Number] | None = None,
    peak_time: Number | None = None,
    station_order: str | Iterable[str | int] | None = None,
    mix: Mapping[str, Number] | None = None,
    smooth: bool | None = None,
    strict: bool = False,
    method: str = "auto",
    time_limit: float = DEFAULT_TIME_LIMIT,
    threads: int | None = None,
    seed: int = 0,
    iterations: int | None = None,
    on_progress: OnProgress | None = None,
) -> SweepResult:
    """The shortest cycle at each count of `stations=(low, high)` or `operators=(low, high)`.

    One number for the other of the two is a cap. `time_limit` is for the whole sweep, and
    `iterations` for each count. The other arguments are those of `balance`.
    """
    question, start = Question.of(locals()), time.perf_counter()
    with Run(time_limit, threads, seed, iterations, on_progress) as run:
        by, counts = _as_counts(stations, operators)
        problem = pose(line, question.but(**{by: counts[-1]}))
        tell_unused(problem)
        solver = choose_solver(problem, method, {})
        problems = [_capped(problem, by, count) for count in counts]
        results = _results(problems, solver, run, start + run.time_limit)
        points = tuple(
            SweepPoint(count, result)
            if by == "stations"
            else SweepPoint(len(result.stations), result, count)
            for count, result in zip(counts, results, strict=False)
        )
        return SweepResult(points, time.perf_counter() - start)


def _as_counts(stations: object, operators: object) -> tuple[str, range]:
    """What to vary, and its values."""
    given = {
        name: as_station_count(value, f"the number of {name}")
        for name, value in (("operators", operators), ("stations", stations))
        if value is not None
    }
    ranges = [name for name, count in given.items() if isinstance(count, tuple)]
    if not given or len(ranges) > 1:
        either = f"{option('stations', '8..12')} or {option('operators', '8..12')}"
        raise InputError(f"a sweep needs {either}" + (", not both" if ranges else ""))
    by = next(iter(ranges or given))
    count = given[by]
    low, high = count if isinstance(count, tuple) else (count, count)
    if high - low >= _MOST_POINTS:
        raise InputError(f"a sweep can have {_MOST_POINTS:,} {by[:-1]} counts at most")
    return by, range(low, high + 1)


def _capped(problem: Problem, by: str, count: int) -> Problem:
    if by == "operators" and problem.question.several:
        return replace(problem, operators=count)
    return replace(problem, most=min(count, problem.most or count))


def _results(
    problems: list[Problem], solver: Solver, run: Run, deadline: float
) -> Iterator[BalanceResult]:
    blocks = solver.prepare(problems[-1], run)
    longest = max(problems[-1].times if blocks is None else blocks.times)
    total = sum(problems[-1].times)
    last = None
    for done, problem in enumerate(problems):
        left = deadline - time.perf_counter()
        if last is not None and blocks is None:
            last = last._replace(result=_with_caps(last.result, problem))
        elif last is not None and left + _GRACE_SECONDS < closing_seconds(problem):
            last = _no_worse(_unsolved(last.result, problem, _bound(problem, longest, total)), last)
        else:
            # Most counts are settled at once, so each may take more than an even share.
            run.start(max(0, left) * 2 / (len(problems) - done + 1))
            solved = solver.solve_exactly(problem, blocks, run)
            last = solved if last is None else _no_worse(solved, last)
        yield last.result
        if last.result.interrupted:
            return


def _bound(problem: Problem, longest: int, total: int) -> Exact:
    """By the longest task, and by all of the work shared evenly."""
    question = problem.question
    room = (problem.most or 0) * question.most_operators
    operators = min(filter(None, (room, problem.operators)))
    if question.parallel == 1:
        return max(longest, -(-total // operators))
    return max(Fraction(longest, question.parallel), Fraction(total, operators))


def _with_caps(result: BalanceResult, problem: Problem, **changes: Any) -> BalanceResult:
    caps: dict[str, Any] = {"max_stations": problem.most, "max_operators": problem.operators}
    return replace(result, runtime=0.0, **caps, **changes)


def _unsolved(fewer: BalanceResult, problem: Problem, bound: Exact) -> Solved:
    """The result of a count that there is no time for."""
    nothing: dict[str, Any] = {"value": None, "cycle_time": None, "stations": (), "details": {}}
    verdict = {"status": "unknown", "reason": UNDECIDED, "lower_bound": problem.number(bound)}
    return Solved(_with_caps(fewer, problem, **verdict, **nothing), None, bound)


def _no_worse(solved: Solved, fewer: Solved) -> Solved:
    """A balance with fewer also answers for more, if time ran out before a better one."""
    if fewer.value is None or (solved.value is not None and solved.value <= fewer.value):
        return solved
    result = replace(
        solved.result,
        status="optimal" if fewer.value == solved.bound else "feasible",
        value=fewer.result.value,
        cycle_time=fewer.result.cycle_time,
        stations=fewer.result.stations,
        reason=None,
    )
    return Solved(result, fewer.value, solved.bound)
