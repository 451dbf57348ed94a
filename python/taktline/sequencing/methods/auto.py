"""The default method, for the excess and the overload."""

from fractions import Fraction
from typing import NamedTuple

from taktline import _core
from taktline.common.limits import Run
from taktline.common.methods import Found
from taktline.sequencing.day import Day


class Searched(NamedTuple):
    order: list[int]  # of kinds; it may break rules that bind
    bound: int | Fraction  # in the objective's own terms, the overload's in ticks
    excess_bound: int
    details: dict[str, object]


def auto(day: Day, run: Run) -> Found:
    found = _core.least_overload(day.core, run.options, run.budget)
    return Found(found.sequence, found.bound, {"moves": found.moves})


def within_rules(day: Day, run: Run) -> Searched:
    mix = day.core if day.lengths else None
    found = _core.solve_day(day.core_day, day.objective, mix, run.options, run.budget)
    order = [day.wanted[model] for model in found.sequence]
    details: dict[str, object] = {"moves": found.moves}
    if day.objective == "overload":
        return Searched(order, found.cost_bound, found.excess_bound, details)
    if mix:
        details["overload_bound"] = day.grid.number(found.cost_bound)
    return Searched(order, found.excess_bound, found.excess_bound, details)
