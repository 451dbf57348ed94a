"""The summary of any result. Each kind's code is imported on use, for a quick start."""

import importlib
from collections.abc import Callable

from taktline.common.stored import Stored
from taktline.report.common.summary import Summary

_SUMMARISERS = {
    "taktline.balance/1": ("balancing.summary", "summarise_balance"),
    "taktline.sweep/1": ("balancing.sweeps", "summarise_sweep"),
    "taktline.comparison/1": ("balancing.comparisons", "summarise_comparison"),
    "taktline.sequence/1": ("sequencing.summary", "summarise_sequence"),
    "taktline.plan/1": ("plans", "summarise_plan"),
}


def summarise(result: Stored) -> Summary:
    module, name = _SUMMARISERS[result.FORMAT]
    summariser: Callable[[Stored], Summary] = getattr(
        importlib.import_module(f"taktline.report.{module}"), name
    )
    return summariser(result)
