"""The excess, the runs and the level of a sequence, counted plainly to check every answer."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import accumulate, groupby
from typing import NamedTuple

from taktline.common.decimals import Number
from taktline.sequencing.day import Day
from taktline.sequencing.rules import SpacingRule


class BrokenWindow(NamedTuple):
    """Positions `first` to `last` hold `units` with the option `name`, which is `excess` too many.

    Positions count from 1, so those up to 0 are units that were on the line already.
    """

    name: str
    first: int
    last: int
    units: int
    excess: int


def marks(day: Day, rule: SpacingRule, order: Iterable[int]) -> list[bool]:
    has = [rule.name in kind.has for kind in day.units.kinds]
    return [has[kind] for kind in order]


def window_counts(day: Day, rule: SpacingRule, order: Sequence[int]) -> tuple[int, Iterator[int]]:
    """Where the first window that counts ends, and the options in each from there on."""
    earlier = day.units.after[max(0, len(day.units.after) - rule.window + 1) :]
    sums = [0, *accumulate(marks(day, rule, [*earlier, *order]))]
    return rule.window - len(earlier), map(int.__sub__, sums[rule.window :], sums)


def rule_excess(day: Day, rule: SpacingRule, order: Sequence[int]) -> int:
    most = rule.most
    return sum(count - most for count in window_counts(day, rule, order)[1] if count > most)


def broken_windows(day: Day, rule: SpacingRule, order: Sequence[int]) -> Iterator[BrokenWindow]:
    first_end, counts = window_counts(day, rule, order)
    for last, count in enumerate(counts, first_end):
        if count > rule.most:
            yield BrokenWindow(rule.name, last - rule.window + 1, last, count, count - rule.most)


def long_runs(day: Day, order: Sequence[int]) -> Iterator[tuple[str, int, int]]:
    """The model, and the first and last position, of each run that a new unit makes too long."""
    if not day.max_run:
        return
    last = -len(day.units.after)
    for model, run in groupby(day.units.kinds[kind].model for kind in (*day.units.after, *order)):
        first, last = last + 1, last + len(list(run))
        if last > 0 and last - first >= day.max_run:
            yield model, first, last


def level_of(demands: Mapping[str, int], models: Iterable[str]) -> Fraction:
    """The sum over positions k and models of (units so far - k × the model's share)²."""
    units, made = sum(demands.values()), dict.fromkeys(demands, 0)
    squares = weighted = 0  # over the models: (units so far)², and units so far × demand
    demand_squares, total = sum(demand**2 for demand in demands.values()), 0
    for k, model in enumerate(models, 1):
        squares += 2 * made[model] + 1
        made[model] += 1
        weighted += demands[model]
        total += units * (units * squares - 2 * k * weighted) + k * k * demand_squares
    return Fraction(total, units**2)


def least_level(demands: Sequence[int]) -> Fraction:
    """If each model could be at the whole number next to its ideal at every position."""
    units, total = sum(demands), Fraction(0)
    for demand, models in Counter(demands).items():
        # The fractions of k × share go through 0, 1/period, 2/period, ... in each period.
        period = units // math.gcd(units, demand)
        half = (period - 1) // 2
        squares = half * (half + 1) * (2 * half + 1) // 3 + (0 if period % 2 else period**2 // 4)
        total += Fraction(models * (units // period) * squares, period**2)
    return total


def as_plain(value: Fraction) -> Number:
    return value.numerator if value.denominator == 1 else float(value)


def pattern_of(models: Sequence[str]) -> tuple[str, ...] | None:
    """The shortest stretch that makes up the whole by repeating, if it repeats at all."""
    most = math.gcd(*Counter(models).values())
    for times in range(most, 1, -1):
        if most % times == 0 and models[len(models) // times :] == models[: -len(models) // times]:
            return tuple(models[: len(models) // times])
    return None
