"""Today's balance, from the `current` stations, beside a new one."""

from dataclasses import replace

from taktline.balancing.diagnosis.given import check_balance
from taktline.balancing.model.result import BalanceResult
from taktline.common.errors import collected_notices
from taktline.report.balancing.summary import smoothness, total_load
from taktline.report.common.summary import Listing, Share, Value, is_given, with_unit


def before_of(after: BalanceResult) -> BalanceResult | None:
    """Under the new cycle time, and with the tasks that will move marked."""
    if is_given(after) or all(task.current is None for task in after.line.tasks):
        return None
    with collected_notices():
        before = check_balance(after.line, None, after.cycle_time or None, None, after.mix or None)
    return replace(before, moves=after.moves)


def _row(name: str, balance: BalanceResult) -> list[Value]:
    # A line runs no faster than its longest load, so today's may not hold the new cycle time.
    longest = balance.longest_load or 0
    cycle = max(balance.cycle_time or 0, longest)
    count = len(balance.stations)
    efficiency = Share(total_load(balance) / (count * cycle) if cycle else 1)
    # That is shown by the cycle time, and a new task has rightly no station yet.
    faults = sum(found.kind not in ("cycle_time", "missing") for found in balance.violations)
    return [name, count, cycle, longest, efficiency, smoothness(balance), faults]


def before_and_after(before: BalanceResult, after: BalanceResult) -> Listing:
    unit = after.line.unit
    header = ["Balance", "Stations", with_unit("Cycle time", unit), with_unit("Longest load", unit)]
    header += ["Efficiency", "Smoothness index", "Violations"]
    rows = [_row("Before", before), _row("After", after)]
    if not rows[0][-1]:
        header, rows = header[:-1], [row[:-1] for row in rows]
    new = sum(task.current is None for task in after.line.tasks)
    note = f"Tasks that are new, and count only after: {new:,}." if new else ""
    return Listing("Before and after", header, rows, note, leading=True)
