"""`compare`: one line at one cycle time, in each layout that it allows."""

import time
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from taktline.balancing.diagnosis.completion import as_answer
from taktline.balancing.diagnosis.explain import parallel_needed
from taktline.balancing.model.line import Line
from taktline.balancing.model.placement import Placed
from taktline.balancing.model.problem import pose
from taktline.balancing.model.result import BalanceResult
from taktline.balancing.solve import choose_solver
from taktline.common.assumptions import Assuming, Assumption, refuse_assumptions
from taktline.common.decimals import Number
from taktline.common.errors import InputError, collected_notices, option
from taktline.common.limits import DEFAULT_TIME_LIMIT, OnProgress, Run
from taktline.common.stored import Stored
from taktline.options.table import MAX_OPERATORS, Question


@dataclass(frozen=True)
class Comparison(Stored, Assuming):
    """What `compare` returns.

    `results` has a balance for "straight", "u", "parallel", "crew" and "two-sided", but for those
    in `left_out`, which tells why.
    """

    FORMAT = "taktline.comparison/1"

    results: Mapping[str, BalanceResult] = field(hash=False)
    left_out: Mapping[str, str] = field(hash=False)
    runtime: float

    @property
    def line(self) -> Line:
        return self._first.line

    @property
    def cycle_time(self) -> Number | None:
        return self._first.cycle_time

    @property
    def best(self) -> str | None:
        """The first layout with the fewest operators."""
        valid = {
            name: result.operators or 0 for name, result in self.results.items() if result.valid
        }
        return min(valid, key=valid.__getitem__, default=None)

    @property
    def valid(self) -> bool:
        return self.best is not None

    @property
    def interrupted(self) -> bool:
        return any(result.interrupted for result in self.results.values())

    @property
    def _first(self) -> BalanceResult:
        return next(iter(self.results.values()))

    @property
    def _assumptions(self) -> Sequence[Assumption]:
        # All of the line's count here, since its sides decide whether two sides are compared.
        own = (each for result in self.results.values() for each in result._assumptions)
        return list(dict.fromkeys([*self.line._assumptions, *own]))

    def _fields(self) -> dict[str, Any]:
        rows = [
            {
                "layout": name,
                "operators": result.operators,
                "stations": len(result.stations) or None,
                "efficiency": result.efficiency,
                "status": result.status,
                "lower_bound": result.lower_bound,
                "result": {key: value for key, value in result.to_dict().items() if key != "line"},
            }
            for name, result in self.results.items()
        ]
        return {
            "cycle_time": self.cycle_time,
            "best": self.best,
            "layouts": rows,
            "left_out": dict(self.left_out),
            "runtime": self.runtime,
            "assumptions": self.assumptions,
            "line": self.line.to_dict(),
        }

    @classmethod
    def _from_fields(cls, data: Mapping[str, Any]) -> "Comparison":
        results = {
            row["layout"]: BalanceResult.from_dict({**row["result"], "line": data["line"]})
            for row in data["layouts"]
        }
        return cls(results, dict(data["left_out"]), data["runtime"])


def compare(
    line: Line,
    cycle_time: Number | None = None,
    *,
    parallel: int | None = None,
    crew: int | None = None,
    mix: Mapping[str, Number] | None = None,
    machine_types: int | None = None,
    limits: Mapping[str, Number] | None = None,
    peak_time: Number | None = None,
    station_order: str | Iterable[str | int] | None = None,
    smooth: bool | None = None,
    strict: bool = False,
    time_limit: float = DEFAULT_TIME_LIMIT,
    threads: int | None = None,
    seed: int = 0,
    iterations: int | None = None,
    on_progress: OnProgress | None = None,
) -> Comparison:
    """The fewest operators for a cycle time in each layout that the line allows.

    Those are a straight line, a U, `parallel` operators, a `crew`, and two sides if tasks have a
    `side`. A crew is of 2 unless given, and so are parallel operators unless a task needs more.
    `time_limit` is for the whole comparison. The other arguments are those of `balance`.
    """
    question, start = Question.of(locals()), time.perf_counter()
    with Run(time_limit, threads, seed, iterations, on_progress) as run:
        if cycle_time is None and isinstance(line, Line):
            if line.cycle_time is None:
                raise InputError(f"a comparison needs {option('cycle_time')}")
            cycle_time = line.cycle_time
        plain = question.but(cycle_time=cycle_time, layout="straight", parallel=1, crew=1)
        straight = pose(line, plain)
        if question.strict:
            refuse_assumptions(straight.line._assumptions)
        if parallel is None:
            parallel = min(max(2, parallel_needed(straight)), MAX_OPERATORS)
        layouts: dict[str, dict[str, Any]] = {
            "u": {"layout": "u"},
            "parallel": {"parallel": parallel},
            "crew": {"crew": 2 if crew is None else crew},
            "two-sided": {"layout": "two-sided"},
        }
        left_out = _left_out(line, layouts)
        problems = {"straight": straight}
        with collected_notices():  # they were given for the straight line
            for name in (name for name in layouts if name not in left_out):
                problems[name] = pose(line, plain.but(**layouts[name]))
        deadline = start + run.time_limit
        results: dict[str, BalanceResult] = {}
        for done, (name, problem) in enumerate(problems.items()):
            if run.interrupted:
                left_out[name] = "the comparison was interrupted"
                continue
            solver = choose_solver(problem, "auto", {})
            run.start(max(0, deadline - time.perf_counter()) / (len(problems) - done))
            # The straight balance stands in, so that no layout looks worse for lack of time.
            stations = results["straight"].stations if results else ()
            placement = [Placed(station.tasks, station.number) for station in stations]
            known = as_answer(problem, placement, run.seconds_left / 4) if placement else None
            blocks = solver.prepare(problem, run)
            results[name] = solver.solve_exactly(problem, blocks, run, known).result
        return Comparison(results, left_out, time.perf_counter() - start)


def _left_out(line: Line, layouts: Mapping[str, Mapping[str, Any]]) -> dict[str, str]:
    reasons = {
        name: f"{option(name, 1)} is the straight line"
        for name in ("parallel", "crew")
        if layouts[name][name] == 1
    }
    if "side" in line._faults:
        reasons["two-sided"] = line._faults["side"]
    elif line.layout != "two-sided" and not line._column("side"):
        reasons["two-sided"] = "no task has a side"
    return reasons
