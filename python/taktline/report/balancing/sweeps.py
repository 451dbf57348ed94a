"""What a report says of a sweep, by stations or by operators."""

from taktline.balancing.sweep import SweepPoint, SweepResult
from taktline.common.decimals import show
from taktline.common.errors import counted
from taktline.report.balancing.figures import layout_words
from taktline.report.balancing.summary import time_notes
from taktline.report.common.summary import (
    Columns,
    Figure,
    Listing,
    Summary,
    filled,
    listing_of,
    no_answer,
    or_blank,
    share_or_blank,
    with_unit,
)

RATE = "Units an hour"


def count_of(point: SweepPoint) -> int:
    """Of what the sweep goes by."""
    return point.stations if point.operators is None else point.operators


def sweep_listing(result: SweepResult) -> Listing:
    unit, points = result.line.unit, result.points
    columns: Columns = {
        result.by.capitalize(): [count_of(point) for point in points],
        with_unit("Cycle time", unit): [or_blank(point.cycle_time) for point in points],
        "Lower bound": [or_blank(point.lower_bound) for point in points],
        RATE: ["" if p.units_per_hour is None else round(p.units_per_hour, 2) for p in points],
        "Efficiency": [share_or_blank(point.efficiency) for point in points],
        "Status": [point.status for point in points],
    }
    used: Columns = {}
    if points[0].result._question.several:
        used["Operators used"] = [or_blank(point.result.operators) for point in points]
        used["Stations used"] = [len(point.result.stations) or "" for point in points]
    used["Machines"] = [point.result.total_machines or "" for point in points]
    note = "" if unit or not result.valid else "Units an hour count the times as seconds."
    return listing_of("Sweep", columns | filled(used), note)


def _verdict(result: SweepResult) -> str:
    if not result.valid:
        return no_answer(result.points[-1].result)
    # Rounded, so that of equally efficient lines the shortest wins.
    best = max(result.points, key=lambda point: round(point.efficiency or 0, 12))
    noun, counts = ("station", "station") if result.by == "stations" else ("operator", "head")
    verdict = (
        f"The most efficient line has {counted(count_of(best), noun)} at a cycle time of "
        f"{show(best.cycle_time or 0, result.line.unit)}: {best.efficiency:.2%}."
    )
    if unproved := sum(point.status in ("feasible", "unknown") for point in result.points):
        verdict += f" Not proved: {unproved} of {counted(len(result.points), f'{counts} count')}."
    return verdict


def summarise_sweep(result: SweepResult) -> Summary:
    first = result.points[0].result
    figures: list[Figure] = [] if first._question.plain else [("Layout", layout_words(first))]
    title = "Station sweep" if result.by == "stations" else "Operator sweep"
    return Summary(title, _verdict(result), figures, [sweep_listing(result)], time_notes(first))


def curve_title(result: SweepResult) -> str:
    return "Cycle time against stations" if result.by == "stations" else f"{RATE} against operators"
