"""A balance with its figures."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from taktline.balancing.model.line import Line
from taktline.common.decimals import Number
from taktline.common.outcome import Outcome


@dataclass(frozen=True)
class Station:
    """`tasks` are in an order in which they can be done. After a rebalance, `was` is the number
    that the station has today, or None for a new one."""

    number: int
    tasks: tuple[str, ...]
    load: Number
    idle_time: Number
    efficiency: float
    model_loads: Mapping[str, Number] = field(default_factory=dict, hash=False)
    was: int | None = None


@dataclass(frozen=True)
class Move:
    """A task leaves today's station `source` for the new station `target`."""

    task: str
    source: int
    target: int


@dataclass(frozen=True, kw_only=True, repr=False)
class BalanceResult(Outcome):
    """What `balance` and `check` return. Without an answer, `stations` is empty.

    `moves` is None unless the line was rebalanced. It is the fewest possible if its length
    equals `moves_lower_bound`.
    """

    FORMAT = "taktline.balance/1"

    line: Line
    cycle_time: Number | None = None
    max_stations: int | None = None
    stations: tuple[Station, ...] = ()
    mix: Mapping[str, Number] = field(default_factory=dict, hash=False)
    critical_path: tuple[str, ...] = ()
    critical_time: Number = 0
    moves: tuple[Move, ...] | None = None
    moves_lower_bound: int | None = None

    @property
    def efficiency(self) -> float | None:
        """Total load / (stations × cycle time)."""
        if not self.stations:
            return None
        return math.fsum(station.efficiency for station in self.stations) / len(self.stations)

    @property
    def balance_delay(self) -> float | None:
        """The idle share of the line: 1 - efficiency."""
        return None if self.efficiency is None else 1 - self.efficiency

    @property
    def longest_load(self) -> Number | None:
        return max((station.load for station in self.stations), default=None)

    @property
    def smoothness(self) -> float | None:
        """The root of the summed squares of each load's distance from the longest."""
        longest = self.longest_load
        if longest is None:
            return None
        return math.hypot(*(longest - station.load for station in self.stations))

    def _fields(self) -> dict[str, Any]:
        figures = ("efficiency", "balance_delay", "smoothness", "longest_load")
        return {
            **super()._fields(),
            "cycle_time": self.cycle_time,
            "max_stations": self.max_stations,
            "stations": [
                {**vars(s), "tasks": list(s.tasks), "model_loads": dict(s.model_loads)}
                for s in self.stations
            ],
            **{name: getattr(self, name) for name in figures},
            "mix": dict(self.mix),
            "critical_path": list(self.critical_path),
            "critical_time": self.critical_time,
            "moves": None if self.moves is None else [dict(vars(move)) for move in self.moves],
            "moves_lower_bound": self.moves_lower_bound,
            "line": self.line.to_dict(),
        }

    @classmethod
    def _from_fields(cls, data: Mapping[str, Any]) -> "BalanceResult":
        plain = ("cycle_time", "max_stations", "critical_time", "moves_lower_bound")
        return cls(
            **cls._common_fields(data),
            **{key: data[key] for key in plain},
            line=Line.from_dict(data["line"]),
            stations=tuple(Station(**{**s, "tasks": tuple(s["tasks"])}) for s in data["stations"]),
            mix=dict(data["mix"]),
            critical_path=tuple(data["critical_path"]),
            moves=None if data["moves"] is None else tuple(Move(**move) for move in data["moves"]),
        )
