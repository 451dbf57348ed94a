"""A sequence with its figures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from taktline.common.assumptions import Assumption
from taktline.common.decimals import Number
from taktline.common.errors import collected_notices
from taktline.common.outcome import Outcome
from taktline.options.table import Question
from taktline.sequencing.day import OBJECTIVES, Day, scale
from taktline.sequencing.measures import (
    BrokenWindow,
    as_plain,
    broken_windows,
    level_of,
    pattern_of,
    rule_excess,
)
from taktline.sequencing.mix import Mix
from taktline.sequencing.orders import Order

__all__ = ["BrokenWindow", "Overload", "SequenceResult", "StationOverload"]


@dataclass(frozen=True)
class StationOverload:
    """A station's totals for the day. `units` is how many units overload it."""

    name: str
    overload: Number
    idle_time: Number
    units: int


class Overload(NamedTuple):
    """Work that a helper must do, on the unit at `position` (from 1)."""

    position: int
    model: str
    station: str
    time: Number


@dataclass(frozen=True, kw_only=True, repr=False)
class SequenceResult(Outcome):
    """What `sequence` and `check` return. `sequence` is the model of each unit, in launch order,
    and `orders` its id in an order list.

    `value` is the one of `excess`, `overload` and `level` that the objective names. What the mix
    does not allow is None.
    """

    FORMAT = "taktline.sequence/1"
    _NEWEST = 2

    mix: Mix
    return_to_start: bool = False
    sequence: tuple[str, ...] = ()
    stations: tuple[StationOverload, ...] = ()
    orders: tuple[str, ...] | None = None
    after: tuple[str | Order, ...] = ()
    max_run: int | None = None
    excess: int | None = None
    overload: Number | None = None
    level: Number | None = None

    @cached_property
    def _day(self) -> tuple[Day, list[int]]:
        """The question, and the kind of each unit."""
        with collected_notices():
            asked = ("return_to_start", "after", "max_run")
            day = scale(self.mix, Question(**{key: getattr(self, key) for key in asked}))
        if self.orders is None:
            return day, [min(day.units.of_model[model]) for model in self.sequence]
        ids = (order.id for order in self.mix.orders)
        kind_of = dict(zip(ids, day.units.of_order, strict=True))
        return day, [kind_of[id] for id in self.orders]

    @cached_property
    def pattern(self) -> tuple[str, ...] | None:
        """The models that a level schedule repeats, if it does."""
        return pattern_of(self.sequence) if self.objective == "level" else None

    @cached_property
    def broken_windows(self) -> tuple[BrokenWindow, ...]:
        """Where a spacing rule is broken, in launch order."""
        if not self.excess:
            return ()
        day, order = self._day
        found = (window for rule in self.mix.rules for window in broken_windows(day, rule, order))
        return tuple(sorted(found, key=lambda window: window.last))

    @cached_property
    def overloads(self) -> tuple[Overload, ...]:
        """Where a helper is needed, in launch order."""
        day, order = self._day
        found = sorted(
            (position, station, ticks)
            for station in range(len(self.mix.stations))
            for position, ticks in day.trace(station, order).overloads.items()
        )
        return tuple(
            Overload(at + 1, self.sequence[at], self.mix.stations[station], day.grid.number(ticks))
            for at, station, ticks in found
        )

    @property
    def _assumptions(self) -> Sequence[Assumption]:
        return self.mix._assumptions

    def _version(self) -> int:
        return (
            2 if self.after or self.max_run or self.objective != "overload" else self.mix._version()
        )

    def _fields(self) -> dict[str, Any]:
        return {
            **super()._fields(),
            "sequence": list(self.sequence),
            "return_to_start": self.return_to_start,
            "stations": [dict(vars(station)) for station in self.stations],
            "overloads": [overload._asdict() for overload in self.overloads],
            "orders": None if self.orders is None else list(self.orders),
            **{measure: getattr(self, measure) for measure in OBJECTIVES},
            "pattern": self.pattern and list(self.pattern),
            "broken_windows": [window._asdict() for window in self.broken_windows],
            "after": [unit if isinstance(unit, str) else unit._fields() for unit in self.after],
            "max_run": self.max_run,
            # The assumptions stand above, since earlier releases refuse a mix that has them.
            "mix": {
                key: value for key, value in self.mix.to_dict().items() if key != "assumptions"
            },
        }

    @classmethod
    def _from_fields(cls, data: Mapping[str, Any]) -> "SequenceResult":
        assumed = map(Assumption.from_dict, data.get("assumptions", ()))
        mix, models = Mix.from_dict(data["mix"])._assuming(assumed), tuple(data["sequence"])
        if "level" in data:
            measures = {measure: data[measure] for measure in OBJECTIVES}
        else:
            measures = {"overload": data["value"], "level": as_plain(_level(mix, models))}
        return cls(
            **cls._common_fields(data),
            **measures,
            mix=mix,
            return_to_start=data["return_to_start"],
            sequence=models,
            stations=tuple(StationOverload(**station) for station in data["stations"]),
            orders=None if data.get("orders") is None else tuple(data["orders"]),
            after=saved_after(data),
            max_run=data.get("max_run"),
        )


def saved_after(data: Mapping[str, Any]) -> tuple[str | Order, ...]:
    return tuple(Order(**u) if isinstance(u, Mapping) else u for u in data.get("after") or ())


def _level(mix: Mix, models: Sequence[str]) -> Fraction:
    return level_of(dict(zip(mix.models, mix.demands, strict=True)), models)


def question_of(day: Day) -> dict[str, Any]:
    """The fields of a result that say what was asked."""
    return {
        "objective": day.objective,
        "mix": day.mix,
        "return_to_start": day.return_to_start,
        "after": day.units.earlier,
        "max_run": day.max_run,
    }


def _station_totals(day: Day, order: Sequence[int]) -> tuple[int, tuple[StationOverload, ...]]:
    total, stations = 0, []
    for station, name in enumerate(day.mix.stations):
        _, overloads, idle = day.trace(station, order)
        ticks = sum(overloads.values())
        total += ticks
        stations.append(
            StationOverload(name, day.grid.number(ticks), day.grid.number(idle), len(overloads))
        )
    return total, tuple(stations)


def describe(
    day: Day, order: Sequence[int], rows: Sequence[int | None] | None = None
) -> tuple[int | Fraction, dict[str, Any]]:
    """The objective's exact value, the overload's in ticks, and the fields of a result that follow
    from the order. `rows` are the units' orders, if those are not to go by their turn."""
    mix = day.mix
    models = tuple(day.units.kinds[kind].model for kind in order)
    ticks, stations = _station_totals(day, order)
    excess, level = sum(rule_excess(day, rule, order) for rule in mix.rules), _level(mix, models)
    if mix.orders and rows is None:
        rows = day.units.rows_for(order)
    measures = {
        "excess": excess if mix.rules else None,
        "overload": day.grid.number(ticks) if stations else None,
        "level": as_plain(level),
    }
    exact: dict[str, int | Fraction] = {"excess": excess, "overload": ticks, "level": level}
    return exact[day.objective], {
        **question_of(day),
        **measures,
        "value": measures[day.objective],
        "sequence": models,
        "orders": None if rows is None else tuple(mix.orders[r].id for r in rows if r is not None),
        "stations": stations,
    }
