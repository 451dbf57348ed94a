"""The base class of the constraints, and the types that its methods take and give."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Literal, NamedTuple, Protocol

from taktline import _core
from taktline.common.decimals import as_label
from taktline.common.outcome import Violation
from taktline.options.table import Question

Ranges = tuple[tuple[int, int], ...]
Amounts = tuple[tuple[str, int], ...]  # in millionths, by column or model


class Rules(NamedTuple):
    """What binds one task or block: a field for each constraint, empty if it does not bind."""

    zone: str | None = None
    together: tuple[str, ...] = ()
    apart: tuple[str, ...] = ()
    allowed: Ranges = ()
    machine: tuple[str, ...] = ()
    amounts: Amounts = ()
    peaks: Amounts = ()
    side: str | None = None
    operator: int | None = None
    leg: str | None = None


class Subject(Protocol):
    """A line, as far as a constraint needs to know it."""

    @property
    def unit(self) -> str | None: ...
    @property
    def station_names(self) -> Mapping[int, str]: ...
    @property
    def _locks(self) -> Mapping[int, Any]: ...
    @property
    def _index(self) -> Mapping[str, int]: ...
    def _column(self, name: str) -> Mapping[int, Any]: ...
    def _require_sound(self, column: str) -> None: ...


class Setting(NamedTuple):
    """What a constraint is made from."""

    line: Subject
    question: Question
    # The time of each task when it is done, in millionths, for each model in demand. A line
    # without models has the one model "".
    full_times: Mapping[str, Sequence[int]]


class Member(NamedTuple):
    """A task in a station, with its value of the constraint that is being checked."""

    id: str
    value: Any
    operator: int | None  # of a crew
    leg: str | None  # on a U


class Site(NamedTuple):
    """A station under the final check."""

    label: str  # its name, or else its number
    number: int  # the number by which `allowed` refers to it
    operators: int
    members: list[Member]  # in the order of the line's tasks


@dataclass(eq=False, repr=False)
class CoreInput:
    """Collects the arguments of the core's `Line`, and of each block's `Restriction`."""

    blocks: dict[int, dict[str, Any]] = field(default_factory=lambda: defaultdict(dict))
    limits: list[_core.Limit] = field(default_factory=list)
    machine_types: int = 0

    def add_limit(self, limit: _core.Limit, amounts: Mapping[int, int]) -> None:
        for block, amount in amounts.items():
            self.blocks[block].setdefault("amounts", {})[len(self.limits)] = amount
        self.limits.append(limit)

    def restriction(self, block: int) -> _core.Restriction:
        given: dict[str, Any] = {"zone": 0, "apart": (), "allowed": (), **self.blocks[block]}
        if "amounts" in given:
            given["amounts"] = [given["amounts"].get(k, 0) for k in range(len(self.limits))]
        return _core.Restriction(**given)


class Clash(Exception):
    """Some tasks cannot share a station."""


# Names some tasks, given by number, as in "A, B and C".
Names = Callable[[Iterable[int]], str]


class Constraint:
    """One restriction under one question. `values` maps tasks or blocks to non-empty values."""

    name: ClassVar[str]  # its field in `Rules`, and its argument of `Task` if it has a column
    # What can break it. A check lists the faults of tasks first, then of stations, then of groups.
    scope: ClassVar[Literal["task", "station", "group"]] = "station"

    def __init__(self, setting: Setting) -> None:
        self.line, self.question, self.full_times = setting

    @staticmethod
    def parse(value: object) -> Any:
        """Checks a user's value, and returns it in the form that a task stores."""
        raise NotImplementedError

    def values(self) -> Mapping[int, Any]:
        """The value of each task that this constraint binds under the question."""
        return self.line._column(self.name)

    def among(self, rules: Mapping[int, Rules]) -> dict[int, Any]:
        """This constraint's value for each task of `rules` that has one."""
        return {task: value for task, rule in rules.items() if (value := getattr(rule, self.name))}

    def can_hold(self, value: Any) -> bool:
        """Whether a task with this value fits at least a station of its own."""
        return True

    def join(self, values: Sequence[Any]) -> Any:
        """The combined value of tasks that share a station. Raises Clash if they cannot."""
        raise NotImplementedError

    def give(self, core: CoreInput, values: Mapping[int, Any]) -> None:
        raise NotImplementedError

    def violations(self, sites: Sequence[Site]) -> Iterator[Violation]:
        """Its part of the final check, which must use neither `join` nor the core."""
        raise NotImplementedError

    def operators_needed(self, values: Sequence[Any]) -> int:
        """The fewest parallel operators of a station with these tasks."""
        return 1

    def pieces(self, value: Any) -> Sequence[Any]:
        """Splits a value into parts that add up to it, so that a conflict can name just one."""
        return [value]

    def words(self, values: Mapping[int, Any], names: Names) -> Iterator[str]:
        """What these values demand, as phrases of a conflict."""
        raise NotImplementedError


class OfSeveral(Constraint):
    """A constraint whose value is a tuple, of which each item binds by itself."""

    def pieces(self, value: Any) -> Sequence[Any]:
        return [(item,) for item in value]


def as_labels(value: object, what: str) -> tuple[str, ...]:
    if value is None or (isinstance(value, tuple) and not value):
        return ()
    if type(value) is not list and (
        isinstance(value, str | bytes) or not isinstance(value, Iterable)
    ):
        value = [value] if value != "" else []
    labels = {as_label(item, what): None for item in value}
    return tuple(sorted(labels) if isinstance(value, (set, frozenset)) else labels)


def grouped(pairs: Iterable[tuple[Hashable, Any]]) -> dict[Any, list[Any]]:
    """The items of each key, in the order of their first appearance."""
    groups: dict[Any, list[Any]] = {}
    for key, item in pairs:
        groups.setdefault(key, []).append(item)
    return groups


def by_label(values: Mapping[int, Iterable[str]]) -> dict[str, list[int]]:
    """The tasks or blocks that have each label."""
    return grouped((label, task) for task, labels in values.items() for label in labels)


def verb(tasks: Sequence[object], one: str, several: str) -> str:
    return one if len(tasks) == 1 else several
