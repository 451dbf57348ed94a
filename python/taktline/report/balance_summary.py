"""The words and tables of a balance and of a sweep."""

from taktline.balancing.result import BalanceResult
from taktline.balancing.sweep import SweepResult
from taktline.errors import counted
from taktline.exact import show
from taktline.report.summary import (
    Listing,
    Share,
    Summary,
    Value,
    no_answer,
    standing,
    summarise,
    violation_listing,
    with_unit,
)


def _verdict(result: BalanceResult) -> str:
    if not result.stations:
        return no_answer(result)
    stations = counted(len(result.stations), "station")
    cycle = show(result.cycle_time or 0, result.line.unit)
    line = f"{stations} at a cycle time of {cycle}"
    if result.method == "given":
        faults = counted(len(result.violations), "violation")
        return f"{line}: valid." if result.valid else f"{line}: not valid, {faults}."
    return {
        "stations": f"{line}: {standing(result)}.",
        "cycle_time": f"A cycle time of {cycle} on {stations}: {standing(result)}.",
        "capacity": f"{line}, a capacity of {show(result.value or 0)}: {standing(result)}.",
        "feasibility": f"The line fits: {line}.",
        "moves": f"{counted(len(result.moves or ()), 'move')} for {line}: {standing(result)}.",
    }[result.objective]


def _figures(result: BalanceResult) -> list[tuple[str, Value]]:
    unit, longest = result.line.unit, result.longest_load or 0
    efficiency = result.efficiency or 0
    figures: list[tuple[str, Value]] = [
        ("Stations", len(result.stations)),
        (with_unit("Cycle time", unit), result.cycle_time or 0),
        (with_unit("Longest load", unit), longest),
        ("Line efficiency", Share(efficiency)),
    ]
    if longest and result.cycle_time and longest != result.cycle_time:
        figures.append(
            ("Efficiency at the longest load", Share(efficiency * result.cycle_time / longest))
        )
    figures += [
        ("Balance delay", Share(1 - efficiency)),
        ("Smoothness index", float(f"{result.smoothness:.5g}")),
        (with_unit("Critical path", unit), result.critical_time),
    ]
    if result.moves is not None:
        count, least = len(result.moves), result.moves_lower_bound
        proof = "the fewest possible" if count == least else f"at least {least} are needed"
        figures.append(("Tasks moved", f"{count} ({proof})"))
    if len(result.mix) > 1:
        figures.append(("Mix", ", ".join(f"{model}={show(n)}" for model, n in result.mix.items())))
    return figures


def _stations(result: BalanceResult) -> Listing:
    critical = set(result.critical_path)
    models = list(result.mix) if len(result.mix) > 1 else []
    rebalanced = result.moves is not None
    rows: list[list[Value]] = [
        [
            station.number,
            *(["new" if station.was is None else station.was] if rebalanced else []),
            station.load,
            *(station.model_loads[model] for model in models),
            station.idle_time,
            Share(station.efficiency),
            ", ".join(id + "*" * (id in critical) for id in station.tasks) or "(empty)",
        ]
        for station in result.stations
    ]
    header = ["Station", *["Was"] * rebalanced, "Load", *(f"Load {model}" for model in models)]
    return Listing("Stations", [*header, "Idle", "Efficiency", "Tasks"], rows)


def _moves(result: BalanceResult) -> Listing:
    today = {s.number: "new" if s.was is None else f"today's {s.was}" for s in result.stations}
    rows: list[list[Value]] = [
        [
            move.task,
            f"today's {move.source}",
            f"station {move.target} ({today[move.target]})",
            result.line.task(move.task).name,
        ]
        for move in result.moves or ()
    ]
    return Listing("Moves", ["Move task", "From", "To", "Name"], rows)


@summarise.register
def _balance(result: BalanceResult) -> Summary:
    title = "Line balance"
    if not result.stations:
        return Summary(title, _verdict(result))
    listings = [*violation_listing(result), _stations(result)]
    if result.moves:
        listings.append(_moves(result))
    return Summary(title, _verdict(result), _figures(result), listings, ["* on the critical path"])


@summarise.register
def _sweep(result: SweepResult) -> Summary:
    unit = result.points[0].result.line.unit
    rows: list[list[Value]] = [
        [
            point.stations,
            "" if point.cycle_time is None else point.cycle_time,
            "" if point.result.lower_bound is None else point.result.lower_bound,
            "" if point.units_per_hour is None else round(point.units_per_hour, 2),
            "" if point.efficiency is None else Share(point.efficiency),
            point.result.status,
        ]
        for point in result.points
    ]
    header = ["Stations", with_unit("Cycle time", unit), "Lower bound", "Units an hour"]
    listing = Listing("Sweep", [*header, "Efficiency", "Status"], rows)
    best = max(result.points, key=lambda point: point.efficiency or 0)
    if not result.valid:
        return Summary("Station sweep", no_answer(result.points[-1].result), [], [listing])
    verdict = (
        f"The most efficient line has {counted(best.stations, 'station')} at a cycle time of "
        f"{show(best.cycle_time or 0, unit)}: {best.efficiency:.2%}."
    )
    notes = [] if unit else ["Units an hour count the times as seconds."]
    return Summary("Station sweep", verdict, [], [listing], notes)
