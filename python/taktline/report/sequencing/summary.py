"""The words and tables of a sequence."""

from itertools import groupby

from taktline.common.decimals import show
from taktline.common.errors import counted
from taktline.report.common.summary import (
    Figure,
    Listing,
    Summary,
    Value,
    is_given,
    no_answer,
    standing,
    violation_listings,
    with_unit,
)
from taktline.sequencing.result import SequenceResult

_UNITS_A_ROW = 10
_MOST_LEADING_ROWS = 10  # a longer order would push the charts out of sight


def _launch_order(result: SequenceResult) -> Listing:
    rows: list[list[Value]] = []
    for at in range(0, len(result.sequence), _UNITS_A_ROW):
        models = result.sequence[at : at + _UNITS_A_ROW]
        positions = f"{at + 1}-{at + len(models)}" if len(models) > 1 else str(at + 1)
        rows.append([positions, ", ".join(models)])
    leading = len(rows) <= _MOST_LEADING_ROWS
    return Listing("Launch order", ["Positions", "Models"], rows, leading=leading)


def station_listing(result: SequenceResult) -> Listing:
    rows: list[list[Value]] = [
        [station.name, length, station.overload, station.idle_time, station.units]
        for station, length in zip(result.stations, result.mix.station_lengths, strict=True)
    ]
    header = ["Station", "Length", "Overload", "Idle", "Units overloaded"]
    return Listing("Overload by station", header, rows)


def _helpers(result: SequenceResult) -> list[Listing]:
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


def _figures(result: SequenceResult) -> list[Figure]:
    unit = result.mix.unit
    figures: list[Figure] = [
        ("Units", len(result.sequence)),
        (with_unit("Cycle time", unit), result.mix.cycle_time),
        (with_unit("Overload", unit), result.value or 0),
    ]
    if result.lower_bound is not None:
        figures.append((with_unit("Lower bound on overload", unit), result.lower_bound))
    if result.return_to_start:
        figures.append(("Workers return to start", "yes"))
    return figures


def summarise_sequence(result: SequenceResult) -> Summary:
    title = "Launch sequence"
    if not result.sequence and not is_given(result):
        return Summary(title, no_answer(result))
    overload = f"An overload of {show(result.value, result.mix.unit)}" if result.value else None
    units = counted(len(result.sequence), "unit")
    verdict = f"{overload or 'No overload'} on {units}: {standing(result)}."
    listings = violation_listings(result)
    if result.sequence:
        listings += [_launch_order(result), station_listing(result), *_helpers(result)]
    return Summary(title, verdict, _figures(result), listings)
