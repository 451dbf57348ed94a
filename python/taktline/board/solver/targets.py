"""What a drop would break: `check` on each place in turn, with some tasks put there."""

from collections.abc import Sequence
from functools import cached_property

from taktline.balancing.diagnosis.given import faults_in
from taktline.balancing.diagnosis.violations import find_violations
from taktline.balancing.model.placement import Placed
from taktline.balancing.model.staffing import operators_of, staffed
from taktline.board.solver.judge import Judge
from taktline.board.state.order import inserted
from taktline.board.state.scenario import Column
from taktline.common.outcome import Violation

_FOR_A_SCHEDULE = 0.05  # seconds; one that is not settled by then is shown as undecided


class Targets:
    def __init__(self, judge: Judge, moving: Sequence[str]) -> None:
        self._judge, self._moving, self._own = judge, moving, set(moving)
        self._known = set(judge.result.violations)
        self._around = self._neighbours()
        self._over_cap: dict[tuple[int, int], list[Violation]] = {}

    def at(self, number: int) -> list[list[Violation]]:
        """The faults of a drop on each place of a station. One past the last is a new station."""
        judge, scenario = self._judge, self._judge.scenario
        column = scenario.columns[number - 1] if number <= len(scenario.columns) else Column()
        filled = column._replace(tasks=inserted(scenario.line, column.tasks, self._moving, None))
        found = []
        for place in range(len(judge.places(column))):
            target = judge.placed(number, filled, dict.fromkeys(self._moving, place))
            stations = [station for _, station in sorted({**self._around, number: target}.items())]
            faults = faults_in(judge.problem, stations, seconds=_FOR_A_SCHEDULE)
            caused = [fault for fault in faults if self._is_caused(fault, filled)]
            found.append(caused + self._of_the_caps(number, target))
        return found

    def _is_caused(self, fault: Violation, column: Column) -> bool:
        """Whether the drop causes the fault. A new wait in the station may not name its tasks."""
        in_station = bool(fault.ids) and set(fault.ids) <= set(column.tasks)
        return not self._own.isdisjoint(fault.ids) or (in_station and fault not in self._known)

    def _way(self, id: str) -> tuple[bool, int]:
        """How far a unit has come when it reaches the task."""
        scenario = self._judge.scenario
        back = self._judge.question.layout == "u" and id in scenario.returning
        return back, scenario.station_of[id] * (-1 if back else 1)

    def _neighbours(self) -> dict[int, Placed]:
        """The stations, reduced to the tasks that constrain the moving ones: the members of their
        `together` groups, their latest predecessor and their earliest successor."""
        scenario, line, moving = self._judge.scenario, self._judge.scenario.line, self._own
        groups = {group for id in moving for group in line.task(id).together}
        others = [t for t in line.tasks if t.id in scenario.station_of and t.id not in moving]
        earlier = {other for id in moving for other in line.task(id).predecessors}
        before = sorted((task.id for task in others if task.id in earlier), key=self._way)
        after = sorted((t.id for t in others if moving.intersection(t.predecessors)), key=self._way)
        grouped = (task.id for task in others if groups.intersection(task.together))
        tied = {*before[-1:], *after[:1], *grouped}
        around = {}
        for number in {scenario.station_of[id] for id in tied}:
            column = scenario.columns[number - 1]
            kept = tuple(id for id in column.tasks if id in tied)
            around[number] = self._judge.placed(number, column._replace(tasks=kept), {})
        return around

    @cached_property
    def _rest(self) -> list[Placed]:
        columns = self._judge.scenario.without(self._moving).columns
        return [self._judge.placed(number, own, {}) for number, own in enumerate(columns, 1)]

    def _of_the_caps(self, number: int, target: Placed) -> list[Violation]:
        """The caps on stations and operators that the drop exceeds, or exceeds by more."""
        problem, result = self._judge.problem, self._judge.result
        is_new = number > len(result.stations)
        if problem.operators is None and (problem.most is None or not is_new):
            return []
        stations = staffed(problem, [*self._rest[: number - 1], target, *self._rest[number:]])
        size = len(stations), operators_of(stations)
        if size not in self._over_cap:
            grown = {"stations": is_new, "operators": size[1] > (result.operators or 0)}
            # Checking empty stations is quick, and still finds the faults in the line's size.
            bare = [Placed((), own.number, own.name, own.operators) for own in stations]
            said = {fault.message for fault in self._known}
            self._over_cap[size] = [
                fault
                for fault in find_violations(problem, bare)
                if grown.get(fault.kind) and fault.message not in said
            ]
        return self._over_cap[size]
