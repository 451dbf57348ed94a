"""A line with a question, in the core's whole numbers."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from taktline import _core
from taktline.balancing.model.blocks import Rules, rules_of
from taktline.balancing.model.line import Line, time_for
from taktline.balancing.model.stations import as_station_count
from taktline.balancing.model.takt import Takt
from taktline.common.decimals import (
    MILLION,
    Grid,
    Number,
    as_label,
    as_number,
    fraction,
    millionths_down,
    millionths_up,
)
from taktline.common.errors import InputError, listed, notice, option, quoted


@dataclass(frozen=True)
class Problem:
    line: Line
    grid: Grid
    times: list[int]  # by task, in ticks of the grid; the weighted mean on a mixed-model line
    rules: dict[int, Rules]
    mix: dict[str, Number]
    model_times: dict[str, list[int]]  # in millionths
    cycle_millionths: int | None
    fewest: int | None  # set only for a range of station counts
    most: int | None

    @property
    def cycle(self) -> int | None:
        """In ticks. Loads are whole ticks, so rounding down loses nothing."""
        if self.cycle_millionths is None:
            return None
        return min(self.grid.down(self.cycle_millionths), _core.MAX_TIME)

    @property
    def objective(self) -> str:
        if self.cycle_millionths is not None:
            return "stations" if self.most is None else "feasibility"
        return "cycle_time" if self.fewest is None else "capacity"

    def number(self, value: int) -> Number:
        """A value or a bound as the user counts it: ticks become times, and counts stay."""
        return self.grid.number(value) if self.cycle_millionths is None else value


def pose(line: object, cycle_time: object, stations: object, mix: object) -> Problem:
    """Check the arguments and scale the times. The line's own limits apply if none is given."""
    if not isinstance(line, Line):
        raise InputError(f"expected a Line, as from read_line, not {quoted(line)}")
    if cycle_time is None and stations is None:
        cycle_time, stations = line.cycle_time, line.stations
    cycle = None
    if cycle_time is not None:
        what = "the cycle time"
        cycle = millionths_down(as_number(cycle_time, what, positive=True), what)
    count = None if stations is None else as_station_count(stations)
    fewest, most = count if isinstance(count, tuple) else (None, count)
    if fewest is not None and cycle is not None:
        raise InputError(
            f"a range in {option('stations')} cannot be combined with {option('cycle_time')}: "
            "give one station count to ask whether the line fits, or leave one of the two out"
        )

    demands = _as_mix(line, mix)
    size = len(line.tasks)
    flat = millionths_up(
        [time_for(task, model) for model in demands for task in line.tasks]
        or [task.time for task in line.tasks]
    )
    model_times = {model: flat[i * size : (i + 1) * size] for i, model in enumerate(demands)}
    grid, times = _weighted_mean(model_times, demands) if demands else _on_grid(flat, 1)
    if sum(times) > _core.MAX_TIME:
        raise InputError(
            "the task times are too large for their precision: counted in their smallest common "
            f"step they add up to more than {_core.MAX_TIME:.0e}. Use fewer digits"
        )
    if cycle is not None and isinstance(cycle_time, Takt):
        cycle = _admit_exact_fit(cycle, cycle_time.exact, grid)
    return Problem(line, grid, times, rules_of(line), demands, model_times, cycle, fewest, most)


def _admit_exact_fit(rounded: int, exact: Fraction, grid: Grid) -> int:
    """A mean load can fill a takt such as 480 / 70 exactly, and would not fit it rounded down. The
    cycle time is then that load as it is shown, provided that no longer load slips in too."""
    longest = math.floor(exact * MILLION * grid.parts / grid.step)
    shown = grid.millionths(longest)
    return max(rounded, shown) if grid.down(shown) == longest else rounded


def _on_grid(times: list[int], parts: int) -> tuple[Grid, list[int]]:
    step = math.gcd(*times) or 1
    return Grid(step, parts), [time // step for time in times]


def _as_ratio(demand: Number) -> Fraction:
    """A share such as 1 / 3 counts as the fraction that the float stands for."""
    exact = fraction(demand)
    plain = exact.limit_denominator(MILLION)
    return plain if abs(plain - exact) * 10**14 <= exact else exact


def _weighted_mean(
    model_times: dict[str, list[int]], demands: dict[str, Number]
) -> tuple[Grid, list[int]]:
    ratios = [_as_ratio(demand) for demand in demands.values()]
    common = math.lcm(*(ratio.denominator for ratio in ratios))
    _, weights = _on_grid([int(ratio * common) for ratio in ratios], 1)
    parts = sum(weights)
    sums = [
        sum(time * weight for time, weight in zip(times, weights, strict=True))
        for times in zip(*model_times.values(), strict=True)
    ]
    grid, exact = _on_grid(sums, parts)
    if max(sum(exact), parts) <= _core.MAX_TIME:
        return grid, exact
    notice("the mean times are rounded up to six decimals")
    return _on_grid([-(-total // parts) for total in sums], 1)


def _as_mix(line: Line, mix: object) -> dict[str, Number]:
    """The demand of each of the line's models, in the line's order."""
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
    by_case = {model.casefold(): model for model in line.models}
    demands: dict[str, Number] = {}
    for key, demand in mix.items():
        label = as_label(key, "a model")
        model = label if label in line.models else by_case.get(label.casefold())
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
