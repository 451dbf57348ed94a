"""The kinds of result, and the summary of any of them."""

from taktline import __version__
from taktline.balancing.compare import Comparison
from taktline.balancing.model.result import BalanceResult
from taktline.balancing.sweep import SweepResult
from taktline.common.outcome import Outcome
from taktline.planning.solve import PlanResult
from taktline.report.balancing.comparisons import summarise_comparison
from taktline.report.balancing.parts import balance_in
from taktline.report.balancing.summary import summarise_balance
from taktline.report.balancing.sweeps import summarise_sweep
from taktline.report.common.summary import Summary, is_given
from taktline.report.sequencing.parts import sequence_in
from taktline.report.sequencing.summary import summarise_sequence
from taktline.sequencing.result import SequenceResult

Result = BalanceResult | SequenceResult | PlanResult | SweepResult | Comparison


def has_answer(result: Result) -> bool:
    """Whether there is something to list and draw, be it valid or not."""
    return result.valid or bool(balance_in(result) or sequence_in(result))


def _summarise_plan(result: PlanResult, full: bool) -> Summary:
    first = summarise_balance(result.balance, full=full)
    if result.sequence is None:
        return Summary("Line plan", first.verdict)
    second = summarise_sequence(result.sequence)
    return Summary(
        "Line plan",
        f"{first.verdict} On that balance, {second.verdict[0].lower()}{second.verdict[1:]}",
        list(dict(first.figures + second.figures).items()),
        first.listings + second.listings,
        first.notes + second.notes,
    )


def summarise(result: Result, *, full: bool = False) -> Summary:
    """`full` is for a page or a workbook, which have room for more figures than a terminal."""
    if isinstance(result, BalanceResult):
        return summarise_balance(result, full=full)
    if isinstance(result, SequenceResult):
        return summarise_sequence(result)
    if isinstance(result, SweepResult):
        return summarise_sweep(result)
    if isinstance(result, Comparison):
        return summarise_comparison(result)
    return _summarise_plan(result, full)


def _first_outcome(result: Result) -> Outcome:
    if isinstance(result, PlanResult):
        return result.balance
    if isinstance(result, Comparison):
        return next(iter(result.results.values()))
    return result.points[0].result if isinstance(result, SweepResult) else result


def origin(result: Result) -> str:
    """What a reader needs to make the result again."""
    first = _first_outcome(result)
    if is_given(first):
        return f"Checked by Taktline {__version__}."
    search = f"method {first.method}, seed {first.seed}, {result.runtime:.3f} s"
    return f"Made by Taktline {__version__}: {search}."
