"""Judges a balance against the user's own line. It shares nothing with the searches."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from taktline.balancing.constraints.allowed import as_ranges
from taktline.balancing.model.problem import Problem
from taktline.common.decimals import from_millionths, show
from taktline.common.errors import listed
from taktline.common.outcome import Violation

# The task ids at each station number, along the line.
Placement = Mapping[int, Sequence[str]]


def placement_of(problem: Problem, station_of: Sequence[int]) -> Placement:
    """From the station of each task by number, counted from 0."""
    count = max(max(station_of) + 1, problem.fewest or 0)
    placement: dict[int, list[str]] = {number: [] for number in range(1, count + 1)}
    for task in problem.line._order:
        placement[station_of[task] + 1].append(problem.line.tasks[task].id)
    return placement


def find_violations(problem: Problem, placement: Placement) -> list[Violation]:
    station_of: dict[str, int] = {}
    found = []
    for number, ids in placement.items():
        for id in ids:
            if id not in problem.line._index:
                message = f"station {number} has {id}, which is no task of the line"
                found.append(Violation("unknown", message, (id,)))
            elif id in station_of:
                message = f"{id} is given twice, in stations {station_of[id]} and {number}"
                found.append(Violation("repeated", message, (id,)))
            else:
                station_of[id] = number
    found += _of_tasks(problem, station_of)
    found += _of_stations(problem, station_of)
    found += _of_groups(problem, station_of)
    if problem.most is not None and len(placement) > problem.most:
        message = f"there are {len(placement)} stations, but at most {problem.most} are allowed"
        found.append(Violation("stations", message))
    return found


def _of_tasks(problem: Problem, station_of: dict[str, int]) -> Iterator[Violation]:
    for task in problem.line.tasks:
        number = station_of.get(task.id)
        if number is None:
            yield Violation("missing", f"{task.id} has no station", (task.id,))
            continue
        for other in task.predecessors:
            if station_of.get(other, number) > number:
                message = (
                    f"{task.id} is in station {number}, before its predecessor {other} "
                    f"in station {station_of[other]}"
                )
                yield Violation("precedence", message, (other, task.id))
        if task.allowed and not any(a <= number <= b for a, b in as_ranges(task.allowed)):
            message = f"{task.id} is in station {number}, but may only use {task.allowed}"
            yield Violation("allowed", message, (task.id,))


def _of_stations(problem: Problem, station_of: dict[str, int]) -> Iterator[Violation]:
    loads: dict[int, int] = defaultdict(int)
    members = defaultdict(list)
    zones: dict[int, dict[str, list[str]]] = defaultdict(dict)
    for task, time in zip(problem.line.tasks, problem.times, strict=True):
        if (number := station_of.get(task.id)) is None:
            continue
        loads[number] += time
        members[number].append(task.id)
        if task.zone:
            zones[number].setdefault(task.zone, []).append(task.id)
    unit, cycle = problem.line.unit, problem.cycle_millionths
    for number, load in sorted(loads.items()):
        if cycle is not None and problem.grid.millionths(load) > cycle:
            message = (
                f"station {number} takes {show(problem.grid.number(load), unit)}, "
                f"more than the cycle time of {show(from_millionths(cycle), unit)}"
            )
            yield Violation("cycle_time", message, tuple(members[number]))
        if len(by_zone := zones.get(number, {})) > 1:
            parts = (f"zone {zone} ({listed(ids, 4)})" for zone, ids in by_zone.items())
            involved = tuple(id for ids in by_zone.values() for id in ids)
            yield Violation("zone", f"station {number} mixes {listed(parts)}", involved)


def _of_groups(problem: Problem, station_of: dict[str, int]) -> Iterator[Violation]:
    together, apart = defaultdict(list), defaultdict(list)
    for task in problem.line.tasks:
        if task.id in station_of:
            for group in task.together:
                together[group].append(task.id)
            for group in task.apart:
                apart[group, station_of[task.id]].append(task.id)
    for group, ids in together.items():
        if len(numbers := sorted({station_of[id] for id in ids})) > 1:
            message = (
                f"{listed(ids)} must share a station (together: {group}), "
                f"but are in stations {listed(numbers)}"
            )
            yield Violation("together", message, tuple(ids))
    for (group, number), ids in apart.items():
        if len(ids) > 1:
            message = f"{listed(ids)} must stay apart (apart: {group}), but share station {number}"
            yield Violation("apart", message, tuple(ids))
