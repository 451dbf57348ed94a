"""Puts each kind of question to the compiled engine for U-lines, parallel operators and crews."""

from fractions import Fraction

from taktline import _core
from taktline.balancing.constraints.locks import LEGS
from taktline.balancing.diagnosis.completion import find_legs
from taktline.balancing.model.blocks import Blocks
from taktline.balancing.model.placement import Assignment, Placement
from taktline.balancing.model.problem import Exact, Problem
from taktline.balancing.model.staffing import placed, time_needed
from taktline.common.limits import Run


def search(problem: Problem, blocks: Blocks, run: Run) -> tuple[Assignment, Exact]:
    """An answer by task, and a bound on the objective."""
    limits = run.options, run.budget
    caps = problem.operators or 0, problem.most or 0
    if problem.exact_cycle is not None:
        objective = getattr(_core.Objective, problem.objective.upper())
        cycle = blocks.core_cycle(problem.exact_cycle)
        found = _core.staff(blocks.core, cycle, objective, *caps, *limits)
    elif problem.fewest is None:
        found = _core.shortest_staffed_cycle(blocks.core, *caps, *limits)
    else:
        found = _core.least_staffed_capacity(blocks.core, problem.fewest, caps[1], *limits)
    if found.bound == _core.INFEASIBLE:
        return Assignment(), found.bound
    timeless = problem.exact_cycle is None and not any(blocks.times)
    bound = 0 if timeless else Fraction(found.bound, found.bound_parts)
    return blocks.from_core(found.staffing), bound


def even_out(
    problem: Problem, blocks: Blocks, answer: Assignment, placement: Placement, run: Run
) -> Assignment:
    """Breaks the remaining ties, without adding a station or operator or lengthening the cycle."""
    cycle = problem.exact_cycle
    if cycle is None or not (problem.question.several or problem.has_ties):
        cycle = max(time_needed(problem, station) for station in placement)
    run.closing_phase()
    start, pace = blocks.to_core(answer), blocks.core_cycle(cycle)
    evened = blocks.from_core(
        _core.smooth_staffing(blocks.core, pace, start, len(placement), run.seed, run.budget)
    )
    return _fewest_returning(problem, evened) if evened.legs else evened


def _fewest_returning(problem: Problem, answer: Assignment) -> Assignment:
    """An operator should cross the U only for a task that needs it."""
    legs = find_legs(problem, [station._replace(leg_of={}) for station in placed(problem, answer)])
    return answer._replace(legs=[LEGS.index(legs[task.id]) for task in problem.line.tasks])
