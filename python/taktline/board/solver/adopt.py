"""Puts a balance on the board, and tells which stations of two balances are the same."""

from collections import Counter
from dataclasses import replace

from taktline import _core
from taktline.balancing.model.result import BalanceResult
from taktline.board.solver.judge import Judge
from taktline.board.state.order import by_starts, workable
from taktline.board.state.scenario import Column, Scenario


def with_balance(scenario: Scenario, result: BalanceResult) -> Scenario:
    """The scenario with the result's stations. The result may leave tasks out, or be invalid."""
    columns, seen = [], set()
    for position, station in enumerate(result.stations, 1):
        tasks = [id for id in dict.fromkeys(station.tasks) if id in scenario.line._index]
        tasks = [id for id in tasks if id not in seen]
        seen.update(tasks)
        name = "" if station.label == str(position) else station.label
        staffed = min(station.operators, _core.MAX_OPERATORS) if result.parallel > 1 else 0
        starts = {slot.task: slot.start for slot in station.schedule}
        columns.append(Column(by_starts(scenario.line, tasks, starts), name, staffed or None))
    slots = (slot for station in result.stations for slot in station.schedule)
    return replace(
        scenario,
        columns=tuple(columns),
        operator_of={slot.task: slot.operator for slot in slots if slot.operator > 1},
        returning=frozenset(id for station in result.stations for id in station.returning),
    )


def as_scheduled(judge: Judge) -> Scenario:
    """The scenario with each crew's tasks in the order `check` found, for the next drop to use."""
    scenario = judge.scenario
    if judge.question.crew == 1:
        return scenario
    columns = tuple(
        column._replace(tasks=by_starts(scenario.line, column.tasks, station.start_of))
        for column, station in zip(scenario.columns, judge.stations, strict=True)
    )
    return scenario if columns == scenario.columns else replace(scenario, columns=columns)


def same_stations(old: Scenario, new: Scenario) -> dict[int, int]:
    """The old number of each new station that has one. They are matched in order so that the
    most tasks stay, as in a rebalance: a station that is put in moves no task after it."""
    shared = Counter(
        (number - 1, old.station_of[id] - 1)
        for id, number in new.station_of.items()
        if id in old.station_of
    )
    homes = [_core.Home(station, was, count) for (station, was), count in shared.items()]
    matching = _core.match_stations(homes, range(len(new.columns)))
    return {station: was + 1 for station, was in enumerate(matching.old_station, 1) if was >= 0}


def moved_tasks(old: Scenario, new: Scenario) -> list[str]:
    was = same_stations(old, new)
    return [
        id
        for id, number in new.station_of.items()
        if id in old.station_of and was.get(number) != old.station_of[id]
    ]


def with_answer(old: Scenario, result: BalanceResult, *, by_position: bool) -> Scenario:
    """A solve's stations, with the names, locks and order of work that the board had.

    Where tasks are pinned, a station is its position. Elsewhere a name follows the tasks.
    """
    new = with_balance(old, result)
    by_position = by_position or len(new.columns) == len(old.columns)
    was = {n: n for n in range(1, len(old.columns) + 1)} if by_position else same_stations(old, new)
    columns = []
    for number, column in enumerate(new.columns, 1):
        before = old.columns[was[number] - 1] if number in was else Column()
        tasks = column.tasks
        if result.crew == 1:
            rank = {id: index for index, id in enumerate(before.tasks)}
            tasks = workable(old.line, sorted(tasks, key=lambda id: rank.get(id, len(rank))))
        columns.append(column._replace(tasks=tasks, name=before.name, locked=before.locked))
    return replace(new, columns=tuple(columns))


def with_sound_stations(judge: Judge, answer: Scenario) -> Scenario:
    """Restores the staffing, operators and legs of each station that was not at fault and still has
    the same tasks. If that makes the answer invalid, it returns the answer unchanged."""
    old = judge.scenario
    at_fault = {id for fault in judge.result.violations for id in fault.ids}
    sound = {frozenset(own.tasks): own for own in old.columns if at_fault.isdisjoint(own.tasks)}
    columns, kept = [], set[str]()
    for column in answer.columns:
        if column.tasks and (was := sound.get(frozenset(column.tasks))):
            column = column._replace(tasks=was.tasks, operators=was.operators)
            kept.update(was.tasks)
        columns.append(column)
    operators = {
        id: (old if id in kept else answer).operator_of.get(id) for id in answer.station_of
    }
    restored = replace(
        answer,
        columns=tuple(columns),
        operator_of={id: operator for id, operator in operators.items() if operator},
        returning=(answer.returning - kept) | (old.returning & kept),
    )
    return restored if restored.same_as(answer) or Judge(restored, judge).result.valid else answer
