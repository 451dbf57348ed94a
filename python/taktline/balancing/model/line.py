"""A line. It is checked when it is made, and never changes."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from operator import itemgetter
from typing import Any

from taktline import _core
from taktline.balancing.constraints.allowed import as_ranges, has_names, look_up, show_ranges
from taktline.balancing.constraints.base import Ranges
from taktline.balancing.constraints.locks import Lock
from taktline.balancing.model import precedence
from taktline.balancing.model.categories import kind_of
from taktline.balancing.model.columns import COLUMNS
from taktline.balancing.model.names import StationNames, as_station_order
from taktline.balancing.model.stations import as_station
from taktline.balancing.model.task import Label, Task, time_for
from taktline.common.assumptions import Assuming, Assumption
from taktline.common.decimals import Number, as_label, as_number, as_unit
from taktline.common.errors import InputError, ItemError, listed, option, quoted
from taktline.common.stored import Stored
from taktline.common.titles import model_titles
from taktline.options.checks import as_layout

__all__ = ["MAX_TASKS", "Line", "Task", "time_for"]

MAX_TASKS = _core.MAX_TASKS

_NO_NAMES = StationNames()
# The columns that most tasks leave blank.
_SPARSE = (*COLUMNS, "amounts")
_sparse_of = itemgetter(*_SPARSE)
_BLANK = _sparse_of(vars(Task(1, 1)))


@dataclass(frozen=True, init=False, repr=False)
class Line(Stored, Assuming):
    """The tasks of an assembly line, in any order.

    `cycle_time` and `stations` are what `balance` uses when it is given neither, and `layout`
    when it is given none. `unit` is that of the times: "s", "min" or "h". `station_order` lists
    the names of the stations along the line, where their first appearance would not tell.
    """

    FORMAT = "taktline.line/1"
    _NEWEST = 2

    tasks: tuple[Task, ...]
    cycle_time: Number | None
    stations: int | None
    unit: str | None
    layout: str | None
    station_order: tuple[str, ...]

    def __init__(
        self,
        tasks: Iterable[Task],
        *,
        cycle_time: Number | None = None,
        stations: int | None = None,
        unit: str | None = None,
        layout: str | None = None,
        station_order: str | Iterable[Label] | None = None,
        _demands: Mapping[str, Number] = {},
        _assumptions: Iterable[Assumption] = (),
    ) -> None:
        checked, index = _as_tasks(tasks)
        if cycle_time is not None:
            cycle_time = as_number(cycle_time, "the cycle time", positive=True)
        if stations is not None:
            stations = as_station(stations, "the number of stations")
        before = _predecessor_numbers(checked, index)
        order = _working_order(checked, before)
        columns = _columns_of(checked)
        names = _number_stations(checked, columns, as_station_order(station_order))
        self.__dict__.update(
            tasks=tuple(checked),
            cycle_time=cycle_time,
            stations=stations,
            unit=as_unit(unit),
            layout=None if layout is None else as_layout(layout, option("layout")),
            station_order=() if names.by_number else tuple(names.names.values()),
            _index=index,
            _before=before,
            _order=order,
            _models=tuple(dict.fromkeys(model for task in checked for model in task.model_times)),
            _columns=columns,
            _names=names,
            _faults={},
            _locks={},
            _demands=dict(_demands),
            _assumptions=tuple(_assumptions),
        )

    @staticmethod
    def _bare(
        index: dict[str, int], times: list[int], before: list[list[int]], **settings: Any
    ) -> "Line":
        """Of tasks that have only an id, a time and predecessors, where only a loop can be wrong.
        `index` numbers the ids, and `settings` are a checked `cycle_time` and `unit`."""
        tasks = Task._bare(list(index), times, before)
        return _SMALLEST._with(
            **settings,
            tasks=tasks,
            _index=index,
            _before=before,
            _order=_working_order(tasks, before),
        )

    # Worked out once, and neither compared nor shown.
    _index: dict[str, int] = field(init=False, compare=False)
    _before: list[list[int]] = field(init=False, compare=False)
    _order: list[int] = field(init=False, compare=False)
    _models: tuple[str, ...] = field(init=False, compare=False)
    _columns: dict[str, dict[int, Any]] = field(init=False, compare=False)
    _names: StationNames = field(init=False, compare=False)
    _faults: dict[str, str] = field(init=False, compare=False)
    _locks: dict[int, Lock] = field(init=False, compare=False)

    # A reader gives these. They are arguments, so that `dataclasses.replace` keeps them.
    _demands: dict[str, Number] = field(kw_only=True, compare=False)  # the file's own mix
    _assumptions: tuple[Assumption, ...] = field(kw_only=True, compare=False)

    @property
    def models(self) -> tuple[str, ...]:
        """The models that the tasks have times for; none on a single-model line."""
        return self._models

    @property
    def station_names(self) -> Mapping[int, str]:
        """By number, for those of today's stations that have a name."""
        return dict(self._names.names)

    def task(self, id: Label) -> Task:
        """The task with this id."""
        label = as_label(id, "a task id")
        if label not in self._index:
            raise InputError(f"the line has no task {label}")
        return self.tasks[self._index[label]]

    def __repr__(self) -> str:
        return f"<Line of tasks {listed((task.id for task in self.tasks), 5)}>"

    @cached_property
    def _rank(self) -> dict[str, int]:
        """Each task's place in working order, by id."""
        return {self.tasks[task].id: place for place, task in enumerate(self._order)}

    @cached_property
    def _tells_value(self) -> bool:
        """Whether the categories say what adds value."""
        return any(map(kind_of, set(self._column("category").values())))

    @cached_property
    def _amounts(self) -> dict[str, Number]:
        """The sum of each column that can have a limit."""
        sums: dict[str, Number] = {}
        for amounts in self._column("amounts").values():
            for name, amount in amounts.items():
                sums[name] = sums.get(name, 0) + amount
        return sums

    def _column(self, name: str) -> Mapping[int, Any]:
        """By task number, for the tasks that have a value. Stations are numbers here."""
        return self._columns.get(name, {})

    def _with_faults(self, faults: Mapping[str, str]) -> "Line":
        """With a reader's message about a bad cell of each column ("side", "amounts:area"), which
        is an error only for a question that needs the column."""
        return self._with(_faults={**self._faults, **faults})

    def _assuming(self, assumptions: Iterable[Assumption]) -> "Line":
        """With these assumptions after its own."""
        return self._with(_assumptions=tuple(dict.fromkeys([*self._assumptions, *assumptions])))

    def _require_sound(self, column: str) -> None:
        if column in self._faults:
            raise InputError(self._faults[column])

    def _with_locks(self, locks: Mapping[str, Lock]) -> "Line":
        """With tasks held to an operator or a leg, by id. Locks are not stored."""
        return self._with(_locks={self._index[self.task(id).id]: locks[id] for id in locks})

    def _in_order(self, station_order: str | Iterable[Label] | None) -> "Line":
        """With its stations in this order, if one is given."""
        if station_order is None:
            return self
        tasks, names = list(self.tasks), self._names.names
        if self._names.by_number:  # then the tasks hold numbers in place of their labels
            for task, number in self._column("current").items():
                tasks[task] = tasks[task]._with(current=names.get(number, number))
            for task, ranges in self._column("allowed").items():
                if all(first in names and last in names for first, last in ranges):
                    pins = (names[n] for n in names if any(a <= n <= b for a, b in ranges))
                    tasks[task] = tasks[task]._with(allowed=", ".join(pins))
        settings = {key: getattr(self, key) for key in ("cycle_time", "stations", "unit", "layout")}
        return self._remade(tasks, **settings, station_order=station_order)._with(
            _locks=self._locks
        )

    def _remade(self, tasks: Iterable[Task], **settings: Any) -> "Line":
        """A new line that keeps what the reader had to say of this one."""
        kept = {name: getattr(self, name) for name in ("_faults", "_assumptions", "_demands")}
        return Line(tasks, **settings)._with(**kept)

    def _model_named(self, name: str) -> str | None:
        """The model that a mix means, whatever its letter case, and with or without a unit."""
        titles = model_titles(self.models)
        known = {title.casefold(): model for model, title in titles.items()}
        known |= {model.casefold(): model for model in self.models}
        bare = model_titles([name])[name].casefold()
        return name if name in titles else known.get(name.casefold(), known.get(bare))

    def _with(self, **changes: Any) -> "Line":
        """With some fields changed, from which nothing is worked out."""
        line = object.__new__(Line)
        line.__dict__.update(self.__dict__, **changes)
        return line

    def _version(self) -> int:
        columns = (column.version for column in COLUMNS.values() if column.name in self._columns)
        return max((2 if self.layout or self.station_order else 1, *columns))

    def _fields(self) -> dict[str, Any]:
        additions = {
            "layout": self.layout,
            "station_order": list(self._names.names.values()),
            "faults": dict(self._faults),
            "demands": dict(self._demands),
        }
        tasks = [task._fields() for task in self.tasks]
        if self.station_order:  # `current` stays a number
            for task, number in self._column("current").items():
                tasks[task] |= {"current": number, "current_name": str(self.tasks[task].current)}
        return {
            "cycle_time": self.cycle_time,
            "stations": self.stations,
            "unit": self.unit,
            **{key: value for key, value in additions.items() if value},
            "assumptions": self.assumptions,
            "tasks": tasks,
        }

    @classmethod
    def _from_fields(cls, data: Mapping[str, Any]) -> "Line":
        keys = ("cycle_time", "stations", "unit", "layout", "station_order")
        line = cls(
            [_stored_task(**task) for task in data["tasks"]],
            **{key: data.get(key) for key in keys},
            _demands=data.get("demands", {}),
            _assumptions=map(Assumption.from_dict, data.get("assumptions", ())),
        )
        return line._with_faults(data["faults"]) if "faults" in data else line


def _stored_task(current_name: str | None = None, **fields: Any) -> Task:
    return Task(**fields if current_name is None else fields | {"current": current_name})


def _as_tasks(tasks: object) -> tuple[list[Task], dict[str, int]]:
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
    return checked, index


def _predecessor_numbers(tasks: list[Task], index: dict[str, int]) -> list[list[int]]:
    before, number = [], index.__getitem__
    try:
        for task in tasks:
            before.append([*map(number, task.predecessors)])
    except KeyError as error:
        message = f"task {task.id} has the predecessor {error.args[0]}, but there is no such task"
        raise ItemError(message, index[task.id]) from None
    return before


def _working_order(tasks: Sequence[Task], before: precedence.Graph) -> list[int]:
    order = precedence.working_order(before)
    if len(order) < len(tasks):
        loop = precedence.find_loop(before, order)
        ids = [tasks[task].id for task in loop]
        shown = ids if len(ids) <= 40 else [*ids[:20], "...", *ids[-20:]]
        raise ItemError(f"the precedence has a loop: {' -> '.join([*shown, ids[0]])}", loop[0])
    return order


def _columns_of(tasks: list[Task]) -> dict[str, dict[int, Any]]:
    """By task number, so that a question need not go through the blanks."""
    columns: dict[str, dict[int, Any]] = {}
    for number, task in enumerate(tasks):
        if (values := _sparse_of(task.__dict__)) != _BLANK:
            for name, value, blank in zip(_SPARSE, values, _BLANK, strict=True):
                if value != blank:
                    columns.setdefault(name, {})[number] = value
    return columns


def _number_stations(
    tasks: list[Task], columns: dict[str, dict[int, Any]], order: tuple[int | str, ...]
) -> StationNames:
    """Turns the labels in the columns into numbers, and in the tasks too where they go by them."""
    current, allowed = columns.get("current", {}), columns.get("allowed", {})
    names = StationNames(current.values(), order) if current or order else _NO_NAMES
    for task, label in current.items():
        current[task] = names.number(label)
        if names.by_number and isinstance(label, str):
            tasks[task] = tasks[task]._with(current=current[task])
    # Without other labels, the first prefix in `allowed` is the line's.
    named = [text for text in allowed.values() if has_names(text)]
    known = names if names.names or not named else StationNames(_first_label(named[0]))
    for task, text in allowed.items():
        try:
            allowed[task] = _as_allowed(text, known)
        except InputError as error:
            raise ItemError(f"task {tasks[task].id}: {error}", task) from None
        if names.by_number and has_names(text):
            tasks[task] = tasks[task]._with(allowed=show_ranges(allowed[task]))
    return names


def _first_label(allowed: str) -> list[str]:
    """As a list, if it has a prefix and a number."""
    label = allowed.replace("-", ",").replace("..", ",").split(",")[0].strip()
    return [label] if label and StationNames([label]).by_number else []


def _as_allowed(text: str, names: StationNames) -> Ranges:
    if names.by_number and not has_names(text):
        return as_ranges(text)
    try:
        return look_up(text, names.number)
    except KeyError as error:
        known = f"the stations are {listed(names.names.values())}"
        if names.by_number:
            known = f"give numbers, like 3, 2-5 or 1 4, or the names in {option('station_order')}"
        raise InputError(
            f"the allowed station {quoted(error.args[0])} is unknown; {known}"
        ) from None


_SMALLEST = Line([Task(1, 1)])
