"""The shortest cycle at each of a range of station counts."""

import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from taktline.balancing.model.line import Line
from taktline.balancing.model.problem import Problem, pose
from taktline.balancing.model.result import BalanceResult
from taktline.balancing.model.stations import StationCount
from taktline.balancing.solve import UNDECIDED, Solver, choose_solver, closing_seconds
from taktline.common.decimals import SECONDS, Number
from taktline.common.errors import InputError, option
from taktline.common.limits import DEFAULT_TIME_LIMIT, OnProgress, Run
from taktline.common.outcome import Status
from taktline.common.stored import Stored

_MOST_POINTS = 1000
_GRACE_SECONDS = 0.02  # beyond the time limit, so that a small line gets a balance at every count


@dataclass(frozen=True)
class SweepPoint:
    """The best balance on at most `stations` stations."""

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
        if not self.cycle_time:
            return None
        return 3600 / (self.cycle_time * SECONDS[self.result.line.unit or "s"])

    @property
    def efficiency(self) -> float | None:
        """Over all of the `stations`, whether the balance needs them or not."""
        efficiency = self.result.efficiency
        return (
            None if efficiency is None else efficiency * len(self.result.stations) / self.stations
        )


@dataclass(frozen=True)
class SweepResult(Stored):
    """What `sweep` returns. After Ctrl-C, `points` ends at the station count in hand."""

    FORMAT = "taktline.sweep/1"

    points: tuple[SweepPoint, ...]
    runtime: float

    @property
    def line(self) -> Line:
        return self.points[0].result.line

    @property
    def valid(self) -> bool:
        return any(point.result.valid for point in self.points)

    @property
    def interrupted(self) -> bool:
        return self.points[-1].result.interrupted

    def _fields(self) -> dict[str, Any]:
        figures = (
            "stations",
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
        return {"points": points, "runtime": self.runtime, "line": self.line.to_dict()}

    @classmethod
    def _from_fields(cls, data: Mapping[str, Any]) -> "SweepResult":
        points = tuple(
            SweepPoint(
                p["stations"], BalanceResult.from_dict({**p["result"], "line": data["line"]})
            )
            for p in data["points"]
        )
        return cls(points, data["runtime"])


def sweep(
    line: Line,
    stations: StationCount,
    *,
    mix: Mapping[str, Number] | None = None,
    smooth: bool | None = None,
    method: str = "auto",
    time_limit: float = DEFAULT_TIME_LIMIT,
    threads: int | None = None,
    seed: int = 0,
    iterations: int | None = None,
    on_progress: OnProgress | None = None,
) -> SweepResult:
    """The shortest cycle at each station count of `stations=(low, high)`.

    `time_limit` is for the whole sweep, and `iterations` for each count. The other arguments are
    those of `balance`.
    """
    start = time.perf_counter()
    with Run(time_limit, threads, seed, iterations, on_progress) as run:
        if stations is None:
            raise InputError(f"a sweep needs {option('stations', '8..12')}")
        problem = pose(line, None, stations, mix)
        assert problem.most is not None
        counts = range(problem.fewest or problem.most, problem.most + 1)
        if len(counts) > _MOST_POINTS:
            raise InputError(f"a sweep can have {_MOST_POINTS:,} station counts at most")
        solver = choose_solver(problem, method, {}, False, smooth)
        points = tuple(_points(problem, counts, solver, run, start + run.time_limit))
        return SweepResult(points, time.perf_counter() - start)


def _points(
    problem: Problem, counts: range, solver: Solver, run: Run, deadline: float
) -> Iterator[SweepPoint]:
    blocks = solver.prepare(problem, run)
    shortest = max(problem.times if blocks is None else blocks.times)
    total = sum(problem.times)
    result = None
    for done, count in enumerate(counts):
        left = deadline - time.perf_counter()
        if result is not None and blocks is None:
            result = replace(result, max_stations=count, runtime=0.0)
        elif result is not None and left + _GRACE_SECONDS < closing_seconds(problem):
            bound = problem.number(max(shortest, -(-total // count)))
            result = _no_worse(_unsolved(result, count, bound), result)
        else:
            # Most counts are settled at once, so each may take more than an even share.
            run.start(max(0, left) * 2 / (len(counts) - done + 1))
            solved = solver.solve(replace(problem, fewest=None, most=count), blocks, run)
            result = solved if result is None else _no_worse(solved, result)
        yield SweepPoint(count, result)
        if result.interrupted:
            return


def _unsolved(fewer: BalanceResult, count: int, bound: Number) -> BalanceResult:
    """The result of a count that there is no time for."""
    nothing: dict[str, Any] = {"value": None, "cycle_time": None, "stations": (), "runtime": 0.0}
    return replace(
        fewer, status="unknown", reason=UNDECIDED, max_stations=count, lower_bound=bound, **nothing
    )


def _no_worse(result: BalanceResult, fewer: BalanceResult) -> BalanceResult:
    """A balance on fewer stations also answers for more, if time ran out before a better one."""
    if fewer.value is None or (result.value is not None and result.value <= fewer.value):
        return result
    return replace(
        result,
        status="optimal" if fewer.value == result.lower_bound else "feasible",
        value=fewer.value,
        cycle_time=fewer.cycle_time,
        stations=fewer.stations,
        reason=None,
    )
