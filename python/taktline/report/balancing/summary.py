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

_OBJECTIVES = {
    "operators": "the number of operators",
    "stations": "the number of stations",
    "cycle_time": "the cycle time",
}


def staffing(result: BalanceResult) -> str:
    """What was minimised comes first, since the proof speaks of that alone."""
    stations = counted(len(result.stations), "station")
    if not result._question.several:
        return stations
    operators = counted(result.operators or 0, "operator")
    if result.objective == "stations":
        return f"{stations} with {operators}"
    return f"{operators} on {stations}"


def answer_in_words(result: BalanceResult) -> str:
    cycle = show(result.cycle_time or 0, result.line.unit)
    line = f"{staffing(result)} at a cycle time of {cycle}"
    using = "with" if result._question.several else "on"
    words = {
        "cycle_time": f"A cycle time of {cycle} {using} {staffing(result)}",
        "capacity": f"{line}, a capacity of {show(result.value or 0)}",
        "moves": f"{counted(len(result.moves or ()), 'move')} for {line}",
    }.get(result.objective, line)
    return f"{words}, {result._within}" if result._within else words


def _verdict(result: BalanceResult) -> str:
    if result.objective == "feasibility" and not is_given(result):
        return f"The line fits: {answer_in_words(result)}."
    return f"{answer_in_words(result)}: {standing(result)}."


def time_notes(result: BalanceResult) -> list[str]:
    """Where the times in a report are not those of every unit."""
    if result.crew > 1 and has_mean_times(result):
        over = "of the mix" if len(result.mix) > 1 else "at the take rates"
        return [f"The schedule is on the mean times {over}: a single unit may take longer."]
    rated = result.line._column("take_rate")
    return ["Loads count each optional task at its take rate."] if rated else []


def _notes(result: BalanceResult) -> list[str]:
    notes = time_notes(result)
    if result._question.several and result.status == "optimal" and result.objective in _OBJECTIVES:
        notes.append(f"The proof is of {_OBJECTIVES[result.objective]} alone.")
    if result._within:
        notes.append(f"The status and the bound speak only of balances {result._within}.")
    return notes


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
