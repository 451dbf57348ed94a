"""One solve: the search, the ties, the final check and the result."""

from collections.abc import Callable
from typing import Any, NamedTuple

from taktline import _core
from taktline.balancing.diagnosis import conflicts
from taktline.balancing.diagnosis.explain import explain, too_few_moves
from taktline.balancing.diagnosis.matching import matching_faults
from taktline.balancing.diagnosis.violations import find_violations
from taktline.balancing.methods import auto, layouts
from taktline.balancing.methods.few_moves import best_within
from taktline.balancing.methods.rebalance import fewest_moves, match_stations
from taktline.balancing.model import today
from taktline.balancing.model.blocks import Blocks, merge
from taktline.balancing.model.figures import describe
from taktline.balancing.model.placement import Assignment
from taktline.balancing.model.problem import Exact, Problem
from taktline.balancing.model.result import BalanceResult
from taktline.balancing.model.staffing import placed, value_of, value_of_answer
from taktline.common.errors import TaktlineError, counted
from taktline.common.limits import Run
from taktline.common.methods import Found

UNDECIDED = "the search ended without a balance, and without a proof that there is none"

# Time kept back from the search: for even loads, or for machines and changes of zone as well.
_EVENING_SECONDS = 0.001
_TIE_SECONDS = 0.1


def closing_seconds(problem: Problem) -> float:
    """About what it takes to check and describe a balance, and again to even it out."""
    factor = (1 if problem.question.plain else 3) + len(problem.constraints) / 2
    return 1.5e-5 * factor * len(problem.times)


class Solved(NamedTuple):
    """A result with its value and its bound before they were rounded."""

    result: BalanceResult
    value: Exact | None
    bound: Exact


class _Searched(NamedTuple):
    answer: Assignment  # by task
    bound: Exact
    details: dict[str, Any]
    least_moves: int | None = None


class Solver(NamedTuple):
    method: str
    search: Callable[[Problem, Blocks, Run], Found]
    smooth: bool

    def prepare(self, problem: Problem, run: Run) -> Blocks | None:
        """The line as the core sees it, or None if no number of stations gives it a balance."""
        question = problem.question
        blocks = merge(
            problem.line._before, problem.times, problem.rules, problem.constraints, question
        )
        if blocks is None:
            return None
        paced = problem.exact_cycle is not None
        if paced and max(blocks.times) > problem.capacity(question.parallel):
            return None
        if self.method == "auto" and blocks.pinned:
            return None if conflicts.pins_clash(problem, blocks, run) else blocks
        return blocks

    def solve(self, problem: Problem, blocks: Blocks | None, run: Run) -> BalanceResult:
        return self.solve_exactly(problem, blocks, run).result

    def solve_exactly(
        self, problem: Problem, blocks: Blocks | None, run: Run, known: Assignment | None = None
    ) -> Solved:
        """`known` is an answer to fall back on if the search finds none as good."""
        if blocks is None:
            return self._no_balance(problem, _core.INFEASIBLE, run)
        rebalance, most_moves = problem.question.rebalance, problem.question.max_moves
        run.aim(problem.objective, problem.number)
        closing = closing_seconds(problem) * (4 if rebalance else 1)  # with listing the moves
        smoothing = closing + (_TIE_SECONDS if problem.has_ties else _EVENING_SECONDS)
        run.hold_back(closing + (min(run.time_limit / 10, smoothing) if self.smooth else 0))
        if most_moves is not None and most_moves < len(problem.line._column("current")):
            return self._within_moves(problem, blocks, most_moves, run)
        if rebalance:
            run.allow(0.5)
        found = self._search(problem, blocks, run)
        if known and (
            not found.answer.stations
            or value_of_answer(problem, known) < value_of_answer(problem, found.answer)
        ):
            found = found._replace(answer=known)
        run.hold_back(closing)
        if rebalance and found.bound != _core.INFEASIBLE:
            found = self._with_fewest_moves(problem, blocks, found, run)
        if not found.answer.stations:
            return self._no_balance(problem, found.bound, run)
        if self.smooth:
            found = found._replace(answer=_even_out(problem, blocks, found.answer, run))
        return self._checked(problem, found, run)

    def _search(self, problem: Problem, blocks: Blocks, run: Run) -> _Searched:
        if not problem.question.plain:
            return _Searched(*layouts.search(problem, blocks, run), {})
        found = self.search(problem, blocks, run)
        return _Searched(Assignment(blocks.by_task(found.answer)), found.bound, found.details)

    def _with_fewest_moves(
        self, problem: Problem, blocks: Blocks, found: _Searched, run: Run
    ) -> _Searched:
        answer, least_moves = fewest_moves(problem, blocks, found.answer, run)
        if not answer.stations and problem.objective != "feasibility":
            # The first half of the time found no balance, so the second half searches for one too.
            run.allow(1)
            return self._search(problem, blocks, run)._replace(least_moves=0)
        bound = least_moves if least_moves == _core.INFEASIBLE else found.bound
        return _Searched(answer, bound, {}, least_moves)

    def _within_moves(self, problem: Problem, blocks: Blocks, most: int, run: Run) -> Solved:
        found = best_within(
            problem, blocks, most, lambda: self._search(problem, blocks, run)[:2], run
        )
        if found.answer.stations:
            answer, least_moves = fewest_moves(problem, blocks, found.answer, run)
            return self._checked(problem, _Searched(answer, found.bound, {}, least_moves), run)
        if found.least_moves is None:
            run.allow(1)
            return self._no_balance(problem, found.bound, run)
        fields = describe(problem, [], {})
        fields.update(
            status="infeasible",
            reason=too_few_moves(problem, most, found.least_moves, found.enough_moves),
            details={"conflict": []},
            moves_lower_bound=found.least_moves,
        )
        return Solved(self._result(problem, run, fields), None, found.bound)

    def _objective(self, problem: Problem) -> str:
        objective = problem.objective
        return "moves" if problem.question.rebalance and objective == "feasibility" else objective

    def _result(self, problem: Problem, run: Run, fields: dict[str, Any]) -> BalanceResult:
        fields.update(objective=self._objective(problem), method=self.method)
        return BalanceResult(**run.finish(fields))

    def _no_balance(self, problem: Problem, bound: Exact, run: Run) -> Solved:
        fields = describe(problem, [], {})
        if bound == _core.INFEASIBLE:
            reason, tasks = explain(problem, run)
            ids = [problem.line.tasks[task].id for task in sorted(tasks)]
            fields.update(status="infeasible", reason=reason, details={"conflict": ids})
        else:
            lower = 0 if self._objective(problem) == "moves" else problem.number(bound)
            most_moves = problem.question.max_moves
            within = "" if most_moves is None else f" within {counted(most_moves, 'move')}"
            fields.update(status="unknown", reason=UNDECIDED + within, lower_bound=lower)
        return Solved(self._result(problem, run, fields), None, bound)

    def _checked(self, problem: Problem, found: _Searched, run: Run) -> Solved:
        line, station_of = problem.line, found.answer.stations
        placement = placed(problem, found.answer)
        faults = [violation.message for violation in find_violations(problem, placement)]
        was = None
        if problem.question.rebalance:
            matched = match_stations(line, station_of)
            faults += matching_faults(line, station_of, matched)
            was = today.keeping_pins(line, station_of, matched)
        placement = today.with_names(line, placement, was)
        moves = None if was is None else today.list_moves(line, station_of, was, placement)
        value, bound = value_of(problem, placement), found.bound
        if bound > value or (found.least_moves or 0) > len(moves or ()):
            faults.append("its bound is above its value")
        most_moves = problem.question.max_moves
        if most_moves is not None and len(moves or ()) > most_moves:
            faults.append(f"it moves {counted(len(moves or ()), 'task')}")
        if faults:
            raise TaktlineError(
                f"a fault in Taktline: {self.method} gave a wrong balance ({faults[0]})"
            )
        if self._objective(problem) == "moves":
            value, bound = len(moves or ()), found.least_moves or 0
        fields = describe(problem, placement, was or {})
        fields.update(
            status="optimal" if value == bound else "feasible",
            value=problem.number(value),
            lower_bound=problem.number(bound),
            details=found.details,
            moves=moves,
            moves_lower_bound=found.least_moves,
        )
        return Solved(self._result(problem, run, fields), value, bound)


def _even_out(problem: Problem, blocks: Blocks, answer: Assignment, run: Run) -> Assignment:
    if not problem.question.plain:
        return layouts.even_out(problem, blocks, answer, placed(problem, answer), run)
    balance = auto.even_out(problem, blocks, blocks.by_block(answer.stations), run)
    return Assignment(blocks.by_task(balance))
