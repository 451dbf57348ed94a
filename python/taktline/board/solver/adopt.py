"""Puts a balance on the board, and tells which stations of two balances are the same."""

from collections import Counter
from dataclasses import replace

from taktline import _core
from taktline.balancing.model.result import BalanceResult, Station
from taktline.board.state.order import workable
from taktline.board.state.scenario import Column, Scenario


def _in_order(station: Station) -> tuple[str, ...]:
    """A crew's tasks by their starts, from which the same schedule is worked out again."""
    start = {slot.task: slot.start for slot in station.schedule}
    return tuple(sorted(station.tasks, key=lambda id: start.get(id, 0)))


def with_balance(scenario: Scenario, result: BalanceResult) -> Scenario:
    """The result's stations under their own names. It may leave tasks out, or be invalid."""
    columns, seen = [], set()
    for position, station in enumerate(result.stations, 1):
        tasks = [id for id in dict.fromkeys(_in_order(station)) if id in scenario.line._index]
        tasks = [id for id in tasks if id not in seen]
        seen.update(tasks)
        name = "" if station.label == str(position) else station.label
        staffed = min(station.operators, _core.MAX_OPERATORS) if result.parallel > 1 else 0
        columns.append(Column(workable(scenario.line, tasks), name, staffed or None))
    slots = (slot for station in result.stations for slot in station.schedule)
    return replace(
        scenario,
        columns=tuple(columns),
        operator_of={slot.task: slot.operator for slot in slots if slot.operator > 1},
        returning=frozenset(id for station in result.stations for id in station.returning),
    )


def as_scheduled(scenario: Scenario, result: BalanceResult) -> Scenario:
    """With each crew in the order that `check` found, so that the next drop starts from there."""
    if result.crew == 1:
        return scenario
    columns = tuple(
        column._replace(tasks=workable(scenario.line, _in_order(station)))
        for column, station in zip(scenario.columns, result.stations, strict=True)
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
