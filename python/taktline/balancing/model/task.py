"""A task. It is checked when it is made, and never changes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from taktline.balancing.constraints import Limits
from taktline.balancing.constraints.base import as_labels
from taktline.balancing.model.columns import COLUMNS
from taktline.balancing.model.times import as_times
from taktline.common.decimals import Number, as_label
from taktline.common.errors import InputError, quoted
from taktline.common.stored import defaults_of

Label = str | int


def _as_name(value: object) -> str:
    if not isinstance(value, str):
        raise InputError(f"the name must be text, not {quoted(value)}")
    return value.strip()


@dataclass(frozen=True, init=False)
class Task:
    """One piece of work that cannot be split between stations.

    `time` is a number, or for mixed models a mapping from model to time. Then the attribute
    `time` is the longest of them, and `model_times` has them all. A time study gives `readings`
    in its place: the time is their mean × `rating` × (1 + `allowance`). `take_rate` is the share
    of the units that need the task. Shares are like 0.3 or "30%".

    A station holds tasks of one `zone` only, and a task without a zone fits anywhere. All tasks of
    a `together` group share a station, and no two of an `apart` group do. `allowed` gives the
    stations that the task may use, as numbers, as names or as text like "2-5 8".

    `machine` has the types that the task needs, `amounts` what it adds to each limited sum, and
    `side` is "L", "R" or "E" for either. They bind under `machine_types`, `limits` and the layout
    "two-sided". `category` is any label, such as "VA" or "waste".

    `current` is the number or name of its station today, which has `operators` operators. In a
    crew, `operator` does it from `start` on. On a U its `leg` is "out" or "back".
    """

    id: str
    time: Number
    predecessors: tuple[str, ...] = ()
    name: str = ""
    zone: str | None = None
    together: tuple[str, ...] = ()
    apart: tuple[str, ...] = ()
    allowed: str = ""
    current: int | str | None = None
    model_times: Mapping[str, Number] = field(default_factory=dict, hash=False)
    category: str | None = None
    machine: tuple[str, ...] = ()
    take_rate: Number = 1
    side: str | None = None
    amounts: Mapping[str, Number] = field(default_factory=dict, hash=False)
    readings: tuple[Number, ...] = ()
    rating: Number | None = None
    allowance: Number | None = None
    operators: int | None = None
    operator: int | None = None
    start: Number | None = None
    leg: str | None = None

    def __init__(
        self,
        id: Label,
        time: Number | Mapping[str, Number] | None = None,
        predecessors: Label | Iterable[Label] = (),
        *,
        name: str = "",
        zone: Label | None = None,
        together: Label | Iterable[Label] | None = None,
        apart: Label | Iterable[Label] | None = None,
        allowed: Label | Iterable[Label] | None = None,
        current: Label | None = None,
        model_times: Mapping[str, Number] | None = None,
        category: Label | None = None,
        machine: Label | Iterable[Label] | None = None,
        take_rate: Number | str | None = None,
        side: str | None = None,
        amounts: Mapping[str, Number] | None = None,
        readings: Iterable[Number | None] | None = None,
        rating: Number | str | None = None,
        allowance: Number | str | None = None,
        operators: int | None = None,
        operator: int | None = None,
        start: Number | None = None,
        leg: str | None = None,
    ) -> None:
        given = locals()
        label = as_label(id, "a task id")
        try:
            self.__dict__.update(_DEFAULTS)
            self.__dict__.update(
                as_times(time, model_times, readings, rating, allowance),
                id=label,
                predecessors=as_labels(predecessors, "a predecessor"),
                name=_as_name(name),
                amounts={} if amounts is None else Limits.parse(amounts),
            )
            for key, column in COLUMNS.items():
                if given[key] is not None:
                    self.__dict__[key] = column.parse(given[key])
        except InputError as error:
            raise InputError(f"task {label}: {error}") from None

    @staticmethod
    def _bare(ids: list[str], times: list[int], before: list[list[int]]) -> tuple["Task", ...]:
        """The tasks of a line, from values that need no check. Predecessors are by number."""
        tasks, new, give, id_of = [], object.__new__, object.__setattr__, ids.__getitem__
        for id, time, others in zip(ids, times, before, strict=True):
            task, own = new(Task), _DEFAULTS.copy()
            own["id"], own["time"] = id, time
            own["model_times"], own["amounts"] = {}, {}
            own["predecessors"] = (ids[others[0]],) if len(others) == 1 else (*map(id_of, others),)
            give(task, "__dict__", own)
            tasks.append(task)
        return tuple(tasks)

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update({**_DEFAULTS, "amounts": {}, **state})  # the first release had fewer

    def __repr__(self) -> str:
        fields = self._fields()
        first = [repr(fields.pop("id")), repr(fields.pop("time"))]
        return f"Task({', '.join(first + [f'{key}={value!r}' for key, value in fields.items()])})"

    def _fields(self) -> dict[str, Any]:
        """The arguments that make this task again, without those at their defaults."""
        own = self.__dict__
        given = {
            key: list(value) if isinstance(value, tuple) else value
            for key, default in _DEFAULTS.items()
            if (value := own[key]) != default
        }
        for key in given.keys() & {"model_times", "amounts"}:
            given[key] = dict(given[key])
        # Times by model that were passed as `time` would have the rating applied a second time.
        if self.model_times and self.rating is None and self.allowance is None:
            given["time"] = given.pop("model_times")
        return given

    def _has(self, column: str) -> bool:
        """Whether its cell in this column is filled."""
        return bool(self.__dict__[column] != _DEFAULTS[column])

    def _with(self, **changes: Any) -> "Task":
        """A copy with some fields changed. The new values are not checked."""
        task = object.__new__(Task)
        task.__dict__.update(self.__dict__, **changes)
        return task


_DEFAULTS = defaults_of(Task)


def time_for(task: Task, model: str) -> Number:
    """A task with one time takes it on every model; one with model times skips the others."""
    return task.model_times.get(model, 0) if task.model_times else task.time
