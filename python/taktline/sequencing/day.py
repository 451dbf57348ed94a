"""A question in whole numbers, and the overload of a sequence by equations 3 and 4 of Cano
Belmán, Ríos Mercado and Bautista (2010).

With `measures`, this is the check of every answer, and shares nothing with the searches.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from taktline import _core
from taktline.common.assumptions import refuse_assumptions
from taktline.common.decimals import Grid, millionths_down, millionths_up
from taktline.common.errors import InputError, option, quoted
from taktline.common.methods import choose
from taktline.options.table import Question
from taktline.sequencing.mix import Mix
from taktline.sequencing.units import Units

OBJECTIVES = ("excess", "overload", "level")


class Trace(NamedTuple):
    """One station's day, in ticks."""

    starts: list[int]  # by position
    overloads: dict[int, int]  # by position, where there is any
    idle: int


@dataclass(frozen=True)
class Day:
    """A sequence on it is a list of kinds. Without times it has no stations."""

    mix: Mix
    units: Units
    objective: str
    return_to_start: bool
    max_run: int | None
    grid: Grid
    times: list[list[int]]  # by kind and station
    lengths: list[int]
    cycle: int

    @property
    def size(self) -> int:
        return sum(self.mix.demands)

    @property
    def is_restricted(self) -> bool:
        """Whether some orders of the units are barred, or have an excess."""
        return bool(self.mix.rules or self.max_run or self.units.fixed)

    @cached_property
    def wanted(self) -> list[int]:
        """The kinds that are in demand or on the line; the core numbers only these."""
        earlier = set(self.units.after)
        return [k for k, demand in enumerate(self.units.demands) if demand or k in earlier]

    @cached_property
    def core(self) -> _core.Mix:
        demands = [self.units.demands[kind] for kind in self.wanted]
        times = [self.times[kind] for kind in self.wanted]
        starts = [self._first_starts[station][0] for station in range(len(self.lengths))]
        return _core.Mix(demands, times, self.lengths, self.cycle, self.return_to_start, starts)

    @cached_property
    def core_day(self) -> _core.Day:
        units, number = self.units, {kind: index for index, kind in enumerate(self.wanted)}
        kinds = [units.kinds[kind] for kind in self.wanted]
        families: dict[str, int] = {}
        fixed = [-1] * self.size
        for position, row in units.fixed.items():
            fixed[position] = number[units.of_order[row]]
        rules = [
            _core.SpacingRule(rule.most, rule.window, [rule.name in kind.has for kind in kinds])
            for rule in self.mix.rules
        ]
        return _core.Day(
            [units.demands[kind] for kind in self.wanted],
            [families.setdefault(kind.model, len(families)) for kind in kinds],
            rules,
            [number[kind] for kind in units.after],
            fixed,
            self.max_run or 0,
        )

    def operators(self, station: int) -> int:
        return self.mix.operators[station] if self.mix.operators else 1

    def limit(self, station: int, last: bool) -> int:
        """Where work on a unit must end."""
        length = self.lengths[station]
        reach = min(length, self.cycle) if last and self.return_to_start else length
        return reach * self.operators(station)

    @cached_property
    def _first_starts(self) -> list[list[int]]:
        """By station: where the units on the line leave the operators, in their turns."""
        stations = []
        for station in range(len(self.lengths)):
            starts, limit = [0] * self.operators(station), self.limit(station, False)
            for kind in self.units.after:
                end = min(starts.pop(0) + self.times[kind][station], limit)
                starts.append(max(0, end - self.cycle * (len(starts) + 1)))
            stations.append(starts)
        return stations

    def trace(self, station: int, order: Sequence[int]) -> Trace:
        """Parallel operators take the units in turn, with as many cycles and lengths for each."""
        operators = self.operators(station)
        times, cycle = [row[station] for row in self.times], self.cycle * operators
        limit, closing = self.limit(station, False), max(0, len(order) - operators)
        starts, overloads, idle = list(self._first_starts[station]), {}, 0
        for position, kind in enumerate(order):
            if position == closing:
                limit = self.limit(station, True)
            end = starts[position] + times[kind]
            if end > limit:
                overloads[position] = end - limit
                end = limit
            if end < cycle:
                idle += cycle - end
                end = cycle
            starts.append(end - cycle)
        del starts[len(order) :]
        return Trace(starts, overloads, idle)


def as_objective(mix: Mix, objective: object) -> str:
    if objective is None:
        return "excess" if mix.rules else "overload" if mix.stations else "level"
    name = choose(objective, dict(zip(OBJECTIVES, OBJECTIVES, strict=True)), "the objective")
    if name == "excess" and not mix.rules:
        example = option("ratio", "sunroof=1/3", python="ratio={'sunroof': '1/3'}")
        raise InputError(f"the objective excess needs spacing rules: a ratio row, or {example}")
    if name == "overload" and not mix.stations:
        raise InputError(
            "the objective overload needs times at the stations, their lengths and a cycle time"
        )
    return name


def scale(mix: object, question: Question) -> Day:
    if not isinstance(mix, Mix):
        raise InputError(f"expected a Mix, as from read_mix, not {quoted(mix)}")
    if question.strict:
        refuse_assumptions(mix._assumptions)
    mix = mix._with_ratio(question.ratio)
    if question.return_to_start and not mix.stations:
        name = option("return_to_start").rstrip("=")
        raise InputError(f"{name} needs times at the stations, and this mix has none")
    units, objective = Units(mix, question.after), as_objective(mix, question.objective)
    return Day(
        mix, units, objective, question.return_to_start, question.max_run, *_ticks(mix, units)
    )


def _ticks(mix: Mix, units: Units) -> tuple[Grid, list[list[int]], list[int], int]:
    if mix.station_lengths is None or mix.cycle_time is None:
        return Grid(1), [[] for _ in units.kinds], [], 0
    times = millionths_up(time for kind in units.kinds for time in kind.times)
    lengths = {n: millionths_down(n, "a station length") for n in set(mix.station_lengths)}
    cycle = millionths_down(mix.cycle_time, "the cycle time")
    step, width = math.gcd(cycle, *lengths.values(), *times), len(mix.stations)
    if max(cycle, *lengths.values(), *times) // step * sum(mix.demands) * width > _core.MAX_TIME:
        raise InputError(
            "the times are too large for their precision: counted in their smallest common step, "
            f"the longest × units × stations is more than {_core.MAX_TIME:.0e}. Use fewer digits"
        )
    rows = [[time // step for time in times[at : at + width]] for at in range(0, len(times), width)]
    return Grid(step), rows, [lengths[n] // step for n in mix.station_lengths], cycle // step
