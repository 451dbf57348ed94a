"""What a report says of a plan: its balance and its sequence, under one verdict."""

from taktline.common.decimals import show
from taktline.common.errors import counted
from taktline.planning.result import PlanResult, proof_in_words
from taktline.report.balancing.summary import answer_in_words, summarise_balance, time_notes
from taktline.report.common.summary import Figure, Summary, standing, with_unit
from taktline.report.sequencing.parts import sequence_to_show
from taktline.report.sequencing.summary import summarise_sequence


def _verdict(plan: PlanResult, units: int) -> str:
    """It says optimal only of the whole. The notes tell what is proved of each part."""
    time = show(plan.overload or 0, plan.balance.line.unit)
    overload = f"an overload of {time}" if plan.overload else "no overload"
    proof = "proved optimal" if plan.status == "optimal" else "not proved optimal"
    stop = " (interrupted)" if plan.interrupted else ""
    answer = f"{answer_in_words(plan.balance)}, and {overload} on {counted(units, 'unit')}"
    return f"{answer}: {proof}{stop}."


def _figures(plan: PlanResult, of_parts: list[Figure]) -> list[Figure]:
    """Those of the joint search follow the sequence's own overload and bound."""
    unit, figures = plan.balance.line.unit, list(dict(of_parts).items())
    joint = {
        with_unit("Lower bound for any balance", unit): plan.lower_bound,
        with_unit("Overload if balanced first", unit): plan.two_step_overload,
    }
    own = (with_unit("Overload", unit), with_unit("Lower bound on overload", unit))
    at = max((at for at, (name, _) in enumerate(figures, 1) if name in own), default=len(figures))
    figures[at:at] = [(name, value) for name, value in joint.items() if value is not None]
    return figures


def summarise_plan(plan: PlanResult) -> Summary:
    first = summarise_balance(plan.balance)
    if (sequence := sequence_to_show(plan)) is None:
        return Summary("Line plan", first.verdict)
    second = summarise_sequence(sequence)
    notes = [*time_notes(plan.balance), *second.notes, *proof_in_words(plan)]
    if plan.balance.status != "optimal" and plan.balance.objective != "feasibility":
        notes.append(f"The balance alone is {standing(plan.balance)}.")
    return Summary(
        "Line plan",
        _verdict(plan, len(sequence.sequence)),
        _figures(plan, [*first.figures, *second.figures]),
        [*first.listings, *second.listings],
        notes,
        first.further_figures,
    )
