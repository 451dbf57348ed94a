"""The launch order on the stations of one balance."""

from collections.abc import Sequence
from typing import Any

from taktline import _core
from taktline.balancing.model.result import BalanceResult
from taktline.common.decimals import Number
from taktline.common.errors import InputError, TaktlineError
from taktline.common.limits import Run
from taktline.options.table import Question
from taktline.sequencing.day import scale
from taktline.sequencing.given import find_violations
from taktline.sequencing.mix import Mix
from taktline.sequencing.result import SequenceResult, describe
from taktline.sequencing.solve import solve_sequence

# The length of the stations: one for all of them, or one for each.
Lengths = Number | tuple[Number, ...]


def mix_on(balance: BalanceResult, lengths: Lengths) -> Mix:
    """The mix to sequence on this balance. Lengths beyond its last station are ignored."""
    stations = balance.stations
    if not balance.cycle_time:
        raise InputError("the models in demand take no time, so there is no cycle to sequence")
    return Mix(
        {model: int(demand) for model, demand in balance.mix.items()},
        [[station.model_loads[model] for station in stations] for model in balance.mix],
        lengths[: len(stations)] if isinstance(lengths, tuple) else lengths,
        balance.cycle_time,
        unit=balance.line.unit,
        operators=[station.operators or 1 for station in stations],
        _assumptions=balance._assumptions,
    )


def checking_seconds(mix: Mix) -> float:
    """About what it takes to check and describe a sequence."""
    return 6e-7 * sum(mix.demands) * (len(mix.stations) + 4)


def best_sequence(mix: Mix, return_to_start: bool, **limits: Any) -> SequenceResult:
    """`limits` are those of a `Run`."""
    if not mix.operators:
        return solve_sequence(mix, return_to_start=return_to_start, **limits)
    with Run(**limits) as run:
        day = scale(mix, Question(return_to_start=return_to_start))
        run.aim("overload", day.grid.number)
        run.hold_back(checking_seconds(mix))
        demands = [mix.demands[model] for model in day.wanted]
        stations = [
            _core.Workload([day.times[model][at] for model in day.wanted], day.lengths[at], staff)
            for at, staff in enumerate(mix.operators)
        ]
        found = _core.least_parallel_overload(
            _core.PlanDay(demands, day.cycle, return_to_start), stations, run.options, run.budget
        )
        return checked(mix, return_to_start, found.sequence, day.grid.number(found.bound), run)


def checked(
    mix: Mix, return_to_start: bool, order: Sequence[int], bound: Number, run: Run
) -> SequenceResult:
    """The result for an order from the core, which numbers the models that are in demand."""
    day = scale(mix, Question(return_to_start=return_to_start))
    _, fields = describe(day, [day.wanted[model] for model in order])
    if find_violations(mix, fields["sequence"]) or bound > fields["value"]:
        raise TaktlineError("a fault in Taktline: the plan has a wrong sequence or bound")
    status = "optimal" if bound == fields["value"] else "feasible"
    fields.update(status=status, lower_bound=bound, method="auto")
    return SequenceResult(**run.finish(fields))
