"""The board's locks: a task stays with one operator of its crew, or on one leg of the U."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from taktline.balancing.constraints.base import Constraint, CoreInput, Names, Site, grouped
from taktline.common.errors import InputError, quoted
from taktline.common.outcome import Violation

LEGS = ("out", "back")
_SPELLINGS = {
    "out": ("out", "way out", "outward", "outbound", "forward", "front", "entry", "entrance"),
    "back": ("back", "way back", "return", "returning", "inbound", "backward", "exit"),
}
_LEG_OF = {word: leg for leg, words in _SPELLINGS.items() for word in words}


class Lock(NamedTuple):
    """A field binds only in a layout that has it. A task's station is locked by `allowed`."""

    operator: int | None = None  # from 1
    leg: str | None = None


def as_leg(value: object) -> str:
    if not isinstance(value, str) or value.strip().lower() not in _LEG_OF:
        raise InputError(f"the leg must be out or back, not {quoted(value)}")
    return _LEG_OF[value.strip().lower()]


class OperatorLock(Constraint):
    name = "operator"
    scope = "task"

    def values(self) -> Mapping[int, int]:
        if self.question.crew == 1:
            return {}
        values = {task: lock.operator for task, lock in self.line._locks.items() if lock.operator}
        if (last := max(values.values(), default=0)) > self.question.crew:
            raise InputError(
                f"a task is locked to operator {last}, in a crew of {self.question.crew}"
            )
        return values

    def join(self, values: Sequence[int]) -> None:
        return None

    def give(self, core: CoreInput, values: Mapping[int, int]) -> None:
        for task, operator in values.items():
            if core.blocks[task].setdefault("post", operator - 1) != operator - 1:
                raise InputError("a task is locked to the side on which it cannot be done")

    def violations(self, sites: Sequence[Site]) -> Iterator[Violation]:
        for site in sites:
            for id, locked, operator, _ in site.members:
                if operator not in (None, locked):
                    message = f"{id} is with operator {operator}, but is locked to {locked}"
                    yield Violation("lock", message, (id,))

    def words(self, values: Mapping[int, int], names: Names) -> Iterator[str]:
        for operator, tasks in grouped((value, task) for task, value in values.items()).items():
            yield f"{names(tasks)} must stay with operator {operator}"


class LegLock(Constraint):
    name = "leg"
    scope = "task"

    def values(self) -> Mapping[int, str]:
        if self.question.layout != "u":
            return {}
        return {task: lock.leg for task, lock in self.line._locks.items() if lock.leg}

    def join(self, values: Sequence[str]) -> None:
        return None

    def give(self, core: CoreInput, values: Mapping[int, str]) -> None:
        for task, leg in values.items():
            core.blocks[task]["leg"] = LEGS.index(leg)

    def violations(self, sites: Sequence[Site]) -> Iterator[Violation]:
        for site in sites:
            for id, locked, _, leg in site.members:
                if leg != locked:
                    yield Violation("lock", f"{id} is locked to the way {locked}", (id,))

    def words(self, values: Mapping[int, str], names: Names) -> Iterator[str]:
        for leg, tasks in grouped((value, task) for task, value in values.items()).items():
            yield f"{names(tasks)} must stay on the way {leg}"
