"""The figures of a placement, the same for a solved balance and a given one."""

from collections.abc import Mapping
from typing import Any

from taktline.balancing.diagnosis.violations import Placement
from taktline.balancing.model import precedence
from taktline.balancing.model.problem import Problem
from taktline.balancing.model.result import Station
from taktline.common.decimals import from_millionths


def describe(problem: Problem, placement: Placement, was: Mapping[int, int]) -> dict[str, Any]:
    """The fields of a result that follow from the problem and the placement."""
    line, grid, times = problem.line, problem.grid, problem.times
    members = [[line._index[id] for id in ids if id in line._index] for ids in placement.values()]
    ticks = [sum([times[task] for task in tasks]) for tasks in members]
    loads = [grid.millionths(load) for load in ticks]
    cycle = problem.cycle_millionths or max(loads, default=None)
    stations = tuple(
        Station(
            number,
            tuple(ids),
            from_millionths(load),
            from_millionths((cycle or 0) - load),
            load / cycle if cycle else 1.0,
            {
                model: from_millionths(sum([model_times[task] for task in tasks]))
                for model, model_times in problem.model_times.items()
            },
            was.get(number),
        )
        for (number, ids), tasks, load in zip(placement.items(), members, loads, strict=True)
    )
    path = precedence.critical_path(line._before, line._order, times)
    return {
        "line": line,
        "mix": problem.mix,
        "cycle_time": None if cycle is None else from_millionths(cycle),
        "max_stations": problem.most,
        "stations": stations,
        "critical_path": tuple(line.tasks[task].id for task in path),
        "critical_time": grid.number(sum([times[task] for task in path])),
    }
