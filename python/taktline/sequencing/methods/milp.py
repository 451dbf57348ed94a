"""The position model that the sequencing paper gave to CPLEX as its baseline."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from taktline import _core
from taktline.common.highs.program import Model
from taktline.common.highs.solve import solve_model
from taktline.common.limits import Run
from taktline.common.methods import Found
from taktline.sequencing.day import Day
from taktline.sequencing.result import describe


def position_model(day: Day) -> Model:
    """x: the model at each position. s and w: each operator's start, and the overload."""
    units, models = day.size, range(len(day.wanted))

    def decode(values: Sequence[float]) -> list[int]:
        return [max(models, key=lambda i: values[position[i]]) for position in x]

    model = Model(decode)
    x = [[model.variable(f"x_{day.wanted[i] + 1}_{t + 1}") for i in models] for t in range(units)]
    for position in x:
        model.row(((column, 1) for column in position), 1, 1)
    for i in models:
        demand = day.units.demands[day.wanted[i]]
        model.row(((position[i], 1) for position in x), demand, demand)
    for k in range(len(day.lengths)):
        s = [
            model.variable(f"s_{k + 1}_{t + 1}", 0, math.inf if t else 0, whole=False)
            for t in range(units)
        ]
        for t in range(units):
            w = model.variable(f"w_{k + 1}_{t + 1}", 0, math.inf, cost=1, whole=False)
            end = [(s[t], 1), (w, -1), *((x[t][i], day.times[day.wanted[i]][k]) for i in models)]
            model.row(end, high=day.limit(k, t + 1 == units))
            if t + 1 < units:
                model.row([*end, (s[t + 1], -1)], high=day.cycle)
    return model


def milp(day: Day, run: Run, *, export: object = None) -> Found:
    def value_of(answer: Sequence[int]) -> int | None:
        order = [day.wanted[model] for model in answer]
        return int(describe(day, order)[0]) if sorted(answer) == sorted(level) else None

    # The level sequence only stands in until HiGHS has one; it is not given to it.
    level = _core.level_sequence(day.core)
    return solve_model(
        partial(position_model, replace(day)),
        Found(level, _core.capacity_bound(day.core)),
        value_of,
        run,
        entries=2 * len(level) * len(day.lengths) * (len(day.wanted) + 3),
        largest=max(day.cycle, *day.lengths, *map(max, day.times)),
        export=export,
    )
