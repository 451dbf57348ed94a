"""The kinds of result, and what all of them can tell."""

from taktline import __version__
from taktline.balancing.compare import Comparison
from taktline.balancing.model.result import BalanceResult
from taktline.balancing.sweep import SweepResult
from taktline.common.outcome import Outcome
from taktline.planning.result import PlanResult
from taktline.report.balancing.parts import balance_in
from taktline.report.common.summary import is_given
from taktline.report.sequencing.parts import sequence_in
from taktline.sequencing.result import SequenceResult

Result = BalanceResult | SequenceResult | PlanResult | SweepResult | Comparison


def has_answer(result: Result) -> bool:
    """Whether there is something to list and draw, be it valid or not."""
    return result.valid or bool(balance_in(result) or sequence_in(result))


def _first_outcome(result: Result) -> Outcome:
    if isinstance(result, PlanResult):
        return result.balance
    if isinstance(result, Comparison):
        return next(iter(result.results.values()))
    return result.points[0].result if isinstance(result, SweepResult) else result


def origin(result: Result) -> str:
    """What it takes to make the result again. `io` knows our workbooks by its first words."""
    first = _first_outcome(result)
    if is_given(first):
        return f"Checked by Taktline {__version__}."
    search = f"method {first.method}, seed {first.seed}, {result.runtime:.3f} s"
    return f"Made by Taktline {__version__}: {search}."
