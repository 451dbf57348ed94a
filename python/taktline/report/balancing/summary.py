"""What a report says of a balance."""

from taktline.balancing.model.result import BalanceResult
from taktline.common.decimals import show
from taktline.common.errors import counted
from taktline.report.balancing.details import detail_listings
from taktline.report.balancing.figures import balance_figures, further_figures
from taktline.report.balancing.stations import move_listing, operator_listing, station_listing
from taktline.report.balancing.work import has_mean_times
from taktline.report.common.summary import (
    Summary,
    is_given,
    no_answer,
    standing,
    violation_listings,
)


def staffing(result: BalanceResult) -> str:
    """What was minimised comes first, since the proof speaks of that alone."""
    stations = counted(len(result.stations), "station")
    if not result._options.several:
        return stations
    operators = counted(result.operators or 0, "operator")
    if result.objective == "stations":
        return f"{stations} with {operators}"
    return f"{operators} on {stations}"


def _verdict(result: BalanceResult) -> str:
    cycle = show(result.cycle_time or 0, result.line.unit)
    line = f"{staffing(result)} at a cycle time of {cycle}"
    if result.objective == "feasibility" and not is_given(result):
        return f"The line fits: {line}."
    using = "with" if result._options.several else "on"
    answer = {
        "cycle_time": f"A cycle time of {cycle} {using} {staffing(result)}",
        "capacity": f"{line}, a capacity of {show(result.value or 0)}",
        "moves": f"{counted(len(result.moves or ()), 'move')} for {line}",
    }.get(result.objective, line)
    return f"{answer}: {standing(result)}."


def mean_time_note(result: BalanceResult) -> str:
    if result.crew == 1 or not has_mean_times(result):
        return ""
    over = "of the mix" if len(result.mix) > 1 else "at the take rates"
    return f"The schedule is on the mean times {over}: a single unit may take longer."


def _notes(result: BalanceResult) -> list[str]:
    notes = [mean_time_note(result)]
    if result._options.several and result.status == "optimal":
        proved = {"cycle_time": "the cycle time", "feasibility": ""}
        if what := proved.get(result.objective, f"the number of {result.objective}"):
            notes.append(f"The proof is of {what} alone.")
    if result.crew == 1 and result.line._column("take_rate"):
        notes.append("Loads count each optional task at its take rate.")
    return [note for note in notes if note]


def summarise_balance(result: BalanceResult) -> Summary:
    if not result.stations:
        return Summary("Line balance", no_answer(result))
    listings = [*violation_listings(result), station_listing(result)]
    if result.crew > 1:
        listings.append(operator_listing(result))
    if result.moves:
        listings.append(move_listing(result))
    listings += detail_listings(result)
    figures, further = balance_figures(result), further_figures(result)
    return Summary("Line balance", _verdict(result), figures, listings, _notes(result), further)
