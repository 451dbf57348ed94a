"""A scenario: a line, a question, and where each task stands. It never changes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from taktline import _core
from taktline.balancing.model.line import Line
from taktline.board.state.fields import Fields
from taktline.board.state.form import Form
from taktline.common.errors import InputError


class Column(NamedTuple):
    """A station as the user set it up. Its number is its place on the board."""

    tasks: tuple[str, ...] = ()
    name: str = ""
    operators: int | None = None  # who work in parallel; None for the fewest that fit
    locked: bool = False  # a solve takes no task out and puts none in


@dataclass(frozen=True, eq=False)
class Scenario:
    """A task that no column holds is in the tray."""

    line: Line
    form: Form
    columns: tuple[Column, ...] = ()
    operator_of: Mapping[str, int] = field(default_factory=dict)  # in a crew; 1 if not listed
    returning: frozenset[str] = frozenset()  # on a U
    locked: frozenset[str] = frozenset()

    @cached_property
    def station_of(self) -> dict[str, int]:
        return {id: number for number, column in enumerate(self.columns, 1) for id in column.tasks}

    @property
    def tray(self) -> list[str]:
        return [task.id for task in self.line.tasks if task.id not in self.station_of]

    @property
    def names(self) -> dict[int, str]:
        return {number: own.name for number, own in enumerate(self.columns, 1) if own.name}

    def label(self, number: int) -> str:
        return self.columns[number - 1].name or str(number)

    def with_column(self, number: int, **changes: Any) -> tuple[Column, ...]:
        changed = self.columns[number - 1]._replace(**changes)
        return (*self.columns[: number - 1], changed, *self.columns[number:])

    def without(self, ids: Iterable[str]) -> "Scenario":
        """With these tasks in the tray."""
        gone = set(ids)
        return replace(
            self,
            columns=tuple(
                column._replace(tasks=tuple(id for id in column.tasks if id not in gone))
                for column in self.columns
            ),
            operator_of={id: n for id, n in self.operator_of.items() if id not in gone},
            returning=self.returning - gone,
            locked=self.locked - gone,
        )

    def same_as(self, other: "Scenario") -> bool:
        return self.line is other.line and self.to_dict() == other.to_dict()

    def to_dict(self) -> dict[str, Any]:
        """All but the line, which many scenarios share."""
        return {
            "question": self.form.to_dict(),
            "stations": [
                {key: value for key, value in column._asdict().items() if value}
                for column in self.columns
            ],
            "operator_of": dict(self.operator_of),
            "returning": sorted(self.returning),
            "locked": sorted(self.locked),
        }

    @classmethod
    def from_fields(cls, data: Fields, line: Line) -> "Scenario":
        columns = tuple(
            Column(
                tuple(station.texts("tasks")),
                station.name("name"),
                station.maybe_whole("operators", 1, _core.MAX_OPERATORS),
                station.get("locked", bool, False),
            )
            for station in data.objects("stations")
        )
        operators = Fields(data.get("operator_of", dict, {}), "the operators")
        scenario = cls(
            line,
            Form().changed(Fields(data.get("question", dict), "the question")),
            columns,
            {id: operators.whole(id, 1, _core.MAX_OPERATORS) for id in operators.data},
            frozenset(data.texts("returning")),
            frozenset(data.texts("locked")),
        )
        if not 1 <= len(columns) <= _core.MAX_TASKS:
            raise InputError(f"a board has 1 to {_core.MAX_TASKS:,} stations")
        if strange := scenario.station_of.keys() - line._index.keys():
            raise InputError(f"a station has {min(strange)}, which is no task of the line")
        if len(scenario.station_of) < sum(len(column.tasks) for column in columns):
            raise InputError("a task stands in two places")
        if not scenario.locked <= scenario.station_of.keys():
            raise InputError("a task is locked that has no station")
        return scenario
