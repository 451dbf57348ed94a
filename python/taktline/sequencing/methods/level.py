"""The level schedule, through its shortest repeating pattern where it has one."""

import math
from collections import defaultdict, deque
from collections.abc import Callable, Sequence
from fractions import Fraction

from taktline import _core
from taktline.common.decimals import Number
from taktline.common.limits import Run
from taktline.sequencing.day import Day
from taktline.sequencing.given import broken_rules
from taktline.sequencing.measures import as_plain, least_level, level_of
from taktline.sequencing.methods.auto import Searched

# Of the limits, for a pattern that the rules may then turn down: more proves longer patterns.
_PATTERN_SHARE = 0.3


def _level_at(demands: Sequence[int], times: int) -> Callable[[int], Fraction]:
    """The level of so many rounds of these demands, from the core's cost of one."""
    least, units = least_level(demands), sum(demands)
    return lambda cost: times * (least + Fraction(cost, units))


def _search(
    day: _core.Day, demands: Sequence[int], times: int, run: Run
) -> tuple[_core.DaySolution, Fraction]:
    level = _level_at(demands, times)

    def number(cost: int) -> Number:
        return as_plain(level(cost))

    run.aim("level", number)
    found = _core.solve_day(day, "level", None, run.options, run.budget)
    return found, level(found.cost_bound)


def _by_pattern(day: Day, run: Run, times: int) -> Searched:
    """Without the rules. Some optimum repeats the optimum of the demands over their common
    divisor (Bautista, Companys and Corominas 1997; Kubiak 2003)."""
    models = [model for model, n in zip(day.mix.models, day.mix.demands, strict=True) if n]
    demands = [demand // times for demand in day.mix.demands if demand]
    pattern = _core.Day(demands, range(len(demands)), [], [], [], 0)
    found, bound = _search(pattern, demands, times, run)
    waiting: dict[str, deque[int]] = defaultdict(deque)
    units = day.units
    for kind in units.of_order or (k for k, n in enumerate(units.demands) for _ in range(n)):
        waiting[units.kinds[kind].model].append(kind)
    order = [waiting[models[model]].popleft() for model in found.sequence * times]
    return Searched(order, bound, 0, {"moves": found.moves})


def most_level(day: Day, run: Run) -> Searched:
    times = math.gcd(*day.mix.demands)
    if not day.is_restricted:
        return _by_pattern(day, run, times)
    bound: int | Fraction = 0
    if times > 1 and not day.units.fixed:
        run.allow(_PATTERN_SHARE)
        pattern = _by_pattern(day, run, times)
        run.allow(1)
        models = [day.units.kinds[kind].model for kind in pattern.order]
        proved = pattern.bound == level_of(
            dict(zip(day.mix.models, day.mix.demands, strict=True)), models
        )
        if proved and not any(broken_rules(day, pattern.order, None)):
            return pattern
        bound = pattern.bound
    found, own = _search(day.core_day, day.mix.demands, 1, run)
    order = [day.wanted[model] for model in found.sequence]
    return Searched(order, max(bound, own), found.excess_bound, {"moves": found.moves})
