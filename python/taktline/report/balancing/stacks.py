"""A station's tasks as the boxes of a yamazumi chart, whichever program draws it."""

from typing import NamedTuple

from taktline.balancing.model.line import Task, time_for
from taktline.balancing.model.result import BalanceResult, Station
from taktline.common.decimals import Number

PLAIN, CRITICAL, MOVED = "Task", "On the critical path", "Moved"
FILLS = {PLAIN: "#bcd6ee", CRITICAL: "#f6c878", MOVED: "#a9d8b4"}


class Box(NamedTuple):
    task: Task
    time: Number  # the mean over the mix, if there is one
    kind: str


def known_tasks(result: BalanceResult, station: Station) -> list[Task]:
    """A given balance may name tasks that the line does not have."""
    return [result.line.task(id) for id in station.tasks if id in result.line._index]


def _mean_time(result: BalanceResult, task: Task) -> Number:
    if not result.mix:
        return task.time
    work = sum(time_for(task, model) * demand for model, demand in result.mix.items())
    return round(work / sum(result.mix.values()), 6)


def stacks_of(result: BalanceResult) -> list[list[Box]]:
    kinds = dict.fromkeys(result.critical_path, CRITICAL)
    kinds |= {move.task: MOVED for move in result.moves or ()}
    return [
        [
            Box(task, _mean_time(result, task), kinds.get(task.id, PLAIN))
            for task in known_tasks(result, station)
        ]
        for station in result.stations
    ]


def kinds_in(result: BalanceResult) -> list[str]:
    """The entries of a legend."""
    return [PLAIN, CRITICAL, MOVED] if result.moves else [PLAIN, CRITICAL]
