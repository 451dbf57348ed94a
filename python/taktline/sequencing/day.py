"""A mix in whole numbers, and what a sequence does on it, by the paper's equations 3 and 4.

This is the check of every answer, and shares nothing with the searches.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from taktline import _core
from taktline.common.decimals import Grid, as_flag, millionths_down, millionths_up
from taktline.common.errors import InputError, quoted
from taktline.sequencing.mix import Mix


class Trace(NamedTuple):
    """One station's day, in ticks."""

    starts: list[int]  # by position
    overloads: dict[int, int]  # by position, where there is any
    idle: int


@dataclass(frozen=True)
class Day:
    mix: Mix
    return_to_start: bool
    grid: Grid
    times: list[list[int]]  # by model and station
    lengths: list[int]
    cycle: int

    @cached_property
    def wanted(self) -> list[int]:
        """The models that have any demand; the core numbers only these."""
        return [model for model, demand in enumerate(self.mix.demands) if demand]

    @cached_property
    def core(self) -> _core.Mix:
        demands = [self.mix.demands[model] for model in self.wanted]
        times = [self.times[model] for model in self.wanted]
        return _core.Mix(demands, times, self.lengths, self.cycle, self.return_to_start)

    def limit(self, station: int, last: bool) -> int:
        """Where work on a unit must end."""
        length = self.lengths[station]
        return min(length, self.cycle) if last and self.return_to_start else length

    def trace(self, station: int, order: Sequence[int]) -> Trace:
        times, cycle = [row[station] for row in self.times], self.cycle
        limit, last = self.limit(station, False), len(order) - 1
        starts, overloads, idle, start = [], {}, 0, 0
        for position, model in enumerate(order):
            starts.append(start)
            if position == last:
                limit = self.limit(station, True)
            end = start + times[model]
            if end > limit:
                overloads[position] = end - limit
                end = limit
            start = end - cycle
            if start < 0:
                idle -= start
                start = 0
        return Trace(starts, overloads, idle)


def scale(mix: object, return_to_start: object) -> Day:
    if not isinstance(mix, Mix):
        raise InputError(f"expected a Mix, as from read_mix, not {quoted(mix)}")
    returning = as_flag(return_to_start, "return_to_start")
    times = millionths_up(time for row in mix.times for time in row)
    lengths = {n: millionths_down(n, "a station length") for n in set(mix.station_lengths)}
    cycle = millionths_down(mix.cycle_time, "the cycle time")
    step, width = math.gcd(cycle, *lengths.values(), *times), len(mix.stations)
    if max(cycle, *lengths.values(), *times) // step * sum(mix.demands) * width > _core.MAX_TIME:
        raise InputError(
            "the times are too large for their precision: counted in their smallest common step, "
            f"the longest × units × stations is more than {_core.MAX_TIME:.0e}. Use fewer digits"
        )
    rows = [[time // step for time in times[at : at + width]] for at in range(0, len(times), width)]
    ticks = [lengths[length] // step for length in mix.station_lengths]
    return Day(mix, returning, Grid(step), rows, ticks, cycle // step)
