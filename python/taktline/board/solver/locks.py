"""The line that a solve is given: the board's places as today's, and its locks as pins."""

from collections.abc import Iterator, Sequence

from taktline.balancing.constraints.allowed import MAX_STATIONS, show_ranges
from taktline.balancing.constraints.base import Ranges
from taktline.balancing.constraints.locks import LEGS, Lock
from taktline.balancing.model.line import Line
from taktline.board.solver.judge import Judge
from taktline.board.state.lines import speaking_of
from taktline.board.state.scenario import Scenario
from taktline.common.errors import listed, station_title

_ANYWHERE: Ranges = ((1, MAX_STATIONS),)


class LockedOut(Exception):
    """The locks leave a task no place that it may use."""

    def __init__(self, message: str, id: str) -> None:
        super().__init__(message)
        self.id = id


def held_tasks(scenario: Scenario) -> set[str]:
    in_stations = (id for column in scenario.columns if column.locked for id in column.tasks)
    return {*scenario.locked, *in_stations}


def closed_stations(scenario: Scenario) -> list[int]:
    return [number for number, column in enumerate(scenario.columns, 1) if column.locked]


def _without(ranges: Ranges, closed: Sequence[int]) -> Iterator[tuple[int, int]]:
    for first, last in ranges:
        for number in closed:
            if first <= number <= last:
                if first < number:
                    yield first, number - 1
                first = number + 1
        if first <= last:
            yield first, last


def _pinned(scenario: Scenario, id: str, own: Ranges, held: bool, closed: Sequence[int]) -> str:
    if held:
        return str(scenario.station_of[id])
    ranges = tuple(_without(own, closed))
    if not ranges:
        raise LockedOut(f"all the stations that task {id} may use are locked", id)
    return "" if ranges == _ANYWHERE else show_ranges(ranges)


def line_to_solve(judge: Judge) -> Line:
    scenario, line = judge.scenario, judge.scenario.line
    held, closed, allowed = held_tasks(scenario), closed_stations(scenario), line._column("allowed")
    for fault in judge.result.violations:
        if fault.kind in ("allowed", "side") and fault.ids[0] in held:
            raise LockedOut(f"{fault.message}, and is locked where it is", fault.ids[0])
    crew, u = judge.question.crew > 1, judge.question.layout == "u"
    tasks, locks = [], {}
    for index, task in enumerate(line.tasks):
        number, place = scenario.station_of.get(task.id), judge.place_of(task.id)
        lock = Lock(place + 1 if crew else None, LEGS[place] if u else None) if number else Lock()
        pins = _pinned(scenario, task.id, allowed.get(index, _ANYWHERE), task.id in held, closed)
        today = {"current": number, "operators": None, "start": None, **lock._asdict()}
        tasks.append(task._with(allowed=pins, **today))
        if task.id in held:
            locks[task.id] = lock
    made = line._remade(tasks, unit=line.unit)._with_locks(locks)
    return speaking_of(made, scenario.names)


def with_locks_named(scenario: Scenario, reason: str, ids: Sequence[str]) -> str:
    """Adds the locks involved to a reason, which speaks of them only as allowed stations."""
    reason = reason.replace(f"-{MAX_STATIONS}", " or later")
    held = held_tasks(scenario)
    closed = closed_stations(scenario)
    if ids and held.issuperset(ids):  # no task of the reason is kept out of a station
        closed = [number for number in closed if number in map(scenario.station_of.get, ids)]
    parts = [station_title(scenario.label(number)) for number in closed]
    parts += [f"task {id}" for id in ids if id in scenario.locked]
    return f"{reason}. Locked: {listed(parts, 8)}" if parts and "may only use" in reason else reason
