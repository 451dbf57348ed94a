"""Puts a scenario before `check`."""

from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from taktline.balancing.constraints.locks import LEGS
from taktline.balancing.diagnosis.completion import complete
from taktline.balancing.diagnosis.given import judge
from taktline.balancing.model.placement import Placed
from taktline.balancing.model.problem import Problem, pose
from taktline.balancing.model.result import BalanceResult
from taktline.balancing.model.staffing import from_ticks
from taktline.board.state.lines import speaking_of
from taktline.board.state.order import by_starts
from taktline.board.state.scenario import Column, Scenario
from taktline.board.wording import on_the_board
from taktline.options.table import Question

_FOR_SCHEDULES = 2.0  # seconds; one that is not settled by then is shown as undecided

_Crew = tuple[int, tuple[tuple[str, int], ...]]  # a station's number, and its tasks with places


class Posed(NamedTuple):
    """The part of a check that moving a task leaves as it is."""

    keywords: Mapping[str, Any]  # of `balance`
    problem: Problem
    notices: tuple[str, ...]
    cache: dict[str, list[dict[str, Any]]]  # for what the page shows of it


def _pose(scenario: Scenario) -> Posed:
    line = speaking_of(scenario.line, scenario.names)
    with on_the_board() as notices:
        keywords = scenario.form.checking(line)
        question = Question(**keywords)
        problem = pose(line, question)
        if problem.fewest is not None:  # a check takes the end of a range as its cap
            problem = pose(line, question.but(stations=problem.most))
    return Posed(keywords, problem, tuple(dict.fromkeys(notices)), {})


def _posed_alike(one: Scenario, other: Scenario) -> bool:
    return one.line is other.line and (one.form, one.names) == (other.form, other.names)


class Judge:
    """Checks one scenario, reusing what it can from the `last` judge. Raises InputError for a
    question that cannot be asked."""

    def __init__(self, scenario: Scenario, last: "Judge | None" = None) -> None:
        self.scenario = scenario
        alike = last is not None and _posed_alike(scenario, last.scenario)
        self.posed: Posed = last.posed if last and alike else _pose(scenario)
        self.problem = self.posed.problem
        self.question = self.problem.question
        self._schedules: dict[_Crew, Placed] = last._schedules if last and alike else {}

    @cached_property
    def result(self) -> BalanceResult:
        with on_the_board():
            return judge(self.problem, self.stations)

    @cached_property
    def stations(self) -> list[Placed]:
        """The stations to check. Crews' schedules are cached, since a move changes only two."""
        columns = dict(enumerate(self.scenario.columns, 1))
        if self.question.crew == 1:
            return [self.placed(number, column, {}) for number, column in columns.items()]
        crews = {self._crew(number, column.tasks): column for number, column in columns.items()}
        schedules = {crew: self._schedules[crew] for crew in crews if crew in self._schedules}
        changed = [crew for crew in crews if crew not in schedules]
        given = [self.placed(crew[0], crews[crew], {}) for crew in changed]
        schedules.update(zip(changed, complete(self.problem, given, _FOR_SCHEDULES), strict=True))
        stations = [schedules[crew] for crew in crews]
        for number, station in enumerate(stations, 1):
            # The board will adopt this order, which fits no better, so it is cached too.
            if station.hopeless is not None:
                order = by_starts(self.scenario.line, station.tasks, station.start_of)
                schedules[self._crew(number, order)] = station._replace(tasks=order)
        self._schedules = schedules
        return stations

    def _crew(self, number: int, tasks: tuple[str, ...]) -> _Crew:
        return number, tuple((id, self.place_of(id)) for id in tasks)

    def place_of(self, id: str) -> int:
        """A task's operator or leg, from 0."""
        if self.question.crew > 1:
            return min(self.scenario.operator_of.get(id, 1), self.question.crew) - 1
        return int(self.question.layout == "u" and id in self.scenario.returning)

    def places(self, column: Column) -> list[str]:
        """What a task can be dropped on. A crew that is not full has one free place."""
        if self.question.layout != "straight":
            return ["Way out", "Way back"] if self.question.layout == "u" else ["Left", "Right"]
        if self.question.crew == 1:
            return [""]
        staffed = max((self.place_of(id) + 1 for id in column.tasks), default=0)
        return [f"Operator {n}" for n in range(1, min(staffed + 1, self.question.crew) + 1)]

    def placed(self, number: int, column: Column, moved: Mapping[str, int]) -> Placed:
        """`moved` has the places of tasks that are not where the scenario has them."""
        operators = column.operators if self.question.parallel > 1 else None
        placed = Placed(column.tasks, number, column.name or None, operators)
        if self.question.layout != "u" and self.question.crew == 1:
            return placed
        places = {id: moved.get(id, self.place_of(id)) for id in column.tasks}
        if self.question.crew == 1:
            return placed._replace(leg_of={id: LEGS[place] for id, place in places.items()})
        operator_of = {id: place + 1 for id, place in places.items()}
        return placed._replace(operator_of=operator_of, start_of=self._starts(operator_of))

    def _starts(self, operator_of: Mapping[str, int]) -> dict[str, Fraction]:
        """Starts each task as early as the user's order allows. If that overruns the cycle it gives
        no starts, so that `check` searches the other orders."""
        line = self.problem.line
        free: dict[int, int] = {}
        starts: dict[str, int] = {}
        ends: dict[int, int] = {}
        for id, operator in operator_of.items():
            task = line._index[id]
            ready = (ends[other] for other in line._before[task] if other in ends)
            starts[id] = max((free.get(operator, 0), *ready))
            ends[task] = free[operator] = starts[id] + self.problem.times[task]
        if self.problem.cycle is not None and max(ends.values(), default=0) > self.problem.cycle:
            return {}
        return {id: from_ticks(self.problem, start) for id, start in starts.items()}
