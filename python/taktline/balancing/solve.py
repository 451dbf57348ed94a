"""`balance`: from a line and a question to a checked result."""

from collections.abc import Iterable, Mapping
from typing import Any

from taktline.balancing.methods.heuristics import refuse_unsupported
from taktline.balancing.model.line import Line
from taktline.balancing.model.problem import Problem, pose, tell_unused
from taktline.balancing.model.result import BalanceResult
from taktline.balancing.model.stations import StationCount
from taktline.balancing.solver import Solver
from taktline.common.decimals import Number
from taktline.common.errors import InputError, notice, option
from taktline.common.limits import DEFAULT_TIME_LIMIT, OnProgress, Run
from taktline.common.methods import load_method
from taktline.options.table import Question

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


def balance(
    line: Line,
    cycle_time: Number | None = None,
    *,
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
    mix: Mapping[str, Number] | None = None,
    rebalance: bool = False,
    max_moves: int | None = None,
    smooth: bool | None = None,
    strict: bool = False,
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

    `layout` is "straight", "u" or "two-sided". A station may have up to `parallel` operators who
    take units in turn, or a `crew` of up to so many who work on one unit at once. With several
    operators a station:

    - `cycle_time`: the fewest operators, on at most `stations` if that is given; or with
      `objective="stations"` the fewest stations.
    - `operators`, `stations` or both: the shortest cycle within those.
    - `cycle_time` and `operators`: whether the line fits.

    A station holds at most `machine_types` types of machine, and at most `limits={"area": 12}` of
    each of the tasks' `amounts`. `peak_time` caps an operator's load on the worst unit.
    `station_order` replaces the line's own order of named stations.

    `mix` gives the demand of each model of a mixed-model line. `rebalance` keeps the best
    objective and moves the fewest tasks from their `current` stations. With `max_moves` that is
    the best objective within so many moves, and the status and the bound speak of those balances.
    `smooth=False` skips the short search that evens out the loads. `parameters` go to the method:
    `method="rule", rule="most-followers", tie_break="longest-time"`. With `strict`, an answer
    that would rest on an assumption is an InputError.

    `time_limit` is in wall seconds. Ctrl-C ends the search and returns the best balance so far,
    with `interrupted` set. Raises InputError for a wrong argument; a line that has no balance
    gives a result with the status "infeasible" and a `reason`.
    """
    question = Question.of(locals())
    with Run(time_limit, threads, seed, iterations, on_progress) as run:
        return solve_balance(pose(line, question), method, parameters, run)


def solve_balance(
    problem: Problem, method: str, parameters: Mapping[str, Any], run: Run
) -> BalanceResult:
    if problem.exact_cycle is None and problem.most is None and problem.operators is None:
        count = "operators" if problem.question.several else "stations"
        raise InputError(f"give {option('cycle_time')} or {option(count)}")
    tell_unused(problem)
    solver = choose_solver(problem, method, parameters)
    blocks = solver.prepare(problem, run)
    if blocks is None and parameters.get("export"):
        notice("no model is written, since the line plainly has no balance")
    return solver.solve(problem, blocks, run)


def choose_solver(problem: Problem, method: str, parameters: Mapping[str, Any]) -> Solver:
    """Check that the method and the options suit the problem and each other."""
    search, method = load_method(METHODS, method, parameters), method.lower()
    rebalance, smooth = problem.question.rebalance, problem.question.smooth
    if smooth is None:
        smooth = method == "auto" and not rebalance
    if rebalance and method != "auto":
        raise InputError(f"the method {method} cannot rebalance; use auto")
    if rebalance and smooth:
        raise InputError("smooth cannot be combined with rebalance: it would move more tasks")
    if smooth and parameters.get("steps"):
        raise InputError(
            "smooth cannot be combined with steps: the balance would not be the one that they show"
        )
    if rebalance and not problem.line._column("current"):
        raise InputError(
            f"{option('rebalance', python='rebalance=True')} needs today's stations, "
            "but no task has a current one"
        )
    if method != "auto":
        refuse_unsupported(problem, method)
    return Solver(method, search, smooth)
