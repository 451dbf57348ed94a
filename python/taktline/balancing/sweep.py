"""The shortest cycle at each of a range of station counts."""

import time
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from taktline.balancing.line import Line
from taktline.balancing.problem import pose
from taktline.balancing.result import BalanceResult
from taktline.balancing.solve import balance
from taktline.balancing.stations import StationCount
from taktline.errors import InputError, collected_notices, option
from taktline.exact import SECONDS, Number
from taktline.run import DEFAULT_TIME_LIMIT, OnProgress, as_time_limit
from taktline.stored import Stored

_MOST_POINTS = 1000


@dataclass(frozen=True)
class SweepPoint:
    """The best balance on at most `stations` stations."""

    stations: int
    result: BalanceResult

    @property
    def cycle_time(self) -> Number | None:
        return self.result.value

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
    def valid(self) -> bool:
        return any(point.result.valid for point in self.points)

    @property
    def interrupted(self) -> bool:
        return self.points[-1].result.interrupted

    def _fields(self) -> dict[str, Any]:
        points = []
        for point in self.points:
            result = point.result.to_dict()
            line = result.pop("line")
            figures = ("stations", "cycle_time", "units_per_hour", "efficiency")
            points.append(
                {name: getattr(point, name) for name in figures}
                | {
                    "status": result["status"],
                    "lower_bound": result["lower_bound"],
                    "result": result,
                }
            )
        return {"points": points, "runtime": self.runtime, "line": line}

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
    start, seconds = time.perf_counter(), as_time_limit(time_limit)
    if stations is None:
        raise InputError(f"a sweep needs {option('stations', '8..12')}")
    problem = pose(line, None, stations, mix)
    assert problem.most is not None
    counts = range(problem.fewest or problem.most, problem.most + 1)
    if len(counts) > _MOST_POINTS:
        raise InputError(f"a sweep can have {_MOST_POINTS:,} station counts at most")
    points: list[SweepPoint] = []
    for done, count in enumerate(counts):
        # Most counts are settled at once, so each may take more than an even share.
        share = min(1, 2 / (len(counts) - done + 1))
        with collected_notices():
            result = balance(
                line,
                stations=count,
                mix=mix,
                smooth=smooth,
                method=method,
                time_limit=max(0, seconds - (time.perf_counter() - start)) * share,
                threads=threads,
                seed=seed,
                iterations=iterations,
                on_progress=on_progress,
            )
        points.append(SweepPoint(count, _no_worse(result, points[-1].result) if points else result))
        if result.interrupted:
            break
    return SweepResult(tuple(points), time.perf_counter() - start)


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
