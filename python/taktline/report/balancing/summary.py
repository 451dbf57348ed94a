"""The words and tables of a balance and of a sweep."""

import math

from taktline.balancing.model.result import BalanceResult, Station
from taktline.balancing.sweep import SweepResult
from taktline.common.decimals import show
from taktline.common.errors import counted
from taktline.report.balancing.stacks import known_tasks, stacks_of
from taktline.report.common.summary import (
    Figure,
    Listing,
    Share,
    Summary,
    Value,
    is_given,
    no_answer,
    or_blank,
    standing,
    violation_listings,
    with_unit,
)


def total_load(result: BalanceResult) -> float:
    return round(math.fsum(station.load for station in result.stations), 6)


def smoothness(result: BalanceResult) -> float:
    return float(f"{result.smoothness:.5g}")


def demands(result: BalanceResult) -> list[str]:
    return [f"{model}={show(demand)}" for model, demand in result.mix.items()]


def _verdict(result: BalanceResult) -> str:
    stations = counted(len(result.stations), "station")
    cycle = show(result.cycle_time or 0, result.line.unit)
    line = f"{stations} at a cycle time of {cycle}"
    if result.objective == "feasibility" and not is_given(result):
        return f"The line fits: {line}."
    answer = {
        "cycle_time": f"A cycle time of {cycle} on {stations}",
        "capacity": f"{line}, a capacity of {show(result.value or 0)}",
        "moves": f"{counted(len(result.moves or ()), 'move')} for {line}",
    }.get(result.objective, line)
    return f"{answer}: {standing(result)}."


def _figures(result: BalanceResult) -> list[Figure]:
    unit, longest = result.line.unit, result.longest_load or 0
    efficiency = result.efficiency or 0
    figures: list[Figure] = [
        ("Tasks", len(result.line.tasks)),
        (with_unit("Total load", unit), total_load(result)),
        ("Stations", len(result.stations)),
        (with_unit("Cycle time", unit), result.cycle_time or 0),
        (with_unit("Longest load", unit), longest),
        ("Line efficiency", Share(efficiency)),
    ]
    if longest and result.cycle_time and longest != result.cycle_time:
        at_longest = Share(efficiency * result.cycle_time / longest)
        figures.append(("Efficiency at the longest load", at_longest))
    figures += [
        ("Balance delay", Share(1 - efficiency)),
        ("Smoothness index", smoothness(result)),
        (with_unit("Critical path", unit), result.critical_time),
    ]
    if result.moves is not None:
        count, least = len(result.moves), result.moves_lower_bound
        proof = "the fewest possible" if count == least else f"not proved; lower bound {least}"
        figures.append(("Tasks moved", f"{count} ({proof})"))
    if len(result.mix) > 1:
        figures.append(("Mix", ", ".join(demands(result))))
    return figures


def _zones(result: BalanceResult, station: Station) -> str:
    """One at most, unless the balance breaks the rule."""
    return ", ".join(dict.fromkeys(task.zone for task in known_tasks(result, station) if task.zone))


def _stations(result: BalanceResult) -> Listing:
    stations, critical = result.stations, set(result.critical_path)
    columns: dict[str, list[Value]] = {"Station": [station.number for station in stations]}
    if result.moves is not None:
        columns["Was"] = ["new" if station.was is None else station.was for station in stations]
    if any(task.zone for task in result.line.tasks):
        columns["Zone"] = [_zones(result, station) for station in stations]
    columns["Load"] = [station.load for station in stations]
    for model in result.mix if len(result.mix) > 1 else ():
        columns[f"Load {model}"] = [station.model_loads[model] for station in stations]
    columns["Idle"] = [station.idle_time for station in stations]
    columns["Efficiency"] = [Share(station.efficiency) for station in stations]
    columns["Tasks"] = [
        ", ".join(f"{id}*" if id in critical else id for id in station.tasks) or "(empty)"
        for station in stations
    ]
    rows = [list(row) for row in zip(*columns.values(), strict=True)]
    return Listing("Stations", list(columns), rows, "* on the critical path")


def _moves(result: BalanceResult) -> Listing:
    today = {s.number: "new" if s.was is None else f"today's {s.was}" for s in result.stations}
    header = ["Move task", "From", "To"]
    rows: list[list[Value]] = [
        [move.task, f"today's {move.source}", f"station {move.target} ({today[move.target]})"]
        for move in result.moves or ()
    ]
    names = [result.line.task(move.task).name for move in result.moves or ()]
    if any(names):
        header, rows = [*header, "Name"], [[*row, n] for row, n in zip(rows, names, strict=True)]
    return Listing("Moves", header, rows)


def work_lists(result: BalanceResult) -> list[Listing]:
    """Each task by name, where the tasks have names."""
    if not any(task.name for task in result.line.tasks):
        return []
    rows: list[list[Value]] = [
        [station.number, box.task.id, box.time, box.task.name]
        for station, stack in zip(result.stations, stacks_of(result), strict=True)
        for box in stack
    ]
    time = with_unit("Mean time" if len(result.mix) > 1 else "Time", result.line.unit)
    return [Listing("Tasks by station", ["Station", "Task", time, "Name"], rows)]


def summarise_balance(result: BalanceResult) -> Summary:
    if not result.stations:
        return Summary("Line balance", no_answer(result))
    listings = [*violation_listings(result), _stations(result)]
    if result.moves:
        listings.append(_moves(result))
    return Summary("Line balance", _verdict(result), _figures(result), listings)


def sweep_listing(result: SweepResult) -> Listing:
    unit = result.line.unit
    rows: list[list[Value]] = [
        [
            point.stations,
            or_blank(point.cycle_time),
            or_blank(point.lower_bound),
            "" if point.units_per_hour is None else round(point.units_per_hour, 2),
            "" if point.efficiency is None else Share(point.efficiency),
            point.status,
        ]
        for point in result.points
    ]
    cycle = with_unit("Cycle time", unit)
    header = ["Stations", cycle, "Lower bound", "Units an hour", "Efficiency", "Status"]
    note = "" if unit or not result.valid else "Units an hour count the times as seconds."
    return Listing("Sweep", header, rows, note)


def summarise_sweep(result: SweepResult) -> Summary:
    # Rounded, so that of equally efficient lines the shortest wins.
    best = max(result.points, key=lambda point: round(point.efficiency or 0, 12))
    if result.valid:
        verdict = (
            f"The most efficient line has {counted(best.stations, 'station')} at a cycle time of "
            f"{show(best.cycle_time or 0, result.line.unit)}: {best.efficiency:.2%}."
        )
        if unproved := sum(p.status in ("feasible", "unknown") for p in result.points):
            verdict += f" Not proved: {unproved} of {counted(len(result.points), 'station count')}."
    else:
        verdict = no_answer(result.points[-1].result)
    return Summary("Station sweep", verdict, [], [sweep_listing(result)])
