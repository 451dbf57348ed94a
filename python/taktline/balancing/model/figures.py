"""The figures of a placement, the same for a solved balance and a given one."""

from collections.abc import Mapping, Sequence
from typing import Any

from taktline.balancing.constraints.base import grouped
from taktline.balancing.model import precedence
from taktline.balancing.model.categories import value_added
from taktline.balancing.model.placement import Placed, Placement
from taktline.balancing.model.problem import Problem
from taktline.balancing.model.result import BalanceResult, Slot, Station
from taktline.balancing.model.scaling import scale
from taktline.balancing.model.staffing import in_ticks, members, time_needed
from taktline.common.decimals import Number, from_millionths
from taktline.common.errors import collected_notices
from taktline.options.table import STORED


def describe(problem: Problem, placement: Placement, was: Mapping[int, int]) -> dict[str, Any]:
    """The fields of a result that follow from the problem and the staffed placement."""
    line, times = problem.line, problem.times
    cycle = problem.cycle_millionths
    if cycle is None and placement:
        cycle = problem.millionths(max([time_needed(problem, station) for station in placement]))
    path = precedence.critical_path(line._before, line._order, times)
    return {
        **{each.field: getattr(problem.question, each.name) for each in STORED},
        "limits": dict(problem.question.limits),
        "line": line,
        # These parts of the question are stored as the problem has worked them out.
        "mix": problem.mix,
        "cycle_time": None if cycle is None else from_millionths(cycle),
        "max_stations": problem.most,
        "max_operators": problem.operators,
        "stations": tuple([_station(problem, station, cycle or 0, was) for station in placement]),
        "critical_path": tuple([line.tasks[task].id for task in path]),
        "critical_time": problem.grid.number(sum([times[task] for task in path])),
    }


def _station(problem: Problem, station: Placed, cycle: int, was: Mapping[int, int]) -> Station:
    assert station.number is not None
    tasks, operators = members(problem, station), station.operators or 0
    ticks = sum(map(problem.times.__getitem__, tasks))
    load, capacity = problem.grid.millionths(ticks), operators * cycle
    fields: dict[str, Any] = {}
    if problem.line._columns:
        fields = _of_columns(problem, tasks, ticks)
    if not problem.question.plain:
        fields |= _of_layout(problem, station)
    if problem.question.peak_time is not None:
        fields["peak_load"] = _peak_load(problem, station)
    if (old := was.get(station.number)) is not None:
        fields |= {"was": old, "was_name": problem.line._names.names.get(old)}
    if problem.model_times:
        fields["model_loads"] = {
            model: problem.model_grid.number(sum([times[task] for task in tasks]))
            for model, times in problem.model_times.items()
        }
    return Station(
        station.number,
        tuple(station.tasks),
        from_millionths(load),
        from_millionths(capacity - load),
        load / capacity if capacity else float(bool(operators)),
        operators=operators,
        name=station.name,
        **fields,
    )


def _of_columns(problem: Problem, tasks: Sequence[int], load: int) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    line, rules = problem.line, problem.rules
    if machines := line._column("machine"):
        types = (kind for task in tasks for kind in machines.get(task, ()))
        fields["machines"] = tuple(dict.fromkeys(types))
    if problem.question.limits:
        amounts = grouped(pair for task in tasks if task in rules for pair in rules[task].amounts)
        fields["totals"] = {
            column: from_millionths(sum(amounts.get(column, ())))
            for column in problem.question.limits
        }
    if categories := line._column("category"):
        times = grouped((categories[t], problem.times[t]) for t in tasks if t in categories)
        shares = {category: sum(times[category]) / (load or 1) for category in times}
        fields["category_shares"] = shares
        if line._tells_value:
            fields["value_added_share"] = value_added(shares)
    return fields


def _by_operator(problem: Problem, station: Placed) -> list[list[int]]:
    """The tasks of each operator of a crew who has some."""
    index = problem.line._index
    tasks = grouped((operator, index[id]) for id, operator in station.operator_of.items())
    return [tasks[operator] for operator in sorted(tasks)]


def _of_layout(problem: Problem, station: Placed) -> dict[str, Any]:
    operators, starts = station.operators or 0, station.start_of
    if problem.question.crew == 1:
        return {
            "operator_loads": (problem.time(time_needed(problem, station)),) * operators,
            "returning": tuple(id for id in station.tasks if station.leg_of.get(id) == "back"),
        }
    loads = [sum(problem.times[task] for task in own) for own in _by_operator(problem, station)]
    return {
        "operator_loads": tuple(map(problem.time, loads + [0] * (operators - len(loads)))),
        "schedule": tuple(
            Slot(id, station.operator_of[id], problem.time(in_ticks(problem, starts[id])))
            for id in dict.fromkeys(station.tasks)
            if id in starts
        ),
    }


def _peak_load(problem: Problem, station: Placed) -> Number:
    if problem.question.crew > 1:
        shares, operators = _by_operator(problem, station), 1
    else:
        shares, operators = [members(problem, station)], station.operators or 1
    loads = (sum(times[t] for t in own) for times in problem.full_times.values() for own in shares)
    return from_millionths(-(-max(loads, default=0) // operators))


def task_times(result: BalanceResult, model: str | None = None) -> dict[str, Number]:
    """By id, what each task adds to its station's load, or to the load of one model."""
    with collected_notices():  # the solve has given them
        scaled = scale(result.line, result.mix)
    grid, times = scaled.grid, scaled.times
    if model is not None:
        grid, times = scaled.model_grid, scaled.model_times[model]
    return {task.id: grid.number(time) for task, time in zip(result.line.tasks, times, strict=True)}
