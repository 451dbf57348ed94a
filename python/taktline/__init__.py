"""Taktline balances paced assembly lines and sequences mixed models.

The names below are the whole public interface; the modules under this one are private.
"""

import importlib as _importlib
import typing as _typing

from taktline import _moved
from taktline.balancing.model.line import Line, Task
from taktline.balancing.model.result import BalanceResult, Move, Slot, Station
from taktline.balancing.model.takt import takt_time
from taktline.balancing.solve import balance
from taktline.common.errors import InputError, Notice, TaktlineError
from taktline.common.limits import Progress
from taktline.common.outcome import Violation

if _typing.TYPE_CHECKING:
    from taktline.balancing.compare import Comparison, compare
    from taktline.balancing.sweep import SweepPoint, SweepResult, sweep
    from taktline.batches.batch import batch
    from taktline.batches.table import BatchRow
    from taktline.io.check import check
    from taktline.io.mix_reading import read_mix
    from taktline.io.reading import read_line, read_result
    from taktline.io.sequence_run import sequence
    from taktline.planning.result import PlanResult
    from taktline.planning.solve import plan
    from taktline.report.balancing.charts import (
        plot_comparison,
        plot_gantt,
        plot_layout,
        plot_precedence,
        plot_sweep,
        plot_yamazumi,
    )
    from taktline.report.sequencing.charts import (
        plot_options,
        plot_output,
        plot_overload,
        plot_positions,
    )
    from taktline.report.write import write
    from taktline.sequencing.mix import Mix
    from taktline.sequencing.orders import Order
    from taktline.sequencing.result import BrokenWindow, Overload, SequenceResult, StationOverload
    from taktline.sequencing.rules import SpacingRule
else:
    # Imported on first use, so that a plain solve starts sooner.
    _NAMES_IN = {
        "balancing.compare": "Comparison compare",
        "balancing.sweep": "SweepPoint SweepResult sweep",
        "batches.batch": "batch",
        "batches.table": "BatchRow",
        "io.check": "check",
        "io.mix_reading": "read_mix",
        "io.reading": "read_line read_result",
        "io.sequence_run": "sequence",
        "planning.result": "PlanResult",
        "planning.solve": "plan",
        "report.balancing.charts": (
            "plot_comparison plot_gantt plot_layout plot_precedence plot_sweep plot_yamazumi"
        ),
        "report.sequencing.charts": "plot_options plot_output plot_overload plot_positions",
        "report.write": "write",
        "sequencing.mix": "Mix",
        "sequencing.orders": "Order",
        "sequencing.result": "BrokenWindow Overload SequenceResult StationOverload",
        "sequencing.rules": "SpacingRule",
    }
    _MODULE_OF = {name: module for module, names in _NAMES_IN.items() for name in names.split()}

    def __getattr__(name: str) -> object:
        if name not in _MODULE_OF:
            raise AttributeError(f"module 'taktline' has no attribute {name!r}")
        value = getattr(_importlib.import_module(f"taktline.{_MODULE_OF[name]}"), name)
        globals()[name] = value
        return value

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]


_moved.install()

__version__ = "0.1.0"

__all__ = [
    "BalanceResult",
    "BatchRow",
    "BrokenWindow",
    "Comparison",
    "InputError",
    "Line",
    "Mix",
    "Move",
    "Notice",
    "Order",
    "Overload",
    "PlanResult",
    "Progress",
    "SequenceResult",
    "Slot",
    "SpacingRule",
    "Station",
    "StationOverload",
    "SweepPoint",
    "SweepResult",
    "TaktlineError",
    "Task",
    "Violation",
    "balance",
    "batch",
    "check",
    "compare",
    "plan",
    "plot_comparison",
    "plot_gantt",
    "plot_layout",
    "plot_options",
    "plot_output",
    "plot_overload",
    "plot_positions",
    "plot_precedence",
    "plot_sweep",
    "plot_yamazumi",
    "read_line",
    "read_mix",
    "read_result",
    "sequence",
    "sweep",
    "takt_time",
    "write",
]
