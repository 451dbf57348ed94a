"""The tables of a sequence."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from taktline.common.decimals import show
from taktline.report.common.summary import Columns, Listing, Share, Value, listing_of
from taktline.report.sequencing.rows import launched_orders, order_columns
from taktline.sequencing.measures import broken_windows, marks
from taktline.sequencing.result import SequenceResult

_UNITS_A_ROW = 10
_MOST_LEADING_ROWS = 10  # a longer order would push the charts out of sight


def _in_rows(title: str, models: Sequence[str], note: str = "") -> Listing:
    rows: list[list[Value]] = []
    for at in range(0, len(models), _UNITS_A_ROW):
        part = models[at : at + _UNITS_A_ROW]
        positions = f"{at + 1}-{at + len(part)}" if len(part) > 1 else str(at + 1)
        rows.append([positions, ", ".join(part)])
    return Listing(title, ["Positions", "Models"], rows, note, len(rows) <= _MOST_LEADING_ROWS)


def launch_order(result: SequenceResult) -> Listing:
    if result.orders is None:
        return _in_rows("Launch order", result.sequence)
    orders = launched_orders(result)
    columns: Columns = {"Position": list(range(1, len(orders) + 1))}
    for header, cells in order_columns(result.mix, orders, ["position"]).items():
        if header.startswith("option:"):
            name = header.partition(":")[2]
            columns[header if name in columns else name] = [cell and "x" for cell in cells]
        else:
            columns[header.capitalize() if header in ("order", "model", "fixed") else header] = (
                cells
            )
    return listing_of("Launch order", columns)


def pattern_listings(result: SequenceResult) -> list[Listing]:
    if not result.pattern:
        return []
    times = len(result.sequence) // len(result.pattern)
    return [
        _in_rows("Repeating pattern", result.pattern, f"The day is this pattern, {times:,} times.")
    ]


def station_listing(result: SequenceResult) -> Listing:
    rows: list[list[Value]] = [
        [station.name, length, station.overload, station.idle_time, station.units]
        for station, length in zip(result.stations, result.mix.station_lengths or (), strict=True)
    ]
    header = ["Station", "Length", "Overload", "Idle", "Units overloaded"]
    return Listing("Overload by station", header, rows)


def helper_listings(result: SequenceResult) -> list[Listing]:
    rows: list[list[Value]] = [
        [
            position,
            result.sequence[position - 1],
            ", ".join(f"{overload.station}: {show(overload.time)}" for overload in overloads),
        ]
        for position, overloads in groupby(result.overloads, lambda overload: overload.position)
    ]
    header = ["Position", "Model", "Helper needed (station: overload)"]
    return [Listing("Helpers", header, rows)] if rows else []


def rule_listing(result: SequenceResult) -> Listing:
    day, order = result._day
    rows: list[list[Value]] = []
    for rule in result.mix.rules:
        excesses = [window.excess for window in broken_windows(day, rule, order)]
        units = sum(marks(day, rule, order))
        use = Share(units * rule.window / (rule.most * len(order))) if rule.most else ""
        rows.append([rule.name, rule.ratio, units, use, len(excesses), sum(excesses)])
    header = ["Rule", "At most", "Units", "Utilisation", "Broken windows", "Excess"]
    return Listing("Spacing rules", header, rows)


def window_listings(result: SequenceResult) -> list[Listing]:
    rows: list[list[Value]] = []
    for name, first, last, units, excess in result.broken_windows:
        where = f"{first} to {last}" if first > 0 else f"{1 - first} on the line, to {last}"
        names = (result.orders or result.sequence)[max(0, first - 1) : last]
        shown = ", ".join(names if len(names) <= _UNITS_A_ROW else [names[0], "...", names[-1]])
        ratio = f"{units - excess} in {last - first + 1}"
        rows.append([name, ratio, where, units, excess, shown])
    header = [
        "Rule",
        "At most",
        "Positions",
        "Units",
        "Excess",
        "Orders" if result.orders else "Models",
    ]
    leading = len(rows) <= _MOST_LEADING_ROWS
    return [Listing("Broken windows", header, rows, leading=leading)] if rows else []


def model_listing(result: SequenceResult) -> Listing:
    """How far each model ever is ahead of its even rate, or behind it."""
    demands = dict(zip(result.mix.models, result.mix.demands, strict=True))
    units, made, furthest = sum(demands.values()), Counter[str](), Counter[str]()
    for k, model in enumerate(result.sequence, 1):
        behind = (k - 1) * demands[model] - made[model] * units
        made[model] += 1
        furthest[model] = max(furthest[model], behind, made[model] * units - k * demands[model])
    rows: list[list[Value]] = [
        [model, demand, Share(demand / units), round(furthest[model] / units, 2)]
        for model, demand in demands.items()
    ]
    return Listing("Models", ["Model", "Demand", "Share", "Furthest from its rate"], rows)
