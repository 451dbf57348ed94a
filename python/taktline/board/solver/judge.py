"""Puts a scenario before `check`: as it stands, and with some tasks at each place in turn."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from taktline.balancing.constraints.locks import LEGS
from taktline.balancing.diagnosis.given import faults_in, judge
from taktline.balancing.model.placement import Placed
from taktline.balancing.model.problem import Problem, pose
from taktline.balancing.model.result import BalanceResult
from taktline.board.state.lines import speaking_of
from taktline.board.state.order import inserted
from taktline.board.state.scenario import Column, Scenario
from taktline.board.wording import on_the_board
from taktline.common.decimals import Number, from_millionths
from taktline.common.outcome import Violation

# For the schedules of crews, in seconds. One that is not settled by then is shown as undecided.
_FOR_THE_BOARD, _FOR_A_TARGET = 2.0, 0.05


class Posed(NamedTuple):
    """The part of a check that moving a task leaves as it is."""

    keywords: Mapping[str, Any]  # of `balance`
    problem: Problem
    notices: tuple[str, ...]
    cache: dict[str, list[dict[str, Any]]]  # for what the page shows of it


def _pose(scenario: Scenario) -> Posed:
    line = speaking_of(scenario.line, scenario.names)
    with on_the_board() as notices:
        keywords = scenario.question.keywords(line)
        problem = _problem(line, keywords)
        if problem.fewest is not None:  # a check takes the end of a range as its cap
            problem = _problem(line, {**keywords, "stations": problem.most})
    return Posed(keywords, problem, tuple(dict.fromkeys(notices)), {})


def _problem(line: object, keywords: Mapping[str, Any]) -> Problem:
    return pose(line, **{"cycle_time": None, "stations": None, "mix": None, **keywords})


def _posed_alike(one: Scenario, other: Scenario) -> bool:
    return one.line is other.line and (one.question, one.names) == (other.question, other.names)


class Judge:
    """Raises InputError for a question that cannot be asked. `last` saves posing it again."""

    def __init__(self, scenario: Scenario, last: "Judge | None" = None) -> None:
        self.scenario = scenario
        alike = last is not None and _posed_alike(scenario, last.scenario)
        self.posed: Posed = last.posed if last and alike else _pose(scenario)
        self.problem = self.posed.problem
        self.options = self.problem.options

    @cached_property
    def result(self) -> BalanceResult:
        columns = enumerate(self.scenario.columns, 1)
        with on_the_board():
            stations = [self._placed(number, column, {}) for number, column in columns]
            return judge(self.problem, stations, seconds=_FOR_THE_BOARD)

    def place_of(self, id: str) -> int:
        """A task's operator or leg, from 0."""
        if self.options.crew > 1:
            return min(self.scenario.operator_of.get(id, 1), self.options.crew) - 1
        return int(self.options.layout == "u" and id in self.scenario.returning)

    def places(self, column: Column) -> list[str]:
        """What a task can be dropped on. A crew that is not full has one free place."""
        if self.options.layout != "straight":
            return ["Way out", "Way back"] if self.options.layout == "u" else ["Left", "Right"]
        if self.options.crew == 1:
            return [""]
        staffed = max((self.place_of(id) + 1 for id in column.tasks), default=0)
        return [f"Operator {n}" for n in range(1, min(staffed + 1, self.options.crew) + 1)]

    def _placed(self, number: int, column: Column, moved: Mapping[str, int]) -> Placed:
        """`moved` has the places of tasks that are not where the scenario has them."""
        operators = column.operators if self.options.parallel > 1 else None
        placed = Placed(column.tasks, number, column.name or None, operators)
        if self.options.layout != "u" and self.options.crew == 1:
            return placed
        places = {id: moved.get(id, self.place_of(id)) for id in column.tasks}
        if self.options.crew == 1:
            return placed._replace(leg_of={id: LEGS[place] for id, place in places.items()})
        operator_of = {id: place + 1 for id, place in places.items()}
        return placed._replace(operator_of=operator_of, start_of=self._starts(operator_of))

    def _starts(self, operator_of: Mapping[str, int]) -> dict[str, Number]:
        """Each task as early as the user's order allows. If that overruns the cycle there are
        none, and `check` looks through the other orders."""
        line, grid = self.problem.line, self.problem.grid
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
        return {id: from_millionths(grid.millionths(start)) for id, start in starts.items()}

    def targets(self, moving: Sequence[str]) -> list[list[list[Violation]]]:
        """For each station and each of its places, what a drop of these tasks would break."""
        own, known = set(moving), set(self.result.violations)
        around = self._neighbours(own)
        found = []
        with on_the_board():
            for number, column in enumerate(self.scenario.columns, 1):
                tasks = inserted(self.scenario.line, column.tasks, moving, None)
                by_place = []
                for place in range(len(self.places(column))):
                    moved = dict.fromkeys(moving, place)
                    target = self._placed(number, column._replace(tasks=tasks), moved)
                    stations = [s for _, s in sorted({**around, number: target}.items())]
                    faults = faults_in(self.problem, stations, seconds=_FOR_A_TARGET)
                    by_place.append([f for f in faults if _is_caused(f, own, tasks, known)])
                found.append(by_place)
        return found

    def _way(self, id: str) -> tuple[bool, int]:
        """How far a unit has come when it reaches the task."""
        back = self.options.layout == "u" and id in self.scenario.returning
        return back, self.scenario.station_of[id] * (-1 if back else 1)

    def _neighbours(self, moving: set[str]) -> dict[int, Placed]:
        """The stations with only those tasks that a rule ties to the moving ones from afar: their
        groups, and of their predecessors and successors the one that leaves them least room."""
        scenario, line = self.scenario, self.scenario.line
        groups = {group for id in moving for group in line.task(id).together}
        others = [t for t in line.tasks if t.id in scenario.station_of and t.id not in moving]
        earlier = {other for id in moving for other in line.task(id).predecessors}
        before = sorted((task.id for task in others if task.id in earlier), key=self._way)
        after = sorted((t.id for t in others if moving.intersection(t.predecessors)), key=self._way)
        tied = {
            *before[-1:],
            *after[:1],
            *(t.id for t in others if groups.intersection(t.together)),
        }
        around = {}
        for number in {scenario.station_of[id] for id in tied}:
            column = scenario.columns[number - 1]
            kept = tuple(id for id in column.tasks if id in tied)
            around[number] = self._placed(number, column._replace(tasks=kept), {})
        return around


def _is_caused(
    fault: Violation, moving: set[str], station: Iterable[str], known: set[Violation]
) -> bool:
    """A wait that the moving tasks bring about need not name them."""
    in_station = bool(fault.ids) and set(fault.ids) <= set(station)
    return not moving.isdisjoint(fault.ids) or (in_station and fault not in known)
