"""Each operator's tasks in working order, as every table and chart of a balance shows them."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from taktline.balancing.constraints.sides import SIDE_WORDS
from taktline.balancing.model.figures import task_times
from taktline.balancing.model.line import Task
from taktline.balancing.model.result import BalanceResult, Station
from taktline.common.decimals import Number
from taktline.report.common.summary import with_unit

BACK = "←"  # marks a task that is done on the way back of a U
_SIDES = dict(enumerate(SIDE_WORDS, 1))
_ROUNDING = 2.5e-6  # mean times and starts are each rounded to six decimals


class Step(NamedTuple):
    """A task as an operator does it."""

    task: Task
    time: Number  # as the loads count it: the mean over the mix and the take rate
    start: Number
    wait: Number  # since the end of the operator's last task
    critical: bool
    moved: bool
    returning: bool

    @property
    def end(self) -> Number:
        return round(self.start + self.time, 6)


class Duty(NamedTuple):
    """The work of one member of a crew, or else of a whole station."""

    station: Station
    operator: int | None  # in a crew
    steps: list[Step]
    load: Number  # of one operator in one cycle

    @property
    def turns(self) -> int:
        """How many operators do this work, each on a unit of their own."""
        return 1 if self.operator else max(1, self.station.operators)

    @property
    def end(self) -> Number:
        end = max((step.end for step in self.steps), default=0)
        busy = round(self.load + self.waiting, 6)  # without the rounding of each task's time
        return busy if abs(end - busy) <= _ROUNDING else end

    @property
    def waiting(self) -> Number:
        return round(math.fsum(step.wait for step in self.steps), 6)


def known_tasks(result: BalanceResult, station: Station) -> list[Task]:
    """The station's tasks, less any that a given balance names but the line does not have."""
    line = result.line
    return [line.tasks[line._index[id]] for id in station.tasks if id in line._index]


def duties_of(result: BalanceResult) -> list[list[Duty]]:
    """The duties of each station. Every station has at least one, which may be empty."""
    times, critical = task_times(result), set(result.critical_path)
    moved = {move.task for move in result.moves or ()}

    def steps(station: Station, work: Iterable[tuple[Task, Number | None]]) -> list[Step]:
        done: list[Step] = []
        back = set(station.returning)
        for task, given in work:
            free = done[-1].end if done else 0
            start = free if given is None else given
            wait = round(start - free, 6) if start - free > _ROUNDING else 0
            marks = (task.id in critical, task.id in moved, task.id in back)
            done.append(Step(task, times[task.id], start, wait, *marks))
        return done

    def duties(station: Station) -> list[Duty]:
        tasks = known_tasks(result, station)
        slots = {slot.task: slot for slot in station.schedule}
        if not tasks or any(task.id not in slots for task in tasks):
            work = steps(station, ((task, None) for task in tasks))
            return [Duty(station, None, work, max(station.operator_loads, default=station.load))]
        crew: dict[int, list[tuple[Task, Number | None]]] = {}
        for task in sorted(tasks, key=lambda task: (slots[task.id].start, times[task.id] > 0)):
            crew.setdefault(slots[task.id].operator, []).append((task, slots[task.id].start))
        return [
            Duty(station, operator, steps(station, crew[operator]), load)
            for operator, load in zip(sorted(crew), station.operator_loads, strict=False)
        ]

    return [duties(station) for station in result.stations]


def steps_in(duties: Iterable[Duty]) -> list[Step]:
    return [step for duty in duties for step in duty.steps]


def awaited(step: Step, crew: Iterable[Duty]) -> str:
    """The predecessor whose end a step waits for, if there is one."""
    ends = (
        other.task.id
        for other in steps_in(crew)
        if abs(other.end - step.start) <= _ROUNDING and other.task.id in step.task.predecessors
    )
    return next(ends, "") if step.wait else ""


def operator_name(result: BalanceResult, operator: int | None) -> str:
    """The side on a two-sided line, and else the number."""
    if operator is None:
        return ""
    return _SIDES.get(operator, str(operator)) if result.layout == "two-sided" else str(operator)


def operator_mark(result: BalanceResult, operator: int | None) -> str:
    """L, R or the number."""
    name = operator_name(result, operator)
    return name[0].upper() if name.isalpha() else name


def operator_title(result: BalanceResult, operator: int | None) -> str:
    name = operator_name(result, operator)
    return f"{name.capitalize()} side" if name.isalpha() else name and f"Operator {name}"


def has_mean_times(result: BalanceResult) -> bool:
    return len(result.mix) > 1 or bool(result.line._column("take_rate"))


def load_title(result: BalanceResult, *, mean: bool = True) -> str:
    """The title of a chart's load axis."""
    title = "Mean load" if mean and has_mean_times(result) else "Load"
    each = " for each operator" if result._question.several else ""
    return with_unit(title + each, result.line.unit)
