"""Puts each kind of question to the compiled engine for straight lines."""

from collections.abc import Sequence

from taktline import _core
from taktline.balancing.model.blocks import NO_LIMIT, Blocks
from taktline.balancing.model.problem import Problem
from taktline.common.limits import Run
from taktline.common.methods import Found


def search(problem: Problem, blocks: Blocks, run: Run) -> Found:
    cycle, most, limits = problem.cycle, problem.most, (run.options, run.budget)
    if cycle is not None:
        enough = most if most and problem.objective == "feasibility" else 0
        found = _core.fewest_stations(blocks.core, cycle, enough, most or NO_LIMIT, *limits)
        return Found(found.balance, found.bound)
    assert most is not None
    found = _core.least_capacity(blocks.core, problem.fewest or most, most, *limits)
    if found.bound == _core.INFEASIBLE:
        return Found((), found.bound)
    # The core's cycle is at least one tick. For a single station count its bound is on the cycle,
    # so it is multiplied up to a capacity here.
    factor = 0 if not any(blocks.times) else most if problem.fewest == most else 1
    return Found(found.balance, found.bound * factor)


def station_loads(times: Sequence[int], balance: Sequence[int]) -> list[int]:
    loads = [0] * (max(balance) + 1)
    for time, station in zip(times, balance, strict=True):
        loads[station] += time
    return loads


def value_of(problem: Problem, times: Sequence[int], balance: Sequence[int]) -> int:
    """The objective, in stations or ticks."""
    if problem.cycle is not None:
        return max(balance) + 1
    loads = station_loads(times, balance)
    return max(loads) * (1 if problem.fewest is None else max(problem.fewest, len(loads)))


def even_out(problem: Problem, blocks: Blocks, balance: Sequence[int], run: Run) -> Sequence[int]:
    """Breaks ties by machines, zone changes and even loads, without adding a station. Only a gain
    in machines or zones may lengthen the longest load."""
    loads = station_loads(blocks.times, balance)
    cycle = problem.cycle if problem.has_ties else None
    run.closing_phase()
    stations = max(len(loads), problem.fewest or 0)
    return _core.smooth(blocks.core, cycle or max(loads), balance, stations, run.seed, run.budget)
