"""The times of a line as whole ticks: each task's mean over the mix and its take rate."""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from taktline import _core
from taktline.balancing.model.line import Line, time_for
from taktline.common.decimals import (
    MILLION,
    Grid,
    Number,
    as_label,
    as_number,
    fraction,
    millionths_up,
)
from taktline.common.errors import InputError, listed, notice, option, quoted

ByModel = dict[str, list[int]]

_MILLIONTHS = Grid(1)


class Scaled(NamedTuple):
    grid: Grid
    times: list[int]
    full_times: ByModel  # in millionths; a line without models has the one model ""
    model_grid: Grid
    model_times: ByModel  # the same × the take rate, in ticks of their own grid


def scale(line: Line, demands: Mapping[str, Number]) -> Scaled:
    size = len(line.tasks)
    if not demands and not line._column("take_rate"):
        given: list[Any] = [task.time for task in line.tasks]
        # Most lines have whole times, and a small one is solved sooner than it is scaled.
        if type(total := sum(given)) is int and 0 < total <= _core.MAX_TIME:
            step = math.gcd(*given)
            times = given if step == 1 else [time // step for time in given]
            full = {"": [time * MILLION for time in given]}
            return Scaled(Grid(step * MILLION), times, full, _MILLIONTHS, {})
    flat = millionths_up(
        [time_for(task, model) for model in demands for task in line.tasks]
        or [task.time for task in line.tasks]
    )
    full = {model: flat[i * size : (i + 1) * size] for i, model in enumerate(demands or [""])}
    parts, taken = _taken(full, line._column("take_rate"))
    if demands or parts > 1:
        grid, times = _weighted_mean(taken, parts, demands or {"": 1})
    else:
        grid, times = _on_grid(taken[""], 1)
    if sum(times) > _core.MAX_TIME:
        raise InputError(
            "the task times are too large for their precision: counted in their smallest common "
            f"step they add up to more than {_core.MAX_TIME:.0e}. Use fewer digits"
        )
    return Scaled(grid, times, full, Grid(1, parts), taken if demands else {})


def _taken(full: ByModel, rates: Mapping[int, Number]) -> tuple[int, ByModel]:
    """Time × take rate, and how many of these make a millionth."""
    if not rates:
        return 1, full
    ratios = {rate: _as_ratio(rate) for rate in set(rates.values())}
    parts = math.lcm(*(ratio.denominator for ratio in ratios.values()))
    weights = {rate: int(ratio * parts) for rate, ratio in ratios.items()}
    return parts, {
        model: [
            time * (weights[rates[task]] if task in rates else parts)
            for task, time in enumerate(times)
        ]
        for model, times in full.items()
    }


def _on_grid(times: list[int], parts: int) -> tuple[Grid, list[int]]:
    step = math.gcd(*times) or 1
    return Grid(step, parts), [time // step for time in times]


def _as_ratio(share: Number) -> Fraction:
    """A share such as 1 / 3 counts as the fraction that the float stands for."""
    exact = fraction(share)
    plain = exact.limit_denominator(MILLION)
    return plain if abs(plain - exact) * 10**14 <= exact else exact


def _weighted_mean(
    model_times: ByModel, parts: int, demands: Mapping[str, Number]
) -> tuple[Grid, list[int]]:
    ratios = [_as_ratio(demand) for demand in demands.values()]
    common = math.lcm(*(ratio.denominator for ratio in ratios))
    _, weights = _on_grid([int(ratio * common) for ratio in ratios], 1)
    parts *= sum(weights)
    sums = [
        sum(time * weight for time, weight in zip(times, weights, strict=True))
        for times in zip(*model_times.values(), strict=True)
    ]
    grid, exact = _on_grid(sums, parts)
    if max(sum(exact), parts) <= _core.MAX_TIME:
        return grid, exact
    notice("the mean times are rounded up to six decimals")
    return _on_grid([-(-total // parts) for total in sums], 1)


def as_mix(line: Line, mix: object) -> dict[str, Number]:
    """The demand of each of the line's models, in the line's order."""
    if mix is None and line._demands:
        mix = line._demands
    if mix is None:
        if len(line.models) <= 1:
            return dict.fromkeys(line.models, 1)
        example = dict.fromkeys(line.models, 1)
        flag = ",".join(f"{model}=1" for model in line.models)
        raise InputError(
            f"the line has the models {listed(line.models)}; give the demand of each, as in "
            + option("mix", flag, python=f"mix={example}")
        )
    if not line.models:
        raise InputError(f"{option('mix')} needs a line with times by model (time:MODEL columns)")
    if not isinstance(mix, Mapping):
        raise InputError(f"the mix must map each model to its demand, not {quoted(mix)}")
    demands: dict[str, Number] = {}
    for key, demand in mix.items():
        label = as_label(key, "a model")
        model = line._model_named(label)
        if model is None:
            raise InputError(f"the mix names {label}, but the models are {listed(line.models)}")
        if model in demands:
            raise InputError(f"the mix names {model} twice")
        demands[model] = as_number(demand, f"the demand of model {model}")
    if missing := [model for model in line.models if model not in demands]:
        raise InputError(f"the mix has no demand for {listed(missing)}; give 0 to leave one out")
    if not any(demands.values()):
        raise InputError("the mix has no demand at all")
    return {model: demands[model] for model in line.models}
