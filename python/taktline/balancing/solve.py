"""`balance`: from a line and a question to a checked result."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from taktline import _core
from taktline.balancing.diagnosis import conflicts
from taktline.balancing.diagnosis.explain import explain
from taktline.balancing.diagnosis.violations import find_violations, placement_of
from taktline.balancing.methods import auto
from taktline.balancing.methods import rebalance as rebalancing
from taktline.balancing.methods.heuristics import refuse_unsupported
from taktline.balancing.model.blocks import Blocks, merge
from taktline.balancing.model.figures import describe
from taktline.balancing.model.line import Line
from taktline.balancing.model.problem import Problem, pose
from taktline.balancing.model.result import BalanceResult
from taktline.balancing.model.stations import StationCount
from taktline.common.decimals import Number, as_flag
from taktline.common.errors import InputError, TaktlineError, notice, option
from taktline.common.limits import DEFAULT_TIME_LIMIT, OnProgress, Run
from taktline.common.methods import Found, load_method

METHODS = {
    "auto": "taktline.balancing.methods.auto:search",
    "rule": "taktline.balancing.methods.chains:by_rule",
    "grasp": "taktline.balancing.methods.chains:grasp",
    "scatter": "taktline.balancing.methods.chains:scatter",
    "rand": "taktline.balancing.methods.heuristics:rand",
    "beam-aco": "taktline.balancing.methods.heuristics:beam_aco",
    "greedy": "taktline.balancing.methods.heuristics:greedy",
    "genetic": "taktline.balancing.methods.genetic:genetic",
    "milp": "taktline.balancing.methods.milp:milp",
}

UNDECIDED = "the search ended without a balance, and without a proof that there is none"


def balance(
    line: Line,
    cycle_time: Number | None = None,
    *,
    stations: StationCount | None = None,
    mix: Mapping[str, Number] | None = None,
    rebalance: bool = False,
    smooth: bool | None = None,
    method: str = "auto",
    time_limit: float = DEFAULT_TIME_LIMIT,
    threads: int | None = None,
    seed: int = 0,
    iterations: int | None = None,
    on_progress: OnProgress | None = None,
    **parameters: Any,
) -> BalanceResult:
    """Assign the tasks of a line to stations.

    The question follows from what is given:

    - `cycle_time`: the fewest stations.
    - `stations=8`: the shortest cycle on at most that many.
    - `stations=(8, 12)`: the least stations × cycle time.
    - both: whether the line fits.
    - neither: the line's own cycle time or station count applies.

    `mix` gives the demand of each model of a mixed-model line. `rebalance` keeps the best
    objective and moves the fewest tasks from their `current` stations. `smooth=False` skips the
    short search that evens out the loads. `parameters` go to the method, as in
    `method="rule", rule=4`.

    `time_limit` is in wall seconds. Ctrl-C ends the search and returns the best balance so far,
    with `interrupted` set. Raises InputError for a wrong argument; a line that has no balance
    gives a result with the status "infeasible" and a `reason`.
    """
    with Run(time_limit, threads, seed, iterations, on_progress) as run:
        problem = pose(line, cycle_time, stations, mix)
        if problem.cycle is None and problem.most is None:
            raise InputError(f"give {option('cycle_time')} or {option('stations')}")
        solver = choose_solver(problem, method, parameters, rebalance, smooth)
        blocks = solver.prepare(problem, run)
        if blocks is None and parameters.get("export"):
            notice("no model is written, since the line plainly has no balance")
        return solver.solve(problem, blocks, run)


def choose_solver(
    problem: Problem, method: str, parameters: Mapping[str, Any], rebalance: object, smooth: object
) -> "Solver":
    """Check that the method and the options suit the problem and each other."""
    search, method = load_method(METHODS, method, parameters), method.lower()
    rebalance = as_flag(rebalance, "rebalance")
    smooth = method == "auto" and not rebalance if smooth is None else as_flag(smooth, "smooth")
    if rebalance and method != "auto":
        raise InputError(f"the method {method} cannot rebalance; use auto")
    if rebalance and smooth:
        raise InputError("smooth cannot be combined with rebalance: it would move more tasks")
    if rebalance:
        rebalancing.require_current(problem.line)
    if method not in ("auto", "milp"):
        refuse_unsupported(problem, method)
    return Solver(method, search, rebalance, smooth)


def closing_seconds(problem: Problem) -> float:
    """About what it takes to check and describe a balance, and again to even it out."""
    return 1.5e-5 * len(problem.times)


class Solver(NamedTuple):
    method: str
    search: Callable[[Problem, Blocks, Run], Found]
    rebalance: bool
    smooth: bool

    def prepare(self, problem: Problem, run: Run) -> Blocks | None:
        """The line as the core sees it, or None if no number of stations gives it a balance."""
        blocks = merge(problem.line._before, problem.times, problem.rules)
        if blocks is None or (problem.cycle is not None and max(blocks.times) > problem.cycle):
            return None
        if self.method == "auto" and conflicts.pins_clash(problem, blocks, run):
            return None
        return blocks

    def solve(self, problem: Problem, blocks: Blocks | None, run: Run) -> BalanceResult:
        if blocks is None:
            return self._no_balance(problem, _core.INFEASIBLE, run)
        run.aim(problem.objective, problem.number)
        closing = closing_seconds(problem) * (4 if self.rebalance else 1)  # with listing the moves
        run.hold_back(closing + (min(run.time_limit / 10, 0.001 + closing) if self.smooth else 0))
        run.allow(0.5 if self.rebalance else 1)
        found = self.search(problem, blocks, run)
        run.hold_back(closing)
        least_moves = None
        if self.rebalance and found.bound != _core.INFEASIBLE:
            found, least_moves = rebalancing.rebalance(problem, blocks, found, run)
        if not found.answer:
            return self._no_balance(problem, found.bound, run)
        if self.smooth:
            found = replace(found, answer=auto.even_out(problem, blocks, found.answer, run))
        found = replace(found, answer=blocks.by_task(found.answer))
        return self._checked(problem, found, least_moves, run)

    def _objective(self, problem: Problem) -> str:
        objective = problem.objective
        return "moves" if self.rebalance and objective == "feasibility" else objective

    def _result(self, problem: Problem, run: Run, **fields: Any) -> BalanceResult:
        fields.update(objective=self._objective(problem), method=self.method)
        return BalanceResult(**run.finish(fields))

    def _no_balance(self, problem: Problem, bound: int, run: Run) -> BalanceResult:
        fields = describe(problem, {}, {})
        if bound == _core.INFEASIBLE:
            fields.update(status="infeasible", reason=explain(problem, run))
        else:
            lower = 0 if self._objective(problem) == "moves" else problem.number(bound)
            fields.update(status="unknown", reason=UNDECIDED, lower_bound=lower)
        return self._result(problem, run, **fields)

    def _checked(
        self, problem: Problem, found: Found, least_moves: int | None, run: Run
    ) -> BalanceResult:
        """`found` has the station of each task."""
        placement = placement_of(problem, found.answer)
        value, bound = auto.value_of(problem, problem.times, found.answer), found.bound
        was, moves = (
            rebalancing.find_moves(problem.line, found.answer) if self.rebalance else ({}, None)
        )
        faults = [violation.message for violation in find_violations(problem, placement)]
        if bound > value or (least_moves or 0) > len(moves or ()):
            faults.append("its bound is above its value")
        if faults:
            raise TaktlineError(
                f"a fault in Taktline: {self.method} gave a wrong balance ({faults[0]})"
            )
        if self._objective(problem) == "moves":
            value, bound = len(moves or ()), least_moves or 0
        return self._result(
            problem,
            run,
            status="optimal" if value == bound else "feasible",
            value=problem.number(value),
            lower_bound=problem.number(bound),
            details=found.details,
            moves=moves,
            moves_lower_bound=least_moves,
            **describe(problem, placement, was),
        )
