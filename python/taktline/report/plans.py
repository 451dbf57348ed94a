"""What a report says of a plan: its balance and its sequence, under one verdict."""

from taktline.planning.solve import PlanResult
from taktline.report.balancing.summary import summarise_balance
from taktline.report.common.summary import Summary
from taktline.report.sequencing.summary import summarise_sequence


def summarise_plan(result: PlanResult) -> Summary:
    first = summarise_balance(result.balance)
    if result.sequence is None:
        return Summary("Line plan", first.verdict)
    second = summarise_sequence(result.sequence)
    return Summary(
        "Line plan",
        f"{first.verdict} On that balance, {second.verdict[0].lower()}{second.verdict[1:]}",
        list(dict(first.figures + second.figures).items()),
        first.listings + second.listings,
        first.notes + second.notes,
        first.further_figures,
    )
