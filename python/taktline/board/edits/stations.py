"""Adding, removing, renaming, staffing and locking stations."""

from dataclasses import replace
from typing import Any

from taktline.balancing.constraints.allowed import MAX_STATIONS, show_ranges
from taktline.balancing.model.line import Line
from taktline.board.solver.judge import Judge
from taktline.board.state.board import Step
from taktline.board.state.fields import Fields
from taktline.board.state.lines import with_tasks
from taktline.board.state.scenario import Column, Scenario
from taktline.common.decimals import as_whole
from taktline.common.errors import InputError, counted, station_title
from taktline.io.tables.numbers import parse_number
from taktline.options.table import MAX_OPERATORS


def _number(step: Step, request: Fields) -> int:
    return request.whole("station", 1, len(step.scenario.columns))


def require_room(scenario: Scenario) -> None:
    if len(scenario.columns) >= MAX_STATIONS:
        raise InputError(f"a line can have {MAX_STATIONS:,} stations at most")


def _with_pins_shifted(scenario: Scenario, after: int, by: int) -> Line:
    """Renumbers the pins when a station is added or removed, so that a pin to named stations stays
    with them. Other pins keep their numbers."""
    line, names = scenario.line, scenario.names
    tasks = list(line.tasks)
    for index, ranges in line._column("allowed").items():
        if all(first in names and last in names for first, last in ranges):
            spans = [(a + by * (a > after), b + by * (b > after + min(by, 0))) for a, b in ranges]
            if not (kept := tuple((a, b) for a, b in spans if a <= b)):
                raise InputError(
                    f"task {tasks[index].id} may only use {station_title(scenario.label(after))}; "
                    "change its allowed stations first"
                )
            tasks[index] = tasks[index]._with(allowed=show_ranges(kept))
    return line if tuple(tasks) == line.tasks else with_tasks(line, tasks)


def add(step: Step, judge: Judge, request: Fields) -> Step:
    scenario = step.scenario
    require_room(scenario)
    after = request.whole("after", 0, len(scenario.columns))
    columns = (*scenario.columns[:after], Column(), *scenario.columns[after:])
    line = _with_pins_shifted(scenario, after, 1)
    return step.then(f"Added station {after + 1}", columns=columns, line=line)


def remove(step: Step, judge: Judge, request: Fields) -> Step:
    old, number = step.scenario, _number(step, request)
    if len(old.columns) == 1:
        raise InputError("the last station cannot be removed")
    tasks = old.columns[number - 1].tasks
    rest = old.without(tasks)
    columns = (*rest.columns[: number - 1], *rest.columns[number:])
    label = f"Removed {station_title(old.label(number))}"
    label += f" and put {counted(len(tasks), 'task')} in the tray" if tasks else ""
    line = _with_pins_shifted(old, number, -1)
    return Step(label, replace(rest, columns=columns, line=line), step.kept)


def lock(step: Step, judge: Judge, request: Fields) -> Step:
    number, locked = _number(step, request), request.get("locked", bool)
    label = f"{'Locked' if locked else 'Unlocked'} {station_title(step.scenario.label(number))}"
    return step.then(label, columns=step.scenario.with_column(number, locked=locked))


def change(step: Step, judge: Judge, request: Fields) -> Step:
    """Changes a station's name and its number of operators."""
    scenario, number = step.scenario, _number(step, request)
    name, text = request.name("name"), request.name("operators")
    others = (scenario.label(n) for n in range(1, len(scenario.columns) + 1) if n != number)
    if name != scenario.columns[number - 1].name and name.casefold() in map(str.casefold, others):
        raise InputError(f"there is a {station_title(name)} already")
    what = "the number of operators"
    count = as_whole(parse_number(text, what), what, 1, MAX_OPERATORS) if text else None
    label = f"Changed {station_title(name or number)}"
    changes: dict[str, Any] = {"columns": scenario.with_column(number, name=name)}
    if judge.question.crew > 1:
        changes.update(_crew_of(judge, number, count) if count else {})
    elif judge.question.parallel > 1 or (count or 1) > 1:
        changes["columns"] = scenario.with_column(number, name=name, operators=count)
        if count and count > judge.question.parallel:
            changes["form"] = scenario.form.but(parallel=str(count), crew="")
            label += f", and allowed up to {count} parallel operators"
    return step.then(label, **changes)


def _crew_of(judge: Judge, number: int, count: int) -> dict[str, Any]:
    """Shrinks a crew to `count`. It can grow only by dropping a task on its free place."""
    scenario, station = judge.scenario, judge.result.stations[number - 1]
    if count > station.operators:
        raise InputError(
            "a member of a crew is staffed by a task: drop one on the station's free place. "
            f"A crew may have {counted(judge.question.crew, 'operator')}"
        )
    kept = sorted({slot.operator for slot in station.schedule})[:count]
    passed = {slot.task: kept[-1] for slot in station.schedule if slot.operator not in kept}
    return {"operator_of": {**scenario.operator_of, **passed}}
