"""`balance`: from a line and a question to a checked result."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from taktline import _core
from taktline.balancing import auto
from taktline.balancing import rebalance as rebalancing
from taktline.balancing.blocks import Blocks, merge, rules_of
from taktline.balancing.explain import explain
from taktline.balancing.figures import describe
from taktline.balancing.heuristics import refuse_unsupported
from taktline.balancing.line import Line
from taktline.balancing.problem import Problem, pose
from taktline.balancing.result import BalanceResult
from taktline.balancing.stations import StationCount
from taktline.balancing.verify import find_violations, placement_of
from taktline.errors import InputError, TaktlineError, option
from taktline.exact import Number, as_flag
from taktline.methods import Found, load_method
from taktline.run import DEFAULT_TIME_LIMIT, OnProgress, Run

METHODS = {
    "auto": "taktline.balancing.auto:search",
    "rule": "taktline.balancing.chains:by_rule",
    "grasp": "taktline.balancing.chains:grasp",
    "scatter": "taktline.balancing.chains:scatter",
    "rand": "taktline.balancing.heuristics:rand",
    "beam-aco": "taktline.balancing.heuristics:beam_aco",
    "greedy": "taktline.balancing.heuristics:greedy",
    "genetic": "taktline.balancing.genetic:genetic",
    "milp": "taktline.balancing.milp:milp",
}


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
        search, method = load_method(METHODS, method, parameters), method.lower()
        if method != "auto" and rebalance:
            raise InputError(f"the method {method} cannot rebalance; use auto")
        if method not in ("auto", "milp"):
            refuse_unsupported(problem, method)
        if as_flag(rebalance, "rebalance"):
            rebalancing.require_current(line)
        if smooth is not None and as_flag(smooth, "smooth") and rebalance:
            raise InputError("smooth cannot be combined with rebalance: it would move more tasks")
        smooth = method == "auto" and not rebalance if smooth is None else smooth

        run.aim(problem.objective, int if problem.cycle is not None else problem.grid.number)
        blocks = merge(line._before, problem.times, rules_of(line))
        if blocks is None or (problem.cycle is not None and max(blocks.times) > problem.cycle):
            return _no_balance(problem, Found((), _core.INFEASIBLE), method, run, rebalance)
        # Checking takes some ten microseconds a task at the end, and so does evening out.
        closing = 1e-5 * len(line.tasks)
        run.hold_back(closing + (min(run.time_limit / 10, 0.001 + closing) if smooth else 0))
        run.allow(0.5 if rebalance else 1)
        found = search(problem, blocks, run)
        run.hold_back(closing)
        moved = None
        if rebalance and found.bound != _core.INFEASIBLE:
            found, moved = _rebalance(problem, blocks, found, run)
        if not found.answer:
            return _no_balance(problem, found, method, run, rebalance)
        if smooth:
            found = replace(found, answer=auto.even_out(problem, blocks, found.answer, run))
        return _checked(problem, blocks.by_task(found.answer), found, moved, method, run)


def _rebalance(problem: Problem, blocks: Blocks, found: Found, run: Run) -> tuple[Found, int]:
    """The balance with the fewest moves, and a bound on those."""
    moved = rebalancing.fewest_moves(problem, blocks, found.answer, run)
    if not moved.answer and problem.objective != "feasibility":
        # The first half of the time found nothing to improve on, so the second goes to that too.
        run.allow(1)
        return auto.search(problem, blocks, run), 0
    bound = moved.bound if moved.bound == _core.INFEASIBLE else found.bound
    return Found(moved.answer, bound), moved.bound


def _objective(problem: Problem, moves: bool) -> str:
    return "moves" if moves and problem.objective == "feasibility" else problem.objective


def _number(problem: Problem, value: int) -> Number:
    return value if problem.cycle is not None else problem.grid.number(value)


def _finish(run: Run, **fields: Any) -> BalanceResult:
    return BalanceResult(**run.finish(fields))


def _no_balance(
    problem: Problem, found: Found, method: str, run: Run, moves: bool
) -> BalanceResult:
    objective = _objective(problem, moves)
    fields = {"objective": objective, "method": method, **describe(problem, {}, {})}
    if found.bound == _core.INFEASIBLE:
        return _finish(run, status="infeasible", reason=explain(problem, run), **fields)
    bound = 0 if objective == "moves" else _number(problem, found.bound)
    reason = "the search ended without a balance, and without a proof that there is none"
    return _finish(run, status="unknown", lower_bound=bound, reason=reason, **fields)


def _checked(
    problem: Problem,
    station_of: Sequence[int],
    found: Found,
    least_moves: int | None,
    method: str,
    run: Run,
) -> BalanceResult:
    placement = placement_of(problem, station_of)
    value, bound = auto.value_of(problem, problem.times, station_of), found.bound
    was, moves = (
        ({}, None) if least_moves is None else rebalancing.find_moves(problem.line, station_of)
    )
    objective = _objective(problem, moves is not None)
    faults = [violation.message for violation in find_violations(problem, placement)]
    if bound > value or (least_moves or 0) > len(moves or ()):
        faults.append("its bound is above its value")
    if faults:
        raise TaktlineError(f"a fault in Taktline: {method} gave a wrong balance ({faults[0]})")
    if objective == "moves":
        value, bound = len(moves or ()), least_moves or 0
    return _finish(
        run,
        status="optimal" if value == bound else "feasible",
        objective=objective,
        value=_number(problem, value),
        lower_bound=_number(problem, bound),
        method=method,
        details=found.details,
        moves=moves,
        moves_lower_bound=least_moves,
        **describe(problem, placement, was),
    )
