"""The words and tables of a sequence and of a plan."""

from dataclasses import replace
from itertools import groupby

from taktline.errors import counted
from taktline.exact import show
from taktline.planning import PlanResult
from taktline.report.summary import (
    Listing,
    Summary,
    Value,
    standing,
    summarise,
    violation_listing,
    with_unit,
)
from taktline.sequencing.result import SequenceResult

_UNITS_A_ROW = 10


def _launch_order(result: SequenceResult) -> Listing:
    order = result.sequence
    rows: list[list[Value]] = [
        [f"{at + 1}-{min(len(order), at + _UNITS_A_ROW)}", ", ".join(order[at : at + _UNITS_A_ROW])]
        for at in range(0, len(order), _UNITS_A_ROW)
    ]
    return Listing("Launch order", ["Positions", "Models"], rows)


def _helpers(result: SequenceResult) -> list[Listing]:
    rows: list[list[Value]] = [
        [
            position,
            result.sequence[position - 1],
            ", ".join(f"{o.station}: {show(o.time)}" for o in found),
        ]
        for position, found in groupby(result.overloads, lambda overload: overload.position)
    ]
    header = ["Position", "Model", "Helper needed (station: overload)"]
    return [Listing("Helpers", header, rows)] if rows else []


@summarise.register
def _sequence(result: SequenceResult) -> Summary:
    mix = result.mix
    units = counted(len(result.sequence), "unit")
    overload = f"An overload of {show(result.value or 0, mix.unit)} on {units}"
    if result.method != "given":
        verdict = f"{overload}: {standing(result)}."
    else:
        faults = counted(len(result.violations), "violation")
        verdict = f"{overload}: valid." if result.valid else f"{overload}: not valid, {faults}."
    stations: list[list[Value]] = [
        [station.name, length, station.overload, station.idle_time, station.units]
        for station, length in zip(result.stations, mix.station_lengths, strict=True)
    ]
    header = ["Station", "Length", "Overload", "Idle", "Units overloaded"]
    figures: list[tuple[str, Value]] = [
        ("Units", len(result.sequence)),
        (with_unit("Cycle time", mix.unit), mix.cycle_time),
        (with_unit("Overload", mix.unit), result.value or 0),
    ]
    if result.lower_bound is not None:
        figures.append((with_unit("Lower bound", mix.unit), result.lower_bound))
    if result.return_to_start:
        figures.append(("Workers return to start", "yes"))
    listings = [*violation_listing(result), Listing("Overload by station", header, stations)]
    return Summary(
        "Launch sequence", verdict, figures, [*listings, _launch_order(result), *_helpers(result)]
    )


@summarise.register
def _plan(result: PlanResult) -> Summary:
    first = replace(summarise(result.balance), title="Line plan")
    if result.sequence is None:
        return first
    second = summarise(result.sequence)
    figures = list(dict(first.figures + second.figures).items())
    verdict = f"{first.verdict} On that balance: a{second.verdict[1:]}"
    return Summary(first.title, verdict, figures, first.listings + second.listings, first.notes)
