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
from taktline.balancing.sweep import SweepPoint, SweepResult, sweep
from taktline.common.errors import InputError, Notice, TaktlineError
from taktline.common.limits import Progress
from taktline.common.outcome import Violation
from taktline.io.reading import read_line, read_mix, read_result
from taktline.planning.solve import PlanResult, plan
from taktline.sequencing.mix import Mix
from taktline.sequencing.result import Overload, SequenceResult, StationOverload
from taktline.sequencing.solve import sequence

if _typing.TYPE_CHECKING:
    from taktline.balancing.compare import Comparison, compare
    from taktline.batches.batch import batch
    from taktline.batches.table import BatchRow
    from taktline.io.check import check
    from taktline.report.balancing.charts import (
        plot_comparison,
        plot_gantt,
        plot_layout,
        plot_precedence,
        plot_sweep,
        plot_yamazumi,
    )
    from taktline.report.sequencing.charts import plot_overload, plot_positions
    from taktline.report.write import write
else:
    # Imported on first use, so that a plain solve starts sooner.
    _MODULE_OF = {
        "compare": "balancing.compare",
        "Comparison": "balancing.compare",
        "check": "io.check",
        "plot_sweep": "report.balancing.charts",
        "plot_yamazumi": "report.balancing.charts",
        "plot_precedence": "report.balancing.charts",
        "plot_layout": "report.balancing.charts",
        "plot_gantt": "report.balancing.charts",
        "plot_comparison": "report.balancing.charts",
        "plot_overload": "report.sequencing.charts",
        "plot_positions": "report.sequencing.charts",
        "batch": "batches.batch",
        "BatchRow": "batches.table",
        "write": "report.write",
    }

    def __getattr__(name: str) -> object:
        if name not in _MODULE_OF:
            raise AttributeError(f"module 'taktline' has no attribute {name!r}")
        return getattr(_importlib.import_module(f"taktline.{_MODULE_OF[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]


_moved.install()

__version__ = "0.1.0"

__all__ = [
    "BalanceResult",
    "BatchRow",
    "Comparison",
    "InputError",
    "Line",
    "Mix",
    "Move",
    "Notice",
    "Overload",
    "PlanResult",
    "Progress",
    "SequenceResult",
    "Slot",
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
