"""The tables that a page and a workbook have beyond those of the terminal."""

from taktline.balancing.result import BalanceResult
from taktline.planning import PlanResult
from taktline.report.balance_charts import known_tasks, mean_time
from taktline.report.charts import before_of
from taktline.report.summary import Listing, Share, Value, with_unit


def _balance_in(result: object) -> BalanceResult | None:
    result = result.balance if isinstance(result, PlanResult) else result
    return result if isinstance(result, BalanceResult) and result.stations else None


def before_and_after(result: object) -> list[Listing]:
    after = _balance_in(result)
    before = before_of(after) if after else None
    if not after or not before:
        return []

    def figures(balance: BalanceResult) -> list[Value]:
        smoothness = float(f"{balance.smoothness:.5g}")
        efficiency = Share(balance.efficiency or 0)
        return [
            len(balance.stations),
            balance.longest_load or 0,
            efficiency,
            smoothness,
            len(balance.violations),
        ]

    header = [
        "Balance",
        "Stations",
        with_unit("Longest load", after.line.unit),
        "Efficiency",
        "Smoothness index",
        "Violations",
    ]
    return [
        Listing(
            "Before and after", header, [["Before", *figures(before)], ["After", *figures(after)]]
        )
    ]


def work_lists(result: object) -> list[Listing]:
    """Each task by name, where the tasks have names."""
    balance = _balance_in(result)
    if not balance or not any(task.name for task in balance.line.tasks):
        return []
    rows: list[list[Value]] = [
        [station.number, task.id, round(mean_time(balance, task), 6), task.name]
        for station in balance.stations
        for task in known_tasks(balance, station)
    ]
    return [
        Listing(
            "Tasks by station",
            ["Station", "Task", with_unit("Time", balance.line.unit), "Name"],
            rows,
        )
    ]
