"""`plan`: balance a mixed-model line on its mean times, and then sequence it."""

import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from taktline.balancing.model.line import Line
from taktline.balancing.model.result import BalanceResult
from taktline.balancing.model.stations import StationCount
from taktline.balancing.solve import balance
from taktline.common.decimals import Number, as_flag
from taktline.common.errors import InputError, counted, notice, option, quoted
from taktline.common.limits import DEFAULT_TIME_LIMIT, OnProgress, as_time_limit
from taktline.common.outcome import Status
from taktline.common.stored import Stored
from taktline.sequencing.mix import Mix, as_lengths
from taktline.sequencing.result import SequenceResult
from taktline.sequencing.solve import sequence


@dataclass(frozen=True)
class PlanResult(Stored):
    """What `plan` returns. `sequence` is None if the line has no balance."""

    FORMAT = "taktline.plan/1"

    balance: BalanceResult
    sequence: SequenceResult | None
    runtime: float

    @property
    def overload(self) -> Number | None:
        """The least that the sequence leaves on this balance."""
        return None if self.sequence is None else self.sequence.value

    @property
    def status(self) -> Status:
        """Another balance might leave less overload, so only none at all is proved optimal."""
        return "feasible" if self.valid and self.overload else self.balance.status

    @property
    def valid(self) -> bool:
        return self.sequence is not None

    @property
    def interrupted(self) -> bool:
        return self.balance.interrupted or bool(self.sequence and self.sequence.interrupted)

    def _fields(self) -> dict[str, Any]:
        return {
            "status": self.status,
            "overload": self.overload,
            "runtime": self.runtime,
            "balance": self.balance.to_dict(),
            "sequence": None if self.sequence is None else self.sequence.to_dict(),
        }

    @classmethod
    def _from_fields(cls, data: Mapping[str, Any]) -> "PlanResult":
        order = None if data["sequence"] is None else SequenceResult.from_dict(data["sequence"])
        return cls(BalanceResult.from_dict(data["balance"]), order, data["runtime"])


def plan(
    line: Line,
    cycle_time: Number | None = None,
    *,
    mix: Mapping[str, int],
    station_length: Number | Iterable[Number],
    stations: StationCount | None = None,
    rebalance: bool = False,
    smooth: bool | None = None,
    return_to_start: bool = False,
    method: str = "auto",
    time_limit: float = DEFAULT_TIME_LIMIT,
    threads: int | None = None,
    seed: int = 0,
    iterations: int | None = None,
    on_progress: OnProgress | None = None,
) -> PlanResult:
    """Balance the line for this mix, and order the mix's units on the stations that result.

    The arguments are those of `balance` and `sequence`; `method` is for the balance. Balancing
    may take half of `time_limit`, and sequencing takes what is left.
    """
    start, seconds = time.perf_counter(), as_time_limit(time_limit)
    if not isinstance(mix, Mapping):
        raise InputError(
            f"a plan needs the demand of each model in {option('mix')}, not {quoted(mix)}"
        )
    # What the second step would refuse is found before the first.
    as_flag(return_to_start, "return_to_start")
    lengths = as_lengths(station_length)
    Mix(mix, [[0]] * len(mix), 1, 1)

    limits: dict[str, Any] = {
        "threads": threads,
        "seed": seed,
        "iterations": iterations,
        "on_progress": on_progress,
    }
    balanced = balance(
        line,
        cycle_time,
        stations=stations,
        mix=mix,
        rebalance=rebalance,
        smooth=smooth,
        method=method,
        time_limit=seconds / 2,
        **limits,
    )
    if not balanced.valid:
        return PlanResult(balanced, None, time.perf_counter() - start)
    day = _day_on(balanced, lengths)
    left = 0 if balanced.interrupted else max(0, seconds - (time.perf_counter() - start))
    ordered = sequence(day, return_to_start=return_to_start, time_limit=left, **limits)
    return PlanResult(balanced, ordered, time.perf_counter() - start)


def _day_on(balanced: BalanceResult, lengths: Number | tuple[Number, ...]) -> Mix:
    stations = balanced.stations
    if not balanced.cycle_time:
        raise InputError("the models in demand take no time, so there is no cycle to sequence")
    # How many stations the balance needs is not known beforehand.
    if isinstance(lengths, tuple) and len(lengths) > len(stations):
        notice(
            f"the balance needs {counted(len(stations), 'station')}, "
            f"so the last {counted(len(lengths) - len(stations), 'length')} went unused"
        )
        lengths = lengths[: len(stations)]
    return Mix(
        {model: int(demand) for model, demand in balanced.mix.items()},
        [[station.model_loads[model] for station in stations] for model in balanced.mix],
        lengths,
        balanced.cycle_time,
        unit=balanced.line.unit,
    )
