"""The summary of any result. Each kind's code is imported on use."""

import importlib
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from taktline.common.assumptions import Assumption
from taktline.report.common.summary import Summary

if TYPE_CHECKING:
    from taktline.report.results import Result

_SUMMARISERS = {
    "taktline.balance/1": ("balancing.summary", "summarise_balance"),
    "taktline.sweep/1": ("balancing.sweeps", "summarise_sweep"),
    "taktline.comparison/1": ("balancing.comparisons", "summarise_comparison"),
    "taktline.sequence/1": ("sequencing.summary", "summarise_sequence"),
    "taktline.plan/1": ("plans", "summarise_plan"),
}


def summarise(result: "Result") -> Summary:
    module, name = _SUMMARISERS[result.FORMAT]
    summariser: Callable[[Result], Summary] = getattr(
        importlib.import_module(f"taktline.report.{module}"), name
    )
    return _with_conditions(summariser(result), result._assumptions)


def _with_conditions(summary: Summary, assumptions: Sequence[Assumption]) -> Summary:
    """No proof is claimed without its condition in the same sentence."""
    if not assumptions:
        return summary
    first, *others = (each.condition() for each in assumptions)
    further = [f"It also assumes that {condition}." for condition in others]
    if summary.verdict.endswith((": proved optimal.", ", and proved optimal.")):
        return summary._replace(verdict=f"{summary.verdict[:-1]}, if {first}.", conditions=further)
    return summary._replace(conditions=[f"This holds if {first}.", *further])
