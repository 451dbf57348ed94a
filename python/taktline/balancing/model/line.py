"""Tasks and lines. Both are checked when they are made, and never change."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from taktline import _core
from taktline.balancing.model import precedence
from taktline.balancing.model.stations import as_ranges, as_station, show_ranges
from taktline.common.decimals import Number, as_label, as_number, as_unit, as_whole
from taktline.common.errors import InputError, ItemError, listed, quoted
from taktline.common.stored import Stored

MAX_TASKS = _core.MAX_TASKS

Label = str | int


def _as_labels(value: object, what: str) -> tuple[str, ...]:
    if value is None or (isinstance(value, tuple) and not value):
        return ()
    if isinstance(value, (str, bytes)) or not isinstance(value, Iterable):
        value = [value] if value != "" else []
    labels = {as_label(item, what): None for item in value}
    return tuple(sorted(labels) if isinstance(value, (set, frozenset)) else labels)


@dataclass(frozen=True, init=False)
class Task:
    """One piece of work that cannot be split between stations.

    `time` is a number, or for mixed models a mapping from model to time. Then the attribute
    `time` is the longest of them, and `model_times` has them all.

    A station holds tasks of one `zone` only, and a task without a zone fits anywhere. All tasks of
    a `together` group share a station, and no two of an `apart` group do. `allowed` gives the
    stations that the task may use, as numbers or as text like "2-5 8". `current` is its station
    today.
    """

    id: str
    time: Number
    predecessors: tuple[str, ...]
    name: str
    zone: str | None
    together: tuple[str, ...]
    apart: tuple[str, ...]
    allowed: str
    current: int | None
    model_times: Mapping[str, Number] = field(hash=False)

    def __init__(
        self,
        id: Label,
        time: Number | Mapping[str, Number],
        predecessors: Label | Iterable[Label] = (),
        *,
        name: str = "",
        zone: Label | None = None,
        together: Label | Iterable[Label] = (),
        apart: Label | Iterable[Label] = (),
        allowed: int | str | Iterable[int] | None = None,
        current: int | None = None,
        model_times: Mapping[str, Number] | None = None,
    ) -> None:
        label = as_label(id, "a task id")
        try:
            by_model = _as_model_times(time if isinstance(time, Mapping) else model_times)
            longest = max(by_model.values()) if by_model else as_number(time, "the time")
            if by_model and not isinstance(time, Mapping) and time != longest:
                raise InputError("give one time or a time for each model, not both")
            if not isinstance(name, str):
                raise InputError(f"the name must be text, not {quoted(name)}")
            if current is not None:
                current = as_whole(current, "the current station", 0, 10**9)
            self.__dict__.update(
                id=label,
                time=longest,
                predecessors=_as_labels(predecessors, "a predecessor"),
                name=name.strip(),
                zone=None if zone is None or zone == "" else as_label(zone, "the zone"),
                together=_as_labels(together, "a together group"),
                apart=_as_labels(apart, "an apart group"),
                allowed="" if allowed is None else show_ranges(as_ranges(allowed)),
                current=current,
                model_times=by_model,
            )
        except InputError as error:
            raise InputError(f"task {label}: {error}") from None

    def __repr__(self) -> str:
        fields = self._fields()
        first = [repr(fields.pop("id")), repr(fields.pop("time"))]
        return f"Task({', '.join(first + [f'{key}={value!r}' for key, value in fields.items()])})"

    def _fields(self) -> dict[str, Any]:
        """The arguments that make this task again, without those at their defaults."""
        fields = {**self.__dict__, "time": dict(self.model_times) or self.time, "model_times": None}
        return {
            key: list(value) if isinstance(value, tuple) else value
            for key, value in fields.items()
            if value not in (None, "", ())
        }


def _as_model_times(times: object) -> dict[str, Number]:
    if times is None:
        return {}
    if not isinstance(times, Mapping):
        raise InputError(f"model times must be a mapping, not {quoted(times)}")
    checked = {
        as_label(model, "a model"): as_number(time, f"the time of model {model}")
        for model, time in times.items()
    }
    if len(checked) < len(times):
        raise InputError("a model is named twice")
    return checked


@dataclass(frozen=True, init=False, repr=False)
class Line(Stored):
    """The tasks of an assembly line, in any order.

    `cycle_time` and `stations` are what `balance` uses when it is given neither. `unit` is that
    of the times: "s", "min" or "h".
    """

    FORMAT = "taktline.line/1"

    tasks: tuple[Task, ...]
    cycle_time: Number | None
    stations: int | None
    unit: str | None

    def __init__(
        self,
        tasks: Iterable[Task],
        *,
        cycle_time: Number | None = None,
        stations: int | None = None,
        unit: str | None = None,
    ) -> None:
        if not isinstance(tasks, Iterable):
            raise InputError(f"a line is made of a list of tasks, not {quoted(tasks)}")
        index: dict[str, int] = {}
        checked: list[Task] = []
        for task in tasks:
            if not isinstance(task, Task):
                raise InputError(f"a line is made of Task objects, not {quoted(task)}")
            if len(checked) == MAX_TASKS:
                raise InputError(f"a line can have {MAX_TASKS:,} tasks at most")
            if index.setdefault(task.id, len(checked)) != len(checked):
                raise ItemError(f"the task id {task.id} is used twice", len(checked))
            checked.append(task)
        if not checked:
            raise InputError("the line has no tasks")
        if cycle_time is not None:
            cycle_time = as_number(cycle_time, "the cycle time", positive=True)
        if stations is not None:
            stations = as_station(stations, "the number of stations")
        before = [_predecessor_numbers(task, index) for task in checked]
        order = precedence.working_order(before)
        if len(order) < len(checked):
            loop = precedence.find_loop(before, order)
            ids = [checked[task].id for task in loop]
            shown = ids if len(ids) <= 40 else [*ids[:20], "...", *ids[-20:]]
            raise ItemError(f"the precedence has a loop: {' -> '.join([*shown, ids[0]])}", loop[0])
        self.__dict__.update(
            tasks=tuple(checked),
            cycle_time=cycle_time,
            stations=stations,
            unit=as_unit(unit),
            _index=index,
            _before=before,
            _order=order,
            _models=tuple(dict.fromkeys(model for task in checked for model in task.model_times)),
        )

    # Worked out once, and neither compared nor shown.
    _index: dict[str, int] = field(init=False, compare=False)
    _before: list[list[int]] = field(init=False, compare=False)
    _order: list[int] = field(init=False, compare=False)
    _models: tuple[str, ...] = field(init=False, compare=False)

    @property
    def models(self) -> tuple[str, ...]:
        """The models that the tasks have times for; none on a single-model line."""
        return self._models

    def task(self, id: Label) -> Task:
        """The task with this id."""
        label = as_label(id, "a task id")
        if label not in self._index:
            raise InputError(f"the line has no task {label}")
        return self.tasks[self._index[label]]

    def __repr__(self) -> str:
        return f"<Line of tasks {listed((task.id for task in self.tasks), 5)}>"

    def _fields(self) -> dict[str, Any]:
        return {
            "cycle_time": self.cycle_time,
            "stations": self.stations,
            "unit": self.unit,
            "tasks": [task._fields() for task in self.tasks],
        }

    @classmethod
    def _from_fields(cls, data: Mapping[str, Any]) -> "Line":
        settings = {key: data.get(key) for key in ("cycle_time", "stations", "unit")}
        return cls([Task(**task) for task in data["tasks"]], **settings)


def _predecessor_numbers(task: Task, index: dict[str, int]) -> list[int]:
    try:
        return [index[other] for other in task.predecessors]
    except KeyError as error:
        message = f"task {task.id} has the predecessor {error.args[0]}, but there is no such task"
        raise ItemError(message, index[task.id]) from None


def time_for(task: Task, model: str) -> Number:
    """A task with one time takes it on every model; one with model times skips the others."""
    return task.model_times.get(model, 0) if task.model_times else task.time
