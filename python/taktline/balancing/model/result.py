"""A balance with its figures."""

import itertools
import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from taktline.balancing.model.assumed import assumptions_of
from taktline.balancing.model.categories import value_added
from taktline.balancing.model.columns import COLUMNS
from taktline.balancing.model.line import Line
from taktline.common.assumptions import Assumption
from taktline.common.decimals import SECONDS, Number
from taktline.common.errors import counted
from taktline.common.outcome import Outcome
from taktline.common.stored import defaults_of
from taktline.options.table import STORED, Question


@dataclass(frozen=True)
class Slot:
    """A task in a crew's schedule. Operators count from 1; of two sides, 1 is the left."""

    task: str
    operator: int
    start: Number


@dataclass(frozen=True)
class Station:
    """`tasks` are in an order in which they can be done, and `load` is their total.

    `operator_loads` has each operator's time a cycle. A crew has a `schedule`, and on a U the
    `returning` tasks are done on the way back. `machines` are the types that it needs, `totals`
    the sums of the limited columns, and `category_shares` the parts of its load. After a
    rebalance, `was` is the number that the station has today, or None for a new one.
    """

    number: int
    tasks: tuple[str, ...]
    load: Number
    idle_time: Number
    efficiency: float
    model_loads: Mapping[str, Number] = field(default_factory=dict, hash=False)
    was: int | None = None
    operators: int = 1
    name: str | None = None
    machines: tuple[str, ...] = ()
    totals: Mapping[str, Number] = field(default_factory=dict, hash=False)
    schedule: tuple[Slot, ...] = ()
    returning: tuple[str, ...] = ()
    operator_loads: tuple[Number, ...] = ()
    category_shares: Mapping[str, float] = field(default_factory=dict, hash=False)
    value_added_share: float | None = None
    peak_load: Number | None = None  # of its busiest operator on the worst unit, under a peak time
    was_name: str | None = None

    def __post_init__(self) -> None:
        if self.operators == 1 and not self.operator_loads:
            self.__dict__["operator_loads"] = (self.load,)

    def __setstate__(self, state: dict[str, Any]) -> None:
        # The first release's pickles lack the later fields.
        self.__dict__.update(defaults_of(Station), **state)
        self.__post_init__()

    @property
    def label(self) -> str:
        """Its name, or else its number."""
        return self.name or str(self.number)

    def _fields(self) -> dict[str, Any]:
        fields = {key: _plain(value) for key, value in vars(self).items()}
        return {**fields, "schedule": [dict(vars(slot)) for slot in self.schedule]}

    @classmethod
    def _from_fields(cls, data: Mapping[str, Any]) -> "Station":
        fields: dict[str, Any] = {
            key: tuple(value) if isinstance(value, list) else value
            for key, value in data.items()
            if key in cls.__dataclass_fields__
        }
        fields["schedule"] = tuple(Slot(**slot) for slot in data.get("schedule", ()))
        return cls(**fields)


def _plain(value: object) -> Any:
    if isinstance(value, Mapping):
        return dict(value)
    return list(value) if isinstance(value, tuple) else value


@dataclass(frozen=True)
class Move:
    """A task leaves today's station `source` for the new station `target`."""

    task: str
    source: int
    target: int
    source_name: str | None = None
    target_name: str | None = None


_FIGURES = (
    *("efficiency", "balance_delay", "smoothness", "longest_load", "operators", "machines"),
    *("total_machines", "units_per_hour", "bottleneck", "zone_changes"),
    *("category_shares", "value_added_share"),
)


@dataclass(frozen=True, kw_only=True, repr=False)
class BalanceResult(Outcome):
    """What `balance` and `check` return. Without an answer, `stations` is empty.

    `moves` is None unless the line was rebalanced. It is the fewest possible if its length
    equals `moves_lower_bound`. With `max_moves`, the status and the bound speak of the balances
    within so many moves. On two sides, `crew` is 2.
    """

    FORMAT = "taktline.balance/1"
    _NEWEST = 2

    line: Line
    cycle_time: Number | None = None
    max_stations: int | None = None
    stations: tuple[Station, ...] = ()
    mix: Mapping[str, Number] = field(default_factory=dict, hash=False)
    critical_path: tuple[str, ...] = ()
    critical_time: Number = 0
    moves: tuple[Move, ...] | None = None
    moves_lower_bound: int | None = None
    layout: str = "straight"
    parallel: int = 1
    crew: int = 1
    max_operators: int | None = None
    machine_types: int | None = None
    limits: Mapping[str, Number] = field(default_factory=dict, hash=False)
    peak_time: Number | None = None
    max_moves: int | None = None

    @property
    def operators(self) -> int | None:
        """On the whole line."""
        return sum(station.operators for station in self.stations) if self.stations else None

    @property
    def efficiency(self) -> float | None:
        """Total load / (operators × cycle time)."""
        if not self.operators:
            return None
        return math.fsum(s.efficiency * s.operators for s in self.stations) / self.operators

    @property
    def balance_delay(self) -> float | None:
        """The idle share of the line: 1 - efficiency."""
        return None if self.efficiency is None else 1 - self.efficiency

    @property
    def longest_load(self) -> Number | None:
        """Of one operator."""
        return max((load for s in self.stations for load in s.operator_loads), default=None)

    @property
    def smoothness(self) -> float | None:
        """The root of the summed squares of each operator's distance from the longest load."""
        longest = self.longest_load
        if longest is None:
            return None
        return math.hypot(*(longest - load for s in self.stations for load in s.operator_loads))

    @property
    def bottleneck(self) -> int | None:
        """The number of the first station with the longest load."""
        longest = self.longest_load
        return next((s.number for s in self.stations if longest in s.operator_loads), None)

    @property
    def units_per_hour(self) -> float | None:
        """At the cycle time. Times count as seconds on a line without a unit."""
        if not self.cycle_time or not self.stations:
            return None
        return 3600 / (self.cycle_time * SECONDS[self.line.unit or "s"])

    @property
    def machines(self) -> Mapping[str, int]:
        """How many of each type. Each operator has their own of the types that they use."""
        counts: Counter[str] = Counter()
        for station in self.stations:
            if station.schedule:
                slots = station.schedule
                used = (
                    (kind, s.operator) for s in slots for kind in self.line.task(s.task).machine
                )
                counts.update(kind for kind, _ in dict.fromkeys(used))
            else:
                counts.update(dict.fromkeys(station.machines, station.operators))
        return dict(counts)

    @property
    def total_machines(self) -> int:
        return sum(self.machines.values())

    @property
    def zone_changes(self) -> int:
        """How often the zone changes along the line. Stations without a zone do not count."""
        zones, index = self.line._column("zone"), self.line._index
        along = [
            zones[index[id]] for s in self.stations for id in s.tasks if index.get(id) in zones
        ]
        return sum(zone != after for zone, after in itertools.pairwise(along))

    @property
    def category_shares(self) -> Mapping[str, float]:
        """Each category's part of the total load."""
        total = math.fsum(station.load for station in self.stations)
        shares: dict[str, float] = {}
        for station in self.stations:
            for category, share in station.category_shares.items():
                shares[category] = shares.get(category, 0) + share * station.load
        return {category: time / total if total else 0.0 for category, time in shares.items()}

    @property
    def value_added_share(self) -> float | None:
        """None unless the categories tell what adds value."""
        known = self.stations and self.line._tells_value
        return value_added(self.category_shares) if known else None

    @property
    def _question(self) -> Question:
        """As far as it is stored."""
        asked = Question.stored_in(vars(self))
        return Question.of(asked | {"rebalance": "max_moves" in asked})

    @property
    def _assumptions(self) -> Sequence[Assumption]:
        return assumptions_of(self.line, self._question)

    @property
    def _within(self) -> str:
        """The words that limit a claim on the objective, if any do."""
        capped = self.max_moves is not None and self.objective != "moves"
        return f"within {counted(self.max_moves or 0, 'move')}" if capped else ""

    def _version(self) -> int:
        # An earlier release would check and draw the stations without what it does not know, and
        # would take a proof under such an option for one of all balances.
        options = (each.version for each in self._question.binding())
        columns = (
            c.version for c in COLUMNS.values() if not c.under_option and self.line._column(c.name)
        )
        return max((1, *options, *columns))

    def _fields(self) -> dict[str, Any]:
        return {
            **super()._fields(),
            **{each.field: _plain(getattr(self, each.field)) for each in STORED},
            "stations": [station._fields() for station in self.stations],
            **{name: getattr(self, name) for name in _FIGURES},
            "critical_path": list(self.critical_path),
            "critical_time": self.critical_time,
            "moves": None if self.moves is None else [dict(vars(move)) for move in self.moves],
            "moves_lower_bound": self.moves_lower_bound,
            "line": self.line.to_dict(),
        }

    @classmethod
    def _from_fields(cls, data: Mapping[str, Any]) -> "BalanceResult":
        return cls(
            **cls._common_fields(data),
            **{each.field: _plain(data[each.field]) for each in STORED if each.field in data},
            critical_time=data["critical_time"],
            moves_lower_bound=data["moves_lower_bound"],
            line=Line.from_dict(data["line"]),
            stations=tuple(map(Station._from_fields, data["stations"])),
            critical_path=tuple(data["critical_path"]),
            moves=None if data["moves"] is None else tuple(Move(**move) for move in data["moves"]),
        )
