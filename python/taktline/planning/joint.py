"""The search over balances and sequences together: into the core, and back to checked results."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from taktline import _core
from taktline.balancing.diagnosis.violations import find_violations, placement_of
from taktline.balancing.model import today
from taktline.balancing.model.blocks import Blocks, merge
from taktline.balancing.model.figures import describe
from taktline.balancing.model.problem import Problem
from taktline.balancing.model.result import BalanceResult
from taktline.balancing.model.staffing import in_ticks, value_of
from taktline.balancing.solver import closing_seconds
from taktline.common.decimals import Grid, Number, from_millionths, millionths_down
from taktline.common.errors import TaktlineError, notice
from taktline.common.limits import Run
from taktline.planning.launch import Lengths, checked, checking_seconds, mix_on
from taktline.sequencing.orders import MAX_STATIONS
from taktline.sequencing.result import SequenceResult


class Pair(NamedTuple):
    balance: BalanceResult
    sequence: SequenceResult


def search(asked: Problem, first: Pair, lengths: Lengths, run: Run) -> tuple[Pair, Number]:
    """The best pair found starting from `first`, and a lower bound on any pair's overload."""
    problem = _at_its_cycle(asked, first.balance)
    line, returning = problem.line, first.sequence.return_to_start
    blocks = merge(
        line._before, problem.times, problem.rules, problem.constraints, problem.question
    )
    assert blocks is not None  # it has a balance
    models = [model for model, demand in problem.mix.items() if demand]
    operators, stations = _caps(asked, first.balance, blocks, lengths)
    each = lengths[:stations] if isinstance(lengths, tuple) else (lengths,) * stations
    scaled = _in_core(problem, blocks, models, operators, each, returning)
    if scaled is None:
        notice("the times have too many digits for a joint search, so the first balance is kept")
        return first, 0
    core, grid = scaled
    run.aim("overload", grid.number)
    run.hold_back(closing_seconds(problem) + checking_seconds(first.sequence.mix))
    station_of = {id: s.number - 1 for s in first.balance.stations for id in s.tasks}
    start = blocks.by_block([station_of[task.id] for task in line.tasks])
    number = {model: index for index, model in enumerate(models)}
    order = [number[model] for model in first.sequence.sequence]
    found = _core.least_joint_overload(core, start, order, run.options, run.budget)
    bound = from_millionths(found.bound * grid.step // grid.parts)
    if grid.number(found.overload) >= (first.sequence.value or 0):
        return first, bound
    balance = first.balance
    if found.balance != start:
        balance = _checked_balance(problem, balance, blocks.by_task(found.balance))
    ordered = checked(mix_on(balance, lengths), returning, found.sequence, bound, run)
    # Loads are shown rounded up to six decimals, which can undo a gain of less.
    gained = (ordered.value or 0) < (first.sequence.value or 0)
    return Pair(balance, ordered) if gained else first, bound


def _at_its_cycle(problem: Problem, balance: BalanceResult) -> Problem:
    """Fixes the cycle time, and any range of station counts, at what the balance achieved."""
    if problem.exact_cycle is not None:
        return problem
    cycle = balance.cycle_time or 0
    return replace(
        problem,
        exact_cycle=in_ticks(problem, cycle),
        cycle_millionths=millionths_down(cycle, "the cycle time"),
        fewest=problem.fewest and len(balance.stations),
    )


def _caps(
    problem: Problem, balance: BalanceResult, blocks: Blocks, lengths: Lengths
) -> tuple[int, int]:
    """The most operators and stations: as given, or as few as the first balance has."""
    used = len(balance.stations)
    given = problem.objective in ("feasibility", "cycle_time")
    most = used if problem.objective in ("stations", "capacity") else problem.most or MAX_STATIONS
    operators = most
    if problem.question.several:
        operators = (problem.operators if given else None) or balance.operators or 1
    if isinstance(lengths, tuple):
        useful = len(lengths)
    else:
        # If all stations have one length, one stays empty only so that a pinned task can stand
        # later.
        pins = [first for rules in blocks.rules.values() for first, _ in rules.allowed]
        useful = max(pins, default=0) + min(operators, len(blocks.times))
    return operators, max(used, min(most, useful, MAX_STATIONS))


def _in_core(
    problem: Problem,
    blocks: Blocks,
    models: Sequence[str],
    operators: int,
    lengths: Sequence[Number],
    return_to_start: bool,
) -> tuple[_core.PlanProblem, Grid] | None:
    """The core's problem and the unit of its overloads. None if a day's sums could overflow."""
    times = [[0] * len(models) for _ in blocks.times]
    for column, model in enumerate(models):
        for block, time in zip(blocks.block_of, problem.model_times[model], strict=True):
            times[block][column] += time
    fine = problem.model_grid
    cycle = fine.down(problem.cycle_millionths or 0)
    reach = [fine.down(millionths_down(length, "a station length")) for length in lengths]
    step = math.gcd(cycle, *reach, *(time for row in times for time in row))
    demands = [int(problem.mix[model]) for model in models]
    largest = max(max(cycle, *reach) * len(reach), *map(sum, zip(*times, strict=True)))
    if largest // step * sum(demands) > _core.MAX_TIME:
        return None
    core = _core.PlanProblem(
        blocks.core,
        [problem.capacity(staff) for staff in range(1, problem.question.parallel + 1)],
        operators,
        _core.PlanDay(demands, cycle // step, return_to_start),
        [[time // step for time in row] for row in times],
        [length // step for length in reach],
    )
    return core, Grid(step * fine.step, fine.parts)


def _checked_balance(
    problem: Problem, first: BalanceResult, station_of: Sequence[int]
) -> BalanceResult:
    """The first balance's result, with these stations for its tasks."""
    placement = today.with_names(problem.line, placement_of(problem, station_of), None)
    faults = [violation.message for violation in find_violations(problem, placement)]
    value = first.value or 0
    if first.objective in ("stations", "operators", "feasibility"):
        value = int(value_of(problem, placement))
    if first.objective != "feasibility" and value > (first.value or 0):
        faults.append(f"it needs more {first.objective} than the first")
    if faults:
        raise TaktlineError(f"a fault in Taktline: the plan has a wrong balance ({faults[0]})")
    return replace(
        first,
        status="optimal" if value == first.lower_bound else "feasible",
        value=value,
        stations=describe(problem, placement, {})["stations"],
    )
