"""A sequence with its figures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from taktline.common.decimals import Number
from taktline.common.errors import collected_notices
from taktline.common.outcome import Outcome
from taktline.sequencing.day import Day, scale
from taktline.sequencing.mix import Mix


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
    """What `sequence` and `check` return. `sequence` is the model of each unit, in launch order."""

    FORMAT = "taktline.sequence/1"

    mix: Mix
    return_to_start: bool = False
    sequence: tuple[str, ...] = ()
    stations: tuple[StationOverload, ...] = ()

    @cached_property
    def _day(self) -> tuple[Day, list[int]]:
        with collected_notices():
            day = scale(self.mix, self.return_to_start)
        number = {model: index for index, model in enumerate(self.mix.models)}
        return day, [number[model] for model in self.sequence]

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

    def _fields(self) -> dict[str, Any]:
        return {
            **super()._fields(),
            "sequence": list(self.sequence),
            "return_to_start": self.return_to_start,
            "stations": [dict(vars(station)) for station in self.stations],
            "overloads": [overload._asdict() for overload in self.overloads],
            "mix": self.mix.to_dict(),
        }

    @classmethod
    def _from_fields(cls, data: Mapping[str, Any]) -> "SequenceResult":
        return cls(
            **cls._common_fields(data),
            mix=Mix.from_dict(data["mix"]),
            return_to_start=data["return_to_start"],
            sequence=tuple(data["sequence"]),
            stations=tuple(StationOverload(**station) for station in data["stations"]),
        )


def describe(day: Day, order: Sequence[int]) -> tuple[int, dict[str, Any]]:
    """The overload in ticks, and the fields of a result that follow from the order."""
    total, stations = 0, []
    for station, name in enumerate(day.mix.stations):
        _, overloads, idle = day.trace(station, order)
        ticks = sum(overloads.values())
        total += ticks
        stations.append(
            StationOverload(name, day.grid.number(ticks), day.grid.number(idle), len(overloads))
        )
    return total, {
        "objective": "overload",
        "value": day.grid.number(total),
        "mix": day.mix,
        "return_to_start": day.return_to_start,
        "sequence": tuple(day.mix.models[model] for model in order),
        "stations": tuple(stations),
    }
