"""The words of a sequence, and which of its tables to show."""

from taktline.common.decimals import Number, show
from taktline.common.errors import counted
from taktline.report.common.summary import (
    Figure,
    Listing,
    Summary,
    is_given,
    no_answer,
    standing,
    violation_listings,
    with_unit,
)
from taktline.report.sequencing.listings import (
    helper_listings,
    launch_order,
    model_listing,
    pattern_listings,
    rule_listing,
    station_listing,
    window_listings,
)
from taktline.sequencing.result import SequenceResult


def _figures(result: SequenceResult) -> list[Figure]:
    mix = result.mix
    figures: list[Figure] = [("Units", len(result.sequence))]
    if mix.cycle_time is not None:
        figures.append((with_unit("Cycle time", mix.unit), mix.cycle_time))
    measures: dict[str, Number | None] = {
        "excess": result.excess,
        "overload": result.overload,
        "level": result.level and round(result.level, 6),
    }
    for name in sorted(measures, key=lambda name: name != result.objective):
        unit = mix.unit if name == "overload" else None
        if (value := measures[name]) is not None:
            figures.append((with_unit(name.capitalize(), unit), value))
        bound = (
            result.lower_bound if name == result.objective else result.details.get(f"{name}_bound")
        )
        if bound is not None:
            figures.append((with_unit(f"Lower bound on {name}", unit), round(bound, 6)))
    if result.after:
        figures.append(("Units already on the line", len(result.after)))
    if result.max_run:
        figures.append(("Longest run allowed", result.max_run))
    if result.return_to_start:
        figures.append(("Operators return to start", "yes"))
    return figures


def _listings(result: SequenceResult) -> list[Listing]:
    listings = [*pattern_listings(result), *window_listings(result), launch_order(result)]
    if result.mix.rules:
        listings.append(rule_listing(result))
    if result.objective == "level":
        listings.append(model_listing(result))
    if result.stations:
        listings += [station_listing(result), *helper_listings(result)]
    return listings


def _outcome(result: SequenceResult) -> str:
    if result.objective == "level":
        return f"A level of {show(round(result.value or 0, 3))}"
    if result.objective == "overload":
        overload = show(result.value or 0, result.mix.unit)
        return f"An overload of {overload}" if result.value else "No overload"
    windows = counted(len(result.broken_windows), "broken window")
    return f"An excess of {result.value} in {windows}" if result.value else "No excess"


def summarise_sequence(result: SequenceResult) -> Summary:
    title = "Launch sequence"
    if not result.sequence and not is_given(result):
        return Summary(title, no_answer(result))
    verdict = f"{_outcome(result)} on {counted(len(result.sequence), 'unit')}: {standing(result)}."
    listings = violation_listings(result) + (_listings(result) if result.sequence else [])
    notes = (
        [f"No order keeps every rule: {result.reason}."] if result.valid and result.reason else []
    )
    return Summary(title, verdict, _figures(result), listings, notes)
