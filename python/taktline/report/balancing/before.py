"""Today's balance, from the `current` stations, beside a new one."""

from dataclasses import replace

from taktline.balancing.diagnosis.given import check_today
from taktline.balancing.model.result import BalanceResult
from taktline.common.decimals import Number
from taktline.common.errors import InputError, collected_notices, notice
from taktline.report.balancing.figures import smoothness, total_load
from taktline.report.balancing.work import duties_of
from taktline.report.common.summary import Columns, Listing, Share, is_given, listing_of, with_unit


def before_of(after: BalanceResult) -> BalanceResult | None:
    """Today's balance under the new cycle time and layout, with the tasks to move marked."""
    if is_given(after) or not after.line._column("current"):
        return None
    try:
        with collected_notices():
            before = check_today(after.line, after._question)
    except InputError as error:
        notice(f"today's balance is not shown: {error}")
        return None
    return replace(before, moves=after.moves)


def _cycle(balance: BalanceResult) -> Number:
    """The cycle that the balance really runs at, which its slowest operator may make longer."""
    ends = (duty.end for crew in duties_of(balance) for duty in crew if duty.operator)
    return max(balance.cycle_time or 0, balance.longest_load or 0, *ends)


def _faults(balance: BalanceResult) -> int:
    """Counts violations, except overloads (the cycle time shows them) and unplaced new tasks."""
    return sum(found.kind not in ("cycle_time", "missing") for found in balance.violations)


def before_and_after(before: BalanceResult, after: BalanceResult) -> Listing:
    unit, both = after.line.unit, (before, after)
    columns: Columns = {"Balance": ["Before", "After"], "Stations": [len(b.stations) for b in both]}
    if after._question.several:
        columns["Operators"] = [balance.operators or 0 for balance in both]
    cycles = [_cycle(balance) for balance in both]
    columns[with_unit("Cycle time", unit)] = list(cycles)
    columns[with_unit("Longest load", unit)] = [balance.longest_load or 0 for balance in both]
    columns["Efficiency"] = [
        Share(
            total_load(balance) / (balance.operators * cycle) if cycle and balance.operators else 1
        )
        for balance, cycle in zip(both, cycles, strict=True)
    ]
    columns["Smoothness index"] = [smoothness(balance) for balance in both]
    if _faults(before):
        columns["Violations"] = [_faults(balance) for balance in both]
    if after.machines:
        columns["Machines"] = [balance.total_machines for balance in both]
    if after.line._column("zone"):
        columns["Changes of zone"] = [balance.zone_changes for balance in both]
    new = sum(task.current is None for task in after.line.tasks)
    note = f"Tasks that are new, and count only after: {new:,}." if new else ""
    return listing_of("Before and after", columns, note, leading=True)
