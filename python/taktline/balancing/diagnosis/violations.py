"""Judges a balance against the user's own line. It shares nothing with the searches."""

from collections.abc import Iterator, Mapping, Sequence

from taktline.balancing.constraints.base import Constraint, Member, Site
from taktline.balancing.diagnosis.waits import schedule_violations
from taktline.balancing.model.placement import Assignment, Placed, Placement
from taktline.balancing.model.problem import Problem
from taktline.balancing.model.staffing import load_of, operators_of, placed
from taktline.common.errors import counted, station_title, stations_title
from taktline.common.outcome import Violation


def placement_of(problem: Problem, station_of: Sequence[int]) -> Placement:
    """The placement of a straight line, from each task's station counted from 0."""
    return placed(problem, Assignment(station_of))


def find_violations(
    problem: Problem, placement: Placement, partial: bool = False
) -> list[Violation]:
    """The placement must be staffed, and have its legs and schedules. If it is `partial`, the
    tasks that it leaves out are no fault and cost no time."""
    index = problem.line._index
    station_of: dict[str, Placed] = {}
    found, stations = [], []
    for station in placement:
        sound = []
        for id in station.tasks:
            if id not in index:
                message = f"{station_title(station.label)} has {id}, which is no task of the line"
                found.append(Violation("unknown", message, (id,)))
            elif id in station_of:
                places = stations_title([station_of[id].label, station.label])
                message = f"{id} is given twice, in {places}"
                found.append(Violation("repeated", message, (id,)))
            else:
                station_of[id] = station
                sound.append(id)
        whole = len(sound) == len(station.tasks)
        stations.append(station if whole else station._replace(tasks=sound))
    of_tasks = list(_of_tasks(problem, station_of, partial))
    of_stations = list(_of_stations(problem, stations))
    of_groups: list[Violation] = []
    by_scope = {"task": of_tasks, "station": of_stations, "group": of_groups}
    for constraint, sites in _sites(problem, stations):
        faults = constraint.violations(sites)
        by_scope[constraint.scope] += sorted(faults, key=lambda fault: index[fault.ids[0]])
    if of_tasks or of_stations or of_groups:
        of_tasks.sort(key=lambda fault: index[fault.ids[-1]])
        of_stations.sort(key=lambda fault: station_of[fault.ids[0]].number or 0 if fault.ids else 0)
        found += of_tasks + of_stations + of_groups
    if not partial:
        found += _of_the_line(problem, stations)
    return found


def _of_tasks(
    problem: Problem, station_of: Mapping[str, Placed], partial: bool
) -> Iterator[Violation]:
    line = problem.line
    # Each task's position along the unit's path. On a U the way back follows all of the way out.
    way = {id: station.number or 0 for id, station in station_of.items()}
    if problem.question.layout == "u":
        end = 2 * max(way.values(), default=0) + 1
        way |= {id: end - way[id] for id in way if station_of[id].leg_of[id] == "back"}
    for task in map(line.task, station_of) if partial else line.tasks:
        if (reached := way.get(task.id)) is None:
            yield Violation("missing", f"{task.id} has no station", (task.id,))
            continue
        for other in task.predecessors:
            if way.get(other, reached) > reached:
                message = (
                    f"{task.id} is in {_place(station_of, task.id)}, before its predecessor "
                    f"{other} in {_place(station_of, other)}"
                )
                yield Violation("precedence", message, (other, task.id))


def _place(station_of: Mapping[str, Placed], id: str) -> str:
    station = station_of[id]
    leg = f" on the way {station.leg_of[id]}" if id in station.leg_of else ""
    return f"{station_title(station.label)}{leg}"


def _of_stations(problem: Problem, stations: Placement) -> Iterator[Violation]:
    most, crew = problem.question.most_operators, problem.question.crew
    for station in stations:
        operators = station.operators or 0
        if operators > most or (station.tasks and not operators):
            rule = f"at most {most} may work there" if operators else "it has tasks"
            message = (
                f"{station_title(station.label)} has {counted(operators, 'operator')}, but {rule}"
            )
            yield Violation("operators", message, tuple(station.tasks))
        if crew > 1:
            yield from schedule_violations(problem, station)
        elif problem.exact_cycle is not None and operators:
            load = load_of(problem, station)
            if load > problem.capacity(operators):
                each = f" for each of its {operators} operators" if operators > 1 else ""
                message = (
                    f"{station_title(station.label)} takes {problem.shown(load)}, "
                    f"more than the cycle time of {problem.shown_cycle}{each}"
                )
                ids = sorted(station.tasks, key=problem.line._index.__getitem__)
                yield Violation("cycle_time", message, tuple(ids))


def _sites(problem: Problem, stations: Placement) -> Iterator[tuple[Constraint, list[Site]]]:
    """The stations as each constraint sees them."""
    if not problem.constraints:
        return
    index, rules = problem.line._index, problem.rules
    ruled = [sorted([(index[id], id) for id in s.tasks if index[id] in rules]) for s in stations]
    numbers = [_number(problem, station) for station in stations]
    for constraint in problem.constraints:
        sites = []
        for station, number, tasks in zip(stations, numbers, ruled, strict=True):
            members = [
                Member(id, value, station.operator_of.get(id), station.leg_of.get(id))
                for task, id in tasks
                if (value := getattr(rules[task], constraint.name))
            ]
            if members:
                sites.append(Site(station.label, number, station.operators or 0, members))
        yield constraint, sites


def _number(problem: Problem, station: Placed) -> int:
    """The number to check `allowed` against. For a named station it goes by name, not position."""
    number, names = station.number or 0, problem.line._names
    if names.by_number or station.name is None:
        return number
    return names.number(station.name) or (0 if number in names.names else number)


def _of_the_line(problem: Problem, stations: Placement) -> Iterator[Violation]:
    if problem.most is not None and len(stations) > problem.most:
        message = f"there are {len(stations)} stations, but at most {problem.most} are allowed"
        yield Violation("stations", message)
    if problem.operators is not None and (count := operators_of(stations)) > problem.operators:
        message = f"there are {count} operators, but at most {problem.operators} are allowed"
        yield Violation("operators", message)
